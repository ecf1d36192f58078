// The fluxes as a sum over multipoles, eq. (R7). Each l is a job of its own, which any thread can do with the same result.

import { brief, InputError } from '../../errors.js';
import { reportProgress } from '../../progress.js';
import { resultsOf, type Task, threadCount } from '../../threads/tasks.js';
import type { Effort, Mode, ModeSolver } from './mode-solver.js';
import { rowOfMode } from './mode-table.js';

export const DEFAULT_MODE_TOLERANCE = 1e-8;
/** Of a multipole's budget: a mode below this is as weak as those that are left out. */
const WEAK = 0.02;
/** A scan's bound on what it left out has a factor of safety, which an estimate must not have. */
const TRUE_SHARE_OF_BOUND = 0.3;
const MOST_SECONDS = 3600;
/** A shorter sum is done before a thread has warmed up. */
const WORTH_THREADS_SECONDS = 0.7;

export class Fluxes {
  E = 0;
  L = 0;
  J = 0;
  EHorizon = 0;
  LHorizon = 0;
  /** Those of L_z and of J_θ, on the axes about which m is counted. */
  Lz = 0;
  LzHorizon = 0;
  theta = 0;

  /** For a mode and its mirror. */
  addMode(mode: Mode, timesAtInfinity: number, timesAtHorizon: number): void {
    const { m, k, j, n, omega } = mode;
    const atHorizon = timesAtHorizon * mode.atHorizon;
    const quanta = (2 * (timesAtInfinity * mode.atInfinity + atHorizon)) / omega;
    this.E += omega * quanta;
    this.L += j * quanta;
    this.J += n * quanta;
    this.EHorizon += 2 * atHorizon;
    this.LHorizon += (2 * j * atHorizon) / omega;
    this.Lz += m * quanta;
    this.LzHorizon += (2 * m * atHorizon) / omega;
    this.theta += k * quanta;
  }

  /** `other` may have come from another thread, without its methods. */
  add(other: Fluxes, factor = 1): this {
    for (const key of Object.keys(this) as Exclude<keyof Fluxes, 'add' | 'addMode'>[]) this[key] += factor * other[key];
    return this;
  }
}

/** The fluxes by which a mode's share is judged. */
type Scale = ModeSolver['roughFluxes'];

interface MultipoleJob<Orbit> {
  /** After the first come its neighbours, which are summed over the very same modes so that differences are smooth. */
  readonly orbits: readonly Orbit[];
  readonly l: number;
  readonly scale: Scale;
  readonly budget: number;
  readonly keepsModes: boolean;
  readonly density: number;
  readonly precision: number | undefined;
}

export interface Multipole {
  /** Of each orbit. */
  readonly totals: Fluxes[];
  readonly count: number;
  /** The shares kept and left out. */
  readonly kept: number;
  readonly left: number;
  /** The sum and the share of the weakest modes that were kept, which are most like those left out. */
  readonly weakest: Fluxes;
  readonly weakestShare: number;
  /** Rows of MODE_COLUMNS, by m, k and n. */
  readonly modes: Float64Array;
}

/** A spacetime's solver, in the form in which threads can run it. `density` multiplies the number of its nodes. */
export interface Multipoles<Orbit> extends Task<MultipoleJob<Orbit>, Multipole> {
  solverOf(orbit: Orbit, density?: number): ModeSolver;
}

function multipoleOf(
  [solver, ...others]: ModeSolver[],
  { l, scale, budget, keepsModes, precision }: MultipoleJob<unknown>,
): Multipole {
  const totals = [solver, ...others].map(() => new Fluxes());
  const rows: number[][] = [];
  const weakest = new Fluxes();
  let [count, kept, weakestShare] = [0, 0, 0];
  const shareOf = ({ m, k, j, n, omega }: Mode, power: number): number =>
    ((2 * power) / omega) *
    Math.max(
      omega / scale.E,
      Math.max(Math.abs(j), Math.abs(m)) / scale.L,
      Math.abs(n) / scale.J,
      Math.abs(k) / scale.theta,
    );
  const keep = (mode: Mode, atInfinity = 1, atHorizon = 1): void => {
    totals[0].addMode(mode, atInfinity, atHorizon);
    for (let i = 0; i < others.length; i++)
      totals[i + 1].addMode(
        others[i].mode(l, mode.m, mode.k, mode.n, atHorizon > 0, precision) ?? mode,
        atInfinity,
        atHorizon,
      );
    if (keepsModes) rows.push(rowOfMode(mode));
    if (atHorizon > 0 || mode.atHorizon === 0) count++;
    const share = shareOf(mode, atInfinity * mode.atInfinity + atHorizon * Math.abs(mode.atHorizon));
    kept += share;
    if (share > WEAK * budget) return;
    weakest.addMode(mode, atInfinity, atHorizon);
    weakestShare += share;
  };
  const left = solver.scan(l, { budget, shareOf, keep, purpose: keepsModes ? 'table' : undefined });
  rows.sort((a, b) => a[1] - b[1] || a[2] - b[2] || a[3] - b[3]);
  return { totals, count, kept, left, weakest, weakestShare, modes: Float64Array.from(rows.flat()) };
}

export function multipolesBy<Orbit>(name: string, solverOf: Multipoles<Orbit>['solverOf']): Multipoles<Orbit> {
  // The multipoles of one sum share their nodes.
  let last: { key: string; solvers: ModeSolver[] } | undefined;
  const run = (job: MultipoleJob<Orbit>): Multipole => {
    const key = JSON.stringify([job.orbits, job.density]);
    if (last?.key !== key) last = { key, solvers: job.orbits.map((orbit) => solverOf(orbit, job.density)) };
    return multipoleOf(last.solvers, job);
  };
  return { name, solverOf, run };
}

