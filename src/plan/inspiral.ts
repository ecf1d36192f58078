// The inspiral that a config asks for: as a run, or as a waveform.

import type { Config } from '../config/config.js';
import { InputError, type Warn } from '../errors.js';
import { InspiralMotion, shiftColumnsOf } from '../radiation/motion/inspiral-motion.js';
import { InspiralPath } from '../radiation/motion/inspiral-path.js';
import { Trajectory } from '../run/blocks.js';
import type { Run, Schedule } from '../run/run.js';
import { secondsPerM } from '../units.js';
import { observerOf } from './observer.js';
import { radiationFor, warnerFor } from './plan.js';
import { checkStart, stopGapOf } from './plunge-time.js';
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
export function motionOf(config: Config, warn: Warn, spacingOf: () => number | undefined): InspiralMotion {
  const radiation = radiationFor(config);
  refuseIdleKeys(config);
  const [{ setting, axes }, stopGap] = [radiation.inspiralOf(config, warn), stopGapOf(config)];
  return new InspiralMotion(
    setting,
    stopGap,
    () => observerOf(config, { axes, shape: setting.inspiral.start }, warn, spacingOf()),
    (isForwards) => checkStart(setting.inspiral, stopGap, isForwards),
  );
}

/** 1, 2 or 5 times a power of ten, in seconds where the mass is known. */
function roundStepBelow(longest: number, centralMass: number | undefined): number {
  const unit = centralMass === undefined ? 1 : secondsPerM(centralMass);
  const power = 10 ** Math.floor(Math.log10(longest * unit));
  return (([5, 2].find((lead) => lead * power < longest * unit) ?? 1) * power) / unit;
}

/** It lasts as long as was asked, or else to the last whole step. */
function padded(schedule: Schedule, motion: InspiralMotion): Run {
  const { duration, sampling, warn } = schedule;
  const track = motion.trackOf(duration);
  const whole = Number.isFinite(duration) ? duration : track.end.segment.at('t', 1);
  const steps = 'step' in sampling && whole !== duration ? Math.floor(whole / sampling.step) * sampling.step : whole;
  const { bounds, scenery, outline } = motion;
  return {
    ...schedule,
    duration: steps,
    motion: {
      bounds,
      scenery,
      outline,
      pathOf: (part) => new InspiralPath(motion.setting.placement, motion.trackOf(part.duration), warn, true),
      columnSetOf: (part) => motion.columnSetOf(part),
    },
  };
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
    const track = motion.trackOf(schedule.duration);
    const { segment, x } = track.placeAt(schedule.duration) ?? track.end;
    return segment.at('t', x) / (samples - 1);
  });
  const schedule = openScheduleOf({ ...config, clock: 'coordinate' }, motion.bounds, warn);
  const needsStep = isWaveform && (step ?? samples ?? times) === undefined;
  const sampling = needsStep
    ? { step: roundStepBelow(Math.PI / motion.highestFrequency(schedule.duration), central_mass) }
    : schedule.sampling;
  const run: Run = config.pad ? padded({ ...schedule, sampling }, motion) : { ...schedule, sampling, motion };
  const byDefault = isWaveform ? [central_mass === undefined ? 't' : 't_seconds', 'strain'] : ['t', 'elements'];
  return new Trajectory(
    run,
    [...(config.columns ?? byDefault), ...(shifts ? shiftColumnsOf(config.a ?? 0) : [])],
    central_mass,
  );
}
