// The two halves of eq. (K1): what grows with the radial motion, and what with the polar one.
import {
  HALF_ORDER_TOLERANCE,
  integrateByPanels,
  integratePeriodic,
  type PeriodicIntegrand,
  sinSquares,
} from '../../numerics/quadrature.js';
import { type Geodesic, horizonOf, polarRate, speedSquaredAtPeriapsis, type TurningGeodesic } from './geodesic.js';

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
export abstract class OverAnomaly implements PeriodicIntegrand {
  abstract readonly size: number;
  /** λ in tan(χ/2) = λ tan(ψ/2), for the trapezoid rule in ψ. */
  protected stretch = Number.NaN;
  private readonly atPeriapsis: number;
  private readonly slope: number;

  constructor(readonly geodesic: TurningGeodesic) {
    const { a, Q, K, p, u2 } = geodesic;
    this.atPeriapsis = speedSquaredAtPeriapsis(geodesic);
    this.slope = 2 * (K - a * a * Q * (1 / p + u2));
  }

  /** (dχ/dλ)², eq. (K2), as its value at periapsis and what it gains from there. */
  speedSquared(sin2: number): number {
    const { a, Q, p, e } = this.geodesic;
    const drop = ((2 * e) / p) * sin2;
    return this.atPeriapsis + drop * (this.slope + a * a * Q * drop);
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

  /** Sets the stretch, and gives the intervals that it needs. The integrand has poles at u = innerPole and −farPole. */
  protected fitRule(innerPole: number, farPole: number): number {
    const { u1, u2 } = this.geodesic;
    if (u1 <= 0) return Number.POSITIVE_INFINITY;
    const near = Math.sqrt(Math.min(this.atPeriapsis / this.speedSquared(1), (innerPole - u2) / (innerPole - u1)));
    const far = Math.sqrt((u2 + farPole) / (u1 + farPole));
    this.stretch = Math.sqrt(near * far);
    return 2 * Math.ceil(5.6 / Math.atanh(Math.sqrt(near / far))) + 2;
  }

  /** Over half a period. */
  totals(): number[] {
    const intervals = this.fitRule(1 / horizonOf(this.geodesic.a), 0);
    return (intervals <= MOST_TRAPEZOID_INTERVALS && integratePeriodic(this, intervals)) || this.halfPeriodByPanels();
  }

  /** From periapsis to apoapsis, or to infinity. */
  protected halfPeriodByPanels(): number[] {
    const { u1, u2 } = this.geodesic;
    return u1 <= 0 ? this.upTo(Math.sqrt(u2), Math.sqrt(Math.abs(u1))) : this.upTo(1, 0);
  }
}

export class RadialIntegrals extends OverAnomaly {
  readonly size = GAINS;
  /** r₊ − r₋ */
  private readonly separation: number;
  /** r, r − r₊, P and 2rE − aL at periapsis. Next to the horizon only their changes from there are smooth. */
  private readonly periapsis: Record<'r' | 'height' | 'P' | 'dragging', number>;

  constructor(
    geodesic: TurningGeodesic,
    private readonly drag: number,
  ) {
    super(geodesic);
    const { a, E, L, K, p, e } = geodesic;
    const width = Math.sqrt((1 - a) * (1 + a));
    const [r, height] = [p / (1 + e), (p - 1 - e) / (1 + e) - width];
    const Delta = height * (height + 2 * width);
    const P = Math.sqrt(Delta * (r * r + K));
    this.periapsis = { r, height, P, dragging: Delta < 1 ? P - E * Delta : 2 * r * E - a * L };
    this.separation = 2 * width;
  }

  /** By λ, at `rise` beyond periapsis. */
  ratesByMino(rise: number): Float64Array {
    const { a, E, K, k } = this.geodesic;
    const { periapsis } = this;
    const [r, height] = [periapsis.r + rise, periapsis.height + rise];
    radialRates(this.geodesic, this.drag, r, rates);
    const byDelta = 1 / (height * (height + this.separation));
    const P = periapsis.P + E * rise * (r + periapsis.r);
    rates[T] += (r * r + a * a) * P * byDelta;
    rates[PSI] = (-k * P) / (K + r * r);
    rates[NODE] = a * (periapsis.dragging + 2 * E * rise) * byDelta;
    return rates;
  }

  protected ratesAt(sin2: number, cos2: number, weight: number): Float64Array {
    const { a, b, h, z2, Q, K, p, e, u1, u2 } = this.geodesic;
    const u = u2 * cos2 + u1 * sin2;
    const speed = Math.sqrt(this.speedSquared(sin2));
    const deficit = 2 * K * (2 / p + u) - a * a * (b * (1 + z2) + Q * (4 / (p * p) - u1 * u2 + u * (2 / p + u)));
    this.ratesByMino((2 * e * sin2) / ((1 + e) * u))[SPARE] = deficit / (h + speed);
    // An encounter takes for ever, but its angles are finite.
    if (u1 <= 0) rates[T] = rates[TAU] = 0;
    const dMino = weight / speed;
    for (let i = 0; i < GAINS; i++) rates[i] *= dMino;
    return rates;
  }

  /** r and U_r, at the anomaly whose half has this sine and cosine. A caller may know u = 1/r better than they do. */
  pointAt(sin: number, cos: number, known?: number): { r: number; U: number; chiRate: number } {
    const { p, e, u1, u2 } = this.geodesic;
    const size = sin * sin + cos * cos;
    const u = known ?? (u2 * cos * cos + u1 * sin * sin) / size;
    const chiRate = Math.sqrt(Math.max(0, this.speedSquared((sin * sin) / size)));
    return { r: 1 / u, U: (2 * e * sin * cos * chiRate) / (size * p * u * u), chiRate };
  }
}

/** One function of the anomaly, integrated by Mino time. A sweep spends most of its time here, so it has no arrays. */
export abstract class MinoIntegral extends OverAnomaly {
  readonly size = 2;

