// The third stage: the modes are the amplitudes along a track's path, with no observer in them.
//
// A small spin hardly moves an amplitude, so they are solved along the path of a body without it. They then serve any
// such spin, any mass ratio and any observer. Each segment is solved when it is first asked for.
import { lobattoPlace } from '../../numerics/chebyshev.js';
import { type Runner, resultOf } from '../../threads/tasks.js';
import { Track, type TrackPoint, undisturbed, withSpin } from '../inspiral/track.js';
import { type AmplitudeSolver, MOST_INTERVALS } from './amplitudes.js';
import {
  CHANNEL_SLACK,
  joined,
  type ModeOptions,
  type ModeRange,
  precisionOf,
  type Selection,
  unpacked,
} from './mode-selection.js';
import type { Triple } from './terms.js';

/** What a spacetime supplies for the modes. */
export interface ModeSource {
  readonly a: number;
  readonly amplitudes: AmplitudeSolver;
  readonly runner: Runner;
}

export interface PathOptions extends ModeOptions {
  /** Wide segments are quicker. They are good enough for a mean square, but not for single rows. */
  readonly segments?: 'narrow' | 'wide';
}

/** The samples of one l over a segment, as `AmplitudeSolver.samples` gives them. */
export interface SampledMultipole {
  readonly ranges: readonly ModeRange[];
  readonly numbers: Float64Array;
}

/** So many modes keep a core busy for longer than a thread takes to warm up. */
const WORTH_THREADS = 1500;
/** Of the tolerance: the squared errors of all series together, and that of each against its own mode. */
const [INTERPOLATION_SHARE, OWN_SHARE] = [0.3, 0.01];

export const OmegaAt = ({ segment, x }: Omit<TrackPoint, 'index'>): Triple => [
  segment.at('OmegaNode', x),
  segment.at('OmegaEll', x),
  segment.at('OmegaR', x),
];

/** A spin changes an amplitude by about s over the distance from the separatrix. It also moves the start, which must stay well before the stop. */
function isSpinNegligible({ inspiral: { body, start, stopGap = 0 } }: Track, tolerance: number): boolean {
  const room = Math.min(1, start.gap, 30 * (start.gap - stopGap));
  return Math.abs(body.s) < Math.min(1e-3, 0.3 * Math.sqrt(tolerance)) * room;
}

/** Where a point of one track lies on another. Their starts match, and so do their stops. */
export function matchingPoint({ index, segment, x }: TrackPoint, from: Track, to: Track): TrackPoint {
  const [mine, theirs, stop] = [from.inspiral.start.gap, to.inspiral.start.gap, from.inspiral.stopGap];
  const stretch = stop && mine !== theirs ? (theirs - stop) / (mine - stop) : 1;
  // A short run on a wide orbit hardly changes the gap, so the change is kept apart from it.
  const change = index === 0 ? stretch * mine * Math.expm1(segment.width * x) : Number.NaN;
  const first = to.segmentAt(0);
  const place = Math.log1p(change / theirs) / first.width;
  if (place < 1e-3 && !(to.endsIn(0) && place > to.end.x)) return { index: 0, segment: first, x: Math.max(0, place) };
  const { gap } = segment.orbitAt(x);
  return to.pointOfGap(gap + (theirs - mine) * (stop && mine !== theirs ? (gap - stop) / (mine - stop) : 1));
}

export class Modes {
  /** The track along which the amplitudes are solved. Its times and phases are of no account. */
  readonly path: Track;
  private readonly selections: Selection[] = [];

  constructor(
    readonly track: Track,
    readonly source: ModeSource,
    readonly options: PathOptions,
  ) {
    const [inspiral, { fluxModel }] = [undisturbed(track.inspiral), track];
    const isSpinless = inspiral.body.s !== 0 && isSpinNegligible(track, options.tolerance);
    this.path = new Track(fluxModel, isSpinless ? withSpin(inspiral, 0) : inspiral, {
      hasNarrowSegments: options.segments !== 'wide',
    });
  }

  private get spins(): Record<'a' | 's', number> {
    return { a: this.source.a, s: this.path.inspiral.body.s };
  }

  /** The modes that are needed at the start of a segment (`end` = 0), or at its end (1). */
  selectionAt(index: number, end: number): Selection {
    const { source, options, selections } = this;
    const { tolerance, crossTerms, knee, only } = options;
    if (only) return { ranges: joined(only), power: 0, channelPower: 0 };
    const [shared, orbit] = [{ ...this.spins, tolerance, crossTerms, knee }, this.path.segmentAt(index).orbitAt(end)];
    selections[index + end] ??= unpacked(resultOf(source.runner, source.amplitudes.selection, shared, orbit));
    return selections[index + end];
  }

  /** Of all the modes that either end of a segment needs. */
  samplesOver(index: number): SampledMultipole[] {
    const { source, options } = this;
    const [segment, ends] = [this.path.segmentAt(index), [0, 1].map((end) => this.selectionAt(index, end))];
    const all = [...joined(ends.flatMap(({ ranges }) => [...ranges.values()])).values()];
    const count = all.reduce((sum, { low, high }) => sum + high - low + 1, 0);
    const allowanceOf = (power: 'power' | 'channelPower'): number =>
      (INTERPOLATION_SHARE * options.tolerance * Math.min(ends[0][power], ends[1][power])) / count;
    const { knee } = options;
    const batch = source.runner.open(source.amplitudes.samples, {
      ...this.spins,
      orbits: Array.from({ length: MOST_INTERVALS + 1 }, (_, k) => segment.orbitAt(lobattoPlace(k, MOST_INTERVALS))),
      allowance: allowanceOf('power'),
      channels: knee
        ? { allowance: CHANNEL_SLACK * allowanceOf('channelPower'), knee, Omega: OmegaAt({ segment, x: 0.5 }) }
        : undefined,
      ownShare: OWN_SHARE * options.tolerance,
      precision: precisionOf(options),
    });
    const jobs = [...new Set(all.map(({ l }) => l))]
      .filter((l) => !(l > (options.highestL ?? l)))
      .sort((first, second) => first - second)
      .map((l) => all.filter((range) => range.l === l));
    return Array.from(batch.resultsOf(jobs, count > WORTH_THREADS), (numbers, i) => ({ numbers, ranges: jobs[i] }));
  }
}

export const modesAlong = (track: Track, source: ModeSource, options: PathOptions): Modes =>
  new Modes(track, source, options);
