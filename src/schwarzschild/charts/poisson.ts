// The 14-dimensional Poisson chart: the momenta π of eq. (19) and the spin tensor on the static tetrad.
import { type Vec3, vectorAt } from '../../numerics/vectors.js';
import { requireOffAxis } from '../../particle/state.js';
import { angularMomentum, type Body, energy, lapse, momentumFrom } from '../system/body.js';
import { type Chart, FromBody } from './state.js';

/** t, r, θ, φ, π_t, π_r, π_θ, π_φ */
export function coordinatesAndMomenta(body: Body): number[] {
  const { t, r, theta, phi } = body;
  const L = angularMomentum(body);
  return [t, r, theta, phi, -energy(body), body.p[0] / lapse(r), L[2], L[0] * Math.cos(theta) - L[1] * Math.sin(theta)];
}

/** The inverse of `coordinatesAndMomenta`, whose eight values lead `y`. */
export function bodyOfMomenta(y: readonly number[], S: Vec3, D: Vec3): Body {
  const [t, r, theta, phi, piT, piR, piTheta, piPhi] = y;
  const L: Vec3 = [S[0], (S[0] * Math.cos(theta) - piPhi) / Math.sin(theta), piTheta];
  return { t, r, theta, phi, ...momentumFrom(r, -piT, piR, L, S, D), S, D };
}

export const poisson: Chart = {
  name: 'poisson',
  columns: ['t', 'r', 'theta', 'phi', 'pi_t', 'pi_r', 'pi_theta', 'pi_phi', 'S1', 'S2', 'S3', 'D1', 'D2', 'D3'],
  linear: false,
  write(state) {
    const body = state.body();
    return [...coordinatesAndMomenta(body), ...body.S, ...body.D];
  },
  read(values) {
    requireOffAxis('poisson', values[2]);
    return new FromBody(bodyOfMomenta(values, vectorAt(values, 8), vectorAt(values, 11)));
  },
};
