// The virtual geodesic beside which the body runs, eq. (K1), and its constants from its shape, eq. (K2).
import { findRoot } from '../../numerics/roots.js';
import { constantsInThroat, scaledDelta, THROAT } from './throat.js';

/** The inclination: x, and 1 − x² with all its digits. */
export interface Inclination {
  readonly x: number;
  readonly z2: number;
}

export interface Geodesic extends Inclination {
  readonly a: number;
  readonly E: number;
  /** 1 − E², carried beside E for the sake of wide orbits. */
  readonly b: number;
  readonly h: number;
  readonly L: number;
  readonly Q: number;
  readonly K: number;
  readonly k: number;
}

/** One with a periapsis. u₁ ≤ 0 where it escapes. */
export interface TurningGeodesic extends Geodesic {
  readonly p: number;
  readonly e: number;
  readonly u1: number;
  readonly u2: number;
  /** b p²/(1 − e²), and (dχ/dλ)² at periapsis over that: 1 far out, 0 on the separatrix. */
  readonly c0: number;
  readonly gap: number;
}

export const horizonOf = (a: number): number => 1 + Math.sqrt((1 - a) * (1 + a));

export const deltaOf = (a: number, r: number): number => {
  const outer = horizonOf(a);
  return (r - outer) * (r - (a * a) / outer);
};

/** Next to the horizon the potential is small, and keeps its digits only as P² − Δ (r² + K). */
const isDeep = (u: number): boolean => u >= 0.5;

/** R = (U_r/r²)², as a function of u = 1/r. */
export function radialPotential({ a, E, b, L, Q, K }: Geodesic, u: number): number {
  if (isDeep(u)) return (E + a * (a * E - L) * u * u) ** 2 - scaledDelta(a, u, 1 - u) * (1 + K * u * u);
  return -b + u * (2 + u * (-(a * a * b + L * L + Q) + u * (2 * K - a * a * Q * u)));
}

/** The divided difference R[u, v]. */
export function radialChord({ a, E, b, L, Q, K }: Geodesic, u: number, v: number): number {
  const [sum, squares] = [u + v, u * u + v * v];
  if (!isDeep(Math.min(u, v)))
    return 2 - (a * a * b + L * L + Q) * sum + 2 * K * (squares + u * v) - a * a * Q * sum * squares;
  const c = a * (a * E - L);
  const fall = 1 - u + (1 - v) + (1 - a) * (1 + a) * sum;
  return sum * (c * (2 * E + c * squares) - K * scaledDelta(a, v, 1 - v)) + fall * (1 + K * u * u);
}

/** dℓ/dλ */
export const polarRate = ({ a, b, h }: Geodesic, z2: number): number =>
  Math.sqrt(Math.max(0, h * h + a * a * b * (1 - z2)));

export function withShape(
  { a, E, b, h, x, z2, L, Q, K, k }: Geodesic,
  p: number,
  e: number,
  u1: number,
  u2: number,
): TurningGeodesic {
  const sum = 2 / p;
  const c0 = a * a * b + L * L + Q - 2 * K * sum + a * a * Q * (sum * sum - u1 * u2);
  const gap = (c0 - u2 * (2 * (K - (a * a * Q) / p) - a * a * Q * u2)) / Math.abs(c0 + 2 * K * sum);
  return { a, E, b, h, x, z2, L, Q, K, k, p, e, u1, u2, c0, gap };
}

/** (dχ/dλ)² there. */
export const speedSquaredAtPeriapsis = ({ gap, c0, K, p }: TurningGeodesic): number => gap * Math.abs(c0 + (4 * K) / p);

function geodesicOfInclination(a: number, E: number, b: number, hSquared: number, { x, z2 }: Inclination): Geodesic {
  const h = Math.sqrt(hSquared);
  const Q = z2 * (a * a * b + hSquared);
  const K = Q + (x * h - a * E) ** 2;
  return { a, E, b, h, x, z2, L: x * h, Q, K, k: Math.sqrt(K) };
}

function geodesicInThroat(
  a: number,
  p: number,
  e: number,
  plane: Inclination,
  u1: number,
): TurningGeodesic | undefined {
  const found = constantsInThroat(a, p, e, plane, u1);
  if (!found) return undefined;
  const { E, L, speedSquared } = found;
  const rough = geodesicOfInclination(a, E, (1 - E) * (1 + E), (L / plane.x) ** 2, plane);
  const geodesic = withShape(rough, p, e, u1, (1 + e) / p);
  const { c0, K, u2 } = geodesic;
  return { ...geodesic, b: c0 * u1 * u2, gap: speedSquared / Math.abs(c0 + (4 * K) / p) };
}

