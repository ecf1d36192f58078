// The 10-dimensional canonical chart of Ramond and Isoyama, in which `integrate` works.
import { brief, InputError } from '../../errors.js';
import { constantsOf } from '../system/hamiltonian.js';
import type { Integrals } from '../system/phase-space.js';
import { readPlane } from './andoyer.js';
import { type Chart, FromCanonical } from './state.js';

/** Wide enough for a run at a loose tolerance; beyond it the row describes no body of unit mass. */
const LARGEST_H_ERROR = 1e-4;

export function readIntegrals(node: number, E: number, Lz: number, L: number, s: number, Sperp: number): Integrals {
  return { constants: constantsOf(E, L, s), plane: readPlane(node, Lz, L), Lz, Sperp };
}

export const canonical: Chart = {
  name: 'canonical',
  columns: ['t_c', 'r', 'node', 'ell_c', 'varpi', 'E', 'pi_r_c', 'L_z', 'L', 'S_parallel', 'S_perp'],
  linear: true,
  write(state) {
    const { integrals, tc, r, P, ellc, varpi } = state.canonical();
    const { constants, plane, Lz, Sperp } = integrals;
    return [tc, r, plane.node, ellc, varpi, constants.E, P / (1 - 2 / r), Lz, constants.L, constants.s, Sperp];
  },
  read([tc, r, node, ellc, varpi, E, piR, Lz, L, s, Sperp]) {
    const P = (1 - 2 / r) * piR;
    const state = new FromCanonical({ integrals: readIntegrals(node, E, Lz, L, s, Sperp), tc, r, P, ellc, varpi });
    const error = state.H.at(1 / r).error(P);
    if (!(Math.abs(error) <= LARGEST_H_ERROR)) {
      const size = Number.isFinite(error) ? `by ${brief(error)}` : 'altogether';
      throw new InputError(`the row is off the mass shell: H misses -1/2 ${size}. Check E, r, pi_r_c and L`);
    }
    return state;
  },
};
