// Which modes of one l matter. They lie in sheets of one j, made of lines of one m. Their power is monotonic in no
// index, so each is followed outwards from its peak until two weak ones in a row, and the rest is estimated.
//
// The horizon's power peaks elsewhere, and a second time at j = 0, where a steady tide brakes the hole. So it has a
// search of its own, whose modes the search at infinity then takes over. Its modes do not fade as ω → 0, so its lines
// run through that, and it leaves out the mirrors by j < 0 instead.

import type { Mode, Scan } from '../../flux/mode-solver.js';
import { AdaptiveSolver, type AnyPrecision } from './precision.js';
import { RadialHarmonics } from './radial-harmonics.js';

/** What the search needs of an orbit. */
export interface Spectrum extends AnyPrecision {
  readonly shape: Readonly<Record<'p' | 'e' | 'x' | 'z2', number>>;
  /** By how many n the strongest mode moves up for each unit of j, and of m. */
  readonly spread: Readonly<Record<'j' | 'm', number>>;
  /** Ω_node/Ω_θ */
  readonly drag: number;
  /** The least n whose ω is positive. */
  lowestN(m: number, j: number): number;
}

/** The tails' estimates miss the lobes and sheets beyond them. */
const SAFETY = 3;

export class MultipoleSearch {
  private left = 0;
  private isAtHorizon = false;
  /** A line ends where its tail is below this share. */
  private readonly limit: number;
  /** The strongest mode of the last line. */
  private peak = { share: 0, n: 0, gross: 0 };
  private lastN = 0;
  /** Those of the last line that was summed whole, in this sheet. */
  private strideErrors: number[] = [];
  /** By how many n the spectrum widens for each unit of l. */
  private readonly breadth: number;
  private readonly solver: AdaptiveSolver;
  private readonly known = new Map<number, Mode>();

  constructor(
    private readonly orbit: Spectrum,
    private readonly l: number,
    private readonly request: Scan,
  ) {
    const lines = 6 * (orbit.shape.z2 > 0 ? 5 + (10 + l) * Math.sqrt(orbit.shape.z2) : 1);
    this.limit = request.budget / (5 * lines);
    this.breadth = Math.max(orbit.spread.j, Math.abs(orbit.spread.j + orbit.shape.x * orbit.spread.m));
    this.solver = new AdaptiveSolver(orbit, l, request, this.limit);
  }

  private readonly shareOf = (mode: Mode): number => {
    const share = this.request.shareOf(mode, this.isAtHorizon ? Math.abs(mode.atHorizon) : mode.atInfinity);
    if (share > this.peak.share) this.peak = { share, n: this.lastN, gross: this.solver.gross };
    return share;
  };

  /** The mode, or its mirror if that has the positive ω. */
  private modeAt(m: number, j: number, n: number): Mode {
    this.lastN = n;
    return this.isAtHorizon && n < this.orbit.lowestN(m, j) ? this.solved(0 - m, 0 - j, 0 - n) : this.solved(m, j, n);
  }

  private lowestN(m: number, j: number): number {
    if (!this.isAtHorizon) return this.orbit.lowestN(m, j);
    return j > 0 || m > 0 ? Number.NEGATIVE_INFINITY : m === 0 ? 1 : Number.POSITIVE_INFINITY;
  }

  private solved(m: number, j: number, n: number): Mode {
    const { known, request, isAtHorizon } = this;
    const isTable = request.purpose === 'table';
    const key = (n * 1024 + j) * 1024 + m;
    const before = known.size > 0 ? known.get(key) : undefined;
    if (before) return before;
    const mode = this.solver.solve(m, j, n, isAtHorizon || isTable);
    if (isAtHorizon) known.set(key, mode);
    if (isAtHorizon || isTable) request.keep(mode, Number(isTable), 1);
    return mode;
  }

