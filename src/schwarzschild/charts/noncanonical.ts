// The 10-dimensional non-canonical chart, eq. (24): the spin condition leaves the spin one angle, Γ.
import { InputError, SingularChartError } from '../../errors.js';
import { norm } from '../../numerics/vectors.js';
import { type Body, lapse, spinVectorWarning } from '../system/body.js';
import { type AndoyerOrbit, andoyerOf, bodyOfAndoyer, withConstrainedSpin } from '../system/invariable-plane.js';
import { reducedSpin } from '../system/reduction.js';
import { readPlane, requirePlane } from './andoyer.js';
import { type Chart, FromBody } from './state.js';

/** Γ = sin/cos, where `cos` has the sign of Σ³: in this form Γ may be infinite. */
export function bodyOfGamma(orbit: AndoyerOrbit, s: number, Sperp: number, sin: number, cos: number): Body {
  const { r, E, piR, L } = orbit;
  const f = 1 - 2 / r;
  const weight = cos * cos + f * sin * sin + ((L * cos) / r - f * piR * sin) ** 2;
  const size = (Sperp * E) / Math.sqrt(f * weight);
  return bodyOfAndoyer(withConstrainedSpin(orbit, s, -lapse(r) * size * sin, size * cos));
}

export const noncanonical: Chart = {
  name: 'noncanonical',
  columns: ['t', 'r', 'node', 'ell', 'Gamma', 'branch', 'E', 'pi_r', 'L_z', 'L', 'S_parallel', 'S_perp'],
  linear: true,
  write(state) {
    const andoyer = andoyerOf(state.body(), state.branch);
    const { t, r, plane, ell, E, piR, Lz, L, Sigma, Delta } = andoyer;
    const { s, Sperp } = reducedSpin(andoyer);
    const singular = (reason: string): Error => new SingularChartError('noncanonical', reason);
    if (norm(Sigma) === 0) throw singular('there is no spin');
    requirePlane('noncanonical', L, Sigma[0]);
    if (Sperp === 0) throw singular('there is no S_perp, so Gamma is 0/0');
    // The spin condition makes this ratio 1/√f. It is 0/0 when S_parallel is no larger than the terms in S².
    const ratio = (L * Sigma[1]) / (E * r * Delta[0]);
    if (!(Math.abs(s) > 1e-13 * Sperp && Math.abs(ratio * lapse(r) - 1) < 0.5)) {
      throw singular('there is no S_parallel beyond terms in S², so Gamma is 0/0');
    }
    if (Sigma[2] === 0) throw singular('Gamma is infinite, as it is twice in each turn of the spin');
    return [t, r, plane.node, ell, (-ratio * Sigma[0]) / Sigma[2], Math.sign(Sigma[2]), E, piR, Lz, L, s, Sperp];
  },
  read([t, r, node, ell, Gamma, branch, E, piR, Lz, L, s, Sperp], warn) {
    if (Math.abs(branch) !== 1) throw new InputError(`branch = ${branch} must be 1 or -1`);
    const orbit = { t, r, plane: readPlane(node, Lz, L), ell, E, piR, L };
    const body = bodyOfGamma(orbit, s, Sperp, branch * Gamma, branch);
    const warning = spinVectorWarning(body);
    if (warning) warn?.(warning);
    return new FromBody(body, orbit.plane);
  },
};
