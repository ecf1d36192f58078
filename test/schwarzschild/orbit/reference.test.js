import { describe, expect, test } from 'vitest';
import { circular, describeOrbit, isco, separatrix } from '../../../src/index.ts';
import { expectClose, reference } from '../../helpers.js';

function expectValues(actual, expected, toleranceOf) {
  for (const [key, value] of Object.entries(expected)) expectClose(actual[key], value, toleranceOf(key), key);
}

test.each(reference('bound'))('bound orbit $input', ({ input, expect: expected, tolerance }) => {
  expectValues(describeOrbit(input), expected, () => tolerance);
});

test.each(reference('scatter'))('encounter $input', ({ input, expect: expected }) => {
  expectValues(describeOrbit(input), expected, () => 1e-11);
});

test.each(reference('kerrgeopy'))('geodesic $input', ({ input, expect: expected }) => {
  expectValues(describeOrbit(input), expected, () => 1e-9);
});

test.each(reference('spin_shifts'))('shifts $input', ({ input, expect: expected }) => {
  expectValues(describeOrbit({ ...input, S_parallel: 1e-6 }, { shifts: true }), expected, () => 1e-13);
});

test.each(reference('circular'))('circular orbit $input', ({ input, expect: expected }) => {
  const { hamiltonian } = circular(input.radius, input.S_parallel);
  expectValues(hamiltonian, expected, () => 1e-12);
  expect(hamiltonian.stable).toBe(expected.H_rr > 0);
  expectClose(describeOrbit(input).Omega_varpi, expected.Omega_varpi, 1e-12);
});

test.each(reference('separatrix'))('separatrix $input', ({ input, expect: expected }) => {
  expectValues(separatrix(input.e, input.S_parallel).hamiltonian, expected, () => 1e-12);
  if (input.e === 0)
    expectValues(isco(input.S_parallel).hamiltonian, { r: expected.p, E: expected.E, L: expected.L }, () => 1e-12);
});

describe('the linear formulas miss the exact roots by terms in S²', () => {
  test.each([
    ['isco', (s) => isco(s)],
    ['circular', (s) => circular(9, s)],
    ['unstable circular', (s) => circular(4.2, -s)],
    ['separatrix', (s) => separatrix(0.4, s)],
    ['separatrix of an encounter', (s) => separatrix(1.5, -s)],
  ])('%s', (_, at) => {
    const [coarse, fine] = [at(1e-3), at(1e-4)];
    for (const key of Object.keys(coarse.hamiltonian).filter((key) => coarse[key] !== coarse.hamiltonian[key])) {
      expectClose((coarse[key] - coarse.hamiltonian[key]) / (fine[key] - fine.hamiltonian[key]), 100, 0.03, key);
    }
  });
});

test('the ISCO at a spin far outside the model is still a root of H', () => {
  // From H = −1/2 and ∂H/∂r = ∂²H/∂r² = 0, solved to 40 digits with mpmath.
  expectValues(isco(1).hamiltonian, { r: 3.281297396672068, E: 0.8558377790277453, L: 3.277788053673017 }, () => 1e-13);
});

test('where H has no root, there is null beside the formula', () => {
  expect(circular(3.2, -1)).toMatchObject({ r: 3.2, hamiltonian: null });
});
