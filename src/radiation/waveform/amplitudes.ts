// The amplitudes of the modes over one segment of a track. Each is solved at Chebyshev–Lobatto points, whose number is
// doubled until its series is good enough: a weak mode needs only three.
import { lobattoFitter } from '../../numerics/chebyshev.js';
import type { Task } from '../../threads/tasks.js';
import type { ModeSolver } from '../flux/mode-solver.js';
import type { OsculatingElements, Spins } from '../inspiral/osculating.js';
import { emphasisOf, type ModeRange, packed, type SelectionCriteria, selectionOf } from './mode-selection.js';
import { omegaOf, type Triple } from './terms.js';

export const MOST_INTERVALS = 64;

/** What the multipoles of one segment have in common. */
export interface SampledOrbits extends Spins {
  /** At each `lobattoPlace` of `MOST_INTERVALS`. */
  readonly orbits: readonly OsculatingElements[];
  /** A mode's series may have this squared error, and besides that `ownShare` of its own square. */
  readonly allowance: number;
  readonly ownShare: number;
  /** For a detector's channels: the allowance over a mode's emphasis, where that is less, and the segment's frequencies. */
  readonly channels?: { readonly allowance: number; readonly knee: number; readonly Omega: Triple };
  /** Of each sample. */
  readonly precision: number;
}

/** A spacetime's solver of modes, as two tasks. */
export interface AmplitudeSolver {
  /** Gives a `packed` selection. */
  readonly selection: Task<Spins & SelectionCriteria, OsculatingElements, Float64Array>;
  /** A job is the ranges of one l. For mode after mode, it gives the number of intervals and then the complex samples. */
  readonly samples: Task<SampledOrbits, readonly ModeRange[], Float64Array>;
}

interface Sampled extends Readonly<Record<'l' | 'm' | 'j' | 'n', number>> {
  samples: number[];
}

/** From the last two terms of its series. The second guards against a last term that is small by chance. */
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

function samplesOf(
  ranges: readonly ModeRange[],
  { allowance, ownShare, channels, precision }: SampledOrbits,
  solverAt: (place: number) => ModeSolver,
): Float64Array {
  const modes = ranges.flatMap(({ l, m, j, low, high }) =>
    Array.from({ length: high - low + 1 }, (_, i): Sampled => ({ l, m, j, n: low + i, samples: [] })),
  );
  const allowanceOf = (mode: Sampled): number =>
    channels
      ? Math.min(allowance, channels.allowance / emphasisOf(omegaOf(mode, mode.n, channels.Omega), channels.knee))
      : allowance;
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
        squaredErrorOf(mode) >
        allowanceOf(mode) + ownShare * (mode.samples[intervals] ** 2 + mode.samples[intervals + 1] ** 2),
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

export function amplitudeSolverBy(
  name: string,
  solverAt: (spins: Spins, orbit: OsculatingElements) => ModeSolver,
): AmplitudeSolver {
  return {
    selection: {
      name: `${name} selection`,
      open: (shared) => (orbit) => packed(selectionOf(solverAt(shared, orbit), shared)),
    },
    samples: {
      name: `${name} amplitudes`,
      open(shared) {
        const solvers: ModeSolver[] = [];
        return (ranges) =>
          samplesOf(ranges, shared, (place) => {
            solvers[place] ??= solverAt(shared, shared.orbits[place]);
            return solvers[place];
          });
      },
    },
  };
}
