// The clock readings at which rows are written.
import { InputError } from '../errors.js';
import type { Run } from './run.js';

export const MOST_ROWS = 1e12;

/** A step that misses dividing the duration by less than this much of itself does divide it. */
const NEARLY = 1e-6;

export class Sampling {
  readonly count: number;
  private readonly intervals: number;
  private readonly step: number | undefined;
  /** The reading of the last row. */
  private readonly last: number;

  /** `endsOnStop` asks for a last row at the end even where the step does not divide the duration. */
  constructor(
    sampling: Run['sampling'],
    private readonly duration: number,
    endsOnStop: boolean,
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

  /** The rows of a run that stops early at `reading`: those before it, and one there. */
  countUntil(reading: number): number {
    let rows = Math.min(this.intervals, Math.ceil(Math.abs(reading / (this.step ?? this.duration / this.intervals))));
    while (rows > 0 && Math.abs(this.readingOf(rows - 1)) >= Math.abs(reading)) rows--;
    while (rows < this.count && Math.abs(this.readingOf(rows)) < Math.abs(reading)) rows++;
    return rows + 1;
  }
}
