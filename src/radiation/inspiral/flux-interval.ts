// The adiabatic rates over one interval of ln(gap), from sums over modes.
//
// Fine sums are taken at the Chebyshev nodes of the reference path. Rough slopes by e, x and the spin then carry them to
// any orbit nearby: to the true path, and to that of a body with another spin.
import { once } from '../../memo.js';
import { chebyshevAt } from '../../numerics/chebyshev.js';
import { type Runner, resultOf, type Task } from '../../threads/tasks.js';
import { type AdiabaticRates, paceByLogE } from './flux-model.js';
import { linearOffsetsOf, type OsculatingElements, offsetsOf, type Secondary, type Spins } from './osculating.js';
import { type PathJob, type RatesJob, type RatesTask, ReferencePath, seriesOf } from './reference-path.js';
import { PATH_TOLERANCE, SLOPE_INTERPOLATION, SLOPE_SHARPNESS } from './tuning.js';

/** `fine` and `rough` give the same numbers. They are apart since only the first is worth storing. */
export interface RatesSolver extends Readonly<Record<'fine' | 'rough', RatesTask>> {
  readonly path: Task<Spins, PathJob, Float64Array>;
}

/** What the intervals of one flux model have in common. */
export interface Solving {
  readonly spins: Spins;
  readonly tolerance: number;
  readonly solver: RatesSolver;
  readonly runner: Runner;
}

/** A series errs with either sign in turn, so only about this share of its error adds up in a phase. */
const UNCANCELLED = 0.1;
/** On a circular or equatorial orbit the sums are cheap, so the slopes get a tolerance this many times finer. */
const CHEAP_SLOPE_SHARPNESS = 100;

/** Half the second derivative of a rate's logarithm, by the offset below, is at most about this. */
const CURVATURE = 0.5;

export const pathToleranceOf = (tolerance: number): number => PATH_TOLERANCE * Math.sqrt(tolerance);

export class SolvedInterval {
  readonly end: OsculatingElements;
  readonly error: number;
  private readonly path: ReferencePath;
  /** The series of what `RatesTask` gives. */
  private readonly values: Float64Array[];
  private readonly slopes: Float64Array[];
  /** Only a neighbour around another hole needs them. */
  private readonly slopesByA: () => Float64Array[];
  /** How the slopes by the body's spin change with the hole's. Next to |a| = 1 they change fast. */
  private readonly slopesByBothSpins: () => Float64Array[];
  private readonly finePath: ReferencePath;
  private lastHole = { a: Number.NaN, offset: 0 };

  /** Each term of a Chebyshev series over it is smaller than the last by the factor `convergence`. */
  constructor(
    private readonly solving: Solving,
    readonly start: OsculatingElements,
    readonly width: number,
    convergence: number,
    onProgress: (fraction: number) => void,
  ) {
    const { spins, tolerance, solver, runner } = solving;
    const nodesFor = (error: number): number => Math.max(3, Math.ceil(-Math.log(error) / Math.log(convergence)));
    const rough = pathToleranceOf(tolerance);
    const [few, many] = [nodesFor(rough), nodesFor(tolerance)];
    const rates = resultOf(runner, solver.path, spins, { start, width, nodes: few, tolerance: rough });
    this.path = new ReferencePath(start, width, [rates.subarray(0, few), rates.subarray(few)]);

    const isGeneric = start.e > 0 && start.z2 > 0;
    const slopeTolerance = rough / (isGeneric ? SLOPE_SHARPNESS : CHEAP_SLOPE_SHARPNESS);
    const slopeJobs = this.path
      .orbitsAtNodes(isGeneric ? nodesFor(SLOPE_INTERPOLATION * rough) : few + 1)
      .map((orbit): RatesJob => ({ orbit, tolerance: slopeTolerance, slopesBy: 'e, y and s' }));
    const jobs = [...slopeJobs, ...this.path.orbitsAtNodes(many).map((orbit) => ({ orbit, tolerance }))];
    const results: Float64Array[] = [];
    for (const result of runner.open(solver.fine, spins).resultsOf(jobs, true))
      onProgress(results.push(result) / jobs.length);
    this.slopes = seriesOf(results.slice(0, slopeJobs.length));
    this.values = seriesOf(results.slice(slopeJobs.length));
    const whenNeeded = (slopesBy: RatesJob['slopesBy']): (() => Float64Array[]) =>
      once(() => {
        const more = slopeJobs.map((job) => ({ ...job, slopesBy }));
        return seriesOf([...runner.open(solver.fine, spins).resultsOf(more, true)]);
      });
    this.slopesByA = whenNeeded('a');
    this.slopesByBothSpins = whenNeeded('a and s');

    const finePath = new ReferencePath(start, width, this.values.slice(1, 3));
    this.finePath = finePath;
    this.end = finePath.orbitAt(1);
    const offset = Math.max(
      ...[-0.5, 0, 0.5, 1].map((z) => Math.hypot(...offsetsOf(finePath.orbitAt(z), this.path.orbitAt(z)))),
    );
    const nextTermOf = (series: Float64Array): number =>
      (2 * Math.abs(series[many - 1]) + Math.abs(series[many - 2]) / convergence) / convergence;
    const [ofTime, ofLogE, ofY] = this.values.map(nextTermOf);
    const throughE = Math.min(1, Math.abs(width) / 4) * paceByLogE(Math.max(start.e, this.end.e));
    // The slopes lack the square of the offset, and have an error of their own.
    this.error =
      UNCANCELLED * (ofTime + throughE * ofLogE + start.z2 * ofY) +
      0.5 * (start.e + start.z2) * offset * (offset + SLOPE_INTERPOLATION * rough);
  }

