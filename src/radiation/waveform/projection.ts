// From the amplitudes of modes to the terms that one observer sees: each is multiplied by its spheroidal harmonic.
import { harmonic } from '../harmonics/spherical.js';
import { Spheroidal } from '../harmonics/spheroidal.js';
import { keyOf, type ModeOptions, type ModeRange, type ModeRanges, SELECTION_SHARE } from './mode-selection.js';
import { omegaOf, type Triple } from './terms.js';
import type { Viewpoint } from './viewpoint.js';

/** The harmonic of one l and m towards the observer and towards their mirror image, by cubic interpolation in c = aω. */
class HarmonicTable {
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

export class Projection {
  private readonly harmonics = new Map<number, HarmonicTable>();

  constructor(
    private readonly a: number,
    private readonly viewpoint: Viewpoint,
    private readonly options: ModeOptions,
  ) {}

  private harmonicOf({ l, m }: ModeRange): HarmonicTable {
    const key = keyOf({ l, m, j: 0 });
    // Cubic interpolation errs as the fourth power of the spacing, and the strain may err by √tolerance.
    const seen =
      this.harmonics.get(key) ?? new HarmonicTable(l, m, this.viewpoint.theta, 0.5 * this.options.tolerance ** 0.125);
    this.harmonics.set(key, seen);
    return seen;
  }

  /** Without the modes that the observer does not want. */
  wantedOf(ranges: ModeRanges): ModeRanges {
    return new Map([...ranges].filter(([, { l }]) => !(l > (this.options.highestL ?? l))));
  }

  /** Without the modes that send next to nothing this way, too. */
  visibleOf(ranges: ModeRanges, Omega: Triple): ModeRanges {
    const { tolerance, only } = this.options;
    const visibleShareOf = (range: ModeRange): number => {
      const squares = [range.low, range.high].map((n) => {
        const { own, mirror } = this.harmonicOf(range).at(this.a * omegaOf(range, n, Omega));
        return own * own + mirror * mirror;
      });
      return 2 * Math.PI * range.share * Math.max(...squares);
    };
    const wanted = [...this.wantedOf(ranges)];
    if (only) return new Map(wanted);
    let omitted = 0;
    const faint = new Set<number>();
    for (const [key, share] of wanted.map(([key, range]) => [key, visibleShareOf(range)]).sort((x, y) => x[1] - y[1])) {
      omitted += share;
      if (omitted <= (1 - SELECTION_SHARE) * tolerance) faint.add(key);
    }
    return new Map(wanted.filter(([key]) => !faint.has(key)));
  }

  /** A function that takes the amplitude of one mode of this range, and writes its U and V. */
  writerOf(range: ModeRange): (omega: number, re: number, im: number, out: Float64Array, offset: number) => void {
    const [{ a }, { m, j }, { phi }] = [this, range, this.viewpoint];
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
