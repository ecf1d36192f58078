// Which orbit a virtual geodesic's constants make.
import { InputError } from '../../errors.js';
import { findRoot } from '../../numerics/roots.js';
import { NEAR_FLOOR } from '../../run/run.js';
import {
  type Geodesic,
  geodesicOfConstants,
  horizonOf,
  radialChord,
  radialPotential,
  withShape,
} from '../geodesic/geodesic.js';
import { bodyConstants, type KerrOrbit, type KerrPlunge, orbitBeside } from './orbit.js';

/** A start this close to a spherical orbit, relatively, is on it: a double root keeps half the digits. */
const ON_SPHERE = 1e-6;

/** The maximum and the minimum of the potential, as values of u, if it has them outside the horizon. */
function landscapeOf(geodesic: Geodesic, horizon: number): { well: number; barrier: number } | undefined {
  const { a, b, L, Q, K } = geodesic;
  const C = a * a * b + L * L + Q;
  const descent = Math.min(horizon, C / (3 * K + Math.sqrt(Math.max(0, 9 * K * K - 6 * a * a * Q * C))));
  const slope = (u: number): number => radialChord(geodesic, u, u);
  if (!(C > 0 && slope(descent) < 4e-12)) return undefined;
  if (slope(descent) > -1e-14) return { well: descent, barrier: descent };
  // The slope may fall again before the horizon, so its own maximum bounds the barrier.
  const rise = Q > 0 ? Math.min(horizon, C / (6 * a * a * Q * descent)) : horizon;
  return { well: findRoot(slope, 0, descent), barrier: slope(rise) > 0 ? findRoot(slope, descent, rise) : horizon };
}

/** The energy at which a well that is out of reach is just touched, by Newton's method. */
function floorOf({ a, E: given, L, Q }: Geodesic, horizon: number): number {
  let E = given;
  for (let round = 0; round < 8; round++) {
    const geodesic = geodesicOfConstants(a, E, (1 - E) * (1 + E), L, Q);
    const u = landscapeOf(geodesic, horizon)?.well;
    if (u === undefined) return round === 0 ? E : Number.POSITIVE_INFINITY;
    E -= radialPotential(geodesic, u) / (2 * E * (1 + a * a * u * u) - 4 * a * (L - a * E) * u ** 3);
  }
  return E;
}

const separatrixError = (barrier: number) => (): InputError =>
  new InputError(
    `these constants are on the separatrix: the body would wind onto the unstable orbit at r = ${1 / barrier} for ever. ` +
      'integrate follows it for a duration. For another orbit, change E in its twelfth digit',
    'E',
  );

/** The outermost orbit, or the one through r. `speed` is U_r/r² there, which fixes the depth better than E does. */
export function classify(geodesic: Geodesic, s: number, r?: number, speed?: number): KerrOrbit {
  const { E, b, k } = geodesic;
  const horizon = 1 / horizonOf(geodesic.a);
  const R = (u: number): number =>
    speed === undefined || r === undefined || u < 0.5 / r
      ? radialPotential(geodesic, u)
      : speed * speed + (u - 1 / r) * radialChord(geodesic, 1 / r, u);
  const rounding =
    speed === undefined ? E * E * Math.min(2e-15, Math.max(Number.EPSILON, 1e-11 * Math.abs(b))) : 1e-28 / (r ?? 1);
  const plunge = (from: number): KerrPlunge => {
    const u = R(from) < 0 ? (R(horizon) > 0 ? findRoot(R, from, horizon) : horizon) : from;
    return { kind: 'plunge', geodesic, s, apoapsis: 1 / u };
  };
  const landscape = landscapeOf(geodesic, horizon);
  if (!landscape) return plunge(0);
  const { well, barrier } = landscape;
  const sphere = (u: number): KerrOrbit => orbitBeside(withShape(geodesic, 1 / u, 0, u, u), s);
  const startsOn = (u: number): boolean => r !== undefined && Math.abs(r * u - 1) < ON_SPHERE;
  const startsInside = r !== undefined && r * barrier < 1;
  const shortfall = speed === undefined ? Math.min(2e-12, 4 * rounding + 1e-3 * well) : rounding;
  const [depth, clearance] = [R(well), R(barrier)];
  if (b > 0 && depth <= rounding && -depth <= shortfall && (!startsInside || startsOn(well))) return sphere(well);
  if (Math.abs(clearance) <= shortfall && startsOn(barrier)) return sphere(barrier);
  if (clearance > rounding) return { ...plunge(0), barrier: { u: barrier, clearance } };
  const onSeparatrix = separatrixError(barrier);
  if (startsInside && clearance >= -rounding)
    return { kind: 'plunge', geodesic, s, apoapsis: 1 / barrier, barrier: { u: barrier, clearance: 0 }, onSeparatrix };
  if (startsInside || (depth < 0 && r !== undefined)) return plunge(barrier);
  if (depth < 0) {
    const shortage = floorOf(geodesic, horizon) - E;
    if (!(shortage <= NEAR_FLOOR)) return plunge(barrier);
    throw new InputError(
      `E is below the floor of the potential well, which for these constants is near E = ${bodyConstants(geodesic, s).E + shortage}. ` +
        `Raise E; for a plunge inside the barrier give r0 up to ${plunge(barrier).apoapsis}`,
      'E',
    );
  }
  let outer = 0;
  if (b < 0) for (outer = -Math.min(-b, Math.sqrt(-b) / k); R(outer) > 0 && outer > -1e100; ) outer *= 2;
  const u1 = b === 0 ? 0 : findRoot(R, outer, b < 0 ? 0 : well);
  const chord = (u: number): number => radialChord(geodesic, u1, u);
  const winds = !(clearance < -rounding && chord(barrier) < 0);
  const u2 = winds ? barrier : chord(well) > 0 ? findRoot(chord, well, barrier) : well;
  // In a distant encounter u₁ and u₂ nearly cancel, and the chord gives their sum.
  const { a, L, Q, K } = geodesic;
  const sum = (2 + 2 * K * (u1 * u1 + u1 * u2 + u2 * u2)) / (a * a * b + L * L + Q + a * a * Q * (u1 * u1 + u2 * u2));
  const e = Math.abs(u1 / sum) < 0.25 ? 1 - (2 * u1) / sum : (u2 - u1) / sum;
  const shaped = withShape(geodesic, 2 / sum, e, u1, u2);
  if (!winds && shaped.gap > 0) return orbitBeside(shaped, s);
  const p = 2 / (u1 + barrier);
  return { ...orbitBeside({ ...withShape(geodesic, p, 1 - u1 * p, u1, barrier), gap: 0 }, s, true), onSeparatrix };
}
