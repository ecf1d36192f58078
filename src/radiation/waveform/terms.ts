// The sum of eqs. (R10) and (T13) for one observer. All l of one m, j and n share a phase Φ, so they make one term:
//
//   h₊ − i h× = Σ U e^{−iΦ} + V e^{iΦ},   where Φ = mΦ_node + jΦ_ℓ + nΦ_r, and V is the mirror's part.
import { emphasisOf, keyOf, type ModeRange, type ModeRanges } from './mode-selection.js';

/** Frequencies or phases of the node, of ℓ and of r: those that m, j and n multiply. */
export type Triple = readonly [number, number, number];

export const mapTriple = (at: (i: number) => number): Triple => [at(0), at(1), at(2)];

export const omegaOf = ({ m, j }: Pick<ModeRange, 'm' | 'j'>, n: number, Omega: Triple): number =>
  m * Omega[0] + j * Omega[1] + n * Omega[2];

/** The terms that some modes make. */
export class TermList {
  /** m, j and n of each. */
  readonly numbers: Float64Array;
  readonly count: number;
  /** For each term, the l that is strongest among the modes of its m and j. */
  readonly strongestL: number[] = [];
  /** For each m and j, the place that n = 0 would have. */
  private readonly origins = new Map<number, number>();

  constructor(ranges: ModeRanges) {
    const families = new Map<number, ModeRange>();
    for (const range of ranges.values()) {
      const key = keyOf({ ...range, l: 0 });
      const { low, high, share } = families.get(key) ?? range;
      families.set(key, {
        ...(range.share >= share ? range : (families.get(key) ?? range)),
        low: Math.min(low, range.low),
        high: Math.max(high, range.high),
      });
    }
    const numbers: number[] = [];
    for (const [key, { l, m, j, low, high }] of families) {
      this.origins.set(key, numbers.length / 3 - low);
      for (let n = low; n <= high; n++) {
        numbers.push(m, j, n);
        this.strongestL.push(l);
      }
    }
    this.numbers = Float64Array.from(numbers);
    this.count = numbers.length / 3;
  }

  originOf({ m, j }: ModeRange): number {
    return this.origins.get(keyOf({ l: 0, m, j })) ?? Number.NaN;
  }
}

export const highestFrequency = (ranges: ModeRanges, Omega: Triple): number =>
  [...ranges.values()].reduce(
    (most, range) => Math.max(most, ...[range.low, range.high].map((n) => Math.abs(omegaOf(range, n, Omega)))),
    0,
  );

/** The slow part of a signal at one time. `amplitudes` has the complex U and V of each term: four numbers. */
export interface Instant {
  readonly t: number;
  readonly Omega: Triple;
  readonly amplitudes: Float64Array;
}

/** m, j and n of term i, times the three values: its frequency from the Ω, or its phase from the Φ. */
export const combined = (numbers: ArrayLike<number>, i: number, values: Triple): number =>
  numbers[3 * i] * values[0] + numbers[3 * i + 1] * values[1] + numbers[3 * i + 2] * values[2];

/** |U|² + |V|² of term i. */
export const squareOf = (amplitudes: Float64Array, i: number): number =>
  amplitudes[4 * i] ** 2 + amplitudes[4 * i + 1] ** 2 + amplitudes[4 * i + 2] ** 2 + amplitudes[4 * i + 3] ** 2;

/** The mean square of all terms, and of those whose |ω| is above a limit. */
export function powersOf(
  { numbers, count }: TermList,
  { amplitudes, Omega }: Instant,
  limit: number,
  knee?: number,
): [all: number, above: number] {
  let [all, above] = [0, 0];
  for (let i = 0; i < count; i++) {
    const omega = Math.abs(combined(numbers, i, Omega));
    const power = squareOf(amplitudes, i) * (knee ? emphasisOf(omega, knee) : 1);
    all += power;
    if (omega > limit) above += power;
  }
  return [all, above];
}
