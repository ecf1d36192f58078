// A state on the static tetrad (e_t, e_r, e_θ, e_φ): the common ground of the exact charts.

import { brief } from '../../errors.js';
import { assemble, combine, cross, dot, scale, sphericalTriad, type Vec3 } from '../../numerics/vectors.js';
import { type FourVector, inner } from '../../particle/four-vector.js';

export interface Body {
  readonly t: number;
  readonly r: number;
  readonly theta: number;
  readonly phi: number;
  /** The momentum, index up. */
  readonly p0: number;
  readonly p: Vec3;
  /** The spin tensor: S = (S²³, S³¹, S¹²) and D = (S⁰¹, S⁰², S⁰³). */
  readonly S: Vec3;
  readonly D: Vec3;
}

/** √f */
export const lapse = (r: number): number => Math.sqrt(1 - 2 / r);

export const massSquared = ({ p0, p }: Pick<Body, 'p0' | 'p'>): number => p0 * p0 - dot(p, p);

function onTetrad(row: ArrayLike<number>, first: number): FourVector {
  const r = row[1];
  const rootF = lapse(r);
  const alongPhi = row[first + 3] === 0 ? 0 : row[first + 3] / (r * Math.sin(row[2]));
  return { time: -row[first] / rootF, space: [rootF * row[first + 1], row[first + 2] / r, alongPhi] };
}

/** The momentum and the spin vector of a row of the spacetime columns. */
export const momentumOf = (row: ArrayLike<number>): FourVector => onTetrad(row, 4);
export const spinOf = (row: ArrayLike<number>): FourVector => onTetrad(row, 8);

/** Eq. (18), from a row of the spacetime columns. */
export function bodyOf(row: ArrayLike<number>): Body {
  const { time: p0, space: p } = momentumOf(row);
  const spin = spinOf(row);
  const mu = Math.sqrt(massSquared({ p0, p }));
  return {
    t: row[0],
    r: row[1],
    theta: row[2],
    phi: row[3],
    p0,
    p,
    S: combine(p0 / mu, spin.space, -spin.time / mu, p),
    D: scale(1 / mu, cross(spin.space, p)),
  };
}

/** The inverse of eq. (18): a row of the spacetime columns. */
export function spacetimeOf(body: Body): number[] {
  const { t, r, theta, phi, p0, p, S, D } = body;
  const mu = Math.sqrt(massSquared(body));
  const rootF = lapse(r);
  const lower = (time: number, space: Vec3): number[] => [
    -rootF * time,
    space[0] / rootF,
    r * space[1],
    r * Math.sin(theta) * space[2],
  ];
  return [t, r, theta, phi, ...lower(p0, p), ...lower(dot(p, S) / mu, combine(p0 / mu, S, 1 / mu, cross(D, p)))];
}

/** The size of the spin, from the tensor's Casimir. */
export const spinNorm = ({ S, D }: Pick<Body, 'S' | 'D'>): number => Math.sqrt(Math.max(0, dot(S, S) - dot(D, D)));

/** A tensor that misses the spin condition has a spin vector of another size. Next to the horizon that is magnified. */
export function spinVectorWarning(body: Body): string | undefined {
  const spin = spinOf(spacetimeOf(body));
  const isOff = Math.abs(Math.sqrt(Math.abs(inner(spin, spin))) / spinNorm(body) - 1) > 0.1;
  if (!isOff) return undefined;
  return (
    `outside the range where the spin vector is valid: at r = ${brief(body.r, 4)}, terms in S² change its size by ` +
    'over a tenth. The canonical model and model: mpd keep it'
  );
}

/** The conserved energy, −π_t of eq. (19). */
export const energy = ({ r, p0, D }: Body): number => lapse(r) * p0 - D[0] / (r * r);

/** The conserved angular momentum, on (e_r, e_θ, e_φ). */
export function angularMomentum({ r, p, S }: Body): Vec3 {
  const rootF = lapse(r);
  return [S[0], rootF * S[1] - r * p[2], rootF * S[2] + r * p[1]];
}

/** The momentum of a body with this energy, π_r, angular momentum and spin: the inverse of the two above. */
export function momentumFrom(r: number, E: number, piR: number, L: Vec3, S: Vec3, D: Vec3): Pick<Body, 'p0' | 'p'> {
  const rootF = lapse(r);
  return {
    p0: (E + D[0] / (r * r)) / rootF,
    p: [rootF * piR, (L[2] - rootF * S[2]) / r, (rootF * S[1] - L[1]) / r],
  };
}

/** Position and static-frame spin in Cartesian components, from a row of the spacetime columns. */
export function cartesianOf(row: ArrayLike<number>): number[] {
  const triad = sphericalTriad(row[2], row[3]);
  return [...scale(row[1], triad[0]), ...assemble(spinOf(row).space, triad)];
}
