// The drift along a stretch of one inspiral, from sums over modes. Rough sums find the way, the guide. Fine ones are
// taken at a few orbits on it, and slopes by e, x and the spin carry them over the small distance to the true way.
import { kept, keptResultsOf } from '../../cache/cache.js';
import { chebyshevAt, chebyshevFit, chebyshevIntegral, chebyshevNodes } from '../../numerics/chebyshev.js';
import { resultsOf, type Task } from '../../threads/tasks.js';
import { type AdiabaticRates, moved, type OsculatingElements, type Plane } from './flux-model.js';

export interface RatesJob {
  readonly a: number;
  readonly s: number;
  readonly orbit: OsculatingElements;
  readonly tolerance: number;
  readonly wantsSlopes: boolean;
}

/**
 * A `keptTask` that gives ln |time|, logE and y of a `AdiabaticRates`, and then what the modes left out would add to each.
 * Or it gives their slopes by ln e, then by y and then by the spin, at a fixed gap. `rough` gives the first, and keeps nothing.
 */
export interface RatesSolver extends Readonly<Record<'fine' | 'rough', Task<RatesJob, Float64Array>>> {}

export interface SolvingPlan extends Pick<RatesJob, 'a' | 's' | 'tolerance'> {
  readonly solver: RatesSolver;
}

/** A series errs with either sign in turn, so only about this share of its error adds up in a phase. */
const UNCANCELLED = 0.1;

const yOf = ({ x, z2 }: Plane): number => Math.sign(x) * Math.log((1 + Math.abs(x)) / Math.sqrt(z2));

/** One series for each of the numbers that the jobs gave. */
const seriesOf = (samples: readonly Float64Array[]): Float64Array[] =>
  Array.from(samples[0], (_, i) => chebyshevFit(samples.map((sample) => sample[i])));

export class SolvedInterval {
  readonly end: OsculatingElements;
  readonly error: number;
  /** The integrals of the guide's rates of ln e and y. */
  private referencePath: Float64Array[] = [];
  private readonly values: Float64Array[];
  private readonly slopes: Float64Array[];

  /** A series over it gains the factor `convergence` with each term. */
  constructor(
    private readonly guidance: SolvingPlan,
    readonly start: OsculatingElements,
    readonly width: number,
    convergence: number,
    onStep: (fraction: number) => void,
  ) {
    const { a, s, tolerance, solver } = guidance;
    const countFor = (error: number): number => Math.max(3, Math.ceil(-Math.log(error) / Math.log(convergence)));
    // What the guide misses counts only by its square, or times the error of a slope.
    const rough = 0.3 * Math.sqrt(tolerance);
    const [few, many] = [countFor(rough), countFor(tolerance)];
    const rates = kept('guide', { a, s, rough, start, width, few }, () => this.referenceRates(few, rough));
    this.follow([rates.subarray(0, few), rates.subarray(few)]);
    // The slopes take four sums, which only on a generic orbit are dear.
    const isGeneric = start.e > 0 && start.z2 > 0;
    const sloped = isGeneric ? countFor(5 * rough) : few + 1;
    const jobs = [...this.jobsAt(sloped, rough / (isGeneric ? 4 : 100), true), ...this.jobsAt(many, tolerance, false)];
    const results = keptResultsOf(solver.fine, jobs, true, onStep);
    this.slopes = seriesOf(results.slice(0, sloped));
    this.values = seriesOf(results.slice(sloped));

    const [logE, y] = this.values
      .slice(1, 3)
      .map((series) => (z: number) => (width / 2) * chebyshevAt(chebyshevIntegral(series), z));
    this.end = moved(start, width, logE(1), y(1));
    const astray = Math.max(
      ...[-0.5, 0, 0.5, 1].map((z) => Math.hypot(...this.offsetsOf(moved(start, 0, logE(z), y(z)), this.orbitAt(z)))),
    );
    const tailOf = (series: Float64Array): number =>
      (2 * Math.abs(series[many - 1]) + Math.abs(series[many - 2]) / convergence) / convergence;
    this.error =
      UNCANCELLED * Math.max(...this.values.slice(0, 3).map(tailOf)) +
      0.5 * (start.e + start.z2) * astray * (astray + 5 * rough);
  }

  private follow(rates: readonly Float64Array[]): void {
    this.referencePath = rates.map((series) => chebyshevIntegral(series));
  }

  private orbitAt(z: number): OsculatingElements {
    const [logE = 0, y = 0] = this.referencePath.map((series) => (this.width / 2) * chebyshevAt(series, z));
    return moved(this.start, (this.width * (z + 1)) / 2, logE, y);
  }

  private jobsAt(count: number, tolerance: number, wantsSlopes: boolean): RatesJob[] {
    const { a, s } = this.guidance;
    return chebyshevNodes(count).map((z) => ({ a, s, orbit: this.orbitAt(z), tolerance, wantsSlopes }));
  }

  /** Picard's iteration, on sums that sharpen as it settles. */
  private referenceRates(count: number, tolerance: number): Float64Array {
    const { rough } = this.guidance.solver;
    const { e, z2 } = this.start;
    if (e === 0 && z2 === 0) return new Float64Array(2 * count);
    const [first] = this.jobsAt(1, 0.03, false);
    this.follow([...rough.run({ ...first, orbit: this.start }).subarray(1, 3)].map((rate) => Float64Array.of(rate)));
    for (let asked = Math.max(0.02, tolerance), round = 0; ; round++) {
      const jobs = this.jobsAt(count, asked, false);
      const [, logE, y] = seriesOf([...resultsOf(rough, jobs, true)]);
      this.follow([logE, y]);
      const changes = chebyshevNodes(count).map((z, k) => this.offsetsOf(this.orbitAt(z), jobs[k].orbit));
      // The next round would change it by about a fifth of this.
      const change = Math.max(...changes.map(([dLogE, dy]) => Math.hypot(Math.min(1, 3 * e) * dLogE, dy))) / 5;
      if ((asked === tolerance && change < tolerance) || round > 12) return Float64Array.of(...logE, ...y);
      asked = change < 10 * tolerance ? tolerance : Math.min(asked, change / 2);
    }
  }

  /** In ln e and y. */
  private offsetsOf(orbit: OsculatingElements, referencePath: OsculatingElements): number[] {
    return [
      referencePath.e > 0 && orbit.e > 0 ? Math.log(orbit.e / referencePath.e) : 0,
      referencePath.z2 > 0 ? yOf(orbit) - yOf(referencePath) : 0,
    ];
  }

  ratesAt(gap: number, s: number, isExtrapolated = false): (orbit: OsculatingElements) => AdiabaticRates {
    const z = (2 * Math.log(gap / this.start.gap)) / this.width - 1;
    const [values, slopes] = [this.values, this.slopes].map((all) => all.map((series) => chebyshevAt(series, z)));
    const [referencePath, ds] = [this.orbitAt(z), s - this.guidance.s];
    return (orbit) => {
      const [dLogE, dy] = this.offsetsOf(orbit, referencePath);
      const at = (i: number): number =>
        values[i] + (isExtrapolated ? values[3 + i] : 0) + slopes[i] * dLogE + slopes[3 + i] * dy + slopes[6 + i] * ds;
      return { time: -Math.exp(at(0)), logE: at(1), y: at(2) };
    };
  }
}
