// The rows of a table of any length that a picture needs, gathered in fixed memory.
import { type Data, lengthOf } from './data.js';

/** About so many rows are kept from all along the table, besides the extremes. */
const SAMPLE = 1 << 15;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

export interface Keeping {
  /** Rows are kept or dropped in stretches of this many. */
  readonly stretch: number;
  /** The table is cut into at most this many parts, and each keeps its extremes. */
  readonly parts: number;
  /** Rows at each end that all stay. */
  readonly ends: number;
}

/** For dots, and for a curve over a growing x: joined up, what is kept fills the same pixels as the whole. */
export const SERIES: Keeping = { stretch: 1, parts: 4096, ends: 1 };
/** For a path that winds about: a few turns at a time. */
export const STRETCHES: Keeping = { stretch: 512, parts: 1, ends: 0 };

export class Digest {
  private names: string[] = [];
  private columns: Float64Array[] = [];
  /** Of each row that is held, among all that were added. */
  private readonly numbers: Float64Array;
  private length = 0;
  private added = 0;

  /** `watched` are the columns whose extremes must stay. */
  constructor(
    private readonly watched: readonly string[],
    private readonly keeping: Keeping,
  ) {
    const { stretch, parts, ends } = keeping;
    this.numbers = new Float64Array(3 * SAMPLE + 3 * watched.length * parts * stretch + 2 * ends);
  }

  get isPartial(): boolean {
    return this.length < this.added;
  }

  add(page: Data): void {
    if (this.added === 0) {
      this.names = [...page.keys()];
      this.columns = this.names.map(() => new Float64Array(this.numbers.length));
    }
    const given = [...page.values()];
    for (let from = 0, rows = lengthOf(page); from < rows; ) {
      if (this.length === this.numbers.length) this.shrink();
      const to = Math.min(rows, from + this.numbers.length - this.length);
      for (const [k, values] of given.entries()) this.columns[k].set(values.subarray(from, to), this.length);
      for (; from < to; from++) this.numbers[this.length++] = this.added++;
    }
  }

  /** What is kept, with a row of NaN between stretches. */
  finish(): Data {
    if (this.isPartial) this.shrink();
    const { numbers } = this;
    const rows: number[] = [];
    for (let i = 0; i < this.length; i++) {
      if (this.keeping.stretch > 1 && i > 0 && numbers[i] !== numbers[i - 1] + 1) rows.push(-1);
      rows.push(i);
    }
    const column = (values: Float64Array): Float64Array =>
      new Float64Array(rows.length).map((_, k) => (rows[k] < 0 ? Number.NaN : values[rows[k]]));
    return new Map(this.names.map((name, k) => [name, column(this.columns[k])]));
  }

  /** Marks the stretches that hold a part's lowest or highest value, or its first gap. Parts only ever merge. */
  private markExtremes(values: Float64Array, marks: Uint8Array): void {
    const { numbers, length } = this;
    const { parts, stretch } = this.keeping;
    const partRows = 2 ** Math.ceil(Math.log2(this.added / parts));
    const mark = (row: number): void => {
      const first = row - (numbers[row] % stretch);
      if (row >= 0) marks.fill(1, first, first + stretch);
    };
    for (let i = 0; i < length; ) {
      const end = (Math.floor(numbers[i] / partRows) + 1) * partRows;
      let lowest = -1;
      let highest = -1;
      let gap = -1;
      for (; i < length && numbers[i] < end; i++) {
        if (Number.isNaN(values[i])) gap = gap < 0 ? i : gap;
        else if (lowest < 0) lowest = highest = i;
        else if (values[i] < values[lowest]) lowest = i;
        else if (values[i] > values[highest]) highest = i;
      }
      [lowest, highest, gap].forEach(mark);
    }
  }

  private shrink(): void {
    const { numbers, columns, added, length } = this;
    const { stretch, ends } = this.keeping;
    const marks = new Uint8Array(length);
    // The last stretch may be unfinished, so it stays.
    const lastRows = Math.max(ends, stretch);
    for (let i = 0; i < length; i++) {
      const index = Math.floor(numbers[i] / stretch);
      // Multiples of the golden ratio spread evenly, and fall in step with no period of the data.
      const turns = index * GOLDEN_RATIO;
      const isAtEnd = numbers[i] < ends || (index + 1) * stretch > added - lastRows;
      if (isAtEnd || turns - Math.floor(turns) < SAMPLE / added) marks[i] = 1;
    }
    for (const [k, values] of columns.entries())
      if (this.watched.includes(this.names[k])) this.markExtremes(values, marks);
    for (const values of [...columns, numbers]) {
      let kept = 0;
      for (let i = 0; i < length; i++) {
        values[kept] = values[i];
        kept += marks[i];
      }
      this.length = kept;
    }
  }
}
