// The osculating orbit: the bound orbit on which the body would stay, if it stopped radiating at this moment.
//
// Its size is given by the gap, its distance in p from the separatrix. The gap only falls, so ln(gap) serves as the
// independent variable of an inspiral. The other two variables are ln e and y = artanh x, in which circular and
// equatorial orbits are no special cases.

/** x = cos ι, and 1 − x² with all its digits. */
export interface Plane extends Readonly<Record<'x' | 'z2', number>> {}

export interface OsculatingElements extends Plane {
  readonly gap: number;
  readonly e: number;
  /** Where it is known to its last digit. */
  readonly p?: number;
}

/** The angle variables Φ, which grow evenly in t. */
export interface Angles extends Readonly<Record<'r' | 'ell' | 'node' | 'varpi', number>> {}

/** `JTheta` goes by the first sign of x. `tauRate` and `minoRate` are the mean rates of those clocks, by t. */
export interface OrbitValues
  extends Readonly<Record<'p' | 'E' | 'L' | 'Lz' | 'carter' | 'JByE2' | 'JTheta' | 'tauRate' | 'minoRate', number>>,
    Readonly<Record<'OmegaR' | 'OmegaEll' | 'OmegaNode' | 'OmegaVarpi', number>> {}

/** The hole's spin, and the body's S_parallel. */
export interface Spins extends Readonly<Record<'a' | 's', number>> {}

/** The small body, and its orbits around one hole. */
export interface Secondary extends Spins {
  separatrixAt(shape: Omit<OsculatingElements, 'gap'>): number;
  /** `sense` is the first sign of x. */
  valuesAt(orbit: OsculatingElements, sense: number): OrbitValues;
  withSpin(s: number): Secondary;
  /** How far its hole's spin is from another, as a slope by a should count it. Only where the hole rotates. */
  holeOffsetFrom?(a: number, shape: Omit<OsculatingElements, 'gap'>): number;
}

export const senseOf = ({ x }: Plane): number => (x < 0 ? -1 : 1);

/** The plane whose y is larger by `dy`. */
export function tilted({ x, z2 }: Plane, dy: number): Plane {
  if (dy === 0) return { x, z2 };
  const shrink = 1 / (1 + x * Math.tanh(dy));
  return { x: (x + Math.tanh(dy)) * shrink, z2: z2 * (shrink / Math.cosh(dy)) ** 2 };
}

/** The orbit that lies these changes of ln(gap), ln e and y away. */
export function moved(from: OsculatingElements, dLogGap: number, dLogE: number, dy: number): OsculatingElements {
  const { x, z2 } = tilted(from, dy);
  return { gap: from.gap * Math.exp(dLogGap), e: from.e * Math.exp(dLogE), x, z2 };
}

export const yOf = ({ x, z2 }: Plane): number => Math.sign(x) * Math.log((1 + Math.abs(x)) / Math.sqrt(z2));

/** How far an orbit is from another, in ln e and in y. */
export const offsetsOf = (orbit: OsculatingElements, from: OsculatingElements): [dLogE: number, dy: number] => [
  from.e > 0 && orbit.e > 0 ? Math.log(orbit.e / from.e) : 0,
  from.z2 > 0 && orbit.z2 > 0 ? yOf(orbit) - yOf(from) : 0,
];

/**
 * The same to first order, for carrying a slope from one orbit to another. The rates are nearly linear in artanh e and in x,
 * and far from linear in ln e and y where those grow without bound.
 */
export function linearOffsetsOf(orbit: OsculatingElements, from: OsculatingElements): [dLogE: number, dy: number] {
  const dx = Math.abs(from.x) > 0.5 ? (from.z2 - orbit.z2) / (orbit.x + from.x) : orbit.x - from.x;
  return [
    from.e > 0 ? ((Math.atanh(orbit.e) - Math.atanh(from.e)) * (1 - from.e ** 2)) / from.e : 0,
    from.z2 > 0 ? dx / from.z2 : 0,
  ];
}

export function elementsOf({ p, e, x, z2 }: Plane & Record<'p' | 'e', number>, body: Secondary): OsculatingElements {
  return { gap: p - body.separatrixAt({ e, x, z2 }), e, x, z2, p };
}

export const pOf = (orbit: OsculatingElements, body: Secondary): number =>
  orbit.p ?? body.separatrixAt(orbit) + orbit.gap;

/**
 * A cautious guess of how far back, in ln(gap), the inspiral had the eccentricity `target`. Peters (1964) has p ∝ e^{12/19}
 * far out, and the offset makes that fit next to the separatrix too.
 */
export function distanceBackTo(target: number, { gap, e }: OsculatingElements, separatrix: number): number {
  const offset = 0.6 * separatrix;
  return Math.log(((gap + offset) * (target / e) ** 0.625 - offset) / gap);
}
