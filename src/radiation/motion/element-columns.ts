// The columns of the osculating orbit, and of the phases on it.
import type { Angles, OrbitValues, OsculatingElements } from '../inspiral/osculating.js';

export interface ElementsOfMoment {
  at(name: keyof OrbitValues): number;
  angle(name: keyof Angles): number;
  readonly orbit: Omit<OsculatingElements, 'gap'>;
  /** The first sign of x, which Ω_φ and Φ_φ keep. */
  readonly sense: number;
}

export const ELEMENTS: Readonly<Record<string, (of: ElementsOfMoment) => number>> = {
  p: (of) => of.at('p'),
  e: (of) => of.orbit.e,
  x: (of) => of.orbit.x,
  E: (of) => of.at('E'),
  L: (of) => of.at('L'),
  L_z: (of) => of.at('Lz'),
  carter: (of) => of.at('carter'),
  J_r: (of) => of.at('JByE2') * of.orbit.e * of.orbit.e,
  J_theta: (of) => of.at('JTheta') + (of.sense * of.orbit.x < 0 ? 2 * of.sense * of.at('Lz') : 0),
  Omega_r: (of) => of.at('OmegaR'),
  Omega_ell: (of) => of.at('OmegaEll'),
  Omega_theta: (of) => of.at('OmegaEll'),
  Omega_phi: (of) => of.at('OmegaNode') + of.sense * of.at('OmegaEll'),
  Omega_node: (of) => of.at('OmegaNode'),
  Omega_varpi: (of) => of.at('OmegaVarpi'),
  Phi_r: (of) => of.angle('r'),
  Phi_ell: (of) => of.angle('ell'),
  Phi_theta: (of) => of.angle('ell'),
  Phi_phi: (of) => of.angle('node') + of.sense * of.angle('ell'),
  Phi_node: (of) => of.angle('node'),
  Phi_varpi: (of) => of.angle('varpi'),
};

/** The group `elements`, and the others that can be named. */
export function elementColumnsOf(a: number): Record<'group' | 'others', string[]> {
  const group = (
    a === 0
      ? 'p e E L J_r Omega_r Omega_ell Omega_varpi Phi_r Phi_ell Phi_varpi'
      : 'p e x E L_z carter Omega_r Omega_theta Omega_phi Phi_r Phi_theta Phi_phi'
  ).split(' ');
  return { group, others: Object.keys(ELEMENTS).filter((name) => !group.includes(name) && name !== 'L') };
}
