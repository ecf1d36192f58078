// The clock readings at which rows are written.
import { InputError } from '../errors.js';
import { asGiven } from '../units.js';
import type { Run } from './run.js';
import { originOf } from './run.js';

export const MOST_ROWS = 1e12;

/** A step that misses dividing the duration by less than this much of itself does divide it. */
const NEARLY = 1e-6;

/** The rows of one run away from its start. */
export interface Sampling {
  readonly count: number;
  readingOf(row: number): number;
  /** The clock at each row in another unit, with no rounding of a step or a time that was given in that unit. */
  inUnit(factor: number): (row: number) => number;
}

/** The rows of a run that stops early at `reading`: those before it, and one there. */
export function countUntil(sampling: Sampling, reading: number): number {
  let [before, notBefore] = [0, sampling.count];
  while (before < notBefore) {
    const middle = Math.floor((before + notBefore) / 2);
    if (Math.abs(sampling.readingOf(middle)) < Math.abs(reading)) before = middle + 1;
    else notBefore = middle;
  }
  return before + 1;
}

/** A run with times on both sides of its start is two runs from it. The one into the past is listed backwards. */
export function legsOf(run: Run): { run: Run; isReversed: boolean }[] {
  if (!('times' in run.sampling)) return [{ run, isReversed: false }];
  const { times } = run.sampling;
  const origin = originOf(run.clock, run.motion.bounds);
  const leg = (part: Float64Array): Run => ({
    ...run,
    duration: part[part.length - 1] - origin,
    sampling: { times: part },
  });
  if (times[0] >= origin || times[times.length - 1] <= times[0]) return [{ run: leg(times), isReversed: false }];
  const past = times.filter((time) => time < origin).reverse();
  const future = past.length < times.length ? [{ run: leg(times.subarray(past.length)), isReversed: false }] : [];
  return [{ run: leg(past), isReversed: true }, ...future];
}

/** `duration` is the run's own, or for one that has none, the reading at its stop. */
export function samplingOf(run: Run, duration: number): Sampling {
  const { sampling } = run;
  const origin = originOf(run.clock, run.motion.bounds);
  if (!('times' in sampling)) return new EvenSampling(sampling, duration, !Number.isFinite(run.duration), origin);
  const { times } = sampling;
  return {
    count: times.length,
    readingOf: (row) => times[row] - origin,
    inUnit: (factor) => (row) => asGiven(factor * times[row]),
  };
}

class EvenSampling implements Sampling {
  readonly count: number;
  private readonly intervals: number;
  private readonly step: number | undefined;
  /** The reading of the last row. */
  private readonly last: number;

  /** `endsOnStop` asks for a last row at the end even where the step does not divide the duration. */
  constructor(
    sampling: Exclude<Run['sampling'], { times: Float64Array }>,

    private readonly duration: number,
    endsOnStop: boolean,
    private readonly origin: number,
  ) {
    this.last = duration;
    if ('samples' in sampling) {
      this.intervals = duration === 0 ? 0 : sampling.samples - 1;
    } else {
      this.step = Math.sign(duration) * sampling.step;
      const ratio = Math.abs(duration) / sampling.step;
      if (ratio > MOST_ROWS) {
        throw new InputError(
          `step = ${sampling.step} makes ${ratio.toExponential(1)} rows, and the limit is ${MOST_ROWS.toExponential()}; raise it`,
          'step',
        );
      }
      const nearest = Math.round(ratio);
      const divides = nearest > 0 && Math.abs(ratio - nearest) <= NEARLY + 4 * Number.EPSILON * ratio;
      this.intervals = divides ? nearest : endsOnStop ? Math.ceil(ratio) : Math.floor(ratio);
      if (!divides && !endsOnStop) this.last = this.intervals * this.step;
    }
    this.count = this.intervals + 1;
  }

  readingOf(row: number): number {
    if (row === 0) return 0;
    if (row === this.intervals) return this.last;
    return this.step === undefined ? (row * this.duration) / this.intervals : row * this.step;
  }

  inUnit(factor: number): (row: number) => number {
    const { intervals } = this;
    const [first, step, last] = [this.origin, this.step ?? Number.NaN, this.last].map((value) =>
      asGiven(factor * value),
    );
    if (this.step === undefined)
      return (row) => first + (row === intervals ? last * Math.sign(row) : (row * last) / intervals);
    const isOnGrid = Math.abs(intervals * step - last) <= 4 * Number.EPSILON * Math.abs(last);
    return (row) => first + (row === intervals && !isOnGrid ? last : row * step);
  }
}
