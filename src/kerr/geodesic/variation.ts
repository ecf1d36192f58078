// A geodesic and its derivative along a change of its shape: eqs. (K1) and (K2) in dual numbers.
//
// Everything is over its Newtonian power of p, which then enters only as v = 1/√p. So the derivative of a wide orbit
// is that of its small relativistic part alone, and nothing large cancels.
import { Dual, ONE } from '../../numerics/dual.js';
import { integrateByPanels } from '../../numerics/quadrature.js';
import { speedSquaredAtPeriapsis, type TurningGeodesic } from './geodesic.js';
import { THROAT } from './throat.js';

/** The derivatives of ln p, of e over 1 − e, and of x over 1 − x². */
export interface ShapeChange {
  readonly logP: number;
  readonly e: number;
  readonly x: number;
}

/** A radius as w = p/r and u = 1/r, and its height 1 − u. */
interface Radius {
  readonly w: Dual;
  readonly u: Dual;
  readonly height: Dual;
}

/** Integrals of dual numbers over a half angle from 0 to π/2, with its squared sine and cosine as the arguments. */
export function integrated(rates: (sin2: number, cos2: number) => Dual[], isConstant: boolean): Dual[] {
  const first = rates(0, 1);
  if (isConstant) return first.map((rate) => rate.times(Math.PI));
  // y is the tangent on one half of the way and the cotangent on the other.
  const bothHalves = (y: number): number[] => {
    const large = 1 / (1 + y * y);
    const far = rates(large, y * y * large);
    return rates(y * y * large, large).flatMap((rate, i) => {
      const { value, slope } = rate.plus(far[i]).times(2 * large);
      return [value, slope];
    });
  };
  const sums = integrateByPanels(bothHalves, 2 * first.length, 0, 1);
  return first.map((_, i) => new Dual(sums[2 * i], sums[2 * i + 1]));
}

export class VariedGeodesic {
  readonly v: Dual;
  readonly v2: Dual;
  readonly e: Dual;
  readonly x: Dual;
  readonly z2: Dual;
  readonly apoapsis: Radius;
  readonly periapsis: Radius;
  readonly E: Dual;
  /** b p, h/√p, (L − aE)/√p, Q/p, K/p and a²b/p. */
  readonly b: Dual;
  readonly h: Dual;
  readonly lead: Dual;
  readonly Q: Dual;
  readonly K: Dual;
  readonly flattening: Dual;

  /** `slopes` are those of b p and h/√p. `varied` finds the ones that keep the turning points. */
  constructor(
    readonly geodesic: TurningGeodesic,
    change: ShapeChange,
    slopes: readonly [number, number],
  ) {
    const { a, p, e, x, z2, u1, E, b, h } = geodesic;
    this.v = new Dual(1, -change.logP / 2).times(p ** -0.5);
    this.v2 = this.v.squared();
    this.e = new Dual(e, change.e * u1 * p);
    this.x = new Dual(x, change.x * z2);
    this.z2 = new Dual(z2, -2 * x * this.x.slope);
    const radius = (w: Dual, height: number): Radius => {
      const u = w.times(this.v2);
      return { w, u, height: new Dual(height, -u.slope) };
    };
    this.apoapsis = radius(new Dual(u1 * p, -this.e.slope), (p - 1 + e) / p);
    this.periapsis = radius(this.e.plus(1), (p - 1 - e) / p);
    this.b = new Dual(b * p, slopes[0]);
    this.h = new Dual(h / Math.sqrt(p), slopes[1]);
    this.E = new Dual(E, -this.b.times(this.v2).slope / (2 * E));
    this.flattening = this.b.times(a * a, this.v2, this.v2);
    this.lead = this.x.times(this.h).minus(this.E.times(a, this.v));
    this.Q = this.z2.times(this.flattening.plus(this.h.squared()));
    this.K = this.Q.plus(this.lead.squared());
  }

  radiusAt(sin2: number, cos2: number): Radius {
    const mixed = (part: keyof Radius): Dual => this.periapsis[part].times(cos2).plus(this.apoapsis[part].times(sin2));
    return { w: mixed('w'), u: mixed('u'), height: mixed('height') };
  }

