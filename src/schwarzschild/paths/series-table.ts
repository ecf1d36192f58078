// Half a radial period, from periapsis to apoapsis, as piecewise polynomials in a clock.
import { RunError } from '../../errors.js';
import { Piece, Piecewise, SAMPLE_FRACTIONS } from '../../numerics/piecewise.js';
import type { Clock } from '../../run/run.js';
import type { Half, RadialMotion } from '../orbit/radial-motion.js';

/** The table's components. From TAU on they are gains since periapsis. */
export const [R, P, TAU, MINO, T, ELL, VARPI, COMPONENTS] = [0, 1, 2, 3, 4, 5, 6, 7];

/** The samples themselves are no better than this. */
const FINEST = 2e-15;
const MOST_PIECES = 20_000;

/** The clock since periapsis, given the components there or their gains since some point with t − t̃ = 0. */
function clockOf(clock: Clock, values: ArrayLike<number>, timeShift: number): number {
  return clock === 'proper' ? values[TAU] : clock === 'mino' ? values[MINO] : values[T] + timeShift;
}

/** The components at the sample points of a stretch of anomaly, with gains counted from its start. */
function sample(motion: RadialMotion, clock: Clock, half: Half, from: number, to: number): [number[], number[][]] {
  const readings: number[] = [];
  const samples: number[][] = [];
  for (const fraction of SAMPLE_FRACTIONS) {
    const x = fraction === 1 ? to : from + fraction * (to - from);
    const { tau, mino, t, ell, varpi } = motion.gainsOver(half, from, x);
    const point = motion.pointAt(half === 'inner' ? { sin: x, cos: 1 } : { sin: 1, cos: -x });
    const values = [point.r, point.P, tau, mino, t, ell, varpi];
    readings.push(clockOf(clock, values, motion.orbit.constants.L * motion.H.shift(point.P)));
    samples.push(values);
  }
  return [readings, samples];
}

export function tabulate(motion: RadialMotion, clock: Clock, tolerance: number): Piecewise {
  const accuracy = Math.max(tolerance / 4, FINEST);
  const pieces: Piece[] = [];
  const gained = new Array<number>(COMPONENTS).fill(0);
  // What rounding has dropped from the running sums (Kahan), so that many pieces cost no accuracy.
  const dropped = gained.slice();

  const cover = (half: Half, from: number, to: number): void => {
    const [readings, samples] = sample(motion, clock, half, from, to);
    const offsets = readings.map((reading) => reading - readings[0]);
    const gains = samples[samples.length - 1].slice();
    for (const values of samples)
      for (let i = TAU; i < COMPONENTS; i++) values[i] = gained[i] + (values[i] + dropped[i]);
    const piece = new Piece(clockOf(clock, gained, 0) + readings[0], offsets, samples);
    const allowances = gained.map((_, i) => accuracy * Math.max(...samples.map((values) => Math.abs(values[i]))));
    if (piece.meets(offsets, samples, allowances)) {
      pieces.push(piece);
      for (let i = TAU; i < COMPONENTS; i++) {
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
    cover(half, from, middle);
    cover(half, middle, to);
  };
  for (let quarter = 0; quarter < 4; quarter++) cover('inner', quarter / 4, (quarter + 1) / 4);
  for (let quarter = -4; quarter < 0; quarter++) cover('outer', quarter / 4, (quarter + 1) / 4);
  return new Piecewise(pieces);
}
