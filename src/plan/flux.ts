// The fluxes and the modes that a config asks for.
import type { Config } from '../config/config.js';
import { brief, InputError, type Warn } from '../errors.js';
import { squaredSize } from '../numerics/complex.js';
import { MODE_COLUMNS, multipoleOf, rowOfMode } from '../radiation/flux/mode-sum.js';
import {
  affordableEffort,
  DEFAULT_FLUX_TOLERANCE,
  type FluxShifts,
  type FluxValues,
  fluxOf,
  fluxShiftsOf,
  leastEccentricity,
  type Pending,
  pendingSum,
  ROUNDING,
  radiating,
  type Summing,
} from '../radiation/schwarzschild/flux.js';
import { isStatic } from '../radiation/schwarzschild/multipole.js';
import { ReggeWheelerSolver } from '../radiation/schwarzschild/solver.js';
import type { TurningOrbit } from '../schwarzschild/orbit/orbit.js';
import { NEWTON_G, SPEED_OF_LIGHT } from '../units.js';
import { massRatioOf } from './body.js';
import { noRadiation } from './kerr/orbit.js';
import { describe, otherModelWarning } from './plan.js';
import { orbitOf } from './schwarzschild/orbit.js';

export type FluxReport = FluxValues & Partial<FluxShifts> & { F_E_watts?: number | null };

const LARGEST_L = 2000;
const MOST_NODES = 2e5;

export const fluxKeys = (shifts: boolean, watts: boolean): string[] => [
  ...'F_E F_L F_J F_E_horizon F_L_horizon dp_dt de_dt l_max modes error'.split(' '),
  ...(shifts ? ['dF_E_dS', 'dF_L_dS'] : []),
  ...(watts ? ['F_E_watts'] : []),
];

/** The orbit, with all that `orbit` would warn of. */
function emittingOrbit(config: Config, warn: Warn): TurningOrbit {
  if (config.a) throw noRadiation('flux');
  const orbit = radiating(orbitOf(config, () => undefined).orbit);
  for (const warning of [...describe(config, false).warnings, otherModelWarning(config)]) if (warning) warn(warning);
  return orbit;
}

function toleranceOf({ mode_tolerance = DEFAULT_FLUX_TOLERANCE }: Config, warn: Warn): number {
  if (mode_tolerance < 2 * ROUNDING)
    warn(`rounding puts mode_tolerance out of reach: a flux is good to ${ROUNDING} at best`);
  return Math.max(ROUNDING / 10, mode_tolerance - ROUNDING);
}

/** The keys come in the order of `fluxKeys`. */
export function* fluxReportOf(config: Config, shifts: boolean, warn: Warn): Summing<FluxReport> {
  const orbit = emittingOrbit(config, warn);
  const tolerance = toleranceOf(config, warn);
  if (shifts) affordableEffort(orbit, tolerance, 4);
  const report: FluxReport = yield* fluxOf(orbit, tolerance);
  if (shifts) Object.assign(report, yield* fluxShiftsOf(orbit, tolerance));
  const q = massRatioOf(config);
  if (q !== undefined && config.central_mass !== undefined)
    report.F_E_watts = (report.F_E * q * q * SPEED_OF_LIGHT ** 5) / NEWTON_G;
  return report;
}

/** The sum whose multipoles hold the rows of `flux --modes`. */
export function modeTableOf(config: Config, warn: Warn): Pending {
  const orbit = emittingOrbit(config, warn);
  const ignoresJ = orbit.shape.e < leastEccentricity(orbit);
  return pendingSum(orbit, { tolerance: toleranceOf(config, warn), keepsModes: true, ignoresJ });
}

export function modeRowOf(config: Config, [l, m, n]: readonly number[], warn: Warn): number[] {
  const fail = (fault: string): InputError => new InputError(`the mode ${l},${m},${n} ${fault}`);
  if (!(l >= 2 && l <= LARGEST_L && Math.abs(m) <= l)) throw fail(`needs l from 2 to ${LARGEST_L}, and m from -l to l`);
  const orbit = emittingOrbit(config, warn);
  if (orbit.kind === 'circular' && n !== 0) throw fail('does not exist: a circular orbit has only n = 0');
  // One mode may be far weaker than any that a sum keeps, so it gets more nodes.
  const solver = new ReggeWheelerSolver(orbit, 2);
  if (isStatic(solver, m, n)) throw fail('has omega = 0, so it is no wave');
  const nodes = solver.intervalsFor(l, m, solver.frequencyOf(m, n));
  if (nodes > MOST_NODES) throw fail(`would need ${brief(nodes, 1)} nodes, and the limit is ${MOST_NODES}; lower n`);
  const mode = solver.mode(l, m, n);
  const other = new ReggeWheelerSolver(orbit, 3).mode(l, m, n);
  const spread = Math.sqrt(
    squaredSize({ re: mode.Z.re - other.Z.re, im: mode.Z.im - other.Z.im }) / squaredSize(mode.Z),
  );
  if (spread > 1e-6)
    warn(
      `this mode is so weak that rounding shows: Z may be off by ${spread < 0.5 ? `${brief(2 * spread, 1)} of ` : ''}itself`,
    );
  return rowOfMode(mode);
}

/** The rows of `flux --modes`, a multipole at a time, summed on the calling thread. */
export function modeRowsOf(config: Config, warn: Warn): { names: string[]; multipoles: ArrayLike<number>[] } {
  const { sum } = modeTableOf(config, warn);
  const multipoles: ArrayLike<number>[] = [];
  while (!sum.isDone) {
    const multipole = multipoleOf(sum.jobFor(sum.lMax + 1));
    sum.add(multipole);
    multipoles.push(multipole.modes ?? []);
  }
  return { names: MODE_COLUMNS, multipoles };
}
