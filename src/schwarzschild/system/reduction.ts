// From Andoyer's variables to the canonical ones, eq. (25): the inverse of eqs. (4) to (7) at linear order.
import { SingularChartError } from '../../errors.js';
import { norm } from '../../numerics/vectors.js';
import { lapse } from './body.js';
import { constantsOf, constantsOnShell, Hamiltonian } from './hamiltonian.js';
import type { AndoyerState } from './invariable-plane.js';
import type { CanonicalState } from './phase-space.js';

export interface ReducedSpin {
  readonly s: number;
  readonly Sperp: number;
  readonly varpi: number;
}

export function reducedSpin({ r, E, piR, L, Sigma, Delta }: AndoyerState): ReducedSpin {
  const rootF = lapse(r);
  const size = norm(Sigma);
  // −K/L errs by S²/L, which an almost radial orbit cannot afford; the spin condition gives s from Σ² as well.
  const s = L > 10 * size * rootF ? (-r * Delta[0]) / L : (-rootF * Sigma[1]) / E;
  // From the components across z, not from S² − s², whose square root would magnify the error.
  const U1 = rootF * piR;
  const N = Math.sqrt(1 + U1 * U1);
  const spinCos = Sigma[2] / N;
  const spinSin = (-(N * Sigma[0] + (U1 * L * spinCos) / r) * rootF) / E;
  const Sperp = Math.hypot(spinCos, spinSin);
  return Sperp > 1e-14 * size ? { s, Sperp, varpi: Math.atan2(spinSin, spinCos) } : { s, Sperp: 0, varpi: 0 };
}

/** A state from outside misses H = −1/2 by O(S²): r, π̃, L and s are kept, and E is solved for. */
export function reduce(state: AndoyerState & { Lz: number }, spin: ReducedSpin = reducedSpin(state)): CanonicalState {
  const { t, r, plane, ell, E, piR, L, Lz } = state;
  const { s, Sperp, varpi } = spin;
  const f = 1 - 2 / r;
  const P = (f * piR) / new Hamiltonian(constantsOf(E, L, s)).atBeta(1 / r, f * (1 + f * piR * piR)).g;
  const constants = constantsOnShell(1 / r, P, L, s);
  if (!constants) throw new SingularChartError('canonical', 'the spin is too large for any energy to give H = -1/2');
  const k = new Hamiltonian(constants).at(1 / r).shift(P);
  return { integrals: { constants, plane, Lz, Sperp }, tc: t - L * k, r, P, ellc: ell - constants.E * k, varpi };
}
