// The fluxes as a sum over multipoles, eqs. (R7) and (T9). It goes on in l until the rest is within the tolerance.
import { brief, InputError } from '../../errors.js';
import { reportProgress } from '../../progress.js';
import { type Batch, type Runner, SERIAL } from '../../threads/tasks.js';
import { Fluxes } from './fluxes.js';
import type { Effort, ModeSolver } from './mode-solver.js';
import type { Multipole, MultipoleJob, MultipoleTask } from './multipole.js';

export const DEFAULT_MODE_TOLERANCE = 1e-8;
/** A scan's bound on what it left out has a factor of safety, which an estimate must not have. */
const TRUE_SHARE_OF_BOUND = 0.3;
/** The ratio of two multipoles still grows a little with l, so a bound takes it to this power. */
const RATIO_GROWTH = 0.8;
/** The share that the first, coarse quadrupole may leave out. It only sets the scale of the fluxes. */
const PILOT_BUDGET = 0.06;
const MOST_SECONDS = 3600;
/** A shorter sum is done before a thread has warmed up. */
const WORTH_THREADS_SECONDS = 0.7;

/** A bound on the rest of a nearly geometric series, from its last three terms. */
export function tailOf(shares: readonly number[]): number {
  if (shares.length < 3) return Number.POSITIVE_INFINITY;
  const [a, b, c] = shares.slice(-3);
  if (c === 0) return 0;
  const ratio = Math.max(c / b, b / a) ** RATIO_GROWTH;
  return ratio < 1 ? (c * ratio) / (1 - ratio) : Number.POSITIVE_INFINITY;
}

/** The key that a user would loosen. */
export type ToleranceKey = 'mode_tolerance' | 'flux_tolerance';

/** Refuses a sum, or `times` as many, that would take too long. */
export function affordableEffort(
  solver: ModeSolver,
  tolerance: number,
  times = 1,
  key: ToleranceKey = 'mode_tolerance',
): Effort {
  const effort = solver.effortFor(tolerance);
  if (times * effort.seconds <= MOST_SECONDS) return effort;
  const looser = [1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-3, 1e-2].find(
    (each) => each > 2 * tolerance && times * solver.effortFor(each / 2).seconds <= MOST_SECONDS,
  );
  throw new InputError(
    `the sum over modes would take about ${brief((times * effort.seconds) / 3600, 2)} hours of one core, ` +
      `up to l = ${effort.multipoles}. Loosen ${key}${looser ? ` to ${looser.toExponential()}` : ''}, or ${solver.remedy}`,
  );
}

/** How well a sum is wanted, and who does its jobs. */
export interface Accuracy {
  readonly tolerance: number;
  readonly toleranceKey?: ToleranceKey;
  readonly runner?: Runner;
}

export interface SumOptions<Orbit> extends Accuracy {
  readonly neighbours?: readonly Orbit[];
  readonly listsModes?: boolean;
  /** Fluxes that need not meet the tolerance, as F_J where e is so small that it is all rounding. */
  readonly ignores?: readonly ('J' | 'theta')[];
  readonly density?: number;
  /** Of the neighbours' amplitudes, where they need not have all digits. */
  readonly precision?: number;
}

export class ModeSum<Orbit> {
  /** The orbit's, then each neighbour's. */
  readonly totals: Fluxes[];
  count = 0;
  lMax = 1;
  /** Within the multipoles so far: a bound on the share that was left out, and the fluxes that such a share would be. */
  private omitted = 0;
  private readonly omittedFluxes = new Fluxes();
  private lastMultipole = new Fluxes();
  /** Of each multipole. */
  private readonly shares: number[] = [];
  private readonly batch: Batch<MultipoleJob, Multipole>;
  private readonly job: MultipoleJob;
  private readonly effort: Effort;
  private readonly tolerance: number;
  private readonly threads: number;

