import { expect, test } from 'vitest';
import { describeOrbit, inspiralSummary } from '../../../src/index.ts';
import { expectClose, gap, named, reference } from '../../helpers.js';
import { expectReferenceInspiral, rowsIn, STRAIN, sizeOf } from './inspirals.js';

const inspirals = reference('kerr_inspiral');

test.each(inspirals.slice(1))('the inspiral of $config', expectReferenceInspiral);

test.each(inspirals)('the same as a neighbour: $config', ({ config, ...rest }) => {
  const { a, p, e, x } = config;
  const near = { a: a + 1e-4, p: p + 1e-4, e: e && e + 1e-4, x: Math.abs(x) < 1 ? x + 1e-4 : x };
  expectReferenceInspiral({ config: { ...config, near }, ...rest });
});

test.each(inspirals.slice(0, 3))('the strain along the inspiral of $config', ({ config, columns, rows }) => {
  const expected = named(columns, rows);
  expect(gap(rowsIn({ ...config, columns, flux_tolerance: 1e-8 }), expected, STRAIN) / sizeOf(expected)).toBeLessThan(
    3e-2,
  );
});

test("the time to plunge is FastEMRIWaveforms'", () => {
  const { cases, tolerance } = reference('kerr_outside').few;
  expectClose(
    inspiralSummary(cases[1].input).time_to_plunge_seconds,
    cases[1].expect.time_to_plunge_seconds,
    tolerance,
  );
});

test('at a = 0, the fluxes that are solved along the way are those of the table', () => {
  const config = { p: 12, e: 0.2, S_parallel: 1e-5, mass_ratio: 1e-4 };
  const [tabled, solved] = [1e-6, 2e-9].map((flux_tolerance) => inspiralSummary({ ...config, flux_tolerance }));
  for (const key of ['time_to_plunge', 'orbits', 'e_end']) expectClose(solved[key], tabled[key], 1e-8, key);
  expectClose(solved.spin_dephasing, tabled.spin_dephasing, 1e-4);
});

const PUBLISHED = { m1: 1e7, m2: 1e5, a: 0.95, p0: 23.425, e0: 0.85, x0: 1 };

test("a source of FastEMRIWaveforms' paper, with e = 0.85, takes its two years", () =>
  expectClose(inspiralSummary({ ...PUBLISHED, stop_gap: 0.002 }).time_to_plunge_seconds, 2 * 31558149.76, 1e-4));

test.each([
  { a: 0.9, p: 10, e: 0.9, flux_tolerance: 1e-4 },
  { a: 0.999, p: 4, e: 0.3, flux_tolerance: 1e-5 },
  { a: -0.999, p: 12, e: 0.4, flux_tolerance: 1e-6 },
  { a: 0.999, p: 4, e: 0, x: 0.7, flux_tolerance: 1e-5 },
])('phase_error is above the true error, and within five times it: %o', (source) => {
  const open = { ...source, mass_ratio: 1e-5 };
  const config = { ...open, duration: 0.99 * inspiralSummary(open).time_to_plunge, samples: 2 };
  const [own, finer] = [1, 0.01].map((factor) => rowsIn({ ...config, flux_tolerance: factor * source.flux_tolerance }));
  const ratio = inspiralSummary(config).phase_error / gap(own, finer, ['Phi_r', 'Phi_theta', 'Phi_phi']);
  expect(ratio).toBeGreaterThan(1);
  expect(ratio).toBeLessThan(5);
});

test.each([
  { L_z: 1.5, e: 0 },
  { Y: -0.5, e: 0 },
  { L_z: 2.5, e_end: 0.01 },
])('time_to_plunge holds where the plane depends on p: %o', (keys) => {
  const config = { a: 0.9, ...keys, M: 1e6, mu: 10, time_to_plunge: '1 yr', flux_tolerance: 1e-3 };
  const { time_to_plunge_years, e_end } = inspiralSummary(config);
  const { L_z, carter } = describeOrbit(config);
  expectClose(time_to_plunge_years, 1, 1e-9);
  expectClose(e_end, keys.e_end ?? 0, 1e-9);
  expectClose(keys.Y ? L_z / Math.sqrt(L_z ** 2 + carter) : L_z, keys.Y ?? keys.L_z, 1e-12);
});
