// The two halves of eq. (K1): what grows with the radial motion, and what with the polar one.
import { integrateByPanels, integratePeriodic, type PeriodicIntegrand } from '../numerics/quadrature.js';
import { type Geodesic, horizonOf, polarRate, type TurningGeodesic } from './geodesic.js';

/** What either half gains. SPARE is ℓ in the polar half, and in the radial one h λ − χ, which is small. */
export const [MINO, TAU, T, NODE, PSI, SPARE, GAINS] = [0, 1, 2, 3, 4, 5, 6];

const rates = new Float64Array(GAINS);
const MOST_TRAPEZOID_INTERVALS = 200;

/** The rates by λ that depend on r, less the terms in P/Δ of t and ν. `drag` is 3s/2k. */
export function radialRates(
  { a, E, L, K, k }: Geodesic,
  drag: number,
  r: number,
  out: Float64Array | number[],
): number {
  const P = E * (r * r + a * a) - a * L;
  out[MINO] = 1;
  out[TAU] = (1 - drag * E) * r * r;
  out[T] = -drag * r * r;
  out[NODE] = -a * E;
  out[PSI] = (-k * P) / (K + r * r);
  return P;
}

/** Those that depend on z. `across` is K − a²z². */
export function polarRates(
  { a, E, L, k }: Geodesic,
  drag: number,
  z2: number,
  across: number,
  out: Float64Array | number[],
): void {
  const aB = a * (L - a * E + a * E * z2);
  out[TAU] = (1 - drag * E) * a * a * z2;
  out[T] = aB - drag * a * a * z2;
  out[PSI] = across > 0 ? (-k * aB) / across : 0;
}

export const dragOf = ({ k }: Geodesic, s: number): number => (s === 0 ? 0 : (1.5 * s) / k);

/** Functions of the anomaly, integrated by χ. */
abstract class OverAnomaly implements PeriodicIntegrand {
  abstract readonly size: number;
  /** λ in tan(χ/2) = λ tan(ψ/2), for the trapezoid rule in ψ. */
  private stretch = Number.NaN;
  private readonly atPeriapsis: number;

  constructor(readonly geodesic: TurningGeodesic) {
    const { gap, c0, K, p } = geodesic;
    this.atPeriapsis = gap * Math.abs(c0 + (4 * K) / p);
  }

  /** (dχ/dλ)², eq. (K2), as its value at periapsis and what it gains from there. */
  speedSquared(sin2: number, u: number): number {
    const { a, Q, K, p, e, u2 } = this.geodesic;
    return this.atPeriapsis + ((2 * e) / p) * sin2 * (2 * K - a * a * Q * (2 / p + u + u2));
  }

  /** At these sin²(χ/2) and cos²(χ/2), times `weight`. */
  protected abstract ratesAt(sin2: number, cos2: number, weight: number): Float64Array;

  valuesAt(sin2: number, cos2: number): Float64Array {
    const stretched = this.stretch * this.stretch * sin2;
    const normal = 1 / (stretched + cos2);
    return this.ratesAt(stretched * normal, cos2 * normal, this.stretch * normal);
  }

  /** x is tan(χ/2) on the inner half of the way, and −cot(χ/2) on the outer. */
  over(isInner: boolean, from: number, to: number, before?: number[]): number[] {
    const integrand = (x: number): Float64Array => {
      const large = 1 / (1 + x * x);
      return isInner ? this.ratesAt(x * x * large, large, 2 * large) : this.ratesAt(large, x * x * large, 2 * large);
    };
    return integrateByPanels(integrand, this.size, from, to, before);
  }

  /** From periapsis to the anomaly whose half has this sine and cosine, both not negative. */
  upTo(sin: number, cos: number): number[] {
    return sin <= cos ? this.over(true, 0, sin / cos) : this.over(false, -1, -cos / sin, this.over(true, 0, 1));
  }

  /** From periapsis to apoapsis, or to infinity. The integrand's nearest pole inside the orbit is at `innerPole`. */
  protected halfPeriod(innerPole: number, farPole: number): number[] {
    const { u1, u2 } = this.geodesic;
    if (u1 <= 0) return this.upTo(Math.sqrt(u2), Math.sqrt(Math.abs(u1)));
    const near = Math.sqrt(Math.min(this.atPeriapsis / this.speedSquared(1, u1), (innerPole - u2) / (innerPole - u1)));
    const far = Math.sqrt((u2 + farPole) / (u1 + farPole));
    const intervals = 2 * Math.ceil(5.6 / Math.atanh(Math.sqrt(near / far))) + 2;
    this.stretch = Math.sqrt(near * far);
    return (intervals <= MOST_TRAPEZOID_INTERVALS && integratePeriodic(this, intervals)) || this.upTo(1, 0);
  }
}

export class RadialHalf extends OverAnomaly {
  readonly size = GAINS;
  private readonly horizon: number;

  constructor(
    geodesic: TurningGeodesic,
    private readonly drag: number,
  ) {
    super(geodesic);
    this.horizon = horizonOf(geodesic.a);
  }

  /** By λ. */
  ratesByMino(r: number): Float64Array {
    const { a, E, L } = this.geodesic;
    const P = radialRates(this.geodesic, this.drag, r, rates);
    const byDelta = 1 / ((r - this.horizon) * (r - (2 - this.horizon)));
    rates[T] += (r * r + a * a) * P * byDelta;
    rates[NODE] = a * (2 * r * E - a * L) * byDelta;
    return rates;
  }

