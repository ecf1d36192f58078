// Spherical orbits, the innermost stable one and the separatrix: linear in the spin, beside the virtual geodesic's own.
import { InputError, withWarnings } from '../../errors.js';
import type { CircularValues, IscoValues, LinearAndExact, SeparatrixValues } from '../../particle/special-orbits.js';
import { validityWarning } from '../../particle/validity.js';
import { GAP_ROUNDING, meanRatesOf } from '../geodesic/frequencies.js';
import { geodesicOfShape, type Inclination, innerLimit, type TurningGeodesic } from '../geodesic/geodesic.js';
import { bodyConstants, orbitOfShape, type TurningKerrOrbit } from './orbit.js';
import { kerrInvalidity } from './report.js';
import { separatrixOrbit } from './separatrix.js';
import { type SpinSlopes, spinSlopesOf } from './shifts.js';

type Numbers = Record<string, number>;

/** `slopesOf` gives those of `numbersOf`, at zero spin. */
function linearAndExact<Values>(
  s: number,
  [geodesic, orbit]: (TurningKerrOrbit | undefined)[],
  numbersOf: (orbit: TurningKerrOrbit) => Numbers,
  slopesOf: (geodesic: TurningGeodesic) => Numbers,
  dressed: (numbers: Numbers) => object,
): LinearAndExact<Values> {
  const base = Object.entries(geodesic ? numbersOf(geodesic) : {});
  const slopes = geodesic && s !== 0 ? slopesOf(geodesic.geodesic) : undefined;
  const linear = Object.fromEntries(base.map(([key, value]) => [key, slopes ? value + s * slopes[key] : value]));
  const reason = orbit ? kerrInvalidity(orbit, 0) : 'with this spin there is no such orbit';
  const values = { ...dressed(linear), hamiltonian: orbit ? dressed(numbersOf(orbit)) : null };
  return withWarnings(values, reason ? [validityWarning(reason)] : []) as LinearAndExact<Values>;
}

function constantsOf({ geodesic, s }: TurningKerrOrbit): Numbers {
  const { E, Lz, carter } = bodyConstants(geodesic, s);
  return { E, L_z: Lz, carter };
}

function sphereNumbers(orbit: TurningKerrOrbit, { x }: Inclination): Numbers {
  const { t, ell, node, psi, chiSquared } = meanRatesOf(orbit.geodesic, orbit.s);
  return {
    r: orbit.shape.p,
    ...constantsOf(orbit),
    Omega_ell: ell / t,
    Omega_theta: ell / t,
    Omega_phi: (node + (x < 0 ? -ell : ell)) / t,
    Omega_node: node / t,
    Omega_varpi: psi / t,
    Omega_r_squared: chiSquared / (t * t),
  };
}

function sphereSlopes(geodesic: TurningGeodesic, keepsToSeparatrix: boolean): Numbers {
  const slopes = spinSlopesOf(geodesic, keepsToSeparatrix) as Required<SpinSlopes>;
  const { p, Omega_theta, Omega_node } = slopes;
  const Omega_phi = Omega_node + (geodesic.x < 0 ? -Omega_theta : Omega_theta);
  return { ...slopes, r: p, Omega_ell: Omega_theta, Omega_phi };
}

export function kerrIsco(a: number, plane: Inclination, s: number): LinearAndExact<IscoValues> {
  return linearAndExact(
    s,
    [0, s].map((spin) => separatrixOrbit(a, 0, plane, spin)),
    (orbit) => sphereNumbers(orbit, plane),
    (geodesic) => sphereSlopes(geodesic, true),
    ({ Omega_varpi: _, Omega_r_squared: __, ...rest }) => ({ ...rest, L: null }),
  );
}

export function noSphere(a: number, radius: number, plane: Inclination, s = 0): InputError {
  const limit = innerLimit(0, (p) => (orbitOfShape(a, { ...plane, p, e: 0 }, s) ? 1 : -1));
  return new InputError(
    `no spherical orbit has radius = ${radius}: for a = ${a} and x = ${plane.x} they end near the light ring, r = ${Number(limit.toPrecision(13))}`,
    'radius',
  );
}

export function kerrCircular(a: number, radius: number, plane: Inclination, s: number): LinearAndExact<CircularValues> {
  const geodesic = geodesicOfShape(a, radius, 0, plane);
  if (!geodesic) throw noSphere(a, radius, plane);
  const dressed = (numbers: Numbers): object => {
    const stable = numbers.Omega_r_squared > GAP_ROUNDING * numbers.Omega_ell ** 2;
    return { ...numbers, L: null, H_rr: null, H_pp: null, stable };
  };
  return linearAndExact(
    s,
    [0, s].map((spin) => orbitOfShape(a, { ...plane, p: radius, e: 0 }, spin)),
    (orbit) => sphereNumbers(orbit, plane),
    (each) => sphereSlopes(each, false),
    dressed,
  );
}

export function kerrSeparatrix(a: number, e: number, plane: Inclination, s: number): LinearAndExact<SeparatrixValues> {
  const orbitAt = (spin: number): TurningKerrOrbit | undefined => {
    const orbit = separatrixOrbit(a, e, plane, spin);
    return orbit && Math.abs(orbit.geodesic.gap) < 1e-9 ? orbit : undefined;
  };
  const spinless = orbitAt(0);
  if (!spinless)
    throw new InputError(
      `there is no separatrix at e = ${e} for a = ${a} and x = ${plane.x}: it ends where E is infinite; lower e`,
      'e',
    );
  return linearAndExact(
    s,
    [spinless, orbitAt(s)],
    (orbit) => ({ p: orbit.shape.p, ...constantsOf(orbit) }),
    (geodesic) => spinSlopesOf(geodesic, true),
    (numbers) => ({ ...numbers, L: null }),
  );
}
