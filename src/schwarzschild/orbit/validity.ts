// Where the model stops being right, and the words for it. docs/physics.md lists the same conditions.

import { brief } from '../../errors.js';
import { LARGEST_SPIN, spinTooLarge } from '../../particle/validity.js';
import { Hamiltonian } from '../system/hamiltonian.js';
import { spinTurnRatio } from './frequencies.js';
import { apoapsisOf, type Orbit } from './orbit.js';

const LARGEST_COUPLING = 0.05;
const LARGEST_SPERP_OVER_L = 0.1;
/** A little under 0.1, since the orbit is only sampled. */
export const LARGEST_MASS_DEFECT = 0.095;

const LARGEST_FALSE_TURN = 0.1;
/** A plunge turns the spin by more than this for each radian of ℓ. */
const TURN_ON_A_PLUNGE = 0.3;

function largestAlong(orbit: Orbit, inner: number, size: (H: Hamiltonian) => number): number {
  const H = new Hamiltonian(orbit.constants);
  const outer = 1 / apoapsisOf(orbit);
  let largest = 0;
  for (let i = 0; i <= 64; i++) largest = Math.max(largest, Math.abs(size(H.at(inner + ((outer - inner) * i) / 64))));
  return largest;
}

/** The largest |α| on the orbit, or a bound on it where that is already small enough. */
function largestCoupling(orbit: Orbit): number {
  const { E, L, s } = orbit.constants;
  const inner = orbit.kind === 'plunge' ? 0.5 : orbit.shape.u2;
  // Outside r = 3, β falls inward and u²(1 − 3u) is at most 4/243.
  const bound = (Math.abs(s) * E * L * (4 / 243)) / new Hamiltonian(orbit.constants).at(inner).beta;
  if (s === 0 || (inner <= 1 / 3 && bound >= 0 && bound <= LARGEST_COUPLING)) return bound;
  return largestAlong(orbit, inner, (H) => H.alpha);
}

/** The largest |−p·p − 1| that eqs. (4) to (7) give at one radius, whatever ϖ is. */
export function massDefectAt(
  { constants: { E, L, s }, u, f, alpha, mu0, PSquared }: Hamiltonian,
  Sperp: number,
): number {
  const P2 = Math.max(0, PSquared);
  const aligned = (((s * L * u ** 3) ** 2 - alpha * alpha * P2) / f - (E * s * u) ** 2) / mu0 ** 2;
  if (Sperp === 0) return Math.abs(aligned);
  // u²(π_s² − f N² S_perp² cos²ϖ), a quadratic form in sin ϖ and cos ϖ, lies between its two eigenvalues.
  const N2 = 1 + P2 / (f * mu0 ** 2);
  const weight = (1 - (E * s) / (L * mu0)) / (N2 * f * mu0 ** 2);
  const [sin2, cos2] = [weight * E * E, weight * P2 * ((L * u) / mu0) ** 2];
  const mean = (sin2 + cos2 - f * N2) / 2;
  const swing = Math.sqrt(((sin2 - cos2 + f * N2) / 2) ** 2 + sin2 * cos2);
  return Math.abs(aligned + (Sperp * u) ** 2 * mean) + (Sperp * u) ** 2 * swing;
}

export function largestMassDefect(orbit: Orbit, Sperp: number): number {
  const inner = orbit.kind === 'plunge' ? 0.5 - 1e-3 * (0.5 - 1 / orbit.apoapsis) : orbit.shape.u2;
  return largestAlong(orbit, inner, (H) => massDefectAt(H, Sperp));
}

/** Why terms in S² are not small on this orbit, if they are not. */
export function invalidity(orbit: Orbit, Sperp: number): string | undefined {
  const { E, L, s } = orbit.constants;
  const S = Math.sqrt(s * s + Sperp * Sperp);
  if (S === 0 || S > LARGEST_SPIN) return spinTooLarge(S);
  if (Sperp > LARGEST_SPERP_OVER_L * L) return `S_perp is above ${LARGEST_SPERP_OVER_L} L (an almost radial orbit)`;
  const alpha = largestCoupling(orbit);
  if (alpha > LARGEST_COUPLING) return `the spin-orbit term |a| reaches ${brief(alpha)}, above ${LARGEST_COUPLING}`;
  if (orbit.kind !== 'plunge' && E < 2 && S * E * orbit.shape.u2 < 0.05) return undefined;
  const defect = largestMassDefect(orbit, Sperp);
  return defect > LARGEST_MASS_DEFECT ? `-p.p is off 1 by up to ${brief(defect, 2)}` : undefined;
}

/** ϖ is right only at zeroth order in the spin. `spin` is the part of it that turns ϖ falsely, by spin/L a radian. */
export function falseTurnWarning(orbit: Orbit, Sperp: number, spin: number = orbit.constants.s): string | undefined {
  const { E, L, s } = orbit.constants;
  if (Sperp === 0 || spin === 0) return undefined;
  let share = Math.abs((spin * E) / L) / TURN_ON_A_PLUNGE;
  if (orbit.kind !== 'plunge') {
    share = spin === s ? Math.abs(spinTurnRatio(orbit) - 1) : Math.abs((spin * E) / L) / (1.5 * orbit.shape.u2);
  }
  if (!(share > LARGEST_FALSE_TURN)) return undefined;
  return (
    `the spin's direction is not valid on this orbit: a term in S² turns it falsely, by about ${brief(share, 2)} of ` +
    'its true precession. Use model: mpd, which has no such turn'
  );
}
