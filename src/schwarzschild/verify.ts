// How far each model is from the canonical one on an orbit, and at which order in the spin.
import { InputError, RunError } from '../errors.js';
import { distance, vectorAt } from '../numerics/vectors.js';
import { reaches } from '../run/run.js';
import type { Model } from './models/model.js';
import { orbitThrough } from './orbit/classify.js';
import { RadialMotion } from './orbit/radial-motion.js';
import { circularOrbit, findSeparatrix, orbitFromShape } from './orbit/shape.js';
import { paperPathAtEnd, paperPathOf } from './paths/paths.js';
import type { PaperRun, Start } from './paths/start.js';
import { cartesianOf } from './system/body.js';
import { constantsOnShell } from './system/hamiltonian.js';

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
/** Closer in, the static frame magnifies any difference in r without bound. */
const VERIFY_STOP = 2.1;

/** The same kind of orbit with its spin scaled: the same e and distance from the separatrix, or the same fall. */
function withScaledSpin(start: Start, factor: number): Start {
  const { orbit, point, anomaly } = start;
  const { L, s: fullS } = orbit.constants;
  const s = factor * fullS;
  const Sperp = factor * point.integrals.Sperp;
  if (orbit.kind === 'plunge') {
    const constants = constantsOnShell(1 / point.r, point.P, L, s) ?? orbit.constants;
    const scaled = orbitThrough(constants, point.r, point.P);
    const at = scaled.kind === 'plunge' ? anomaly : new RadialMotion(scaled).anomalyOf(point.r, point.P);
    return {
      ...start,
      orbit: scaled,
      anomaly: at,
      point: { ...point, integrals: { ...point.integrals, constants, Sperp } },
    };
  }
  const { p, e } = orbit.shape;
  const shift = (findSeparatrix(e, s)?.shape.p ?? Number.NaN) - (findSeparatrix(e, fullS)?.shape.p ?? Number.NaN);
  const scaledP = orbit.shape.gap > 0 && Number.isFinite(shift) ? p + shift : p;
  const scaled = orbit.kind === 'circular' ? circularOrbit(scaledP, s) : orbitFromShape(scaledP, e, s);
  const { constants } = scaled;
  const integrals = { ...point.integrals, constants, Sperp, Lz: constants.L * point.integrals.plane.cosIota };
  return { ...start, orbit: scaled, point: { ...point, integrals, ...new RadialMotion(scaled).pointAt(anomaly) } };
}

/** Position, spin and t at evenly spaced proper times, as far as the path goes. */
function track(run: PaperRun): number[][] {
  const samples = Math.min(MOST_SAMPLES, Math.max(101, 'samples' in run.sampling ? run.sampling.samples : 1001));
  const path = paperPathOf(run);
  const rows: number[][] = [];
  for (let i = 0; i < samples && reaches(path, (i * run.duration) / (samples - 1)); i++) {
    rows.push([...cartesianOf(path.moment.spacetime()), path.moment.time()]);
  }
  return rows;
}

/** The largest differences in position, spin and t. */
function differences(a: number[][], b: number[][]): number[] {
  const largest = [0, 0, 0];
  a.slice(0, b.length).forEach((row, i) => {
    largest[0] = Math.max(largest[0], distance(vectorAt(row, 0), vectorAt(b[i], 0)));
    largest[1] = Math.max(largest[1], distance(vectorAt(row, 3), vectorAt(b[i], 3)));
    largest[2] = Math.max(largest[2], Math.abs(row[6] - b[i][6]));
  });
  if (!largest.every(Number.isFinite)) throw new RunError('its state is no longer finite');
  return largest;
}

/** The canonical run at each halving of the spin, made when first needed. */
class Baseline {
  private readonly levels: { run: PaperRun; rows: number[][] }[] = [];
  private readonly base: PaperRun;

