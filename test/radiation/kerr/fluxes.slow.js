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
  ['the spectrum has twin peaks', -0.998134, 1.293214, 0.015913, -1, 3e-4],
  ['a symmetry forbids a line', 3e-8, 14.12481, 1.4e-6, -1e-6, 2.8e-8],
  ['the steady tide has a negative ω', -0.0089, 17.0562, 2.2e-7, -0.8183, 2.2e-7],
  ['the tide is weak at m = 0', 0.9979446, 2.328562, 0.00864, 0.9952241, 6.6e-8],
  ['two modes of a line are alike by chance', -0.000307, 10.99214, 0.027123, 0.000076, 2.4e-7],
  ['the lines of large m outgrow the others', 0.9692555, 3.197241, 0, 0.5504951, 3.2e-8],
  ['a line has a wide dip', 0.00015, 23.36952, 0.7795861, -1, 7e-8],
  ['the horizon peaks late', 0.2600642, 7.659566, 0.3525988, -0.9995569, 6.7e-8],
  ['F_J and F_θ peak at different n', -0.9581561, 1.864416, 0.0002457, -0.9999918, 6e-5],
  ['a wide orbit has thousands of harmonics', 0.5, 100, 0.9, 1, 1e-6],
])('the error is honest where %s', (_, a, p, e, x, tolerance) => expectHonestError({ a, p, e, x, tolerance }));
