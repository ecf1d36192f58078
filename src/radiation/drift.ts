// How p and e drift as the actions are lost, eq. (R8). A turning point stays a root of R while E and L change.
import { frequenciesOf } from '../schwarzschild/orbit/frequencies.js';
import { GAP_ROUNDING, type TurningOrbit } from '../schwarzschild/orbit/orbit.js';
import { orbitFromShape } from '../schwarzschild/orbit/shape.js';
import type { Constants } from '../schwarzschild/system/hamiltonian.js';
import { Potential } from '../schwarzschild/system/potential.js';

/** dp/dt and d(ln e)/dt, over q. */
export type Drift = readonly [p: number, logE: number];

export interface OrbitRates {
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

function eccentricDrift(
  orbit: TurningOrbit,
  { OmegaR, OmegaEll }: OrbitRates,
  fluxL: number,
  fluxJByE2: number,
): Drift {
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

export function ratesOf(orbit: TurningOrbit): OrbitRates {
  const omega = frequenciesOf(orbit);
  return { OmegaR: (omega.r ?? 0) / omega.t, OmegaEll: omega.ell / omega.t };
}

/** For a stable orbit, from F_L and F_J/e². */
export function driftOf(
  orbit: TurningOrbit,
  fluxL: number,
  fluxJByE2: number,
  rates: OrbitRates = ratesOf(orbit),
): Drift {
  const { p, e, gap } = orbit.shape;
  // The two turning points' terms cancel as e², so below this the drift is continued from outside, linearly in e².
  const least = 1e-3 * gap;
  if (e >= least) return eccentricDrift(orbit, rates, fluxL, fluxJByE2);
  const [near, far] = [least, 2 * least].map((each) => {
    const other = orbitFromShape(p, each, orbit.constants.s);
    return eccentricDrift(other, ratesOf(other), fluxL, fluxJByE2);
  });
  const beyond = (1 - (e / least) ** 2) / 3;
  return [near[0] + beyond * (near[0] - far[0]), near[1] + beyond * (near[1] - far[1])];
}

/** dp/dt over q of a circular orbit, stable or not. Null at the ISCO, where it diverges. */
export function circularDrift({ constants, shape: { p, gap } }: TurningOrbit, fluxL: number): number | null {
  if (Math.abs(gap) <= 100 * GAP_ROUNDING) return null;
  const u = 1 / p;
  const slope = (h: number): number => (responseAt(constants, u + h)[1] - responseAt(constants, u - h)[1]) / (2 * h);
  const rateSlope = (4 * slope(5e-4 * u) - slope(1e-3 * u)) / 3;
  return (-p * p * responseAt(constants, u)[0] * fluxL * rateSlope) / (2 * gap * constants.L ** 2);
}
