// Andoyer's variables: the plane normal to the total angular momentum, the angle ℓ in it, and the spin
// tensor on the triad (n, −z, λ) that goes round with the body. Eq. (6) and its inverse, both exact.
import { InputError } from '../../errors.js';
import { branchNear } from '../../numerics/angles.js';
import {
  assemble,
  combine,
  cross,
  norm,
  polarAngle,
  project,
  scale,
  sphericalTriad,
  type Triad,
  type Vec3,
} from '../../numerics/vectors.js';
import { angularMomentum, type Body, energy, lapse, momentumFrom } from './body.js';
import { longitudeBranch, type Plane } from './phase-space.js';

/** The part of the state that the orbital motion carries. */
export interface AndoyerOrbit {
  readonly t: number;
  readonly r: number;
  readonly plane: Plane;
  readonly ell: number;
  readonly E: number;
  readonly piR: number;
  readonly L: number;
}

export interface AndoyerState extends AndoyerOrbit {
  readonly Sigma: Vec3;
  readonly Delta: Vec3;
}

const ROUNDING = 1e-14;
const OUTWARD: Vec3 = [1, 0, 0];

/** g_x, g_y, g_z of eq. (6). */
export function planeAxes({ node, cosIota, sinIota }: Plane): Triad {
  const gx: Vec3 = [Math.cos(node), Math.sin(node), 0];
  const gy: Vec3 = [-cosIota * gx[1], cosIota * gx[0], sinIota];
  return [gx, gy, cross(gx, gy)];
}

/** (n, −z, λ) on (e_r, e_θ, e_φ). */
const comovingTriad = (z: Vec3): Triad => [OUTWARD, scale(-1, z), cross(z, OUTWARD)];

function directionAcross(vector: Vec3, negligible: number): Vec3 | undefined {
  const size = Math.hypot(vector[1], vector[2]);
  return size > negligible ? [0, vector[1] / size, vector[2] / size] : undefined;
}

/** The plane that a state is known to lie near. Over the poles, only its cos ι tells which way φ counts the turns. */
export type Branch = Pick<Plane, 'node'> & Partial<Plane>;

/** ν is taken nearest that of `branch`, and equal to it in the equator; ℓ is taken on the turn that φ is on. */
export function andoyerOf(body: Body, branch: Branch = { node: 0 }): AndoyerState & { readonly Lz: number } {
  const { t, r, phi, S, D } = body;
  const triad = sphericalTriad(body.theta, phi);
  const local = angularMomentum(body);
  const negligible = ROUNDING * norm(S);
  // In a radial fall no angular momentum defines z, and the spin stands in for it.
  const z = directionAcross(local, negligible) ?? directionAcross(S, 0) ?? [0, -1, 0];
  const radial = norm(local) <= negligible;
  const total = assemble(radial ? z : local, triad);
  const size = norm(total);
  const sinIota = Math.hypot(total[0], total[1]) / size;
  const node = sinIota > ROUNDING ? branchNear(Math.atan2(total[0], -total[1]), branch.node) : branch.node;
  const plane = { node, cosIota: total[2] / size, sinIota };
  const isRetrograde = (branch.cosIota ?? plane.cosIota) < 0;

  const comoving = comovingTriad(z);
  const lambda = project(assemble(comoving[2], triad), planeAxes(plane));
  return {
    t,
    r,
    plane,
    ell: branchNear(Math.atan2(-lambda[0], lambda[1]), isRetrograde ? node - phi : phi - node),
    E: energy(body),
    piR: body.p[0] / lapse(r),
    L: radial ? 0 : size,
    Lz: radial ? 0 : total[2],
    Sigma: project(S, comoving),
    Delta: project(D, comoving),
  };
}

export function bodyOfAndoyer({ t, r, plane, ell, E, piR, L, Sigma, Delta }: AndoyerState): Body {
  const cosDelta = Sigma[0] === 0 ? 0 : Sigma[0] / L;
  if (!(Math.abs(cosDelta) <= 1)) throw new InputError(`no state has |pi_s| = ${Math.abs(Sigma[0])} above L = ${L}`);
  const sinDelta = Math.sqrt(1 - cosDelta * cosDelta);
  const axes = planeAxes(plane);
  const n = assemble([sinDelta * Math.cos(ell), sinDelta * Math.sin(ell), cosDelta], axes);
  const lambda = assemble([-Math.sin(ell), Math.cos(ell), 0], axes);
  const theta = polarAngle(n);
  const azimuth = Math.atan2(n[1], n[0]);

  const z = project(cross(n, lambda), sphericalTriad(theta, azimuth));
  const comoving = comovingTriad([0, z[1], z[2]]);
  const S = assemble(Sigma, comoving);
  const D = assemble(Delta, comoving);
  const momentum = momentumFrom(r, E, piR, combine(Sigma[0], OUTWARD, L * sinDelta, z), S, D);
  return { t, r, theta, phi: branchNear(azimuth, longitudeBranch(plane, ell)), ...momentum, S, D };
}

/** The whole spin tensor from S_parallel, Σ¹ and Σ³, by the spin condition at linear order: eq. (24). */
export function withConstrainedSpin(orbit: AndoyerOrbit, s: number, Sigma1: number, Sigma3: number): AndoyerState {
  const { r, E, piR, L } = orbit;
  const rootF = lapse(r);
  return {
    ...orbit,
    Sigma: [Sigma1, (-E * s) / rootF, Sigma3],
    Delta: [(-L * s) / r, (rootF * (rootF * piR * Sigma3 - (L * Sigma1) / r)) / E, rootF * piR * s],
  };
}
