// The canonical variables of Ramond and Isoyama, eq. (1), and the orbit's plane.
import type { Constants } from './hamiltonian.js';

/** The plane normal to the total angular momentum. */
export interface Plane {
  /** ν, the longitude of the ascending node. */
  readonly node: number;
  readonly cosIota: number;
  readonly sinIota: number;
}

/** All that is constant along an orbit. */
export interface Integrals {
  readonly constants: Constants;
  readonly plane: Plane;
  readonly Lz: number;
  readonly Sperp: number;
}

/** A point of the ten-dimensional phase space. */
export interface CanonicalState {
  readonly integrals: Integrals;
  /** t̃ */
  tc: number;
  r: number;
  /** f π̃ */
  P: number;
  /** ℓ̃ */
  ellc: number;
  varpi: number;
}

/** With no angular momentum the plane is the equator. */
export function planeOf(node: number, Lz: number, L: number): Plane {
  if (L === 0) return { node, cosIota: 1, sinIota: 0 };
  const z = Math.max(-L, Math.min(L, Lz));
  return { node, cosIota: z / L, sinIota: Math.sqrt((L - z) * (L + z)) / L };
}

/** Whether |L_z| exceeds L by more than rounding. */
export const exceedsTotal = (Lz: number, L: number): boolean => Math.abs(Lz) > L * (1 + 1e-14);

/** ν ± ℓ, within half a turn of which a continuous φ stays. */
export const longitudeBranch = (plane: Plane, ell: number): number => plane.node + (plane.cosIota < 0 ? -ell : ell);

/** Θ of eq. (26): the angle from the frame of ϖ to Marck's, on which ψ = ϖ + Θ. */
export function marckAngle({ integrals, r, P }: CanonicalState): number {
  const { E, L } = integrals.constants;
  return Math.PI + Math.atan((L * P) / (r * E));
}
