// Where the waves are seen from.
import { type Complex, scaled, turnBy } from '../../numerics/complex.js';
import { dot, polarAngle, project, sphericalTriad, type Triad } from '../../numerics/vectors.js';

/** The observer's angles on the axes of the modes. `factor` scales h₊ − ih× by μ/D, and turns it to the observer's own polarisation axes. */
export interface Viewpoint {
  readonly theta: number;
  readonly phi: number;
  readonly factor: Complex;
}

/** `axes` are those about which the modes are counted, and `size` is μ/D. h₊ is counted from e_θ turned by `turn`. */
export function viewpointOf(axes: Triad, theta: number, phi: number, size: number, turn = 0): Viewpoint {
  const [direction, eTheta] = sphericalTriad(theta, phi).map((axis) => project(axis, axes));
  const own = { theta: polarAngle(direction), phi: Math.atan2(direction[1], direction[0]) };
  const [, ownTheta, ownPhi] = sphericalTriad(own.theta, own.phi);
  return { ...own, factor: scaled(size, turnBy(2 * (turn + Math.atan2(dot(eTheta, ownPhi), dot(eTheta, ownTheta))))) };
}
