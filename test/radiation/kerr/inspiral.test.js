import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit, flux, inspiralSummary, separatrix, waveform } from '../../../src/index.ts';
import {
  between,
  columnOf,
  expectClose,
  expectSameRows,
  forAll,
  gap,
  largest,
  named,
  reference,
  rowsOf,
} from '../../helpers.js';
import { kerrOrbits } from '../../kerr/orbits.js';
import { expectReferenceInspiral, rowsIn, STRAIN, sizeOf } from './inspirals.js';

/** Generic, and cheap to solve. */
const SOURCE = { a: 0.6, p: 9, e: 0.1, x: 0.8, S_parallel: 1e-4, mass_ratio: 1e-3, stop_gap: 1, flux_tolerance: 1e-4 };
const VIEW = { view_theta: 1, view_phi: 2, mode_tolerance: 1e-4 };

test.each(reference('kerr_inspiral').slice(0, 1))('the inspiral of $config', expectReferenceInspiral);

test.each(reference('kerr_strain'))('the strain of $config', ({ config, columns, rows }) => {
  const expected = named(columns, rows);
  expect(gap(rowsOf({ ...config, columns, mode_tolerance: 1e-11 }), expected, STRAIN) / sizeOf(expected)).toBeLessThan(
    3e-5,
  );
});

test('it starts with the drift that flux gives, and ends on stop_gap', () => {
  const [before, after] = rowsIn({ ...SOURCE, times: [-1, 1], columns: 'elements,J_r' });
  const { dp_dt, de_dt, dx_dt, F_J, F_carter } = flux(SOURCE);
  for (const [name, rate] of Object.entries({ p: dp_dt, e: de_dt, J_r: -F_J, carter: -F_carter }))
    expectClose((after[name] - before[name]) / 2, 1e-3 * rate, 2e-4, name);
  expectClose((after.x - before.x) / 2, 1e-3 * dx_dt, 1e-2);
  const { p, e, x, ...last } = rowsIn({ ...SOURCE, columns: 'elements,J_r,J_theta' }).at(-1);
  expectClose(p, separatrix(e, 1e-4, { a: 0.6, x }).hamiltonian.p + 1, 1e-11);
  const orbit = describeOrbit({ ...SOURCE, p, e, x });
  for (const name of 'E L_z carter J_r J_theta Omega_r Omega_theta Omega_phi'.split(' '))
    expectClose(last[name], orbit[name], 1e-9, name);
});

test('a → 0 gives the inspiral and the waveform of the other solver, in a tilted plane too', () => {
  const start = { x: -0.5, node: 0.7, ell0: 2, r0: 9.3, varpi0: 1, S_perp: 1e-4, duration: 300, samples: 9 };
  const columns = 'p,e,x,L_z,carter,J_theta,Phi_r,Phi_theta,Phi_phi,Phi_varpi,cartesian,strain';
  const [slow, still] = [1e-9, 0].map((a) => rowsIn({ ...SOURCE, ...VIEW, ...start, a, columns }));
  expectSameRows(
    slow,
    still,
    2e-4,
    Object.keys(still[0]).filter((name) => !STRAIN.includes(name)),
  );
  expect(gap(slow, still, STRAIN) / sizeOf(still)).toBeLessThan(2e-2);
  const [first, second] = [1e-9, 0].map((a) => inspiralSummary({ ...SOURCE, x: -0.5, a }));
  for (const key of ['time_to_plunge', 'orbits', 'e_end']) expectClose(first[key], second[key], 1e-4, key);
  expectClose(first.spin_dephasing, second.spin_dephasing, 3e-3);
});

test('the mirror orbit has the opposite h×', () => {
  const config = { ...SOURCE, ...VIEW, duration: 300, samples: 9, columns: 'elements,strain' };
  const [ours, mirror] = [config, { ...config, a: -0.6, x: -0.8, view_phi: -2 }].map((each) => rowsIn(each));
  const turned = mirror.map((row) => ({ ...row, x: -row.x, Phi_phi: -row.Phi_phi, h_cross: -row.h_cross }));
  expectSameRows(turned, ours, 1e-5, ['p', 'e', 'x', 'Phi_r', 'Phi_theta', 'Phi_phi']);
  expectSameRows(turned, ours, 1e-2, STRAIN);
});

