// The Hamiltonian of Ramond and Isoyama and its flow. Equation numbers are those of docs/physics.md.
// Throughout, u = 1/r, f = 1 − 2u, and P = f π̃, which stays finite at the horizon.
import { hasSettled } from '../../numerics/roots.js';

/** The constants of motion on which the radial motion depends. */
export interface Constants {
  readonly E: number;
  /** E² − 1, carried beside E because a wide orbit's binding energy is lost in E's last digits. */
  readonly w: number;
  readonly L: number;
  /** S_parallel */
  readonly s: number;
}

export const constantsOf = (E: number, L: number, s: number): Constants => ({ E, w: (E - 1) * (E + 1), L, s });

/** Eq. (1) on its mass shell, at one radius. `at` moves it, so that inner loops allocate nothing. */
export class Hamiltonian {
  u = Number.NaN;
  f = Number.NaN;
  /** f ν₀² */
  beta = Number.NaN;
  A = Number.NaN;
  alpha = Number.NaN;
  mu0 = Number.NaN;
  g = Number.NaN;

  constructor(readonly constants: Constants) {}

  at(u: number): this {
    const { E, L } = this.constants;
    return this.atBeta(u, E * E - (1 - 2 * u) * L * L * u * u);
  }

  /** For where β is known without the cancellation in E² − f L²u². */
  atBeta(u: number, beta: number): this {
    const { E, L, s } = this.constants;
    const A = (-(1 - 3 * u) * E * L * u * u) / beta;
    const alpha = s * A;
    const root = Math.sqrt(1 + alpha * alpha);
    this.u = u;
    this.f = 1 - 2 * u;
    this.beta = beta;
    this.A = A;
    this.alpha = alpha;
    this.mu0 = alpha + root; // (3)
    this.g = root * (root - alpha);
    return this;
  }

  /** P² on the mass shell, eq. (3). */
  get PSquared(): number {
    const { w, L } = this.constants;
    const { u, f, alpha, mu0 } = this;
    return w + 2 * u - f * L * L * u * u - 2 * f * alpha * mu0;
  }

  /** H + 1/2 at a momentum P that may be off the mass shell. */
  error(P: number): number {
    const excess = (this.PSquared - P * P) / this.f;
    const massShift = excess / (this.mu0 + Math.sqrt(this.mu0 * this.mu0 + excess));
    return -massShift * (this.mu0 - this.alpha + massShift / 2);
  }

  /** The factor that the spin terms of dt̃/dτ and dℓ̃/dτ share, eq. (2). */
  get drag(): number {
    const { E, L, s } = this.constants;
    const { u, f, beta, mu0 } = this;
    return (s * mu0 * (1 - 3 * u) * u * u * (E * E + f * L * L * u * u)) / (beta * beta);
  }

  /** dt̃/dτ, eq. (2). */
  get tRate(): number {
    return (this.g * this.constants.E) / this.f - this.constants.L * this.drag;
  }

  /** dℓ̃/dτ, eq. (2). */
  get ellRate(): number {
    return this.g * this.constants.L * this.u * this.u - this.constants.E * this.drag;
  }

  /** dϖ/dτ, eq. (2). */
  get varpiRate(): number {
    return this.mu0 * this.A;
  }

  /** ∂A/∂r, eq. (2). */
  get dAdr(): number {
    const { E, L } = this.constants;
    const { u, beta } = this;
    const u3 = u * u * u;
    return ((E * L * u3) / beta) * (-3 * u + (2 * (1 - 3 * u) * (E * E - L * L * u3)) / beta);
  }

  /** dP/dτ, eq. (2). */
  get force(): number {
    const { L, s } = this.constants;
    const { u, f, mu0, g, dAdr } = this;
    return g * u * u * (L * L * u * (1 - 3 * u) - mu0 * mu0) - f * s * mu0 * dAdr;
  }

  /** k of eq. (4): t = t̃ + L k and ℓ = ℓ̃ + E k. */
  shift(P: number): number {
    return (this.constants.s * P * this.u) / (this.mu0 * this.beta);
  }
}

/** The constants, with E solved so that H = −1/2 at (u, P), or undefined if no such E lies near. */
export function constantsOnShell(u: number, P: number, L: number, s: number): Constants | undefined {
  const f = 1 - 2 * u;
  const geodesicW = P * P - 2 * u + f * L * L * u * u;
  let excessMass = 0; // μ₀² − 1
  for (let iteration = 0, changeBefore = Number.POSITIVE_INFINITY; iteration < 200; iteration++) {
    const w = geodesicW + f * excessMass;
    const constants = { E: Math.sqrt(1 + w), w, L, s };
    const { alpha, mu0 } = new Hamiltonian(constants).atBeta(u, P * P + f * (1 + excessMass));
    const change = Math.abs(2 * alpha * mu0 - excessMass);
    if (hasSettled(change, changeBefore, Math.abs(excessMass))) return constants;
    changeBefore = change;
    excessMass = 2 * alpha * mu0;
  }
  return undefined;
}
