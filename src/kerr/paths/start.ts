// Where a run starts: from its phases, or from a state of the body by inverting eq. (K6).
import { InputError } from '../../errors.js';
import { branchNear } from '../../numerics/angles.js';
import { findRoot, hasSettled } from '../../numerics/roots.js';
import { add, combine, cross, distance, dot, norm, scale, type Vec3 } from '../../numerics/vectors.js';
import { type Anomaly, APOAPSIS, PERIAPSIS } from '../../particle/anomaly.js';
import { BodyMap, VirtualPoint } from '../body.js';
import { acrossOf, type FrameState, rootsAt } from '../frame.js';
import { deltaOf, type Geodesic, geodesicOfConstants, polarRate, radialPotential } from '../geodesic/geodesic.js';
import { RadialIntegrals } from '../geodesic/separated.js';
import { classify } from '../orbit/classify.js';
import type { KerrOrbit, TurningKerrOrbit } from '../orbit/orbit.js';

export interface KerrStart {
  readonly orbit: KerrOrbit;
  readonly Sperp: number;
  /** Its t is 0. */
  readonly point: VirtualPoint;
  /** Unused on a plunge. */
  readonly anomaly: Anomaly;
  /** The sense in which φ counts the turns of ℓ. */
  readonly sense: number;
  /** The body's t, and where a state gave them, the longitude of its axes and the state itself. */
  readonly t: number;
  readonly bodyNode?: number;
  readonly row?: readonly number[];
  /** The angles Φ, where they gave the start. */
  readonly angles?: Readonly<Record<'r' | 'ell' | 'node', number>>;
}

export interface Phases {
  readonly r0: number | 'periapsis' | 'apoapsis';
  readonly sign: number;
  readonly t0: number;
  readonly ell0: number;
  readonly varpi0: number;
  readonly node: number;
}

const momentumAt = ({ a, E, L }: Geodesic, r: number): number => E * (r * r + a * a) - a * L;

/** Marck's angle ψ, where the spin's phase is ϖ. */
export const marckAngleOf = (varpi: number, geodesic: Geodesic, { r, U }: VirtualPoint): number =>
  varpi + Math.PI + Math.atan((geodesic.k * U) / (r * momentumAt(geodesic, r)));

function anomalyAt({ geodesic: { u1, u2 } }: TurningKerrOrbit, r: number, sign: number): Anomaly {
  const u = Math.max(u1, Math.min(u2, 1 / r));
  return u1 === u2 ? PERIAPSIS : { sin: sign * Math.sqrt((u2 - u) / (u2 - u1)), cos: Math.sqrt((u - u1) / (u2 - u1)) };
}

/** A radius that the body does not reach at these phases gives the turning point nearest to it. */
export function startAtPhases(
  orbit: KerrOrbit,
  Sperp: number,
  { r0, sign, t0, ell0, varpi0, node }: Phases,
): KerrStart {
  const { geodesic, s } = orbit;
  const sense = (orbit.kind === 'plunge' ? geodesic.L : orbit.shape.x) < 0 ? -1 : 1;
  const point = new VirtualPoint();
  point.setEll(geodesic, ell0, sense);
  point.node = node;
  const [inner, outer] =
    orbit.kind === 'plunge' ? [0, orbit.apoapsis] : [1 / orbit.geodesic.u2, 1 / Math.max(0, orbit.geodesic.u1)];
  let anomaly = PERIAPSIS;
  const map = new BodyMap(geodesic, s, Sperp, 0);
  const bodyRadiusAt = (r: number): number => {
    point.r = r;
    if (orbit.kind === 'plunge')
      point.U = r >= outer ? 0 : sign * r * r * Math.sqrt(Math.max(0, radialPotential(geodesic, 1 / r)));
    else {
      // A turning point given by its digits is that point: the square root would make rounding a speed.
      const isAt = (turn: number): boolean => Math.abs(r / turn - 1) <= 2 * Number.EPSILON;
      anomaly = isAt(inner) ? PERIAPSIS : isAt(outer) ? APOAPSIS : anomalyAt(orbit, r, sign);
      point.U = new RadialIntegrals(orbit.geodesic, 0).pointAt(anomaly.sin, anomaly.cos, 1 / r).U;
    }
    point.psi = marckAngleOf(varpi0, geodesic, point);
    return map.at(point).r;
  };
  let r = r0 === 'periapsis' ? inner : r0 === 'apoapsis' ? outer : r0;
  if (typeof r0 === 'number') {
    const spread =
      s === 0 && Sperp === 0
        ? 0
        : Math.min(
            0.6,
            (4 * Math.hypot(s, Sperp) * (1 + Math.abs(geodesic.E) + Math.abs(geodesic.L) / r0 ** 2)) / geodesic.k,
          );
    const [low, high] = [r0 * (1 - spread), r0 * (1 + spread)].map((each) => Math.max(inner, Math.min(outer, each)));
    const miss = (each: number): number => bodyRadiusAt(each) - r0;
    r = miss(low) >= 0 ? low : miss(high) <= 0 ? high : findRoot(miss, low, high);
  }
  bodyRadiusAt(r);
  return { orbit, Sperp, point, anomaly, sense, t: t0 };
}

