// The distance from one solved source to any other, by whichever way is right for the two.
import { ChannelRows } from '../../detector/channel-rows.js';
import { type Channels, comparedByTransform } from '../../detector/measurement/fourier.js';
import { Overlaps, weightOfShift } from '../../detector/measurement/overlap.js';
import { Templates } from '../../detector/measurement/templates.js';
import { meanInverseOf } from '../../detector/noise.js';
import { channelNoiseOverStrain } from '../../detector/recorded.js';
import { noiseIntegralsOf } from '../../detector/snr.js';
import { brief, InputError, type Warn } from '../../errors.js';
import { once } from '../../memo.js';
import { TWO_PI } from '../../numerics/angles.js';
import { StrainRows } from '../../radiation/waveform/rows.js';
import { sidebandGrowthOf } from '../../radiation/waveform/sidebands.js';
import { hertzPerOmega } from '../../units.js';
import { type Detection, detectionOf, scalesOf, snrOfIntegral } from '../detector/detection.js';
import { recordingOf } from '../inspiral/channels.js';
import { elementBeyondReach } from '../inspiral/reach.js';
import type { Source } from '../inspiral/source.js';
import type { Neighbourhood } from './neighbourhood.js';

/** A harmonic of l = 4 is then interpolated in θ to 5e-4. */
const ANGLE_STEPS = 32;
/** Up to this relative difference of the frequencies, a neighbour may be weighed by the signal's own noise. */
const LARGEST_DETUNING = 1e-3;
/** The tolerances of the rows' modes, which are tried in turn until a mismatch errs by less than this share of itself. */
const [TOLERANCES, ALLOWED_ERROR] = [[1e-4, 1e-6, 1e-8, 1e-10], 0.02];
/** Two sources lack different modes, and weak ones add up in step. That moved a mismatch by up to 40 times the tolerance. */
const ERROR_PER_TOLERANCE = 50;
/** Each finer tolerance cut the error by 20 or more. */
const GAIN_PER_ROUND = 10;
/** Some ten minutes of one core. */
const MOST_ROWS = 3e8;
/** The most that the rows are tapered over. A short run gets less, or its ends would not count. */
const TAPER_ORBITS = 10;
const CLOSE_MATCH = 0.01;
/** A tilt by δι turns the quadrupole's amplitudes by some 2 δι, which is a mismatch of about 2 δι². */
const MISMATCH_PER_TILT = 2;

/** ⟨a − b|a − b⟩, and ⟨b|b⟩. */
export interface Distance extends Readonly<Record<'distance' | 'square', number>> {}

/**
 * `quick` never takes the rows of a neighbour. `fitted` does where it has strayed far, and `exact` also where its own
 * amplitudes count, which a fit has not seen. `unwrapped` is that of `Overlaps`.
 */
export type Care = 'exact' | 'fitted' | 'quick' | 'unwrapped';

export class Comparing {
  private readonly overlaps: () => Overlaps;

  constructor(readonly first: Neighbourhood) {
    this.overlaps = once(() => new Overlaps(new Templates(first.observation, first.noise, ANGLE_STEPS)));
  }

  /** Whether the first source's terms, on its own nodes, serve for the other too. */
  sharesTermsWith(other: Source): boolean {
    const { source } = this.first;
    const solved = (source.reference ?? source).forwards.inspiral;
    const choiceOf = ({ config, forwards }: Source): string =>
      JSON.stringify([config.mode_selection, config.highest_l, config.mode_tolerance, forwards.inspiral.stopGap]);
    return choiceOf(source) === choiceOf(other) && !elementBeyondReach(solved, other.forwards.inspiral);
  }

  /** The mismatch that the tilt of a neighbour's plane would add by its amplitudes. It counts where a is nearly 0. */
  private missedByTilt(other: Source): number {
    const [mine, theirs] = [this.first.source, other].map(({ forwards }) => forwards.inspiral);
    // At a = 0 a tilt only moves the observer, which the terms follow.
    if (mine.body.a === 0) return 0;
    const [from, to] = [mine, theirs].map(({ start }) => Math.atan2(Math.sqrt(start.z2), start.x));
    // Near the equator the sidebands are scaled, which misses only the next order in sin ι.
    const share = sidebandGrowthOf(mine, theirs).polar === 1 ? 1 : Math.sin(from);
    return share * MISMATCH_PER_TILT * (to - from) ** 2;
  }

  to(other: Source, care: Care, warn: Warn): Distance {
    const { first } = this;
    const { duration } = other.span;
    if (duration === 0) return { distance: first.snr ** 2, square: 0 };
    if (!this.sharesTermsWith(other)) return this.byRows([first.source, other], warn);
    const overlaps = this.overlaps();
    const { distance, square, detuning } = overlaps.with(first.neighbourOf(other), duration, care === 'unwrapped');
    const missedShare = this.missedByTilt(other) / (distance / (2 * overlaps.square));
    if (care === 'exact' && missedShare > ALLOWED_ERROR)
      return this.byRows([first.withOwnModes(first.source), first.withOwnModes(other)], warn);
    if (missedShare > 1)
      warn(
        "the phases hardly tell the two planes apart, and a template has the signal's own amplitudes, so it seems a better match than it is; hold the plane fixed",
      );
    // So the signal's own size is the one that `snr` gives.
    const scale = first.snr ** 2 / overlaps.square || 0;
    if (detuning < LARGEST_DETUNING || care === 'unwrapped')
      return { distance: scale * distance, square: scale * square };
    if (care !== 'quick') return this.byRows([first.source, other], warn);
    const own = snrOfIntegral(detectionOf(other, first.noise).integrals.total, scalesOf(other.config)) ** 2;
    const product = ((scale * (overlaps.square + square - distance)) / 2) * Math.sqrt(own / (scale * square) || 0);
    return { distance: first.snr ** 2 + own - 2 * product, square: own };
  }

  /** `length` is in seconds. */
  private comparedByRows(
    sources: readonly Source[],
    length: number,
    tolerance: number,
  ): ReturnType<typeof comparedByTransform> {
    const { noise, span } = this.first;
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
  private settledByRows(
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
    let [found, error] = [this.comparedByRows(sources, length, first), errorAt(first)];
    const isSettled = (): boolean => error < ALLOWED_ERROR * (found.mismatch + late);
    for (const tolerance of finer) {
      if (isSettled()) break;
      const before = found.mismatch;
      found = this.comparedByRows(sources, length, tolerance);
      error = Math.max(tolerance, Math.min(errorAt(tolerance), Math.abs(found.mismatch - before) / GAIN_PER_ROUND));
    }
    if (!isSettled() && found.mismatch > 0)
      warn(
        `the sources are no neighbours, so their mismatch is only good to about ${brief(error, 1)}; a lower mode_tolerance would do better`,
      );
    return found;
  }

  /** The rows give the mismatch while both signals last. Their sizes, then and afterwards, come from their terms. */
  private byRows([source, other]: readonly Source[], warn: Warn): Distance {
    const { noise, detection, observation } = this.first;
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
    const { mismatch, ratio } = this.settledByRows([source, other], length, { noiseGain, late }, warn);
    // The sizes of two close signals differ by less than the error of either, and only the rows show by how much.
    const common = mismatch < CLOSE_MATCH ? ratio * a.common : b.common;
    return {
      distance: (a.common - common) ** 2 + 2 * mismatch * a.common * common + weight * (lateA + lateB),
      square: common ** 2 + lateB,
    };
  }
}
