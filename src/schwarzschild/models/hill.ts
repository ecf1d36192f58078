// The effective Hamiltonian for the orbit, with Hill's equation for the spin: eq. (23).
// The variables are t, r, π_r, ℓ, π_s and dπ_s/dℓ.

import { lapse } from '../system/body.js';
import { andoyerOf, bodyOfAndoyer, withConstrainedSpin } from '../system/invariable-plane.js';
import { reducedSpin } from '../system/reduction.js';
import { type Model, requireOrbitalPlane } from './model.js';

export const hill: Model = (launch) => {
  const first = andoyerOf(launch.body, launch.branch);
  const { plane, E, L, Sigma } = first;
  requireOrbitalPlane('hill', L, launch);
  const { s } = reducedSpin(first);
  const K = -s * L;
  const orbitalL = L - E * s;
  return {
    start: [first.t, first.r, first.piR, first.ell, Sigma[0], lapse(first.r) * Sigma[2]],
    scale: [launch.time, 1, launch.speed, 1, launch.Snorm, launch.Snorm],
    rates([, r, piR, , piS, piSSlope], out) {
      const u = 1 / r;
      const f = 1 - 2 * u;
      const ellRate = orbitalL * u * u;
      out[0] = (E + K * u * u * u) / f;
      out[1] = f * piR;
      out[2] = u * u * (orbitalL * orbitalL * u - (E * (E + K * u * u * (3 - 4 * u))) / (f * f) - piR * piR);
      out[3] = ellRate;
      out[4] = ellRate * piSSlope;
      out[5] = -ellRate * (1 - 3 * u) * piS;
    },
    body: ([t, r, piR, ell, piS, piSSlope]) =>
      bodyOfAndoyer(withConstrainedSpin({ t, r, piR, ell, plane, E, L }, s, piS, piSSlope / lapse(r))),
    hamiltonian([, r, piR]) {
      const f = 1 - 2 / r;
      return (f * piR * piR + (orbitalL / r) ** 2 - (E * (E + (2 * K) / r ** 3)) / f) / 2;
    },
  };
};
