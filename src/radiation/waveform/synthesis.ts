// The sum of a signal's terms at any time.
//
// Rows that lie far apart take the sum as it is written. For close ones, time is cut into blocks so short that each term is
// one frequency times a quadratic. A block is summed on a fine grid by three non-uniform FFTs, and rows are interpolated.
import { branchNear } from '../../numerics/angles.js';
import { chebyshevFit, chebyshevNodes } from '../../numerics/chebyshev.js';
import type { Complex } from '../../numerics/complex.js';
import { WaveSums } from '../../numerics/nufft.js';
import { Phasor } from '../../numerics/phasor.js';
import type { Instant, TermList, Triple } from './terms.js';

/** A span of time over which the amplitudes change linearly. */
export interface Cell {
  readonly terms: TermList;
  readonly from: Instant;
  readonly to: Instant;
  phasesAt(t: number): Triple;
}

/** A run that is shorter than this is not worth a block. */
const FEWEST_ROWS = 512;
/** Of the strain's own error: what a block's quadratic may miss of the chirp, and what its grid may add. */
const [CHIRP_SHARE, GRID_SHARE] = [0.1, 0.003];
const LARGEST_FFT = 1 << 14;
/** A row is read from eight points of the grid. Halfway between two, a wave errs by this times (ω × spacing)⁸. */
const [MARGIN, READING_ERROR] = [4, 1.07e-3];

const phasor = new Phasor();

interface Blocks {
  /** Signed, as the cell runs. */
  readonly length: number;
  readonly count: number;
  readonly size: number;
  /** For fewer rows, a block costs more than it saves. */
  readonly worthRows: number;
}

/** The longest blocks and the coarsest grid for these errors, each a share of the strain's root mean square. */
function blocksOf({ terms: { numbers, count }, from, to }: Cell, chirpError: number, readingError: number): Blocks {
  const unit = Math.abs(from.Omega[1]);
  let [power, fast, chirping] = [0, 0, 0];
  for (let i = 0; i < count; i++) {
    let square = 0;
    for (let k = 4 * i; k < 4 * i + 4; k++) square += from.amplitudes[k] ** 2 + to.amplitudes[k] ** 2;
    const m = numbers[3 * i],
      j = numbers[3 * i + 1],
      n = numbers[3 * i + 2];
    const early = (m * from.Omega[0] + j * from.Omega[1] + n * from.Omega[2]) / unit;
    const late = (m * to.Omega[0] + j * to.Omega[1] + n * to.Omega[2]) / unit;
    const fourth = Math.max(early * early, late * late) ** 2;
    power += square;
    fast += square * (fourth * fourth) ** 2;
    chirping += square * ((late - early) ** 2) ** 2;
  }
  const span = to.t - from.t;
  const spacing = ((readingError / READING_ERROR) * Math.sqrt(power / fast || 1)) ** 0.125 / unit;
  // The phase's quadratic term is ω̇ T²/16, and the block lacks a quarter of its square.
  const quadratic = Math.sqrt(4 * chirpError * Math.sqrt(power / chirping || Number.POSITIVE_INFINITY));
  const longest = Math.min(
    4 * Math.sqrt((quadratic * Math.abs(span)) / unit),
    (LARGEST_FFT / 2 - 2 * MARGIN) * spacing,
  );
  const blocks = Math.ceil(Math.abs(span) / longest);
  const length = Number.isFinite(blocks) ? span / blocks : longest;
  const size = 2 ** Math.ceil(Math.log2(2 * (Math.abs(length) / spacing + 2 * MARGIN)) - 1e-9);
  return { length, count: blocks, size, worthRows: 10 + (4 * size) / count };
}

export class Synthesis {
  private readonly out = new Float64Array(2);
  private readonly error: number;
  private sums: WaveSums | undefined;
  private rows = 0;
  private cell: Cell | undefined;
  private blocks: Blocks | undefined;
  /** The block of the last row, the rows in it and in the one before, and whether `grid` holds it. */
  private readonly block = { index: Number.NaN, rows: 0, rowsBefore: 0, isSummed: false };
  private grid = new Float64Array(0);

  /** `factor` multiplies the sum. */
  constructor(
    tolerance: number,
    private readonly factor: Complex,
  ) {
    this.error = Math.sqrt(tolerance);
  }

  private sumDirectly({ terms: { numbers, count }, from, to, phasesAt }: Cell, t: number): void {
    const [node, ell, r] = phasesAt(t).map((angle) => branchNear(angle, 0));
    const [early, late, along] = [from.amplitudes, to.amplitudes, (t - from.t) / (to.t - from.t) || 0];
    let re = 0;
    let im = 0;
    for (let i = 0, k = 0; i < 3 * count; i += 3, k += 4) {
      const { cos, sin } = phasor.at(numbers[i] * node + numbers[i + 1] * ell + numbers[i + 2] * r);
      const uRe = early[k] + along * (late[k] - early[k]);
      const uIm = early[k + 1] + along * (late[k + 1] - early[k + 1]);
      const vRe = early[k + 2] + along * (late[k + 2] - early[k + 2]);
      const vIm = early[k + 3] + along * (late[k + 3] - early[k + 3]);
      re += cos * (uRe + vRe) + sin * (uIm - vIm);
      im += cos * (uIm + vIm) - sin * (uRe - vRe);
    }
    this.out[0] = re;
    this.out[1] = im;
  }

