// A curve as piecewise polynomials in a clock, each piece halved until it is accurate.
import { RunError } from '../errors.js';
import { Piece, Piecewise, SAMPLE_FRACTIONS } from './piecewise.js';

/** The samples themselves are no better than this. */
const FINEST = 2e-15;
/** Errors of anything smaller underflow. */
const TINIEST = 1e-200;
const MOST_PIECES = 20_000;

/** A stretch of the curve, in any parameter. */
export interface Arc {
  readonly from: number;
  readonly to: number;
  /** The components at x, with gains counted from `start`, and what the clock reads beyond what those gains give. */
  sample(start: number, x: number): { values: number[]; clockShift?: number };
}

export interface TabulatedCurve {
  readonly components: number;
  /** From this component on they are gains, which add up along the curve. */
  readonly firstGain: number;
  clockOf(gains: ArrayLike<number>): number;
  /** The size below which a component's error is counted absolutely. */
  readonly floor?: number;
}

export function tabulate(curve: TabulatedCurve, arcs: readonly Arc[], tolerance: number): Piecewise {
  const { components, firstGain, clockOf, floor = TINIEST } = curve;
  const accuracy = Math.max(tolerance / 4, FINEST);
  const pieces: Piece[] = [];
  const gained = new Array<number>(components).fill(0);
  // What rounding has dropped from the running sums (Kahan), so that many pieces cost no accuracy.
  const dropped = gained.slice();

  const cover = (arc: Arc, from: number, to: number): void => {
    const points = SAMPLE_FRACTIONS.map((fraction) =>
      arc.sample(from, fraction === 1 ? to : from + fraction * (to - from)),
    );
    const samples = points.map(({ values }) => values);
    const readings = points.map(({ values, clockShift = 0 }) => clockOf(values) + clockShift);
    const offsets = readings.map((reading) => reading - readings[0]);
    const gains = samples[samples.length - 1].slice();
    for (const values of samples)
      for (let i = firstGain; i < components; i++) values[i] = gained[i] + (values[i] + dropped[i]);
    const piece = new Piece(clockOf(gained) + readings[0], offsets, samples);
    const allowances = gained.map(
      (_, i) => accuracy * Math.max(floor, ...samples.map((values) => Math.abs(values[i]))),
    );
    if (piece.meets(offsets, samples, allowances)) {
      pieces.push(piece);
      for (let i = firstGain; i < components; i++) {
        const sum = gained[i] + (gains[i] + dropped[i]);
        dropped[i] += gains[i] - (sum - gained[i]);
        gained[i] = sum;
      }
      return;
    }
    const middle = (from + to) / 2;
    if (pieces.length > MOST_PIECES || to - from < 1e-9 * Math.abs(middle) + 1e-30) {
      throw new RunError('the series does not reach the tolerance on this orbit; use solver: ode');
    }
    cover(arc, from, middle);
    cover(arc, middle, to);
  };
  for (const arc of arcs) {
    const at = (quarter: number): number => arc.from + (quarter * (arc.to - arc.from)) / 4;
    for (let quarter = 0; quarter < 4; quarter++) cover(arc, at(quarter), at(quarter + 1));
  }
  return new Piecewise(pieces);
}
