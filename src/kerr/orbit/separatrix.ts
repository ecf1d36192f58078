// Orbits on and next to the separatrix. There eq. (K4) may fold over, so that two inclined orbits share one shape; the
// distance of the virtual geodesic from its own separatrix tells them apart.
import { hasSettled } from '../../numerics/roots.js';
import { rootsOf, surveyOf } from '../../numerics/survey.js';
import { GAP_ROUNDING } from '../geodesic/frequencies.js';
import { geodesicOfShape, type Inclination, separatrixGeodesic, type TurningGeodesic } from '../geodesic/geodesic.js';
import { type BodyShape, lessShifts, orbitBeside, orbitOfShape, shapeShifts, type TurningKerrOrbit } from './orbit.js';

/** In p. Nearer, a double cannot tell an orbit from the separatrix. */
export const LEAST_DISTANCE = 2e-11;

/** The orbit of this e and plane whose virtual geodesic lies `distance` outside the separatrix, in p. */
export function orbitAtDistance(
  a: number,
  e: number,
  plane: Inclination,
  s: number,
  distance: number,
): TurningKerrOrbit | undefined {
  let last: TurningGeodesic | undefined;
  const beyondLast = (virtual: Inclination & { e: number; slack: number }): TurningGeodesic | undefined => {
    last = separatrixGeodesic(a, virtual.e, virtual, last?.p);
    if (!last || distance === 0) return last;
    return geodesicOfShape(a, last.p + distance, virtual.e, virtual, virtual.slack / (last.p + distance));
  };
  const { x, z2 } = plane;
  let geodesic = beyondLast({ x, z2, e, slack: 1 - e });
  // The last digit of p moves the mean in eq. (K4) by this much.
  const noise = distance === 0 ? 0 : (1e-16 * Math.abs(s)) / distance;
  for (let round = 0, changeBefore = Number.POSITIVE_INFINITY; geodesic && round < 100; round++) {
    const [, byE, byX] = s === 0 ? [0, 0, 0] : shapeShifts(geodesic, distance === 0);
    const next = lessShifts({ x, z2, p: 1, e }, 1 - e, geodesic, s, byE, byX);
    const change = Math.abs(next.e - geodesic.e) + Math.abs(next.x - geodesic.x);
    if (hasSettled(change, changeBefore, 1) || (change >= changeBefore && change < noise)) {
      const orbit = orbitBeside(geodesic, s, distance === 0);
      return { ...orbit, shape: { p: orbit.shape.p, e, x, z2 } };
    }
    geodesic = beyondLast(next);
    changeBefore = change;
  }
  return undefined;
}

/** The orbit whose virtual geodesic is on the separatrix, or ceases to exist. */
export const separatrixOrbit = (a: number, e: number, plane: Inclination, s: number): TurningKerrOrbit | undefined =>
  orbitAtDistance(a, e, plane, s, 0);

/** In ln(distance). */
const POSTS = Array.from({ length: 14 }, (_, i) => Math.log(LEAST_DISTANCE) + 2 * i);

/** Of two with this shape, the outer. */
export function stableOrbitOfShape(a: number, shape: BodyShape, s: number): TurningKerrOrbit | undefined {
  const { p, e } = shape;
  const direct = orbitOfShape(a, shape, s);
  if (direct && direct.geodesic.gap > (e === 0 ? -GAP_ROUNDING : GAP_ROUNDING)) return direct;
  const limit = s === 0 ? undefined : separatrixOrbit(a, e, shape, s)?.shape.p;
  const fold = e === 0 ? 0 : 0.3 * Math.abs(s * a) * shape.z2;
  if (limit === undefined || !(p > limit * (1 + 1e-14) - fold)) return undefined;
  const at = (logDistance: number): TurningKerrOrbit | undefined =>
    orbitAtDistance(a, e, shape, s, Math.exp(logDistance));
  const miss = (logDistance: number): number => (at(logDistance)?.shape.p ?? Number.NaN) - p;
  const root = rootsOf(miss, surveyOf(miss, POSTS), 1e-14 * p).at(-1);
  const orbit = root === undefined ? undefined : at(root);
  return orbit && orbit.geodesic.gap > 0 ? { ...orbit, shape } : undefined;
}
