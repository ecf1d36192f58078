// The amplitudes of the modes along a segment of an inspiral, for any observer. Each mode is solved at as many orbits as
// its share needs: a weak one at three.
import { keptTask } from '../../cache/cache.js';
import { lobattoFitter } from '../../numerics/chebyshev.js';
import type { Task } from '../../threads/tasks.js';
import type { ModeSolver } from '../flux/mode-solver.js';
import type { OsculatingElements } from '../inspiral/flux-model.js';
import type { ModeRange } from './mode-selection.js';

export const MOST_INTERVALS = 64;

export interface AmplitudeJob {
  readonly a: number;
  readonly s: number;
  /** At each `lobattoPlace` of `MOST_INTERVALS`. */
  readonly orbits: readonly OsculatingElements[];
  /** Those of one l. */
  readonly ranges: readonly ModeRange[];
  /** The squared error that one mode's series may have, and the share of its own square that it may have besides. */
  readonly allowance: number;
  readonly ownShare: number;
  /** Of each sample. */
  readonly precision: number;
}

/** The task gives, mode after mode, the number of intervals and then the complex amplitude at each place. */
export interface AmplitudeSolver extends Task<AmplitudeJob, Float64Array> {
  solverAt(a: number, s: number, orbit: OsculatingElements): ModeSolver;
}

interface Sampled extends Readonly<Record<'l' | 'm' | 'j' | 'n', number>> {
  samples: number[];
}

/** From the last two terms of its series. */
function squaredErrorOf({ samples }: Sampled): number {
  const count = samples.length / 2;
  const fitter = lobattoFitter(count - 1);
  let error = 0;
  for (const [term, weight] of [
    [count - 1, 1],
    [count - 2, 0.05],
  ]) {
    let [re, im] = [0, 0];
    for (let k = 0; k < count; k++) {
      re += fitter[term * count + k] * samples[2 * k];
      im += fitter[term * count + k] * samples[2 * k + 1];
    }
    error += weight * (re * re + im * im);
  }
  return error;
}

function amplitudesOf(
  { ranges, allowance, ownShare, precision }: AmplitudeJob,
  solverAt: (place: number) => ModeSolver,
): Float64Array {
  const modes = ranges.flatMap(({ l, m, j, low, high }) =>
    Array.from({ length: high - low + 1 }, (_, i): Sampled => ({ l, m, j, n: low + i, samples: [] })),
  );
  for (let intervals = 2, open = modes; intervals <= MOST_INTERVALS && open.length > 0; intervals *= 2) {
    const coarse = open.map(({ samples }) => samples);
    for (const mode of open) mode.samples = [];
    for (let k = 0; k <= intervals; k++) {
      const solver = intervals > 2 && k % 2 === 0 ? undefined : solverAt((k * MOST_INTERVALS) / intervals);
      for (const [i, { l, m, j, n, samples }] of open.entries()) {
        const amplitude = solver?.amplitude(l, m, j, n, precision);
        samples.push(amplitude?.re ?? coarse[i][k], amplitude?.im ?? coarse[i][k + 1]);
      }
    }
    open = open.filter(
      (mode) =>
        squaredErrorOf(mode) > allowance + ownShare * (mode.samples[intervals] ** 2 + mode.samples[intervals + 1] ** 2),
    );
  }
  const numbers = new Float64Array(modes.reduce((sum, { samples }) => sum + 1 + samples.length, 0));
  let filled = 0;
  for (const { samples } of modes) {
    numbers[filled] = samples.length / 2 - 1;
    numbers.set(samples, filled + 1);
    filled += 1 + samples.length;
  }
  return numbers;
}

export function amplitudeSolverBy(name: string, solverAt: AmplitudeSolver['solverAt']): AmplitudeSolver {
  // The multipoles of one segment share their nodes. A solver remembers the last l, so it must not meet that again.
  let last = { key: '', l: 0, solvers: [] as ModeSolver[] };
  const task = keptTask(`${name} amplitudes`, (job: AmplitudeJob) => {
    const [key, { l }] = [JSON.stringify([job.a, job.s, job.orbits]), job.ranges[0]];
    last = { key, l, solvers: key === last.key && l > last.l ? last.solvers : [] };
    return amplitudesOf(job, (place) => {
      last.solvers[place] ??= solverAt(job.a, job.s, job.orbits[place]);
      return last.solvers[place];
    });
  });
  return { ...task, solverAt };
}
