// Which modes of one l matter. They lie in sheets of one j, made of lines of one m. Their power is monotonic in no
// index, so each is followed outwards from its peak until two weak ones in a row, and the rest is estimated.
//
// The horizon's power peaks elsewhere, and a second time at j = 0, where a steady tide brakes the hole. So it has a
// search of its own, whose modes the search at infinity then takes over.

import type { Mode, Scan } from '../flux/mode-solver.js';
import type { Precision } from './teukolsky/waves.js';

/** What the search needs of an orbit. */
export interface Spectrum {
  readonly shape: Readonly<Record<'e' | 'x' | 'z2', number>>;
  /** By how many n the strongest mode moves up for each unit of j, and of m. */
  readonly spread: Readonly<Record<'j' | 'm', number>>;
  /** By how much the terms of the last mode's two radial sums exceeded them. */
  readonly cancellation: Readonly<Record<'atInfinity' | 'atHorizon', number>>;
  /** The least n whose ω is positive. */
  lowestN(m: number, j: number): number;
  solve(l: number, m: number, j: number, n: number, precision: Precision, hasHorizon: boolean): Mode;
}

const [COARSEST, FINEST] = [4e-3, 1e-15];
/** The amplitudes of a table are read on their own. */
const TABLE_PRECISION = 1e-11;
/** Of the budget, what the error of one mode may take. */
const ERROR_SHARE = 5e-3;
/** The tails' estimates miss the lobes and sheets beyond them. */
const SAFETY = 2.3;

export class MultipoleSearch {
  private left = 0;
  private isAtHorizon = false;
  /** A line ends where its tail is below this share. */
  private readonly limit: number;
  /** The strongest mode of this l, and that of the last line with its n. */
  private strongest = 0;
  private peak = { share: 0, n: 0, gross: 0 };
  /** The share that the next mode may have, and the one that the last would have without cancellation. */
  private expected = 0;
  private gross = 0;
  private readonly known = new Map<number, Mode>();

  constructor(
    private readonly orbit: Spectrum,
    private readonly l: number,
    private readonly request: Scan,
  ) {
    const lines = 6 * (orbit.shape.z2 > 0 ? 5 + (10 + l) * Math.sqrt(orbit.shape.z2) : 1);
    this.limit = request.budget / (5 * lines);
  }

  /** A weak amplitude is what is left of a cancellation, and its error goes by what has cancelled. */
  private precisionFor(share: number, gross: number): number {
    const { budget, purpose } = this.request;
    const needed = (ERROR_SHARE * budget) / Math.sqrt(Math.max(share, this.limit) * Math.max(share, gross, this.limit));
    return Math.max(FINEST, Math.min(purpose === 'table' ? TABLE_PRECISION : COARSEST, needed));
  }

  private solved(m: number, j: number, n: number): Mode {
    const { orbit, request } = this;
    for (;;) {
      const expected = 2 * this.expected;
      const precision = {
        smooth: this.precisionFor(expected, 10 * expected),
        polar: this.precisionFor(expected, this.strongest),
        radial: this.precisionFor(expected, 4 * this.gross),
      };
      const mode = orbit.solve(this.l, m, j, n, precision, this.isAtHorizon || request.purpose === 'table');
      const { atInfinity, atHorizon } = orbit.cancellation;
      const share = request.shareOf(mode, mode.atInfinity + Math.abs(mode.atHorizon));
      this.gross = request.shareOf(
        mode,
        mode.atInfinity * atInfinity * atInfinity + Math.abs(mode.atHorizon) * atHorizon * atHorizon,
      );
      this.expected = share;
      if (this.precisionFor(share, this.gross) < precision.radial / 3 || this.precisionFor(share, 0) < precision.smooth)
        continue;
      this.strongest = Math.max(this.strongest, share);
      request.keep(mode);
      return mode;
    }
  }

  private visit(m: number, j: number, n: number): number {
    const key = (n * 1024 + j) * 1024 + m;
    const mode = this.known.get(key) ?? this.solved(m, j, n);
    if (this.isAtHorizon) this.known.set(key, mode);
    const share = this.request.shareOf(mode, this.isAtHorizon ? Math.abs(mode.atHorizon) : mode.atInfinity);
    if (share > this.peak.share) this.peak = { share, n, gross: this.gross };
    return share;
  }

  /** `isSure` tells whether the peak is known to lie near `seed`. */
  private line(m: number, j: number, seed: number, isSure: boolean): number {
    const { orbit, limit } = this;
    const lowest = orbit.lowestN(m, j);
    this.expected = this.peak.share;
    this.gross = Math.max(this.gross, this.peak.gross);
    this.peak = { share: 0, n: seed, gross: 0 };
    if (orbit.shape.e === 0) return lowest <= 0 ? this.visit(m, j, 0) : 0;
    // Next to the ISCO, ω > 0 would take an n of thousands, and the orbit has no such harmonics.
    if (lowest > seed + 1000 * (1 + this.l * orbit.spread.j)) return 0;
    // A block must span the dips between the lobes of the spectrum.
    const size = 2 + Math.floor(0.25 * orbit.spread.j);
    const start = Math.max(lowest, seed - (size >> 1));
    const shares: number[] = [];
    let kept = 0;
    for (let i = 0; i < size; i++) {
      shares.push(this.visit(m, j, start + i));
      kept += shares[i];
    }
    if (kept < (isSure ? 0.05 : 1e-3) * limit) this.left += 4 * kept;
    else {
      kept += this.tail(m, j, start + size, 1, shares, size, Number.POSITIVE_INFINITY);
      kept += this.tail(m, j, start - 1, -1, shares.reverse(), size, start - lowest);
    }
    return kept;
  }

