// Circular orbits, the ISCO and the separatrix: the formulas linear in the spin, beside the exact roots of H.

import { InputError, type Warned, withWarnings } from '../../errors.js';
import type { CircularValues, IscoValues, LinearAndExact, SeparatrixValues } from '../../particle/special-orbits.js';
import { spinTooLarge, validityWarning } from '../../particle/validity.js';
import { GAP_ROUNDING, type TurningOrbit } from './orbit.js';
import { RadialMotion } from './radial-motion.js';
import { findSeparatrix, solveShape } from './shape.js';
import { constantShifts } from './shifts.js';
import { invalidity } from './validity.js';

function checked<Values extends object>(values: Values, orbit: TurningOrbit | undefined, s: number): Warned<Values> {
  const reason = orbit ? invalidity(orbit, 0) : (spinTooLarge(Math.abs(s)) ?? 'H has no such orbit');
  return withWarnings(values, reason ? [validityWarning(reason)] : []);
}

function exactCircular(orbit: TurningOrbit): CircularValues {
  const { E, L } = orbit.constants;
  const { H, G } = new RadialMotion(orbit).at(0, 1);
  const omegaRSquared = (L * H.u * H.u * H.g) ** 2 * G;
  return {
    r: orbit.shape.p,
    E,
    L,
    Omega_ell: H.ellRate / H.tRate,
    Omega_varpi: H.varpiRate / H.tRate,
    H_rr: omegaRSquared / (H.g * H.f),
    H_pp: H.g * H.f,
    Omega_r_squared: omegaRSquared / H.tRate ** 2,
    stable: orbit.shape.gap > GAP_ROUNDING,
  };
}

/** Eqs. (12) and (13). */
function linearCircular(r: number, s: number): CircularValues {
  const kepler = r ** -1.5;
  const E = (r - 2) / Math.sqrt(r * (r - 3)) - s / (2 * r * (r - 3) ** 1.5);
  const L = r / Math.sqrt(r - 3) + (s * (r - 2) * (2 * r - 9)) / (2 * Math.sqrt(r) * (r - 3) ** 1.5);
  const varpiShift = ((r - 2) * (2 * r - 9)) / (2 * (r - 3)) + (r - 1) / (r - 2);
  const H_rr = ((r - 3) * (r - 6) + (2 * r * r + 3 * r - 18) * s * kepler) / ((r - 3) ** 2 * (r - 2) * r * r);
  const H_pp = ((r - 2) * (1 + s * kepler)) / r;
  const tRate = (E - (s * L) / r ** 3) / (1 - 2 / r);
  return {
    r,
    E,
    L,
    Omega_ell: kepler - (3 * s) / (2 * r ** 3),
    Omega_varpi: -kepler * Math.sqrt((r - 3) / r) * (1 + s * kepler * varpiShift),
    H_rr,
    H_pp,
    Omega_r_squared: (H_rr * H_pp) / tRate ** 2,
    stable: H_rr * H_pp > 0,
  };
}

export function circularValues(radius: number, s: number): LinearAndExact<CircularValues> {
  if (!(radius > 3)) {
    throw new InputError(
      `no circular orbit has radius = ${radius}: the formulas end at the light ring, r = 3; any larger radius works`,
      'radius',
    );
  }
  const orbit = solveShape(radius, 0, s);
  return checked({ ...linearCircular(radius, s), hamiltonian: orbit ? exactCircular(orbit) : null }, orbit, s);
}

/** Eq. (14). */
export function iscoValues(s: number): LinearAndExact<IscoValues> {
  const orbit = findSeparatrix(0, s);
  const exact = orbit && exactCircular(orbit);
  const values = {
    r: 6 - 2 * Math.sqrt(2 / 3) * s,
    E: (2 * Math.SQRT2) / 3 - s / (36 * Math.sqrt(3)),
    L: 2 * Math.sqrt(3) + (Math.SQRT2 / 3) * s,
    Omega_ell: 6 ** -1.5 + s / 48,
    hamiltonian: exact ? { r: exact.r, E: exact.E, L: exact.L, Omega_ell: exact.Omega_ell } : null,
  };
  return checked(values, orbit, s);
}

/** Eq. (15). */
export function separatrixValues(e: number, s: number): LinearAndExact<SeparatrixValues> {
  const p = 6 + 2 * e;
  const geodesic = e < 3 ? solveShape(p, e, 0) : undefined;
  if (!geodesic) {
    throw new InputError(
      `there is no separatrix at e = ${e}: it ends at e = 3, where E is infinite; any smaller e works`,
      'e',
    );
  }
  const { E, L } = geodesic.constants;
  const { dE, dL } = constantShifts(geodesic);
  const dp = -2 * Math.sqrt((2 * (1 + e)) / (3 + e));
  // The geodesic's dL/dp on the separatrix; there dE = Ω dL, with Ω that of the circular orbit at periapsis.
  const dLdp = (L * e * (1 - e)) / (p * (p - 3 - e * e));
  const dEdp = dLdp * ((1 + e) / p) ** 1.5;
  const orbit = findSeparatrix(e, s);
  const values = {
    p: p + s * dp,
    E: E + s * (dE + dEdp * dp),
    L: L + s * (dL + dLdp * dp),
    hamiltonian: orbit ? { p: orbit.shape.p, E: orbit.constants.E, L: orbit.constants.L } : null,
  };
  return checked(values, orbit, s);
}
