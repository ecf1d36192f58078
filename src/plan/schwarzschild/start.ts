// Where on its orbit a run begins.

import type { Config } from '../../config/config.js';
import { InputError, type Warn } from '../../errors.js';
import { type Anomaly, APOAPSIS, PERIAPSIS } from '../../particle/anomaly.js';
import { Torus } from '../../radiation/schwarzschild/torus.js';
import { farRadius } from '../../run/run.js';
import type { State } from '../../schwarzschild/charts/state.js';
import { orbitThrough } from '../../schwarzschild/orbit/classify.js';
import { apoapsisOf, type Orbit } from '../../schwarzschild/orbit/orbit.js';
import { RadialMotion } from '../../schwarzschild/orbit/radial-motion.js';
import type { Start } from '../../schwarzschild/paths/start.js';
import { Hamiltonian } from '../../schwarzschild/system/hamiltonian.js';
import { andoyerOf } from '../../schwarzschild/system/invariable-plane.js';
import type { CanonicalState } from '../../schwarzschild/system/phase-space.js';
import { reduce, reducedSpin } from '../../schwarzschild/system/reduction.js';
import { firstAnglesOf, havingAngles } from '../body.js';
import { orbitOf, orbitThroughState } from './orbit.js';
import { givenState } from './state.js';

function radialStart(orbit: Orbit, { r0, direction }: Config): { r: number; P: number; anomaly: Anomaly } {
  const sign = direction === 'out' ? 1 : -1;
  if (orbit.kind === 'plunge') {
    const { apoapsis } = orbit;
    const r = typeof r0 === 'number' ? r0 : Number.isFinite(apoapsis) ? apoapsis : farRadius(0);
    const PSquared = r >= apoapsis ? 0 : new Hamiltonian(orbit.constants).at(1 / r).PSquared;
    return { r, P: sign * Math.sqrt(Math.max(0, PSquared)) + 0, anomaly: PERIAPSIS };
  }
  const { p, e, u1, u2 } = orbit.shape;
  const r = r0 ?? (orbit.kind === 'scatter' ? farRadius(1 / u2) : orbit.onSeparatrix ? 'apoapsis' : 'periapsis');
  if (r === 'periapsis' || orbit.kind === 'circular') return { r: p / (1 + e), P: 0, anomaly: PERIAPSIS };
  if (r === 'apoapsis') return { r: apoapsisOf(orbit), P: 0, anomaly: APOAPSIS };
  // A turning point given by its digits is that point: the square root would make rounding a speed.
  const isAt = (u: number): boolean => Math.abs(r * u - 1) <= 2 * Number.EPSILON;
  const motion = new RadialMotion(orbit);
  const anomaly = isAt(u2) ? PERIAPSIS : isAt(u1) ? APOAPSIS : motion.anomalyAt(r, sign);
  return { r, P: motion.pointAt(anomaly).P, anomaly };
}

function startAt(point: CanonicalState, orbit: Orbit, given: State): Start {
  const anomaly = orbit.kind === 'plunge' ? PERIAPSIS : new RadialMotion(orbit).anomalyOf(point.r, point.P);
  return { orbit, point, anomaly, t: given.body().t, given };
}

function startFromState(given: State, isCanonical: boolean): Start {
  try {
    const { orbit, integrals } = orbitThroughState(given);
    return startAt({ ...given.canonical(), integrals }, orbit, given);
  } catch (error) {
    if (isCanonical || !(error instanceof InputError)) throw error;
    // The other models need the orbit only for their defaults, which the geodesic can give.
    const andoyer = andoyerOf(given.body());
    const point = reduce(andoyer, { ...reducedSpin(andoyer), s: 0 });
    return startAt(point, orbitThrough(point.integrals.constants, point.r, point.P), given);
  }
}

export function startOf(config: Config, warn: Warn): Start {
  const { state, model = 'canonical', t0 = 0, ell0 = 0, varpi0 = 0 } = config;
  const isCanonical = model === 'canonical';
  if (state) return { ...startFromState(givenState(state, isCanonical, warn), isCanonical), phi: state.phi };
  const { orbit, integrals } = orbitOf(config, warn);
  const angles = firstAnglesOf(config, integrals.plane.cosIota < 0 ? -1 : 1);
  if (angles) {
    const { r, P, anomaly, tc, ellc } = new Torus(havingAngles(orbit)).oscillationOf(angles.r);
    const turned = { ...integrals, plane: { ...integrals.plane, node: angles.node } };
    const point = { integrals: turned, tc: t0 + tc, r, P, ellc: angles.ell + ellc, varpi: varpi0 };
    return { orbit, anomaly, t: t0, point, PhiR: angles.r };
  }
  const { r, P, anomaly } = radialStart(orbit, config);
  const { E, L } = orbit.constants;
  const k = new Hamiltonian(orbit.constants).at(1 / r).shift(P);
  return { orbit, anomaly, t: t0, point: { integrals, tc: t0 - L * k, r, P, ellc: ell0 - E * k, varpi: varpi0 } };
}
