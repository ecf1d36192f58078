// The orbit around a rotating hole that a config describes.

import type { Config } from '../../config/config.js';
import { InputError, type Warn } from '../../errors.js';
import { classify } from '../../kerr/orbit/classify.js';
import { geodesicOfBody, type KerrOrbit } from '../../kerr/orbit/orbit.js';
import { sizeOf } from '../sizes.js';
import { KerrShapes } from './shapes.js';

export function refuseSphericalKeys({ L, v_inf }: Config): void {
  if (L !== undefined)
    throw new InputError(
      'L is not conserved around a rotating hole; give E, L_z and carter, which at a = 0 is L² − L_z²',
      'L',
    );
  if (v_inf !== undefined)
    throw new InputError(
      'v_inf and b do not fix an encounter with a rotating hole; give E, L_z and carter, or a state',
      'v_inf',
    );
}

/** Beyond this, the waves' series at the horizon are untested. */
const FASTEST_HOLE = 0.99999;

export function checkHole(a: number): void {
  if (Math.abs(a) > FASTEST_HOLE) throw new InputError(`the waves are solved for |a| up to ${FASTEST_HOLE}`, 'a');
}

function orbitOfConstants({ E = 0, L_z = 0, carter, r0 }: Config, a: number, s: number): KerrOrbit {
  const geodesic = geodesicOfBody(a, E, L_z, carter, s);
  if (!geodesic)
    throw new InputError(
      'the spin is too large beside k = √(carter + (L_z − aE)²) for the linear model. Start model: mpd from a state',
      'S_parallel',
    );
  const { b, L, Q } = geodesic;
  // Below 0, Carter's constant needs an orbit fast enough to stay on one side of the equator.
  const least = b < 0 && L * L < -a * a * b ? -((Math.sqrt(-a * a * b) - Math.abs(L)) ** 2) : 0;
  const rounding = 1e-13 * (Math.abs(s) * (1 + geodesic.k) - least);
  if (Q < least - rounding) {
    throw new InputError(
      `carter = ${carter} is too small: with this E, L_z and spin it must be about ${(carter ?? 0) + least - Q} or more; leave it out for the equator`,
      'carter',
    );
  }
  const clean =
    Math.abs(Q) <= rounding && least === 0 ? (geodesicOfBody(a, E, L_z, undefined, s) ?? geodesic) : geodesic;
  return classify(clean, s, typeof r0 === 'number' ? r0 : undefined);
}

export function kerrOrbitOf(config: Config, a: number, s: number, warn: Warn): KerrOrbit {
  if (config.E !== undefined) return orbitOfConstants(config, a, s);
  const shapes = new KerrShapes(config, a, s, warn);
  const size = sizeOf(config, shapes, warn);
  return size ? (size.orbit ?? shapes.stable(size)) : shapes.sphere(config.radius ?? 0);
}
