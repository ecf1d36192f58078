// How far each other model is from the canonical one, and at what order in the spin.
import { comparisonOf, type ModelComparison, type Track, trackOf, VERIFY_HEIGHT } from '../run/verify.js';
import type { Model } from './models/model.js';
import { orbitThrough } from './orbit/classify.js';
import { RadialMotion } from './orbit/radial-motion.js';
import { circularOrbit, findSeparatrix, orbitFromShape } from './orbit/shape.js';
import { schwarzschildPathAtEnd, schwarzschildPathOf } from './paths/paths.js';
import type { SchwarzschildRun, Start } from './paths/start.js';
import { cartesianOf } from './system/body.js';
import { constantsOnShell } from './system/hamiltonian.js';

const VERIFY_STOP = 2 + VERIFY_HEIGHT;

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

const track = (run: SchwarzschildRun): Track =>
  trackOf(schwarzschildPathOf(run), run, (moment) => cartesianOf(moment.spacetime()));

/** The canonical run at each halving of the spin, made when first needed. */
class Baseline {
  private readonly levels: { run: SchwarzschildRun; rows: number[][] }[] = [];
  private readonly base: SchwarzschildRun;

  constructor(run: SchwarzschildRun) {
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

  at(level: number): { run: SchwarzschildRun; rows: number[][] } {
    if (!this.levels[level]) {
      const { base } = this;
      const start = level === 0 ? base.start : withScaledSpin(base.start, 2 ** -level);
      const keepsKind = start.orbit.kind === base.start.orbit.kind;
      // A fall is followed to the same depth at each spin; any other orbit for the same time.
      const ownEnd = level === 0 || (keepsKind && start.orbit.kind === 'plunge');
      const duration = ownEnd ? schwarzschildPathAtEnd({ ...base, start }).moment.tau : this.at(0).run.duration;
      const run: SchwarzschildRun = { ...base, start, clock: 'proper', duration, stopRadius: undefined };
      this.levels[level] = { run, rows: track(run) };
    }
    return this.levels[level];
  }
}

/** Runs each model from the canonical run's first state. */
export function compareModels(run: SchwarzschildRun, models: Record<string, Model>): ModelComparison[] {
  const baseline = new Baseline(run);
  baseline.at(0);
  const { orbit } = run.start;
  return Object.entries(models).map(([name, model]) =>
    comparisonOf(name, {
      tolerance: run.tolerance,
      isUnstable: orbit.kind !== 'plunge' && orbit.shape.gap < 1e-3,
      canonicalAt: (level) => baseline.at(level).rows,
      modelAt: (level, tolerance) => track({ ...baseline.at(level).run, model, tolerance }),
    }),
  );
}