  /** `speed` is dχ/dλ. */
  protected abstract integrandAt(sin2: number, cos2: number, speed: number): number;

  protected ratesAt(sin2: number, cos2: number, weight: number): Float64Array {
    const speed = Math.sqrt(this.speedSquared(sin2));
    rates[0] = weight / speed;
    rates[1] = rates[0] * this.integrandAt(sin2, cos2, speed);
    return rates;
  }

  /** ∫ dλ and ∫ f dλ. */
  override totals(innerPole = 1 / horizonOf(this.geodesic.a), farPole = 0): number[] {
    const intervals = this.fitRule(innerPole, farPole);
    if (!(intervals <= MOST_TRAPEZOID_INTERVALS)) return this.halfPeriodByPanels();
    const [{ stretch }, squares] = [this, sinSquares(intervals)];
    let mino = 0;
    let sum = 0;
    let alternating = 0;
    for (let k = 0; k <= intervals; k++) {
      const stretched = stretch * stretch * squares[k];
      const normal = 1 / (stretched + squares[intervals - k]);
      const speed = Math.sqrt(this.speedSquared(stretched * normal));
      const step = ((k === 0 || k === intervals ? 0.5 : 1) * normal) / speed;
      const term = step * this.integrandAt(stretched * normal, squares[intervals - k] * normal, speed);
      mino += step;
      sum += term;
      alternating = term - alternating;
    }
    if (!(Math.abs(alternating) <= HALF_ORDER_TOLERANCE * Math.abs(sum))) return this.halfPeriodByPanels();
    const scale = (Math.PI * stretch) / intervals;
    return [scale * mino, scale * sum];
  }
}

class InverseSquare extends MinoIntegral {
  protected integrandAt(sin2: number, cos2: number): number {
    const { a, z2, u1, u2 } = this.geodesic;
    const u = u2 * cos2 + u1 * sin2;
    return (u * u) / (1 + a * a * z2 * u * u);
  }
}

/** ⟨1/(r² + a²z₁²)⟩ of eq. (K4). On the separatrix the body spends all its time at periapsis. */
export function meanInverseSquare(geodesic: TurningGeodesic, isOnSeparatrix: boolean): number {
  const { a, z2, e, u2, gap } = geodesic;
  if (isOnSeparatrix || e === 0 || !(gap > 0)) return (u2 * u2) / (1 + a * a * z2 * u2 * u2);
  const [mino, sum] = new InverseSquare(geodesic).totals(1 + u2, 1);
  return sum / mino;
}

/** For a quarter of the polar period, where sin²(ψ/2) is sin²ℓ. `reach` is how near sin²ℓ = 0 or 1 a pole lies. */
const quarterIntervals = (reach: number): number => Math.max(2, 2 * Math.ceil(5.8 / Math.asinh(Math.sqrt(reach))));

function polarIntervalsOf({ a, E, h, x, z2 }: Geodesic): number {
  return quarterIntervals(Math.min(h * h, (h - a * E * x) ** 2) / (a * a * z2));
}

/** The mean over ℓ of a function of sin²ℓ and cos²ℓ. */
export function meanOverEll(geodesic: Geodesic, f: (sin2: number, cos2: number) => number): number {
  const intervals = Math.min(10 * MOST_TRAPEZOID_INTERVALS, polarIntervalsOf(geodesic));
  const squares = sinSquares(intervals);
  let sum = (f(0, 1) + f(1, 0)) / 2;
  for (let k = 1; k < intervals; k++) sum += f(squares[k], squares[intervals - k]);
  return sum / intervals;
}

export class PolarIntegrals implements PeriodicIntegrand {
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
    const intervals = polarIntervalsOf(this.geodesic);
    return (
      (intervals <= MOST_TRAPEZOID_INTERVALS && integratePeriodic(this, intervals)) ||
      this.between(0, Math.PI / 2).map((sum) => 2 * sum)
    );
  }
}

/** g = P(r) ⟨1/(r² + a²z²)⟩ of eq. (K4) at periapsis, and its divided difference by u² between the turning points. */
export function turningPointMeans(geodesic: TurningGeodesic): { atPeriapsis: number; slope: number } {
  const { a, E, b, h, L, z2, u1, u2 } = geodesic;
  const reach = Math.min(Math.abs((h * h) / b) - a * a, 1 / (u2 * u2)) / (a * a * z2);
  // Any orbit that turns outside the horizon has a reach of about 1 or more. The cap is for a root finder's trials.
  const intervals = reach > 0 ? Math.min(MOST_TRAPEZOID_INTERVALS, quarterIntervals(reach)) : MOST_TRAPEZOID_INTERVALS;
  const squares = sinSquares(intervals);
  // The means of 1 and of y = a²z², each over (1 + y u₁²)(1 + y u₂²).
  let mino = 0;
  let one = 0;
  let y = 0;
  for (let k = 0; k <= intervals; k++) {
    const height = a * a * z2 * squares[k];
    const step = (k === 0 || k === intervals ? 0.5 : 1) / polarRate(geodesic, z2 * squares[k]);
    const share = step / ((1 + height * u1 * u1) * (1 + height * u2 * u2));
    mino += step;
    one += share;
    y += share * height;
  }
  one /= mino;
  y /= mino;
  const c = a * (a * E - L);
  return { atPeriapsis: (E + c * u2 * u2) * (one + y * u1 * u1), slope: c * one - E * y };
}
