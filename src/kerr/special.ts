// Spherical orbits, the innermost stable one and the separatrix: linear in the spin, beside the virtual geodesic's own.
import { InputError, withWarnings } from '../errors.js';
import type { CircularValues, IscoValues, LinearAndExact, SeparatrixValues } from '../schwarzschild/orbit/special.js';
import { validityWarning } from '../schwarzschild/orbit/validity.js';
import { GAP_ROUNDING, meanRatesOf } from './frequencies.js';
import { geodesicOfShape, innerLimit, type Tilt } from './geodesic.js';
import { bodyConstants, lastOrbit, orbitOfShape, type TurningKerrOrbit } from './orbit.js';
import { kerrInvalidity } from './report.js';
import { slopesOf } from './shifts.js';

type Numbers = Record<string, number>;

function linearAndExact<Values>(
  s: number,
  orbitAt: (s: number) => TurningKerrOrbit | undefined,
  step: number,
  numbersOf: (orbit: TurningKerrOrbit) => Numbers,
  dressed: (numbers: Numbers) => object,
): LinearAndExact<Values> {
  const [geodesic, orbit] = [orbitAt(0), orbitAt(s)];
  const base = Object.entries(geodesic ? numbersOf(geodesic) : {});
  const valuesAt = (spin: number): number[] => {
    const near = orbitAt(spin);
    return near ? Object.values(numbersOf(near)) : base.map(() => Number.NaN);
  };
  const slopes = s === 0 ? base.map(() => 0) : slopesOf(valuesAt, step);
  const linear = Object.fromEntries(base.map(([key, value], i) => [key, value + s * slopes[i]]));
  const reason = orbit ? kerrInvalidity(orbit, 0) : 'with this spin there is no such orbit';
  const values = { ...dressed(linear), hamiltonian: orbit ? dressed(numbersOf(orbit)) : null };
  return withWarnings(values, reason ? [validityWarning(reason)] : []) as LinearAndExact<Values>;
}

function constantsOf({ geodesic, s }: TurningKerrOrbit): Numbers {
  const { E, Lz, carter } = bodyConstants(geodesic, s);
  return { E, L_z: Lz, carter };
}

function sphereNumbers(orbit: TurningKerrOrbit, { x }: Tilt): Numbers {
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

export function kerrIsco(a: number, tilt: Tilt, s: number): LinearAndExact<IscoValues> {
  const dressed = ({ Omega_varpi: _, Omega_r_squared: __, ...rest }: Numbers): object => ({ ...rest, L: null });
  const step = 5e-3 * Math.sqrt(Math.sqrt(1 - a * a));
  return linearAndExact(
    s,
    (spin) => lastOrbit(a, 0, tilt, spin),
    step,
    (orbit) => sphereNumbers(orbit, tilt),
    dressed,
  );
}

export function noSphere(a: number, radius: number, tilt: Tilt): InputError {
  const limit = innerLimit(0, (p) => (geodesicOfShape(a, p, 0, tilt) ? 1 : -1));
  return new InputError(
    `no spherical orbit has radius = ${radius}: for a = ${a} and x = ${tilt.x} they end near the light ring, r = ${Number(limit.toPrecision(13))}`,
    'radius',
  );
}

export function kerrCircular(a: number, radius: number, tilt: Tilt, s: number): LinearAndExact<CircularValues> {
  const geodesic = geodesicOfShape(a, radius, 0, tilt);
  if (!geodesic) throw noSphere(a, radius, tilt);
  const dressed = (numbers: Numbers): object => {
    const stable = numbers.Omega_r_squared > GAP_ROUNDING * numbers.Omega_ell ** 2;
    return { ...numbers, L: null, H_rr: null, H_pp: null, stable };
  };
  const step = (5e-3 * Math.sqrt(radius * (1 - 1 / radius)) * (1 - 1 / radius)) / Math.max(1, geodesic.E) ** 2;
  return linearAndExact(
    s,
    (spin) => orbitOfShape(a, { ...tilt, p: radius, e: 0 }, spin),
    step,
    (orbit) => sphereNumbers(orbit, tilt),
    dressed,
  );
}

export function kerrSeparatrix(a: number, e: number, tilt: Tilt, s: number): LinearAndExact<SeparatrixValues> {
  const orbitAt = (spin: number): TurningKerrOrbit | undefined => {
    const orbit = lastOrbit(a, e, tilt, spin);
    return orbit && Math.abs(orbit.geodesic.gap) < 1e-9 ? orbit : undefined;
  };
  const geodesic = orbitAt(0)?.geodesic;
  if (!geodesic)
    throw new InputError(
      `there is no separatrix at e = ${e} for a = ${a} and x = ${tilt.x}: it ends where E is infinite; lower e`,
      'e',
    );
  const step = (5e-3 * Math.sqrt(Math.sqrt(1 - a * a))) / Math.max(1, geodesic.E) ** 2;
  return linearAndExact(
    s,
    orbitAt,
    step,
    (orbit) => ({ p: orbit.shape.p, ...constantsOf(orbit) }),
    (numbers) => ({ ...numbers, L: null }),
  );
}
