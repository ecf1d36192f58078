// The sum of eqs. (R10) and (T13) for one observer. All l of one m, j and n share a phase Φ, so they make one term:
//
//   h₊ − i h× = Σ U e^{−iΦ} + V e^{iΦ},   where Φ = mΦ_node + jΦ_ℓ + nΦ_r, and V is the mirror's part.
import { harmonic } from '../harmonics/spherical.js';
import { Spheroidal } from '../harmonics/spheroidal.js';
import { keyOf, type ModeRange, type ModeRanges } from './mode-selection.js';
import type { Observer } from './observer.js';

/** Something of the node, of ℓ and of r, in the order of m, j and n. */
export type Triple = readonly [number, number, number];

export const omegaOf = ({ m, j }: ModeRange, n: number, Omega: Triple): number =>
  m * Omega[0] + j * Omega[1] + n * Omega[2];

/** The terms that some modes make. A set of their amplitudes has the complex U and V of each. */
export class TermList {
  /** m, j and n of each. */
  readonly numbers: Float64Array;
  readonly count: number;
  /** For each, the l that is strongest in its m and j. */
  readonly strongestL: number[] = [];
  /** For each m and j, the place that n = 0 would have. */
  private readonly origins = new Map<number, number>();

  constructor(ranges: ModeRanges) {
    const lines = new Map<number, ModeRange>();
    for (const range of ranges.values()) {
      const key = keyOf({ ...range, l: 0 });
      const { low, high, share } = lines.get(key) ?? range;
      lines.set(key, {
        ...(range.share >= share ? range : (lines.get(key) ?? range)),
        low: Math.min(low, range.low),
        high: Math.max(high, range.high),
      });
    }
    const numbers: number[] = [];
    for (const [key, { l, m, j, low, high }] of lines) {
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

/** The harmonic of one l and m towards the observer and towards their mirror image, by cubic interpolation in c = aω. */
class SeenHarmonic {
  own = Number.NaN;
  mirror = Number.NaN;
  private readonly entries = new Map<number, number[]>();
  private readonly spherical: number[][] = [];
  private near = { index: Number.NaN, entries: [[0]] };

  constructor(
    private readonly l: number,
    private readonly m: number,
    private readonly theta: number,
    private readonly spacing: number,
  ) {}

  private entryAt(index: number): number[] {
    const { l, m, theta, spherical } = this;
    const known = this.entries.get(index);
    if (known) return known;
    const { b, low, high } = index === 0 ? new Spheroidal(l, m) : new Spheroidal(l, m).at(index * this.spacing, 1e-12);
    const entry = [0, 0];
    for (let g = low; g <= high; g++) {
      spherical[g] ??= [theta, Math.PI - theta].map((angle) => harmonic(-2, g, m, angle));
      entry[0] += b[g] * spherical[g][0];
      entry[1] += b[g] * spherical[g][1];
    }
    this.entries.set(index, entry);
    return entry;
  }

  at(c: number): this {
    if (c === 0) {
      [this.own, this.mirror] = this.entryAt(0);
      return this;
    }
    const index = Math.floor(c / this.spacing);
    if (index !== this.near.index) this.near = { index, entries: [-1, 0, 1, 2].map((k) => this.entryAt(index + k)) };
    const { entries } = this.near;
    const x = c / this.spacing - index;
    const w0 = (-1 / 6) * x * (x - 1) * (x - 2);
    const w1 = 0.5 * (x + 1) * (x - 1) * (x - 2);
    const w2 = -0.5 * (x + 1) * x * (x - 2);
    const w3 = (1 / 6) * (x + 1) * x * (x - 1);
    this.own = w0 * entries[0][0] + w1 * entries[1][0] + w2 * entries[2][0] + w3 * entries[3][0];
    this.mirror = w0 * entries[0][1] + w1 * entries[1][1] + w2 * entries[2][1] + w3 * entries[3][1];
    return this;
  }
}

/** Turns the amplitudes of modes into terms. */
export class Projection {
  private readonly harmonics = new Map<number, SeenHarmonic>();

  constructor(
    private readonly a: number,
    private readonly observer: Observer,
  ) {}

  private harmonicOf({ l, m }: ModeRange): SeenHarmonic {
    const { view, tolerance } = this.observer;
    const key = keyOf({ l, m, j: 0 });
    const seen = this.harmonics.get(key) ?? new SeenHarmonic(l, m, view.theta, 0.5 * tolerance ** 0.125);
    this.harmonics.set(key, seen);
    return seen;
  }

  /** Without the modes that send next to nothing this way, or that the observer does not want. */
  seenOf(ranges: ModeRanges, Omega: Triple): ModeRanges {
    const { tolerance, highestL = Number.POSITIVE_INFINITY, only } = this.observer;
    const seenShareOf = (range: ModeRange): number => {
      const squares = [range.low, range.high].map((n) => {
        const { own, mirror } = this.harmonicOf(range).at(this.a * omegaOf(range, n, Omega));
        return own * own + mirror * mirror;
      });
      return 2 * Math.PI * range.share * Math.max(...squares);
    };
    const wanted = [...ranges].filter(([, { l }]) => l <= highestL);
    if (only) return new Map(wanted);
    let left = 0;
    const faint = new Set<number>();
    for (const [key, share] of wanted.map(([key, range]) => [key, seenShareOf(range)]).sort((x, y) => x[1] - y[1])) {
      left += share;
      if (left <= 0.2 * tolerance) faint.add(key);
    }
    return new Map(wanted.filter(([key]) => !faint.has(key)));
  }

  /** Gives the way to write the U and V that a mode of this range makes of its amplitude. */
  writerOf(range: ModeRange): (omega: number, re: number, im: number, out: Float64Array, offset: number) => void {
    const [{ a }, { m, j }, { phi }] = [this, range, this.observer.view];
    const [seen, cos, sin, sign] = [this.harmonicOf(range), Math.cos(m * phi), Math.sin(m * phi), (j + m) % 2 ? -1 : 1];
    return (omega, re, im, out, offset) => {
      const { own, mirror } = seen.at(a * omega);
      const turnedRe = re * cos - im * sin;
      const turnedIm = re * sin + im * cos;
      out[offset] = own * turnedRe;
      out[offset + 1] = own * turnedIm;
      out[offset + 2] = sign * mirror * turnedRe;
      out[offset + 3] = -sign * mirror * turnedIm;
    };
  }
}

export const highestFrequency = (ranges: ModeRanges, Omega: Triple): number =>
  [...ranges.values()].reduce(
    (most, range) => Math.max(most, ...[range.low, range.high].map((n) => Math.abs(omegaOf(range, n, Omega)))),
    0,
  );

/** The squares of some terms' amplitudes: of all, and of those whose |ω| is above a limit. */
export function powersOf(
  { numbers, count }: TermList,
  amplitudes: Float64Array,
  Omega: Triple,
  limit: number,
): [all: number, above: number] {
  let [all, above] = [0, 0];
  for (let i = 0; i < count; i++) {
    const square =
      amplitudes[4 * i] ** 2 + amplitudes[4 * i + 1] ** 2 + amplitudes[4 * i + 2] ** 2 + amplitudes[4 * i + 3] ** 2;
    all += square;
    if (Math.abs(numbers[3 * i] * Omega[0] + numbers[3 * i + 1] * Omega[1] + numbers[3 * i + 2] * Omega[2]) > limit)
      above += square;
  }
  return [all, above];
}