  protected ratesAt(sin2: number, cos2: number, weight: number): Float64Array {
    const { a, b, h, z2, Q, K, p, u1, u2 } = this.geodesic;
    const u = u2 * cos2 + u1 * sin2;
    const speed = Math.sqrt(this.speedSquared(sin2, u));
    const deficit = 2 * K * (2 / p + u) - a * a * (b * (1 + z2) + Q * (4 / (p * p) - u1 * u2 + u * (2 / p + u)));
    this.ratesByMino(1 / u)[SPARE] = deficit / (h + speed);
    const dMino = weight / speed;
    for (let i = 0; i < GAINS; i++) rates[i] *= dMino;
    return rates;
  }

  totals(): number[] {
    return this.halfPeriod(1 / this.horizon, 0);
  }

  /** r and U_r, at the anomaly whose half has this sine and cosine. */
  pointAt(sin: number, cos: number): { r: number; U: number; chiRate: number } {
    const { p, e, u1, u2 } = this.geodesic;
    const size = sin * sin + cos * cos;
    const u = (u2 * cos * cos + u1 * sin * sin) / size;
    const chiRate = Math.sqrt(Math.max(0, this.speedSquared((sin * sin) / size, u)));
    return { r: 1 / u, U: (2 * e * sin * cos * chiRate) / (size * p * u * u), chiRate };
  }
}

class InverseSquare extends OverAnomaly {
  readonly size = 2;

  protected ratesAt(sin2: number, cos2: number, weight: number): Float64Array {
    const { a, z2, u1, u2 } = this.geodesic;
    const u = u2 * cos2 + u1 * sin2;
    rates[0] = weight / Math.sqrt(this.speedSquared(sin2, u));
    rates[1] = (rates[0] * u * u) / (1 + a * a * z2 * u * u);
    return rates;
  }

  mean(): number {
    const [mino, sum] = this.halfPeriod(1 + this.geodesic.u2, 1);
    return sum / mino;
  }
}

/** ⟨1/(r² + a²z₁²)⟩ of eq. (K4). On the separatrix the body spends all its time at periapsis. */
export function meanInverseSquare(geodesic: TurningGeodesic, isOnSeparatrix: boolean): number {
  const { a, z2, e, u2, gap } = geodesic;
  return isOnSeparatrix || e === 0 || !(gap > 0)
    ? (u2 * u2) / (1 + a * a * z2 * u2 * u2)
    : new InverseSquare(geodesic).mean();
}

/** Over a quarter of the polar period, where sin²(ψ/2) is sin²ℓ. `reach` is how near sin²ℓ = 0 or 1 a pole lies. */
function overQuarter(integrand: PeriodicIntegrand, reach: number): number[] {
  const intervals = 2 * Math.ceil(5 / Math.asinh(Math.sqrt(reach)));
  const sums = intervals <= MOST_TRAPEZOID_INTERVALS && integratePeriodic(integrand, Math.max(2, intervals));
  if (sums) return sums;
  return integrateByPanels(
    (psi) => integrand.valuesAt(Math.sin(psi / 2) ** 2, Math.cos(psi / 2) ** 2),
    integrand.size,
    0,
    Math.PI,
  );
}

export class PolarHalf implements PeriodicIntegrand {
  readonly size = GAINS;

  constructor(
    private readonly geodesic: Geodesic,
    private readonly drag: number,
  ) {}

  /** By ℓ. SPARE is that of ℓ − hλ, which is small. */
  valuesAt(sin2: number, cos2: number): Float64Array {
    const { a, E, b, h, x, z2 } = this.geodesic;
    const W = polarRate(this.geodesic, z2 * sin2);
    polarRates(this.geodesic, this.drag, z2 * sin2, (h - a * E * x) ** 2 + a * a * z2 * cos2, rates);
    const excess = (a * a * b) / (W + h);
    rates[MINO] = 1;
    rates[NODE] = -x * excess;
    rates[SPARE] = excess * (x * x + z2 * cos2);
    for (let i = 0; i < GAINS; i++) rates[i] /= W;
    return rates;
  }

  between(from: number, to: number): number[] {
    return integrateByPanels((ell) => this.valuesAt(Math.sin(ell) ** 2, Math.cos(ell) ** 2), GAINS, from, to);
  }

  /** Over half of the polar period, from node to node. */
  totals(): number[] {
    const { a, E, h, x, z2 } = this.geodesic;
    return overQuarter(this, Math.min(h * h, (h - a * E * x) ** 2) / (a * a * z2));
  }
}

class TurningPointMeans implements PeriodicIntegrand {
  readonly size = 3;

  constructor(private readonly geodesic: TurningGeodesic) {}

  valuesAt(sin2: number): Float64Array {
    const { a, z2, u1, u2 } = this.geodesic;
    const y = a * a * z2 * sin2;
    const outer = 1 + y * u1 * u1;
    rates[0] = 1 / polarRate(this.geodesic, z2 * sin2);
    rates[1] = rates[0] / (outer * (1 + y * u2 * u2));
    rates[2] = rates[1] * (1 + y);
    return rates;
  }
}

/** g = P(r) ⟨1/(r² + a²z²)⟩ of eq. (K4) at periapsis, and its divided difference by u² between the turning points. */
export function turningPointMeans(geodesic: TurningGeodesic): { atPeriapsis: number; slope: number } {
  const { a, E, b, h, L, z2, u1, u2 } = geodesic;
  const reach = Math.min(Math.abs((h * h) / b) - 1, 1 / (u2 * u2)) / (a * a * z2);
  const [mino, plain, raised] = overQuarter(new TurningPointMeans(geodesic), reach);
  // The means of 1 and of y = a²z², each over (1 + y u₁²)(1 + y u₂²).
  const [one, y] = [plain / mino, (raised - plain) / mino];
  const c = a * (a * E - L);
  return { atPeriapsis: (E + c * u2 * u2) * (one + y * u1 * u1), slope: c * one - E * y };
}
