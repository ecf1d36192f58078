// Derivatives of the fluxes by the body's spin, as differences between orbits that are summed over the same modes.
import type { Fluxes } from './fluxes.js';
import { ModeSum, type SumOptions } from './mode-sum.js';
import type { MultipoleTask } from './multipole.js';

/** Beyond this p, a relativistic part of a flux is too near its rounding to be found as a difference. */
export const WIDE = 2e4;

/** Derivatives at s = 0 of what `measure` makes of the fluxes on `orbitAt(s)`. A long step takes four orbits, not two. */
export function spinSlopes<Orbit>(
  task: MultipoleTask<Orbit>,
  orbitAt: (s: number) => Orbit,
  step: number,
  options: SumOptions<Orbit>,
  measure: (fluxes: Fluxes, orbit: Orbit) => number[],
): number[] {
  const weights = step > 1e-3 ? [2 / 3, -2 / 3, -1 / 12, 1 / 12] : [1 / 2, -1 / 2];
  const neighbours = weights.map((_, i) => orbitAt([1, -1, 2, -2][i] * step));
  const [, ...totals] = new ModeSum(task, orbitAt(0), { ...options, neighbours }).finish().totals;
  const values = totals.map((fluxes, i) => measure(fluxes, neighbours[i]));
  return values[0].map((first, k) => values.reduce((sum, each, i) => sum + weights[i] * (each[k] - first), 0) / step);
}

/**
 * Extrapolates to p beyond `WIDE`, from four nearer orbits. Each value is p^−power times a post-Newtonian series in
 * v = 1/√p, which is fitted by a polynomial. Where the series is known to have no term in v, the fit uses that too.
 */
export function continued(
  p: number,
  powers: readonly number[],
  hasLinearTerm: boolean,
  valuesAt: (p: number) => number[],
): number[] {
  const samples = [1, 3, 9, 27].map((factor) => WIDE / factor);
  const speeds = samples.map((each) => each ** -0.5);
  const lagrange = (i: number, v: number): number =>
    speeds.reduce((product, other, k) => (k === i ? product : (product * (v - other)) / (speeds[i] - other)), 1);
  const nodal = (v: number): number =>
    hasLinearTerm ? 0 : speeds.reduce((product, other) => product * (1 - v / other), 1);
  const inverses = speeds.reduce((total, v) => total + 1 / v, 0);
  const sums = powers.map(() => 0);
  for (const [i, sample] of samples.entries()) {
    // A multiple of the polynomial that vanishes at all four takes out the term in v.
    const weight = lagrange(i, p ** -0.5) - nodal(p ** -0.5) * lagrange(i, 0) * (1 - 1 / (speeds[i] * inverses));
    for (const [k, value] of valuesAt(sample).entries()) sums[k] += weight * value * (sample / p) ** powers[k];
  }
  return sums;
}
