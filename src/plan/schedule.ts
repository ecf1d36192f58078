// How long a run lasts and where its rows fall, with every default filled in.
import type { Config, Times } from '../config/config.js';
import { InputError, type Warn } from '../errors.js';
import type { Accuracy } from '../run/accuracy.js';
import { type Clock, farRadius, horizonStop, type OrbitBounds, originOf, type Schedule } from '../run/run.js';

export const DEFAULT_PERIODS = 10;
const DEFAULT_SAMPLES = 1001;
/** Beyond this a double holds too little of the phase. */
const MOST_PERIODS = 1e12;

/** Whether the body comes to a radius after its start. `heading` has the sign of its first move. */
function comesTo({ kind, r, inner, outer, endless }: OrbitBounds, radius: number, heading: number): boolean {
  if (kind === 'circular' || radius < inner * (1 - 1e-12) || radius > outer * (1 + 1e-12)) return false;
  if (endless) {
    if (kind === 'plunge' ? radius >= outer * (1 - 1e-12) : radius <= inner * (1 + 1e-12)) return false;
    return heading > 0 ? kind === 'bound' || radius > r : radius < r;
  }
  if (kind === 'bound') return true;
  if (kind === 'scatter') return heading < 0 || radius > r;
  return heading > 0 ? Number.isFinite(outer) || radius > r : radius < r;
}

function defaultStop({ kind, r, inner, outer }: OrbitBounds, heading: number): number | undefined {
  if (kind === 'scatter') return heading < 0 ? r : r < farRadius(inner) ? farRadius(inner) : farRadius(r);
  return kind === 'plunge' && heading > 0 && !Number.isFinite(outer) ? farRadius(r) : undefined;
}

/** The length that the config gives, if it gives one. */
function lengthOf(
  { periods, duration, times }: Config,
  { kind, endless }: OrbitBounds,
  period?: number,
): number | undefined {
  if (period === undefined) {
    if (periods === undefined) return duration;
    if (endless && kind === 'bound') throw endless();
    throw new InputError(
      `periods needs a bound or circular orbit, and this is a ${kind}; give duration, or leave it out`,
      'periods',
    );
  }
  const length = periods === undefined ? duration : periods * period;
  if (length !== undefined && Math.abs(length / period) > MOST_PERIODS * (1 + 1e-9)) {
    const key = times ? 'times' : periods === undefined ? 'duration' : 'periods';
    throw new InputError(`${key} asks for over 1e12 periods, when a double no longer holds the phase; shorten it`, key);
  }
  return length;
}

function extentOf(
  config: Config,
  bounds: OrbitBounds,
  clock: Clock,
  warn: Warn,
): Pick<Schedule, 'duration' | 'stopRadius'> {
  const { stop_radius } = config;
  const { kind, r, endless, isExact } = bounds;
  const period = bounds.periodOn(clock);
  const length = lengthOf(config, bounds, period);
  const heading = (length ?? 1) < 0 ? -bounds.heading : bounds.heading;
  const lowest = horizonStop(bounds);
  const mayFall = kind === 'plunge' || !isExact;
  if (
    mayFall &&
    (heading > 0 ? bounds.outer : r) <= lowest &&
    length !== 0 &&
    !(stop_radius !== undefined && stop_radius < r)
  ) {
    throw new InputError(
      `the start, r = ${r}, is not outside the default stop, ${lowest}; give a stop_radius between ${bounds.horizon} and it`,
      'r0',
    );
  }

  const reached = stop_radius !== undefined && comesTo(bounds, stop_radius, heading);
  // Another model's orbit is not quite this one, so it might reach a stop that this one does not.
  const mayReach = reached || (!isExact && (length !== undefined || period !== undefined));
  if (stop_radius !== undefined && !mayReach && (length === undefined || stop_radius > lowest) && kind !== 'plunge') {
    warn(`this orbit never crosses stop_radius = ${stop_radius}, so that does not end the run`);
  }
  const stopRadius = mayReach ? stop_radius : undefined;
  if (length !== undefined) return { duration: length, stopRadius };
  const leaves = kind === 'plunge' ? heading < 0 : kind === 'scatter' && heading > 0;
  if (endless && !leaves && !reached) throw endless();
  if (period !== undefined && !(reached && isExact)) return { duration: DEFAULT_PERIODS * period, stopRadius };
  if (stop_radius !== undefined && !mayReach && kind === 'plunge') {
    throw new InputError(
      `this plunge starts at r = ${r} and never crosses stop_radius = ${stop_radius}; give one on its way, or leave it out`,
      'stop_radius',
    );
  }
  return { duration: Number.POSITIVE_INFINITY, stopRadius: stopRadius ?? defaultStop(bounds, heading) };
}

