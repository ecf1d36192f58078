// The actions of a bound body around a rotating hole, eq. (T10). Nothing in them cancels on a nearly circular or nearly
// equatorial orbit.

import { HALF_ORDER_TOLERANCE, sinSquares } from '../../numerics/quadrature.js';
import { horizonOf, polarRate, type TurningGeodesic } from '../geodesic/geodesic.js';
import { MOST_TRAPEZOID_INTERVALS, meanOverEll, OverAnomaly } from '../geodesic/separated.js';
import { scaledDelta } from '../geodesic/throat.js';
import type { TurningKerrOrbit } from './orbit.js';

const rate = new Float64Array(1);

class RadialAction extends OverAnomaly {
  readonly size = 1;

  constructor(
    geodesic: TurningGeodesic,
    private readonly s: number,
  ) {
    super(geodesic);
  }

  protected ratesAt(sin2: number, cos2: number, weight: number): Float64Array {
    rate[0] = weight * this.rateAt(sin2, cos2);
    return rate;
  }

  /** The trapezoid rule is written out, or this integrand would slow a sweep's other ones. */
  mean(): number {
    const intervals = this.fitRule(1 / horizonOf(this.geodesic.a), 0);
    if (intervals <= MOST_TRAPEZOID_INTERVALS) {
      const [{ stretch }, squares] = [this, sinSquares(intervals)];
      let [sum, alternating] = [0, 0];
      // It is 0 at both turning points.
      for (let k = 1; k < intervals; k++) {
        const stretched = stretch * stretch * squares[k];
        const normal = 1 / (stretched + squares[intervals - k]);
        const term = normal * this.rateAt(stretched * normal, squares[intervals - k] * normal);
        sum += term;
        alternating = term - alternating;
      }
      if (Math.abs(alternating) <= HALF_ORDER_TOLERANCE * Math.abs(sum)) return (stretch * sum) / intervals;
    }
    return this.halfPeriodByPanels()[0] / Math.PI;
  }

  private rateAt(sin2: number, cos2: number): number {
    const { a, E, K, k, p, e, u1, u2 } = this.geodesic;
    const u = u2 * cos2 + u1 * sin2;
    const speed = Math.sqrt(this.speedSquared(sin2));
    // U_r, Δ and P, each over r².
    const U = (2 * e * Math.sqrt(sin2 * cos2) * speed) / p;
    const Delta = scaledDelta(a, u, (p - 1 - e + 2 * e * sin2) / p);
    const spin =
      this.s === 0 ? 0 : (this.s / k) * ((E * U) / (2 * Delta) - Math.asinh(U / Math.sqrt(Delta * (1 + K * u * u))));
    return (U * (U / Delta + spin)) / (u * u * speed);
  }
}

export const radialAction = ({ geodesic, s }: TurningKerrOrbit): number =>
  geodesic.e === 0 ? 0 : new RadialAction(geodesic, s).mean();

/** J_θ = J_ℓ − `sense` L_z. With one `sense` it is smooth through the polar orbit. */
export function polarAction({ geodesic, s, shape }: TurningKerrOrbit, sense: number = shape.x < 0 ? -1 : 1): number {
  const { a, E, b, h, L, k, x, z2 } = geodesic;
  if (z2 === 0) return 0;
  const tilt = z2 / (1 + sense * x);
  const mass = 1 + (s * E) / (2 * k);
  const rest = meanOverEll(geodesic, (sin2, cos2) => {
    const W = polarRate(geodesic, z2 * sin2);
    const lag = (a * a * b) / (W + h);
    const B = L - a * E * (1 - z2 * sin2);
    const spin = a * E - x * lag + (a * a * B) / ((h - a * E * x) ** 2 + a * a * z2 * cos2);
    return mass * lag * cos2 + (s * a * sin2 * spin) / (k * W);
  });
  return tilt * (mass * h + (sense * s * a) / k) + z2 * rest;
}
