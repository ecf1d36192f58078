// Hamilton's equations in the canonical coordinates, eq. (2).
import type { Flow } from '../../run/flow.js';
import { scalesOf } from './pace.js';
import { radialPairOf } from './radial-pairs.js';
import { CanonicalMoment, type SchwarzschildMoment, type Start } from './start.js';

/** After the radial pair come the gains of t̃, ℓ̃, ϖ and Mino time. */
export function canonicalFlow(start: Start): Flow<SchwarzschildMoment> {
  const first = start.point;
  const pair = radialPairOf(start);
  const scales = scalesOf(start);
  const moment = new CanonicalMoment(start);
  const momentAt = (tau: number, y: number[], stop?: number): CanonicalMoment => {
    const { point } = moment;
    const { r, P, drift = 0 } = tau === 0 ? { r: first.r, P: first.P } : pair.pointAt(y);
    moment.drift = drift;
    point.r = stop ?? r;
    point.P = P;
    point.tc = first.tc + y[2];
    point.ellc = first.ellc + y[3];
    point.varpi = first.varpi + y[4];
    moment.tau = tau;
    moment.mino = y[5];
    moment.moved();
    return moment;
  };
  return {
    start: [...pair.start, 0, 0, 0, 0],
    scale: [...pair.scale, scales.time, 1, 1, scales.mino],
    rates(y, out) {
      const H = pair.rates(y, out);
      out[2] = H.tRate;
      out[3] = H.ellRate;
      out[4] = H.varpiRate;
      out[5] = H.u * H.u;
    },
    radius: (y) => pair.pointAt(y).r,
    radialVelocity: (y) => pair.pointAt(y).P,
    time: (y) => momentAt(Number.NaN, y).time(),
    momentAt,
  };
}
