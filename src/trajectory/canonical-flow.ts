// Hamilton's equations in the canonical coordinates, eq. (2).
import type { TurningOrbit } from '../orbit/orbit.js';
import { RadialMotion } from '../orbit/radial-motion.js';
import { Hamiltonian } from '../physics/hamiltonian.js';
import { type Flow, scalesOf } from './flow.js';
import { CanonicalMoment, type Start } from './run.js';

/** The two variables that carry the radial motion. After them come the gains of t̃, ℓ̃, ϖ and Mino time. */
interface RadialPair {
  readonly start: [number, number];
  readonly scale: [number, number];
  /** Writes the pair's rates, and gives the Hamiltonian there. */
  rates(y: number[], out: number[]): Hamiltonian;
  pointAt(y: number[]): { r: number; P: number };
}

/** r and P = f π̃. */
function hamiltonPair(start: Start): RadialPair {
  const H = new Hamiltonian(start.orbit.constants);
  return {
    start: [start.point.r, start.point.P],
    scale: [1, scalesOf(start).speed / 4],
    rates(y, out) {
      H.at(y[0] > 2 ? 1 / y[0] : Number.NaN);
      out[0] = H.g * y[1];
      out[1] = H.force;
      return H;
    },
    pointAt: (y) => ({ r: y[0], P: y[1] }),
  };
}

/** sin(χ/2) and cos(χ/2) of eq. (10): the same flow, held to its turning points. */
function anomalyPair({ anomaly }: Start, orbit: TurningOrbit): RadialPair {
  const motion = new RadialMotion(orbit);
  const { gap, e } = orbit.shape;
  return {
    start: [anomaly.sin, anomaly.cos],
    scale: [Math.sqrt(gap), Math.sqrt(Math.min(1, Math.abs(1 - e))) + 1e-10],
    rates([sin, cos], out) {
      const size = sin * sin + cos * cos;
      const { H, chiRate } = motion.at((sin * sin) / size, (cos * cos) / size);
      out[0] = H.u > 0 ? (chiRate * cos) / 2 : Number.NaN;
      out[1] = (-chiRate * sin) / 2;
      return H;
    },
    pointAt: ([sin, cos]) => motion.pointAt({ sin, cos }),
  };
}

/**
 * Next to the separatrix, to escape or to a circle, the barrier, the binding energy or the radial motion
 * is not much larger than a solver's error in H. In (r, π̃) that error would change the orbit itself.
 */
function isDelicate({ shape }: TurningOrbit): boolean {
  return shape.gap < 0.05 || Math.abs(1 - shape.e) < 0.02 || shape.e < 1e-3;
}

export function canonicalFlow(start: Start): Flow {
  const { orbit, point: first } = start;
  const pair = orbit.kind !== 'plunge' && isDelicate(orbit) ? anomalyPair(start, orbit) : hamiltonPair(start);
  const scales = scalesOf(start);
  const moment = new CanonicalMoment(start);
  const momentAt = (tau: number, y: number[]): CanonicalMoment => {
    const { point } = moment;
    const { r, P } = tau === 0 ? first : pair.pointAt(y);
    point.r = r;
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
