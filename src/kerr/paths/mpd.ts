// The Mathisson–Papapetrou–Tulczyjew–Dixon equations, eq. (17), on Carter's frame, in full and at linear order.
import { branchNear } from '../../numerics/angles.js';
import { add, combine, cross, dot, norm, scale, storeAt, type Vec3, vectorAt } from '../../numerics/vectors.js';
import { type FourVector, inner } from '../../particle/four-vector.js';
import { curvatureOn, hiddenMomentum, type Local, SPACELIKE } from '../../particle/mpd.js';
import type { Flow } from '../../run/flow.js';
import { coordinateRates, frameStateOf, rowOf, spinTensor, stepAlong, tidesOn } from '../frame.js';
import type { KerrMoment } from './moment.js';

/** Where each variable starts in y, after t and r. BRANCH only counts the turns of φ. */
const [N, P0, P, S, D, BRANCH, MINO] = [2, 5, 6, 9, 12, 15, 16];
const NO_DRIFT: FourVector = { time: 0, space: [0, 0, 0] };

/** What counts the turns of φ. */
interface Branch {
  /** Within a quarter turn of the first φ. It grows evenly on a great circle, in this `sense`. */
  readonly longitude: number;
  readonly sense: number;
  /** Of the run in time. */
  readonly direction: number;
}

export function mpdFlow(
  a: number,
  row: ArrayLike<number>,
  isLinear: boolean,
  { longitude, sense, direction }: Branch,
  scales: { speed: number; time: number },
): Flow<KerrMoment> {
  const first = frameStateOf(a, row);
  const tensor = spinTensor(first);
  const mu2 =
    Math.abs(inner(first.p, first.p) + 1) < 16 * Number.EPSILON * first.p.time ** 2 ? 1 : -inner(first.p, first.p);
  const size = Math.sqrt(Math.abs(inner(first.spin, first.spin)));
  const thrice = (value: number): number[] => [value, value, value];

  const localOf = (y: number[]): Local & { a: number } => {
    const place = { a, r: y[1], n: scale(1 / norm(vectorAt(y, N)), vectorAt(y, N)) };
    const [spin, dipole] = [vectorAt(y, S), vectorAt(y, D)];
    const { electric, magnetic } = tidesOn(place, spin, dipole);
    return {
      a,
      r: place.r,
      n: place.n,
      p: { time: y[P0], space: vectorAt(y, P) },
      S: spin,
      D: dipole,
      electric,
      magnetic,
    };
  };
  const motionOf = (local: Local): { v: FourVector; drift: FourVector; lapse: number } => {
    const drift = isLinear ? NO_DRIFT : hiddenMomentum(local, mu2);
    const lapse = 1 / Math.sqrt(mu2 - inner(drift, drift));
    return {
      v: { time: lapse * (local.p.time + drift.time), space: combine(lapse, local.p.space, lapse, drift.space) },
      drift,
      lapse,
    };
  };

  function momentAt(tau: number, y: number[]): KerrMoment {
    const local = localOf(y);
    const { r, n, p } = local;
    const mu = Math.sqrt(mu2);
    const spin = {
      time: dot(p.space, local.S) / mu,
      space: combine(p.time / mu, local.S, 1 / mu, cross(local.D, p.space)),
    };
    const values = rowOf({ a, r, n, p, spin }, y[0], branchNear(Math.atan2(n[1], n[0]), y[BRANCH]));
    return {
      tau,
      mino: y[MINO],
      time: () => values[0],
      radius: () => r,
      ell: () => Number.NaN,
      node: () => Number.NaN,
      phi: () => values[3],
      spacetime: () => values,
      velocity: () => coordinateRates(local, motionOf(local).v),
    };
  }

  return {
    start: [row[0], first.r, ...first.n, first.p.time, ...first.p.space, ...tensor.S, ...tensor.D, longitude, 0],
    scale: [
      scales.time,
      1,
      ...thrice(1),
      1,
      ...thrice(scales.speed),
      ...thrice(size),
      ...thrice(size),
      1e9,
      1 / (scales.time * scales.speed ** 2),
    ],
    rates(y, out) {
      const local = localOf(y);
      const { r, n, p } = local;
      const { v, drift, lapse } = motionOf(local);
      const force = curvatureOn(local, v);
      const step = stepAlong(local, v);
      const { boost, rotation } = step;
      const carried = (vector: Vec3, extra: Vec3): Vec3 => add(cross(rotation, vector), extra);
      out[0] = step.t;
      out[1] = step.r;
      storeAt(out, N, step.n);
      out[P0] = -dot(boost, p.space) - force.time / 2;
      storeAt(out, P, carried(p.space, combine(-p.time, boost, -0.5, force.space)));
      // The torque is p ∧ v, to which only the drift adds.
      storeAt(out, S, carried(local.S, combine(1, cross(local.D, boost), lapse, cross(p.space, drift.space))));
      storeAt(
        out,
        D,
        carried(local.D, combine(1, cross(boost, local.S), lapse, combine(p.time, drift.space, -drift.time, p.space))),
      );
      // The branch of φ runs as the body would on a great circle, and is pulled gently towards its longitude as the run goes on.
      const Sigma = r * r + a * a * n[2] * n[2];
      const dragged = step.drag - (a * p.time * Math.sqrt(Math.max(0, 1 - 2 / r))) / Sigma;
      const own = norm(combine(1, step.n, -dragged, cross([0, 0, 1], n)));
      out[BRANCH] =
        dragged + own * (sense - (direction * (n[0] * Math.sin(y[BRANCH]) - n[1] * Math.cos(y[BRANCH]))) / 2);
      out[MINO] = 1 / Sigma;
    },
    radius: (y) => y[1],
    radialVelocity: (y) => dot(motionOf(localOf(y)).v.space, vectorAt(y, N)),
    time: (y) => y[0],
    momentAt,
    breakdown: (y) => (motionOf(localOf(y)).lapse < 10 ? undefined : SPACELIKE),
  };
}
