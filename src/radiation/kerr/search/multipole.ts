// Which modes of one l matter, around a rotating hole. The search has three nested loops: over j, over m, and over the
// family of n that each (m, j) has. The power is monotonic in none of them, so each loop runs outwards from the expected
// peak until two weak terms in a row, and estimates the rest.
//
// The power into the horizon peaks elsewhere, and a second time at j = 0, where a steady tide brakes the hole. So the
// horizon is searched first, and the search at infinity reuses its modes. They do not fade as ω → 0, so there a family
// runs through ω = 0, and double counting is avoided by leaving out j < 0 instead of ω < 0.
import type { Mode, Scan } from '../../flux/mode-solver.js';
import { AdaptiveSolver, type AnyPrecision } from './precision.js';
import { RadialHarmonics } from './radial-harmonics.js';
import {
  BAND_CAUTION,
  CANCELLING_P,
  END_OF_J,
  END_OF_M,
  FAINT_BLIND_BLOCK,
  FAINT_BLOCK,
  HORIZON_PEAK,
  REDONE_ABOVE,
  TAIL_SAFETY,
  TAILS_PER_FAMILY,
  TELLING_PEAK,
  WORST_STRIDE_ERROR,
} from './tuning.js';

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

export class MultipoleSearch {
  private omitted = 0;
  private isAtHorizon = false;
  /** A family ends where its tail is below this share. */
  private readonly limit: number;
  /** The strongest mode of the last family. */
  private peak = { share: 0, n: 0, gross: 0 };
  private lastN = 0;
  /** Those of the last family that was summed whole, for this j. */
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
    const families = orbit.shape.z2 > 0 ? 5 + (10 + l) * Math.sqrt(orbit.shape.z2) : 1;
    this.limit = request.budget / (TAILS_PER_FAMILY * families);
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
    if (isAtHorizon || isTable) request.include(mode, Number(isTable), 1);
    return mode;
  }

  /** Gives the family's share. `seed` is the n of its likely peak, and `expected` its likely share, where its neighbours tell. */
  private sumOverN(m: number, j: number, seed: number, expected?: number): number {
    const { orbit, limit, solver, request, strideErrors } = this;
    const lowest = this.lowestN(m, j);
    solver.expected = this.peak.share;
    solver.gross = Math.max(solver.gross, this.peak.gross);
    this.peak = { share: 0, n: seed, gross: 0 };
    // Next to the ISCO, ω > 0 would take an n of thousands, and the orbit has no such harmonics.
    if (lowest > (orbit.shape.e === 0 ? 0 : seed + 1000 * (1 + this.l * this.breadth))) return 0;
    // Neighbouring m start their strides on alternate n, so their errors mostly cancel. `remains` is the share that does not.
    const remains = Math.min(1, Math.max(10, orbit.shape.p) / CANCELLING_P);
    const stride = Math.max(
      1,
      strideErrors.findLastIndex(
        (error) => error < WORST_STRIDE_ERROR && remains * error * (expected ?? Number.NaN) < limit / 2,
      ),
    );
    // A block must span the dips between the lobes of the spectrum, which widen with e.
    const size = Math.max(
      2,
      Math.floor(((expected === undefined || this.l * this.breadth < 0.5 ? 3 : 2) + 0.25 * this.breadth) / stride),
    );
    const family = new RadialHarmonics(
      (n) => this.modeAt(m, j, n),
      this.shareOf,
      limit,
      size,
      stride,
      this.breadth > 3,
    );
    if (orbit.shape.e === 0) family.visit(0);
    else
      family.follow(
        seed + (m & 1) * (stride >> 1),
        lowest,
        expected === undefined && !this.isAtHorizon ? FAINT_BLIND_BLOCK : FAINT_BLOCK,
      );
    const error = stride > 1 ? strideErrors[stride] * family.total : 0;
    if (error > REDONE_ABOVE * limit) return this.sumOverN(m, j, seed);
    this.omitted += family.rest + remains * error;
    if (this.isAtHorizon || request.purpose === 'table') return family.total;
    for (const mode of family.modes) request.include(mode, stride, 0);
    const isWorthStrides = orbit.shape.p < 15 || orbit.shape.e > 0.6;
    if (stride === 1 && isWorthStrides && !request.purpose && family.total > 10 * limit)
      this.strideErrors = family.strideErrors();
    return family.total;
  }

  private sumOverM(j: number): number {
    const { l, limit, orbit } = this;
    const { x, z2 } = orbit.shape;
    const centre = Math.max(-l, Math.min(l, Math.round(j * x)));
    if (z2 === 0 && Math.abs(j) > l) return 0;
    // The peak is near the ω at which the body passes periapsis.
    const turns = this.isAtHorizon ? HORIZON_PEAK * j : Math.max(j, l / 2);
    const lifted =
      j > 0 || this.isAtHorizon
        ? turns * (orbit.spread.j + x * orbit.spread.m)
        : orbit.lowestN(centre, j) + (l / 4) * this.breadth;
    this.strideErrors = [];
    let sum = this.sumOverN(centre, j, Math.round(lifted));
    if (z2 === 0) return sum;
    const [first, firstPeak] = [sum, this.peak];
    // Rotating a harmonic by the inclination spreads it over a band of m around jx. Within it the power oscillates, so a
    // weak m says little about the next.
    // At the horizon the power also vanishes where ω is m times the hole's own rate, and grows steeply away from there.
    const band = this.isAtHorizon ? Math.sqrt(z2) * (l + 1) + 2.5 : Math.sqrt(z2 * Math.max(0, l * (l + 1) - j * j));
    // A family that a symmetry forbids is all rounding, and its peak may be anywhere.
    const reach = Math.floor(0.5 + 3 * l * this.breadth);
    for (const step of [1, -1]) {
      this.peak = firstPeak;
      for (let m = centre + step, before = first, beforeThat = 0, seed = firstPeak; Math.abs(m) <= l; m += step) {
        const n = Math.max(Math.round(lifted) - reach, Math.min(Math.round(lifted) + reach, seed.n));
        const family = this.sumOverN(
          m,
          j,
          n,
          seed.share > TELLING_PEAK * limit ? Math.max(before, beforeThat / 10) : undefined,
        );
        if (this.peak.share > 0.01 * seed.share) seed = this.peak;
        sum += family;
        const inBand = Math.max(0, band - Math.abs(m - j * x));
        const rest =
          inBand > 0
            ? (family + before) * (1 + BAND_CAUTION * inBand)
            : family < before / 2
              ? family + before / 20
              : family + before;
        // Where the plane is dragged fast, the families of large m have the higher ω, and may outgrow the band's.
        const mayGrow = family > before && step * orbit.drag * l > 0.5 * Math.max(0, j);
        beforeThat = before;
        before = family;
        if (rest >= END_OF_M * limit || mayGrow || (this.isAtHorizon && inBand > 0)) continue;
        this.omitted += rest;
        break;
      }
    }
    return sum;
  }

  /** From one j, until two weak ones in a row, since those of odd and even l + j differ. */
  private sumOverJ(first: number, step: number): void {
    for (let j = first, before = Number.POSITIVE_INFINITY; ; j += step) {
      const sum = this.sumOverM(j);
      if (!(sum + before >= END_OF_J * this.limit * (1 + this.l * Math.sqrt(this.orbit.shape.z2)))) {
        this.omitted += sum + before / 4;
        return;
      }
      before = sum;
    }
  }

  /** The horizon's power falls much faster with l than that at infinity. A few trial modes mostly show it to be negligible. */
  private searchHorizon(): void {
    const { l, orbit } = this;
    const { e, x, z2 } = orbit.shape;
    let sample = 0;
    for (const j of new Set([0, 1, l - 1, l])) {
      for (const m of new Set([-1, -0.7, 0.7, 1].map((side) => Math.round(j * x + side * l * Math.sqrt(z2))))) {
        const within = Math.max(-l, Math.min(l, m));
        const peak = j * (orbit.spread.j + x * orbit.spread.m);
        const others = j < l || e === 0 ? [] : e < 0.55 ? [1.2] : [0.85, 1, 1.1, 1.2, 1.35];
        for (const near of [HORIZON_PEAK * peak, ...others.map((factor) => factor * peak + 0.6)]) {
          const n = Math.max(this.lowestN(within, j), Math.round(near));
          if (e > 0 ? Number.isFinite(n) : n === 0) sample += this.shareOf(this.modeAt(within, j, n));
        }
      }
    }
    const whole = sample * l * (1 + l * Math.sqrt(z2)) * (1 + l * this.breadth);
    if (whole < this.request.budget) this.omitted += whole / 4;
    else {
      for (let j = 0; j < l - 1; j++) this.sumOverM(j);
      this.sumOverJ(l - 1, 1);
    }
  }

  /** Gives a bound on the share that is left out. */
  run(): number {
    this.isAtHorizon = this.request.purpose !== 'strain';
    if (this.isAtHorizon) this.searchHorizon();
    this.isAtHorizon = false;
    this.sumOverJ(this.l, -1);
    this.sumOverJ(this.l + 1, 1);
    return TAIL_SAFETY * this.omitted + this.solver.error;
  }
}
