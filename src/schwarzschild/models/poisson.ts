// The Hamiltonian of eq. (20) on the 14-dimensional Poisson chart, with the brackets of the Lorentz algebra.

import { add, combine, cross, storeAt, type Vec3, vectorAt } from '../../numerics/vectors.js';
import { bodyOfMomenta, coordinatesAndMomenta } from '../charts/poisson.js';
import { andoyerOf } from '../system/invariable-plane.js';
import { type Launch, type Model, singularModel } from './model.js';

export interface Gradient {
  H: number;
  /** The rates of t, r, θ, φ, π_t, π_r, π_θ, π_φ. */
  orbitalRates: number[];
  dHdS: Vec3;
  dHdD1: number;
}

/** Eq. (20) and its derivatives, at the eight coordinates and momenta that lead y. */
export function gradientAt(y: number[], S: Vec3, D1: number): Gradient {
  const [, r, theta, , piT, piR, piTheta, piPhi] = y;
  const u = 1 / r;
  const u2 = u * u;
  const f = 1 - 2 * u;
  const rootF = Math.sqrt(f);
  const csc = 1 / Math.sin(theta);
  const cot = Math.cos(theta) * csc;
  const azimuthal = piPhi * csc;
  const angular = (piTheta * piTheta + azimuthal * azimuthal) / 2 - azimuthal * cot * S[0];
  const coupling = azimuthal * S[1] - piTheta * S[2];
  const dHdr =
    u2 * ((piT / f) ** 2 + piR * piR - 2 * u * angular) -
    u2 * u * (((2 - 5 * u) / rootF) * coupling + (2 * (1 - u) * piT * D1) / (f * f));
  const dHdAzimuthal = u2 * (azimuthal - cot * S[0] + rootF * S[1]);
  const dHdTheta = -dHdAzimuthal * azimuthal * cot + u2 * azimuthal * csc * csc * S[0];
  return {
    H: (-piT * piT) / (2 * f) + (f * piR * piR) / 2 + u2 * (angular + rootF * coupling + (piT * D1) / f),
    orbitalRates: [
      (u2 * D1 - piT) / f,
      f * piR,
      u2 * (piTheta - rootF * S[2]),
      dHdAzimuthal * csc,
      0,
      -dHdr,
      -dHdTheta,
      0,
    ],
    dHdS: [-u2 * azimuthal * cot, u2 * azimuthal * rootF, -u2 * piTheta * rootF],
    dHdD1: (u2 * piT) / f,
  };
}

/** Eq. (20) drops a term in (S/sin θ)², which is not small on an orbit that passes over a pole. */
export function requireAwayFromPoles(model: string, { body, Snorm }: Launch): void {
  const { plane, L, Lz } = andoyerOf(body);
  if (plane.sinIota > 0.5 && L > Snorm && Math.abs(Lz) < Math.max(3 * Snorm, 1e-6 * L)) {
    throw singularModel(model, 'the orbit passes over the poles of theta and phi');
  }
}

export function orbitalScales({ body, Snorm, speed, time }: Launch): number[] {
  const L = andoyerOf(body).L + Snorm + 1;
  return [time, 1, 1, 1, 1, speed, L, L];
}

export const poisson: Model = (launch) => {
  requireAwayFromPoles('poisson', launch);
  const { body, Snorm } = launch;
  return {
    start: [...coordinatesAndMomenta(body), ...body.S, ...body.D],
    scale: [...orbitalScales(launch), ...new Array<number>(6).fill(Snorm)],
    rates(y, out) {
      const [S, D] = [vectorAt(y, 8), vectorAt(y, 11)];
      const { orbitalRates, dHdS, dHdD1 } = gradientAt(y, S, D[0]);
      const dHdD: Vec3 = [dHdD1, 0, 0];
      for (let i = 0; i < 8; i++) out[i] = orbitalRates[i];
      storeAt(out, 8, add(cross(dHdS, S), cross(dHdD, D)));
      storeAt(out, 11, combine(1, cross(dHdS, D), -1, cross(dHdD, S)));
    },
    body: (y) => bodyOfMomenta(y, vectorAt(y, 8), vectorAt(y, 11)),
    hamiltonian: (y) => gradientAt(y, vectorAt(y, 8), y[11]).H,
  };
};
