// The constants of a geodesic that turns next to the horizon, as only those of a hole with |a| near 1 do.
//
// There the terms of the potential, as a polynomial in u = 1/r, cancel to the square of the height above r = 1. Its
// square root does not: at both turning points P/r² = E + c u² equals g = √(Δ (r² + K))/r², where c = a (aE − L).
import { findRoot } from '../../numerics/roots.js';

/** Δ/r², given u and 1 − u. */
export const scaledDelta = (a: number, u: number, height: number): number => {
  const width = u * Math.sqrt((1 - a) * (1 + a));
  return (height - width) * (height + width);
};

/** Below this Δ/r², the polynomial has lost two digits. */
export const THROAT = 0.02;

/** The square root of a quadratic at u₁ and u₂, and its divided differences [u₁, u₂], [u₂, u₂] and [u₁, u₂, u₂]. */
function rootOf(outer: number, inner: number, chord: number, slope: number, bend: number): number[] {
  const [first, second] = [Math.sqrt(outer), Math.sqrt(inner)];
  const [rootChord, rootSlope] = [chord / (first + second), slope / (2 * second)];
  return [first, second, rootChord, rootSlope, (bend - rootChord * rootSlope) / (first + second)];
}

/** E, L and (dχ/dλ)² at periapsis. Undefined inside the light ring. */
export function constantsInThroat(
  a: number,
  p: number,
  e: number,
  { x, z2 }: { x: number; z2: number },
  u1: number,
): { E: number; L: number; speedSquared: number } | undefined {
  const u2 = (1 + e) / p;
  const extremality = (1 - a) * (1 + a);
  const [height1, height2] = [(p - 1 + e) / p, (p - 1 - e) / p];
  const [D1, D2, D12, , D122] = rootOf(
    scaledDelta(a, u1, height1),
    scaledDelta(a, u2, height2),
    (-2 * (p - 1 + extremality)) / p,
    -2 * (height2 + extremality * u2),
    a * a,
  );
  const solved = (K: number): { E: number; L: number; speedSquared: number; miss: number } => {
    const [, rho2, rho12, rho22, rho122] = rootOf(1 + K * u1 * u1, 1 + K * u2 * u2, (2 * K) / p, 2 * K * u2, K);
    const c = ((D1 * rho12 + D12 * rho2) * p) / 2;
    const E = D2 * rho2 - c * u2 * u2;
    const L = a * E - c / a;
    // K = Q + (L − aE)², times x².
    const miss = x * x * (K - (c / a) ** 2 - z2 * a * a * (1 - E * E)) - z2 * L * L;
    return { E, L, miss, speedSquared: 2 * D2 * rho2 * (D1 * rho122 + D12 * rho22 + D122 * rho2 - c) };
  };
  const miss = (K: number): number => solved(K).miss;
  let K = 4;
  while (miss(K) < 0 && K < 1e16) K *= 16;
  if (!(a * x > 0 && miss(0) < 0 && miss(K) >= 0)) return undefined;
  const found = solved(findRoot(miss, 0, K));
  return found.E > 0 && found.L * x > 0 ? found : undefined;
}
