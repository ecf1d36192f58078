import { expect, test } from 'vitest';
import { flux } from '../../src/index.ts';
import { oneModeOf } from '../../src/plan/flux.ts';
import { expectClose, reference } from '../helpers.js';

const { akcay, pybhpt } = reference('outside');

function expectAmplitudes({ input, mode, expect: expected }, tolerance) {
  const [[, , , , omega, re, im, horizonRe, horizonIm]] = oneModeOf(input, mode, expect.fail).blocks;
  const { Z_re, Z_im, Z_horizon_re, Z_horizon_im } = expected;
  expect(Math.hypot(re - Z_re, im - Z_im) / Math.hypot(Z_re, Z_im)).toBeLessThan(tolerance);
  expect(
    Math.hypot(horizonRe - Z_horizon_re, horizonIm - Z_horizon_im) / Math.hypot(Z_horizon_re, Z_horizon_im),
  ).toBeLessThan(tolerance);
  if (expected.omega) expectClose(omega, expected.omega, 1e-13);
}

test.each(reference('modes'))('mode $mode of $input', (each) => expectAmplitudes(each, 1e-8));
test.each(pybhpt.cases)("pybhpt's mode $mode of $input", (each) => expectAmplitudes(each, pybhpt.tolerance));

test.each(reference('flux'))('the flux of $input', ({ input, expect: expected, shifts }) => {
  const report = flux({ ...input, mode_tolerance: 1e-11 });
  for (const [key, value] of Object.entries(expected))
    expectClose(
      report[key],
      value,
      key === 'de_dt' ? 1e-7 : 1e-9,
      key,
      Math.abs(expected[key.replace('_horizon', '')]),
    );
  expectClose(report.F_E, expected.F_E, report.error + 1e-13, 'within its own error');
  const slopes = flux({ ...input, mode_tolerance: 1e-6 }, { shifts: true });
  for (const [key, value] of Object.entries(shifts)) expectClose(slopes[key], value, 1e-5, key);
});

test.each(akcay.cases)('the flux of Akcay and others at $input', ({ input, expect: expected }) => {
  const report = flux(input, { shifts: true });
  for (const [key, value] of Object.entries(expected)) expectClose(report[key], value, akcay.tolerance, key);
});
