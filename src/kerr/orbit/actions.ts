import { polarRate, type TurningGeodesic } from '../geodesic/geodesic.js';
import { MinoIntegral, meanOverEll } from '../geodesic/separated.js';
import { scaledDelta } from '../geodesic/throat.js';
import type { TurningKerrOrbit } from './orbit.js';

class RadialAction extends MinoIntegral {
  constructor(
    geodesic: TurningGeodesic,
    private readonly s: number,
  ) {
    super(geodesic);
  }

  protected integrandAt(sin2: number, cos2: number, speed: number): number {
    const { a, E, K, k, p, e, u1, u2 } = this.geodesic;
    const u = u2 * cos2 + u1 * sin2;
    // U_r, Δ and P, each over r².
    const U = (2 * e * Math.sqrt(sin2 * cos2) * speed) / p;
    const Delta = scaledDelta(a, u, (p - 1 - e + 2 * e * sin2) / p);
    const spin =
      this.s === 0 ? 0 : (this.s / k) * ((E * U) / (2 * Delta) - Math.asinh(U / Math.sqrt(Delta * (1 + K * u * u))));
    return (U * (U / Delta + spin)) / (u * u);
  }
}

export const radialAction = ({ geodesic, s }: TurningKerrOrbit): number =>
  geodesic.e === 0 ? 0 : new RadialAction(geodesic, s).totals()[1] / Math.PI;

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
