// Rows written many at a time, where the path can give them so.
import { type Batch, batchColumn } from './run.js';
import type { Sampling } from './sampling.js';

/** Copies a column into rows, and gives 0 unless a value is not finite. */
function spread(column: Float64Array, out: Float64Array, first: number, width: number): number {
  let zero = 0;
  for (let i = 0, at = first; i < column.length; i++, at += width) {
    zero += 0 * column[i];
    out[at] = column[i] + 0; // no −0, which text cannot tell from 0
  }
  return zero;
}

export class Batches {
  private readonly readings = batchColumn();
  private readonly clock = batchColumn();

  /** `clockPlace` is the column that shows the reading itself, from `origin`. */
  constructor(
    private readonly batch: Batch,
    private readonly sampling: Sampling,
    private readonly clockPlace: number,
    private readonly origin: number,
  ) {}

  /** Writes the BATCH_ROWS rows from `row` on, and tells whether all is finite. */
  write(row: number, out: Float64Array, offset: number): boolean {
    this.read(row);
    const columns = this.batch(this.readings);
    let zero = 0;
    for (let k = 0; k < columns.length; k++)
      zero += spread(k === this.clockPlace ? this.clock : columns[k], out, offset + k, columns.length);
    return zero === 0;
  }

  private read(row: number): void {
    const { readings, clock, sampling, origin } = this;
    for (let i = 0; i < readings.length; i++) {
      readings[i] = sampling.readingOf(row + i);
      clock[i] = origin + readings[i];
    }
  }
}