  private holeOffsetOf(body: Secondary): number {
    const { a } = this.solving.spins;
    if (body.a === a) return 0;
    if (this.lastHole.a !== body.a)
      this.lastHole = { a: body.a, offset: body.holeOffsetFrom?.(a, this.start) ?? body.a - a };
    return this.lastHole.offset;
  }

  private placeOf(gap: number): number {
    return (2 * Math.log(gap / this.start.gap)) / this.width - 1;
  }

  ratesAt(gap: number, body: Secondary, isExtrapolated = false): (orbit: OsculatingElements) => AdiabaticRates {
    const z = this.placeOf(gap);
    const [da, ds] = [this.holeOffsetOf(body), body.s - this.solving.spins.s];
    const [values, slopes] = [this.values, this.slopes].map((all) => all.map((series) => chebyshevAt(series, z)));
    for (let i = 0; da && i < 3; i++) {
      values[i] += da * chebyshevAt(this.slopesByA()[i], z);
      if (ds) slopes[6 + i] += da * chebyshevAt(this.slopesByBothSpins()[i], z);
    }
    const reference = this.path.orbitAt(z);
    return (orbit) => {
      const [dLogE, dy] = linearOffsetsOf(orbit, reference);
      const at = (i: number): number =>
        values[i] +
        (isExtrapolated ? values[3 + i] : 0) +
        (slopes[i] * dLogE + slopes[3 + i] * dy + slopes[6 + i] * ds);
      return { time: -Math.exp(at(0)), logE: at(1), y: at(2) };
    };
  }

  /** The slopes lack the square of the offset, and their own error grows with it. Before the start, the series are drawn out. */
  offsetErrorAt(orbit: OsculatingElements, { a }: Spins): number {
    const { spins, tolerance } = this.solving;
    const z = this.placeOf(orbit.gap);
    const solved = this.finePath.orbitAt(z);
    // The rates of an orbit that goes round with the hole have a branch point at |a| = 1.
    const prograde = Math.min(1, (1 + Math.sign(a) * solved.x) / 1.6);
    const da = Math.abs(a - spins.a) / (1 - prograde * Math.max(Math.abs(a), Math.abs(spins.a))) ** 0.6;
    const offset = da + Math.abs(a * (orbit.x - solved.x)) + 2 * Math.abs(Math.atanh(orbit.e) - Math.atanh(solved.e));
    const drawnOut = Math.abs(z) > 1 ? Math.cosh(this.values[0].length * Math.acosh(Math.abs(z))) - 1 : 0;
    return offset * (CURVATURE * offset + pathToleranceOf(tolerance)) + tolerance * drawnOut;
  }
}
