import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flux, inspiral, waveform } from '../../src/index.ts';
import { dot, sphericalTriad } from '../../src/numerics/vectors.ts';
import {
  between,
  columnOf,
  expectClose,
  forAll,
  gap,
  largest,
  named,
  npyRows,
  reference,
  rowsOf,
  succeed,
} from '../helpers.js';

const STRAIN = ['h_plus', 'h_cross'];
const sizeOf = (rows) => largest(STRAIN.flatMap((name) => columnOf(rows, name)));

test.each(reference('strain'))('the strain of $config', ({ config, columns, rows }) => {
  const expected = named(columns, rows);
  expect(gap(rowsOf({ ...config, columns, mode_tolerance: 1e-13 }), expected, STRAIN) / sizeOf(expected)).toBeLessThan(
    1e-5,
  );
});

test('a wide orbit in any plane has the strain of the quadrupole formula on our own X, Y, Z', () => {
  const angles = {
    inclination: between(0, 3.14),
    node: between(-3, 3),
    ell0: between(-3, 3),
    view_phi: between(-3, 3),
  };
  forAll(
    fc.record({ e: between(0, 0.6), view_theta: fc.oneof(fc.constantFrom(0, Math.PI), between(0, 3.14)), ...angles }),
    (config) => {
      const [t, dt] = [2e15, 1e12];
      const rows = rowsOf({
        ...config,
        p: 1e10,
        clock: 'coordinate',
        times: [t - dt, t, t + dt],
        columns: 'cartesian,strain',
        mode_tolerance: 1e-10,
      });
      const [, eTheta, ePhi] = sphericalTriad(config.view_theta, config.view_phi);
      const h = (a, b) => {
        const [before, now, after] = rows.map(({ X, Y, Z }) => dot([X, Y, Z], a) * dot([X, Y, Z], b));
        return (2 * (before - 2 * now + after)) / dt ** 2;
      };
      expectClose(rows[1].h_plus, (h(eTheta, eTheta) - h(ePhi, ePhi)) / 2, 2e-4, 'h_plus', 4e-10);
      expectClose(rows[1].h_cross, h(eTheta, ePhi), 2e-4, 'h_cross', 4e-10);
    },
    15,
  );
});

test('the power over the sphere is the flux to infinity', () => {
  const config = { p: 12, e: 0.3, S_parallel: 0.01, mode_tolerance: 1e-7 };
  const options = { clock: 'coordinate', periods: 1, samples: 2, columns: 't' };
  const period = rowsOf({ ...config, ...options })[1].t;
  const times = Array.from({ length: 48 }, (_, k) => [0, 1e-2].map((dt) => (k * period) / 48 + dt)).flat();
  // Fejér's rule over the northern half, which the southern mirrors, and the trapezoid rule in φ and t.
  let power = 0;
  for (let i = 0.5; i < 8; i++) {
    const theta = (Math.PI * i) / 16;
    const weight =
      (1 - 2 * [1, 2, 3, 4, 5, 6, 7, 8].reduce((sum, j) => sum + Math.cos(2 * j * theta) / (4 * j * j - 1), 0)) / 4;
    for (let k = 0; k < 24; k++) {
      const rows = rowsOf({
        ...config,
        clock: 'coordinate',
        times,
        view_theta: theta,
        view_phi: (2 * Math.PI * k) / 24,
        columns: 'strain',
      });
      for (let j = 0; j < rows.length; j += 2)
        for (const name of STRAIN)
          power += (weight * ((rows[j + 1][name] - rows[j][name]) / 1e-2) ** 2) / (8 * 24 * 48);
    }
  }
  const { F_E, F_E_horizon } = flux(config);
  expectClose(power, F_E - F_E_horizon, 1e-5);
});

test('along an inspiral the strain is that of the orbit of the moment, within mode_tolerance', () => {
  const view = { view_theta: 1, view_phi: 2, mode_tolerance: 1e-8 };
  const rows = [
    ...inspiral({
      p: 9,
      e: 0.45,
      x: 0.7,
      S_parallel: 1e-4,
      mass_ratio: 1e-3,
      ...view,
      samples: 8,
      columns: 'canonical,strain',
    }),
  ];
  const steady = rows.map(
    (state) => rowsOf({ state, ...view, mode_tolerance: 1e-11, duration: 0, columns: 'strain' })[0],
  );
  expect(gap(rows, steady, STRAIN) / sizeOf(steady)).toBeLessThan(5e-4);
});

test('the sampling changes the signal by far less than its tolerance', () => {
  const config = { p: 8, e: 0.3, mass_ratio: 1e-3, view_theta: 1 };
  const dense = [...waveform({ ...config, step: 2 })];
  const times = [700, 9000, 12002];
  const sparse = [...waveform({ ...config, times })];
  expect(
    gap(
      sparse,
      times.map((t) => dense[t / 2]),
      STRAIN,
    ) / sizeOf(dense),
  ).toBeLessThan(1e-4);
});

test('waveform gives seconds and true strain, at a step that resolves it, and warns of one that does not', () => {
  const line = 'waveform configs/inspiral.yaml --duration 1h --format npy';
  const { bytes, stderr } = succeed(line);
  const rows = npyRows(bytes);
  expect([Object.keys(rows[0]), stderr]).toEqual([['t_seconds', ...STRAIN], '']);
  expectClose(rows[1].t_seconds, 10, 1e-15);
  const [unscaled] = inspiral({
    p: 10,
    e: 0.5,
    mass_ratio: 1e-5,
    chi: 0.9,
    tilt: '40 deg',
    view_theta: '60 deg',
    duration: 0,
    columns: 'strain',
  });
  expectClose(rows[0].h_plus, (unscaled.h_plus * 14.76625038) / 3.085677581e22, 1e-8);
  expect(succeed(`${line} --step 60s`).stderr).toMatch(/alias.*step below [\d.]+ \([\d.]+ s\)/);
});
