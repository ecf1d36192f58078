// The flow of the Dirac brackets on the non-canonical chart, eq. (24). The variables are t, r, π_r, ℓ and
// γ = atan Γ, which passes smoothly where Γ is infinite and keeps the sign of Σ³.
import { bodyOfGamma } from '../charts/noncanonical.js';
import { lapse } from '../system/body.js';
import { andoyerOf } from '../system/invariable-plane.js';
import { reducedSpin } from '../system/reduction.js';
import { type Model, requireOrbitalPlane } from './model.js';

export const noncanonical: Model = (launch) => {
  const first = andoyerOf(launch.body, launch.branch);
  const { plane, E, L, Sigma } = first;
  requireOrbitalPlane('noncanonical', L, launch);
  const { s, Sperp } = reducedSpin(first);
  return {
    start: [first.t, first.r, first.piR, first.ell, Math.atan2(-Sigma[0], lapse(first.r) * Sigma[2])],
    scale: [launch.time, 1, launch.speed, 1, 1],
    rates([, r, piR, , gamma], out) {
      const u = 1 / r;
      const f = 1 - 2 * u;
      out[0] = (E - s * L * u * u * u) / f;
      out[1] = f * piR;
      out[2] = u * u * (L * L * u - (E * (E + s * L * u * (1 - 4 * u) * (2 - 3 * u))) / (f * f) - piR * piR);
      out[3] = (L - E * s) * u * u;
      out[4] = -L * u * u * (1 - 3 * u * Math.sin(gamma) ** 2);
    },
    body: ([t, r, piR, ell, gamma]) =>
      bodyOfGamma({ t, r, piR, ell, plane, E, L }, s, Sperp, Math.sin(gamma), Math.cos(gamma)),
    hamiltonian([, r, piR]) {
      const f = 1 - 2 / r;
      return (f * piR * piR + (L / r) ** 2 - (E * (E + (2 * s * L * (1 - 3 / r)) / (r * r))) / f) / 2;
    },
  };
};
