// One family of modes: the radial harmonics n of one l, m and j. They are solved from their peak outwards, until the
// fall of the last few shows that the rest is below a limit.
//
// The power is a smooth function of n, so every second or third mode may stand for its neighbours, as in the trapezoid
// rule. A family that is summed whole shows what such a stride would cost the families beside it.
import type { Mode } from '../../flux/mode-solver.js';
import {
  BEND_AT_ZERO,
  FAINT_REST,
  LEAST_REST,
  STRIDES_PER_WIDTH,
  STRONGEST_LAST_BLOCK,
  WORST_STRIDE_ERROR,
} from './tuning.js';

const WIDEST_STRIDE = 8;

/** Towards a zero of the amplitude the fall steepens as 1/distance, far faster than in a true tail. */
function isAtZero(shares: readonly number[]): boolean {
  const [first, second, third] = shares.slice(-3).map(Math.log);
  return third > second || third - 2 * second + first < -BEND_AT_ZERO * (third - first) ** 2;
}

export class RadialHarmonics {
  readonly modes: Mode[] = [];
  private readonly shares: number[] = [];
  /** The share that the modes stand for, and an estimate of the rest. */
  total = 0;
  rest = 0;

  /** `solve` gives a mode, and `shareOf` its share. `size` modes in a row span the dips between the spectrum's lobes. */
  constructor(
    private readonly solve: (n: number) => Mode,
    private readonly shareOf: (mode: Mode) => number,
    private readonly limit: number,
    private readonly size: number,
    readonly stride: number,
    private readonly hasWideDips: boolean,
  ) {}

  visit(n: number): number {
    const mode = this.solve(n);
    const share = this.stride * this.shareOf(mode);
    this.modes.push(mode);
    this.shares.push(share);
    this.total += share;
    return share;
  }

  /** Solves a block around n = `seed`, and then both tails, down to `lowest`. A block below `faint` limits ends it at once. */
  follow(seed: number, lowest: number, faint: number): void {
    const { size, stride } = this;
    const start = Math.max(lowest, seed - stride * (size >> 1));
    const block: number[] = [];
    for (let i = 0; i < size; i++) block.push(this.visit(start + stride * i));
    if (this.total < faint * this.limit) this.rest = FAINT_REST * this.total;
    else {
      // At small e the spectrum has two horns, from periapsis and from apoapsis, with a dip at n = 0. The tails must pass both.
      const isNarrow = 5 * Math.abs(seed) < -lowest && Number.isFinite(lowest) && this.total > this.limit;
      const twin = isNarrow ? -0.7 * seed : seed;
      this.tail(start + stride * size, stride, twin, lowest, block);
      this.tail(start - stride, -stride, twin, lowest, block.reverse());
    }
  }

  private tail(first: number, step: number, past: number, lowest: number, shares: number[]): void {
    const { limit, size } = this;
    for (let n = first; n >= lowest; n += step) {
      const share = this.visit(n);
      const count = shares.push(share);
      let block = 0;
      for (let k = count - size; k < count; k++) block += shares[k];
      const fall = shares[count - size - 1] - share;
      // Above the peak there is no further lobe, so there the last mode tells enough.
      const last = step > 0 ? share : block;
      const foretold =
        fall > 0 ? (step > 0 ? size : 1) * last * Math.max(LEAST_REST / this.stride, last / fall) : limit;
      // Far below the limit, the modes may be rounding, which never falls.
      const rest = block < 1e-3 * limit ? block : foretold;
      if (rest >= limit || block > STRONGEST_LAST_BLOCK * limit * this.stride || (past - n) * step > 0) continue;
      if (this.hasWideDips && block > 0.01 * limit && isAtZero(shares)) continue;
      this.rest += rest;
      return;
    }
  }

  /** Of a family that was summed whole: for each stride, the largest relative error that it would have made. */
  strideErrors(): number[] {
    const errors = [0, 0];
    // Among a few modes, the odd and the even n may balance by chance.
    const width = this.total ** 2 / this.shares.reduce((sum, share) => sum + share * share, 0);
    for (
      let stride = 2;
      stride <= Math.min(WIDEST_STRIDE, width / STRIDES_PER_WIDTH) && errors[stride - 1] < WORST_STRIDE_ERROR;
      stride++
    ) {
      const sums = new Array<number>(stride).fill(0);
      for (let i = 0; i < this.modes.length; i++)
        sums[((this.modes[i].n % stride) + stride) % stride] += this.shares[i];
      errors.push(
        Math.max(
          errors[stride - 1],
          (stride * Math.max(...sums)) / this.total - 1,
          1 - (stride * Math.min(...sums)) / this.total,
        ),
      );
    }
    return errors;
  }
}
