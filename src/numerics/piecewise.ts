// Piecewise polynomials through samples of a parametric curve, in Newton's form. The samples need
// not lie at set abscissae, so tabulating an inverse function takes no root finding.

const NODES = 10;

/** Where to sample a piece, from 0 to 1: Chebyshev–Lobatto points. Even ones fit, odd ones check. */
export const SAMPLE_FRACTIONS: readonly number[] = Array.from(
  { length: 2 * NODES - 1 },
  (_, k) => Math.sin((Math.PI * k) / (4 * (NODES - 1))) ** 2,
);

/** Far-apart nodes first (Leja's order), which keeps Newton's form stable. */
const NODE_ORDER = [0, 9, 4, 6, 2, 7, 3, 8, 1, 5];

export class Piece {
  private readonly nodes = new Float64Array(NODES);
  private readonly coefficients: Float64Array;
  private readonly size: number;

  /** `offsets` are the abscissae of the samples, counted from `start`. */
  constructor(
    readonly start: number,
    offsets: number[],
    samples: number[][],
  ) {
    this.size = samples[0].length;
    this.coefficients = new Float64Array(NODES * this.size);
    this.nodes.set(NODE_ORDER.map((node) => offsets[2 * node]));
    for (let i = 0; i < this.size; i++) {
      const c = NODE_ORDER.map((node) => samples[2 * node][i]);
      for (let order = 1; order < NODES; order++) {
        for (let k = order; k < NODES; k++) c[k] = (c[k] - c[order - 1]) / (this.nodes[k] - this.nodes[order - 1]);
      }
      this.coefficients.set(c, i * NODES);
    }
  }

  /** Horner's rule, written out for the ten nodes: this is the inner loop of the series solver. */
  evaluate(offset: number, out: Float64Array): void {
    const { nodes, coefficients: c, size } = this;
    const d0 = offset - nodes[0];
    const d1 = offset - nodes[1];
    const d2 = offset - nodes[2];
    const d3 = offset - nodes[3];
    const d4 = offset - nodes[4];
    const d5 = offset - nodes[5];
    const d6 = offset - nodes[6];
    const d7 = offset - nodes[7];
    const d8 = offset - nodes[8];
    for (let i = 0, k = 0; i < size; i++, k += NODES) {
      const high = c[k + 5] + d5 * (c[k + 6] + d6 * (c[k + 7] + d7 * (c[k + 8] + d8 * c[k + 9])));
      out[i] = c[k] + d0 * (c[k + 1] + d1 * (c[k + 2] + d2 * (c[k + 3] + d3 * (c[k + 4] + d4 * high))));
    }
  }

  /** Whether the samples that the fit did not use are met, each within its own allowance. */
  meets(offsets: number[], samples: number[][], allowances: number[]): boolean {
    const fitted = new Float64Array(this.size);
    for (let k = 1; k < offsets.length; k += 2) {
      this.evaluate(offsets[k], fitted);
      if (!allowances.every((allowance, i) => Math.abs(fitted[i] - samples[k][i]) <= allowance)) return false;
    }
    return true;
  }
}

export class Piecewise {
  private readonly starts: Float64Array;
  /** Rows come in order, so the last piece mostly serves again. */
  private last = 0;

  constructor(private readonly pieces: Piece[]) {
    this.starts = Float64Array.from(pieces, (piece) => piece.start);
  }

  private pieceAt(x: number): number {
    const { starts } = this;
    let low = 0;
    for (let high = starts.length; high - low > 1; ) {
      const middle = (low + high) >> 1;
      if (x < starts[middle]) high = middle;
      else low = middle;
    }
    return low;
  }

  evaluate(x: number, out: Float64Array): void {
    const { starts, last } = this;
    const piece = last + 1 < starts.length && x >= starts[last] && x < starts[last + 1] ? last : this.pieceAt(x);
    this.last = piece;
    this.pieces[piece].evaluate(x - starts[piece], out);
  }
}
