// The rows at which a finely sampled curve bends. Straight lines between them pass close by all the others.

import { extentOf } from '../figure.js';
import { type Data, lengthOf, rowsAt } from './data.js';

/** Of the size of the curve. */
const TOLERANCE = 1e-4;
/** However straight the curve, rows stay no farther apart than this share of those that came before the page. */
const WIDEST_STEP = 1 / 2048;

export class Bends {
  private rowsBefore = 0;
  private readonly ranges = new Map<string, readonly number[]>();

  /** A column is judged against its range so far, or against each row's value in the column `sizeName`. */
  constructor(
    private readonly names: readonly string[],
    private readonly sizeName?: string,
  ) {}

  private widthOf(name: string, values: Float64Array): number {
    const [low, high] = extentOf(values, this.ranges.get(name) ?? []);
    this.ranges.set(name, [low, high]);
    return high - low;
  }

  /** The first page stays whole. */
  of(page: Data): Data {
    const length = lengthOf(page);
    const judged = [...page].filter(([name]) => this.names.includes(name));
    const columns = judged.map(([, values]) => values);
    const widths = judged.map(([name, values]) => this.widthOf(name, values));
    const sizes = page.get(this.sizeName ?? '');
    const widestStep = WIDEST_STEP * this.rowsBefore;
    this.rowsBefore += length;
    // For each column, the slopes from the last kept row that pass close by all the rows since.
    const [least, most] = [0, 1].map(() => new Float64Array(columns.length));
    const rows = [0];
    for (let i = 1, from = 0; i < length; i++) {
      let isStraight = i - from <= widestStep;
      for (let k = 0; isStraight && k < columns.length; k++) {
        const slope = (columns[k][i] - columns[k][from]) / (i - from);
        isStraight = slope >= least[k] && slope <= most[k];
      }
      if (i > 1 && !isStraight) {
        from = i - 1;
        rows.push(from);
      }
      for (let k = 0; k < columns.length; k++) {
        const rise = columns[k][i] - columns[k][from];
        const slack = TOLERANCE * (sizes ? sizes[i] : widths[k]);
        least[k] = i - from > 1 ? Math.max(least[k], (rise - slack) / (i - from)) : rise - slack;
        most[k] = i - from > 1 ? Math.min(most[k], (rise + slack) / (i - from)) : rise + slack;
      }
    }
    return rowsAt(page, length > 1 ? [...rows, length - 1] : rows);
  }
}
