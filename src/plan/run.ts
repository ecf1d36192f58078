// The run that a config asks for, with every default filled in.

import type { Config } from '../config/config.js';
import { brief, InputError, onceEach, type Warn } from '../errors.js';
import { TWO_PI } from '../numerics/angles.js';
import { MODELS } from '../schwarzschild/models/index.js';
import { apoapsisOf, periapsisOf } from '../schwarzschild/orbit/orbit.js';
import { RadialMotion } from '../schwarzschild/orbit/radial-motion.js';
import { falseTurnWarning, invalidity, massRatioWarning, validityWarning } from '../schwarzschild/orbit/validity.js';
import { accuracyOf } from '../schwarzschild/paths/accuracy.js';
import { circularRates } from '../schwarzschild/paths/circular-path.js';
import { pathAtEnd, pathOf, reaches } from '../schwarzschild/paths/paths.js';
import { readingAt } from '../schwarzschild/paths/series-path.js';
import { CLOCK_COLUMN, type Clock, HORIZON_STOP, type Run, type Start } from '../schwarzschild/paths/start.js';
import { massRatioOf } from './schwarzschild/orbit.js';
import { farRadius, startOf } from './schwarzschild/start.js';

const DEFAULT_PERIODS = 10;
const DEFAULT_SAMPLES = 1001;
/** Beyond this a double holds too little of the phase. */
const MOST_PERIODS = 1e12;

/** On the clock: a radial period, or a revolution of a circular orbit. */
function periodOf({ orbit }: Start, clock: Clock): number | undefined {
  if (orbit.onSeparatrix) return undefined;
  if (orbit.kind === 'bound') return new RadialMotion(orbit).totals()[CLOCK_COLUMN[clock]];
  if (orbit.kind !== 'circular') return undefined;
  const rates = circularRates(orbit);
  return (TWO_PI * rates[CLOCK_COLUMN[clock]]) / rates.ell;
}

/** Whether the canonical orbit comes to a radius after its start. `heading` has the sign of its first move. */
function comesTo({ orbit, point }: Start, radius: number, heading: number): boolean {
  const [inner, outer] = [periapsisOf(orbit) ?? 2, apoapsisOf(orbit)];
  if (orbit.kind === 'circular' || radius < inner * (1 - 1e-12) || radius > outer * (1 + 1e-12)) return false;
  if (orbit.onSeparatrix) {
    if (orbit.kind === 'plunge' ? radius >= outer * (1 - 1e-12) : radius <= inner * (1 + 1e-12)) return false;
    return heading > 0 ? orbit.kind === 'bound' || radius > point.r : radius < point.r;
  }
  if (orbit.kind === 'bound') return true;
  if (orbit.kind === 'scatter') return heading < 0 || radius > point.r;
  return heading > 0 ? Number.isFinite(outer) || radius > point.r : radius < point.r;
}

function defaultStop({ orbit, point }: Start, heading: number): number | undefined {
  if (orbit.kind === 'scatter') {
    const far = farRadius(1 / orbit.shape.u2);
    return heading < 0 ? point.r : point.r < far ? far : farRadius(point.r);
  }
  const escapes = orbit.kind === 'plunge' && heading > 0 && !Number.isFinite(orbit.apoapsis);
  return escapes ? farRadius(point.r) : undefined;
}

