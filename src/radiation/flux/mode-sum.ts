// The fluxes as a sum over l. Each l is a job of its own, which any thread can do with the same result.
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { scanMultipole, tailOf } from '../schwarzschild/multipole.js';
import { type Mode, ReggeWheelerSolver } from '../schwarzschild/solver.js';
import { type Fluxes, newtonianFluxes } from './quadrupole.js';

export interface MultipoleJob {
  readonly orbit: TurningOrbit;
  /** Orbits next to it, whose fluxes are summed over the very same modes so that their differences are smooth. */
  readonly neighbours: readonly TurningOrbit[];
  readonly l: number;
  /** The fluxes by which a mode's share is judged, and the share at which a tail is cut. */
  readonly scale: Fluxes;
  readonly limit: number;
  readonly keepsModes: boolean;
  readonly density: number;
}

export class FluxTotals {
  E = 0;
  L = 0;
  J = 0;
  EHorizon = 0;
  LHorizon = 0;
}

export interface Multipole {
  /** The orbit's, then each neighbour's. */
  readonly totals: FluxTotals[];
  readonly count: number;
  /** The shares kept and left out. */
  readonly kept: number;
  readonly left: number;
  /** Rows of MODE_COLUMNS, by m and then by n. */
  readonly modes: Float64Array;
}

export const MODE_COLUMNS = 'l m n omega Z_re Z_im Z_horizon_re Z_horizon_im F_E F_E_horizon'.split(' ');

export const rowOfMode = ({ l, m, n, omega, Z, ZHorizon, atInfinity, atHorizon }: Mode): number[] =>
  [l, m, n, omega, Z.re, Z.im, ZHorizon.re, ZHorizon.im, atInfinity + atHorizon, atHorizon].map((value) => value + 0);

/** Eq. (R7), for a mode and its mirror. */
function add(totals: FluxTotals, { m, n, omega, atInfinity, atHorizon }: Mode): void {
  const quanta = (2 * (atInfinity + atHorizon)) / omega;
  totals.E += omega * quanta;
  totals.L += m * quanta;
  totals.J += n * quanta;
  totals.EHorizon += 2 * atHorizon;
  totals.LHorizon += (2 * m * atHorizon) / omega;
}

let solvers: { key: string; all: ReggeWheelerSolver[] } | undefined;

/** The multipoles of one sum share their nodes. */
function solversOf({ orbit, neighbours, density }: MultipoleJob): ReggeWheelerSolver[] {
  const key = JSON.stringify([orbit, neighbours, density]);
  if (solvers?.key !== key)
    solvers = { key, all: [orbit, ...neighbours].map((each) => new ReggeWheelerSolver(each, density)) };
  return solvers.all;
}

export function multipoleOf(job: MultipoleJob): Multipole {
  const { l, scale, limit, keepsModes } = job;
  const [solver, ...others] = solversOf(job);
  const totals = [solver, ...others].map(() => new FluxTotals());
  const rows: number[][] = [];
  let [count, kept] = [0, 0];
  const left = scanMultipole(solver, l, limit, (mode) => {
    const { m, n, omega, atInfinity, atHorizon } = mode;
    add(totals[0], mode);
    for (let i = 0; i < others.length; i++) add(totals[i + 1], others[i].mode(l, m, n));
    if (keepsModes) rows.push(rowOfMode(mode));
    const share =
      ((2 * (atInfinity + atHorizon)) / omega) *
      Math.max(omega / scale.E, Math.abs(m) / scale.L, Math.abs(n) / scale.J);
    count++;
    kept += share;
    return share;
  });
  rows.sort((a, b) => a[1] - b[1] || a[2] - b[2]);
  return { totals, count, kept, left, modes: Float64Array.from(rows.flat()) };
}

export interface SumOptions {
  readonly tolerance: number;
  readonly neighbours?: readonly TurningOrbit[];
  readonly keepsModes?: boolean;
  /** Whether F_J is left out of the judging, as where e is so small that it is rounding. */
  readonly ignoresJ?: boolean;
  /** Multiplies the number of nodes. */
  readonly density?: number;
  /** About how many l there will be, among which the tolerance is shared. */
  readonly multipoles: number;
}

export class ModeSum {
  readonly totals: FluxTotals[];
  count = 0;
  lMax = 1;
  private left = 0;
  private readonly shares: number[] = [];
  private readonly job: MultipoleJob;

  constructor(
    orbit: TurningOrbit,
    private readonly options: SumOptions,
  ) {
    const { tolerance, neighbours = [], keepsModes = false, density = 1, multipoles } = options;
    const { p, e } = orbit.shape;
    const hasJ = e > 0 && !options.ignoresJ;
    const { L, JByE2 } = newtonianFluxes(p, e);
    const rough = { E: L * p ** -1.5, L, J: hasJ ? JByE2 * e * e : Number.POSITIVE_INFINITY };
    const pilot = { orbit, neighbours, density, l: 2, scale: rough, limit: 1e-3, keepsModes: false };
    const [first] = multipoleOf(pilot).totals;
    const scale = { E: first.E, L: first.L, J: hasJ ? Math.max(Math.abs(first.J), 1e-3 * rough.J) : rough.J };
    this.job = { ...pilot, scale, keepsModes, limit: tolerance / (60 * multipoles) };
    this.totals = [orbit, ...neighbours].map(() => new FluxTotals());
  }

  jobFor(l: number): MultipoleJob {
    return { ...this.job, l };
  }

  /** Shells must come in the order of l. */
  add({ totals, count, kept, left }: Multipole): void {
    this.totals.forEach((sum, i) => {
      for (const key of Object.keys(sum) as (keyof FluxTotals)[]) sum[key] += totals[i][key];
    });
    this.count += count;
    this.left += left;
    this.shares.push(kept);
    this.lMax++;
  }

  /** How many times the scale the smallest of the three fluxes is. */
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

  get isDone(): boolean {
    return !(tailOf(this.shares) > (this.options.tolerance * this.growth) / 2);
  }

  /** On this thread. */
  finish(): this {
    while (!this.isDone) this.add(multipoleOf(this.jobFor(this.lMax + 1)));
    return this;
  }
}
