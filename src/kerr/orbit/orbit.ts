// The body's own constants and shape, eqs. (K3) and (K4), and the virtual geodesic that has them.
import { hasSettled } from '../../numerics/roots.js';
import type { OrbitKind, Winding } from '../../run/run.js';
import {
  type Geodesic,
  geodesicOfConstants,
  geodesicOfShape,
  type Inclination,
  type TurningGeodesic,
} from '../geodesic/geodesic.js';
import { meanInverseSquare, turningPointMeans } from '../geodesic/separated.js';

export interface BodyShape extends Inclination {
  readonly p: number;
  readonly e: number;
  /** 1/apoapsis, where 1 − e would lose its digits. */
  readonly u1?: number;
}

export interface TurningKerrOrbit extends Winding {
  readonly kind: Exclude<OrbitKind, 'plunge'>;
  readonly geodesic: TurningGeodesic;
  readonly s: number;
  /** The body's. */
  readonly shape: BodyShape;
}

export interface KerrPlunge extends Winding {
  readonly kind: 'plunge';
  readonly geodesic: Geodesic;
  readonly s: number;
  /** The virtual geodesic's; infinite for a fall from afar. */
  readonly apoapsis: number;
  /** The top of the barrier, if the fall passes over it or starts on it, and the potential there. */
  readonly barrier?: { readonly u: number; readonly clearance: number };
}

export type KerrOrbit = TurningKerrOrbit | KerrPlunge;

export interface BodyConstants {
  readonly E: number;
  readonly Lz: number;
  readonly carter: number;
}

/** The terms in s of eq. (K3). */
export const constantSlopes = ({ a, E, b, L, Q, k }: Geodesic): BodyConstants => ({
  E: -b / (2 * k),
  Lz: ((E * L) / 2 - a) / k,
  carter: (E * Q - 2 * a * (L - a * E)) / k,
});

/** What eq. (K3) adds to E, L and Q. */
function constantShifts(geodesic: Geodesic, s: number): BodyConstants {
  if (s === 0) return { E: 0, Lz: 0, carter: 0 };
  const { E, Lz, carter } = constantSlopes(geodesic);
  return { E: s * E, Lz: s * Lz, carter: s * (carter - s * (Lz - geodesic.a * E) ** 2) };
}

export function bodyConstants(geodesic: Geodesic, s: number): BodyConstants {
  const { E, Lz, carter } = constantShifts(geodesic, s);
  return { E: geodesic.E + E, Lz: geodesic.L + Lz, carter: geodesic.Q + carter };
}

/** Without `carter` the orbit is equatorial. Undefined where the spin is too large for eq. (K3) to be inverted. */
export function geodesicOfBody(
  a: number,
  E: number,
  Lz: number,
  carter: number | undefined,
  s: number,
): Geodesic | undefined {
  let shifts: BodyConstants = { E: 0, Lz: 0, carter: 0 };
  for (let round = 0, changeBefore = Number.POSITIVE_INFINITY; round < 200; round++) {
    const b = (1 - E) * (1 + E) + shifts.E * (2 * E - shifts.E);
    const geodesic = geodesicOfConstants(
      a,
      E - shifts.E,
      b,
      Lz - shifts.Lz,
      carter === undefined ? 0 : carter - shifts.carter,
    );
    const next = constantShifts(geodesic, s);
    const change =
      Math.abs(next.Lz - shifts.Lz) +
      Math.abs(next.carter - shifts.carter) / (1 + geodesic.k) +
      Math.abs(next.E - shifts.E) / (Math.abs(b) || 1);
    if (hasSettled(change, changeBefore, Math.abs(s) * (1 + E))) return geodesic;
    [shifts, changeBefore] = [next, change];
  }
  return undefined;
}