function extentOf(config: Config, start: Start, clock: Clock, warn: Warn): Pick<Run, 'duration' | 'stopRadius'> {
  const { periods, stop_radius, model = 'canonical' } = config;
  const { kind, onSeparatrix } = start.orbit;
  const period = periodOf(start, clock);
  if (periods !== undefined && period === undefined) {
    if (onSeparatrix && kind === 'bound') throw onSeparatrix();
    throw new InputError(
      `periods needs a bound or circular orbit, and this is a ${kind}; give duration, or leave it out`,
      'periods',
    );
  }
  const length = periods !== undefined && period !== undefined ? periods * period : config.duration;
  if (length !== undefined && period !== undefined && Math.abs(length / period) > MOST_PERIODS * (1 + 1e-9)) {
    const key = periods === undefined ? 'duration' : 'periods';
    throw new InputError(`${key} asks for over 1e12 periods, when a double no longer holds the phase; shorten it`, key);
  }
  const heading = (length ?? 1) < 0 ? -start.point.P : start.point.P;
  const farthest = heading > 0 ? apoapsisOf(start.orbit) : start.point.r;
  if (farthest <= HORIZON_STOP && length !== 0 && !(stop_radius !== undefined && stop_radius < start.point.r)) {
    throw new InputError(
      `the start, r = ${start.point.r}, is not outside the default stop, ${HORIZON_STOP}; give a stop_radius between 2 and it`,
      'r0',
    );
  }

  const reached = stop_radius !== undefined && comesTo(start, stop_radius, heading);
  // Another model's orbit is not quite the canonical one, so it keeps a stop that only it might reach.
  const kept = reached || (model !== 'canonical' && (length !== undefined || period !== undefined));
  if (stop_radius !== undefined && !kept && (length === undefined || stop_radius > HORIZON_STOP) && kind !== 'plunge') {
    warn(`this orbit never crosses stop_radius = ${stop_radius}, so that does not end the run`);
  }
  const stopRadius = kept ? stop_radius : undefined;
  if (length !== undefined) return { duration: length, stopRadius };
  const leaves = kind === 'plunge' ? heading < 0 : kind === 'scatter' && heading > 0;
  if (onSeparatrix && !leaves && !reached) throw onSeparatrix();
  if (period !== undefined && !(reached && model === 'canonical'))
    return { duration: DEFAULT_PERIODS * period, stopRadius };
  if (stop_radius !== undefined && !kept && kind === 'plunge') {
    throw new InputError(
      `this plunge starts at r = ${start.point.r} and never crosses stop_radius = ${stop_radius}; give one on its way, or leave it out`,
      'stop_radius',
    );
  }
  return { duration: Number.POSITIVE_INFINITY, stopRadius: stopRadius ?? defaultStop(start, heading) };
}

function samplingOf({ samples = DEFAULT_SAMPLES, step }: Config, duration: number): Run['sampling'] {
  if (step === undefined) return { samples };
  if (step === 0 || (step < 0 && duration > 0)) {
    throw new InputError(`step = ${step} must be above 0; to run backwards, make the duration negative`, 'step');
  }
  return { step: Math.abs(step) };
}

function solverOf(
  { solver = 'auto', model = 'canonical' }: Config,
  start: Start,
  clock: Clock,
  duration: number,
): Run['solver'] {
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
function checkWobble(run: Run): void {
  const { constants, Sperp } = run.start.point.integrals;
  if (run.model || Sperp * Math.hypot(1, constants.L / 2) < 0.9 * constants.L || Sperp === 0) return;
  const { reading } = pathAtEnd(run);
  const path = pathOf(run);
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
  const rounding = (8 * Number.EPSILON * E * E) / (orbit.kind === 'plunge' ? 1 - 2 / HORIZON_STOP : 1 / 3);
  return [
    reason ? validityWarning(reason) : turnsTruly ? undefined : falseTurnWarning(orbit, Sperp, turning),
    massRatioWarning(massRatioOf(config)),
    rounding > 0.1 ? `at E = ${brief(E)} a double cannot hold the rest mass: -p.p of a row is not valid` : undefined,
  ];
}

export function runOf(config: Config, onWarning: Warn): Run {
  const { model: modelName = 'canonical', clock = 'proper' } = config;
  const warn = onceEach(onWarning);
  const start = startOf(config);
  const { duration, stopRadius } = extentOf(config, start, clock, warn);
  const model = modelName === 'canonical' ? undefined : MODELS[modelName];
  const solver = solverOf(config, start, clock, duration);
  for (const doubt of doubtsOf(config, start)) if (doubt) warn(doubt);
  const period = periodOf(start, clock);
  const periods = period && Number.isFinite(duration) ? Math.abs(duration / period) : 1;
  const { tolerance, warningAfter } = accuracyOf({ start, model, solver }, config.tolerance);
  // An error that only a long run gathers is told once the run has been that long.
  const closingWarning = warningAfter(periods);
  if (closingWarning && warningAfter(Math.min(periods, DEFAULT_PERIODS))) warn(closingWarning);
  const sampling = samplingOf(config, duration);
  const run: Run = { start, model, solver, tolerance, clock, duration, sampling, stopRadius, warn, closingWarning };
  checkWobble(run);
  return run;
}
