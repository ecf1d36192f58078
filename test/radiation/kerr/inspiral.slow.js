import { expect, test } from 'vitest';
import { inspiralSummary } from '../../../src/index.ts';
import { expectClose, gap, named, reference } from '../../helpers.js';
import { expectReferenceInspiral, rowsIn, STRAIN, sizeOf } from './inspirals.js';

const inspirals = reference('kerr_inspiral');

test.each(inspirals.slice(1))('the inspiral of $config', expectReferenceInspiral);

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
