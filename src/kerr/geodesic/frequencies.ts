// A frequency is its rate's mean over Mino time, divided by that of t.
import { TWO_PI } from '../../numerics/angles.js';
import type { TurningGeodesic } from './geodesic.js';
import { dragOf, MINO, NODE, PolarIntegrals, PSI, RadialIntegrals, SPARE, T, TAU } from './separated.js';

/** A gap below this is the separatrix, to rounding. */
export const GAP_ROUNDING = 3e-15;

/** The mean rates by λ. */
export interface MeanRates extends Record<'t' | 'tau' | 'ell' | 'node' | 'psi' | 'chiSquared', number> {
  /** The radial period in λ, and Δℓ − 2π in it. Null on a spherical orbit that is not stable. */
  readonly period: number | null;
  readonly advance: number | null;
}

export function meanRatesOf(geodesic: TurningGeodesic, s: number): MeanRates {
  const drag = dragOf(geodesic, s);
  const polar = new PolarIntegrals(geodesic, drag).totals();
  const half = new RadialIntegrals(geodesic, drag);
  const hasPeriod = geodesic.e > 0 || geodesic.gap > GAP_ROUNDING;
  const radial = hasPeriod ? half.totals() : half.ratesByMino(0);
  const mean = (i: number): number => radial[i] / radial[MINO] + polar[i] / polar[MINO];
  const period = 2 * radial[MINO];
  return {
    t: mean(T),
    tau: mean(TAU),
    ell: Math.PI / polar[MINO],
    node: mean(NODE),
    psi: mean(PSI),
    chiSquared: hasPeriod ? (TWO_PI / period) ** 2 : half.speedSquared(0),
    period: hasPeriod ? period : null,
    advance: hasPeriod ? 2 * radial[SPARE] + (period * polar[SPARE]) / polar[MINO] : null,
  };
}

/** From infinity to infinity, as means over the polar phase: Δℓ ± Δν − π, and the change of Marck's angle. */
export function encounterAngles(geodesic: TurningGeodesic, sense: number): { scattering: number; psiChange: number } {
  const { p, u1, u2 } = geodesic;
  const [radial, polar] = [new RadialIntegrals(geodesic, 0).totals(), new PolarIntegrals(geodesic, 0).totals()];
  const gain = (i: number): number => 2 * (radial[i] + (radial[MINO] * polar[i]) / polar[MINO]);
  // The bend of the conic, 2 asin(1/e), and what adds to it: a weak deflection keeps its digits.
  const bend = 2 * Math.atan2(1, p * Math.sqrt(Math.abs(u1 * u2)));
  return { scattering: bend + gain(SPARE) + sense * gain(NODE), psiChange: gain(PSI) };
}
