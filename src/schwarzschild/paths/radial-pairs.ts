// The variables in which the ODE solver carries the radial motion. All follow the same flow, eq. (2).
import type { Plunge, TurningOrbit } from '../orbit/orbit.js';
import { RadialMotion } from '../orbit/radial-motion.js';
import { Hamiltonian } from '../system/hamiltonian.js';
import { excessOfP2OverR, Potential } from '../system/potential.js';
import { scalesOf } from './pace.js';
import type { Start } from './start.js';

export interface RadialPoint {
  readonly r: number;
  readonly P: number;
  /** The error in H that was taken out of the point. */
  readonly drift?: number;
}

export interface RadialPair {
  readonly start: [number, number];
  readonly scale: [number, number];
  /** Writes the pair's rates, and gives the Hamiltonian there. */
  rates(y: number[], out: number[]): Hamiltonian;
  pointAt(y: number[]): RadialPoint;
}

/** A row that misses H = −1/2 by more is moved back onto it, so that it is a state of the body. */
const LARGEST_DRIFT = 1e-10;

/** r and P = f π̃. */
function hamiltonPair(start: Start): RadialPair {
  const H = new Hamiltonian(start.orbit.constants);
  const { speed } = scalesOf(start);
  return {
    start: [start.point.r, start.point.P],
    scale: [1, speed / 4],
    rates(y, out) {
      H.at(y[0] > 2 ? 1 / y[0] : Number.NaN);
      out[0] = H.g * y[1];
      out[1] = H.force;
      return H;
    },
    pointAt([r, P]) {
      const drift = H.at(1 / r).error(P);
      if (!(Math.abs(drift) > LARGEST_DRIFT)) return { r, P };
      // A step of Newton's method, down the gradient of PSquared − P².
      const [byRadius, byMomentum] = [((r - 2) * H.force) / H.g, -speed * P];
      const share = (P * P - H.PSquared) / (2 * (byRadius ** 2 + byMomentum ** 2));
      return { r: r + share * byRadius * (r - 2), P: P + share * byMomentum * speed, drift };
    },
  };
}

/** sin(χ/2) and cos(χ/2) of eq. (10), which hold the body to its turning points. */
function anomalyPair({ anomaly }: Start, orbit: TurningOrbit): RadialPair {
  const motion = new RadialMotion(orbit);
  const { gap, e } = orbit.shape;
  // On the separatrix the sine tends to 0 from one side, and rounding must not carry the body on past it.
  const side = Math.sign(anomaly.sin);
  return {
    start: [anomaly.sin, anomaly.cos],
    scale: [Math.sqrt(gap) || 0.01 * Math.abs(anomaly.sin), Math.sqrt(Math.min(1, Math.abs(1 - e))) + 1e-10],
    rates([sin, cos], out) {
      const size = sin * sin + cos * cos;
      const { H, chiRate } = motion.at((sin * sin) / size, (cos * cos) / size);
      const rate = gap === 0 && sin * side < 0 ? -chiRate : chiRate;
      out[0] = H.u > 0 ? (rate * cos) / 2 : Number.NaN;
      out[1] = (-rate * sin) / 2;
      return H;
    },
    pointAt: ([sin, cos]) => motion.pointAt({ sin, cos }),
  };
}

/** √r sin(χ/2). Far out on a hyperbola 1 + e cos χ cancels, but r is a sum of squares in this. */
function hyperbolaPair({ anomaly, point }: Start, orbit: TurningOrbit): RadialPair {
  const motion = new RadialMotion(orbit);
  const { gap, u1, u2 } = orbit.shape;
  const first = (anomaly.sin * Math.sqrt(point.r)) / Math.hypot(anomaly.sin, anomaly.cos);
  const cosAt = (sin: number): number => Math.sqrt((1 - u1 * sin * sin) / u2);
  const pointAt = (sin: number, cos: number): RadialPoint => motion.pointAt({ sin, cos }, 1 / (sin * sin + cos * cos));
  return {
    start: [first, 0],
    scale: [Math.sqrt(gap / u2) || 0.01 * Math.abs(first), 1],
    rates([sin], out) {
      const cos = cosAt(sin);
      const { r } = pointAt(sin, cos);
      out[0] = ((gap === 0 && sin * first < 0 ? -1 : 1) * u2 * cos * motion.chiRate * r) / 2;
      out[1] = 0;
      return motion.H;
    },
    pointAt: ([sin]) => pointAt(sin, cosAt(sin)),
  };
}

