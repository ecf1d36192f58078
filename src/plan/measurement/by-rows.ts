// The distance between two sources from their rows, for those that the terms of one cannot serve.
import { ChannelRows } from '../../detector/channel-rows.js';
import { type Channels, comparedByTransform } from '../../detector/measurement/fourier.js';
import { weightOfShift } from '../../detector/measurement/overlap.js';
import { meanInverseOf } from '../../detector/noise.js';
import { channelNoiseOverStrain } from '../../detector/recorded.js';
import { noiseIntegralsOf } from '../../detector/snr.js';
import { brief, InputError, type Warn } from '../../errors.js';
import { TWO_PI } from '../../numerics/angles.js';
import { StrainRows } from '../../radiation/waveform/rows.js';
import { hertzPerOmega } from '../../units.js';
import { type Detection, detectionOf, scalesOf, snrOfIntegral } from '../detector/detection.js';
import { recordingOf } from '../inspiral/channels.js';
import type { Source } from '../inspiral/source.js';
import type { Neighbourhood } from './neighbourhood.js';

/** The share of itself by which a mismatch may err. */
export const ALLOWED_ERROR = 0.02;
/** Of the rows' modes. They are tried in turn. */
const TOLERANCES = [1e-4, 1e-6, 1e-8, 1e-10];
/** Two sources lack different modes, and weak ones add up in step. That moved a mismatch by up to 40 times the tolerance. */
const ERROR_PER_TOLERANCE = 50;
/** Each finer tolerance cut the error by 20 or more. */
const GAIN_PER_ROUND = 10;
/** Some ten minutes of one core. */
const MOST_ROWS = 3e8;
/** The most that the rows are tapered over. A short run gets less, or its ends would not count. */
const TAPER_ORBITS = 10;
const CLOSE_MATCH = 0.01;

/** ⟨a − b|a − b⟩, and ⟨b|b⟩. */
export interface Distance extends Readonly<Record<'distance' | 'square', number>> {}

/** `length` is in seconds. */
function comparedByRows(
  own: Neighbourhood,
  sources: readonly Source[],
  length: number,
  tolerance: number,
): ReturnType<typeof comparedByTransform> {
  const { noise, span } = own;
  const way = Math.sign(span.asked);
  const parts = sources.map((source) => {
    const options = { tolerance: source.config.mode_tolerance ?? tolerance };
    const [{ seconds }, recording] = [scalesOf(source.config), source.lisa && recordingOf(source, way, 0, options)];
    const signal = recording?.signal ?? source.signalOf(source.trackFor(way), options);
    const rows = recording ? new ChannelRows(recording, () => undefined, false) : new StrainRows(signal);
    const channels: Channels = (t) => rows.at((way * t) / seconds);
    const period = (TWO_PI * seconds) / signal.track.segmentAt(0).at('OmegaEll', 0);
    return { channels, period, step: (Math.PI * seconds) / signal.highestFrequencyUntil((way * length) / seconds) };
  });
  const step = Math.min(length / 64, ...parts.map((part) => 0.95 * part.step));
  if (length / step > MOST_ROWS)
    throw new InputError(
      `sources so unlike are compared by their rows, and these would have ${brief(length / step, 1)}; give a shorter duration`,
      'duration',
    );
  const period = Math.max(...parts.map((part) => part.period));
  const gainAt = (f: number): number => (sources[0].lisa ? channelNoiseOverStrain(0, f) : 1);
  return comparedByTransform(
    parts.map(({ channels }) => channels),
    {
      length,
      step,
      taper: Math.min(length / 20, TAPER_ORBITS * period, Math.max(period, length / 300)),
      inverseNoise: (from, to) => meanInverseOf(noise, from, to) / gainAt((from + to) / 2),
    },
  );
}

/** With as many modes as its size needs. `noiseGain` is that of a `Detection`, and `late` what the longer run's last part adds. */
function settledByRows(
  own: Neighbourhood,
  sources: readonly Source[],
  length: number,
  { noiseGain, late }: Record<'noiseGain' | 'late', number>,
  warn: Warn,
): ReturnType<typeof comparedByTransform> {
  const chosen = sources[0].config.mode_tolerance;
  const errorAt = (tolerance: number): number => Math.max(ERROR_PER_TOLERANCE, noiseGain) * tolerance;
  const [first, ...finer] =
    chosen === undefined
      ? TOLERANCES.filter((each) => errorAt(each) < ALLOWED_ERROR || each === TOLERANCES.at(-1))
      : [chosen];
  let [found, error] = [comparedByRows(own, sources, length, first), errorAt(first)];
  const isSettled = (): boolean => error < ALLOWED_ERROR * (found.mismatch + late);
  for (const tolerance of finer) {
    if (isSettled()) break;
    const before = found.mismatch;
    found = comparedByRows(own, sources, length, tolerance);
    error = Math.max(tolerance, Math.min(errorAt(tolerance), Math.abs(found.mismatch - before) / GAIN_PER_ROUND));
  }
  if (!isSettled() && found.mismatch > 0)
    warn(
      `the sources are no neighbours, so their mismatch is only good to about ${brief(error, 1)}; a lower mode_tolerance would do better`,
    );
  return found;
}

/** The rows give the mismatch while both signals last. Their sizes, then and afterwards, come from their terms. */
export function distanceByRows(own: Neighbourhood, [source, other]: readonly Source[], warn: Warn): Distance {
  const { noise, detection, observation } = own;
  const pair: [Source, Detection][] = [
    [source, detection],
    [other, detectionOf(other, noise)],
  ];
  const lengths = pair.map(([{ config }, { span }]) => Math.abs(span.duration) * scalesOf(config).seconds);
  const length = Math.min(...lengths);
  const [a, b] = pair.map(([{ config, lisa }, { span, signal, integrals }], i) => {
    const hertz = hertzPerOmega(config.central_mass ?? 1);
    const early =
      length < lengths[i]
        ? noiseIntegralsOf(signal, (span.duration * length) / lengths[i], noise, hertz, lisa)
        : integrals;
    const [whole, common] = [integrals, early].map(({ total }) => snrOfIntegral(total, scalesOf(config)));
    return { whole, common: Math.min(whole, common) };
  });
  const noiseGain = Math.max(...pair.map(([, each]) => each.noiseGain));
  const weight = weightOfShift(observation, (lengths[1] - lengths[0]) / observation.seconds);
  const [lateA, lateB] = [a, b].map((each) => each.whole ** 2 - each.common ** 2);
  const late = (weight * (lateA + lateB)) / (a.whole ** 2 + b.whole ** 2) || 0;
  const { mismatch, ratio } = settledByRows(own, [source, other], length, { noiseGain, late }, warn);
  // The sizes of two close signals differ by less than the error of either, and only the rows show by how much.
  const common = mismatch < CLOSE_MATCH ? ratio * a.common : b.common;
  return {
    distance: (a.common - common) ** 2 + 2 * mismatch * a.common * common + weight * (lateA + lateB),
    square: common ** 2 + lateB,
  };
}
