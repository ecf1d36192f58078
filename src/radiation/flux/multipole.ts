// The fluxes of one multipole l. Each l is a job of its own, which any thread can do with the same result.
import type { Task } from '../../threads/tasks.js';
import { Fluxes } from './fluxes.js';
import type { Mode, ModeSolver } from './mode-solver.js';
import { rowOfMode } from './mode-table.js';

/** Of a multipole's budget: a mode below this is about as weak as those that are left out. */
const WEAK = 0.02;

/** The orbits of one sum. After the first come its neighbours, summed over the same modes so that differences are smooth. */
export interface SummedOrbits<Orbit> {
  readonly orbits: readonly Orbit[];
  /** Multiplies the number of nodes in the source's integral. */
  readonly density: number;
  /** Of the neighbours' amplitudes, where they need not have all digits. */
  readonly precision: number | undefined;
}

export interface MultipoleJob {
  readonly l: number;
  /** A mode's share is its largest part in any of these fluxes. */
  readonly scale: ModeSolver['roughFluxes'];
  /** The share that this multipole may leave out. */
  readonly budget: number;
  readonly hasNeighbours: boolean;
  readonly listsModes: boolean;
}

export interface Multipole {
  /** Of each orbit. */
  readonly totals: Fluxes[];
  readonly count: number;
  /** The share of the modes that were summed, and a bound on that of the rest. */
  readonly summed: number;
  readonly omitted: number;
  /** The sum and the share of the weakest modes that were summed, which are most like those left out. */
  readonly weakest: Fluxes;
  readonly weakestShare: number;
  /** Rows of MODE_COLUMNS, by m, k and n. */
  readonly modes: Float64Array;
}

export interface MultipoleTask<Orbit> extends Task<SummedOrbits<Orbit>, MultipoleJob, Multipole> {
  solverOf(orbit: Orbit, density?: number): ModeSolver;
}

function multipoleOf(
  [solver, ...others]: ModeSolver[],
  { l, scale, budget, listsModes }: MultipoleJob,
  precision?: number,
): Multipole {
  const totals = [solver, ...others].map(() => new Fluxes());
  const rows: number[][] = [];
  const weakest = new Fluxes();
  let [count, summed, weakestShare] = [0, 0, 0];
  const shareOf = ({ m, k, j, n, omega }: Mode, power: number): number =>
    ((2 * power) / omega) *
    Math.max(
      omega / scale.E,
      Math.max(Math.abs(j), Math.abs(m)) / scale.L,
      Math.abs(n) / scale.J,
      Math.abs(k) / scale.theta,
    );
  const include = (mode: Mode, atInfinity = 1, atHorizon = 1): void => {
    totals[0].addMode(mode, atInfinity, atHorizon);
    for (let i = 0; i < others.length; i++)
      totals[i + 1].addMode(
        others[i].mode(l, mode.m, mode.k, mode.n, atHorizon > 0, precision) ?? mode,
        atInfinity,
        atHorizon,
      );
    if (listsModes) rows.push(rowOfMode(mode));
    if (atHorizon > 0 || mode.atHorizon === 0) count++;
    const share = shareOf(mode, atInfinity * mode.atInfinity + atHorizon * Math.abs(mode.atHorizon));
    summed += share;
    if (share > WEAK * budget) return;
    weakest.addMode(mode, atInfinity, atHorizon);
    weakestShare += share;
  };
  const omitted = solver.scan(l, { budget, shareOf, include, purpose: listsModes ? 'table' : undefined });
  rows.sort((a, b) => a[1] - b[1] || a[2] - b[2] || a[3] - b[3]);
  return { totals, count, summed, omitted, weakest, weakestShare, modes: Float64Array.from(rows.flat()) };
}

export const multipoleTask = <Orbit>(
  name: string,
  solverOf: MultipoleTask<Orbit>['solverOf'],
): MultipoleTask<Orbit> => ({
  name,
  solverOf,
  open({ orbits, density, precision }) {
    const solvers = orbits.map((orbit) => solverOf(orbit, density));
    return (job) => multipoleOf(job.hasNeighbours ? solvers : solvers.slice(0, 1), job, precision);
  },
});
