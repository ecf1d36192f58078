// What an inspiral around a rotating hole needs for its rows: the body's place on each orbit, and its columns.
import type { Warn } from '../../../errors.js';
import { kerrCartesian } from '../../../kerr/frame.js';
import { INVARIANT_COLUMNS, kerrMotion, killingValuesOf, wobblesOverPoles } from '../../../kerr/motion.js';
import { bodyConstants, type TurningKerrOrbit } from '../../../kerr/orbit/orbit.js';
import { VirtualMoment } from '../../../kerr/paths/moment.js';
import type { KerrStart } from '../../../kerr/paths/start.js';
import type { Triad } from '../../../numerics/vectors.js';
import { CARTESIAN_COLUMNS, SPACETIME_COLUMNS, VELOCITY_COLUMNS } from '../../../particle/state.js';
import { source } from '../../../run/columns.js';
import type { Source } from '../../../run/run.js';
import { radiating } from '../../flux/mode-solver.js';
import type { Angles } from '../../inspiral/osculating.js';
import type { InspiralSetting } from '../../motion/inspiral-motion.js';
import type { InspiralMoment, Placement } from '../../motion/inspiral-path.js';
import type { SteadyOrbit } from '../../motion/steady-columns.js';
import { TeukolskySolver } from '../solver.js';
import { KerrAngles } from './angles.js';
import { KerrSecondary, kerrValuesOf } from './secondary.js';

/** The hole's axis, and the first line of nodes. */
export const axesOf = ({ node }: Angles): Triad => [
  [Math.cos(node), Math.sin(node), 0],
  [-Math.sin(node), Math.cos(node), 0],
  [0, 0, 1],
];

export function steadyKerrOrbit(start: KerrStart): SteadyOrbit {
  const orbit = radiating(start.orbit);
  const { angles } = new KerrAngles(orbit, start.Sperp).of(start);
  return {
    shape: orbit.shape,
    values: kerrValuesOf(orbit, start.sense),
    angles,
    axes: axesOf(angles),
    solverOf: () => new TeukolskySolver(orbit),
  };
}

interface Place {
  readonly start: KerrStart;
  readonly body: VirtualMoment;
}

function placementOf(start: KerrStart, first: TurningKerrOrbit): Placement<Place> {
  const secondary = new KerrSecondary(first.geodesic.a, first.s);
  const at = (place: KerrStart): { state: Place; r: number } => {
    const body = new VirtualMoment(place, 1);
    return { state: { start: place, body }, r: body.radius() };
  };
  return {
    start: { ...new KerrAngles(first, start.Sperp).of(start), ...at(start), t: start.t },
    locate(elements, angles, t) {
      const found = new KerrAngles(secondary.orbitAt(elements), start.Sperp).placeOf(angles, t, start.sense);
      return { tau: found.tau, mino: found.mino, ...at(found.start) };
    },
  };
}

function groupsOf(a: number, warn: Warn): Record<string, Source<InspiralMoment<Place>>> {
  return {
    spacetime: source(SPACETIME_COLUMNS, ({ state: { start, body }, orbit, sense }) => {
      if (sense * orbit.x < 0 || wobblesOverPoles(start, body.radius()))
        warn('so near the poles, phi of an inspiral may jump by whole turns');
      return body.spacetime();
    }),
    cartesian: source(CARTESIAN_COLUMNS, ({ state }) => kerrCartesian(a, state.body.spacetime())),
    velocity: source(VELOCITY_COLUMNS, ({ state }) => state.body.velocity()),
    invariants: source(INVARIANT_COLUMNS, ({ state: { start, body } }) =>
      killingValuesOf(a, body.spacetime()).toSpliced(3, 0, bodyConstants(start.orbit.geodesic, start.orbit.s).carter),
    ),
  };
}

export function kerrInspiral(start: KerrStart): InspiralSetting<Place> {
  const { a } = start.orbit.geodesic;
  return {
    a,
    placement: placementOf(start, radiating(start.orbit)),
    motion: kerrMotion({ start, model: 'canonical', solver: 'series', tolerance: 0 }),
    groupsOf: (warn) => groupsOf(a, warn),
  };
}
