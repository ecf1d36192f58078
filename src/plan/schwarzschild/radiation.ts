// The waves and the inspiral that a config asks for, around a hole that does not rotate.
import type { Config } from '../../config/config.js';
import { brief, type Warn } from '../../errors.js';
import { outsideValidity } from '../../particle/validity.js';
import { radiating } from '../../radiation/flux/mode-solver.js';
import { affordableEffort, ModeSum } from '../../radiation/flux/mode-sum.js';
import { checkedRow } from '../../radiation/flux/mode-table.js';
import { fluxOf, fluxShiftsOf, leastEccentricity, ROUNDING } from '../../radiation/schwarzschild/flux.js';
import { planeOfStart, schwarzschildInspiral } from '../../radiation/schwarzschild/inspiral.js';
import { ReggeWheelerSolver, SCHWARZSCHILD_MULTIPOLES } from '../../radiation/schwarzschild/solver.js';
import { invalidity } from '../../schwarzschild/orbit/validity.js';
import { planeAxes } from '../../schwarzschild/system/invariable-plane.js';
import type { FirstOrbit, OrbitWaves, Radiation } from '../spacetime.js';
import { orbitOf } from './orbit.js';
import { startOf } from './start.js';

const MOST_NODES = 2e5;
const LARGEST_QUIET_SPIN = 0.05;

function wavesOf(config: Config, warn: Warn): OrbitWaves {
  const placed = orbitOf(config, () => undefined);
  const [orbit, { plane }] = [radiating(placed.orbit), placed.integrals];
  return {
    rounding: ROUNDING,
    hasK: false,
    fluxes(accuracy, shifts) {
      if (shifts) affordableEffort(new ReggeWheelerSolver(orbit), accuracy.tolerance, 4);
      return { ...fluxOf(orbit, plane, accuracy), ...(shifts && fluxShiftsOf(orbit, plane, accuracy)) };
    },
    multipoles(accuracy) {
      const ignores = orbit.shape.e < leastEccentricity(orbit) ? (['J'] as const) : [];
      return new ModeSum(SCHWARZSCHILD_MULTIPOLES, orbit, { ...accuracy, listsModes: true, ignores }).multipoles();
    },
    modeRow([l, m, ...rest], fail) {
      if (rest.length > 1 && rest[0] !== 0)
        throw fail('does not exist: with a = 0, m counts turns about the orbit’s own axis, and k is 0');
      const n = rest[rest.length - 1];
      if (orbit.kind === 'circular' && n !== 0) throw fail('does not exist: a circular orbit has only n = 0');
      // One mode may be far weaker than any in a sum, so it gets more nodes.
      const [solver, finer] = [2, 3].map((density) => new ReggeWheelerSolver(orbit, density));
      if (solver.isStatic(m, n)) throw fail('has omega = 0, so it is no wave');
      const nodes = solver.intervalsFor(l, m, solver.frequencyOf(m, n));
      if (nodes > MOST_NODES)
        throw fail(`would need ${brief(nodes, 1)} nodes, and the limit is ${MOST_NODES}; lower n`);
      return checkedRow(solver.wave(l, m, n), finer.wave(l, m, n), warn);
    },
  };
}

function firstOrbitOf(config: Config, warn: Warn): FirstOrbit {
  const start = startOf(config, warn);
  const orbit = radiating(start.orbit);
  const { Sperp, plane } = start.point.integrals;
  const S = Math.hypot(orbit.constants.s, Sperp);
  const invalid = invalidity(orbit, Sperp);
  if (invalid) warn(outsideValidity(invalid));
  else if (S > LARGEST_QUIET_SPIN) {
    warn(
      `the spin, ${brief(S)}, is large for an inspiral: its fluxes are valid to linear order, so each phase is off by about ${brief(S * S, 1)} of itself`,
    );
  }
  const shape = { ...orbit.shape, ...planeOfStart(start) };
  return { shape, s: orbit.constants.s, setting: schwarzschildInspiral(start), axes: planeAxes(plane) };
}

/** Without rotation, the plane changes nothing of an inspiral's length. */
const planesOf: Radiation['planesOf'] = () => () => ({ x: 1, z2: 0 });

export const schwarzschildRadiation: Radiation = { wavesOf, firstOrbitOf, planesOf };
