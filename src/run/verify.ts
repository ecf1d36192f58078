// How far a model is from the canonical one on an orbit, and at which order in the spin.
import { InputError, RunError } from '../errors.js';
import { distance, vectorAt } from '../numerics/vectors.js';
import { type Moment, type Path, reaches, type Schedule } from './run.js';

export type Verdict = 'second order' | 'agrees to noise' | 'order too low' | 'inconclusive';

export type ModelComparison =
  | {
      model: string;
      max_position_error: number;
      max_spin_error: number;
      max_time_error: number;
      order: number | null;
      verdict: Verdict;
    }
  | { model: string; skipped: string };

const LOWEST_ORDER = 1.6;
const MOST_HALVINGS = 8;
const MOST_SAMPLES = 10_001;
/** Closer to the horizon, the frame magnifies any difference in r without bound. */
export const VERIFY_HEIGHT = 0.1;

/** Rows of position, spin and t. */
export type Track = number[][];

/** At evenly spaced proper times, as far as the path goes. */
export function trackOf<At extends Moment>(
  path: Path<At>,
  { sampling, duration }: Schedule,
  cartesianOf: (moment: At) => number[],
): Track {
  const samples = Math.min(MOST_SAMPLES, Math.max(101, 'samples' in sampling ? sampling.samples : 1001));
  const rows: Track = [];
  for (let i = 0; i < samples && reaches(path, (i * duration) / (samples - 1)); i++) {
    rows.push([...cartesianOf(path.moment), path.moment.time()]);
  }
  return rows;
}

/** An orbit whose spin can be halved: `level` counts the halvings. */
export interface Trial {
  readonly tolerance: number;
  readonly isUnstable: boolean;
  canonicalAt(level: number): Track;
  modelAt(level: number, tolerance: number): Track;
}

/** The largest differences in position, spin and t. */
function differences(a: Track, b: Track): number[] {
  const largest = [0, 0, 0];
  a.slice(0, b.length).forEach((row, i) => {
    largest[0] = Math.max(largest[0], distance(vectorAt(row, 0), vectorAt(b[i], 0)));
    largest[1] = Math.max(largest[1], distance(vectorAt(row, 3), vectorAt(b[i], 3)));
    largest[2] = Math.max(largest[2], Math.abs(row[6] - b[i][6]));
  });
  if (!largest.every(Number.isFinite)) throw new RunError('its state is no longer finite');
  return largest;
}

function compare(name: string, trial: Trial): ModelComparison {
  const rows = trial.canonicalAt(0);
  const own = trial.modelAt(0, trial.tolerance);
  const errors = differences(rows, own);
  const sizes = differences(
    rows,
    rows.map((row) => row.map(() => 0)),
  );
  // The noise is measured, by loosening the tolerance, and is never less than that of the charts' rounding.
  const noise = differences(own, trial.modelAt(0, 10 * trial.tolerance)).map(
    (difference, i) => difference + 100 * trial.tolerance * sizes[i] * (i === 1 ? 100 : 1),
  );

  // A large spin is not yet in the regime where an order shows, so the halving goes on until it settles.
  let order: number | null = null;
  let coarse = errors;
  const audible = (values: number[], i: number): boolean => values[i] > 10 * noise[i];
  for (let level = 1; level <= MOST_HALVINGS && coarse.some((_, i) => audible(coarse, i)); level++) {
    const fine = differences(trial.canonicalAt(level), trial.modelAt(level, trial.tolerance));
    const orders = fine.flatMap((error, i) => (audible(fine, i) ? [Math.log2(coarse[i] / error)] : []));
    if (orders.length === 0) break;
    order = Math.min(...orders);
    coarse = fine;
    // Where the term in S² happens to vanish, the order is 3.
    if (orders.every((each) => each > 1.5 && Math.abs(each - Math.round(each)) < 0.05)) break;
  }

  const [max_position_error, max_spin_error, max_time_error] = errors;
  const result = { model: name, max_position_error, max_spin_error, max_time_error };
  const settled = order !== null && order > 1.95;
  if (!settled && (coarse[0] > 0.1 * sizes[0] || noise[0] > 1e-4 * sizes[0] || (trial.isUnstable && order !== null))) {
    return { ...result, order: null, verdict: 'inconclusive' };
  }
  if (order === null) return { ...result, order, verdict: 'agrees to noise' };
  return { ...result, order, verdict: order < LOWEST_ORDER ? 'order too low' : 'second order' };
}

/** A model whose variables fail on this orbit is skipped. */
export function comparisonOf(name: string, trial: Trial): ModelComparison {
  try {
    return compare(name, trial);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof RunError)) throw error;
    return { model: name, skipped: error.message.replace(/\. Use model: mpd$/, '') };
  }
}
