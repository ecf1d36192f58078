// The distance from one solved source to any other, by whichever way is right for the two.
import { Overlaps } from '../../detector/measurement/overlap.js';
import { Templates } from '../../detector/measurement/templates.js';
import type { Warn } from '../../errors.js';
import { once } from '../../memo.js';
import { sidebandGrowthOf } from '../../radiation/waveform/sidebands.js';
import { detectionOf, scalesOf, snrOfIntegral } from '../detector/detection.js';
import { elementBeyondReach } from '../inspiral/reach.js';
import type { Source } from '../inspiral/source.js';
import { ALLOWED_ERROR, type Distance, distanceByRows } from './by-rows.js';
import type { Neighbourhood } from './neighbourhood.js';

/** A harmonic of l = 4 is then interpolated in θ to 5e-4. */
const ANGLE_STEPS = 32;
/** Up to this relative difference of the frequencies, a neighbour may be weighed by the signal's own noise. */
const LARGEST_DETUNING = 1e-3;
/** A tilt by δι turns the quadrupole's amplitudes by some 2 δι, which is a mismatch of about 2 δι². */
const MISMATCH_PER_TILT = 2;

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
    if (!this.sharesTermsWith(other)) return distanceByRows(first, [first.source, other], warn);
    const overlaps = this.overlaps();
    const { distance, square, detuning } = overlaps.with(first.neighbourOf(other), duration, care === 'unwrapped');
    const missedShare = this.missedByTilt(other) / (distance / (2 * overlaps.square));
    if (care === 'exact' && missedShare > ALLOWED_ERROR)
      return distanceByRows(first, [first.withOwnModes(first.source), first.withOwnModes(other)], warn);
    if (missedShare > 1)
      warn(
        "the phases hardly tell the two planes apart, and a template has the signal's own amplitudes, so it seems a better match than it is; hold the plane fixed",
      );
    // So the signal's own size is its `snr`.
    const scale = first.snr ** 2 / overlaps.square || 0;
    if (detuning < LARGEST_DETUNING || care === 'unwrapped')
      return { distance: scale * distance, square: scale * square };
    if (care !== 'quick') return distanceByRows(first, [first.source, other], warn);
    const own = snrOfIntegral(detectionOf(other, first.noise).integrals.total, scalesOf(other.config)) ** 2;
    const product = ((scale * (overlaps.square + square - distance)) / 2) * Math.sqrt(own / (scale * square) || 0);
    return { distance: first.snr ** 2 + own - 2 * product, square: own };
  }
}
