// Hamilton's equations for eq. (22). The variables are t, r, π_r, ℓ, s, ζ, π_s and π_ζ; the rest are constant.

import { lapse } from '../system/body.js';
import { andoyerOf, bodyOfAndoyer } from '../system/invariable-plane.js';
import { type SpinAngles, spinAngleRates, spinAnglesOf, spinTensorOf } from '../system/spin-angles.js';
import { type Model, requireOrbitalPlane, requireSpinAngles } from './model.js';

export const andoyer: Model = (launch) => {
  requireSpinAngles('andoyer', launch);
  const first = andoyerOf(launch.body, launch.branch);
  const { plane, E, L } = first;
  requireOrbitalPlane('andoyer', L, launch);
  const { sigma, zeta, piSigma, excess, Snorm } = spinAnglesOf('andoyer', first.Sigma, first.Delta);
  const anglesAt = (y: number[]): SpinAngles => ({ sigma: y[4], zeta: y[5], piSigma: y[6], excess: y[7], Snorm });
  return {
    start: [first.t, first.r, first.piR, first.ell, sigma, zeta, piSigma, excess],
    scale: [launch.time, 1, launch.speed, 1, 1, 1, Snorm, Snorm * launch.speed ** 2],
    rates(y, out) {
      const [, r, piR] = y;
      const { S: Sigma, D: Delta } = spinTensorOf(anglesAt(y));
      const u = 1 / r;
      const f = 1 - 2 * u;
      const rootF = Math.sqrt(f);
      const spinForce = ((2 - 5 * u) / rootF) * L * Sigma[1] - (2 * (1 - u) * E * Delta[0]) / (f * f);
      out[0] = (E + u * u * Delta[0]) / f;
      out[1] = f * piR;
      out[2] = u * u * (u * (L * L + spinForce) - (E / f) ** 2 - piR * piR);
      out[3] = u * u * (L + rootF * Sigma[1]);
      const spinRates = spinAngleRates(anglesAt(y), [0, u * u * L * rootF, 0], (-u * u * E) / f);
      for (let i = 0; i < 4; i++) out[4 + i] = spinRates[i];
    },
    body(y) {
      const { S, D } = spinTensorOf(anglesAt(y));
      return bodyOfAndoyer({ t: y[0], r: y[1], piR: y[2], ell: y[3], plane, E, L, Sigma: S, Delta: D });
    },
    hamiltonian(y) {
      const [, r, piR] = y;
      const { S: Sigma, D: Delta } = spinTensorOf(anglesAt(y));
      const f = 1 - 2 / r;
      return (f * piR * piR - (E * E) / f) / 2 + ((L * L) / 2 + L * lapse(r) * Sigma[1] - (E * Delta[0]) / f) / (r * r);
    },
  };
};
