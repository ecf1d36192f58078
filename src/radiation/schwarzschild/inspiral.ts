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
import { planeAxes } from '../../schwarzschild/system/invariable-plane.js';
import { INVARIANT_COLUMNS, invariantsOf } from '../../schwarzschild/system/invariants.js';
import { velocityOf } from '../../schwarzschild/system/velocity.js';
import { radiating } from '../flux/mode-solver.js';
import type { Plane } from '../inspiral/osculating.js';
import type { InspiralSetting } from '../motion/inspiral-motion.js';
import type { InspiralMoment, Placement } from '../motion/inspiral-path.js';
import type { SteadyOrbit } from '../motion/steady-columns.js';
import { schwarzschildValuesOf, secondaryWith } from './secondary.js';
import { ReggeWheelerSolver } from './solver.js';
import { Torus } from './torus.js';

export function planeOfStart({ point }: Start): Plane {
  const { cosIota, sinIota } = point.integrals.plane;
  return { x: cosIota, z2: sinIota * sinIota };
}

export function steadySchwarzschildOrbit(start: Start): SteadyOrbit {
  const [orbit, plane] = [radiating(start.orbit), planeOfStart(start)];
  return {
    shape: { e: orbit.shape.e, ...plane },
    values: schwarzschildValuesOf(orbit, plane),
    angles: new Torus(orbit).anglesAt(start).angles,
    axes: planeAxes(start.point.integrals.plane),
    solverOf: () => new ReggeWheelerSolver(orbit),
  };
}

function placementOf(start: Start): Placement<FromCanonical> {
  const { angles, oscillation } = new Torus(radiating(start.orbit)).anglesAt(start);
  const { plane, Sperp } = start.point.integrals;
  return {
    start: { ...oscillation, angles, t: start.t, r: start.point.r, state: new FromCanonical(start.point) },
    locate(elements, Phi, t) {
      const orbit = secondaryWith(start.orbit.constants.s).orbitAt(elements);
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

export const schwarzschildInspiral = (start: Start): InspiralSetting<FromCanonical> => ({
  a: 0,
  placement: placementOf(start),
  motion: schwarzschildMotion({ start, model: undefined, solver: 'series', tolerance: 0 }),
  groupsOf: (warn) => groupsOf(start, warn),
});
