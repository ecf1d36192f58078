// The well and the barrier of the radial potential. R′ has one minimum, so bracketing it first finds
// the two however close they are, and each root of R then lies alone in a known interval.
import { findRoot } from '../../numerics/roots.js';
import type { Potential } from '../system/potential.js';

export const JUST_OUTSIDE_HORIZON = 0.5 - 1e-14;

/** Values of u. They are equal when L is that of the ISCO. */
export interface Landscape {
  /** The maximum of R: the stable circular orbit with this L. */
  readonly well: number;
  /** The minimum of R: the unstable one. */
  readonly barrier: number;
}

/** Undefined when L is too small to hold the body off. */
export function findLandscape(potential: Potential): Landscape | undefined {
  const curvature = (u: number): number => potential.curvature(u);
  const slope = (u: number): number => potential.slope(u);
  // Away from the ISCO any point of descent separates the two, and u = 1/6 is one.
  let descent = 1 / 6;
  if (!(slope(descent) < -0.01)) {
    if (!(curvature(0) < 0 && curvature(1 / 3) > 0)) return undefined;
    descent = findRoot(curvature, 0, 1 / 3);
    const steepest = slope(descent);
    if (steepest > 4e-12) return undefined; // L is below the ISCO's by more than twelve digits of rounding
    if (steepest > -1e-14) return { well: descent, barrier: descent };
  }
  const beyond = slope(0.34) > 0 ? 0.34 : JUST_OUTSIDE_HORIZON;
  return {
    well: findRoot(slope, 0, descent),
    barrier: slope(beyond) > 0 ? findRoot(slope, descent, beyond) : beyond,
  };
}
