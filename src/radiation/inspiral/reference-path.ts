// The reference path: a rough solution for e and x over one interval of ln(gap), found with cheap fluxes. The fine fluxes
// are then solved on it, once, so that no iteration has to pay for them.
import { chebyshevAt, chebyshevFit, chebyshevIntegral, chebyshevNodes } from '../../numerics/chebyshev.js';
import type { Batch, Task } from '../../threads/tasks.js';
import { moved, type OsculatingElements, offsetsOf, type Spins } from './osculating.js';
import { FIRST_PATH_TOLERANCE, PATH_CONTRACTION } from './tuning.js';

export interface RatesJob {
  readonly orbit: OsculatingElements;
  readonly tolerance: number;
  /** For the slopes of the rates, in place of their values. The last is the mixed second derivative. */
  readonly slopesBy?: 'e, y and s' | 'a' | 'a and s';
}

/**
 * Gives ln |time|, logE and y of `AdiabaticRates`, and then what the modes left out would add to each. Slopes come in
 * the same threes, one for each variable, at a fixed gap.
 */
export type RatesTask = Task<Spins, RatesJob, Float64Array>;

export interface PathJob {
  readonly start: OsculatingElements;
  /** In ln(gap), and negative inwards. */
  readonly width: number;
  readonly nodes: number;
  readonly tolerance: number;
}

/** A Chebyshev series for each of the numbers that were sampled at the nodes. */
export const seriesOf = (samples: readonly Float64Array[]): Float64Array[] =>
  Array.from(samples[0], (_, i) => chebyshevFit(samples.map((sample) => sample[i])));

export class ReferencePath {
  private readonly integrals: Float64Array[];

  /** `rates` are the series of the rates of ln e and of y. */
  constructor(
    readonly start: OsculatingElements,
    readonly width: number,
    rates: readonly Float64Array[],
  ) {
    this.integrals = rates.map((series) => chebyshevIntegral(series));
  }

  /** z runs from −1 at the start to 1 at the end. */
  orbitAt(z: number): OsculatingElements {
    const [logE, y] = this.integrals.map((series) => (this.width / 2) * chebyshevAt(series, z));
    return moved(this.start, (this.width * (z + 1)) / 2, logE, y);
  }

  orbitsAtNodes(count: number): OsculatingElements[] {
    return chebyshevNodes(count).map((z) => this.orbitAt(z));
  }
}

const MOST_ROUNDS = 12;

/** Picard's iteration, with sums that sharpen as it settles. It gives the two series, one after the other. */
function ratesAlong({ start, width, nodes, tolerance }: PathJob, rough: Batch<RatesJob, Float64Array>): Float64Array {
  if (start.e === 0 && start.z2 === 0) return new Float64Array(2 * nodes);
  const [first] = rough.resultsOf([{ orbit: start, tolerance: 1.5 * FIRST_PATH_TOLERANCE }], false);
  let orbits = new ReferencePath(start, width, [first.subarray(1, 2), first.subarray(2, 3)]).orbitsAtNodes(nodes);
  for (let asked = Math.max(FIRST_PATH_TOLERANCE, tolerance), round = 0; ; round++) {
    const jobs = orbits.map((orbit) => ({ orbit, tolerance: asked }));
    const [, logE, y] = seriesOf([...rough.resultsOf(jobs, true)]);
    orbits = new ReferencePath(start, width, [logE, y]).orbitsAtNodes(nodes);
    // An error in ln e hardly matters while e itself is small.
    const changes = orbits
      .map((orbit, k) => offsetsOf(orbit, jobs[k].orbit))
      .map(([dLogE, dy]) => Math.hypot(Math.min(1, 3 * start.e) * dLogE, dy));
    const error = Math.max(...changes) / PATH_CONTRACTION;
    if ((asked === tolerance && error < tolerance) || round > MOST_ROUNDS) return Float64Array.of(...logE, ...y);
    asked = error < 10 * tolerance ? tolerance : Math.min(asked, error / 2);
  }
}

export const referencePathTask = (rough: RatesTask): Task<Spins, PathJob, Float64Array> => ({
  name: 'reference path',
  open: (spins, runner) => (job) => ratesAlong(job, runner.open(rough, spins)),
});
