import { brief } from '../errors.js';
import { Hamiltonian } from '../physics/hamiltonian.js';
import { apoapsisOf, type Orbit } from './orbit.js';

const LARGEST_SPIN = 0.3;
const LARGEST_COUPLING = 0.05;
const LARGEST_SPERP_OVER_L = 0.1;

/** The largest |a| on the orbit, or a bound on it where that is already small enough. */
function largestCoupling(orbit: Orbit): number {
  const H = new Hamiltonian(orbit.constants);
  const { E, L, s } = orbit.constants;
  const inner = orbit.kind === 'plunge' ? 0.5 : orbit.shape.u2;
  // Outside r = 3, β falls inward and u²(1 − 3u) is at most 4/243.
  const bound = (Math.abs(s) * E * L * (4 / 243)) / H.at(inner).beta;
  if (s === 0 || (inner <= 1 / 3 && bound >= 0 && bound <= LARGEST_COUPLING)) return bound;
  const outer = 1 / apoapsisOf(orbit);
  let largest = 0;
  for (let i = 0; i <= 64; i++) largest = Math.max(largest, Math.abs(H.at(inner + ((outer - inner) * i) / 64).a));
  return largest;
}

export function spinTooLarge(S: number): string | undefined {
  return S > LARGEST_SPIN ? `the spin, ${brief(S)}, is above ${LARGEST_SPIN}` : undefined;
}

/** Why terms in S² are not small on this orbit, if they are not. */
export function invalidity(orbit: Orbit, Sperp: number): string | undefined {
  const { L, s } = orbit.constants;
  const spin = spinTooLarge(Math.sqrt(s * s + Sperp * Sperp));
  if (spin) return spin;
  if (Sperp > LARGEST_SPERP_OVER_L * L) return `S_perp is above ${LARGEST_SPERP_OVER_L} L (an almost radial orbit)`;
  const a = largestCoupling(orbit);
  return a > LARGEST_COUPLING ? `the spin-orbit term |a| reaches ${brief(a)}, above ${LARGEST_COUPLING}` : undefined;
}

export function validityWarning(reason: string): string {
  return (
    `outside the range where the linear-in-spin model is valid: ${reason}, so terms in S² are not small. ` +
    'Use model: mpd for the full equations; spinorbit verify measures the difference'
  );
}
