// The terms of the Mathisson–Papapetrou–Tulczyjew–Dixon equations, eq. (17), that any spacetime shares.
import { combine, cross, dot, type Vec3 } from '../numerics/vectors.js';
import type { FourVector } from './four-vector.js';

export const SPACELIKE = 'the four-velocity turns spacelike, where the Tulczyjew-Dixon equations end; lower the spin';

export interface Local {
  r: number;
  n: Vec3;
  p: FourVector;
  S: Vec3;
  D: Vec3;
  /** R_ab = R_abcd S^cd, split as R_0i and ½ ε_ijk R_jk. */
  electric: Vec3;
  magnetic: Vec3;
}

/** R^a_b V^b */
export function curvatureOn({ electric, magnetic }: Local, V: FourVector): FourVector {
  return { time: -dot(electric, V.space), space: combine(-V.time, electric, 1, cross(V.space, magnetic)) };
}

/** The part of the velocity that is not along p: v ∝ p + drift. */
export function hiddenMomentum(local: Local, mu2: number): FourVector {
  const { p, electric, magnetic } = local;
  const F = curvatureOn(local, p);
  const factor = 2 / (4 * mu2 + 2 * (dot(electric, local.D) + dot(magnetic, local.S)));
  return {
    time: factor * dot(local.D, F.space),
    space: combine(factor * F.time, local.D, factor, cross(F.space, local.S)),
  };
}
