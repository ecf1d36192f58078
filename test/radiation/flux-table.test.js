import { statSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { flux, separatrix } from '../../src/index.ts';
import { tabledFluxes } from '../../src/radiation/schwarzschild/flux-table/lookup.ts';
import { between, expectClose, forAll, logBetween, ROOT } from '../helpers.js';

function expectTheSolvers(gap, e, S_parallel, tolerance) {
  const p = separatrix(e, S_parallel).hamiltonian.p + gap;
  const solved = flux({ p, e, S_parallel, mode_tolerance: tolerance / 10 });
  const { L, JByE2 } = tabledFluxes(gap)(p, e, S_parallel);
  expectClose(L, solved.F_L, tolerance, 'F_L');
  expectClose(JByE2 * e * e, solved.F_J, tolerance, 'F_J');
}

test('the table is the solver’s, between its nodes and at its edges', () => {
  const gaps = fc.oneof(logBetween(0.1, 20), logBetween(10, 1e9));
  forAll(fc.tuple(gaps, between(0, 0.7)), ([gap, e]) => expectTheSolvers(gap, e, 0, 3e-9), 12);
  for (const [gap, e] of [
    [0.1, 0],
    [0.1, 1e-3],
    [0.1, 0.8],
    [1e12, 0.8],
  ])
    expectTheSolvers(gap, e, 0, 3e-9);
});

test('so is the spin’s part', () => {
  forAll(
    fc.tuple(logBetween(0.1, 30), between(0, 0.6), fc.constantFrom(1e-4, -1e-4)),
    ([gap, e, s]) => expectTheSolvers(gap, e, s, 2e-8),
    8,
  );
});

test('it is small', () => {
  expect(statSync(`${ROOT}/src/radiation/schwarzschild/flux-table/series.generated.ts`).size).toBeLessThan(300_000);
});