/** The geodesic with these turning points, stable or not, if there is one outside the horizon. */
export function geodesicOfShape(
  a: number,
  p: number,
  e: number,
  plane: Inclination,
  u1: number = (1 - e) / p,
): TurningGeodesic | undefined {
  const u2 = (1 + e) / p;
  if (!(u2 * horizonOf(a) < 1 && p > 0)) return undefined;
  if (u2 > 0.5 && scaledDelta(a, u2, 1 - u2) < THROAT) return geodesicInThroat(a, p, e, plane, u1);
  const { x, z2 } = plane;
  const a2 = a * a;
  const sum = 2 / p;
  const product = u1 * u2;
  const h2 = sum * sum - product;
  const h3 = sum * (h2 - product);
  // That the chord of the potential is flat, and at 0. Each is α b + β h² + γ hE + δ = 0.
  const alpha1 = -a2 * (sum * (1 + z2) + 2 * x * x * h2 + a2 * z2 * h3);
  const beta1 = 2 * h2 - sum - a2 * z2 * h3;
  const gamma1 = -4 * a * x * h2;
  const delta1 = 2 + 2 * a2 * h2;
  const alpha2 = product * a2 * (1 + z2 + 2 * sum * x * x + a2 * z2 * h2) - 1;
  const beta2 = product * (1 - 2 * sum + a2 * z2 * h2);
  const gamma2 = 4 * a * x * product * sum;
  const delta2 = -2 * product * sum * a2;
  // With b = 1 − E², they give a quadratic for E/h.
  const square = alpha1 * delta2 - alpha2 * delta1;
  const linear = gamma1 * (alpha2 + delta2) - gamma2 * (alpha1 + delta1);
  const constant = beta1 * (alpha2 + delta2) - beta2 * (alpha1 + delta1);
  const root = Math.sqrt(linear * linear + 4 * square * constant);
  const ratio = linear >= 0 ? (linear + root) / (2 * square) : (2 * constant) / (root - linear);
  const hSquared = (alpha1 + delta1) / (alpha1 * ratio * ratio - gamma1 * ratio - beta1);
  if (!(ratio > 0 && hSquared > 0 && hSquared < Number.POSITIVE_INFINITY)) return undefined;
  const b = -((beta2 + gamma2 * ratio) * hSquared + delta2) / alpha2 + 0;
  return withShape(geodesicOfInclination(a, Math.sqrt(1 - b), b, hSquared, plane), p, e, u1, u2);
}

export function geodesicOfConstants(a: number, E: number, b: number, L: number, Q: number): Geodesic {
  const beta = a * a * b;
  const middle = Q + L * L - beta;
  const root = Math.sqrt(Math.max(0, middle * middle + 4 * beta * L * L));
  const hSquared = middle >= 0 ? (middle + root) / 2 : (2 * beta * L * L) / (root - middle);
  const h = Math.sqrt(Math.max(0, hSquared));
  // Where the two terms nearly cancel, so does Q, and x tells the inclination better.
  const isSteady = Math.abs(beta + hSquared) > 0.1 * hSquared;
  const z2 = Math.max(0, Math.min(1, isSteady ? Q / (beta + hSquared) : h > 0 ? 1 - (L * L) / hSquared : 0));
  const K = Math.max(0, Q + (L - a * E) ** 2);
  return { a, E, b, h, x: h > 0 ? L / h : Math.sqrt(1 - z2), z2, L, Q, K, k: Math.sqrt(K) };
}

/** The largest p at which `margin` stops being positive, coming in from far out, or from a p `near` it. */
export function innerLimit(e: number, margin: (p: number) => number, near?: number): number {
  let outside = near && margin(1.02 * near) > 0 ? 1.02 * near : 10 + e * (4 + e);
  while (!(margin(outside) > 0) && outside < 1e100) outside *= 2;
  while (margin(0.97 * outside) > 0) outside *= 0.97;
  return findRoot(margin, 0.97 * outside, outside);
}

/** The geodesic of this e and plane that is about to turn unstable, or to cease to exist. */
export function separatrixGeodesic(
  a: number,
  e: number,
  plane: Inclination,
  near?: number,
): TurningGeodesic | undefined {
  const p = innerLimit(e, (each) => geodesicOfShape(a, each, e, plane)?.gap ?? -1, near);
  return geodesicOfShape(a, p, e, plane) ?? geodesicOfShape(a, p * (1 + 1e-15), e, plane);
}
