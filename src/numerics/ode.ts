// Gragg–Bulirsch–Stoer extrapolation with dense output (Hairer's ODEX), guarded against the ways in
// which the odex package fails silently or hangs.
import { Solver } from 'odex';

/** One step. Its x is counted from `origin`, so that a short step late in a run keeps its digits. */
export interface Segment {
  readonly origin: number;
  readonly x0: number;
  readonly x1: number;
  /** The variables at x1, and any one of them along the step. */
  readonly y: number[];
  f(variable: number, x: number): number;
}

export interface OdeSystem {
  readonly start: number[];
  /** For each variable, the size below which its error is counted absolutely. */
  readonly scale: number[];
  rates(y: number[], out: number[]): void;
}

export interface OdeOptions {
  tolerance: number;
  firstStep: number;
  shortestStep: number;
  longestStep: number;
  /** Steps far shorter than this, one after another, mean that the rounding of the rates exceeds the tolerance. */
  naturalStep?(y: number[]): number;
  /** Told each looser tolerance to which the solver then has to go. */
  onLoosen?(tolerance: number): void;
}

/** The step size has collapsed. */
export class Stall extends Error {}

/** odex accepts a NaN step, but rejects a huge one. */
const REPELLING_RATE = 1e100;
const MOST_EVALUATIONS_PER_STEP = 100_000;
/** The origin moves up when x holds this many of the last step. */
const MOST_STEPS_FROM_ORIGIN = 2000;

const CREEPING = 2e-3;
const MOST_CREEPING_STEPS = 60;
const LOOSEST = 1e-5;

/** The solution for x ≥ 0, step by step and without end, so that no step depends on the length of a run. */
export function* solve(system: OdeSystem, options: OdeOptions): Generator<Segment, never> {
  const size = system.start.length;
  let evaluations = 0;
  const guardedRates = (_: number, y: number[], out: number[]): void => {
    if (++evaluations > MOST_EVALUATIONS_PER_STEP) throw new Stall();
    system.rates(y, out);
    let sum = 0;
    for (let i = 0; i < size; i++) sum += out[i];
    if (!Number.isFinite(sum)) out.fill(evaluations % 2 ? REPELLING_RATE : -REPELLING_RATE / 2);
  };
  let { tolerance } = options;
  let creeping = 0;
  for (let origin = 0, start = system.start, step = options.firstStep; ; ) {
    const solver = new Solver(guardedRates, size, {
      rawFunction: true,
      maxSteps: Number.POSITIVE_INFINITY,
      maxExtrapolationColumns: 7,
      initialStepSize: step,
      maxStepSize: Math.min(options.longestStep, 1e200),
      relativeTolerance: tolerance,
      absoluteTolerance: system.scale.map((scale) => Math.max(scale * tolerance, 1e-200)),
    });
    for (const { x0, x1, y, f } of solver.solutionSegments(0, start)) {
      step = x1 - x0;
      if (!(step > options.shortestStep && y.every((value) => Math.abs(value) < REPELLING_RATE / 1e20)))
        throw new Stall();
      evaluations = 0;
      yield { origin, x0, x1, y, f };
      creeping = step < CREEPING * Math.min(options.naturalStep?.(y) ?? 0, options.longestStep) ? creeping + 1 : 0;
      const loosens = creeping > MOST_CREEPING_STEPS;
      if (loosens) {
        if (tolerance >= LOOSEST) throw new Stall();
        tolerance *= 10;
        creeping = 0;
        options.onLoosen?.(tolerance);
      }
      if (loosens || x1 > MOST_STEPS_FROM_ORIGIN * step) {
        origin += x1;
        start = y;
        break;
      }
    }
  }
}
