// What an inspiral around a hole that does not rotate needs beside its fluxes: the body's place, and its columns.
import type { Warn } from '../../errors.js';
import { CARTESIAN_COLUMNS, VELOCITY_COLUMNS } from '../../particle/state.js';
import type { Source } from '../../run/run.js';
import { CHARTS } from '../../schwarzschild/charts/index.js';
import { FromCanonical } from '../../schwarzschild/charts/state.js';
import { schwarzschildMotion } from '../../schwarzschild/motion.js';
import { falseTurnWarning } from '../../schwarzschild/orbit/validity.js';
import { type Start, wobblesOverPoles } from '../../schwarzschild/paths/start.js';
import { cartesianOf } from '../../schwarzschild/system/body.js';
import { INVARIANT_COLUMNS, invariantsOf } from '../../schwarzschild/system/invariants.js';
import { velocityOf } from '../../schwarzschild/system/velocity.js';
import type { InspiralSetting } from '../inspiral/motion.js';
import type { InspiralMoment, Placement } from '../inspiral/path.js';
import type { TabledModel } from './flux-model.js';
import { ReggeWheelerSolver } from './solver.js';
import { Torus } from './torus.js';

function placementOf(start: Start, model: TabledModel): Placement<FromCanonical> {
  const { angles, oscillation } = new Torus(model.first).anglesAt(start);
  const { plane, Sperp } = start.point.integrals;
  return {
    start: { ...oscillation, angles, t: start.t, r: start.point.r, state: new FromCanonical(start.point) },
    locate(elements, Phi, t) {
      const orbit = model.orbitAt(elements);
      const { r, P, tc, ellc, varpi, tau, mino } = new Torus(orbit).oscillationOf(Phi.r);
      const { constants } = orbit;
      const integrals = { constants, plane, Sperp, Lz: constants.L * plane.cosIota };
      const point = { integrals, tc: t + tc, r, P, ellc: Phi.ell + ellc, varpi: Phi.varpi + varpi };
      return { state: new FromCanonical(point), r, tau, mino };
    },
  };
}

type StateSource = Source<InspiralMoment<FromCanonical>>;

function groupsOf(start: Start, warn: Warn): Record<string, StateSource> {
  const ofState = (columns: readonly string[], write: (state: FromCanonical) => ArrayLike<number>): StateSource => ({
    columns,
    prepare() {
      const falseTurn = falseTurnWarning(start.orbit, start.point.integrals.Sperp);
      if (falseTurn) warn(falseTurn);
      if (columns.includes('phi') && wobblesOverPoles(start))
        warn('so near the poles, phi of an inspiral may jump by whole turns');
      return { write: (moment) => write(moment.state) };
    },
  });
  return {
    spacetime: ofState(CHARTS.spacetime.columns, CHARTS.spacetime.write),
    cartesian: ofState(CARTESIAN_COLUMNS, (state) => cartesianOf(state.spacetime())),
    velocity: ofState(VELOCITY_COLUMNS, (state) => velocityOf(state.point, state.H)),
    canonical: ofState(CHARTS.canonical.columns, CHARTS.canonical.write),
    invariants: ofState(INVARIANT_COLUMNS, (state) => invariantsOf(state.spacetime())),
  };
}

export const schwarzschildInspiral = (start: Start, model: TabledModel): InspiralSetting<FromCanonical> => ({
  model,
  placement: placementOf(start, model),
  motion: schwarzschildMotion({ start, model: undefined, solver: 'series', tolerance: 0 }),
  solverOf: (elements) => new ReggeWheelerSolver(model.orbitAt(elements)),
  groupsOf: (warn) => groupsOf(start, warn),
});