test("as the mass ratio goes to 0, the rows become integrate's", () =>
  forAll(
    fc.tuple(kerrOrbits, between(-0.9, 0.9), fc.constantFrom(1, -1)),
    ([{ e: wide, ...orbit }, where, periods]) => {
      const e = wide / 3;
      const start = { e, r0: orbit.p / (1 + where * e), direction: where > 0 ? 'in' : 'out', t0: 50 };
      const columns = 'clocks,spacetime,cartesian,velocity,elements,Phi_node,Phi_varpi';
      const config = { ...orbit, ...start, clock: 'coordinate', periods: 3 * periods, samples: 20, columns };
      expectSameRows(rowsIn({ ...config, mass_ratio: 1e-18, flux_tolerance: 1e-2 }), rowsOf(config), 1e-9);
    },
    5,
  ));

test('backwards undoes forwards, within phase_error', () => {
  const config = { ...SOURCE, r0: 9, S_perp: 1e-4, samples: 2, columns: 'spacetime' };
  const [first, last] = rowsIn({ ...config, duration: 2e4 });
  const { a, mass_ratio, flux_tolerance, samples, columns } = config;
  const [, back] = rowsIn({ a, mass_ratio, flux_tolerance, samples, columns, state: last, duration: -2e4 });
  const { phase_error } = inspiralSummary({ ...config, duration: 2e4 });
  expect(gap([back], [first], ['r', 'theta', 'phi'])).toBeLessThan(Math.min(0.02, phase_error));
});

test('--shifts is the difference of two runs', () => {
  const config = { ...SOURCE, duration: 5e4, samples: 4 };
  const rows = rowsIn(config, { shifts: true });
  const [up, down] = [1.2e-4, 0.8e-4].map((S_parallel) => rowsIn({ ...config, S_parallel }));
  for (const name of ['Phi_r', 'Phi_theta', 'Phi_phi']) {
    const slopes = columnOf(rows, `d${name}_dS`);
    for (const [i, slope] of slopes.entries())
      expectClose(slope, (up[i][name] - down[i][name]) / 4e-5, 1e-5, name, largest(slopes));
  }
  expectClose(inspiralSummary(config).spin_dephasing, 1e-4 * rows.at(-1).dPhi_phi_dS, 1e-10);
});

test('a tighter flux_tolerance moves the phase by less than phase_error', () => {
  const [loose, tight] = [1e-2, 1e-4].map((flux_tolerance) => ({
    ...SOURCE,
    flux_tolerance,
    duration: 9.6e4,
    samples: 2,
  }));
  const moved = gap(rowsIn(loose), rowsIn(tight), ['Phi_r', 'Phi_theta', 'Phi_phi']);
  expect(moved).toBeLessThan(inspiralSummary(loose).phase_error);
  expect(moved).toBeGreaterThan(inspiralSummary(loose).phase_error / 20);
});

test('the summary names the resonances that are crossed, and only on a generic orbit', () => {
  const { resonances } = inspiralSummary({ ...SOURCE, t0: 100 });
  expect(columnOf(resonances, 'ratio')).toEqual(['2:3', '1:2']);
  const rows = rowsIn({ ...SOURCE, t0: 100, times: columnOf(resonances, 't') });
  for (const [i, ratio] of [2 / 3, 1 / 2].entries()) expectClose(rows[i].Omega_r / rows[i].Omega_theta, ratio, 1e-12);
  expect(inspiralSummary({ ...SOURCE, x: 1 }).resonances).toEqual([]);
});

test.each([0, 0.6])('time_to_plunge and e_end give the orbit, at a = %s', (a) => {
  const config = {
    a,
    time_to_plunge: 5e4,
    e_end: 0.05,
    x: -1,
    S_parallel: 1e-4,
    mass_ratio: 1e-3,
    flux_tolerance: 1e-4,
  };
  const summary = inspiralSummary(config);
  expectClose(summary.time_to_plunge, 5e4, 1e-9);
  expectClose(summary.e_end, 0.05, 1e-9);
  const { p, e } = describeOrbit(config);
  expect([summary.p_start, summary.e_start, summary.x_start]).toEqual([p, e, -1]);
  const again = inspiralSummary({ ...config, time_to_plunge: undefined, e_end: undefined, p, e });
  expectClose(again.time_to_plunge, 5e4, 1e-4);
});

