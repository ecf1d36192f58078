// The fluxes of a bound orbit around a rotating hole, eq. (T9), the rates of its elements, and their slopes by the spin.
import { GAP_ROUNDING } from '../../kerr/geodesic/frequencies.js';
import { horizonOf } from '../../kerr/geodesic/geodesic.js';
import { polarAction, radialAction } from '../../kerr/orbit/actions.js';
import { type BodyShape, orbitOfShape, type TurningKerrOrbit } from '../../kerr/orbit/orbit.js';
import { type Accuracy, ModeSum, type SumOptions } from '../flux/mode-sum.js';
import { type FluxShifts, type FluxValues, NO_SHIFTS } from '../flux/report.js';
import { continued, spinSlopes, WIDE } from '../flux/spin-slopes.js';
import { distanceFromSeparatrix, type ElementRates, elementRatesOf } from './element-rates.js';
import { KERR_MULTIPOLES, type SignedOrbit } from './solver.js';

/** What rounding leaves in a sum, as a share of it. */
export const ROUNDING = 1e-11;
/** Below this e, or sine of the inclination, the sidebands drown in rounding. Their flux is scaled from here as its square. */
const LEAST = 1e-6;

const reshaped = (
  { geodesic, shape, s }: TurningKerrOrbit,
  change: Partial<BodyShape>,
  spin = s,
): TurningKerrOrbit | undefined => orbitOfShape(geodesic.a, { ...shape, u1: undefined, ...change }, spin);

/** The fluxes that are lost in rounding on this orbit. */
export const negligibleOn = ({ shape }: TurningKerrOrbit): SumOptions<unknown>['ignores'] => [
  ...(shape.e < LEAST ? (['J'] as const) : []),
  ...(shape.z2 < LEAST * LEAST ? (['theta'] as const) : []),
];

/**
 * A sum that meets the tolerance. Modes are chosen against the quadrupole, and next to a fast hole the whole flux may come
 * out far below that. Then the sum is taken again, more finely. `aim` is the tolerance of the first try.
 */
export function sumWithin(orbit: TurningKerrOrbit, accuracy: Accuracy, aim = accuracy.tolerance): ModeSum<SignedOrbit> {
  const { tolerance } = accuracy;
  for (let asked = aim; ; ) {
    const sum = new ModeSum(KERR_MULTIPOLES, orbit, {
      ...accuracy,
      tolerance: asked,
      ignores: negligibleOn(orbit),
    }).finish();
    if (sum.truncation <= tolerance || asked < tolerance / 100) return sum;
    asked *= (0.5 * tolerance) / sum.truncation;
  }
}

function ratesAndSum(
  orbit: TurningKerrOrbit,
  accuracy: Accuracy,
): { sum: ModeSum<SignedOrbit>; rates: ElementRates; J: number } {
  const { e, x, z2 } = orbit.shape;
  const sum = sumWithin(orbit, accuracy);
  const least = { e: e > 0 ? Math.max(e, LEAST) : 0, z2: z2 > 0 ? Math.max(z2, LEAST * LEAST) : 0 };
  const isTiny = least.e > e || least.z2 > z2;
  const other =
    (isTiny && reshaped(orbit, { ...least, x: least.z2 > z2 ? Math.sign(x) * Math.sqrt(1 - least.z2) : x })) || orbit;
  const [{ J, theta }] = (other === orbit ? sum : new ModeSum(KERR_MULTIPOLES, other, accuracy).finish()).totals;
  const losses = { radial: J / radialAction(other), polar: theta / polarAction(other), L: sum.totals[0].L };
  return { sum, rates: elementRatesOf(orbit, losses), J: least.e > e ? losses.radial * radialAction(orbit) : J };
}

/** The plane of a wide orbit turns by a small difference of two fluxes, which needs more of their digits. */
const toleranceForPlane = ({ shape: { p, z2 } }: TurningKerrOrbit, tolerance: number): number =>
  z2 === 0 || p > WIDE
    ? tolerance
    : Math.min(tolerance, Math.max(1e-3, 1e3 * tolerance) * p ** -1.5 * Math.max(1, 300 / p) ** 2);

export function fluxOf(orbit: TurningKerrOrbit, accuracy: Accuracy): FluxValues {
  const { tolerance } = accuracy;
  const { p, e, z2 } = orbit.shape;
  const { sum, rates, J } = ratesAndSum(orbit, { ...accuracy, tolerance: toleranceForPlane(orbit, tolerance) });
  const turnAt = (near: number): number[] => {
    const other = reshaped(orbit, { p: near }) ?? orbit;
    return [
      ratesAndSum(other, { ...accuracy, tolerance: toleranceForPlane(other, Math.min(tolerance, 1e-6)) }).rates.y,
    ];
  };
  const [yRate] = p > WIDE && z2 > 0 ? continued(p, [5.5], true, turnAt) : [rates.y];
  const isMarginal = Math.abs(orbit.geodesic.gap) < 1e-9 && e === 0;
  const known = (rate: number): number | null =>
    Number.isFinite(rate) && !(isMarginal && rate !== 0) ? rate + 0 : null;
  const [totals] = sum.totals;
  return {
    F_E: totals.E,
    F_L: totals.L,
    F_J: J,
    F_E_horizon: totals.EHorizon,
    F_L_horizon: totals.LHorizon,
    dp_dt: known(rates.p),
    de_dt: known(e * rates.logE),
    l_max: sum.lMax,
    modes: sum.count,
    error: sum.truncation + ROUNDING,
    F_L_z: totals.Lz,
    F_L_z_horizon: totals.LzHorizon,
    F_carter: known(-rates.carter),
    dx_dt: known(z2 * yRate),
  };
}

function slopesAt(geodesic: TurningKerrOrbit, accuracy: Accuracy): number[] {
  const { p, e, x } = geodesic.shape;
  const height = p / (1 + e) - horizonOf(geodesic.geodesic.a);
  const room = e === 0 ? height / geodesic.geodesic.E ** 2 : Math.min(height, distanceFromSeparatrix(geodesic));
  const orbitAt = (s: number): SignedOrbit => ({ ...(reshaped(geodesic, {}, s) ?? geodesic), sense: x < 0 ? -1 : 1 });
  // The spin moves the weak modes of odd parity most, so a wide orbit's slope needs more of them than its flux does.
  const options = {
    ...accuracy,
    tolerance: Math.min(Math.max(accuracy.tolerance, 1e-7), 1e-3 / p / p),
    ignores: ['J', 'theta'] as const,
  };
  return spinSlopes(
    KERR_MULTIPOLES,
    orbitAt,
    room > 100 ? 0.03 : Math.min(1e-3, 1e-4 * room),
    options,
    ({ E, L, Lz }) => [E, L, Lz],
  );
}

/** Derivatives by S_parallel at zero spin and fixed p, e and x; null where that geodesic does not exist. */
export function fluxShiftsOf(orbit: TurningKerrOrbit, accuracy: Accuracy): FluxShifts {
  const geodesic = reshaped(orbit, {}, 0);
  if (!geodesic || (orbit.shape.e > 0 && !(geodesic.geodesic.gap > 1e6 * GAP_ROUNDING))) return NO_SHIFTS;
  const { p } = orbit.shape;
  const [dF_E_dS, dF_L_dS, dF_L_z_dS] =
    p <= WIDE
      ? slopesAt(geodesic, accuracy)
      : continued(p, [6.5, 5, 5], true, (near) => slopesAt(reshaped(geodesic, { p: near }) ?? geodesic, accuracy));
  return { dF_E_dS, dF_L_dS, dF_L_z_dS };
}
