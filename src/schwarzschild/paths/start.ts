// What a run is, and what a solver must give it.

import type { Warn } from '../../errors.js';
import { FromCanonical, type State } from '../charts/state.js';
import type { Model } from '../models/model.js';
import type { Orbit } from '../orbit/orbit.js';
import type { Anomaly } from '../orbit/radial-motion.js';
import type { CanonicalState } from '../system/phase-space.js';

export const CLOCKS = ['proper', 'coordinate', 'mino'] as const;
export type Clock = (typeof CLOCKS)[number];

/** The column, and the gain of a radial period, that each clock reads. */
export const CLOCK_COLUMN = { proper: 'tau', coordinate: 't', mino: 'mino' } as const;

/** Where a fall ends unless told otherwise: t and p_r diverge at the horizon. */
export const HORIZON_STOP = 2.001;

export interface Start {
  readonly orbit: Orbit;
  readonly point: CanonicalState;
  /** Unused on a plunge. */
  readonly anomaly: Anomaly;
  /** t, to its last digit. */
  readonly t: number;
  /** The state as the user gave it, from which the other models start. */
  readonly given?: State;
}

export interface Run {
  readonly start: Start;
  /** Undefined for the canonical one. */
  readonly model: Model | undefined;
  readonly solver: 'ode' | 'series';
  /** Of a step. It is tighter than the one asked for, where the orbit magnifies errors. */
  readonly tolerance: number;
  readonly clock: Clock;
  /** Negative runs backwards; infinite runs until a stop. */
  readonly duration: number;
  readonly sampling: { readonly samples: number } | { readonly step: number };
  /** The run ends on crossing this radius. */
  readonly stopRadius: number | undefined;
  /** Told each kind of doubt once, however often the run is followed. */
  readonly warn: Warn;
  /** Told when the last row has been reached. */
  readonly closingWarning?: string;
}

/** A state on a trajectory. */
export interface Moment extends State {
  readonly tau: number;
  readonly mino: number;
  time(): number;
  radius(): number;
  /** ℓ, with its whole turns. */
  ell(): number;
  /** How far the solver has let the Hamiltonian drift. */
  error(): number;
}

export class CanonicalMoment extends FromCanonical implements Moment {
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

  ell(): number {
    const { ellc, r, P } = this.point;
    return ellc + this.H.constants.E * this.H.at(1 / r).shift(P);
  }

  error(): number {
    return this.drift + this.H.at(1 / this.point.r).error(this.point.P);
  }
}

/** `working` means not there yet: the caller may do something else, then ask again. */
export type Arrival = 'arrived' | 'stopped' | 'working';

export interface Path {
  /** Goes on to a reading of the run's clock, counted from the start, or to a stop before it. */
  advanceTo(reading: number): Arrival;
  /** The clock where it arrived, stopped or has got to. */
  readonly reading: number;
  readonly moment: Moment;
}