  /** Goes on from `shares` for at most `room` modes, until the last block of them foretells a rest below the limit. */
  private tail(
    m: number,
    j: number,
    first: number,
    step: number,
    shares: number[],
    size: number,
    room: number,
  ): number {
    const { limit } = this;
    let kept = 0;
    for (let i = 0; i < room; i++) {
      const share = this.visit(m, j, first + step * i);
      const count = shares.push(share);
      kept += share;
      let block = 0;
      for (let k = count - size; k < count; k++) block += shares[k];
      const fall = shares[count - size - 1] - share;
      // Far below the limit, the modes may be rounding, which never falls. Above the peak there is no further lobe.
      const rest =
        block < 1e-3 * limit
          ? block
          : fall > 0
            ? (step > 0 ? size * share : block) * Math.max(0.3, (step > 0 ? share : block) / fall)
            : limit;
      if (rest >= limit || block > 30 * limit) continue;
      this.left += rest;
      break;
    }
    return kept;
  }

  private sheet(j: number): number {
    const { l, limit, orbit } = this;
    const { x, z2 } = orbit.shape;
    const centre = Math.max(-l, Math.min(l, Math.round(j * x)));
    if (z2 === 0 && Math.abs(j) > l) return 0;
    // The peak is near the ω at which the body passes periapsis.
    const turns = this.isAtHorizon ? 0.7 * j : Math.max(j, l / 2);
    const lifted =
      j > 0 || this.isAtHorizon
        ? turns * (orbit.spread.j + x * orbit.spread.m)
        : orbit.lowestN(centre, j) + (l / 4) * orbit.spread.j;
    let kept = this.line(centre, j, Math.round(lifted), false);
    if (z2 === 0) return kept;
    const [first, firstPeak] = [kept, this.peak];
    // A tilted harmonic has its m within this of jx. There a weak line says little about the next ones.
    // At the horizon the power also vanishes where ω is m times the hole's own rate, and grows steeply away from there.
    const band = this.isAtHorizon ? Math.sqrt(z2) * (l + 1) : Math.sqrt(z2 * Math.max(0, l * (l + 1) - j * j));
    for (const step of [1, -1]) {
      this.peak = firstPeak;
      for (let m = centre + step, before = first, seed = firstPeak; Math.abs(m) <= l; m += step) {
        const line = this.line(m, j, seed.n, seed.share > 0.03 * limit);
        if (this.peak.share > 0.01 * seed.share) seed = this.peak;
        kept += line;
        const inBand = Math.max(0, band - Math.abs(m - j * x));
        const rest =
          inBand > 0 ? (line + before) * (1 + 3 * inBand) : line < before / 2 ? line + before / 20 : line + before;
        before = line;
        if (rest >= 2 * limit || (this.isAtHorizon && inBand > 0)) continue;
        this.left += rest;
        break;
      }
    }
    return kept;
  }

  /** From one j, until two weak sheets in a row, since those of odd and even l + j differ. */
  private sheets(first: number, step: number): void {
    for (let j = first, before = Number.POSITIVE_INFINITY; ; j += step) {
      const sheet = this.sheet(j);
      if (!(sheet + before >= 8 * this.limit * (1 + this.l * Math.sqrt(this.orbit.shape.z2)))) {
        this.left += sheet + before / 4;
        return;
      }
      before = sheet;
    }
  }

  /** Its power falls much faster with l than that at infinity, so a few modes mostly show that it is negligible. */
  private searchHorizon(): void {
    const { l, orbit } = this;
    const { e, x, z2 } = orbit.shape;
    let sample = 0;
    for (const j of new Set([0, 1, l - 1, l])) {
      for (const m of new Set([-1, -0.7, 0.7, 1].map((side) => Math.round(j * x + side * l * Math.sqrt(z2))))) {
        const within = Math.max(-l, Math.min(l, m));
        const n = Math.max(orbit.lowestN(within, j), Math.round(0.7 * j * orbit.spread.j));
        if (e > 0 || n === 0) sample += this.visit(within, j, n);
      }
    }
    const whole = sample * l * (1 + l * Math.sqrt(z2)) * (1 + l * orbit.spread.j);
    if (whole < this.request.budget / 30) this.left += whole;
    else {
      for (let j = 1; j < l - 1; j++) this.sheet(j);
      this.sheets(l - 1, 1);
      this.sheets(0, -1);
    }
  }

  /** Gives a bound on the share that is left out. */
  run(): number {
    this.isAtHorizon = this.request.purpose !== 'strain';
    if (this.isAtHorizon) this.searchHorizon();
    this.isAtHorizon = false;
    this.sheets(this.l, -1);
    this.sheets(this.l + 1, 1);
    return SAFETY * this.left;
  }
}
