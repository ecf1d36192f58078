// Derivatives by S_parallel at zero spin and fixed p and e, eq. (16). The integrands are
// differentiated by hand, so nothing is lost to a difference of two orbits.

import { TWO_PI } from '../../numerics/angles.js';
import { integrateByPanels } from '../../numerics/quadrature.js';
import type { SpinShifts } from '../../particle/report.js';
import { GAP_ROUNDING, type Orbit, type TurningOrbit } from './orbit.js';
import { solveShape } from './shape.js';

export function constantShifts({ constants, shape }: TurningOrbit): { dE: number; dL: number } {
  const { E, L } = constants;
  const { p, e, u1, u2 } = shape;
  return { dE: -(L ** 3 * (u1 * u2) ** 2) / 2, dL: E * (1 - (L * L * (3 + e * e)) / (2 * p * p)) };
}

function frequencyShifts(geodesic: TurningOrbit): [dOmegaR: number, dOmegaEll: number] {
  const { E, L } = geodesic.constants;
  const { p, e, u1, u2, gap } = geodesic.shape;
  const { dE } = constantShifts(geodesic);
  const rates = (sin2: number, cos2: number, weight: number): number[] => {
    const u = u2 * cos2 + u1 * sin2;
    const G = gap + (4 * e * sin2) / p;
    const slowing = (E * L * (u1 * u2 + (2 * u) / p)) / (2 * G);
    const ell = weight / Math.sqrt(G);
    const t = (ell * E) / (L * (1 - 2 * u) * u * u);
    return [t, ell, t * ((dE - L * u ** 3) / E - slowing), ell * ((-E * L * (3 + e * e)) / (2 * p * p) - slowing)];
  };
  // x is tan(χ/2) on the inner half of the way and cot(χ/2) on the outer.
  const bothHalves = (x: number): number[] => {
    const large = 1 / (1 + x * x);
    const outer = rates(large, x * x * large, 4 * large);
    return rates(x * x * large, large, 4 * large).map((rate, i) => rate + outer[i]);
  };
  const [T, ell, dT, dEll] = integrateByPanels(bothHalves, 4, 0, 1);
  return [(-TWO_PI * dT) / (T * T), (dEll - (ell * dT) / T) / T];
}

/** Null where the geodesic of the same p and e does not exist or has no such frequency. */
export function spinShifts(orbit: Orbit): SpinShifts {
  const shifts: SpinShifts = { dE_dS: null, dL_dS: null, dOmega_r_dS: null, dOmega_ell_dS: null };
  if (orbit.kind === 'plunge') return shifts;
  const geodesic = solveShape(orbit.shape.p, orbit.shape.e, 0);
  if (!geodesic) return shifts;
  const stable = geodesic.shape.gap > GAP_ROUNDING;
  if (!stable && geodesic.kind !== 'circular') return shifts;

  const { dE, dL } = constantShifts(geodesic);
  shifts.dE_dS = dE;
  shifts.dL_dS = dL;
  if (stable && geodesic.kind !== 'scatter') [shifts.dOmega_r_dS, shifts.dOmega_ell_dS] = frequencyShifts(geodesic);
  if (geodesic.kind === 'circular') shifts.dOmega_ell_dS = -1.5 / geodesic.shape.p ** 3; // (12)
  return shifts;
}