/** What the body and the virtual geodesic each have: as `BodyMap` holds them. */
interface Parts {
  r: number;
  U: number;
  n: Vec3;
  p: Vec3;
  S1: number;
  S: Vec3;
}

/** The geodesic through a point, and the spin on its Marck frame. */
function virtualOf(
  a: number,
  { r, U, n, p, S1, S }: Parts,
): { geodesic: Geodesic; point: VirtualPoint; s: number; Sperp: number } {
  const az = a * n[2];
  const Sigma = r * r + az * az;
  const [A, around] = [scale(Math.sqrt(Sigma), p), cross([0, 0, 1], n)];
  const K = dot(A, A) + az * az;
  const E = (Math.sqrt(U * U + deltaOf(a, r) * (r * r + K)) + a * dot(A, around)) / Sigma;
  const J = combine(1, A, a * E, around);
  const [Nx, Ny, L] = cross(n, J);
  // From the radial potential, in which a wide orbit's b keeps its digits. Q holds b too.
  const [u, tilted] = [1 / r, Nx * Nx + Ny * Ny];
  const free = u * (2 + u * (2 * K * u - L * L - tilted * (1 + a * a * u * u))) - (U * u * u) ** 2;
  const b = free / (1 + u * u * (a * a + az * az * (1 + a * a * u * u)));
  const geodesic = geodesicOfConstants(a, E, b, L, tilted + b * az * az);

  const point = Object.assign(new VirtualPoint(), { r, U, nx: n[0], ny: n[1], nz: n[2], Jx: J[0], Jy: J[1], Jz: J[2] });
  if (S1 === 0 && norm(S) === 0) return { geodesic, point, s: 0, Sperp: 0 };
  const beta = norm(p);
  const gamma = Math.sqrt(1 + beta * beta);
  const [c, d] = [(r * beta) / geodesic.k, (az * gamma) / geodesic.k];
  const across = dot(S, cross(n, p)) / beta;
  const [sin, cos] = [c * S1 + d * across, -dot(S, p) / (beta * gamma)];
  point.psi = Math.atan2(sin, cos);
  const Sperp = Math.hypot(sin, cos);
  const s = c * across - d * S1;
  return { geodesic, point, s, Sperp: Sperp > 1e-14 * Math.abs(s) ? Sperp : 0 };
}

