import { test } from 'vitest';
import { flux } from '../../../src/index.ts';
import { expectClose, forAll, reference } from '../../helpers.js';
import { edgeSums, expectHonestError, expectReferenceFlux } from './fluxes.js';

test.each(reference('kerr_flux').filter(({ input }) => input.e > 0))('the flux of $input', expectReferenceFlux);

test('the flux of GeneralizedSasakiNakamura.jl', () => {
  const { cases, tolerance } = reference('kerr_outside').gsn;
  const report = flux(cases[0].input);
  for (const [key, value] of Object.entries(cases[0].expect)) expectClose(report[key], value, tolerance, key);
});

test('the error is honest at the edges', () => forAll(edgeSums(0.5), expectHonestError, 40));

test.each([
  ['the hole drags the plane faster than the body goes round', 0.998529, 1.31443, 0.076, 0.999998, 1e-3],
  ['the same, mirrored and tilted', -0.99813, 1.2519, 0.0105, -0.98712, 1e-2],
  ['the horizon takes modes of either sign of ω', 0.99363, 2.825, 0.005, 0.919, 1e-5],
  ['a line has a dip beside its peak', -0.461245, 20.6366, 0.597408, -1, 3.6e-7],
  ['a wide orbit has thousands of harmonics', 0.5, 100, 0.9, 1, 1e-6],
])('the error is honest where %s', (_, a, p, e, x, tolerance) => expectHonestError({ a, p, e, x, tolerance }));
