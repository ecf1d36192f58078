// The fluxes as a sum over multipoles, eq. (R7). Each l is a job of its own, which any thread can do with the same result.

import { brief, InputError } from '../../errors.js';
import { reportProgress } from '../../progress.js';
import { resultsOf, type Task, threadCount } from '../../threads/tasks.js';
import type { Effort, Mode, ModeSolver } from './mode-solver.js';
import { rowOfMode } from './mode-table.js';

export const DEFAULT_FLUX_TOLERANCE = 1e-8;
const MOST_SECONDS = 3600;
/** A shorter sum is done before a thread has warmed up. */
const WORTH_THREADS_SECONDS = 0.7;

export class Fluxes {
  E = 0;
  L = 0;
  J = 0;
  EHorizon = 0;
  LHorizon = 0;

  /** For a mode and its mirror. */
  addMode({ j, n, omega, atInfinity, atHorizon }: Mode): void {
    const quanta = (2 * (atInfinity + atHorizon)) / omega;
    this.E += omega * quanta;
    this.L += j * quanta;
    this.J += n * quanta;
    this.EHorizon += 2 * atHorizon;
    this.LHorizon += (2 * j * atHorizon) / omega;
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
}

export interface Multipole {
  /** Of each orbit. */
  readonly totals: Fluxes[];
  readonly count: number;
  /** The shares kept and left out. */
  readonly kept: number;
  readonly left: number;
  /** Rows of MODE_COLUMNS, by m and then by n. */
  readonly modes: Float64Array;
}

/** A spacetime's solver, in the form in which threads can run it. `density` multiplies the number of its nodes. */
export interface Multipoles<Orbit> extends Task<MultipoleJob<Orbit>, Multipole> {
  solverOf(orbit: Orbit, density?: number): ModeSolver;
}

function multipoleOf(
  [solver, ...others]: ModeSolver[],
  { l, scale, budget, keepsModes }: MultipoleJob<unknown>,
): Multipole {
  const totals = [solver, ...others].map(() => new Fluxes());
  const rows: number[][] = [];
  let [count, kept] = [0, 0];
  const shareOf = ({ j, n, omega }: Mode, power: number): number =>
    ((2 * power) / omega) * Math.max(omega / scale.E, Math.abs(j) / scale.L, Math.abs(n) / scale.J);
  const keep = (mode: Mode): void => {
    totals[0].addMode(mode);
    for (let i = 0; i < others.length; i++) totals[i + 1].addMode(others[i].mode(l, mode.m, mode.k, mode.n) ?? mode);
    if (keepsModes) rows.push(rowOfMode(mode));
    count++;
    kept += shareOf(mode, mode.atInfinity + mode.atHorizon);
  };
  const left = solver.scan(l, { budget, shareOf, keep });
  rows.sort((a, b) => a[1] - b[1] || a[2] - b[2]);
  return { totals, count, kept, left, modes: Float64Array.from(rows.flat()) };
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
  throw new InputError(
    `the sum over modes would take about ${brief((times * effort.seconds) / 3600, 2)} hours of one core, ` +
      `up to l = ${effort.multipoles}. Loosen mode_tolerance, or ${solver.remedy}`,
  );
}

export interface SumOptions<Orbit> {
  readonly tolerance: number;
  readonly neighbours?: readonly Orbit[];
  readonly keepsModes?: boolean;
  /** Whether F_J is left out of the judging, as where e is so small that it is rounding. */
  readonly ignoresJ?: boolean;
  readonly density?: number;
}

export class ModeSum<Orbit> {
  /** The orbit's, then each neighbour's. */
  readonly totals: Fluxes[];
  count = 0;
  lMax = 1;
  private left = 0;
  private readonly shares: number[] = [];
  private readonly job: MultipoleJob<Orbit>;
  private readonly effort: Effort;
  private readonly tolerance: number;

  constructor(
    private readonly task: Multipoles<Orbit>,
    orbit: Orbit,
    { tolerance, neighbours = [], keepsModes = false, density = 1, ignoresJ }: SumOptions<Orbit>,
  ) {
    const solver = task.solverOf(orbit);
    const orbits = [orbit, ...neighbours];
    this.effort = affordableEffort(solver, tolerance, orbits.length);
    this.tolerance = tolerance;
    const rough = ignoresJ ? { ...solver.roughFluxes, J: Number.POSITIVE_INFINITY } : solver.roughFluxes;
    // A coarse quadrupole gives the scale.
    const pilot = { orbits, density, l: 2, scale: rough, budget: 0.06, keepsModes: false };
    const [{ E, L, J }] = task.run(pilot).totals;
    const scale = { E, L, J: Math.max(Math.abs(J), 1e-3 * rough.J) };
    this.job = { ...pilot, scale, keepsModes, budget: tolerance / this.effort.multipoles };
    this.totals = orbits.map(() => new Fluxes());
  }

  private add({ totals, count, kept, left }: Multipole): void {
    this.totals.forEach((sum, i) => {
      for (const key of Object.keys(sum) as Exclude<keyof Fluxes, 'addMode'>[]) sum[key] += totals[i][key];
    });
    this.count += count;
    this.left += left;
    this.shares.push(kept);
    this.lMax++;
  }

  /** How many times the scale the smallest of the fluxes is. */
  private get growth(): number {
    const [{ E, L, J }] = this.totals;
    const { scale } = this.job;
    return Math.min(
      E / scale.E,
      L / scale.L,
      Number.isFinite(scale.J) ? Math.max(0.1, Math.abs(J) / scale.J) : Number.POSITIVE_INFINITY,
    );
  }

  /** A bound on the share of each flux that is left out. */
  get truncation(): number {
    return (this.left + tailOf(this.shares)) / this.growth;
  }

  private get isDone(): boolean {
    return !(tailOf(this.shares) > (this.tolerance * this.growth) / 2);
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
