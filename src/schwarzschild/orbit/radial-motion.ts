// What an orbit gains as its anomaly χ advances, eq. (10), where u = (1 + e cos χ)/p.
// χ is carried as the sine and cosine of its half, which keep their digits at both turning points.

import { integrateByPanels, integratePeriodic } from '../../numerics/quadrature.js';
import { type Anomaly, PERIAPSIS } from '../../particle/anomaly.js';
import { Hamiltonian } from '../system/hamiltonian.js';
import { excessOfP2OverR, Potential } from '../system/potential.js';
import type { TurningOrbit } from './orbit.js';

export interface Gains {
  readonly tau: number;
  /** t̃ */
  readonly t: number;
  readonly mino: number;
  /** ℓ̃ */
  readonly ell: number;
  readonly varpi: number;
  /** ℓ̃ − χ, the advance of the periapsis, and ℓ̃ + ϖ, the turn of the spin: small, so integrated on their own. */
  readonly advance: number;
  readonly turn: number;
  /** The turn without the false part of ϖ, eq. (11a): its error is s/L of itself. */
  readonly precession: number;
  /** ∫ π̃ dr */
  readonly action: number;
}

/** The half of the way next to periapsis, where x = tan(χ/2), or next to apoapsis, where x = −cot(χ/2). */
export type Half = 'inner' | 'outer';

const SIZE = 7;
const rates = new Float64Array(SIZE);
const MOST_TRAPEZOID_INTERVALS = 200;

function gainsOf(sums: number[], chi: number, factor: number): Gains {
  const advance = factor * sums[3];
  const turn = factor * sums[4];
  const ell = factor * chi + advance;
  return {
    tau: factor * sums[0],
    t: factor * sums[1],
    mino: factor * sums[2],
    ell,
    varpi: turn - ell,
    advance,
    turn,
    precession: factor * sums[6],
    action: factor * sums[5],
  };
}

/** From the first terms of eq. (8) in u and c, which here are all that a double holds. */
function wideDeficitOf({ constants: { E, L, s }, shape: { p, e, u1, u2 } }: TurningOrbit): number | undefined {
  const reach = Math.max(u2, -u1);
  if (s === 0 || reach > 1e-8 || Math.abs(s * E * L) * reach * reach > 1e-10) return undefined;
  const spinTerms = s * E * L * (u1 * u1 + 2 * u1 * u2 + 3 * u2 * u2) - 3 * (u1 + 2 * u2);
  return (6 + 2 * e) / p + (2 * s * E * spinTerms) / L;
}

export class RadialMotion {
  readonly size = SIZE;
  /** The Hamiltonian, |P| and dχ/dτ at the anomaly last visited. */
  readonly H: Hamiltonian;
  P = Number.NaN;
  chiRate = Number.NaN;
  /** G = −Q[u₁, u₂, u]/L², and 1 − G. */
  G = Number.NaN;
  private deficit = Number.NaN;
  private readonly potential: Potential;
  private readonly width: number;
  private readonly periapsisDeficit: number;
  /** On a wide orbit with spin: the deficit at periapsis less 2sE/L, which is far larger and cancels. */
  private readonly wideDeficit: number | undefined;
  /** The deficit's change since periapsis. */
  private deficitChange = Number.NaN;
  /** λ in tan(χ/2) = λ tan(ψ/2), for the trapezoid rule in ψ. */
  private stretch = Number.NaN;

  constructor(readonly orbit: TurningOrbit) {
    const { constants, shape } = orbit;
    this.H = new Hamiltonian(constants);
    this.potential = new Potential(constants);
    this.width = (2 * shape.e) / shape.p;
    this.setNodes();
    this.periapsisDeficit = (6 + 2 * shape.e) / shape.p - this.potential.spinPart / constants.L ** 2;
    this.wideDeficit = wideDeficitOf(orbit);
  }

  private setNodes(): void {
    this.potential.curvature(this.orbit.shape.u1, this.orbit.shape.u2);
  }

