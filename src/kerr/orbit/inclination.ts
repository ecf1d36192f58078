// The inclination at which an orbit has a given L_z. Deep around a fast hole, L_z rises as the orbit tilts away from the
// equator before it falls, so there may be two.
import { nearestOf, rootsOf, surveyOf } from '../../numerics/survey.js';
import type { Inclination } from '../geodesic/geodesic.js';
import { bodyConstants, type TurningKerrOrbit } from './orbit.js';

type OrbitAt = (plane: Inclination) => TurningKerrOrbit | undefined;

/** Beyond this periapsis, L_z only grows with x. */
const MONOTONIC = 4.5;
/** In x, for a positive a. They crowd at the equator, next to which the deepest orbits lie. */
const POSTS = [-1, -0.5, 0, 0.2, 0.4, 0.5, 0.6, 0.7, 0.75, 0.8, 0.85, 0.9, 0.93, 0.96, 0.98, 0.995, 0.9999, 1];

const inclinationAt = (x: number): Inclination => ({ x, z2: (1 - x) * (1 + x) });
const LzOf = ({ geodesic, s }: TurningKerrOrbit): number => bodyConstants(geodesic, s).Lz;

/** L_z is nearly x h, so the secant method mostly needs a few steps. */
function bySecants(Lz: number, orbitAt: OrbitAt, sense: number): TurningKerrOrbit | undefined {
  let [x, last] = [sense, { x: Number.NaN, miss: Number.NaN }];
  for (let round = 0; round < 30; round++) {
    const orbit = orbitAt(inclinationAt(x));
    if (!orbit) return undefined;
    const { h } = orbit.geodesic;
    const miss = Lz - LzOf(orbit);
    if (Math.abs(miss) <= (round < 15 && Math.abs(x) < 1 ? 1e-15 : 1e-13) * h) return orbit;
    if (Math.abs(x) === 1 && miss * x > 0) return undefined;
    const slope = (last.miss - miss) / (x - last.x);
    last = { x, miss };
    x = Math.max(-1, Math.min(1, x + miss / (slope > 0.1 * h ? slope : h)));
  }
  return undefined;
}

/** Those nearest the equator come first. Where there is none, `nearest` is the L_z that comes closest. */
export function orbitsWithLz(
  Lz: number,
  a: number,
  orbitAt: OrbitAt,
): { orbits: TurningKerrOrbit[]; nearest?: number } {
  const sense = Math.sign(a);
  const quick = bySecants(Lz, orbitAt, sense);
  if (quick && (Math.abs(a) < 0.9 || quick.geodesic.u2 * MONOTONIC < 1)) return { orbits: [quick] };
  const miss = (x: number): number => {
    const orbit = orbitAt(inclinationAt(sense * x));
    return orbit ? LzOf(orbit) - Lz : Number.NaN;
  };
  const survey = surveyOf(miss, POSTS);
  const found = rootsOf(miss, survey, 1e-13 * Math.abs(Lz))
    .reverse()
    .flatMap((x) => orbitAt(inclinationAt(sense * x)) ?? []);
  const others = found.filter(({ shape }) => !(quick && Math.abs(shape.x - quick.shape.x) < 1e-7));
  const orbits = [...(quick ? [quick] : []), ...others].sort(
    (first, second) => sense * (second.shape.x - first.shape.x),
  );
  const nearest = nearestOf(survey);
  return { orbits, nearest: nearest && Lz + nearest.y };
}

/** The orbit whose L_z/√(L_z² + carter) is Y, which differs little from x. With spin, ±1 still means the equator. */
export function orbitWithY(
  Y: number,
  a: number,
  orbitAt: (plane: Inclination) => TurningKerrOrbit | undefined,
): TurningKerrOrbit | undefined {
  const at = (x: number): TurningKerrOrbit | undefined => {
    const within = Math.max(-1, Math.min(1, x));
    return orbitAt({ x: within, z2: (1 - within) * (1 + within) });
  };
  if (Math.abs(Y) === 1) return at(Y);
  // Next to the separatrix, only the more prograde of the two may have an orbit.
  let orbit = at(Y) ?? at(Y + 0.1 * Math.sign(a) * Math.abs(Y) * (1 - Y * Y));
  for (let round = 0; orbit && round < 60; round++) {
    const { x } = orbit.shape;
    const { Lz, carter } = bodyConstants(orbit.geodesic, orbit.s);
    const miss = Y - Lz / Math.sqrt(Lz * Lz + carter);
    if (Math.abs(miss) < 4 * Number.EPSILON || (Math.abs(x) === 1 && miss * x > 0)) return orbit;
    if (round === 59 && Math.abs(miss) < 1e-12) return orbit;
    orbit = at(x + miss);
  }
  return undefined;
}
