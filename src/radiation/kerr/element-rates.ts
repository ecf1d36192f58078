// How fast p, e and x change as the actions are lost, eq. (T11), by the chain rule.
//
// The variables are p, ln e and y = artanh x, and the actions ln J_r, ln(J_θ/J_ℓ) and J_ℓ. In them nothing vanishes or
// cancels on a nearly circular, nearly equatorial or wide orbit.

import { horizonOf, separatrixGeodesic } from '../../kerr/geodesic/geodesic.js';
import { polarAction, radialAction } from '../../kerr/orbit/actions.js';
import { bodyConstants, orbitOfShape, type TurningKerrOrbit } from '../../kerr/orbit/orbit.js';
import { solveLinear } from '../../numerics/linear.js';
import { tilted } from '../inspiral/osculating.js';

/** F_J/J_r, F_θ/J_θ and F_L. */
export interface Losses extends Readonly<Record<'radial' | 'polar' | 'L', number>> {}

/** By t, over q. */
export interface ElementRates extends Readonly<Record<'p' | 'logE' | 'y' | 'carter', number>> {}

/** Below this, an e or a sine of the inclination is 0 to the derivatives. */
const LEAST = 1e-30;
const STEP = 4e-3;

/** In p, of the virtual geodesic. */
export const distanceFromSeparatrix = ({ geodesic }: TurningKerrOrbit): number =>
  geodesic.p - (separatrixGeodesic(geodesic.a, geodesic.e, geodesic)?.p ?? 0);

/** NaN where they diverge. */
export function elementRatesOf(orbit: TurningKerrOrbit, losses: Losses): ElementRates {
  const { geodesic, s, shape } = orbit;
  const sense = shape.x < 0 ? -1 : 1;
  const [e, z2] = [shape.e > 0 ? Math.max(shape.e, LEAST) : 0, shape.z2 > 0 ? Math.max(shape.z2, LEAST * LEAST) : 0];
  const valuesAt = ([dp, dLogE, dy]: number[]): number[] => {
    const plane = tilted({ x: shape.x, z2 }, dy);
    const other = orbitOfShape(geodesic.a, { p: shape.p + dp, e: e * Math.exp(dLogE), ...plane }, s);
    if (!other) return [0, 0, 0, 0].fill(Number.NaN);
    const { Lz, carter } = bodyConstants(other.geodesic, s);
    const polar = polarAction(other, sense);
    const total = polar + sense * Lz;
    return [total, Math.log(radialAction(other)), Math.log(polar / total), z2 > 0 ? carter : 0];
  };
  // A spherical orbit's actions do not feel the separatrix, only the light ring.
  const height = shape.p / (1 + e) - horizonOf(geodesic.a);
  const room = Math.min(height, e > 0 ? distanceFromSeparatrix(orbit) : height / Math.max(1, geodesic.E ** 2));
  const steps = [STEP * room, STEP * Math.min(1 - e, room / (2 * e)), STEP * Math.min(1, room / (4 * z2))];
  const free = [0, 1, 2].filter((i) => [1, e, z2][i] > 0);
  const slopes = free.map((i) => {
    const [up, down, farUp, farDown] = [0.5, -0.5, 1, -1].map((share) => valuesAt([0, 0, 0].with(i, share * steps[i])));
    return up.map((_, k) => (8 * (up[k] - down[k]) - (farUp[k] - farDown[k])) / (6 * steps[i]));
  });
  const changes = [-losses.L, -losses.radial, losses.L / valuesAt([0, 0, 0])[0] - losses.polar];
  const rates = solveLinear(
    free.map((k) => slopes.map((slope) => slope[k])),
    free.map((k) => changes[k]),
  );
  const [p, logE, y] = [0, 1, 2].map((i) => rates[free.indexOf(i)] ?? 0);
  return { p, logE, y, carter: slopes.reduce((sum, slope, i) => sum + slope[3] * rates[i], 0) };
}
