// Where a run around a rotating hole begins.

import type { Config } from '../../config/config.js';
import { brief, InputError, type Warn } from '../../errors.js';
import { frameStateOf, rootsAt } from '../../kerr/frame.js';
import { deltaOf, horizonOf, polarRate } from '../../kerr/geodesic/geodesic.js';
import type { KerrOrbit } from '../../kerr/orbit/orbit.js';
import { HOPELESS_SPIN, turningPointsOf } from '../../kerr/orbit/report.js';
import { VirtualMoment } from '../../kerr/paths/moment.js';
import { type KerrStart, startAtPhases, startAtState } from '../../kerr/paths/start.js';
import { cross, norm } from '../../numerics/vectors.js';
import { inner } from '../../particle/four-vector.js';
import { requireOffAxis } from '../../particle/state.js';
import { senseOf } from '../../radiation/inspiral/osculating.js';
import { KerrAngles } from '../../radiation/kerr/inspiral/angles.js';
import { farRadius } from '../../run/run.js';
import { firstAnglesOf, havingAngles, spinOf } from '../body.js';
import { blamingState, givenColumns, NEEDED_COLUMNS } from '../state.js';
import { kerrOrbitOf } from './orbit.js';

/** What numbers given to ten digits miss by. */
const TYPING = 2e-9;

/** p_t follows from the mass shell, and S_t from the spin condition. Both are linear in the frame's components. */
function completed(a: number, given: Readonly<Record<string, number>>, warn: Warn): number[] {
  const missing = NEEDED_COLUMNS.filter((column) => given[column] === undefined);
  if (missing.length > 0)
    throw new InputError(
      `state lacks ${missing.join(', ')}; around a rotating hole it needs ${NEEDED_COLUMNS.join(', ')}`,
    );
  const row = givenColumns(given, warn);
  if (!(row[1] > horizonOf(a))) throw new InputError(`r = ${row[1]} must lie outside the horizon, r = ${horizonOf(a)}`);
  requireOffAxis('spacetime', row[2]);
  const time = frameStateOf(a, [...row.slice(0, 4), 1, 0, 0, 0, 0, 0, 0, 0]).p;
  if (given.p_t === undefined) {
    const { p } = frameStateOf(a, row);
    const [square, half, rest] = [-inner(time, time), inner(time, p), inner(p, p) + 1];
    row[4] = (half - Math.sqrt(half * half + square * rest)) / square;
  }
  const { p, spin } = frameStateOf(a, row);
  if (given.S_t === undefined) row[8] = -inner(p, spin) / inner(p, time) + 0;
  return row;
}

function requirePhysical(a: number, row: number[]): void {
  const state = frameStateOf(a, row);
  const { r, n, p, spin } = state;
  if (!(p.time > 0)) throw new InputError(`p_t = ${row[4]} points to the past: its index is down, so it is about -E`);
  const S = Math.sqrt(Math.abs(inner(spin, spin)));
  const [rho, delta] = rootsAt(state);
  const size = (p.time * delta) / rho + norm(cross(n, p.space));
  // Other codes' states, and the paper's at a = 0, miss by terms in S².
  const slip = (S * Math.max(1, size) * (1 + 1 / delta)) / Math.min(r, 4);
  const rounding = TYPING * p.time * p.time;
  const [mass, condition] = [-inner(p, p) - 1, inner(p, spin)];
  if (!(Math.abs(mass) <= 4 * slip * slip + rounding && mass > -1)) {
    throw new InputError(
      `the state is off the mass shell for a = ${a}: -p.p misses 1 by ${brief(mass)}. Give p per unit mass, with indices down, to ten digits or more`,
    );
  }
  if (!(Math.abs(condition) <= S * (4 * slip + rounding) + 1e-15 * norm(spin.space) * p.time)) {
    throw new InputError(
      `the state breaks the spin condition: p.S is ${brief(condition)}, not 0. Give the Tulczyjew-Dixon spin, with indices down, to ten digits or more`,
    );
  }
}

function startFromState(
  a: number,
  given: Readonly<Record<string, number>>,
  isCanonical: boolean,
  warn: Warn,
): KerrStart {
  const row = completed(a, given, warn);
  requirePhysical(a, row);
  const state = frameStateOf(a, row);
  try {
    return startAtState(state, row);
  } catch (error) {
    if (isCanonical || !(error instanceof InputError)) throw error;
    // The full equations need the orbit only for their defaults, which the geodesic can give.
    return startAtState({ ...state, spin: { time: 0, space: [0, 0, 0] } }, row);
  }
}