  /** In z, from −1 to 1 over the block, a phase is c₀ + c₁z + c₂T₂(z), and e^{−ic₂T₂} is nearly 1 − c₂²/4 − ic₂T₂. */
  private sumBlock({ terms: { numbers, count }, from, to, phasesAt }: Cell, { length, size }: Blocks): void {
    this.sums ??= new WaveSums(GRID_SHARE * this.error);
    const { sums } = this;
    const middle = (this.block.index + 0.5) * length;
    const samples = chebyshevNodes(4).map((z) => phasesAt(from.t + middle + (z * length) / 2));
    const [node, ell, r] = [0, 1, 2].map((i) => {
      const series = chebyshevFit(samples.map((angles) => angles[i] - samples[0][i]));
      series[0] = branchNear(series[0] + samples[0][i], 0);
      return series;
    });
    const [early, late] = [from.amplitudes, to.amplitudes];
    const [along, reach, zStep] = [middle / (to.t - from.t), length / 2 / (to.t - from.t), 1 / (size / 4 - MARGIN)];
    const weights = new Float64Array(12);
    sums.clear(size);
    for (let i = 0, k = 0; i < 3 * count; i += 3) {
      const m = numbers[i],
        j = numbers[i + 1],
        n = numbers[i + 2];
      const { cos, sin } = phasor.at(m * node[0] + j * ell[0] + n * r[0]);
      const c2 = m * node[2] + j * ell[2] + n * r[2];
      const fade = 1 / (1 + (c2 * c2) / 4);
      for (let w = 0, sign = 1; w < 12; w += 6, k += 2, sign = -1) {
        const changeRe = late[k] - early[k];
        const changeIm = late[k + 1] - early[k + 1];
        const re = early[k] + along * changeRe;
        const im = early[k + 1] + along * changeIm;
        weights[w] = fade * (re * cos + im * sign * sin);
        weights[w + 1] = fade * (im * cos - re * sign * sin);
        weights[w + 2] = reach * (changeRe * cos + changeIm * sign * sin);
        weights[w + 3] = reach * (changeIm * cos - changeRe * sign * sin);
        weights[w + 4] = sign * c2 * weights[w + 1];
        weights[w + 5] = -sign * c2 * weights[w];
      }
      sums.add(zStep * (m * node[1] + j * ell[1] + n * r[1]), weights);
    }
    if (this.grid.length < size + 2) this.grid = new Float64Array(size + 2);
    this.grid.fill(0, 0, size + 2);
    for (let power = 0; power < (Number.isFinite(to.t) ? 3 : 1); power++)
      sums.addSumTo(this.grid, power, (k) => (power === 0 ? 1 : power === 1 ? k * zStep : 2 * (k * zStep) ** 2 - 1));
    this.block.isSummed = true;
  }

  /** Lagrange's polynomial through the eight nearest points. */
  private readGrid(place: number): void {
    const { grid } = this;
    const index = Math.floor(place);
    const x = place - index;
    const inner = x * (x - 1);
    const [second, third, outer] = [inner - 2, inner - 6, inner - 12];
    const p0 = (second * third * outer) / 144;
    const p1 = (inner * third * outer) / 240;
    const p2 = (inner * second * outer) / 720;
    const p3 = (inner * second * third) / 5040;
    for (let part = 0, i = 2 * index; part < 2; part++, i++) {
      this.out[part] =
        p0 * ((x - 1) * grid[i] - x * grid[i + 2]) -
        p1 * ((x - 2) * grid[i - 2] - (x + 1) * grid[i + 4]) +
        p2 * ((x - 3) * grid[i - 4] - (x + 2) * grid[i + 6]) -
        p3 * ((x - 4) * grid[i - 6] - (x + 3) * grid[i + 8]);
    }
  }

  /** Tells whether a block gave the sum. */
  private sumByBlock(cell: Cell, t: number): boolean {
    const { block } = this;
    if (cell !== this.cell || !this.blocks) {
      [this.cell, this.blocks, block.index] = [
        cell,
        blocksOf(cell, CHIRP_SHARE * this.error, GRID_SHARE * this.error),
        Number.NaN,
      ];
    }
    const { length, count, size, worthRows } = this.blocks;
    const place = (t - cell.from.t) / length;
    const index = Math.floor(place);
    if (!(index < Math.min(count, 1e9) && index >= (Number.isFinite(count) ? 0 : -1e9))) return false;
    if (index !== block.index) Object.assign(block, { index, rowsBefore: block.rows, rows: 0, isSummed: false });
    if (Math.max(++block.rows, block.rowsBefore) < worthRows) return false;
    if (!block.isSummed) this.sumBlock(cell, this.blocks);
    this.readGrid(MARGIN + (place - index) * (size / 2 - 2 * MARGIN));
    return true;
  }

  /** h₊ and h×. */
  at(cell: Cell, t: number): Float64Array {
    if (++this.rows <= FEWEST_ROWS || !this.sumByBlock(cell, t)) this.sumDirectly(cell, t);
    const { out } = this;
    const { re, im } = this.factor;
    const plus = re * out[0] - im * out[1];
    out[1] = -(re * out[1] + im * out[0]);
    out[0] = plus;
    return out;
  }
}