  /** `expected` is about its share, if the lines beside it tell that and where its peak is. */
  private line(m: number, j: number, seed: number, expected?: number): number {
    const { orbit, limit, solver, request, strideErrors } = this;
    const lowest = this.lowestN(m, j);
    solver.expected = this.peak.share;
    solver.gross = Math.max(solver.gross, this.peak.gross);
    this.peak = { share: 0, n: seed, gross: 0 };
    // Next to the ISCO, ω > 0 would take an n of thousands, and the orbit has no such harmonics.
    if (lowest > (orbit.shape.e === 0 ? 0 : seed + 1000 * (1 + this.l * this.breadth))) return 0;
    // The errors of a stride take either sign, and neighbouring lines take turns. A wide orbit has too few for that.
    const remains = Math.min(1, Math.max(10, orbit.shape.p) / 60);
    const stride = Math.max(
      1,
      strideErrors.findLastIndex((error) => error < 0.2 && remains * error * (expected ?? Number.NaN) < limit / 2),
    );
    const size = Math.max(
      2,
      Math.floor(((expected === undefined || this.l * this.breadth < 0.5 ? 3 : 2) + 0.25 * this.breadth) / stride),
    );
    const line = new RadialHarmonics((n) => this.modeAt(m, j, n), this.shareOf, limit, size, stride, this.breadth > 3);
    if (orbit.shape.e === 0) line.visit(0);
    else line.follow(seed + (m & 1) * (stride >> 1), lowest, expected === undefined && !this.isAtHorizon ? 1e-3 : 0.05);
    const error = stride > 1 ? strideErrors[stride] * line.total : 0;
    if (error > 15 * limit) return this.line(m, j, seed);
    this.left += line.rest + remains * error;
    if (this.isAtHorizon || request.purpose === 'table') return line.total;
    for (const mode of line.modes) request.keep(mode, stride, 0);
    const isWorthStrides = orbit.shape.p < 15 || orbit.shape.e > 0.6;
    if (stride === 1 && isWorthStrides && !request.purpose && line.total > 10 * limit)
      this.strideErrors = line.strideErrors();
    return line.total;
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
        : orbit.lowestN(centre, j) + (l / 4) * this.breadth;
    this.strideErrors = [];
    let kept = this.line(centre, j, Math.round(lifted));
    if (z2 === 0) return kept;
    const [first, firstPeak] = [kept, this.peak];
    // A tilted harmonic has its m within this of jx. There a weak line says little about the next ones.
    // At the horizon the power also vanishes where ω is m times the hole's own rate, and grows steeply away from there.
    const band = this.isAtHorizon ? Math.sqrt(z2) * (l + 1) + 2.5 : Math.sqrt(z2 * Math.max(0, l * (l + 1) - j * j));
    // A line that a symmetry forbids is all rounding, and its peak may be anywhere.
    const reach = Math.floor(0.5 + 3 * l * this.breadth);
    for (const step of [1, -1]) {
      this.peak = firstPeak;
      for (let m = centre + step, before = first, beforeThat = 0, seed = firstPeak; Math.abs(m) <= l; m += step) {
        const n = Math.max(Math.round(lifted) - reach, Math.min(Math.round(lifted) + reach, seed.n));
        const line = this.line(m, j, n, seed.share > 0.03 * limit ? Math.max(before, beforeThat / 10) : undefined);
        if (this.peak.share > 0.01 * seed.share) seed = this.peak;
        kept += line;
        const inBand = Math.max(0, band - Math.abs(m - j * x));
        const rest =
          inBand > 0 ? (line + before) * (1 + 3 * inBand) : line < before / 2 ? line + before / 20 : line + before;
        // Where the plane is dragged fast, the lines of large m have the higher ω, and may outgrow the band's.
        const mayGrow = line > before && step * orbit.drag * l > 0.5 * Math.max(0, j);
        beforeThat = before;
        before = line;
        if (rest >= 2 * limit || mayGrow || (this.isAtHorizon && inBand > 0)) continue;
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
        const peak = j * (orbit.spread.j + x * orbit.spread.m);
        const others = j < l || e === 0 ? [] : e < 0.55 ? [1.2] : [0.85, 1, 1.1, 1.2, 1.35];
        for (const near of [0.7 * peak, ...others.map((factor) => factor * peak + 0.6)]) {
          const n = Math.max(this.lowestN(within, j), Math.round(near));
          if (e > 0 ? Number.isFinite(n) : n === 0) sample += this.shareOf(this.modeAt(within, j, n));
        }
      }
    }
    const whole = sample * l * (1 + l * Math.sqrt(z2)) * (1 + l * this.breadth);
    if (whole < this.request.budget) this.left += whole / 4;
    else {
      for (let j = 0; j < l - 1; j++) this.sheet(j);
      this.sheets(l - 1, 1);
    }
  }

  /** Gives a bound on the share that is left out. */
  run(): number {
    this.isAtHorizon = this.request.purpose !== 'strain';
    if (this.isAtHorizon) this.searchHorizon();
    this.isAtHorizon = false;
    this.sheets(this.l, -1);
    this.sheets(this.l + 1, 1);
    return SAFETY * this.left + this.solver.error;
  }
}
