// The 12-dimensional Andoyer chart, in which spherical symmetry makes ν, L_z and L constants.
import { InputError, SingularChartError } from '../../errors.js';
import { andoyerOf, bodyOfAndoyer } from '../system/invariable-plane.js';
import { exceedsTotal, type Plane, planeOf } from '../system/phase-space.js';
import { spinAnglesFrom, spinAnglesOf, spinTensorOf } from '../system/spin-angles.js';
import { type Chart, FromBody } from './state.js';

/** The plane that a row's columns give. */
export function readPlane(node: number, Lz: number, L: number): Plane {
  if (L < 0 || exceedsTotal(Lz, L)) throw new InputError(`|L_z| = ${Math.abs(Lz)} cannot exceed L = ${L}`);
  return planeOf(node, Lz, L);
}

export function requirePlane(chart: string, L: number, piS: number): void {
  if (!(L > Math.abs(piS) * (1 + 1e-13))) {
    throw new SingularChartError(chart, 'the orbit is radial, so no angular momentum defines its plane');
  }
}

export const andoyer: Chart = {
  name: 'andoyer',
  columns: ['t', 'r', 'node', 'ell', 's', 'zeta', 'E', 'pi_r', 'L_z', 'L', 'pi_s', 'pi_zeta', 'S_norm'],
  linear: false,
  write(state) {
    const { t, r, plane, ell, E, piR, Lz, L, Sigma, Delta } = andoyerOf(state.body(), state.branch);
    const { sigma, zeta, piSigma, excess, Snorm } = spinAnglesOf('andoyer', Sigma, Delta);
    requirePlane('andoyer', L, piSigma);
    return [t, r, plane.node, ell, sigma, zeta, E, piR, Lz, L, piSigma, Snorm + excess, Snorm];
  },
  read([t, r, node, ell, s, zeta, E, piR, Lz, L, piS, piZeta, Snorm]) {
    const { S, D } = spinTensorOf(spinAnglesFrom(s, zeta, piS, piZeta, Snorm));
    const plane = readPlane(node, Lz, L);
    return new FromBody(bodyOfAndoyer({ t, r, plane, ell, E, piR, L, Sigma: S, Delta: D }), plane);
  },
};
