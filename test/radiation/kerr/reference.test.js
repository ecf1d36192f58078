import { expect, test } from 'vitest';
import { flux } from '../../../src/index.ts';
import { oneModeOf } from '../../../src/plan/flux.ts';
import { expectClose, reference } from '../../helpers.js';
import { expectReferenceFlux } from './fluxes.js';

const { hughes, piovano_circular, piovano_generic, pybhpt, few } = reference('kerr_outside');

test.each(reference('kerr_modes'))('mode $mode of $input', ({ input, mode, expect: expected }) => {
  const [[, , , , omega, re, im, horizonRe, horizonIm]] = oneModeOf(input, mode, expect.fail).blocks;
  const { Z_re, Z_im, Z_horizon_re, Z_horizon_im } = expected;
  expectClose(omega, expected.omega, 1e-9);
  expect(Math.hypot(re - Z_re, im - Z_im) / Math.hypot(Z_re, Z_im)).toBeLessThan(1e-8);
  expect(
    Math.hypot(horizonRe - Z_horizon_re, horizonIm - Z_horizon_im) / Math.hypot(Z_horizon_re, Z_horizon_im),
  ).toBeLessThan(1e-8);
});

test.each(reference('kerr_flux').filter(({ input }) => input.e === 0))('the flux of $input', expectReferenceFlux);

test.each(
  [hughes, piovano_circular, pybhpt, { ...few, cases: few.cases.slice(0, 1) }].flatMap(({ cases, ...rest }) =>
    cases.map((each) => ({ ...each, ...rest })),
  ),
)('$source at $input', ({ input, expect: expected, tolerance }) => {
  const report = flux(input, { shifts: 'dF_E_dS' in expected });
  for (const [key, value] of Object.entries(expected)) expectClose(report[key], value, tolerance, key);
});

test("the spin's part of a generic mode is that of Piovano and others", () => {
  const [{ input, mode, expect: expected, slopes }] = piovano_generic.cases;
  const [at, up, down] = [0, 1e-4, -1e-4].map((S_parallel) => {
    const [[total, horizon]] = oneModeOf({ ...input, S_parallel }, mode, expect.fail).blocks.map((row) =>
      row.slice(-2),
    );
    return { infinity: total - horizon, horizon };
  });
  for (const key of ['infinity', 'horizon']) {
    expectClose(at[key], expected[key], piovano_generic.tolerance, key);
    expectClose((up[key] - down[key]) / 2e-4, slopes[key], piovano_generic.tolerance, key);
  }
});
