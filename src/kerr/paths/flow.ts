// The virtual geodesic, eq. (K1), for the ODE solver. Each rate by λ is divided by that of the body's τ.
import { combine, dot, norm, scale, storeAt, vectorAt } from '../../numerics/vectors.js';
import type { Flow } from '../../run/flow.js';
import type { VirtualPoint } from '../body.js';
import { horizonOf, polarRate } from '../geodesic/geodesic.js';
import { dragOf, NODE, PSI, polarRates, radialRates, T, TAU } from '../geodesic/separated.js';
import { VirtualMoment } from './moment.js';
import { radialVariables, type Variables } from './radial-variables.js';
import { hasSteadyEll, type KerrStart } from './start.js';

const POLAR = 2;

/** ℓ; or where that stalls, n and J with the longitude. */
function polarVariables({ orbit: { geodesic }, point: first, sense }: KerrStart): Variables {
  const { a, b, h, x, L } = geodesic;
  if (hasSteadyEll(geodesic)) {
    return {
      start: [0],
      scale: [1],
      place: (y, point) => point.setEll(geodesic, first.ell + y[POLAR], sense),
      rates(_, point, out) {
        out[POLAR] = polarRate(geodesic, point.nz * point.nz);
        return (-x * a * a * b) / (out[POLAR] + h);
      },
    };
  }
  const size = Math.sqrt(Math.abs(a * a * b) + h * h);
  return {
    start: [first.nx, first.ny, first.nz, first.Jx, first.Jy, first.Jz, first.branch],
    scale: [1, 1, 1, size, size, size, 1e9],
    place(y, point) {
      const n = scale(1 / norm(vectorAt(y, POLAR)), vectorAt(y, POLAR));
      const J = vectorAt(y, POLAR + 3);
      [point.nx, point.ny, point.nz] = n;
      [point.Jx, point.Jy, point.Jz] = combine(1, J, -dot(J, n), n);
      point.branch = y[POLAR + 6];
    },
    rates(_, { nx, ny, nz, Jx, Jy, Jz }, out) {
      storeAt(out, POLAR, [Jx, Jy, Jz]);
      storeAt(
        out,
        POLAR + 3,
        combine(a * a * b * nz * nz - Jx * Jx - Jy * Jy - Jz * Jz, [nx, ny, nz], -a * a * b * nz, [0, 0, 1]),
      );
      out[POLAR + 6] = L / (nx * nx + ny * ny + 1e-20);
      return 0;
    },
  };
}

export function virtualFlow(start: KerrStart, direction: number, time: number): Flow<VirtualMoment> {
  const { geodesic, s } = start.orbit;
  const { a, K } = geodesic;
  const moment = new VirtualMoment(start, direction);
  const { point, first, map } = moment;
  const parts = [radialVariables(start), polarVariables(start)];
  const at = POLAR + parts[1].start.length;
  const [radial, polar] = [0, 1].map(() => [0, 0, 0, 0, 0]);
  const [horizon, drag] = [horizonOf(a), dragOf(geodesic, s)];
  const place = (y: number[]): VirtualPoint => {
    for (const part of parts) part.place(y, point);
    return point;
  };
  const momentAt = (tau: number, y: number[], stop?: number): VirtualMoment => {
    if (y === flow.start || tau === 0) Object.assign(point, first);
    else Object.assign(place(y), { t: first.t + y[at], node: first.node + y[at + 1], psi: first.psi + y[at + 2] });
    moment.tau = tau;
    moment.mino = y[at + 3];
    moment.moved();
    if (stop !== undefined) map.r = stop;
    return moment;
  };
  const flow: Flow<VirtualMoment> = {
    start: [...parts.flatMap((part) => part.start), 0, 0, 0, 0],
    scale: [...parts.flatMap((part) => part.scale), time, 1, 1, 1 / (1 + geodesic.k)],
    rates(y, out) {
      const { r, U, nz } = place(y);
      const ownNode = parts[0].rates(y, point, out) + parts[1].rates(y, point, out);
      const P = radialRates(geodesic, drag, r, radial);
      polarRates(geodesic, drag, nz * nz, K - a * a * nz * nz, polar);
      const lag = map.lagAt(r, P, U);
      out[at] = radial[T] + polar[T] + P * map.regularAt(r) + map.poleAt(r) * lag;
      out[at + 1] = radial[NODE] + a * lag + ownNode;
      out[at + 2] = radial[PSI] + polar[PSI];
      out[at + 3] = 1;
      for (let i = 0; i < out.length; i++) out[i] /= radial[TAU] + polar[TAU];
    },
    radius: (y) => momentAt(Number.NaN, y).radius(),
    radialVelocity: (y) => place(y).U,
    // Beyond the horizon, where a last step may end, t has no value.
    time: (y) => (momentAt(Number.NaN, y).radius() > horizon ? moment.time() : direction * Number.MAX_VALUE),
    momentAt,
  };
  return flow;
}
