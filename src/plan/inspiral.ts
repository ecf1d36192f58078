// The inspiral that a config asks for: as a run, as a waveform, or in summary.
import type { Config } from '../config/config.js';
import { InputError, type Warn } from '../errors.js';
import { TWO_PI } from '../numerics/angles.js';
import { checkedSlopes, InspiralMotion, SHIFT_COLUMNS } from '../radiation/inspiral/motion.js';
import { Trajectory } from '../run/blocks.js';
import { followed, type Run } from '../run/run.js';
import { JULIAN_YEAR_SECONDS, secondsPerM } from '../units.js';
import { observerOf } from './observer.js';
import { radiationFor, warnerFor } from './plan.js';
import { openScheduleOf } from './schedule.js';

function refuseIdleKeys({ model = 'canonical', clock = 'coordinate', solver, stop_radius }: Config): void {
  if (model !== 'canonical')
    throw new InputError(`an inspiral follows the canonical model, not ${model}; leave model out`, 'model');
  if (clock !== 'coordinate')
    throw new InputError(`an inspiral runs on the coordinate clock, not the ${clock} one; leave clock out`, 'clock');
  if (solver === 'ode') throw new InputError('an inspiral has its own solver; leave solver out', 'solver');
  if (stop_radius !== undefined)
    throw new InputError('an inspiral ends at stop_gap, not at stop_radius; leave that out', 'stop_radius');
}

/** `spacingOf` is asked, if the strain is, how far apart the rows are. */
function motionOf(config: Config, warn: Warn, spacingOf: () => number | undefined): InspiralMotion {
  const radiation = radiationFor(config);
  refuseIdleKeys(config);
  const { setting, stopGap, axes } = radiation.inspiralOf(config, warn);
  return new InspiralMotion(setting, stopGap, () => observerOf(config, axes, warn, spacingOf()));
}

/** 1, 2 or 5 times a power of ten, in seconds where the mass is known. */
function roundStepBelow(longest: number, centralMass: number | undefined): number {
  const unit = centralMass === undefined ? 1 : secondsPerM(centralMass);
  const power = 10 ** Math.floor(Math.log10(longest * unit));
  return (([5, 2].find((lead) => lead * power < longest * unit) ?? 1) * power) / unit;
}

export interface InspiralRequest {
  readonly shifts?: boolean;
  /** Whether the rows are a waveform, which by default they resolve. */
  readonly isWaveform?: boolean;
}

export function inspiralOf(config: Config, { shifts, isWaveform }: InspiralRequest, onWarning: Warn): Trajectory {
  const warn = warnerFor(config, onWarning);
  const { step, samples, times, central_mass } = config;
  const motion: InspiralMotion = motionOf(config, warn, () => {
    if (!isWaveform || samples === undefined || samples < 2) return step;
    const { segment, x } = motion.forwards.placeAt(Math.abs(schedule.duration)) ?? motion.forwards.end;
    return (schedule.duration < 0 ? schedule.duration : segment.at('t', x)) / (samples - 1);
  });
  const schedule = openScheduleOf({ ...config, clock: 'coordinate' }, motion.course, warn);
  const needsStep = isWaveform && (step ?? samples ?? times) === undefined;
  const sampling = needsStep
    ? { step: roundStepBelow(Math.PI / motion.highestFrequency(schedule.duration), central_mass) }
    : schedule.sampling;
  const run: Run = { ...schedule, sampling, motion };
  const byDefault = isWaveform ? [central_mass === undefined ? 't' : 't_seconds', 'strain'] : ['t', 'elements'];
  return new Trajectory(run, [...(config.columns ?? byDefault), ...(shifts ? SHIFT_COLUMNS : [])], central_mass);
}

export interface InspiralSummary {
  time_to_plunge: number;
  /** Only where the config gives a length. The four keys after it are then of that part. */
  duration?: number;
  p_end: number;
  e_end: number;
  orbits: number;
  spin_dephasing: number;
  time_to_plunge_seconds?: number;
  time_to_plunge_years?: number;
}

export function summaryOf(config: Config, onWarning: Warn): InspiralSummary {
  const warn = warnerFor(config, onWarning);
  const motion = motionOf(config, warn, () => undefined);
  const schedule = openScheduleOf({ ...config, clock: 'coordinate', step: undefined }, motion.course, warn);
  const { moment, reading } = followed(motion.pathOf(schedule), schedule);
  const { place } = moment;
  const evolution = motion.evolutionOf(schedule.duration);
  const { s } = evolution.model;
  const time = Math.max(0, motion.forwards.end.segment.at('t', 1));
  const seconds = config.central_mass && time * secondsPerM(config.central_mass);
  return {
    time_to_plunge: time,
    ...(Number.isFinite(schedule.duration) ? { duration: reading } : {}),
    p_end: moment.at('p'),
    e_end: place.segment.eAt(place.x),
    orbits: Math.max(0, Math.sign(schedule.duration) * moment.at('PhiEll')) / TWO_PI,
    spin_dephasing: s === 0 ? 0 : s * checkedSlopes(evolution, warn)(place)[1],
    ...(seconds === undefined
      ? {}
      : { time_to_plunge_seconds: seconds, time_to_plunge_years: seconds / JULIAN_YEAR_SECONDS }),
  };
}
