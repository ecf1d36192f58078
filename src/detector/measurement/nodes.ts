// The times at which products of signals are summed, and the terms that count at each.
//
// Between neighbours, a term of one signal meets only its own counterpart in the other. So a product is a slow integral,
// ⟨a|b⟩ = Re Σ ∫ ā b e^{i(Φ_a − Φ_b)}/S dt, and the midpoint rule on a few hundred intervals gives it.
import { TWO_PI } from '../../numerics/angles.js';
import { type TrackPoint, timeOf } from '../../radiation/inspiral/track.js';
import { matchingPoint, OmegaAt } from '../../radiation/waveform/modes.js';
import type { Signal } from '../../radiation/waveform/signal.js';
import { combined, type Triple } from '../../radiation/waveform/terms.js';
import { LISA_YEAR } from '../constellation.js';
import { meanInverseOf, type Noise } from '../noise.js';
import { strainPerChannel } from '../recorded.js';
import type { Lisa } from '../response.js';

/** The intervals of a whole run, and at least so many for each e-fold of the gap and for each year of LISA's motion. */
const INTERVALS = { run: 160, eFold: 20, year: 48, least: 4, most: 2000 };
/** Terms whose phases part by less than this over an interval are added before they are squared. */
const MERGED_RADIANS = 1;

/** A signal in a detector. Its times are in M since its start. */
export interface Observation {
  readonly signal: Signal;
  readonly duration: number;
  /** The length of M. */
  readonly seconds: number;
  readonly lisa: Lisa | undefined;
  /** The share of ρ² that its modes may lack. */
  readonly tolerance: number;
  /** Below 1 where its sidebands are fainter than usual, by that factor. */
  readonly faintness: number;
}

/** One interval. Each triple has its start, its middle and its end. */
export interface Interval {
  /** Its middle, on the path of the modes. */
  readonly onPath: TrackPoint;
  readonly points: readonly TrackPoint[];
  readonly times: readonly number[];
  readonly Omegas: readonly Triple[];
}

export function intervalsOf({ signal, duration, seconds, lisa }: Observation): Interval[] {
  const { track, modes } = signal;
  const last = signal.onPath(track.pointUntil(duration));
  const intervals: Interval[] = [];
  for (let index = 0; index <= last.index; index++) {
    const [segment, reach] = [modes.path.segmentAt(index), index === last.index ? last.x : 1];
    const pointAt = (share: number): TrackPoint =>
      matchingPoint({ index, segment, x: reach * share }, modes.path, track);
    const length = Math.abs(timeOf(pointAt(1)) - timeOf(pointAt(0)));
    const wanted = Math.max(
      (INTERVALS.run * length) / Math.abs(duration),
      INTERVALS.eFold * Math.abs(segment.width * reach),
      lisa ? (INTERVALS.year * length * seconds) / LISA_YEAR : 0,
    );
    const count = length > 0 ? Math.ceil(Math.min(INTERVALS.most, Math.max(INTERVALS.least, wanted - 0.5))) : 0;
    for (let k = 0; k < count; k++) {
      const points = [0, 0.5, 1].map((part) => pointAt((k + part) / count));
      const onPath = { index, segment, x: (reach * (k + 0.5)) / count };
      intervals.push({ onPath, points, times: points.map(timeOf), Omegas: points.map(OmegaAt) });
    }
  }
  return intervals;
}

/** An interval with its terms. */
export interface Node extends Interval {
  /** Their places in the segment's list, and their m, j and n. */
  readonly places: Int32Array;
  readonly numbers: Float64Array;
  /** √(dt/S), by which an amplitude becomes a signal to noise. Its sign is that of ω. */
  readonly weights: Float64Array;
  /** The sum that each term goes to, and the number of sums. */
  readonly sums: Int32Array;
  readonly sumCount: number;
}

/** Cuts sorted terms at their widest gaps, until each run of them is in step. It gives the first of each run. */
function runsOf(
  isInStep: (from: number, to: number) => boolean,
  gapAfter: (i: number) => number,
  count: number,
): number[] {
  const firsts: number[] = [];
  for (const open = count > 0 ? [[0, count - 1]] : []; open.length > 0; ) {
    const [from, to] = open.pop() as number[];
    if (isInStep(from, to)) {
      firsts.push(from);
      continue;
    }
    // Many gaps are equal, and rounding must not choose among them.
    let widest = from;
    for (let i = from; i < to && gapAfter(widest) < MERGED_RADIANS; i++)
      if (gapAfter(i) > 1.000001 * gapAfter(widest)) widest = i;
    open.push([widest + 1, to], [from, widest]);
  }
  return firsts;
}

/** `squares` has the size of each term of `all`. The faintest are dropped, up to the share `omitted` of the interval's ρ². */
export function nodeOf(
  interval: Interval,
  all: Float64Array,
  squares: Float64Array,
  omitted: number,
  { seconds, lisa, duration }: Observation,
  noise: Noise,
): Node {
  const { times, Omegas } = interval;
  const span = Math.abs(times[2] - times[0]);
  const [early, middle, late] = Omegas.map((Omega) => squares.map((_, i) => combined(all, i, Omega)));
  const hertz = 1 / (TWO_PI * seconds);
  const inverses = squares.map((_, i) => meanInverseOf(noise, hertz * Math.abs(early[i]), hertz * Math.abs(late[i])));
  const parts = squares.map((square, i) => square * inverses[i]);
  let [left, least] = [omitted * parts.reduce((sum, part) => sum + part, 0), 0];
  for (const part of parts.toSorted()) {
    left -= part;
    if (left < 0) break;
    least = part;
  }
  const places = Int32Array.from(parts.keys())
    .filter((i) => parts[i] > least)
    .sort((i, k) => Math.abs(middle[i]) - Math.abs(middle[k]));
  // Next to the plunge the intervals are short, and terms that meet only there would bring in the abrupt end.
  const lasting = Math.max(span, Math.abs(duration) / INTERVALS.run);
  const beat = (omegas: Float64Array, from: number, to: number): number =>
    lasting * Math.abs(Math.abs(omegas[places[to]]) - Math.abs(omegas[places[from]]));
  // Two terms that only cross here have different frequencies at its ends.
  const parting = (from: number, to: number): number => Math.max(beat(early, from, to), beat(late, from, to));
  const firsts = runsOf(
    (from, to) => parting(from, to) < MERGED_RADIANS,
    (i) => parting(i, i + 1),
    places.length,
  );
  const [sums, numbers] = [new Int32Array(places.length), new Float64Array(3 * places.length)];
  for (const [sum, first] of firsts.entries()) sums.fill(sum, first, firsts[sum + 1]);
  for (let i = 0; i < numbers.length; i++) numbers[i] = all[3 * places[(i / 3) | 0] + (i % 3)];
  const weights = Float64Array.from(
    places,
    (i) =>
      Math.sqrt(span * seconds * inverses[i]) * (lisa ? strainPerChannel(lisa.arm * middle[i]) : Math.sign(middle[i])),
  );
  return { ...interval, places, numbers, weights, sums, sumCount: firsts.length };
}