/** Eq. (K4), as δp/p, δe/(e (1 − e²)) and δx/(1 − x²), which keep their digits at the edges. */
export function shapeShifts(geodesic: TurningGeodesic, isOnSeparatrix = false): [p: number, e: number, x: number] {
  const { a, E, h, x, z2, k, p, e } = geodesic;
  const { atPeriapsis, slope } = turningPointMeans(geodesic);
  const byE = (2 * slope) / (p * p * k);
  const mean = z2 === 0 ? 0 : meanInverseSquare(geodesic, isOnSeparatrix);
  return [e * (1 - e) * byE - atPeriapsis / k, byE, (a * (h - a * E * x) * mean) / k];
}

const kindOf = ({ e, u1 }: TurningGeodesic): TurningKerrOrbit['kind'] =>
  e === 0 ? 'circular' : u1 > 0 ? 'bound' : 'scatter';

export function orbitBeside(geodesic: TurningGeodesic, s: number, isOnSeparatrix = false): TurningKerrOrbit {
  const { p, e, x, z2, u1 } = geodesic;
  const [byP, byE, byX] = s === 0 ? [0, 0, 0] : shapeShifts(geodesic, isOnSeparatrix);
  const dx = s * byX * z2;
  const shape = {
    p: p * (1 + s * byP),
    e: e * (1 + s * byE * u1 * p * (1 + e)),
    x: x + dx,
    z2: z2 - dx * (2 * x + dx),
  };
  return {
    kind: kindOf(geodesic),
    geodesic,
    s,
    shape: { ...shape, u1: (u1 * (1 - s * byE * e * (1 + e))) / (1 + s * byP) },
  };
}

/** The virtual e, (1 − e), x and 1 − x² that these shifts take to the body's. */
export function lessShifts(
  shape: BodyShape,
  slack: number,
  { e, x, z2, u1, p }: TurningGeodesic,
  s: number,
  byE: number,
  byX: number,
): Inclination & { e: number; slack: number } {
  const dx = s * byX * z2;
  const next = shape.e / (1 + s * byE * u1 * p * (1 + e));
  return {
    e: next,
    slack: slack / (1 - s * byE * next * (1 + next)),
    x: shape.x - dx,
    z2: shape.z2 / (1 - s * byX * (2 * x + dx)),
  };
}

/** The orbit of this shape, stable or not. Undefined where there is none, or none that eq. (K4) fixes. */
export function orbitOfShape(a: number, shape: BodyShape, s: number): TurningKerrOrbit | undefined {
  const slack = shape.u1 === undefined ? 1 - shape.e : shape.u1 * shape.p;
  // The body's own shape may have no geodesic, so the first is taken on the side to which the spin moves it.
  let geodesic = geodesicOfShape(a, shape.p, shape.e, shape, shape.u1);
  if (s > 0) geodesic ??= geodesicOfShape(a, shape.p + 2 * s * Math.sqrt(shape.p), shape.e, shape);
  for (let round = 0, changeBefore = Number.POSITIVE_INFINITY; geodesic && round < 100; round++) {
    if (s === 0) return { kind: kindOf(geodesic), geodesic, s, shape };
    const [byP, byE, byX] = shapeShifts(geodesic);
    const next = lessShifts(shape, slack, geodesic, s, byE, byX);
    // δp goes about as √p, and allowing for that saves rounds.
    const step = (shape.p - geodesic.p * (1 + s * byP)) / (1 + (s * byP) / 2);
    const change =
      Math.abs(step) / shape.p + Math.abs(next.e - geodesic.e) / (1 + shape.e) + Math.abs(next.x - geodesic.x);
    const p: number = geodesic.p + step;
    geodesic = geodesicOfShape(a, p, next.e, next, next.slack / p);
    // Each round gains what the last one did, so this one may already be the last.
    const isDone = (round > 0 && change * change < 1e-16 * changeBefore) || hasSettled(change, changeBefore, 1);
    if (geodesic && isDone) return { kind: kindOf(geodesic), geodesic, s, shape };
    changeBefore = change;
  }
  return undefined;
}