/** A bound on what follows a series whose ratio is settling, from its last three terms. */
export function tailOf(shares: readonly number[]): number {
  if (shares.length < 3) return Number.POSITIVE_INFINITY;
  const [a, b, c] = shares.slice(-3);
  if (c === 0) return 0;
  const ratio = Math.max(c / b, b / a) ** 0.8;
  return ratio < 1 ? (c * ratio) / (1 - ratio) : Number.POSITIVE_INFINITY;
}

/** Refuses a sum, or `times` as many, that would take too long. */
export function affordableEffort(solver: ModeSolver, tolerance: number, times = 1): Effort {
  const effort = solver.effortFor(tolerance);
  if (times * effort.seconds <= MOST_SECONDS) return effort;
  const looser = [1e-12, 1e-10, 1e-8, 1e-6, 1e-4, 1e-3, 1e-2].find(
    (each) => each > tolerance && times * solver.effortFor(each).seconds <= MOST_SECONDS,
  );
  throw new InputError(
    `the sum over modes would take about ${brief((times * effort.seconds) / 3600, 2)} hours of one core, ` +
      `up to l = ${effort.multipoles}. Loosen mode_tolerance${looser ? ` to ${looser.toExponential()}` : ''}, or ${solver.remedy}`,
  );
}

export interface SumOptions<Orbit> {
  readonly tolerance: number;
  readonly neighbours?: readonly Orbit[];
  readonly keepsModes?: boolean;
  /** Fluxes that are left out of the judging, as F_J is where e is so small that it is rounding. */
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
  private left = 0;
  private readonly leftOut = new Fluxes();
  private lastMultipole = new Fluxes();
  private readonly shares: number[] = [];
  private readonly job: MultipoleJob<Orbit>;
  private readonly effort: Effort;
  private readonly tolerance: number;

  constructor(
    private readonly task: Multipoles<Orbit>,
    orbit: Orbit,
    { tolerance, neighbours = [], keepsModes = false, density = 1, ignores = [], precision }: SumOptions<Orbit>,
  ) {
    const solver = task.solverOf(orbit);
    const orbits = [orbit, ...neighbours];
    this.effort = affordableEffort(solver, tolerance, orbits.length);
    this.tolerance = tolerance;
    const rough = { ...solver.roughFluxes };
    for (const flux of ignores) rough[flux] = Number.POSITIVE_INFINITY;
    // A coarse quadrupole gives the scale.
    const pilot = { orbits: [orbit], density, precision, l: 2, scale: rough, budget: 0.06, keepsModes: false };
    const [{ E, L, J, theta }] = task.run(pilot).totals;
    const scale = {
      E: Math.abs(E),
      L: Math.abs(L),
      J: Math.max(Math.abs(J), 1e-3 * rough.J),
      theta: Math.max(Math.abs(theta), 1e-3 * rough.theta),
    };
    this.job = { ...pilot, orbits, scale, keepsModes, budget: tolerance / this.effort.multipoles };
    this.totals = orbits.map(() => new Fluxes());
  }

  private add({ totals, count, kept, left, weakest, weakestShare }: Multipole): void {
    for (const [i, sum] of this.totals.entries()) sum.add(totals[i]);
    if (weakestShare > 0) this.leftOut.add(weakest, left / weakestShare);
    [this.lastMultipole] = totals;
    this.count += count;
    this.left += left;
    this.shares.push(kept);
    this.lMax++;
  }

  /** How many times the scale the smallest of the fluxes is. */
  private get growth(): number {
    const [[totals], { scale }] = [this.totals, this.job];
    const judged = (['J', 'theta'] as const).filter((flux) => Number.isFinite(scale[flux]));
    return Math.min(
      totals.E / scale.E,
      totals.L / scale.L,
      ...judged.map((flux) => Math.max(0.1, Math.abs(totals[flux]) / scale[flux])),
    );
  }

  /** A bound on the share of each flux that is left out. */
  get truncation(): number {
    return (this.left + tailOf(this.shares)) / this.growth;
  }

  /** The fluxes with an estimate of what was left out: the later multipoles as a geometric series, and the weak modes. */
  get extrapolated(): Fluxes {
    const [before, last] = this.shares.slice(-2);
    const ratio = last < before ? last / before : 0;
    return new Fluxes()
      .add(this.totals[0])
      .add(this.lastMultipole, ratio / (1 - ratio))
      .add(this.leftOut, TRUE_SHARE_OF_BOUND);
  }

  private get isDone(): boolean {
    const allowed = this.tolerance * this.growth;
    return !(tailOf(this.shares) > Math.min(allowed / 2, Math.max(allowed / 20, allowed - this.left)));
  }

  /** Adds the multipoles in their order. Any that a thread has solved beyond the last are dropped. */
  *multipoles(): Generator<Multipole> {
    const { effort } = this;
    const isLong = effort.seconds * this.totals.length > WORTH_THREADS_SECONDS;
    for (let seconds = 0; !this.isDone; ) {
      const ahead = Math.max(
        threadCount(),
        Math.min(8 * threadCount(), Math.floor(0.8 * effort.multipoles) - this.lMax),
      );
      const jobs = Array.from({ length: ahead }, (_, i) => ({ ...this.job, l: this.lMax + 1 + i }));
      for (const multipole of resultsOf(this.task, jobs, isLong)) {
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