  /** Moves to the anomaly with these sin²(χ/2) and cos²(χ/2). Far out on a hyperbola, the caller must know u. */
  at(sin2: number, cos2: number, u?: number): this {
    this.setNodes();
    this.moveTo(sin2, cos2, u);
    return this;
  }

  private moveTo(sin2: number, cos2: number, known?: number): void {
    const { constants, shape } = this.orbit;
    const { L } = constants;
    const { potential, width } = this;
    const u = known ?? shape.u2 * cos2 + shape.u1 * sin2;
    // −R[u₁, u₂, u]/L² = gap + rise. Two positive terms, so nothing cancels next to the separatrix.
    const rise = (width * sin2 * potential.node(3, u)) / (L * L);
    const reduced = shape.gap + rise;
    const span2 = L * L * width * width * sin2 * cos2;
    const { alpha, mu0, g } = this.H.atBeta(u, span2 * reduced + (1 - 2 * u) * potential.mass * potential.mass);
    const excess = reduced * excessOfP2OverR(alpha, mu0, potential.mass);
    this.G = reduced + excess;
    this.deficit = this.periapsisDeficit - rise - excess;
    this.deficitChange = -rise - excess;
    this.P = Math.sqrt(span2 * this.G);
    this.chiRate = L * u * u * g * Math.sqrt(this.G);
  }

  /** d(ℓ + ϖ)/dτ of a gyroscope with this body's orbital angular momentum and speed, eq. (11a). */
  get precessionRate(): number {
    const { E, w, L, s } = this.orbit.constants;
    const { u, beta } = this.H;
    return (L - E * s) * u * u * ((this.P * this.P - 2 * u - w / (1 + E) + E * (3 * u)) / beta);
  }

  /** d(ℓ̃ − χ)/dτ, with the terms in s/L cancelled by hand. */
  private wideAdvanceRate(wideDeficit: number, massExcess: number, betaExcess: number): number {
    const { E, w, L, s } = this.orbit.constants;
    const { u, f, alpha, mu0, g } = this.H;
    const logs = Math.log1p(massExcess) + Math.log1p(-3 * u) + Math.log1p(w + f * L * L * u * u);
    const dragExcess = Math.expm1(logs - 2 * Math.log1p(betaExcess) - Math.log1p(-alpha / mu0));
    const secondOrder = (this.deficit / (1 + Math.sqrt(this.G))) ** 2;
    return g * u * u * ((L * (wideDeficit + this.deficitChange + secondOrder)) / 2 - s * E * dragExcess);
  }

  /** d/dχ of τ, t̃, λ, the advance, the turn, the action and the precession, times `weight`. */
  private ratesAt(sin2: number, cos2: number, weight: number): Float64Array {
    this.moveTo(sin2, cos2);
    const { E, w, L } = this.orbit.constants;
    const { u, f, beta, alpha, mu0, g, drag, tRate } = this.H;
    const rootG = Math.sqrt(this.G);
    const dTau = weight / this.chiRate;
    // g − μ₀(1 − 3u)E/β, from its small parts.
    const massExcess = (2 * alpha * mu0) / (mu0 + 1);
    const betaExcess = this.P * this.P - 2 * u + 2 * f * alpha * mu0;
    const lag = (betaExcess - w / (1 + E) + E * (3 * u - massExcess * (1 - 3 * u))) / beta - alpha / mu0;
    const finite = this.orbit.kind === 'scatter' ? 0 : dTau;
    rates[0] = finite;
    rates[1] = finite * tRate;
    rates[2] = dTau * u * u;
    rates[3] = dTau * ((g * L * u * u * this.deficit) / (1 + rootG) - E * drag);
    if (this.wideDeficit !== undefined)
      rates[3] = dTau * this.wideAdvanceRate(this.wideDeficit, massExcess, betaExcess);
    rates[4] = dTau * (L * u * u * lag - E * drag);
    rates[5] = (finite * g * this.P * this.P) / f;
    rates[6] = dTau * this.precessionRate;
    return rates;
  }

  /** The rates by ψ, for the trapezoid rule. */
  valuesAt(sin2: number, cos2: number): Float64Array {
    const stretched = this.stretch * this.stretch * sin2;
    const normal = 1 / (stretched + cos2);
    return this.ratesAt(stretched * normal, cos2 * normal, this.stretch * normal);
  }

