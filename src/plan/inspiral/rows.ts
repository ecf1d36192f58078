// The rows of a config's inspiral: its elements, or its waveform.
import type { Recording } from '../../detector/channel-rows.js';
import { remembering } from '../../memo.js';
import { inspiralMotion, type Stages, shiftColumnsOf } from '../../radiation/motion/inspiral-motion.js';
import type { Taper } from '../../radiation/motion/taper.js';
import type { Signal } from '../../radiation/waveform/signal.js';
import { Trajectory } from '../../run/blocks.js';
import type { Schedule } from '../../run/run.js';
import { secondsPerM } from '../../units.js';
import type { Context } from '../context.js';
import { openScheduleOf } from '../schedule.js';
import { channelColumnsOf, recordingOf } from './channels.js';
import { sourceOf } from './near.js';
import type { PlacedConfig } from './plunge-time.js';
import type { Source } from './source.js';

export interface InspiralRequest {
  readonly shifts?: boolean;
  /** Whether the rows are a waveform, which by default they resolve. */
  readonly isWaveform?: boolean;
  /** The share of its power that the default step may alias. */
  readonly mayAlias?: number;
}

/** 1, 2 or 5 times a power of ten, in seconds where the mass is known. */
function roundStepBelow(longest: number, centralMass: number | undefined): number {
  const unit = centralMass === undefined ? 1 : secondsPerM(centralMass);
  const power = 10 ** Math.floor(Math.log10(longest * unit));
  return (([5, 2].find((lead) => lead * power < longest * unit) ?? 1) * power) / unit;
}

/** The ω below which lies all but a share of the power, up to a time. */
function bandOf(signal: Signal, until: number, share: number): number {
  let omega = signal.highestFrequencyUntil(until);
  while (share > 0 && signal.shareAbove(omega / 2, until) < share) omega /= 2;
  return omega;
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

/** Over the rows, or up to where the signal ends before them. LISA gets that end a little sooner or later than the barycentre. */
function taperOf(source: Source, { duration, sampling }: Schedule, isRecorded: boolean): Taper | undefined {
  const { config, lisa, setting } = source;
  if (!config.taper) return undefined;
  const t0 = setting.motion.bounds.t;
  const ends = 'times' in sampling ? [0, -1].map((i) => (sampling.times.at(i) ?? t0) - t0) : [duration];
  const cut = ends.map((t) => {
    const track = source.trackFor(t);
    const margin = isRecorded && lisa && t > 0 && Number.isFinite(t) ? Math.max(0, -lisa.delayAt(t)) : 0;
    if (track.pointAt(t + margin)) return t;
    const end = isRecorded && lisa && t > 0 ? lisa.arrivalOf(track.duration) : track.duration;
    return Math.sign(t) * Math.min(...[t, end, ...(config.pad ? [] : [track.duration])].map(Math.abs));
  });
  return { first: t0 + Math.min(0, ...cut), last: t0 + Math.max(0, ...cut), length: config.taper };
}

export function inspiralOf(
  config: PlacedConfig,
  { shifts, isWaveform, mayAlias = 0 }: InspiralRequest,
  context: Context,
): Trajectory {
  const { step, samples, times, central_mass, response, pad = false } = config;
  const source = sourceOf(config, context);
  const asked = openScheduleOf({ ...config, clock: 'coordinate' }, source.setting.motion.bounds, source.warn);
  const waves = response ? 'tdi' : 'strain';
  const byDefault = isWaveform ? [central_mass === undefined ? 't' : 't_seconds', waves] : ['t', 'elements'];
  const columns = [...(config.columns ?? byDefault), ...(shifts ? shiftColumnsOf(config.a ?? 0) : [])];

  const strainFor = remembering(2, (duration) => source.signalOf(source.trackFor(duration)));
  const recordingFor = remembering(2, (duration) => recordingOf(source, duration));
  const way = Math.sign(asked.duration);
  const shown = (): Signal => (columns.some((name) => /^tdi/i.test(name)) ? recordingFor(way).signal : strainFor(way));
  const sampling =
    isWaveform && (step ?? samples ?? times) === undefined
      ? { step: roundStepBelow(Math.PI / bandOf(shown(), asked.duration, mayAlias), central_mass) }
      : asked.sampling;
  const duration = pad ? paddedDuration(source, { ...asked, sampling }) : asked.duration;
  const schedule = { ...asked, sampling, duration };
  const checked = (signal: Signal, until: number): Signal => {
    source.observer(spacingOf(source, until, isWaveform)).checkSampling({
      highest: () => signal.highestFrequencyUntil(until),
      shareAbove: (omega) => signal.shareAbove(omega, until),
    });
    return signal;
  };
  const stages: Stages = {
    trackFor: (until) => source.trackFor(until),
    signalFor: (until) => checked(strainFor(Math.sign(until)), until),
    taper: () => taperOf(source, schedule, false),
    channelsFor(until) {
      const recording = (): Recording => {
        const own = recordingFor(Math.sign(until));
        return { ...own, signal: checked(own.signal, until) };
      };
      return channelColumnsOf(source, recording, () => taperOf(source, schedule, true));
    },
  };
  return new Trajectory({ ...schedule, motion: inspiralMotion(source.setting, stages, pad) }, columns, central_mass);
}
