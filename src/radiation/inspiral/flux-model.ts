// What a spacetime supplies for an inspiral: how fast its elements change, eqs. (R8) and (R9).
//
// The inspiral is followed in ln(gap), where the gap is the distance in p from the separatrix. That only falls.

/** What grows from the start of the inspiral. */
export const INTEGRALS = ['t', 'PhiR', 'PhiEll', 'PhiVarpi', 'tau', 'mino', 'logE'] as const;
/** What belongs to the orbit of the moment. `tRate` is dt/d ln(gap). */
export const VALUES = ['p', 'E', 'L', 'JByE2', 'OmegaR', 'OmegaEll', 'OmegaVarpi', 'tRate'] as const;

export type Integral = (typeof INTEGRALS)[number];
export type Quantity = Integral | (typeof VALUES)[number];

/** The integrals' rates by ln(gap), and the values. */
export type Rates = Readonly<Record<Quantity, number>>;

/** An orbit on the way. */
export interface Elements {
  readonly gap: number;
  readonly e: number;
}

/** For one body, from one start. */
export interface FluxModel {
  readonly start: Elements;
  /** S_parallel */
  readonly s: number;
  /** Where a run backwards must stop, and why. */
  readonly edge: { readonly e: number; readonly reason: string };
  /** The step in the spin for a derivative by it, and the share of that derivative which is rounding. */
  readonly spinStep: { readonly step: number; readonly noise: number };
  /** The longest step in ln(gap) that one series covers from there. */
  widestStep(from: Elements, isForwards: boolean): number;
  /** What depends on the gap alone is worked out once. */
  ratesAt(gap: number): (orbit: Elements) => Rates;
  /** From the same p and e. */
  withSpin(s: number): FluxModel;
}
