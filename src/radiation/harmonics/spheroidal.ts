// The spheroidal harmonic of spin weight −2, as a sum of spherical ones: S = Σ b_g ₋₂Y_gm, eq. (T2).
// This is the spectral method of Hughes, Phys. Rev. D 61, 084004 (2000), appendix A. b is an eigenvector of a matrix
// with five diagonals, and is found by Rayleigh's iteration from that of the last c.

/** The diagonals of the matrix, and of its factors L D Lᵀ. One set serves all harmonics. */
let [diagonal, first, second, pivots, below, twoBelow, solution]: Float64Array[] = [];

function reserve(size: number): void {
  if (diagonal?.length >= size + 2) return;
  [diagonal, first, second, pivots, below, twoBelow, solution] = Array.from(
    { length: 7 },
    () => new Float64Array(2 * size + 32),
  );
}

/** Factors the matrix less `shift`, and counts its eigenvalues below that. */
function factor(size: number, shift: number): number {
  let count = 0;
  let inverse = 0;
  let inverseBefore = 0;
  let lastBelow = 0;
  for (let i = 0; i < size; i++) {
    const coupling = first[i] - second[i] * lastBelow;
    twoBelow[i] = second[i] * inverseBefore;
    lastBelow = below[i] = coupling * inverse;
    const exact = diagonal[i] - shift - coupling * lastBelow - second[i] * twoBelow[i];
    // A pivot below the diagonal's rounding is made of couplings alone, and may cancel the next one exactly.
    const pivot = Math.abs(exact) > 1e-14 ? exact : 1e-14;
    if (pivot < 0) count++;
    inverseBefore = inverse;
    inverse = pivots[i] = 1 / pivot;
  }
  return count;
}

export class Spheroidal {
  /** b[g], of which those from `low` to `high` count. */
  b: Float64Array;
  low: number;
  high: number;
  /** Teukolsky's separation constant. */
  lambda = Number.NaN;
  /** The matrix of cos θ: C_gg and C_{g−1,g}. */
  private mean = new Float64Array(0);
  private step = new Float64Array(0);

  constructor(
    readonly l: number,
    readonly m: number,
  ) {
    this.b = new Float64Array(l + 1);
    this.b[l] = 1;
    this.low = this.high = l;
  }

  private grow(length: number): void {
    const { m, b } = this;
    const lowest = Math.max(2, Math.abs(m));
    [this.b, this.mean, this.step] = [0, 1, 2].map(() => new Float64Array(length));
    this.b.set(b);
    for (let g = lowest; g < length; g++) {
      this.mean[g] = (2 * m) / (g * (g + 1));
      this.step[g] = Math.sqrt(((g * g - m * m) * (g * g - 4)) / (4 * g * g - 1)) / g;
    }
  }

  /** Takes as many terms on each side of l as perturbation theory says will matter. */
  private setWindow(c: number, precision: number): void {
    const { l, m } = this;
    let width = 0;
    for (let size = 1, before = 0; size > precision || before * c * c > 4 * l * precision; ) {
      width++;
      const next = (2.2 * Math.abs(c) * size + 0.3 * c * c * before) / (width * Math.max(l + 2, 2 * l + 1 - width));
      before = size;
      size = next;
    }
    const [low, high] = [Math.max(2, Math.abs(m), l - width), l + width];
    if (this.mean.length < high + 2) this.grow(high + 10);
    for (let g = this.low; g <= this.high; g++) if (g < low || g > high) this.b[g] = 0;
    this.low = low;
    this.high = high;
  }

  /** Gives the Rayleigh quotient of b. */
  private fillMatrix(c: number): number {
    const { low, high, mean, step, b } = this;
    reserve(high - low + 1);
    let quotient = 0;
    let norm = 0;
    for (let g = low, i = 0; g <= high; g++, i++) {
      diagonal[i] =
        (g - 1) * (g + 2) - c * (c * (step[g] * step[g] + mean[g] * mean[g] + step[g + 1] * step[g + 1]) + 4 * mean[g]);
      first[i] = i > 0 ? -c * step[g] * (c * (mean[g - 1] + mean[g]) + 4) : 0;
      second[i] = i > 1 ? -c * c * step[g - 1] * step[g] : 0;
      quotient += b[g] * (diagonal[i] * b[g] + 2 * (first[i] * b[g - 1] + second[i] * b[g - 2]));
      norm += b[g] * b[g];
    }
    return quotient / norm;
  }

  /** Inverse iteration from `shift`, which moves to the eigenvalue after `fixedRounds`. */
  private iterate(shift: number, precision: number, fixedRounds: number): number {
    const { low, high, b, l } = this;
    const size = high - low + 1;
    for (let round = 0; ; round++) {
      factor(size, shift);
      for (let i = 0, one = 0, two = 0; i < size; i++) {
        solution[i] = b[low + i] - below[i] * one - twoBelow[i] * two;
        two = one;
        one = solution[i];
      }
      below[size] = twoBelow[size] = twoBelow[size + 1] = 0;
      let norm = 0;
      let overlap = 0;
      for (let i = size - 1, one = 0, two = 0; i >= 0; i--) {
        const y = solution[i] * pivots[i] - below[i + 1] * one - twoBelow[i + 2] * two;
        two = one;
        one = solution[i] = y;
        norm += y * y;
        overlap += y * b[low + i];
      }
      const scale = (solution[l - low] < 0 ? -1 : 1) / Math.sqrt(norm);
      let change = 0;
      for (let i = 0; i < size; i++) {
        change += Math.abs(solution[i] * scale - b[low + i]);
        b[low + i] = solution[i] * scale;
      }
      if (round < fixedRounds) continue;
      shift += overlap / norm;
      if (change * Math.abs(overlap / norm) < precision || round > 30) return shift;
    }
  }

  /** At large c the iteration may find a neighbour. Then bisection on Sturm's count isolates the right eigenvalue. */
  private isolated(c: number, precision: number): number {
    const { l, low, high } = this;
    const reach = c * c + 4 * Math.abs(c) + 1;
    let [under, over] = [(l - 1) * (l + 2) - reach, (l - 1) * (l + 2) + reach];
    for (let round = 0; round < 40; round++) {
      const middle = (under + over) / 2;
      if (factor(high - low + 1, middle) > l - low) over = middle;
      else under = middle;
    }
    for (let g = low; g <= high; g++) this.b[g] = Math.sin(g * g);
    return this.iterate(under, precision, 2);
  }

  /** Moves to c = aω. */
  at(c: number, precision: number): this {
    // From the spherical harmonic alone, the quotient would make a pivot 0.
    const offset = Number.isNaN(this.lambda) ? (0.1 * c * c) / this.l : 0;
    this.setWindow(c, precision);
    const { l, m, low, high } = this;
    let A = this.iterate(this.fillMatrix(c) - offset, precision, 0);
    if (!(Math.abs(A - (l - 1) * (l + 2)) + c * c + 4 * Math.abs(c) < 2 * l)) {
      const margin = 1e-7 * l * l + 10 * precision;
      if (factor(high - low + 1, A - margin) !== l - low || Number.isNaN(A)) A = this.isolated(c, precision);
    }
    this.lambda = A + c * c - 2 * m * c;
    return this;
  }
}
