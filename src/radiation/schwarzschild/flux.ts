// The fluxes of an orbit around a hole that does not rotate, eqs. (R7) and (R8), and their slopes by the spin.

import { integrateByPanels } from '../../numerics/quadrature.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { circularOrbit, orbitFromShape, smallestP, solveShape } from '../../schwarzschild/orbit/shape.js';
import type { Plane } from '../../schwarzschild/system/phase-space.js';
import { type Accuracy, ModeSum, type SumOptions } from '../flux/mode-sum.js';
import { type FluxShifts, type FluxValues, NO_SHIFTS } from '../flux/report.js';
import { continued, spinSlopes, WIDE } from '../flux/spin-slopes.js';
import { circularRate, elementRatesOf, frequenciesInTime } from './element-rates.js';
import { SCHWARZSCHILD_MULTIPOLES } from './solver.js';

/** What rounding leaves in a sum, as a share of it. */
export const ROUNDING = 3e-13;

export const summed = (orbit: TurningOrbit, options: SumOptions<TurningOrbit>): ModeSum<TurningOrbit> =>
  new ModeSum(SCHWARZSCHILD_MULTIPOLES, orbit, options).finish();

/** Below this e, the amplitudes of n = ±1 drown in the rounding of their integrals, and F_J is scaled from it as e². */
export const leastEccentricity = ({ shape }: TurningOrbit): number => 1e-5 * Math.max(shape.gap, 1e-3);

/** Next to the ISCO, F_J/e² goes as this: the variance of cos χ in time, over Ω_r. */
function modulationOf(orbit: TurningOrbit): number {
  const { p, e, gap } = orbit.shape;
  const weighted = (chi: number): number[] =>
    [0, 1, 2].map(
      (power) => Math.sin(chi / 2) ** (2 * power) / Math.sqrt(gap + ((4 * e) / p) * Math.sin(chi / 2) ** 2),
    );
  const [time, first, second] = integrateByPanels(weighted, 3, 0, Math.PI);
  return (second / time - (first / time) ** 2) / frequenciesInTime(orbit).OmegaR;
}

/** F_J/e² for an e below `leastEccentricity`: that of an orbit which has the least e, moved out if the separatrix is in its way. */
function scaledJByE2(orbit: TurningOrbit, accuracy: Accuracy): number {
  const { p, gap } = orbit.shape;
  const least = leastEccentricity(orbit);
  const other = orbitFromShape(gap < 3 * least ? p + 20 * least : p, least, orbit.constants.s);
  const [{ J }] = summed(other, accuracy).totals;
  return (J / least ** 2) * (gap < 1e-3 ? modulationOf(orbit) / modulationOf(other) : 1);
}

export function fluxOf(orbit: TurningOrbit, { cosIota, sinIota }: Plane, accuracy: Accuracy): FluxValues {
  const { e } = orbit.shape;
  const isTiny = e > 0 && e < leastEccentricity(orbit);
  const sum = summed(orbit, { ...accuracy, ignores: isTiny ? ['J'] : [] });
  const [{ E, L, J, EHorizon, LHorizon }] = sum.totals;
  const JByE2 = isTiny ? scaledJByE2(orbit, accuracy) : J / e ** 2;
  const [dp, dLogE] = e === 0 ? [circularRate(orbit, L), 0] : elementRatesOf(orbit, L, JByE2);
  return {
    F_E: E,
    F_L: L,
    F_J: isTiny ? JByE2 * e * e : J,
    F_E_horizon: EHorizon,
    F_L_horizon: LHorizon,
    dp_dt: dp,
    de_dt: e * dLogE,
    l_max: sum.lMax,
    modes: sum.count,
    error: sum.truncation + ROUNDING,
    F_L_z: cosIota * L + 0,
    F_L_z_horizon: cosIota * LHorizon + 0,
    F_carter: 2 * orbit.constants.L * L * sinIota * sinIota,
    dx_dt: 0,
  };
}

function slopesAt(p: number, e: number, accuracy: Accuracy): number[] {
  const room = e === 0 ? (p - 3) * Math.min(1, p - 3) : p - smallestP(e, 0);
  const orbitAt = (s: number): TurningOrbit => (e === 0 ? circularOrbit(p, s) : orbitFromShape(p, e, s));
  // The spin moves the weak modes of odd parity most, so a wide orbit's slope needs more of them than its flux does.
  const options = { ...accuracy, tolerance: Math.min(accuracy.tolerance, 1e-3 / p / p), ignores: ['J'] as const };
  return spinSlopes(
    SCHWARZSCHILD_MULTIPOLES,
    orbitAt,
    room > 100 ? 0.03 : Math.min(1e-3, 1e-4 * room),
    options,
    ({ E, L }) => [E, L],
  );
}

/** Derivatives by S_parallel at zero spin and fixed p, e and x; null where that geodesic does not exist. */
export function fluxShiftsOf({ shape: { p, e } }: TurningOrbit, { cosIota }: Plane, accuracy: Accuracy): FluxShifts {
  const geodesic = solveShape(p, e, 0);
  if (!geodesic || (e > 0 && !(geodesic.shape.gap > 1e-9))) return NO_SHIFTS;
  const [dF_E_dS, dF_L_dS] =
    p <= WIDE ? slopesAt(p, e, accuracy) : continued(p, [6.5, 5], false, (near) => slopesAt(near, e, accuracy));
  return { dF_E_dS, dF_L_dS, dF_L_z_dS: cosIota * dF_L_dS + 0 };
}
