// The action-angle chart of a bound orbit.
import { brief, InputError } from '../../errors.js';
import { remembering } from '../../memo.js';
import { ActionAngles, type AngleVariables } from '../orbit/action-angles.js';
import { orbitFromBinding, orbitFromConstants, orbitThrough } from '../orbit/classify.js';
import { findLandscape } from '../orbit/landscape.js';
import { type Constants, constantsOf, constantsOnShell } from '../system/hamiltonian.js';
import type { Integrals } from '../system/phase-space.js';
import { Potential } from '../system/potential.js';
import { readIntegrals } from './canonical.js';
import { type Chart, FromCanonical } from './state.js';

export function actionAngleRow(
  angles: AngleVariables,
  action: number,
  { constants, plane, Lz, Sperp }: Integrals,
): number[] {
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

/** On a wide orbit J_r tells the binding energy far better than E does: J_r + L is nearly Kepler's 1/√−w. */
function matchBinding({ w: given, L, s }: Constants, action: number): ActionAngles {
  for (let round = 0, w = given < -1e-9 ? given : -1 / (action + L) ** 2; ; round++) {
    const torus = new ActionAngles(orbitFromBinding({ E: Math.sqrt(1 + w), w, L, s }));
    const ratio = (torus.action + L) / (action + L);
    if (round === 12 || Math.abs(ratio - 1) <= Number.EPSILON) return torus;
    w *= ratio * ratio;
  }
}

function torusOf(constants: Constants, action: number): ActionAngles {
  const { E, w, L, s } = constants;
  if (action < 0) throw new InputError(`J_r = ${action} cannot be negative`);
  const nearlyCircular = action < (L > 10 ? 1e-3 : 1e-6) * L && L > 3.6 + s / 2;
  if (action + L > 10) {
    const torus = (nearlyCircular && matchAction(constants, action)) || matchBinding(constants, action);
    if (Math.abs(torus.E - E) <= 1e-10) return torus;
    throw new InputError(`J_r = ${action} does not go with E = ${E}: with L and S_parallel it gives E = ${torus.E}`);
  }
  const torus = new ActionAngles(orbitFromConstants(constants));
  // A change of E in its tenth digit changes J_r by this much.
  if (!(Math.abs(torus.action - action) <= 1e-10 * (1 + (-w) ** -1.5))) {
    throw new InputError(`J_r = ${action} does not go with E, L and S_parallel, which give J_r = ${torus.action}`);
  }
  return (nearlyCircular && matchAction(constants, action)) || torus;
}

/** Ten digits are asked of a row that is read. */
const COARSEST = 1e-9;

/** The rows of a trajectory share one torus. */
const torusWith = remembering(1, (E: number, L: number, s: number, action: number) =>
  torusOf(constantsOf(E, L, s), action),
);

export const actionAngle: Chart = {
  name: 'action-angle',
  columns: 'angle_t angle_r node angle_ell angle_varpi E J_r L_z L S_parallel S_perp'.split(' '),
  linear: true,
  write(state) {
    const point = state.canonical();
    const torus = new ActionAngles(orbitThrough(point.integrals.constants, point.r, point.P));
    return actionAngleRow(torus.anglesOf(point), torus.action, point.integrals);
  },
  read([t, r, node, ell, varpi, E, action, Lz, L, s, Sperp], warn) {
    const integrals = readIntegrals(node, E, Lz, L, s, Sperp);
    const torus = torusWith(E, L, s, action);
    const point = torus.stateAt({ t, r, ell, varpi }, integrals);
    const resolution = torus.resolutionAt(r, point);
    if (resolution > COARSEST) {
      warn?.(
        `digits are lost: as doubles, these actions and angles fix the place only to ${brief(resolution, 1)} of r`,
      );
    }
    return new FromCanonical(point);
  },
};
