// Actions and frequencies, eq. (11), and the angles of an encounter.
import { TWO_PI } from '../../numerics/angles.js';
import { GAP_ROUNDING, type TurningOrbit } from './orbit.js';
import { type Gains, RadialMotion } from './radial-motion.js';

/** Rates by proper time. */
export interface Frequencies {
  readonly t: number;
  /** Null on an unstable circular orbit. */
  readonly r: number | null;
  readonly ell: number;
  readonly varpi: number;
  /** ω_ℓ + ω_ϖ without its false part. */
  readonly spinPrecession: number;
  /** The gains over a radial period. Null on a circular orbit that is not stable, where there is none. */
  readonly period: Gains | null;
}

/** For a bound orbit, or their limits on a circular one. */
export function frequenciesOf(orbit: TurningOrbit): Frequencies {
  const motion = new RadialMotion(orbit);
  if (orbit.kind === 'bound' || orbit.shape.gap > GAP_ROUNDING) {
    const period = motion.totals();
    const { tau } = period;
    return {
      t: period.t / tau,
      r: TWO_PI / tau,
      ell: period.ell / tau,
      varpi: period.varpi / tau,
      spinPrecession: period.precession / tau,
      period,
    };
  }
  const { tRate, ellRate, varpiRate } = motion.at(0, 1).H;
  const r = orbit.shape.gap < -GAP_ROUNDING ? null : 0;
  return { t: tRate, r, ell: ellRate, varpi: varpiRate, spinPrecession: motion.precessionRate, period: null };
}

/** The turn of the spin under H, as a multiple of the true one. */
export function spinTurnRatio(orbit: TurningOrbit): number {
  const motion = new RadialMotion(orbit);
  if (orbit.kind === 'circular' || orbit.onSeparatrix) {
    const { H, precessionRate } = motion.at(0, 1);
    // Far out the two rates nearly cancel, but there the orbit has a period.
    if (orbit.shape.gap <= GAP_ROUNDING) return (H.ellRate + H.varpiRate) / precessionRate;
  }
  const { turn, precession } = motion.totals();
  return turn / precession;
}

export function encounterAngles(orbit: TurningOrbit): { scattering: number; varpiChange: number } {
  const { p, u1, u2 } = orbit.shape;
  const { advance, varpi } = new RadialMotion(orbit).totals();
  // Δℓ − π, as the bend of the conic, 2 asin(1/e), plus the advance: a weak deflection keeps its digits.
  return { scattering: 2 * Math.atan2(1, p * Math.sqrt(Math.abs(u1 * u2))) + advance, varpiChange: varpi };
}
