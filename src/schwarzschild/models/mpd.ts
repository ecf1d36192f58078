// The Mathisson–Papapetrou–Tulczyjew–Dixon equations, eq. (17), in full and at linear order in the spin.
// Vectors have Cartesian components on the static frame, so the poles are points like any other.

import { branchNear } from '../../numerics/angles.js';
import {
  add,
  assemble,
  combine,
  cross,
  dot,
  norm,
  polarAngle,
  project,
  scale,
  sphericalTriad,
  storeAt,
  type Vec3,
  vectorAt,
} from '../../numerics/vectors.js';
import { type FourVector, inner } from '../../particle/four-vector.js';
import { curvatureOn, hiddenMomentum, type Local, SPACELIKE } from '../../particle/mpd.js';
import { angularMomentum, type Body, lapse, massSquared } from '../system/body.js';
import { andoyerOf } from '../system/invariable-plane.js';
import { longitudeBranch } from '../system/phase-space.js';
import type { Launch, Model, ModelFlow } from './model.js';

/** Where each variable starts in y, after t and r. ELL only counts the turns of φ. */
const [N, P0, P, S, D, ELL] = [2, 5, 6, 9, 12, 15];

function localOf(y: number[]): Local {
  const r = y[1];
  const direction = vectorAt(y, N);
  const n = scale(1 / norm(direction), direction);
  const [spin, dipole] = [vectorAt(y, S), vectorAt(y, D)];
  const tide = 2 / (r * r * r);
  return {
    r,
    n,
    p: { time: y[P0], space: vectorAt(y, P) },
    S: spin,
    D: dipole,
    electric: combine(tide, dipole, -3 * tide * dot(dipole, n), n),
    magnetic: combine(-tide, spin, 3 * tide * dot(spin, n), n),
  };
}

const NO_DRIFT: FourVector = { time: 0, space: [0, 0, 0] };

const plus = (a: FourVector, b: FourVector): FourVector => ({ time: a.time + b.time, space: add(a.space, b.space) });

function flow({ body, branch, Snorm, speed, time }: Launch, driftOf: typeof hiddenMomentum): ModelFlow {
  // μ is constant, and the drift is normal to p. Worked out from a fast p, μ² would be noisier than any tolerance.
  const mu2 = Math.abs(massSquared(body) - 1) < 16 * Number.EPSILON * body.p0 ** 2 ? 1 : massSquared(body);
  const triad = sphericalTriad(body.theta, body.phi);
  const { plane, ell, L } = andoyerOf(body, branch);
  const axis = scale(L > 0 ? 1 / L : 0, assemble(angularMomentum(body), triad));
  const [p, spin, dipole] = [body.p, body.S, body.D].map((vector) => assemble(vector, triad));
  const thrice = (size: number): number[] => [size, size, size];

  return {
    start: [body.t, body.r, ...triad[0], body.p0, ...p, ...spin, ...dipole, ell],
    scale: [time, 1, ...thrice(1), 1, ...thrice(speed), ...thrice(Snorm), ...thrice(Snorm), 1e9],

    rates(y, out) {
      const local = localOf(y);
      const { r, n, p } = local;
      const rootF = lapse(r);
      const drift = driftOf(local, mu2);
      const tangent = plus(p, drift);
      const size = 1 / Math.sqrt(mu2 - inner(drift, drift));
      const v = { time: size * tangent.time, space: scale(size, tangent.space) };
      const force = curvatureOn(local, v);

      // Parallel transport on this frame is a boost along n and a rotation about n × v.
      const boost = v.time / (r * r * rootF);
      const swing = scale(1 / r, cross(n, v.space));
      const rotation = scale(2 / (r * (1 + rootF)), swing);
      const transport = (vector: Vec3, partner: Vec3): Vec3 => combine(1, cross(rotation, vector), boost, partner);

      out[0] = v.time / rootF;
      out[1] = rootF * dot(v.space, n);
      storeAt(out, N, cross(swing, n));
      out[P0] = -boost * dot(p.space, n) - force.time / 2;
      storeAt(out, P, combine(1, transport(p.space, scale(-p.time, n)), -0.5, force.space));
      // The torque is p ∧ v, to which only the drift adds.
      storeAt(out, S, combine(1, transport(local.S, cross(local.D, n)), size, cross(p.space, drift.space)));
      const torque = combine(p.time, drift.space, -drift.time, p.space);
      storeAt(out, D, combine(1, transport(local.D, cross(n, local.S)), size, torque));
      out[ELL] = dot(axis, swing) / (1 + 1e-12 - dot(axis, n) ** 2);
    },

    body(y): Body {
      const { r, n, p, S, D } = localOf(y);
      const theta = polarAngle(n);
      const azimuth = Math.atan2(n[1], n[0]);
      const here = sphericalTriad(theta, azimuth);
      const phi = branchNear(azimuth, longitudeBranch(plane, y[ELL]));
      return {
        t: y[0],
        r,
        theta,
        phi,
        p0: p.time,
        p: project(p.space, here),
        S: project(S, here),
        D: project(D, here),
      };
    },

    hamiltonian: (y) => -massSquared({ p0: y[P0], p: vectorAt(y, P) }) / 2,

    breakdown(y) {
      const drift = driftOf(localOf(y), mu2);
      if (inner(drift, drift) < 0.99 * mu2) return undefined;
      return SPACELIKE;
    },
  };
}

export const mpd: Model = (launch) => flow(launch, hiddenMomentum);

export const mpdLinear: Model = (launch) => flow(launch, () => NO_DRIFT);
