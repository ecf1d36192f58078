// The four-velocity of the canonical model: the derivative of eqs. (4) to (6) along the flow (2).
import { angularRates, type Vec3 } from '../../numerics/vectors.js';
import type { Hamiltonian } from './hamiltonian.js';
import type { CanonicalState } from './phase-space.js';

/** d(t, r, θ, φ)/dτ. A name that ends in `Dot` is a rate by τ, and one in `Log` that of a logarithm. */
export function velocityOf({ integrals, r, P, ellc, varpi }: CanonicalState, H: Hamiltonian): number[] {
  const { E, L, s } = integrals.constants;
  const { u, f, beta, alpha, mu0, g, force, dAdr, tRate, ellRate, varpiRate } = H.at(1 / r);
  const rDot = g * P;
  const uLog = -u * rDot;
  const massLog = (s * dAdr * rDot) / Math.sqrt(1 + alpha * alpha);
  const betaLog = (-2 * L * L * u * u * (1 - 3 * u) * uLog) / beta;
  const k = H.shift(P);
  const kDot = H.shift(force) + k * (uLog - massLog - betaLog);

  // π_s = −S_perp (E sin ϖ + P U₂ cos ϖ)/√D, with D = f μ₀² + P², which on the mass shell is β.
  const U2 = (L * u) / mu0;
  const [cos, sin] = [Math.cos(varpi), Math.sin(varpi)];
  const size = integrals.Sperp === 0 ? 0 : -integrals.Sperp / (L * Math.sqrt(f * mu0 * mu0 + P * P));
  const cosDelta = size * (E * sin + P * U2 * cos);
  const cosDeltaDot =
    size * ((E * cos - P * U2 * sin) * varpiRate + (force + P * (uLog - massLog)) * U2 * cos) -
    (cosDelta * betaLog) / 2;
  const sinDelta = Math.sqrt(1 - cosDelta * cosDelta);
  const sinDeltaDot = (-cosDelta * cosDeltaDot) / sinDelta;

  const [cosEll, sinEll, ellDot] = [Math.cos(ellc + E * k), Math.sin(ellc + E * k), ellRate + E * kDot];
  const { cosIota, sinIota } = integrals.plane;
  const tilted = (x: number, y: number, z: number): Vec3 => [x, y * cosIota - z * sinIota, y * sinIota + z * cosIota];
  const n = tilted(sinDelta * cosEll, sinDelta * sinEll, cosDelta);
  const nDot = tilted(
    sinDeltaDot * cosEll - sinDelta * sinEll * ellDot,
    sinDeltaDot * sinEll + sinDelta * cosEll * ellDot,
    cosDeltaDot,
  );
  return [tRate + L * kDot, rDot, ...angularRates(n, nDot)];
}
