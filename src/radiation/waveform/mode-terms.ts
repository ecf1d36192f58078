// The sum of eq. (R10) for one observer. All l of one m and n share a phase, so they are added up beforehand.

import { branchNear } from '../../numerics/angles.js';
import { scaled, times, turnBy } from '../../numerics/complex.js';
import { Phasor } from '../../numerics/phasor.js';
import type { ModeSolver } from '../flux/mode-solver.js';
import { harmonic } from '../harmonics/spherical.js';
import type { Viewpoint } from './observer.js';
import type { ModeRanges } from './strain-modes.js';

const phasor = new Phasor();

/** A term is four numbers: the complex U and V in h₊ = Re Σ U e^{−iΦ} and h× = −Im Σ V e^{−iΦ}. */
export class ModeTerms {
  readonly length: number;
  /** The numbers in a set of envelopes: U and V for each m, summed over n about the middle one. */
  readonly width: number;
  /** The highest harmonic of Φ_r in an envelope. */
  readonly bandwidth: number;
  /** For each m, without a gap: its lowest and middle n, and where its terms start and end. */
  private readonly rows: { m: number; low: number; middle: number; start: number; end: number }[] = [];
  /** The middle n rises by this with each m, so that each phase follows from the last by one turn. */
  private readonly slant: number;

  constructor(
    private readonly ranges: ModeRanges,
    private readonly view: Viewpoint,
  ) {
    const all = [...ranges.values()];
    const spanOf = (m: number): number[] => {
      const own = all.filter((range) => range.m === m);
      return own.length === 0
        ? [0, 0]
        : [Math.min(...own.map(({ low }) => low)), Math.max(...own.map(({ high }) => high))];
    };
    const [least, most] = [Math.min, Math.max].map((pick) => pick(...all.map(({ m }) => m)));
    const [first, last] = [least, most].map((m) => (spanOf(m)[0] + spanOf(m)[1]) / 2);
    this.slant = Math.round((last - first) / Math.max(1, most - least));
    for (let m = least, start = 0; m <= most; m++) {
      const [low, high] = spanOf(m);
      const end = start + 4 * (high - low + 1);
      this.rows.push({ m, low, middle: Math.round(first) + this.slant * (m - least), start, end });
      start = end;
    }
    this.length = this.rows[most - least].end;
    this.width = 4 * this.rows.length;
    this.bandwidth = Math.max(
      ...this.rows.flatMap(({ low, middle, start, end }) => [middle - low, low + (end - start) / 4 - 1 - middle]),
    );
  }

  /** The terms of an orbit, as `parts` sets of them one after another; `partOf` says to which a mode goes. */
  termsOf(
    solver: ModeSolver,
    parts = 1,
    partOf = (_l: number, _m: number, _n: number): number => 0,
  ): { terms: Float64Array; size: number } {
    const terms = new Float64Array(parts * this.length);
    let power = 0;
    for (const { l, m, low, high } of this.ranges.values()) {
      const row = this.rows[m - this.rows[0].m];
      const own = harmonic(-2, l, m, this.view.theta);
      const mirror = (l % 2 ? -1 : 1) * harmonic(-2, l, -m, this.view.theta);
      for (let n = low; n <= high; n++) {
        const mode = solver.mode(l, m, 0, n);
        if (!mode) continue;
        const { Z, omega } = mode;
        const { re, im } = scaled(2 / (omega * omega), times(Z, turnBy(m * this.view.phi)));
        const at = partOf(l, m, n) * this.length + row.start + 4 * (n - row.low);
        terms[at] += (own + mirror) * re;
        terms[at + 1] += (own + mirror) * im;
        terms[at + 2] += (own - mirror) * re;
        terms[at + 3] += (own - mirror) * im;
        power += (re * re + im * im) / (2 * Math.PI);
      }
    }
    return { terms, size: Math.sqrt(power) };
  }

  /** Writes the envelopes at one Φ_r, by Clenshaw's recurrence. */
  envelopesAt(terms: Float64Array, PhiR: number, out: Float64Array, offset: number): void {
    const radial = branchNear(PhiR, 0);
    const { cos, sin } = phasor.at(radial);
    for (let k = 0; k < this.rows.length; k++) {
      const { low, middle, start, end } = this.rows[k];
      phasor.at((middle - low) * radial);
      for (let part = 0; part < 4; part += 2) {
        let [re, im, nextRe, nextIm] = [0, 0, 0, 0];
        for (let i = end - 4 + part; i >= start; i -= 4) {
          const newRe = terms[i] - nextRe + 2 * cos * re;
          const newIm = terms[i + 1] - nextIm + 2 * cos * im;
          nextRe = re;
          nextIm = im;
          re = newRe;
          im = newIm;
        }
        re += sin * nextIm - cos * nextRe;
        im -= cos * nextIm + sin * nextRe;
        out[offset + 4 * k + part] = phasor.cos * re - phasor.sin * im;
        out[offset + 4 * k + part + 1] = phasor.cos * im + phasor.sin * re;
      }
    }
  }

  /** Writes h₊ and h×. */
  sum(envelopes: Float64Array, PhiR: number, PhiEll: number, out: Float64Array): void {
    const radial = branchNear(PhiR, 0);
    const azimuthal = branchNear(PhiEll, 0);
    const { cos: turnCos, sin: turnSin } = phasor.at(azimuthal + this.slant * radial);
    let { cos, sin } = phasor.at(this.rows[0].m * azimuthal + this.rows[0].middle * radial);
    let plus = 0;
    let cross = 0;
    for (let k = 0; k < this.rows.length; k++) {
      plus += cos * envelopes[4 * k] + sin * envelopes[4 * k + 1];
      cross += sin * envelopes[4 * k + 2] - cos * envelopes[4 * k + 3];
      const nextCos = cos * turnCos - sin * turnSin;
      sin = sin * turnCos + cos * turnSin;
      cos = nextCos;
    }
    const { re, im } = this.view.factor;
    out[0] = re * plus + im * cross;
    out[1] = re * cross - im * plus;
  }
}