  constructor(task: MultipoleTask<Orbit>, orbit: Orbit, options: SumOptions<Orbit>) {
    const {
      tolerance,
      neighbours = [],
      listsModes = false,
      density = 1,
      ignores = [],
      precision,
      runner = SERIAL,
    } = options;
    const solver = task.solverOf(orbit);
    const orbits = [orbit, ...neighbours];
    this.effort = affordableEffort(solver, tolerance, orbits.length, options.toleranceKey);
    [this.tolerance, this.threads] = [tolerance, runner.threads];
    this.batch = runner.open(task, { orbits, density, precision });
    const rough = { ...solver.roughFluxes };
    for (const flux of ignores) rough[flux] = Number.POSITIVE_INFINITY;
    const [pilot] = this.batch.resultsOf(
      [{ l: 2, scale: rough, budget: PILOT_BUDGET, hasNeighbours: false, listsModes: false }],
      false,
    );
    const [{ E, L, J, theta }] = pilot.totals;
    const scale = {
      E: Math.abs(E),
      L: Math.abs(L),
      J: Math.max(Math.abs(J), 1e-3 * rough.J),
      theta: Math.max(Math.abs(theta), 1e-3 * rough.theta),
    };
    this.job = { l: 2, scale, budget: tolerance / this.effort.multipoles, hasNeighbours: true, listsModes };
    this.totals = orbits.map(() => new Fluxes());
  }

  private add({ totals, count, summed, omitted, weakest, weakestShare }: Multipole): void {
    for (const [i, sum] of this.totals.entries()) sum.add(totals[i]);
    if (weakestShare > 0) this.omittedFluxes.add(weakest, omitted / weakestShare);
    [this.lastMultipole] = totals;
    this.count += count;
    this.omitted += omitted;
    this.shares.push(summed);
    this.lMax++;
  }

  /** Shares are measured against the quadrupole. This is how many times larger the sum has grown, for the flux that grew least. */
  private get growth(): number {
    const [[totals], { scale }] = [this.totals, this.job];
    const judged = (['J', 'theta'] as const).filter((flux) => Number.isFinite(scale[flux]));
    return Math.min(
      totals.E / scale.E,
      totals.L / scale.L,
      ...judged.map((flux) => Math.max(0.1, Math.abs(totals[flux]) / scale[flux])),
    );
  }

  /** A cautious estimate of the share of each flux that is left out. */
  get truncation(): number {
    return (this.omitted + tailOf(this.shares)) / this.growth;
  }

  /** The fluxes with an estimate of what was left out: the later multipoles as a geometric series, and the weak modes. */
  get extrapolated(): Fluxes {
    const [before, last] = this.shares.slice(-2);
    const ratio = last < before ? last / before : 0;
    return new Fluxes()
      .add(this.totals[0])
      .add(this.lastMultipole, ratio / (1 - ratio))
      .add(this.omittedFluxes, TRUE_SHARE_OF_BOUND);
  }

  /** The later multipoles may take what the earlier ones left of the tolerance: half at most, and a twentieth at least. */
  private get isDone(): boolean {
    const allowed = this.tolerance * this.growth;
    return !(tailOf(this.shares) > Math.min(allowed / 2, Math.max(allowed / 20, allowed - this.omitted)));
  }

  /** Adds the multipoles in their order. Any that a thread has solved beyond the last are dropped. */
  *multipoles(): Generator<Multipole> {
    const { effort, threads } = this;
    const isLong = effort.seconds * this.totals.length > WORTH_THREADS_SECONDS;
    for (let seconds = 0; !this.isDone; ) {
      const ahead = Math.max(threads, Math.min(8 * threads, Math.floor(0.8 * effort.multipoles) - this.lMax));
      const jobs = Array.from({ length: ahead }, (_, i) => ({ ...this.job, l: this.lMax + 1 + i }));
      for (const multipole of this.batch.resultsOf(jobs, isLong)) {
        this.add(multipole);
        seconds += effort.secondsFor(this.lMax);
        reportProgress(Math.min(0.99, seconds / effort.seconds));
        yield multipole;
        if (this.isDone) return;
      }
    }
  }

  finish(): this {
    for (const _ of this.multipoles());
    return this;
  }
}
