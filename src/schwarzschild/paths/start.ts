// Where a run of the paper's system starts, how it is solved, and what its moments hold.

import type { Anomaly } from '../../particle/anomaly.js';
import type { PolarMoment } from '../../run/polar-passes.js';
import type { Schedule } from '../../run/run.js';
import { FromCanonical, type State } from '../charts/state.js';
import type { Model } from '../models/model.js';
import type { Orbit } from '../orbit/orbit.js';
import type { CanonicalState } from '../system/phase-space.js';
import { velocityOf } from '../system/velocity.js';

export interface Start {
  readonly orbit: Orbit;
  readonly point: CanonicalState;
  /** Unused on a plunge. */
  readonly anomaly: Anomaly;
  /** t, to its last digit. */
  readonly t: number;
  /** The state as the user gave it, from which the other models start. */
  readonly given?: State;
  /** φ as given, whose whole turns the other columns may not tell. */
  readonly phi?: number;
  /** Φ_r as given, with its whole turns. */
  readonly PhiR?: number;
}

export interface Solving {
  readonly start: Start;
  /** Undefined for the canonical one. */
  readonly model: Model | undefined;
  readonly solver: 'ode' | 'series';
  /** Of a step. It is tighter than the one asked for, where the orbit magnifies errors. */
  readonly tolerance: number;
}

export type SchwarzschildRun = Solving & Schedule;

export interface SchwarzschildMoment extends PolarMoment, State {
  /** d(t, r, θ, φ)/dτ */
  velocity(): number[];
  /** How far the solver has let the Hamiltonian drift. */
  error(): number;
}

export class CanonicalMoment extends FromCanonical implements SchwarzschildMoment {
  tau = 0;
  mino = 0;
  /** The solver's error in H, where it has been taken out of the point. */
  drift = 0;

  constructor({ point }: Start) {
    const { integrals, tc, r, P, ellc, varpi } = point;
    super({ integrals, tc, r, P, ellc, varpi });
  }

  time(): number {
    const { tc, r, P } = this.point;
    return tc + this.H.constants.L * this.H.at(1 / r).shift(P);
  }

  radius(): number {
    return this.point.r;
  }

  node(): number {
    return this.branch.node;
  }

  phi(): number {
    return this.spacetime()[3];
  }

  ell(): number {
    const { ellc, r, P } = this.point;
    return ellc + this.H.constants.E * this.H.at(1 / r).shift(P);
  }

  velocity(): number[] {
    return velocityOf(this.point, this.H);
  }

  error(): number {
    return this.drift + this.H.at(1 / this.point.r).error(this.point.P);
  }
}

/** Whether the wobble may take the body past the other side of a pole. */
export function wobblesOverPoles({ orbit, point }: Start): boolean {
  const { constants, Lz, Sperp } = point.integrals;
  const innermost = orbit.kind === 'plunge' ? 0.5 : orbit.shape.u2;
  return constants.L > 0 && Math.abs(Lz) < 1.5 * Sperp * Math.hypot(1, constants.L * innermost);
}
