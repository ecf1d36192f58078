// The model, the solver and the tolerance for a run of the paper's system, and the doubts about it.

import type { Config } from '../../config/config.js';
import { brief, InputError, type Warn } from '../../errors.js';
import { validityWarning } from '../../particle/validity.js';
import { accuracyOf } from '../../run/accuracy.js';
import { type Clock, horizonStop, reaches, type Schedule } from '../../run/run.js';
import { MODELS } from '../../schwarzschild/models/index.js';
import { RadialMotion } from '../../schwarzschild/orbit/radial-motion.js';
import { falseTurnWarning, invalidity } from '../../schwarzschild/orbit/validity.js';
import { courseOf, schwarzschildPathAtEnd, schwarzschildPathOf } from '../../schwarzschild/paths/paths.js';
import { isDelicate } from '../../schwarzschild/paths/radial-pairs.js';
import { readingAt } from '../../schwarzschild/paths/series-path.js';
import type { SchwarzschildRun, Solving, Start } from '../../schwarzschild/paths/start.js';
import { closingWarningOf, scheduleOf } from '../schedule.js';
import { startOf } from './start.js';

function solverOf(
  { solver = 'auto', model = 'canonical' }: Config,
  start: Start,
  clock: Clock,
  duration: number,
): Solving['solver'] {
  const { orbit } = start;
  const periodic = (orbit.kind === 'bound' && !orbit.onSeparatrix) || orbit.kind === 'circular';
  if (solver === 'series' && !(periodic && model === 'canonical')) {
    const fault = periodic
      ? `the canonical model, and this is ${model}`
      : `a bound or circular orbit, and this is a ${orbit.onSeparatrix ? 'separatrix' : orbit.kind}`;
    throw new InputError(`solver: series needs ${fault}; use solver: ode or auto`, 'solver');
  }
  if (solver !== 'auto') return solver;
  if (!periodic || model !== 'canonical') return 'ode';
  // The series counts its clocks from periapsis, which costs a short arc far from there some digits.
  const phase = orbit.kind === 'bound' ? readingAt(new RadialMotion(orbit), clock, start.anomaly) : 0;
  return Math.abs(duration) < 0.01 * Math.abs(phase) ? 'ode' : 'series';
}

/** Eq. (6) has no solution where |π_s| ≥ L. Where the spin allows that at all, the run is tried first. */
function checkWobble(run: SchwarzschildRun): void {
  const { constants, Sperp } = run.start.point.integrals;
  if (run.model || Sperp * Math.hypot(1, constants.L / 2) < 0.9 * constants.L || Sperp === 0) return;
  const { reading } = schwarzschildPathAtEnd(run);
  const path = schwarzschildPathOf(run);
  for (let i = 0, going = true; i <= 2000 && going; i++) {
    going = reaches(path, (i * reading) / 2000);
    path.moment.spacetime();
  }
}

/** Why the rows of this run may be physically wrong. */
function doubtsOf(config: Config, { orbit, point }: Start): (string | undefined)[] {
  const { model = 'canonical' } = config;
  const { Sperp } = point.integrals;
  const { E, s } = orbit.constants;
  const reason = model === 'mpd' ? undefined : invalidity(orbit, Sperp);
  // The models in θ and φ drop terms in the square of the whole spin, which grow towards the poles.
  const inPolarAngles = model === 'poisson' || model === 'symplectic';
  const turning = inPolarAngles ? Math.hypot(s, Sperp) / Math.abs(point.integrals.plane.cosIota) : s;
  const turnsTruly = model === 'mpd' || model === 'mpd-linear' || model === 'hill';
  const rounding =
    (8 * Number.EPSILON * E * E) / (orbit.kind === 'plunge' ? 1 - 2 / horizonStop({ horizon: 2 }) : 1 / 3);
  return [
    reason ? validityWarning(reason) : turnsTruly ? undefined : falseTurnWarning(orbit, Sperp, turning),

    rounding > 0.1 ? `at E = ${brief(E)} a double cannot hold the rest mass: -p.p of a row is not valid` : undefined,
  ];
}

export function solvingOf(
  config: Config,
  warn: Warn,
): { solving: Solving; schedule: Schedule; closingWarning?: string } {
  const { model: modelName = 'canonical' } = config;
  const model = modelName === 'canonical' ? undefined : MODELS[modelName];
  const start = startOf(config, warn);
  const bounds = courseOf({ start, model });
  const schedule = scheduleOf(config, bounds, warn);
  const { clock, duration } = schedule;
  const solver = solverOf(config, start, clock, duration);
  for (const doubt of doubtsOf(config, start)) if (doubt) warn(doubt);
  const { orbit, anomaly } = start;
  const method = model ? 'model' : solver === 'series' ? solver : isDelicate(start) ? 'held' : 'free';
  const sensitivity = {
    kind: orbit.kind,
    shape: orbit.kind === 'plunge' ? undefined : orbit.shape,
    fromPeriapsis: anomaly.sin === 0,
  };
  const accuracy = accuracyOf(sensitivity, method, config.tolerance);
  const closingWarning = closingWarningOf(accuracy, bounds, schedule);
  const solving = { start, model, solver, tolerance: accuracy.tolerance };
  checkWobble({ ...schedule, ...solving });
  return { solving, schedule, closingWarning };
}
