// Which orbit a virtual geodesic's constants make.
import { InputError } from '../errors.js';
import { findRoot } from '../numerics/roots.js';
import { type Geodesic, horizonOf, radialPotential, radialSlope, withShape } from './geodesic.js';
import { type KerrOrbit, orbitBeside } from './orbit.js';

/** A start this close to a spherical orbit, relatively, is on it: a double root keeps half the digits. */
const ON_SPHERE = 1e-6;

/** The maximum and the minimum of the potential, as values of u, if it has them outside the horizon. */
function landscapeOf(geodesic: Geodesic, horizon: number): { well: number; barrier: number } | undefined {
  const { a, b, L, Q, K } = geodesic;
  const C = a * a * b + L * L + Q;
  const descent = Math.min(horizon, C / (3 * K + Math.sqrt(Math.max(0, 9 * K * K - 6 * a * a * Q * C))));
  const slope = (u: number): number => radialSlope(geodesic, u);
  if (!(C > 0 && slope(descent) < 4e-12)) return undefined;
  if (slope(descent) > -1e-14) return { well: descent, barrier: descent };
  // The slope may fall again before the horizon, so its own maximum bounds the barrier.
  const rise = Q > 0 ? Math.min(horizon, C / (6 * a * a * Q * descent)) : horizon;
  return { well: findRoot(slope, 0, descent), barrier: slope(rise) > 0 ? findRoot(slope, descent, rise) : horizon };
}

/** R[u, v] */
function chordOf({ a, b, L, Q, K }: Geodesic, u: number, v: number): number {
  return (
    2 - (a * a * b + L * L + Q) * (u + v) + 2 * K * (u * u + u * v + v * v) - a * a * Q * (u + v) * (u * u + v * v)
  );
}

/** The outermost orbit, or the one through r. `speed` is U_r/r² there, which fixes the depth better than E does. */
export function classify(geodesic: Geodesic, s: number, r?: number, speed?: number): KerrOrbit {
  const { E, b, k } = geodesic;
  const horizon = 1 / horizonOf(geodesic.a);
  const R = (u: number): number =>
    speed === undefined || r === undefined || u < 0.5 / r
      ? radialPotential(geodesic, u)
      : speed * speed + (u - 1 / r) * chordOf(geodesic, 1 / r, u);
  const rounding =
    speed === undefined ? E * E * Math.min(2e-15, Math.max(Number.EPSILON, 1e-11 * Math.abs(b))) : 1e-28 / (r ?? 1);
  const plunge = (from: number): KerrOrbit => {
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
  if (clearance > rounding) return plunge(0);
  if (startsInside || (depth < 0 && r !== undefined)) return plunge(barrier);
  if (depth < 0) {
    throw new InputError(
      `E is below the floor of the potential well, which for these constants is near E = ${Math.sqrt(E * E - depth)}. ` +
        `Raise E; for a plunge inside the barrier give r0 up to ${1 / findRoot(R, barrier, horizon)}`,
      'E',
    );
  }
  let outer = 0;
  if (b < 0) for (outer = -Math.min(-b, Math.sqrt(-b) / k); R(outer) > 0 && outer > -1e100; ) outer *= 2;
  const u1 = b === 0 ? 0 : findRoot(R, outer, b < 0 ? 0 : well);
  const chord = (u: number): number => chordOf(geodesic, u1, u);
  if (!(clearance < -rounding && chord(barrier) < 0)) {
    throw new InputError(
      `these constants are on the separatrix: the body would wind onto the unstable orbit at r = ${1 / barrier} for ever. ` +
        'Give that radius, or change E in its twelfth digit',
      'E',
    );
  }
  const u2 = chord(well) > 0 ? findRoot(chord, well, barrier) : well;
  // In a distant encounter u₁ and u₂ nearly cancel, and the chord gives their sum.
  const { a, L, Q, K } = geodesic;
  const sum = (2 + 2 * K * (u1 * u1 + u1 * u2 + u2 * u2)) / (a * a * b + L * L + Q + a * a * Q * (u1 * u1 + u2 * u2));
  const e = Math.abs(u1 / sum) < 0.25 ? 1 - (2 * u1) / sum : (u2 - u1) / sum;
  return orbitBeside(withShape(geodesic, 2 / sum, e, u1, u2), s);
}
