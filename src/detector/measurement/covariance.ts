// From the slopes of a signal to the errors of its parameters. The Fisher matrix is never inverted: that would lose most digits.
import { productOf, type SingularVector, singularVectorsOf } from './least-squares.js';

/** Differences leave each slope off by about 1e-8 of its size. A combination of them that is smaller than this is that error. */
const LEAST_SINGULAR = 2e-7;
/** A parameter takes part in such a combination if its share is above this. */
const LEAST_SHARE = 1e-4;

export interface Slope {
  /** Of the factor R. */
  readonly column: Float64Array;
  /** The size that the slope would have if nothing in it cancelled. */
  readonly scale: number;
  /** The width of its Gaussian prior, which may be infinite. */
  readonly prior: number;
}

export class Covariance {
  /** The principal axes that the signal fixes, each one sigma long. */
  readonly axes: Float64Array[];
  /** For each combination that it does not fix, the places of the parameters in it. */
  readonly unfixed: number[][];
  private readonly fixed: SingularVector[];
  private readonly columns: Float64Array[];

  /** `undefinedTogether` are parameters that are known to form such a combination, whatever their slopes say. */
  constructor(slopes: readonly Slope[], undefinedTogether: number[] = []) {
    this.columns = slopes.map(({ column, prior }, k) =>
      Float64Array.of(...column, ...slopes.map((_, i) => (i === k ? 1 / prior : 0))),
    );
    const scales = slopes.map(({ scale }, k) => Math.max(scale, Math.hypot(...this.columns[k])));
    const vectors = singularVectorsOf(this.columns.map((column, k) => column.map((entry) => entry / scales[k])));
    // A prior has no error, so it fixes a combination however wide it is, if it outweighs the signal's part.
    const isFixed = ({ value, image }: SingularVector): boolean =>
      value > LEAST_SINGULAR || Math.hypot(...image.subarray(-slopes.length)) > Math.max(0.99 * value, 1e-14);
    this.fixed = vectors.filter(isFixed);
    this.axes = this.fixed.map(({ value, right }) => right.map((share, k) => share / (value * scales[k])));
    // A share counts if, with the combination at the limit of being fixed, it would add much to that parameter's sigma.
    this.unfixed = vectors
      .filter((vector) => !isFixed(vector))
      .map(({ right }) =>
        [...right.keys()].filter(
          (k) =>
            Math.abs(right[k]) >
            Math.min(0.1, Math.max(LEAST_SHARE, 0.5 * LEAST_SINGULAR * scales[k] * Math.sqrt(this.sumAt(k, k)))),
        ),
      );
    if (undefinedTogether.length > 0) this.unfixed.push(undefinedTogether);
  }

  private sumAt(i: number, k: number): number {
    return this.axes.reduce((sum, axis) => sum + axis[i] * axis[k], 0);
  }

  isUnfixed(k: number): boolean {
    return this.unfixed.some((places) => places.includes(k));
  }

  /** Null where either parameter is not fixed. */
  at(i: number, k: number): number | null {
    return this.isUnfixed(i) || this.isUnfixed(k) ? null : this.sumAt(i, k);
  }

  sigmaOf(k: number): number | null {
    return this.isUnfixed(k) ? null : Math.sqrt(this.sumAt(k, k));
  }

  /** The Fisher matrix, with the priors. */
  informationAt(i: number, k: number): number {
    return productOf(this.columns[i], this.columns[k]);
  }

  /** The change of each parameter that best imitates a change of the signal, which is given as a column of R. */
  fitOf(change: Float64Array): (number | null)[] {
    const parts = this.fixed.map(({ value, image }) => productOf(change, image) / value);
    return this.columns.map((_, k) =>
      this.isUnfixed(k) ? null : this.axes.reduce((sum, axis, i) => sum + axis[k] * parts[i], 0),
    );
  }
}
