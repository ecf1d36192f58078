// What a spacetime supplies for an inspiral: the body's orbits, and how fast they drift, eqs. (R8), (R9) and (T11).
//
// The inspiral is followed in ln(gap), where the gap is the distance in p from the separatrix. That only falls.

/** x, and 1 − x² with all its digits. */
export interface Plane extends Readonly<Record<'x' | 'z2', number>> {}

/** An orbit on the way. */
export interface OsculatingElements extends Plane {
  readonly gap: number;
  readonly e: number;
  /** Where it is known to its last digit. */
  readonly p?: number;
}

/** The plane whose y = artanh x is larger by `dy`. */
export function tilted({ x, z2 }: Plane, dy: number): Plane {
  if (dy === 0) return { x, z2 };
  const shrink = 1 / (1 + x * Math.tanh(dy));
  return { x: (x + Math.tanh(dy)) * shrink, z2: z2 * (shrink / Math.cosh(dy)) ** 2 };
}

/** The orbit that lies these changes of ln(gap), ln e and y away. */
export const moved = (from: OsculatingElements, dLogGap: number, dLogE: number, dy: number): OsculatingElements => {
  const { x, z2 } = tilted(from, dy);
  return { gap: from.gap * Math.exp(dLogGap), e: from.e * Math.exp(dLogE), x, z2 };
};

/** `JTheta` goes by the first sign of x. `tauRate` and `minoRate` are means, by t. */
export interface OrbitValues
  extends Readonly<Record<'p' | 'E' | 'L' | 'Lz' | 'carter' | 'JByE2' | 'JTheta' | 'tauRate' | 'minoRate', number>>,
    Readonly<Record<'OmegaR' | 'OmegaEll' | 'OmegaNode' | 'OmegaVarpi', number>> {}

/** The small body, and its orbits around one hole. */
export interface Secondary {
  /** S_parallel */
  readonly s: number;
  separatrixAt(shape: Omit<OsculatingElements, 'gap'>): number;
  /** `sense` is the first sign of x. */
  valuesAt(orbit: OsculatingElements, sense: number): OrbitValues;
  withSpin(s: number): Secondary;
}

/** The rates by ln(gap) of q t, ln e and y. */
export interface AdiabaticRates extends Readonly<Record<'time' | 'logE' | 'y', number>> {
  /** Where they had to be worked out anyway. */
  readonly values?: OrbitValues;
}

/** The drift near a part of the way. */
export interface FluxInterval {
  /** The longest step in ln(gap) that stays within it. */
  readonly reach: number;
  /** The relative error of its interpolation, whose sign is not known. */
  readonly error: number;
  /** What depends on the gap and the spin alone is worked out once. */
  ratesAt(gap: number, s: number): (orbit: OsculatingElements) => AdiabaticRates;
  /** The same with an estimate of the modes that were left out, where that is worth making. */
  readonly extrapolatedRatesAt?: FluxInterval['ratesAt'];
}

export interface FluxModel {
  /** Where a run backwards must stop. */
  readonly edge: Readonly<Record<'e' | 'gap', number>>;
  /** With no `stopGap` the way is backwards. `before` is the stretch that led here. */
  intervalFrom(orbit: OsculatingElements, stopGap: number | undefined, before: FluxInterval | undefined): FluxInterval;
}

export interface Inspiral {
  readonly start: OsculatingElements;
  readonly q: number;
  readonly body: Secondary;
  readonly fluxes: FluxModel;
}

export const senseOf = ({ x }: Plane): number => (x < 0 ? -1 : 1);

export function elementsOf({ p, e, x, z2 }: Plane & Record<'p' | 'e', number>, body: Secondary): OsculatingElements {
  return { gap: p - body.separatrixAt({ e, x, z2 }), e, x, z2, p };
}

export const pOf = (orbit: OsculatingElements, body: Secondary): number =>
  orbit.p ?? body.separatrixAt(orbit) + orbit.gap;

/** From the same p, e and x. */
export function withSpin(inspiral: Inspiral, s: number): Inspiral {
  const body = inspiral.body.withSpin(s);
  return { ...inspiral, body, start: elementsOf({ ...inspiral.start, p: pOf(inspiral.start, inspiral.body) }, body) };
}
