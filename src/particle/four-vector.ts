// Four-vectors on an orthonormal frame, with the signature (−, +, +, +).
import { dot, type Vec3 } from '../numerics/vectors.js';

/** Index up. */
export interface FourVector {
  readonly time: number;
  readonly space: Vec3;
}

export const inner = (a: FourVector, b: FourVector): number => dot(a.space, b.space) - a.time * b.time;