function samplingOf({ samples = DEFAULT_SAMPLES, step }: Config, duration: number): Schedule['sampling'] {
  if (step === undefined) return { samples };
  if (step === 0 || (step < 0 && duration > 0)) {
    throw new InputError(`step = ${step} must be above 0; to run backwards, make the duration negative`, 'step');
  }
  return { step: Math.abs(step) };
}

/** Times rise, or fall away from the start for a run backwards. */
function checkOrder({ values, from }: Times, origin: number): void {
  const falls = values[0] <= origin && values[values.length - 1] < values[0];
  const wrong = values.findIndex((time, i) => i > 0 && (falls ? time > values[i - 1] : time < values[i - 1]));
  if (wrong < 0) return;
  const fault = `is out of order: ${values[wrong]} comes after ${values[wrong - 1]}; sort the times`;
  if (!from) throw new InputError(`item ${wrong + 1} of times ${fault}`, 'times');
  throw new InputError(`${from.name}, line ${from.lines[wrong]}: this time ${fault}`);
}

/** The first and the last time, counted from the start. The one that is farther from it comes first. */
function farthestOf(times: Times, origin: number): number[] {
  checkOrder(times, origin);
  const ends = [times.values[0] - origin, times.values[times.values.length - 1] - origin];
  return Math.abs(ends[0]) > Math.abs(ends[1]) ? ends : ends.reverse();
}

function scheduleAt(times: Times, config: Config, bounds: OrbitBounds, clock: Clock, warn: Warn): Schedule {
  const origin = originOf(clock, bounds);
  const [far, near] = farthestOf(times, origin);
  if (config.clock === undefined && config.t0 && times.hadUnit.has(true))
    warn('the times are proper times since the start, whatever t0 is; for dates, give clock: coordinate');
  const extents = (near * far < 0 ? [far, near] : [far]).map((duration) =>
    extentOf({ ...config, duration }, bounds, clock, warn),
  );
  const stopRadius = extents.find((extent) => extent.stopRadius !== undefined)?.stopRadius;
  return { clock, duration: far, stopRadius, sampling: { times: times.values }, warn };
}

export function scheduleOf(config: Config, bounds: OrbitBounds, warn: Warn): Schedule {
  const { clock = 'proper', times } = config;
  if (times && 'values' in times) return scheduleAt(times, config, bounds, clock, warn);
  const extent = extentOf(config, bounds, clock, warn);
  return { clock, ...extent, sampling: samplingOf(config, extent.duration), warn };
}

/** The length of an inspiral's run, which is infinite unless the config gives one. `periods` are those of its first orbit. */
export function openLengthOf(config: Config, bounds: OrbitBounds): number {
  const { periods, duration = Number.POSITIVE_INFINITY, times } = config;
  if (times && 'values' in times) return farthestOf(times, bounds.t)[0];
  return periods === undefined ? duration : (lengthOf(config, bounds, bounds.periodOn('coordinate')) ?? duration);
}

/** For a motion that ends by itself, as it does unless the config gives a length. */
export function openScheduleOf(config: Config, bounds: OrbitBounds, warn: Warn): Schedule {
  // Its period changes, so only `periods` is held to the most that a run may have.
  const aperiodic = { ...bounds, periodOn: () => undefined };
  const { periods, duration, times } = config;
  if (periods !== undefined) return scheduleOf(config, bounds, warn);
  return scheduleOf(times ? config : { ...config, duration: duration ?? Number.POSITIVE_INFINITY }, aperiodic, warn);
}

/** An error that only a long run gathers is told once the run has been that long. Any other is told at once. */
export function closingWarningOf(
  { warningAfter }: Accuracy,
  bounds: OrbitBounds,
  { clock, duration, warn }: Schedule,
): string | undefined {
  const period = bounds.periodOn(clock);
  const periods = period && Number.isFinite(duration) ? Math.abs(duration / period) : 1;
  const warning = warningAfter(periods);
  if (warning && warningAfter(Math.min(periods, DEFAULT_PERIODS))) warn(warning);
  return warning;
}