/** The square of a plunge's P, over u − u₁ if it has an apoapsis u₁, without cancellation there or on the barrier. */
function fallSpeed({ constants, apoapsis, barrier, onSeparatrix }: Plunge, H: Hamiltonian): (u: number) => number {
  const potential = new Potential(constants);
  const u1 = onSeparatrix ? 0 : 1 / apoapsis;
  const bend = barrier ? Math.max(0, potential.curvature(barrier.u)) : 0;
  const reducedR = (u: number): number => {
    if (!barrier || u < (u1 + barrier.u) / 2) return u1 > 0 ? potential.slope(u1, u) : potential.value(u);
    const d = u - barrier.u;
    potential.curvature(barrier.u);
    return Math.max(0, barrier.clearance + d * d * (bend + d * potential.node(3, u))) / (u1 > 0 ? u - u1 : 1);
  };
  // Deeper in, R may have no value, and PSquared is far from 0.
  const deep = Math.max(0.4, 0.05 + 0.9 * Math.max(u1, barrier?.u ?? 0));
  return (u) => {
    const factor = u1 > 0 ? u - u1 : 1;
    const reduced = u < deep ? reducedR(u) : Number.NaN;
    if (!(u < deep) || potential.vanished) return H.at(u < 0.5 ? u : Number.NaN).PSquared / factor;
    const { alpha, mu0 } = H.atBeta(u, reduced * factor + (1 - 2 * u) * potential.mass ** 2);
    return reduced * (1 + excessOfP2OverR(alpha, mu0, potential.mass));
  };
}

/** One variable, held to H = −1/2: ±√(u − u₁) where the plunge has an apoapsis u₁, and else r. */
function fallPair({ point }: Start, orbit: Plunge): RadialPair {
  const H = new Hamiltonian(orbit.constants);
  const square = fallSpeed(orbit, H);
  const u1 = 1 / orbit.apoapsis;
  if (u1 === 0 || orbit.onSeparatrix) {
    // On the separatrix, P changes sign with the side of the barrier, so that rounding cannot carry the body over.
    const momentum = (r: number): number => (point.P > 0 ? 1 : -1) * Math.sign(1 / r - u1) * Math.sqrt(square(1 / r));
    return {
      start: [point.r, 0],
      scale: [1, 1],
      rates([r], out) {
        out[0] = momentum(r) * H.g;
        out[1] = 0;
        return H;
      },
      pointAt: ([r]) => ({ r, P: momentum(r) }),
    };
  }
  const depth = 1 / point.r - u1;
  const first = depth > 0.01 * u1 ? -Math.sign(point.P) * Math.sqrt(depth) : -point.P / Math.sqrt(square(1 / point.r));
  return {
    start: [first, 0],
    scale: [Math.sqrt(u1), 1],
    rates([root], out) {
      const u = u1 + root * root;
      out[0] = (Math.sqrt(square(u)) * H.g * u * u) / 2;
      out[1] = 0;
      return H;
    },
    pointAt: ([root]) => ({ r: 1 / (u1 + root * root), P: -root * Math.sqrt(square(u1 + root * root)) }),
  };
}

/**
 * Whether a solver's error in H would change the orbit itself, since the barrier, the binding energy, the radial
 * motion or the rest mass is not much larger.
 */
export function isDelicate({ orbit, point }: Start): boolean {
  const { E } = orbit.constants;
  if (orbit.kind !== 'plunge') {
    const { gap, e } = orbit.shape;
    return gap < 0.15 || (e > 0.6 && e < 1.02) || e < 1e-3 || E > 30;
  }
  const narrowest =
    orbit.barrier?.clearance ?? (orbit.apoapsis > 5.5 ? new Hamiltonian(orbit.constants).at(0.2).PSquared : 1);
  return narrowest < 5e-3 * E * E || point.r > 1e3 || (point.P > 0 && orbit.apoapsis > 1e3) || E > 30;
}

export function radialPairOf(start: Start): RadialPair {
  const { orbit } = start;
  if (!isDelicate(start)) return hamiltonPair(start);
  if (orbit.kind === 'plunge') return fallPair(start, orbit);
  return (orbit.shape.u1 < 0 ? hyperbolaPair : anomalyPair)(start, orbit);
}
