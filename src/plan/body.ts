// The body's mass and spin, in whichever way a config gives them.

import type { Config } from '../config/config.js';
import { InputError } from '../errors.js';
import type { Inclination } from '../kerr/geodesic/geodesic.js';
import { cosSin } from '../numerics/angles.js';
import { radiating } from '../radiation/flux/mode-solver.js';
import type { OrbitKind, Winding } from '../run/run.js';

export const massRatioOf = ({ mass_ratio, body_mass, central_mass = 1 }: Config): number | undefined =>
  body_mass === undefined ? mass_ratio : body_mass / central_mass;

export function spinOf(config: Config): { s: number; Sperp: number } {
  const { S_parallel: s = 0, S_perp, S_norm, chi, tilt, mass_ratio, body_mass = 0, central_mass = 1 } = config;
  if (chi !== undefined || tilt !== undefined) {
    const size = chi === undefined ? (S_norm ?? 0) : mass_ratio ? chi * mass_ratio : (chi * body_mass) / central_mass;
    const [cos, sin] = cosSin(tilt ?? 0);
    return { s: size * cos + 0, Sperp: Math.abs(size * sin) };
  }
  if (S_norm === undefined) return { s, Sperp: S_perp ?? 0 };
  if (Math.abs(s) > S_norm) {
    throw new InputError(
      `S_norm = ${S_norm} is less than |S_parallel| = ${Math.abs(s)}; it must be that or more`,
      'S_norm',
    );
  }
  return { s, Sperp: Math.sqrt((S_norm - s) * (S_norm + s)) };
}

/** Around a rotating hole, Y is only near x. */
export function inclinationOf({ Y = 1, x = Y, inclination }: Pick<Config, 'x' | 'Y' | 'inclination'>): Inclination {
  if (inclination === undefined) return { x, z2: (1 - x) * (1 + x) };
  const [cos, sin] = cosSin(inclination);
  return { x: cos, z2: sin * sin };
}

/** Where the config gives the start by its angles. Phi_phi0 counts along the motion, whose `sense` is the sign of x. */
export function firstAnglesOf(
  { Phi_r0, Phi_theta0, Phi_phi0, Phi_node0 }: Config,
  sense: number,
): Record<'r' | 'ell' | 'node', number> | undefined {
  if ((Phi_r0 ?? Phi_theta0 ?? Phi_phi0 ?? Phi_node0) === undefined) return undefined;
  const [r = 0, ell = 0, around = 0] = [Phi_r0, Phi_theta0, Phi_phi0];
  return { r, ell, node: Phi_node0 ?? sense * (around - ell) };
}

export function havingAngles<Orbit extends Winding & { kind: OrbitKind }>(
  orbit: Orbit,
): Exclude<Orbit, { kind: 'plunge' }> {
  if (orbit.kind === 'bound' || orbit.kind === 'circular') return radiating(orbit);
  throw new InputError(`a ${orbit.kind} has no angles Phi to start at; give r0, ell0 and node`);
}
