// From canonical coordinates to position, momentum and spin: eqs. (4) to (7).
import { brief, InputError } from '../../errors.js';
import { branchNear } from '../../numerics/angles.js';
import { Phasor } from '../../numerics/phasor.js';
import type { Hamiltonian } from './hamiltonian.js';
import type { CanonicalState } from './phase-space.js';

const phasor = new Phasor();

/** Writes the twelve spacetime columns. `H` must have the state's constants. */
export function toSpacetime(state: CanonicalState, H: Hamiltonian, out: Float64Array): void {
  const { r, P, varpi } = state;
  const { constants, plane, Sperp } = state.integrals;
  const { E, L, s } = constants;
  const { u, f, mu0, g } = H.at(1 / r);
  const rootF = Math.sqrt(f);

  // (4)
  const k = H.shift(P);
  const ell = state.ellc + E * k;

  // (5): velocity and spin in the static frame, along n, λ and z.
  const U0 = E / (rootF * mu0);
  const U1 = P / (rootF * mu0);
  const U2 = (L * u) / mu0;
  const N = Math.sqrt(1 + U1 * U1);
  phasor.at(varpi);
  const spinCos = Sperp * phasor.cos;
  const spinSin = Sperp * phasor.sin;
  const S0 = (U2 * spinCos - U0 * U1 * spinSin) / N;
  const Sn = -N * spinSin;
  const Slambda = (U0 * spinCos - U1 * U2 * spinSin) / N;

  // (6), in axes turned by ν about the pole. π_s = U₀Sⁿ − U₁S⁰, with its cancellation done by hand.
  const piS = -(U0 * spinSin + U1 * U2 * spinCos) / N;
  const cosDelta = Sperp === 0 ? 0 : piS / L;
  if (!(Math.abs(cosDelta) < 1)) throw wobbleTooLarge(piS, L);
  const sinDelta = Math.sqrt(1 - cosDelta * cosDelta);
  const { cosIota, sinIota } = plane;
  const { cos: cosEll, sin: sinEll } = phasor.at(ell);
  const nx = sinDelta * cosEll;
  const ny = sinDelta * sinEll * cosIota - cosDelta * sinIota;
  const nz = sinDelta * sinEll * sinIota + cosDelta * cosIota;
  const rho = Math.sqrt(nx * nx + ny * ny);
  const theta = rho > 0.5 ? Math.acos(nz) : Math.atan2(rho, nz); // acos is quicker, but blunt at the poles
  // λ = λ_θ e_θ + λ_φ e_φ, and z = −λ_φ e_θ + λ_θ e_φ.
  const lambdaTheta = (-cosEll * sinIota) / rho;
  const lambdaPhi = (nx * cosEll * cosIota + ny * sinEll) / rho;
  // Next to the south pole θ cannot hold ρ's digits; the φ components must go with the θ that is written.
  const rSinTheta = r * (rho > 0.01 ? rho : Math.sin(theta));

  // (7)
  const pLambda = (L * sinDelta - rootF * U0 * s) * u;
  const pZ = rootF * N * spinCos * u;
  out[0] = state.tc + L * k;
  out[1] = r;
  out[2] = theta;
  out[3] = plane.node + branchNear(Math.atan2(ny, nx), cosIota < 0 ? -ell : ell);
  out[4] = -E + s * U2 * u * u;
  out[5] = (g * P) / f;
  out[6] = r * (pLambda * lambdaTheta - pZ * lambdaPhi);
  out[7] = rSinTheta * (pLambda * lambdaPhi + pZ * lambdaTheta);
  out[8] = -rootF * S0;
  out[9] = Sn / rootF;
  out[10] = r * (Slambda * lambdaTheta - s * lambdaPhi);
  out[11] = rSinTheta * (Slambda * lambdaPhi + s * lambdaTheta);
}

function wobbleTooLarge(piS: number, L: number): InputError {
  return new InputError(
    `S_perp is too large for this L: the spin along the radius, ${brief(Math.abs(piS))}, reaches the total ` +
      `angular momentum, ${brief(L)}. Lower S_perp, raise L, or start model: mpd from a state`,
    'S_perp',
  );
}
