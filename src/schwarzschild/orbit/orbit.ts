// The kinds of orbit, by the roots of the radial potential, eq. (8).
import { InputError } from '../../errors.js';
import type { Winding } from '../../run/run.js';
import type { Constants } from '../system/hamiltonian.js';

/** The two roots u₁ ≤ u₂ of the potential between which the body moves. u₁ ≤ 0 when it escapes. */
export interface Shape {
  readonly p: number;
  readonly e: number;
  readonly u1: number;
  readonly u2: number;
  /** −R[u₁, u₂, u₂]/L², eq. (9): 1 far out, 0 on the separatrix, negative for an unstable circular orbit. */
  readonly gap: number;
}

/** An orbit with a periapsis. */
export interface TurningOrbit extends Winding {
  readonly kind: 'bound' | 'circular' | 'scatter';
  readonly constants: Constants;
  readonly shape: Shape;
}

export interface Plunge extends Winding {
  readonly kind: 'plunge';
  readonly constants: Constants;
  /** Infinite for a fall from afar. */
  readonly apoapsis: number;
  /** The top of the barrier, if the fall passes over it or starts on it, and R there. */
  readonly barrier?: { readonly u: number; readonly clearance: number };
}

export type Orbit = TurningOrbit | Plunge;

/** A gap below this is the separatrix, or the ISCO, to rounding. */
export const GAP_ROUNDING = 1e-15;

export function periapsisOf(orbit: Orbit): number | null {
  return orbit.kind === 'plunge' ? null : orbit.shape.p / (1 + orbit.shape.e);
}

export function apoapsisOf(orbit: Orbit): number {
  if (orbit.kind === 'plunge') return orbit.apoapsis;
  if (orbit.kind === 'scatter') return Number.POSITIVE_INFINITY;
  const { p, e, u1 } = orbit.shape;
  // A shape found from E and L knows u₁ better than 1 − e.
  return u1 === (1 - e) / p ? p / (1 - e) : 1 / u1;
}

export function vanishedTurningPoint({ E, s }: Pick<Constants, 'E' | 's'>): InputError {
  const [orbit, remedy] =
    E > 1 ? ['so fast an orbit', 'the spin or the energy'] : ['an orbit that turns so deep', 'the spin, raise E'];
  return new InputError(
    `S_parallel = ${s} is too large for ${orbit}: the linear-in-spin Hamiltonian has no turning point. ` +
      `Lower ${remedy}, or start model: mpd from a state`,
    'S_parallel',
  );
}
