// The variables in which the ODE solver carries the radial motion. Each holds the geodesic to its potential, and keeps
// its digits at the turning points and far away.
import type { VirtualPoint } from '../body.js';
import { radialChord, radialPotential } from '../geodesic/geodesic.js';
import { RadialIntegrals } from '../geodesic/separated.js';
import type { KerrPlunge, TurningKerrOrbit } from '../orbit/orbit.js';
import type { KerrStart } from './start.js';

/** Some of the variables in y. The radial ones are its first two. */
export interface Variables {
  readonly start: number[];
  readonly scale: number[];
  place(y: number[], point: VirtualPoint): void;
  /** Writes their rates by λ, once `place` has been called. It gives what they add to that of the node. */
  rates(y: number[], point: VirtualPoint, out: number[]): number;
}

/** One variable. `move` places the point, and gives the variable's rate. */
function single(start: number, scale: number, move: (value: number, point: VirtualPoint) => number): Variables {
  let rate = 0;
  return {
    start: [start, 0],
    scale: [scale, 1],
    place([value], point) {
      rate = move(value, point);
    },
    rates(_, __, out) {
      out[0] = rate;
      out[1] = 0;
      return 0;
    },
  };
}

/** On the separatrix sin(χ/2) tends to 0 from one side, and rounding must not carry the body on past it. */
const onwards = ({ onSeparatrix }: TurningKerrOrbit, first: number, sin: number): number =>
  onSeparatrix && sin * first < 0 ? -1 : 1;

/** sin(χ/2) and cos(χ/2). */
function boundVariables({ anomaly }: KerrStart, orbit: TurningKerrOrbit): Variables {
  const half = new RadialIntegrals(orbit.geodesic, 0);
  const { gap, e } = orbit.geodesic;
  let chiRate = 0;
  return {
    start: [anomaly.sin, anomaly.cos],
    scale: [Math.sqrt(Math.abs(gap)) + 1e-10, Math.sqrt(Math.min(1, Math.abs(1 - e))) + 1e-10],
    place([sin, cos], point) {
      const here = half.pointAt(sin, cos);
      point.r = here.r;
      point.U = here.U;
      chiRate = here.chiRate * onwards(orbit, anomaly.sin, sin);
    },
    rates([sin, cos], _, out) {
      out[0] = (chiRate * cos) / 2;
      out[1] = (-chiRate * sin) / 2;
      return 0;
    },
  };
}

/** √r sin(χ/2). Far out on a hyperbola 1 + e cos χ cancels, but r is a sum of squares in this. */
function encounterVariables({ anomaly, point: first }: KerrStart, orbit: TurningKerrOrbit): Variables {
  const half = new RadialIntegrals(orbit.geodesic, 0);
  const { gap, u1, u2 } = orbit.geodesic;
  const start = (anomaly.sin * Math.sqrt(first.r)) / Math.hypot(anomaly.sin, anomaly.cos);
  return single(start, (Math.sqrt(Math.abs(gap)) + 1e-10) / Math.sqrt(u2), (sin, point) => {
    const cos = Math.sqrt((1 - u1 * sin * sin) / u2);
    point.r = sin * sin + cos * cos;
    const { U, chiRate } = half.pointAt(sin, cos, 1 / point.r);
    point.U = U;
    return (onwards(orbit, start, sin) * u2 * cos * chiRate * point.r) / 2;
  });
}

/** (U_r/r²)², over u − u₁ if the plunge turns at u₁, without cancellation there or on the barrier. */
function fallSpeedSquared({ geodesic, barrier }: KerrPlunge, u1: number): (u: number) => number {
  const { a, b, L, Q, K } = geodesic;
  return (u) => {
    const factor = u1 > 0 ? u - u1 : 1;
    if (!barrier || Math.abs(u - barrier.u) > 0.3 * Math.min(barrier.u - u1, 1 - barrier.u))
      return u1 > 0 && u < 2 * u1 ? radialChord(geodesic, u1, u) : radialPotential(geodesic, u) / factor;
    const top = barrier.u;
    const bend = 2 * K * (2 * top + u) - a * a * (b + Q * (3 * top * top + 2 * top * u + u * u)) - L * L - Q;
    return Math.max(0, barrier.clearance + (u - top) ** 2 * bend) / factor;
  };
}

/** ±√(u − u₁) where the plunge turns at u₁, and else r. */
function plungeVariables({ point: first }: KerrStart, orbit: KerrPlunge): Variables {
  const top = 1 / orbit.apoapsis;
  const u1 = orbit.onSeparatrix ? 0 : top;
  const square = fallSpeedSquared(orbit, u1);
  if (u1 === 0) {
    return single(first.r, 1, (r, point) => {
      point.r = r > 0 ? r : Number.NaN;
      // On the separatrix the sign goes with the side of the barrier, so that rounding cannot carry the body over.
      point.U = (first.U > 0 ? 1 : -1) * Math.sign(1 / r - top) * r * r * Math.sqrt(square(1 / r));
      return point.U;
    });
  }
  const depth = 1 / first.r - u1;
  const start =
    depth > 0.01 * u1
      ? -Math.sign(first.U) * Math.sqrt(depth)
      : -first.U / first.r ** 2 / Math.sqrt(square(1 / first.r));
  return single(start, Math.sqrt(u1 * Math.min(1, 10 * (1 - u1))), (root, point) => {
    const speed = Math.sqrt(square(u1 + root * root));
    point.r = 1 / (u1 + root * root);
    point.U = -root * speed * point.r * point.r;
    return speed / 2;
  });
}

export function radialVariables(start: KerrStart): Variables {
  const { orbit } = start;
  if (orbit.kind === 'plunge') return plungeVariables(start, orbit);
  return (orbit.kind === 'scatter' ? encounterVariables : boundVariables)(start, orbit);
}