  /** Δ/r² */
  delta({ u, height }: Radius): Dual {
    const { a } = this.geodesic;
    const width = u.times(Math.sqrt((1 - a) * (1 + a)));
    return height.minus(width).times(height.plus(width));
  }

  /** 1 + K/r² */
  spread({ w, u }: Radius): Dual {
    return this.K.times(w, u).plus(1);
  }

  /** √(Δ (r² + K))/r², which is P/r² at a turning point. */
  turningMomentum(radius: Radius): Dual {
    return this.delta(radius).times(this.spread(radius)).sqrt();
  }

  /** P/r² − 1 */
  momentumExcess({ w, u }: Radius): Dual {
    return this.b
      .times(this.v2)
      .over(this.E.plus(1))
      .plus(this.lead.times(this.geodesic.a, this.v, w, u))
      .times(-1);
  }

  /** (dχ/dλ)²/p of eq. (K2) is `level` − 2 `descent` u + a²Qu²/p. */
  private get descent(): Dual {
    return this.K.minus(this.Q.times(this.geodesic.a ** 2, this.v2));
  }

  get level(): Dual {
    return ONE.minus(this.descent.times(this.apoapsis.w, this.periapsis.u));
  }

  get turnsNearHorizon(): boolean {
    return this.delta(this.periapsis).value < 2 * THROAT;
  }

  /** Two numbers that are 0 where the potential has these turning points. */
  turningConditions(): Dual[] {
    const { apoapsis, periapsis, K, Q, v, v2, lead, level } = this;
    const { a, p } = this.geodesic;
    if (!this.turnsNearHorizon) {
      const tilted = Q.times(a * a, v2, v2.times(4).minus(apoapsis.w.times(periapsis.u)));
      const flat = this.flattening.plus(this.x.times(this.h).squared()).plus(Q);
      return [this.b.minus(level.times(apoapsis.w, periapsis.w)), flat.minus(K.times(4, v2)).plus(tilted).minus(level)];
    }
    // As in throat.ts: at apoapsis, and along the chord to periapsis.
    const [outer, inner] = [this.turningMomentum(apoapsis), this.turningMomentum(periapsis)];
    const deltaChord = new Dual((p - 1) / p, -v2.slope).plus(v2.times((1 - a) * (1 + a))).times(-2);
    const squareChord = deltaChord.times(this.spread(apoapsis)).plus(K.times(2, this.delta(periapsis)));
    return [this.momentumExcess(apoapsis).minus(outer), lead.times(2 * a, v).plus(squareChord.over(outer.plus(inner)))];
  }

  /** (dχ/dλ)²/p at apoapsis and at periapsis. The geodesic knows the values better, next to the separatrix. */
  speedsSquared(): [Dual, Dual] {
    const { geodesic, level, descent } = this;
    const { a, Q, K, p, e, u1, u2 } = geodesic;
    const slopeAt = ({ u }: Radius): number =>
      level.plus(u.times(this.Q.times(a * a, u).minus(descent.times(2)))).slope;
    const inner = speedSquaredAtPeriapsis(geodesic) / p;
    const rise = ((2 * e) / (p * p)) * (2 * K - a * a * Q * (2 / p + u1 + u2));
    return [new Dual(inner + rise, slopeAt(this.apoapsis)), new Dual(inner, slopeAt(this.periapsis))];
  }
}

export function varied(geodesic: TurningGeodesic, change: ShapeChange): VariedGeodesic {
  const responseTo = (shape: ShapeChange, slopes: [number, number]): number[] =>
    new VariedGeodesic(geodesic, shape, slopes).turningConditions().map(({ slope }) => slope);
  const still = { logP: 0, e: 0, x: 0 };
  const [byShape, byB, byH] = [responseTo(change, [0, 0]), responseTo(still, [1, 0]), responseTo(still, [0, 1])];
  const cross = (first: number[], second: number[]): number => first[0] * second[1] - first[1] * second[0];
  return new VariedGeodesic(geodesic, change, [
    cross(byH, byShape) / cross(byB, byH),
    cross(byShape, byB) / cross(byB, byH),
  ]);
}
