// The keys of `isco`, `circular` and `separatrix`, around either hole.
import type { Warned } from '../errors.js';

/** The linear-in-spin values, with the exact root of the Hamiltonian, or null where it has none. */
export type LinearAndExact<Values> = Warned<Values & { hamiltonian: Values | null }>;

/** Around a rotating hole these are given, and L, H_rr and H_pp are null. */
type Rotating = Partial<Record<'L_z' | 'carter' | 'Omega_theta' | 'Omega_phi' | 'Omega_node', number>>;

export interface IscoValues extends Rotating {
  r: number;
  E: number;
  L: number;
  Omega_ell: number;
}

export interface CircularValues extends IscoValues {
  Omega_varpi: number;
  H_rr: number;
  H_pp: number;
  Omega_r_squared: number;
  stable: boolean;
}

export interface SeparatrixValues extends Pick<Rotating, 'L_z' | 'carter'> {
  p: number;
  E: number;
  L: number;
}
