// Derivatives by S_parallel at zero spin and the body's fixed p, e and x: the spin's own terms in eqs. (K1) and (K3),
// and the change of the virtual geodesic, which moves against eq. (K4).
import { GAP_ROUNDING, meanRatesOf } from './frequencies.js';
import { geodesicOfShape, type TurningGeodesic } from './geodesic.js';
import { constantShifts, type KerrOrbit, shapeShifts } from './orbit.js';

export const SHIFT_KEYS = [
  'dE_dS',
  'dL_dS',
  'dOmega_r_dS',
  'dOmega_ell_dS',
  'dL_z_dS',
  'dcarter_dS',
  'dOmega_theta_dS',
  'dOmega_phi_dS',
] as const;
export type KerrShifts = Record<(typeof SHIFT_KEYS)[number], number | null>;

/** Of central differences to eighth order. */
const WEIGHTS = [4 / 5, -1 / 5, 4 / 105, -1 / 280];

export function slopesOf(valuesAt: (step: number) => number[], step: number): number[] {
  const differences = WEIGHTS.map((weight, i) => {
    const below = valuesAt(-(i + 1) * step);
    return valuesAt((i + 1) * step).map((value, k) => (weight * (value - below[k])) / step);
  });
  return differences.reduce((sum, next) => sum.map((value, k) => value + next[k]));
}

/** Each over its Newtonian power of p and 1 − e², which would otherwise drown a wide orbit's slopes in rounding. */
function scaledValues(geodesic: TurningGeodesic | undefined): number[] {
  if (!geodesic) return new Array<number>(6).fill(Number.NaN);
  const { p, e, c0, L, Q, u1 } = geodesic;
  const constants = [c0 / p, L / Math.sqrt(p), Q / p];
  if (u1 <= 0) return [...constants, Number.NaN, Number.NaN, Number.NaN];
  const { t, chiSquared, ell, node } = meanRatesOf(geodesic, 0);
  return [...constants, ...[Math.sqrt(chiSquared), ell, node].map((rate) => rate / t / (u1 * (1 + e)) ** 1.5)];
}

/** Null where the geodesic of the same shape does not exist or has no such frequency. */
export function kerrShifts(orbit: KerrOrbit): KerrShifts {
  const none = Object.fromEntries(SHIFT_KEYS.map((key) => [key, null])) as KerrShifts;
  if (orbit.kind === 'plunge') return none;
  const { p, e, x, z2 } = orbit.shape;
  const geodesic = geodesicOfShape(orbit.geodesic.a, p, e, orbit.shape);
  if (!geodesic || (e > 0 && !(geodesic.gap > GAP_ROUNDING))) return none;
  const { a, E, k, gap } = geodesic;
  const [byP, byE, byX] = shapeShifts(geodesic);
  const flatness = (1 - e) * (1 + e);
  const [dLogP, de, dx] = [-byP, -byE * e * flatness, -byX * z2];
  // The steps are even in 1/√p, in which a wide orbit's values are all but polynomials.
  const room =
    gap > 0 ? Math.min(gap, 1 / (1 + e * e), p / (1 + e) / (1 + Math.sqrt(1 - a * a)) - 1) : Math.min(-gap, 1) / E ** 2;
  const step = Math.min(0.2, 0.01 * Math.max(room, 1e-9) * Math.sqrt(p)) / Math.abs(dLogP);
  const slopes = slopesOf((along) => {
    const tilt = { x: x + along * dx, z2: z2 - along * dx * (2 * x + along * dx) };
    return scaledValues(geodesicOfShape(a, p / (1 - (along * dLogP) / 2) ** 2, e + along * de, tilt));
  }, step);
  const values = scaledValues(geodesic);
  const own = constantShifts(geodesic, 1e-100);
  const db = (slopes[0] * flatness - values[0] * (flatness * dLogP + 2 * e * de)) / p;
  const slowing = e < 1 ? meanRatesOf(geodesic, 0) : { tau: Number.NaN, t: 1 };
  const logSlope = (1.5 * slowing.tau) / (k * slowing.t) - 1.5 * (dLogP - 2 * e * e * byE);
  const [r, ell, node] = [3, 4, 5].map((i) => (slopes[i] + values[i] * logSlope) * (flatness / p) ** 1.5);
  const known = (value: number): number | null => (Number.isFinite(value) ? value + 0 : null);
  return {
    dE_dS: known(1e100 * own.E - db / (2 * E)),
    dL_dS: null,
    dOmega_r_dS: gap > GAP_ROUNDING ? known(r) : null,
    dOmega_ell_dS: known(ell),
    dL_z_dS: known(1e100 * own.Lz + Math.sqrt(p) * (slopes[1] + (values[1] * dLogP) / 2)),
    dcarter_dS: known(1e100 * own.carter + p * (slopes[2] + values[2] * dLogP)),
    dOmega_theta_dS: known(ell),
    dOmega_phi_dS: known(x < 0 ? node - ell : node + ell),
  };
}