function checkStartRadius(r0: Config['r0'], orbit: KerrOrbit, Sperp: number): void {
  const { periapsis, apoapsis } = turningPointsOf(orbit);
  if ((r0 === 'periapsis' && periapsis === null) || (r0 === 'apoapsis' && !Number.isFinite(apoapsis))) {
    throw new InputError(
      `r0 = ${r0}, but this ${orbit.kind} orbit has none; give r0 as a radius, or leave it out`,
      'r0',
    );
  }
  const isAtPeriapsis = r0 === 'periapsis' || (typeof r0 === 'number' && r0 <= (periapsis ?? 0));
  if (orbit.onSeparatrix && isAtPeriapsis) throw orbit.onSeparatrix();
  if (typeof r0 !== 'number') return;
  // The body's turning points move a little with its phases.
  const { a, k } = orbit.geodesic;
  const slack =
    1e-11 +
    (orbit.kind === 'plunge' ? 0 : Math.min(1e-6, 1e-14 / orbit.shape.e)) +
    (Math.hypot(orbit.s, Sperp) * Math.abs(a)) / (r0 * k || 1);
  if (r0 >= (periapsis ?? 0) * (1 - slack) && r0 <= apoapsis * (1 + slack)) return;
  throw new InputError(
    `r0 = ${r0} lies in a forbidden region; this orbit has ${periapsis ?? horizonOf(a)} <= r <= ${apoapsis}`,
    'r0',
  );
}

function checkSpin(orbit: KerrOrbit, Sperp: number): void {
  const S = Math.hypot(orbit.s, Sperp);
  if (S <= HOPELESS_SPIN * orbit.geodesic.k) return;
  throw new InputError(
    `the spin, ${brief(S)}, is above ${HOPELESS_SPIN} k, where k = √(carter + (L_z − aE)²) = ${brief(orbit.geodesic.k)}: the linear model fails there. Use model: mpd`,
    'S_parallel',
  );
}

/** `isCanonical` is false for the full equations, which take any spin. */
export function placedOrbitOf(
  config: Config,
  a: number,
  isCanonical: boolean,
  warn: Warn,
): { orbit: KerrOrbit; Sperp: number; start?: KerrStart } {
  const { state } = config;
  if (state) {
    const start = blamingState(() => startFromState(a, state, isCanonical, warn));
    if (isCanonical) checkSpin(start.orbit, start.Sperp);
    return { orbit: start.orbit, Sperp: start.Sperp, start };
  }
  const { s, Sperp } = spinOf(config);
  const orbit = kerrOrbitOf(config, a, s, warn);
  if (isCanonical) checkSpin(orbit, Sperp);
  if (config.r0 !== undefined) checkStartRadius(config.r0, orbit, Sperp);
  return { orbit, Sperp };
}

export function kerrStartOf(config: Config, a: number, isCanonical: boolean, warn: Warn): KerrStart {
  const { orbit, Sperp, start: given } = placedOrbitOf(config, a, isCanonical, warn);
  if (given) return given;
  const { geodesic } = orbit;
  const { periapsis, apoapsis } = turningPointsOf(orbit);
  const { direction, t0 = 0, ell0 = geodesic.Q < 0 ? Math.PI / 2 : 0, varpi0 = 0, node = 0 } = config;
  const sense = orbit.kind === 'plunge' ? 1 : senseOf(orbit.shape);
  const angles = firstAnglesOf(config, sense);
  if (angles) return new KerrAngles(havingAngles(orbit), Sperp).startAt(angles, varpi0, t0, sense);
  if (geodesic.Q < 0 && polarRate(geodesic, geodesic.z2 * Math.sin(ell0) ** 2) === 0) {
    throw new InputError(
      'with carter below 0 the orbit keeps away from the equator, and never comes to this ell0; give one near 90 deg',
      'ell0',
    );
  }
  const usual =
    orbit.kind === 'scatter'
      ? farRadius(periapsis ?? 0)
      : orbit.kind !== 'plunge' && !orbit.onSeparatrix
        ? 'periapsis'
        : Number.isFinite(apoapsis)
          ? 'apoapsis'
          : farRadius(0);
  const r0 = orbit.kind === 'circular' ? 'periapsis' : (config.r0 ?? usual);
  const start = startAtPhases(orbit, Sperp, { r0, sign: direction === 'out' ? 1 : -1, t0, ell0, varpi0, node });
  const { r, U } = start.point;
  const P = geodesic.E * (r * r + a * a) - a * geodesic.L;
  const first = new VirtualMoment(start, 1).radius();
  if (
    !(
      P > 0 &&
      first > horizonOf(a) &&
      (deltaOf(a, r) > 0 || U < 0) &&
      Number.isFinite(new VirtualMoment(start, 1).spacetime()[4])
    )
  ) {
    throw new InputError(
      'with these constants and this spin, no body starts there, outside the horizon and moving into the future',
      'r0',
    );
  }
  if (typeof config.r0 === 'number' && Math.abs(first / config.r0 - 1) > 1e-6) {
    warn(`at these phases the body turns at r = ${first}, short of r0, and starts there`);
  }
  return start;
}
