// A bound virtual geodesic as the torus of its two Mino phases, with nodes for the mean in eq. (T8).
// Each motion mirrors itself about a turning point, so half a period will do.

import { horizonOf, polarRate, type TurningGeodesic } from '../../kerr/geodesic/geodesic.js';
import { dragOf, GAINS, MINO, NODE, PolarIntegrals, RadialIntegrals, T } from '../../kerr/geodesic/separated.js';
import type { TurningKerrOrbit } from '../../kerr/orbit/orbit.js';
import { arcsBetween, spreadAnomalies } from '../../particle/anomaly.js';
import type { ModeNumbers } from '../flux/mode-solver.js';

/** The Mino phase q; Δt and Δφ, the parts of t and φ that oscillate about their mean growth; and the node's weight in the mean. */
export interface TorusNode extends Readonly<Record<'q' | 't' | 'phi' | 'weight', number>> {}

/** On the way out. `tRate` and `phiRate` are the rates of `t` and `phi` by λ. */
export interface RadialNode extends TorusNode, Readonly<Record<'r' | 'U' | 'tRate' | 'phiRate', number>> {}

/** On the way south. `thetaRate` is dθ/dλ. */
export interface PolarNode extends TorusNode, Readonly<Record<'z' | 'sin' | 'thetaRate', number>> {}

export class KerrTorus {
  readonly geodesic: TurningGeodesic;
  readonly radial: RadialIntegrals;
  readonly polar: PolarIntegrals;
  /** The mean rates by λ of what each motion gains. */
  readonly radialMeans: number[];
  readonly polarMeans: number[];
  /** The frequencies in Mino time, and the mean of dt/dλ. */
  readonly Upsilon: Readonly<Record<'r' | 'theta' | 't', number>>;
  readonly Omega: Readonly<Record<'r' | 'theta' | 'node', number>>;

  /** `sense` is the sign of x, as the phases count it. */
  constructor(
    readonly orbit: TurningKerrOrbit,
    readonly sense: number = orbit.shape.x < 0 ? -1 : 1,
  ) {
    const { geodesic, s } = orbit;
    this.geodesic = geodesic;
    this.radial = new RadialIntegrals(geodesic, dragOf(geodesic, s));
    this.polar = new PolarIntegrals(geodesic, dragOf(geodesic, s));
    const [radial, polar] = [
      geodesic.e > 0 ? this.radial.totals() : [...this.radial.ratesByMino(0)],
      this.polar.totals(),
    ];
    [this.radialMeans, this.polarMeans] = [radial, polar].map((gains) => gains.map((gain) => gain / gains[MINO]));
    const r = geodesic.e > 0 ? Math.PI / radial[MINO] : Math.sqrt(Math.max(0, this.radial.speedSquared(0)));
    const [theta, t] = [Math.PI / polar[MINO], this.radialMeans[T] + this.polarMeans[T]];
    this.Upsilon = { r, theta, t };
    this.Omega = { r: r / t, theta: theta / t, node: (this.radialMeans[NODE] + this.polarMeans[NODE]) / t };
  }

  /** Eq. (T1). */
  numbersOf(l: number, m: number, j: number, n: number): ModeNumbers {
    const { Omega, sense } = this;
    return { l, m, k: j - sense * m, j, n, omega: m * Omega.node + (j * Omega.theta + n * Omega.r) };
  }

  /** At midpoints, from periapsis to apoapsis. */
  radialNodes(count: number): RadialNode[] {
    const { radial, radialMeans: means, Upsilon, geodesic } = this;
    const { a, p, e, u1, u2 } = geodesic;
    if (e === 0) return [{ q: 0, t: 0, phi: 0, weight: 1, r: p, U: 0, tRate: 0, phiRate: 0 }];
    // A periapsis next to the horizon needs as many nodes as a whirl.
    const pole = 1 / horizonOf(a);
    const slowness = Math.min(radial.speedSquared(0) / radial.speedSquared(1), (pole - u2) / (pole - u1));
    const anomalyAt = spreadAnomalies(Math.sqrt(slowness), (u2 / u1) ** (1 - 0.3 * e * e));
    const gains = new Array<number>(GAINS).fill(0);
    let last = 0;
    return Array.from({ length: count }, (_, i) => {
      const { sin, cos, chiByPsi } = anomalyAt(i + 0.5, count);
      for (const [isInner, from, to] of arcsBetween(last, { sin, cos })) radial.over(isInner, from, to, gains);
      last = sin / cos;
      const { r, U, chiRate } = radial.pointAt(sin, cos);
      const rates = radial.ratesByMino(r - 1 / u2);
      return {
        q: Upsilon.r * gains[MINO],
        t: gains[T] - means[T] * gains[MINO],
        phi: gains[NODE] - means[NODE] * gains[MINO],
        weight: (Upsilon.r * chiByPsi) / (chiRate * count),
        r,
        U,
        tRate: rates[T] - means[T],
        phiRate: rates[NODE] - means[NODE],
      };
    });
  }

  /** At midpoints in ℓ, so that none lies on a pole, from the northern turning point to the southern. */
  polarNodes(count: number): PolarNode[] {
    const { polar, polarMeans: means, Upsilon, geodesic, sense } = this;
    const { x, z2 } = geodesic;
    const gains = new Array<number>(GAINS).fill(0);
    return Array.from({ length: count }, (_, i) => {
      const [before, past] = [Math.max(0, i - 0.5), i + 0.5].map((place) => (Math.PI * place) / count);
      for (const [k, gain] of polar.between(Math.PI / 2 + before, Math.PI / 2 + past).entries()) gains[k] += gain;
      const z = Math.sqrt(z2) * Math.cos(past);
      const [sin, W] = [Math.hypot(Math.sin(past), x * Math.cos(past)), polarRate(geodesic, z * z)];
      return {
        q: Upsilon.theta * gains[MINO],
        t: gains[T] - means[T] * gains[MINO],
        phi: gains[NODE] - means[NODE] * gains[MINO] + sense * Math.atan2(Math.sin(past), sense * x * Math.cos(past)),
        weight: Upsilon.theta / (W * count),
        z,
        sin,
        thetaRate: (Math.sqrt(z2) * Math.sin(past) * W) / sin,
      };
    });
  }
}