  private sumsOver(half: Half, from: number, to: number, before?: number[]): number[] {
    this.setNodes();
    const integrand = (x: number): Float64Array => {
      const large = 1 / (1 + x * x);
      const small = x * x * large;
      return half === 'inner' ? this.ratesAt(small, large, 2 * large) : this.ratesAt(large, small, 2 * large);
    };
    return integrateByPanels(integrand, SIZE, from, to, before);
  }

  gainsOver(half: Half, from: number, to: number): Gains {
    return gainsOf(this.sumsOver(half, from, to), 2 * Math.atan((to - from) / (1 + from * to)), 1);
  }

  private sumsTo(sin: number, cos: number): number[] {
    if (sin <= cos) return this.sumsOver('inner', 0, sin / cos);
    return this.sumsOver('outer', -1, -cos / sin, this.sumsOver('inner', 0, 1));
  }

  /** From periapsis to an anomaly; negative on the way in. */
  gainsTo({ sin, cos }: Anomaly): Gains {
    const size = Math.abs(sin);
    return gainsOf(this.sumsTo(size, cos), 2 * Math.atan2(size, cos), sin < 0 ? -1 : 1);
  }

  /** Over one radial period; for an encounter, from infinity to infinity and without τ, t̃ and the action. */
  totals(): Gains {
    const { u1, u2 } = this.orbit.shape;
    if (this.orbit.kind !== 'scatter') return gainsOf(this.trapezoidSums() ?? this.sumsTo(1, 0), Math.PI, 2);
    const [sin, cos] = [Math.sqrt(u2), Math.sqrt(Math.abs(u1))];
    return gainsOf(this.sumsTo(sin, cos), 2 * Math.atan2(sin, cos), 2);
  }

  /**
   * The quick way to the same sums. The rates are singular at imaginary tan(χ/2): at `near`, from the barrier
   * or the horizon, and at `far`, from infinity. Stretching χ to put them equally far off gives the fewest nodes.
   */
  private trapezoidSums(): number[] | undefined {
    const { u1, u2, gap } = this.orbit.shape;
    const near = Math.sqrt(Math.min(gap / (gap + 2 * this.width), (0.5 - u2) / (0.5 - u1)));
    const far = Math.sqrt(u2 / u1);
    const intervals = 2 * Math.ceil(5.6 / Math.atanh(Math.sqrt(near / far))) + 2;
    if (!(intervals <= MOST_TRAPEZOID_INTERVALS)) return undefined;
    this.stretch = Math.sqrt(near * far);
    this.setNodes();
    return integratePeriodic(this, intervals);
  }

  /** The anomaly at radius r, on the way out if `sign` is positive. */
  anomalyAt(r: number, sign: number): Anomaly {
    const { u1, u2 } = this.orbit.shape;
    if (u1 === u2) return PERIAPSIS;
    const u = Math.max(u1, Math.min(u2, 1 / r));
    return { sin: (sign < 0 ? -1 : 1) * Math.sqrt((u2 - u) / (u2 - u1)), cos: Math.sqrt((u - u1) / (u2 - u1)) };
  }

  /** The anomaly of a point. Next to a turning point r says little, and P is used instead. */
  anomalyOf(r: number, P: number): Anomaly {
    if (this.orbit.kind === 'circular') return PERIAPSIS;
    const { sin, cos } = this.anomalyAt(r, P);
    const product = P / (this.orbit.constants.L * this.width * Math.sqrt(this.at(sin * sin, cos * cos).G));
    return Math.abs(sin) <= cos ? { sin: product / cos, cos } : { sin, cos: product / sin };
  }

  /** Moves to an anomaly and gives r and P there. */
  pointAt({ sin, cos }: Anomaly, u?: number): { r: number; P: number } {
    const size = sin * sin + cos * cos;
    this.at((sin * sin) / size, (cos * cos) / size, u);
    return { r: 1 / this.H.u, P: sin * cos < 0 ? -this.P : this.P };
  }
}
