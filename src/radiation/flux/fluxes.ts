// The fluxes of energy and of the three actions, over q², as sums over modes: eqs. (R7) and (T9).
import type { Mode } from './mode-solver.js';

export class Fluxes {
  E = 0;
  /** Of J_ℓ, which at a = 0 is the total angular momentum. */
  L = 0;
  /** Of the radial action. */
  J = 0;
  EHorizon = 0;
  LHorizon = 0;
  /** Those of L_z and of J_θ, on the axes about which m is counted. */
  Lz = 0;
  LzHorizon = 0;
  theta = 0;

  /**
   * Adds a mode and its mirror. Each graviton carries off ω of energy and j, n, m and k of the actions. The two factors
   * count its power at infinity and at the horizon, and are above 1 where it stands for neighbours that were skipped.
   */
  addMode(mode: Mode, timesAtInfinity: number, timesAtHorizon: number): void {
    const { m, k, j, n, omega } = mode;
    const atHorizon = timesAtHorizon * mode.atHorizon;
    const quanta = (2 * (timesAtInfinity * mode.atInfinity + atHorizon)) / omega;
    this.E += omega * quanta;
    this.L += j * quanta;
    this.J += n * quanta;
    this.EHorizon += 2 * atHorizon;
    this.LHorizon += (2 * j * atHorizon) / omega;
    this.Lz += m * quanta;
    this.LzHorizon += (2 * m * atHorizon) / omega;
    this.theta += k * quanta;
  }

  /** `other` may have come from another thread, without its methods. */
  add(other: Fluxes, factor = 1): this {
    for (const key of Object.keys(this) as Exclude<keyof Fluxes, 'add' | 'addMode'>[]) this[key] += factor * other[key];
    return this;
  }
}