  constructor(run: PaperRun) {
    const stopRadius = run.start.orbit.kind === 'plunge' ? Math.max(VERIFY_STOP, run.stopRadius ?? 0) : run.stopRadius;
    const start = { ...run.start, given: undefined };
    this.base = {
      ...run,
      start,
      model: undefined,
      warn: () => undefined, // the models' faults are what is measured
      stopRadius: start.point.r > VERIFY_STOP ? stopRadius : run.stopRadius,
    };
  }

  at(level: number): { run: PaperRun; rows: number[][] } {
    if (!this.levels[level]) {
      const { base } = this;
      const start = level === 0 ? base.start : withScaledSpin(base.start, 2 ** -level);
      const keepsKind = start.orbit.kind === base.start.orbit.kind;
      // A fall is followed to the same depth at each spin; any other orbit for the same time.
      const ownEnd = level === 0 || (keepsKind && start.orbit.kind === 'plunge');
      const duration = ownEnd ? paperPathAtEnd({ ...base, start }).moment.tau : this.at(0).run.duration;
      const run: PaperRun = { ...base, start, clock: 'proper', duration, stopRadius: undefined };
      this.levels[level] = { run, rows: track(run) };
    }
    return this.levels[level];
  }
}

function compare(name: string, model: Model, baseline: Baseline): ModelComparison {
  const errorsAt = (level: number): number[] => {
    const { run, rows } = baseline.at(level);
    return differences(rows, track({ ...run, model }));
  };
  const { run, rows } = baseline.at(0);
  const own = track({ ...run, model });
  const errors = differences(rows, own);
  const sizes = differences(
    rows,
    rows.map((row) => row.map(() => 0)),
  );
  // The noise is measured, by loosening the tolerance, and is never less than that of the charts' rounding.
  const noise = differences(own, track({ ...run, model, tolerance: 10 * run.tolerance })).map(
    (difference, i) => difference + 100 * run.tolerance * sizes[i] * (i === 1 ? 100 : 1),
  );

  // A large spin is not yet in the regime where an order shows, so the halving goes on until it settles.
  let order: number | null = null;
  let coarse = errors;
  const audible = (values: number[], i: number): boolean => values[i] > 10 * noise[i];
  for (let level = 1; level <= MOST_HALVINGS && coarse.some((_, i) => audible(coarse, i)); level++) {
    const fine = errorsAt(level);
    const orders = fine.flatMap((error, i) => (audible(fine, i) ? [Math.log2(coarse[i] / error)] : []));
    if (orders.length === 0) break;
    order = Math.min(...orders);
    coarse = fine;
    // Where the term in S² happens to vanish, the order is 3.
    if (orders.every((each) => each > 1.5 && Math.abs(each - Math.round(each)) < 0.05)) break;
  }

  const [max_position_error, max_spin_error, max_time_error] = errors;
  const result = { model: name, max_position_error, max_spin_error, max_time_error };
  const unstable = run.start.orbit.kind !== 'plunge' && run.start.orbit.shape.gap < 1e-3;
  const settled = order !== null && order > 1.95;
  if (!settled && (coarse[0] > 0.1 * sizes[0] || noise[0] > 1e-4 * sizes[0] || (unstable && order !== null))) {
    return { ...result, order: null, verdict: 'inconclusive' };
  }
  if (order === null) return { ...result, order, verdict: 'agrees to noise' };
  return { ...result, order, verdict: order < LOWEST_ORDER ? 'order too low' : 'second order' };
}

/** Runs each model from the canonical run's first state. One whose variables fail on this orbit is skipped. */
export function* compareModels(run: PaperRun, models: Record<string, Model>): Generator<ModelComparison> {
  const baseline = new Baseline(run);
  baseline.at(0);
  for (const [name, model] of Object.entries(models)) {
    try {
      yield compare(name, model, baseline);
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RunError)) throw error;
      yield { model: name, skipped: error.message.replace(/\. Use model: mpd$/, '') };
    }
  }
}
