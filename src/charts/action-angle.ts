// The action-angle chart of a bound orbit.
import { InputError } from '../errors.js';
import { ActionAngles, type Angles } from '../orbit/action-angles.js';
import { orbitFromConstants, orbitThrough } from '../orbit/classify.js';
import { findLandscape } from '../orbit/landscape.js';
import type { Integrals } from '../physics/canonical.js';
import { type Constants, constantsOnShell } from '../physics/hamiltonian.js';
import { Potential } from '../physics/potential.js';
import { readIntegrals } from './canonical.js';
import { type Chart, FromCanonical } from './state.js';

export function actionAngleRow(angles: Angles, action: number, { constants, plane, Lz, Sperp }: Integrals): number[] {
  const { E, L, s } = constants;
  return [angles.t, angles.r, plane.node, angles.ell, angles.varpi, E, action, Lz, L, s, Sperp];
}

/** On a nearly circular orbit J_r tells the eccentricity far better than E does, and is in proportion to P². */
function matchAction(constants: Constants, action: number): ActionAngles | undefined {
  const well = findLandscape(new Potential(constants))?.well;
  if (well === undefined) return undefined;
  let torus: ActionAngles | undefined;
  for (let round = 0, P = Math.sqrt(0.01 * action * well ** 1.5); round < 8; round++) {
    const trial = constantsOnShell(well, P, constants.L, constants.s);
    torus = trial && new ActionAngles(orbitThrough(trial, 1 / well, P));
    if (!torus?.action) break;
    P *= Math.sqrt(action / torus.action);
  }
  return torus;
}

function torusOf(constants: Constants, action: number): ActionAngles {
  const torus = new ActionAngles(orbitFromConstants(constants));
  // A change of E in its tenth digit changes J_r by this much.
  const allowance = 1e-10 * (1 + (-constants.w) ** -1.5);
  if (!(action >= 0 && Math.abs(torus.action - action) <= allowance)) {
    throw new InputError(`J_r = ${action} does not go with E, L and S_parallel, which give J_r = ${torus.action}`);
  }
  const nearlyCircular = action < 1e-6 * constants.L && constants.L > 3.6 + constants.s / 2;
  return (nearlyCircular && matchAction(constants, action)) || torus;
}

let last: { key: string; torus: ActionAngles } | undefined;

export const actionAngle: Chart = {
  name: 'action-angle',
  columns: 'angle_t angle_r node angle_ell angle_varpi E J_r L_z L S_parallel S_perp'.split(' '),
  linear: true,
  write(state) {
    const point = state.canonical();
    const torus = new ActionAngles(orbitThrough(point.integrals.constants, point.r, point.P));
    return actionAngleRow(torus.anglesOf(point), torus.action, point.integrals);
  },
  read([t, r, node, ell, varpi, E, action, Lz, L, s, Sperp]) {
    const integrals = readIntegrals(node, E, Lz, L, s, Sperp);
    // The rows of a trajectory share one torus.
    const key = `${E} ${action} ${L} ${s}`;
    if (last?.key !== key) last = { key, torus: torusOf(integrals.constants, action) };
    return new FromCanonical(last.torus.stateAt({ t, r, ell, varpi }, integrals));
  },
};
