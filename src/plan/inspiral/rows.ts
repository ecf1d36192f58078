// The rows of a config's inspiral: its elements, or its waveform.
import { inspiralMotion, type Stages, shiftColumnsOf } from '../../radiation/motion/inspiral-motion.js';
import type { Signal } from '../../radiation/waveform/signal.js';
import { Trajectory } from '../../run/blocks.js';
import type { Schedule } from '../../run/run.js';
import { secondsPerM } from '../../units.js';
import type { Context } from '../context.js';
import { openScheduleOf } from '../schedule.js';
import type { PlacedConfig } from './plunge-time.js';
import { Source } from './source.js';

export interface InspiralRequest {
  readonly shifts?: boolean;
  /** Whether the rows are a waveform, which by default they resolve. */
  readonly isWaveform?: boolean;
}

/** 1, 2 or 5 times a power of ten, in seconds where the mass is known. */
function roundStepBelow(longest: number, centralMass: number | undefined): number {
  const unit = centralMass === undefined ? 1 : secondsPerM(centralMass);
  const power = 10 ** Math.floor(Math.log10(longest * unit));
  return (([5, 2].find((lead) => lead * power < longest * unit) ?? 1) * power) / unit;
}

/** A padded run lasts as long as was asked, or else to the last whole step. */
function paddedDuration(source: Source, { duration, sampling }: Schedule): number {
  if (Number.isFinite(duration)) return duration;
  const whole = source.trackFor(duration).duration;
  return 'step' in sampling ? Math.floor(whole / sampling.step) * sampling.step : whole;
}

/** The spacing that the user chose, where the rows are meant to resolve the waves. */
function spacingOf(source: Source, duration: number, isWaveform = false): number | undefined {
  const { step, samples = 0 } = source.config;
  if (!isWaveform || samples < 2) return step;
  const { segment, x } = source.trackFor(duration).pointUntil(duration);
  return segment.at('t', x) / (samples - 1);
}

export function inspiralOf(
  config: PlacedConfig,
  { shifts, isWaveform }: InspiralRequest,
  context: Context,
): Trajectory {
  const { step, samples, times, central_mass, pad = false } = config;
  const source = new Source(config, context);
  const asked = openScheduleOf({ ...config, clock: 'coordinate' }, source.setting.motion.bounds, source.warn);
  const needsStep = isWaveform && (step ?? samples ?? times) === undefined;
  const resolved = needsStep ? source.signalOf(source.trackFor(asked.duration)) : undefined;
  const sampling = resolved
    ? { step: roundStepBelow(Math.PI / resolved.highestFrequencyUntil(asked.duration), central_mass) }
    : asked.sampling;
  const signalFor = (duration: number): Signal => {
    const signal = resolved ?? source.signalOf(source.trackFor(duration));
    source.observer(spacingOf(source, duration, isWaveform)).checkSampling({
      highest: () => signal.highestFrequencyUntil(duration),
      shareAbove: (omega) => signal.shareAbove(omega, duration),
    });
    return signal;
  };
  const stages: Stages = { trackFor: (duration) => source.trackFor(duration), signalFor };
  const duration = pad ? paddedDuration(source, { ...asked, sampling }) : asked.duration;
  const byDefault = isWaveform ? [central_mass === undefined ? 't' : 't_seconds', 'strain'] : ['t', 'elements'];
  return new Trajectory(
    { ...asked, sampling, duration, motion: inspiralMotion(source.setting, stages, pad) },
    [...(config.columns ?? byDefault), ...(shifts ? shiftColumnsOf(config.a ?? 0) : [])],
    central_mass,
  );
}
