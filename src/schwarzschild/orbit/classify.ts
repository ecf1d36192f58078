// Which orbit a given E, L and S_parallel make.
import { InputError, justAbove } from '../../errors.js';
import { findRoot } from '../../numerics/roots.js';
import { NEAR_FLOOR } from '../../run/run.js';
import { type Constants, Hamiltonian } from '../system/hamiltonian.js';
import { excessOfP2OverR, Potential } from '../system/potential.js';
import { findLandscape, JUST_OUTSIDE_HORIZON, type Landscape } from './landscape.js';
import { type Orbit, type Plunge, type TurningOrbit, vanishedTurningPoint } from './orbit.js';
import { shapeWithGap, solveShape } from './shape.js';

/** The potential R(u), with how well it is known. */
interface Level {
  R(u: number): number;
  /** A value of R this small is zero to rounding. */
  readonly rounding: number;
  /** A well that is this far out of reach is touched, since nothing else can have been meant. */
  readonly shortfall: number;
}

/** A start this close to a circular orbit, relatively, is on it: a double root keeps half the digits. */
export const ON_CIRCLE = 1e-6;

/** The orbit with these constants that passes through r0, or the outermost one. */
export function orbitFromConstants(constants: Constants, r0?: number): Orbit {
  const { E, w } = constants;
  const potential = new Potential(constants);
  // E is known to 15 digits, which for a wide orbit must not swallow a real eccentricity.
  const rounding = E * E * Math.min(2e-15, Math.max(Number.EPSILON, 1e-11 * Math.abs(w)));
  return classify(constants, potential, { R: (u) => potential.value(u), rounding, shortfall: 2e-12 }, r0);
}

/** The outer orbit with these constants, where w has all its digits though E has not. */
export function orbitFromBinding(constants: Constants): Orbit {
  const potential = new Potential(constants);
  const rounding = 2e-15 * Math.abs(constants.w);
  return classify(constants, potential, { R: (u) => potential.value(u), rounding, shortfall: rounding }, undefined);
}

/** The orbit through a point. P fixes the depth of the motion far better than E's last digits can. */
export function orbitThrough(constants: Constants, r: number, P: number): Orbit {
  const u0 = 1 / r;
  const potential = new Potential(constants);
  const { alpha, mu0 } = new Hamiltonian(constants).at(u0);
  potential.value(u0);
  if (potential.vanished) return orbitFromConstants(constants, r);
  const R0 = (P * P) / (1 + excessOfP2OverR(alpha, mu0, potential.mass));
  const R = (u: number): number => R0 + (u - u0) * potential.slope(u0, u);
  const rounding = 1e-28 * u0;
  return classify({ ...constants, w: R(0) }, potential, { R, rounding, shortfall: rounding }, r);
}

function classify(constants: Constants, potential: Potential, level: Level, r0: number | undefined): Orbit {
  const { R, rounding, shortfall } = level;
  const landscape = findLandscape(potential);
  if (!landscape) return plunge(constants, potential, R, 0);
  const { well, barrier } = landscape;
  const startsOn = (u: number): boolean => r0 !== undefined && Math.abs(r0 * u - 1) < ON_CIRCLE;
  const startsInside = r0 !== undefined && r0 * barrier < 1;
  const depth = R(well);
  const clearance = R(barrier);
  // A wide orbit's whole well is shallower than the shortfall.
  const touchesFloor =
    constants.w < 0 && depth <= rounding && -depth <= Math.min(shortfall, 4 * rounding + 1e-3 * well);

  if (touchesFloor && (!startsInside || startsOn(well))) return circle(constants, well);
  if (Math.abs(clearance) <= shortfall && startsOn(barrier)) return circle(constants, barrier);
  if (Math.abs(clearance) <= rounding) {
    if (!startsInside) return windingInwards(constants, outerRoot(constants, R, well), barrier);
    const onSeparatrix = separatrixError(constants, barrier);
    return { kind: 'plunge', constants, apoapsis: 1 / barrier, barrier: { u: barrier, clearance: 0 }, onSeparatrix };
  }
  if (clearance > 0) {
    const fall = plunge(constants, potential, R, 0);
    return well < barrier ? { ...fall, barrier: { u: barrier, clearance } } : fall;
  }
  if (startsInside || (depth < 0 && r0 !== undefined)) return plunge(constants, potential, R, barrier);
  if (depth >= 0) return betweenTurningPoints(constants, potential, R, landscape);
  const floor = floorOfWell(constants, well) ?? Math.sqrt(constants.E ** 2 - depth);
  if (floor - constants.E > NEAR_FLOOR) return plunge(constants, potential, R, barrier);
  throw belowFloor(constants, potential, barrier, floor);
}

function circle(given: Constants, u: number): TurningOrbit {
  const orbit = solveShape(1 / u, 0, given.s);
  if (!orbit) throw vanishedTurningPoint(given);
  const { E, L } = orbit.constants;
  const asGiven = Math.abs(E / given.E - 1) < 2e-15 && Math.abs(L / given.L - 1) < 2e-15;
  return asGiven ? { ...orbit, constants: { ...orbit.constants, E: given.E, L: given.L } } : orbit;
}

