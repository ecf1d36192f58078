// The first stage: a flux model says how fast radiation changes the orbits near one inspiral's path, eqs. (R8) and (T11).
//
// The inspiral is adiabatic: the orbit changes so little in one period that only the mean fluxes matter. They go as the
// square of the mass ratio q, so one flux model serves every q. This is the costly stage.
import type { OrbitValues, OsculatingElements, Secondary, Spins } from './osculating.js';

/** The derivatives by ln(gap) of q t, of ln e and of y. */
export interface AdiabaticRates extends Readonly<Record<'time' | 'logE' | 'y', number>> {
  /** Those of the orbit, where they had to be worked out anyway. */
  readonly values?: OrbitValues;
}

/** It takes the gap and the body first, so that what depends on them alone is worked out once. */
export type RatesAt = (gap: number, body: Secondary) => (orbit: OsculatingElements) => AdiabaticRates;

/** A range of ln(gap) over which the rates are one smooth function. */
export interface FluxInterval {
  /** The longest step in ln(gap) that stays within it. */
  readonly reach: number;
  /** The relative error of the pace that its interpolation causes. Its sign is not known. */
  readonly error: number;
  /** What a neighbour's offset from the solved path adds to that, and whether it is a neighbour that runs through here. */
  errorOfNeighbour?(orbit: OsculatingElements, spins: Spins): number;
  readonly isBorrowed?: boolean;
  readonly ratesAt: RatesAt;
  /** The same with an estimate of the modes that were left out, where those matter. */
  readonly extrapolatedRatesAt?: RatesAt;
}

/** The time scale goes as (1 − e²)^−3/2, so an error in ln e changes the pace by this many times as much. */
export const paceByLogE = (e: number): number => (3 * e * e) / (1 - e * e);

/** The largest e and gap that an inspiral may have. */
export interface Edge extends Readonly<Record<'e' | 'gap', number>> {}

export interface FluxModel {
  /** Where a run backwards must stop. */
  readonly edge: Edge;
  /** The interval that leads on from an orbit: inwards to `stopGap`, or without one backwards. `before` led here. */
  intervalFrom(orbit: OsculatingElements, stopGap: number | undefined, before: FluxInterval | undefined): FluxInterval;
}
