// Carter's orthonormal frame, with its three space axes joined into Cartesian vectors: rows, transport and curvature.
import {
  add,
  angularRates,
  assemble,
  combine,
  cross,
  dot,
  polarAngle,
  project,
  scale,
  sphericalTriad,
  type Vec3,
} from '../numerics/vectors.js';
import { type FourVector, inner } from '../particle/four-vector.js';
import { deltaOf } from './geodesic/geodesic.js';

const Z: Vec3 = [0, 0, 1];

export interface Position {
  readonly a: number;
  readonly r: number;
  readonly n: Vec3;
}

export interface FrameState extends Position {
  readonly p: FourVector;
  readonly spin: FourVector;
}

export const acrossOf = (V: Vec3, n: Vec3): Vec3 => combine(1, V, -dot(V, n), n);

/** √Σ and √Δ */
export const rootsAt = ({ a, r, n }: Position): [number, number] => [Math.hypot(r, a * n[2]), Math.sqrt(deltaOf(a, r))];

/** From a row of the spacetime columns. */
export function frameStateOf(a: number, row: ArrayLike<number>): FrameState {
  const [r, sin, triad] = [row[1], Math.sin(row[2]), sphericalTriad(row[2], row[3])];
  const place = { a, r, n: triad[0] };
  const [rho, delta] = rootsAt(place);
  const raised = (at: number): FourVector => ({
    time: -((r * r + a * a) * row[at] + a * row[at + 3]) / (delta * rho),
    space: assemble(
      [(delta * row[at + 1]) / rho, row[at + 2] / rho, ((row[at + 3] && row[at + 3] / sin) + a * sin * row[at]) / rho],
      triad,
    ),
  });
  return { a, r, n: place.n, p: raised(4), spin: raised(8) };
}

export function rowOf(state: FrameState, t: number, phi: number): number[] {
  const { a, r, n } = state;
  const theta = polarAngle(n);
  const [sin, triad] = [Math.sin(theta), sphericalTriad(theta, Math.atan2(n[1], n[0]))];
  const [rho, delta] = rootsAt(state);
  const lowered = ({ time, space }: FourVector): number[] => {
    const [radial, polar, around] = project(space, triad);
    return [
      -(delta * time + a * sin * around) / rho,
      (rho * radial) / delta,
      rho * polar,
      (sin * (a * sin * delta * time + (r * r + a * a) * around)) / rho,
    ];
  };
  return [t, r, theta, phi, ...lowered(state.p), ...lowered(state.spin)];
}

/** Position, and the spin on the frame. */
export function kerrCartesian(a: number, row: ArrayLike<number>): number[] {
  const { r, n, spin } = frameStateOf(a, row);
  return [...scale(r, n), ...spin.space];
}

/** The orbit's axis, and the part of the spin across Marck's third leg, which parallel transport leaves alone. */
export function precessingSpin(a: number, row: ArrayLike<number>): number[] {
  const state = frameStateOf(a, row);
  const { r, n, p, spin } = state;
  // The frame itself goes round the hole, so n × p would wobble.
  const axis = cross(n, stepAlong(state, p).n);
  const leg = { time: -a * n[2] * dot(n, p.space), space: combine(r, cross(n, p.space), -a * n[2] * p.time, n) };
  return [...axis, ...combine(1, spin.space, -inner(spin, leg) / inner(leg, leg), leg.space)];
}

/** −p·p − 1 of a row, and the size of the terms in S² that it may hold. */
export function massShellOf(a: number, row: ArrayLike<number>): { miss: number; spinTerms: number } {
  const { r, p, spin } = frameStateOf(a, row);
  return { miss: -inner(p, p) - 1, spinTerms: (Math.abs(inner(spin, spin)) * p.time ** 2) / (r * r) };
}

/** What a step X does to the coordinates, and to a vector carried along it: dV = rotation × V − boost V⁰. */
export interface Step {
  readonly t: number;
  readonly r: number;
  readonly n: Vec3;
  /** The part of the turn about Z that the hole drags. */
  readonly drag: number;
  readonly boost: Vec3;
  readonly rotation: Vec3;
}

export function stepAlong(place: Position, X: FourVector): Step {
  const { a, r, n } = place;
  const [rho, delta] = rootsAt(place);
  const [radial, across, around] = [dot(X.space, n), acrossOf(X.space, n), cross(Z, n)];
  const curl = rho ** -3;
  const g = scale(-a * a * n[2] * curl, acrossOf(Z, n));
  const j = scale(a * r * curl, around);
  const swirl = a * n[2] * delta * curl;
  const drag = (a * X.time) / (delta * rho);
  const gravity = ((r - 1) / delta - (r * delta) / (rho * rho)) / rho;
  // 1/√Σ − r√Δ/Σ^{3/2}, without its cancellation far out.
  const bend = (a * a * n[2] * n[2] + (r * (2 * r - a * a)) / (r + delta)) * curl;
  const swing = add(combine(-radial, g, -X.time, j), scale(bend, across));
  const twist = -swirl * X.time - a * a * n[2] * curl * dot(around, across);
  return {
    t: (((r * r + a * a) * X.time) / delta + a * dot(around, across)) / rho,
    r: (delta * radial) / rho,
    n: combine(1 / rho, across, drag, around),
    drag,
    boost: add(combine(gravity * X.time - dot(j, across), n, swirl, cross(n, across)), combine(-X.time, g, -radial, j)),
    rotation: add(cross(n, swing), combine(twist, n, drag, Z)),
  };
}

/** d(t, r, θ, φ)/dτ of a four-velocity. */
export function coordinateRates(place: Position, v: FourVector): number[] {
  const { t, r, n } = stepAlong(place, v);
  return [t, r, ...angularRates(place.n, n)];
}

/** The spin tensor's two halves, eq. (18). */
export function spinTensor({ p, spin }: FrameState): { S: Vec3; D: Vec3 } {
  const mu = Math.sqrt(-inner(p, p));
  return {
    S: combine(p.time / mu, spin.space, -spin.time / mu, p.space),
    D: scale(1 / mu, cross(spin.space, p.space)),
  };
}

/** R_ab = R_abcd S^cd, split as R_0i and ½ ε_ijk R_jk. The curvature is Schwarzschild's, with r − i a z for r. */
export function tidesOn({ a, r, n }: Position, S: Vec3, D: Vec3): { electric: Vec3; magnetic: Vec3 } {
  const az = a * n[2];
  const size = 2 / (r * r + az * az) ** 3;
  const [real, imaginary] = [size * r * (r * r - 3 * az * az), size * az * (3 * r * r - az * az)];
  const [onS, onD] = [S, D].map((V) => combine(1, V, -3 * dot(V, n), n));
  return { electric: combine(real, onD, -imaginary, onS), magnetic: combine(-real, onS, -imaginary, onD) };
}

/** −E and L_z, the spin's parts included. */
export function killingInvariants(state: FrameState): number[] {
  const { a, r, n, p } = state;
  const [rho, delta] = rootsAt(state);
  const { S, D } = spinTensor(state);
  const around = cross(Z, n);
  const byTime = { time: delta / rho, space: scale(-a / rho, around) };
  const byPhi = { time: (-a * dot(around, around) * delta) / rho, space: scale((r * r + a * a) / rho, around) };
  return [byTime, byPhi].map((xi, turns) => {
    const { boost, rotation } = stepAlong(state, xi);
    return inner(xi, p) + dot(boost, D) + turns * S[2] - dot(rotation, S);
  });
}
