// How p and e drift as the actions are lost, eq. (R8). A turning point stays a root of R while E and L change.
import { TWO_PI } from '../../numerics/angles.js';
import { derivative } from '../../numerics/derivative.js';
import { frequenciesOf } from '../../schwarzschild/orbit/frequencies.js';
import { GAP_ROUNDING, type TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { orbitFromShape } from '../../schwarzschild/orbit/shape.js';
import type { Constants } from '../../schwarzschild/system/hamiltonian.js';
import { Potential } from '../../schwarzschild/system/potential.js';

/** dp/dt and d(ln e)/dt, over q. */
export type ElementRates = readonly [p: number, logE: number];

export interface Frequencies {
  readonly OmegaR: number;
  readonly OmegaEll: number;
}

/** ∂R/∂E, and −(∂R/∂L)/(∂R/∂E), which on a circular orbit is Ω_ℓ. */
function responseAt(constants: Constants, u: number): [byE: number, rate: number] {
  const { E, L, s } = constants;
  const potential = new Potential(constants);
  potential.value(u);
  const { mass } = potential;
  const spin = (4 * mass * s * u * u * (1 - 3 * u)) / (3 * mass * mass - 1);
  const byE = 2 * E + spin * L;
  return [byE, (2 * (1 - 2 * u) * L * u * u - spin * E) / byE];
}

function eccentricRates(
  orbit: TurningOrbit,
  { OmegaR, OmegaEll }: Frequencies,
  fluxL: number,
  fluxJByE2: number,
): ElementRates {
  const { constants, shape } = orbit;
  const { p, e, u1, u2, gap } = shape;
  const lossAt = (u: number): number => {
    const [byE, rate] = responseAt(constants, u);
    return byE * (OmegaR * fluxJByE2 * e * e + (OmegaEll - rate) * fluxL);
  };
  const width = (2 * e) / p;
  const outer = -lossAt(u1) / (width * new Potential(constants).curvature(u1, u1, u2));
  const inner = -lossAt(u2) / (width * gap * constants.L ** 2);
  return [(-p * p * (inner + outer)) / 2, (p * (inner * (1 - e) - outer * (1 + e))) / (2 * e)];
}

export function frequenciesInTime(orbit: TurningOrbit): Frequencies {
  const omega = frequenciesOf(orbit);
  return { OmegaR: (omega.r ?? 0) / omega.t, OmegaEll: omega.ell / omega.t };
}

/** The change of the rate of `responseAt` with u. */
function rateSlopeAt(constants: Constants, u: number): number {
  return derivative((step) => responseAt(constants, u + step)[1], 1e-3 * u);
}

/**
 * Next to the ISCO, Ω_ℓ and the rates at the turning points agree to rounding. So this takes the difference of the two
 * turning points' equations, which has no Ω_ℓ, and the loss of J_r.
 */
function ratesNearIsco({ constants, shape }: TurningOrbit, fluxL: number, fluxJByE2: number): ElementRates {
  const { p, e, u1, u2, gap } = shape;
  const potential = new Potential(constants);
  potential.curvature(u1, u2, u2);
  const L2 = constants.L ** 2;
  const outer = (gap * L2 + ((2 * e) / p) * potential.node(3, u1)) / responseAt(constants, u1)[0];
  const inner = (gap * L2) / responseAt(constants, u2)[0];
  const first = [(outer * u1 + inner * u2) / p, (e * (outer - inner)) / p, -rateSlopeAt(constants, 1 / p) * fluxL];

  const actionByE2 = (otherP: number, otherE: number): number =>
    (frequenciesOf(orbitFromShape(otherP, otherE, constants.s)).period?.action ?? 0) / (TWO_PI * otherE * otherE);
  // A power of two, so that p and its neighbours are evenly spaced however small the gap.
  const step = Math.max(2 ** Math.floor(Math.log2(gap / 100)), 8 * Number.EPSILON);
  const some = Math.max(e, 1e-9 * gap);
  const second = [
    derivative((dp) => actionByE2(p + dp, some), step),
    2 * actionByE2(p, some) + some * derivative((de) => actionByE2(p, some + de), Math.min(step, some) / 4),
    -fluxJByE2,
  ];
  const determinant = first[0] * second[1] - first[1] * second[0];
  return [
    (first[2] * second[1] - first[1] * second[2]) / determinant,
    (first[0] * second[2] - first[2] * second[0]) / determinant,
  ];
}

/** For a stable orbit, from F_L and F_J/e². */
export function elementRatesOf(
  orbit: TurningOrbit,
  fluxL: number,
  fluxJByE2: number,
  rates: Frequencies = frequenciesInTime(orbit),
): ElementRates {
  const { p, e, gap } = orbit.shape;
  if (gap < 3e-3 && e < 1e-5) return ratesNearIsco(orbit, fluxL, fluxJByE2);
  // The two turning points' terms cancel as e², so below this the drift is continued from outside, linearly in e².
  const least = 1e-3 * gap;
  if (e >= least) return eccentricRates(orbit, rates, fluxL, fluxJByE2);
  const [near, far] = [least, 2 * least].map((each) => {
    const other = orbitFromShape(p, each, orbit.constants.s);
    return eccentricRates(other, frequenciesInTime(other), fluxL, fluxJByE2);
  });
  const beyond = (1 - (e / least) ** 2) / 3;
  return [near[0] + beyond * (near[0] - far[0]), near[1] + beyond * (near[1] - far[1])];
}

/** dp/dt over q of a circular orbit, stable or not. Null at the ISCO, where it diverges. */
export function circularRate({ constants, shape: { p, gap } }: TurningOrbit, fluxL: number): number | null {
  if (Math.abs(gap) <= 100 * GAP_ROUNDING) return null;
  const u = 1 / p;
  return (-p * p * responseAt(constants, u)[0] * fluxL * rateSlopeAt(constants, u)) / (2 * gap * constants.L ** 2);
}
