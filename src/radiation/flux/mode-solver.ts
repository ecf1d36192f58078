// What a spacetime supplies for one bound orbit: the amplitudes of its modes, eqs. (R6) and (R7).
import { InputError } from '../../errors.js';
import type { Complex } from '../../numerics/complex.js';
import type { OrbitKind, Winding } from '../../run/run.js';

/** ω = m Ω_node + j Ω_θ + n Ω_r, and k = j ∓ m. On the orbit's own axes around a hole that does not rotate, j = m. */
export interface ModeNumbers extends Readonly<Record<'l' | 'm' | 'k' | 'j' | 'n' | 'omega', number>> {}

export interface Mode extends ModeNumbers {
  readonly Z: Complex;
  readonly ZHorizon: Complex;
  /** The energy that it takes to infinity, and into the horizon, over q². */
  readonly atInfinity: number;
  readonly atHorizon: number;
}

/** A search for the modes of one l that matter. A mode's mirror is (l, −m, −k, −n), which has the same power. */
export interface Scan {
  /** The share of the whole that this multipole may leave out. */
  readonly budget: number;
  /** For the strain, the horizon is skipped. For a table, both amplitudes get all their digits. */
  readonly purpose?: 'strain' | 'table';
  /** The share of the whole sum that a mode with ω > 0 and its mirror have, if each carries this power. */
  shareOf(mode: Mode, power: number): number;
  /** Takes a mode into the sum. The factors multiply its two powers: above 1, it stands for neighbours that were skipped. */
  include(mode: Mode, atInfinity?: number, atHorizon?: number): void;
}

/** About how much work a sum is, in seconds of one core. */
export interface Effort {
  readonly multipoles: number;
  readonly seconds: number;
  secondsFor(l: number): number;
}

export interface ModeSolver {
  /** The fluxes to a factor of a few, by the quadrupole formula. `theta` is that of J_θ. One that the orbit lacks is infinite. */
  readonly roughFluxes: Readonly<Record<'E' | 'L' | 'J' | 'theta', number>>;
  /** What would make the sum shorter, other than its tolerance. */
  readonly remedy: string;
  /** Undefined where ω = 0, which is no wave. The horizon's part may be left out unless it is asked for. */
  mode(l: number, m: number, k: number, n: number, hasHorizon?: boolean, precision?: number): Mode | undefined;
  /** 2 i^k Z/ω², its part in the strain, counted from the ascending node. */
  amplitude(l: number, m: number, j: number, n: number, precision: number): Complex;
  /** Finds the modes of one l that matter, and gives a bound on the share that it leaves out. */
  scan(l: number, request: Scan): number;
  effortFor(tolerance: number): Effort;
}

/** The orbit, if it has a discrete spectrum. */
export function radiating<Orbit extends Winding & { kind: OrbitKind }>(
  orbit: Orbit,
): Exclude<Orbit, { kind: 'plunge' }> {
  if (orbit.kind !== 'bound' && orbit.kind !== 'circular') {
    throw new InputError(
      `the waves are found as a sum over the harmonics of a bound or circular orbit, and this is a ${orbit.kind}`,
    );
  }
  if (orbit.onSeparatrix) throw orbit.onSeparatrix();
  return orbit as Exclude<Orbit, { kind: 'plunge' }>;
}
