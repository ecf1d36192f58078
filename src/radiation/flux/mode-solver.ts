// What a spacetime supplies for one bound orbit: the amplitudes of its modes, eqs. (R6) and (R7).
import type { Complex } from '../../numerics/complex.js';

/** ω = m Ω_node + j Ω_θ + n Ω_r, and k = j ∓ m. On the orbit's own axes around a hole that does not rotate, j = m. */
export interface ModeNumbers extends Readonly<Record<'l' | 'm' | 'k' | 'j' | 'n' | 'omega', number>> {}

export interface Mode extends ModeNumbers {
  readonly Z: Complex;
  readonly ZHorizon: Complex;
  /** The energy that it takes to infinity, and into the horizon, over q². */
  readonly atInfinity: number;
  readonly atHorizon: number;
}

export interface Scan {
  /** The share of the whole that this multipole may leave out. */
  readonly budget: number;
  /** What share a mode with ω > 0 and its mirror have, if each carries this power. */
  shareOf(mode: Mode, power: number): number;
  keep(mode: Mode): void;
}

/** About how much work a sum is, in seconds of one core. */
export interface Effort {
  readonly multipoles: number;
  readonly seconds: number;
  secondsFor(l: number): number;
}

export interface ModeSolver {
  /** The fluxes, to a factor of a few. J is infinite where it is not to be judged. */
  readonly roughFluxes: Readonly<Record<'E' | 'L' | 'J', number>>;
  /** What would make the sum shorter, other than its tolerance. */
  readonly remedy: string;
  /** Undefined where ω = 0, which is no wave. */
  mode(l: number, m: number, k: number, n: number): Mode | undefined;
  /** Finds the modes of one l that matter, and gives a bound on the share that it leaves out. */
  scan(l: number, request: Scan): number;
  effortFor(tolerance: number): Effort;
}
