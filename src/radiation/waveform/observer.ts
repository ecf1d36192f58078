// Who sees the waves, and from where.

import { type Complex, scaled, turnBy } from '../../numerics/complex.js';
import { dot, polarAngle, project, sphericalTriad, type Triad } from '../../numerics/vectors.js';
import type { ModeRange } from './mode-selection.js';

/** The observer's angles on the orbit's own axes, and what turns and scales h₊ − ih× there into theirs. */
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

export const STRAIN_COLUMNS = ['h_plus', 'h_cross'];

/** The angular frequencies of a signal. */
export interface Bandwidth {
  /** Among the modes kept. */
  highest(): number;
  /** Of the mean square of the strain. */
  shareAbove(omega: number): number;
}

/** How the waves are to be seen. It is asked for only if they are. */
export interface Observer {
  readonly view: Viewpoint;
  readonly tolerance: number;
  /** See `selectionOf`. */
  readonly interference?: number;
  /** Where the modes are chosen by hand: each of them, or the last l. */
  readonly only?: readonly ModeRange[];
  readonly highestL?: number;
  /** Where the spacing of the rows matters. */
  readonly checkSampling?: (band: Bandwidth) => void;
}
