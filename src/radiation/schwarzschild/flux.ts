// The fluxes of an orbit around a hole that does not rotate, eqs. (R7) and (R8), and their slopes by the spin.

import { InputError } from '../../errors.js';
import { integrateByPanels } from '../../numerics/quadrature.js';
import type { Orbit, TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { circularOrbit, orbitFromShape, smallestP, solveShape } from '../../schwarzschild/orbit/shape.js';
import { type Fluxes, ModeSum, type SumOptions } from '../flux/mode-sum.js';
import type { FluxShifts, FluxValues } from '../flux/report.js';
import { circularRate, elementRatesOf, frequenciesInTime } from './element-rates.js';
import { SCHWARZSCHILD_MULTIPOLES } from './solver.js';

/** What rounding leaves in a sum, as a share of it. */
export const ROUNDING = 3e-13;

export function radiating(orbit: Orbit): TurningOrbit {
  if (orbit.kind !== 'bound' && orbit.kind !== 'circular') {
    throw new InputError(
      `the waves are found as a sum over the harmonics of a bound or circular orbit, and this is a ${orbit.kind}`,
    );
  }
  if (orbit.onSeparatrix) throw orbit.onSeparatrix();
  return orbit;
}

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

/** For an e below the least, from an orbit that has that e and room for it. */
function borrowedJByE2(orbit: TurningOrbit, tolerance: number): number {
  const { p, gap } = orbit.shape;
  const least = leastEccentricity(orbit);
  const other = orbitFromShape(gap < 3 * least ? p + 20 * least : p, least, orbit.constants.s);
  const [{ J }] = summed(other, { tolerance }).totals;
  return (J / least ** 2) * (gap < 1e-3 ? modulationOf(orbit) / modulationOf(other) : 1);
}

export function fluxOf(orbit: TurningOrbit, tolerance: number): FluxValues {
  const { e } = orbit.shape;
  const isTiny = e > 0 && e < leastEccentricity(orbit);
  const sum = summed(orbit, { tolerance, ignoresJ: isTiny });
  const [{ E, L, J, EHorizon, LHorizon }] = sum.totals;
  const JByE2 = isTiny ? borrowedJByE2(orbit, tolerance) : J / e ** 2;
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
  };
}

/** Beyond this p, the spin's part of a flux is too near its rounding to be found as a difference. */
const WIDE = 2e4;

/** Derivatives at s = 0 of what `measure` makes of the fluxes on `orbitAt(s)`. A long step takes four orbits, not two. */
export function spinSlopes(
  orbitAt: (s: number) => TurningOrbit,
  step: number,
  options: Pick<SumOptions<TurningOrbit>, 'tolerance' | 'ignoresJ'>,
  measure: (fluxes: Fluxes, orbit: TurningOrbit) => number[],
): number[] {
  const weights = step > 1e-3 ? [2 / 3, -2 / 3, -1 / 12, 1 / 12] : [1 / 2, -1 / 2];
  const neighbours = weights.map((_, i) => orbitAt([1, -1, 2, -2][i] * step));
  const [, ...totals] = summed(orbitAt(0), { ...options, neighbours }).totals;
  const values = totals.map((fluxes, i) => measure(fluxes, neighbours[i]));
  return values[0].map((first, k) => values.reduce((sum, each, i) => sum + weights[i] * (each[k] - first), 0) / step);
}

function slopesAt(p: number, e: number, tolerance: number): number[] {
  const room = e === 0 ? (p - 3) * Math.min(1, p - 3) : p - smallestP(e, 0);
  const orbitAt = (s: number): TurningOrbit => (e === 0 ? circularOrbit(p, s) : orbitFromShape(p, e, s));
  // The spin moves the weak modes of odd parity most, so a wide orbit's slope needs more of them than its flux does.
  const options = { tolerance: Math.min(tolerance, 1e-3 / p / p), ignoresJ: true };
  return spinSlopes(orbitAt, room > 100 ? 0.03 : Math.min(1e-3, 1e-4 * room), options, ({ E, L }) => [E, L]);
}

/** Derivatives by S_parallel at zero spin and fixed p and e; null where that geodesic does not exist. */
export function fluxShiftsOf({ shape: { p, e } }: TurningOrbit, tolerance: number): FluxShifts {
  const geodesic = solveShape(p, e, 0);
  if (!geodesic || (e > 0 && !(geodesic.shape.gap > 1e-9))) return { dF_E_dS: null, dF_L_dS: null };
  if (p <= WIDE) {
    const [dF_E_dS, dF_L_dS] = slopesAt(p, e, tolerance);
    return { dF_E_dS, dF_L_dS };
  }
  // Over their leading powers they are series in v = 1/√p, with no term in v itself. Four nearer orbits give the first terms.
  const samples = [1, 3, 9, 27].map((factor) => WIDE / factor);
  const speeds = samples.map((each) => each ** -0.5);
  const lagrange = (i: number, v: number): number =>
    speeds.reduce((product, other, k) => (k === i ? product : (product * (v - other)) / (speeds[i] - other)), 1);
  const nodal = (v: number): number => speeds.reduce((product, other) => product * (1 - v / other), 1);
  const inverses = speeds.reduce((total, v) => total + 1 / v, 0);
  const shifts = { dF_E_dS: 0, dF_L_dS: 0 };
  for (const [i, sample] of samples.entries()) {
    // A multiple of the polynomial that vanishes at all four takes out the term in v.
    const weight = lagrange(i, p ** -0.5) - nodal(p ** -0.5) * lagrange(i, 0) * (1 - 1 / (speeds[i] * inverses));
    const [E, L] = slopesAt(sample, e, tolerance);
    shifts.dF_E_dS += weight * E * (sample / p) ** 6.5;
    shifts.dF_L_dS += weight * L * (sample / p) ** 5;
  }
  return shifts;
}