/** Undefined where the spin is too large for there to be one. */
export function virtualBeside(state: FrameState): ReturnType<typeof virtualOf> | undefined {
  const { a, r, n, p, spin } = state;
  const [rho, delta] = rootsAt(state);
  const radial = dot(p.space, n);
  const S1 = (p.time * dot(spin.space, n) - radial * spin.time) / Math.sqrt((p.time - radial) * (p.time + radial));
  const body: Parts = { r, U: rho * delta * radial, n, p: acrossOf(p.space, n), S1, S: acrossOf(spin.space, n) };
  const guess = { ...body };
  for (let round = 0, changeBefore = Number.POSITIVE_INFINITY; round < 200; round++) {
    const virtual = virtualOf(a, guess);
    const map = new BodyMap(virtual.geodesic, virtual.s, virtual.Sperp, 0).at(virtual.point);
    const found: Vec3[] = [
      [map.nx, map.ny, map.nz],
      [map.px, map.py, map.pz],
      [map.Sx, map.Sy, map.Sz],
    ];
    const speed = norm(body.p) + Math.abs(body.U) / (r * r) + r ** -0.5;
    const change =
      Math.abs(map.r / r - 1) +
      distance(found[0], n) +
      (distance(found[1], body.p) + Math.abs(map.U - body.U) / (r * r)) / speed;
    if (hasSettled(change, changeBefore, 2)) return virtual;
    changeBefore = change;
    const moved = add(guess.n, combine(1, n, -1, found[0]));
    guess.n = scale(1 / norm(moved), moved);
    guess.r += r - map.r;
    guess.U += body.U - map.U;
    guess.S1 += S1 - map.S1;
    guess.p = acrossOf(add(guess.p, combine(1, body.p, -1, found[1])), guess.n);
    guess.S = acrossOf(add(guess.S, combine(1, body.S, -1, found[2])), guess.n);
  }
  return undefined;
}

/** Whether ℓ moves briskly all the way round. Where it does not, the orbit may never cross the equator. */
export function hasSteadyEll(geodesic: Geodesic): boolean {
  const rates = [polarRate(geodesic, 0), polarRate(geodesic, geodesic.z2)];
  return geodesic.Q >= 0 && Math.min(...rates) > 0.2 * Math.max(...rates);
}

export function startAtState(state: FrameState, row: readonly number[]): KerrStart {
  const virtual = virtualBeside(state);
  if (!virtual)
    throw new InputError(
      'the spin is too large for a virtual geodesic to run beside this state. Use model: mpd',
      'state',
    );
  const { geodesic, point, s, Sperp } = virtual;
  const orbit = classify(geodesic, s, point.r, point.U / (point.r * point.r));
  const sense = (orbit.kind === 'plunge' ? geodesic.L : orbit.shape.x) < 0 ? -1 : 1;
  let bodyNode = 0;
  point.branch = row[3];
  if (hasSteadyEll(geodesic)) {
    const { a, b, h, x } = geodesic;
    const n: Vec3 = [point.nx, point.ny, point.nz];
    const W = polarRate(geodesic, n[2] * n[2]);
    const forward = scale(
      1 / W,
      combine(1, [point.Jx, point.Jy, point.Jz], (x * a * a * b) / (W + h), cross([0, 0, 1], n)),
    );
    const ell = Math.atan2(n[2], forward[2]);
    const [nodeX, nodeY] = combine(Math.cos(ell), n, -Math.sin(ell), forward);
    bodyNode = branchNear(Math.atan2(nodeY, nodeX), row[3] - sense * ell);
    point.setEll(geodesic, ell, sense);
  }
  let anomaly = PERIAPSIS;
  if (orbit.kind === 'bound' || orbit.kind === 'scatter') {
    // Next to a turning point r says little, and U_r is used instead.
    const { sin, cos } = anomalyAt(orbit, point.r, point.U < 0 ? -1 : 1);
    const { p, e } = orbit.geodesic;
    const product =
      (point.U * p) / (2 * e * point.r ** 2 * new RadialIntegrals(orbit.geodesic, 0).pointAt(sin, cos).chiRate);
    anomaly = Math.abs(sin) <= cos ? { sin: product / cos, cos } : { sin, cos: product / sin };
  }
  return { orbit, Sperp, point, anomaly, sense, t: row[0], bodyNode, row };
}