test('a run goes on from a row after x has changed its sign, as its warning says', () => {
  const config = {
    a: 0.9,
    mass_ratio: 1e-3,
    flux_tolerance: 1e-5,
    ...VIEW,
    times: [2e4, 2.01e4, 2.02e4],
    columns: 'elements,strain',
  };
  const warnings = [];
  const whole = rowsIn({ ...config, p: 8, x: 0, e: 0 }, { onWarning: (warning) => warnings.push(warning) });
  const [{ p, e, x, Phi_r, Phi_theta, Phi_phi }] = whole;
  expect([x < 0, warnings]).toEqual([true, [expect.stringMatching(/give Phi_node0 = Phi_phi − Phi_theta/)]]);
  const next = rowsIn({
    ...config,
    t0: 2e4,
    p,
    e,
    x,
    Phi_r0: Phi_r,
    Phi_theta0: Phi_theta,
    Phi_node0: Phi_phi - Phi_theta,
  });
  expect(gap(next, whole, STRAIN) / sizeOf(whole)).toBeLessThan(1e-2);
});

test.each([0, 0.6])('a run ends 0.002 from the separatrix, and one backwards starts there, at a = %s', (a) => {
  const config = { a, mass_ratio: 1e-4, flux_tolerance: 1e-5, samples: 2 };
  const first = { p: separatrix(0.02, 0, { a }).p + 0.3, e: 0.02 };
  const { t, p, e, Phi_r } = rowsIn({ ...config, ...first, stop_gap: 0.002 }).at(-1);
  expectClose(p, separatrix(e, 0, { a }).p + 0.002, 1e-12);
  const back = rowsIn({ ...config, p, e, duration: -t }).at(-1);
  for (const [key, value] of Object.entries({ ...first, Phi_r: -Phi_r })) expectClose(back[key], value, 1e-4, key);
  expect(inspiralSummary({ ...config, p, e, duration: -t }).time_to_plunge).toBe(0);
});

test('the sampling changes the signal by far less than its tolerance, and that is the strain of the orbit of the moment', () => {
  const config = { ...SOURCE, ...VIEW, duration: 6e4 };
  const dense = [...waveform({ ...config, step: 3 })];
  const times = [9000, 30000, 59997];
  const sparse = rowsIn({ ...config, duration: undefined, times, columns: 'spacetime,strain' });
  expect(
    gap(
      sparse,
      times.map((t) => dense[t / 3]),
      STRAIN,
    ) / sizeOf(dense),
  ).toBeLessThan(1e-3);
  const steady = sparse.map(
    (state) => rowsOf({ a: 0.6, state, ...VIEW, mode_tolerance: 1e-6, duration: 0, columns: 'strain' })[0],
  );
  expect(gap(sparse, steady, STRAIN) / sizeOf(dense)).toBeLessThan(1e-2);
});

test('the power over the sphere is the flux to infinity', () => {
  const config = { a: 0.9, p: 6, e: 0, x: 0.5, S_parallel: 0.01, mode_tolerance: 1e-6 };
  const { Omega_theta } = describeOrbit(config);
  const times = Array.from({ length: 16 }, (_, k) =>
    [0, 1e-2].map((dt) => (k * Math.PI) / 8 / Omega_theta + dt),
  ).flat();
  // Fejér's rule over the northern half, which the southern mirrors, and the trapezoid rule in φ and t.
  let power = 0;
  for (let i = 0.5; i < 6; i++) {
    const view_theta = (Math.PI * i) / 12;
    const weight =
      (1 - 2 * [1, 2, 3, 4, 5, 6].reduce((sum, j) => sum + Math.cos(2 * j * view_theta) / (4 * j * j - 1), 0)) / 3;
    for (let k = 0; k < 11; k++) {
      const rows = rowsOf({
        ...config,
        clock: 'coordinate',
        times,
        view_theta,
        view_phi: (2 * Math.PI * k) / 11,
        columns: 'strain',
      });
      for (let j = 0; j < rows.length; j += 2)
        for (const name of STRAIN)
          power += (weight * ((rows[j + 1][name] - rows[j][name]) / 1e-2) ** 2) / (8 * 11 * 16);
    }
  }
  const { F_E, F_E_horizon } = flux(config);
  expectClose(power, F_E - F_E_horizon, 1e-4);
});

test.each([
  [{ e: 0.91, p: 20 }, /e up to 0.9/],
  [{ p: 2e8 }, /p up to/],
  [{ p: 4.6 }, /past the end/],
  [{ a: 0.999999 }, /\|a\| up to/],
  [{ flux_tolerance: 1e-12 }, /must be from/],
  [{ e_end: 0.1 }, /e_end conflicts with p/],
])('%o is refused', (config, message) => expect(() => rowsIn({ ...SOURCE, ...config })).toThrow(message));
