// The Killing and Rüdiger invariants of a row, eq. (27).
import { assemble, dot, sphericalTriad } from '../../numerics/vectors.js';
import { inner } from '../../particle/four-vector.js';
import { angularMomentum, bodyOf, energy, massSquared, momentumOf, spinOf } from './body.js';

export const INVARIANT_COLUMNS = ['mu2', 'xi_t', 'xi_x', 'xi_y', 'xi_z', 'K', 'Q', 'S_norm', 'ssc'];

/** Eq. (27): the mass, Killing's and Rüdiger's invariants, the spin's size and p·S, from x, p and S alone. */
export function invariantsOf(row: ArrayLike<number>): number[] {
  const body = bodyOf(row);
  const spin = spinOf(row);
  const L = angularMomentum(body);
  const axial = L[0] === 0 ? 0 : L[0] / Math.sin(body.theta);
  return [
    massSquared(body),
    -energy(body),
    ...assemble(L, sphericalTriad(body.theta, body.phi)),
    body.r * body.D[0],
    dot(L, L) - axial * axial,
    Math.sqrt(Math.max(0, inner(spin, spin))),
    inner(momentumOf(row), spin),
  ];
}