/** A fall whose turning point, if it has one, lies at u beyond `outermost`. */
function plunge(constants: Constants, potential: Potential, R: Level['R'], outermost: number): Plunge {
  if (!(R(JUST_OUTSIDE_HORIZON) > 0)) {
    throw new InputError(`E = ${constants.E} is too small for any motion outside the horizon; raise E`, 'E');
  }
  const u = R(outermost) < 0 ? findRoot(R, outermost, JUST_OUTSIDE_HORIZON) : 0;
  potential.value(u);
  // ν₀² is least at u = 1/3: a fall that must turn before it, and has no turning point, does not exist.
  if (potential.vanished || (u < 1 / 3 && R(1 / 3) < -1e-14)) throw vanishedTurningPoint(constants);
  return { kind: 'plunge', constants, apoapsis: 1 / u };
}

/** u₁, which is not positive where the body escapes. */
function outerRoot({ w, L }: Constants, R: Level['R'], well: number): number {
  let outer = 0;
  if (w > 0) for (outer = -Math.min(w, Math.sqrt(w) / L); R(outer) > 0 && outer > -1e100; ) outer *= 2;
  return w === 0 ? 0 : findRoot(R, outer, w > 0 ? 0 : well);
}

/** The separatrix outside the barrier. */
function windingInwards(constants: Constants, u1: number, u2: number): TurningOrbit {
  const p = 2 / (u1 + u2);
  const shape = { p, e: 1 - u1 * p, u1, u2, gap: 0 };
  return { kind: u1 > 0 ? 'bound' : 'scatter', constants, shape, onSeparatrix: separatrixError(constants, u2) };
}

function betweenTurningPoints(constants: Constants, potential: Potential, R: Level['R'], at: Landscape): TurningOrbit {
  const { L } = constants;
  const u1 = outerRoot(constants, R, at.well);
  // Found from u₁, so that both are exact roots for one energy however close they lie.
  const chord = (u: number): number => potential.slope(u1, u);
  if (!(chord(at.barrier) < 0)) return windingInwards(constants, u1, at.barrier);
  const u2 = chord(at.well) > 0 ? findRoot(chord, at.well, at.barrier) : at.well;
  chord(u2);
  // u₁ + u₂ by R[u₁, u₂] = 0: in a distant encounter the two nearly cancel.
  const sum = (2 - potential.spinPart) / (L * L) + 2 * (u1 * u1 + u1 * u2 + u2 * u2);
  if (potential.vanished || !(sum > 0)) throw vanishedTurningPoint(constants);
  const p = 2 / sum;
  const e = Math.abs(u1 * p) < 0.5 ? 1 - u1 * p : (u2 - u1) / sum;
  const shape = shapeWithGap(constants, p, e, u1, u2);
  if (!(shape.gap > 0)) return windingInwards(constants, u1, at.barrier);
  return { kind: u1 > 0 ? 'bound' : 'scatter', constants, shape };
}

const separatrixError =
  ({ E, L, s }: Constants, barrier: number) =>
  (): InputError => {
    const radius = 1 / barrier;
    const top = solveShape(radius, 0, s)?.constants.E ?? E;
    return new InputError(
      `E = ${E} and L = ${L} are on the separatrix: the body would wind onto the unstable circular orbit at ` +
        `r = ${radius} for ever. integrate follows it for a duration. For that orbit give radius: ${radius}; ` +
        `E = ${Number((top * (1 - 2e-12)).toPrecision(13))} turns back, and E = ${justAbove(top)} plunges`,
      'E',
    );
  };

/** The energy of the stable circular orbit with this L. The well itself moves a little with E. */
function floorOfWell({ L, s }: Constants, well: number): number | undefined {
  let circular = solveShape(1 / well, 0, s)?.constants;
  for (let round = 0; round < 20 && circular && Math.abs(circular.L / L - 1) > 1e-15; round++) {
    const landscape = findLandscape(new Potential({ ...circular, L }));
    circular = landscape && solveShape(1 / landscape.well, 0, s)?.constants;
  }
  return circular?.E;
}

function belowFloor(constants: Constants, potential: Potential, barrier: number, floor: number): InputError {
  const edge = 1 / findRoot((u) => potential.value(u), barrier, JUST_OUTSIDE_HORIZON);
  return new InputError(
    `E = ${constants.E} is below the floor of the potential well, which for L = ${constants.L} is at E = ${floor} ` +
      `(a circular orbit). Raise E to that or more; for a plunge inside the barrier give r0 up to ${edge}`,
    'E',
  );
}

/** The radii that a body with these constants can reach, as text. */
export function allowedRanges(constants: Constants): string {
  const potential = new Potential(constants);
  const R = (u: number): number => potential.value(u);
  const landscape = findLandscape(potential);
  const posts = [0, ...(landscape ? [landscape.well, landscape.barrier] : []), JUST_OUTSIDE_HORIZON];
  const radii = posts
    .slice(1)
    .flatMap((u, i) => (R(u) >= 0 === R(posts[i]) >= 0 ? [] : [1 / findRoot(R, posts[i], u)]))
    .reverse();
  const inner = radii.length === 0 ? 'r > 2' : `2 < r <= ${radii[0]}`;
  if (radii.length < 2) return inner;
  return `${inner} and ${radii.length === 2 ? `r >= ${radii[1]}` : `${radii[1]} <= r <= ${radii[2]}`}`;
}
