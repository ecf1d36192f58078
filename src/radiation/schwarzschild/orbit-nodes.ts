// Half a radial period as nodes of the trapezoid rule, for the integral in eq. (R6). They are even in ψ, where
// tan(χ/2) = a sc(Kψ/π): Jacobi's function spreads them evenly over a whirl next to the separatrix, however long.
import { Elliptic } from '../../numerics/elliptic.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { RadialMotion } from '../../schwarzschild/orbit/radial-motion.js';

export interface OrbitNode {
  readonly r: number;
  /** The true t and ℓ since periapsis. */
  readonly t: number;
  readonly ell: number;
  /** The momentum on the static frame, along t, r and ℓ. */
  readonly p: readonly [number, number, number];
  /** dτ/dψ */
  readonly tauRate: number;
  /** dt/dτ and dℓ/dτ, but for the spin's small shift. */
  readonly tRate: number;
  readonly ellRate: number;
}

/** Gives the far side of an eccentric orbit, where the waves' phase runs fastest, its share of the nodes. */
const STRETCH = 0.7;

/** `intervals` + 1 nodes from periapsis to apoapsis, or the one node of a circular orbit. */
export function nodesOf(orbit: TurningOrbit, intervals: number): OrbitNode[] {
  const { E, L, s } = orbit.constants;
  const { u1, u2, gap } = orbit.shape;
  const motion = new RadialMotion(orbit);
  const nodeAt = (sin: number, cos: number, tc: number, ellc: number, chiByPsi: number): OrbitNode => {
    const { r, P } = motion.pointAt({ sin, cos });
    const { u, f, mu0, g, tRate, ellRate } = motion.H;
    const k = motion.H.shift(P);
    const p = [
      (E - (s * L * u * u * u) / mu0) / Math.sqrt(f),
      (g * P) / Math.sqrt(f),
      (L - (E * s) / mu0) * u,
    ] as const;
    return {
      r,
      t: tc + L * k,
      ell: ellc + E * k,
      p,
      tauRate: chiByPsi ? chiByPsi / motion.chiRate : 1,
      tRate,
      ellRate,
    };
  };
  if (orbit.kind === 'circular') return [nodeAt(0, 1, 0, 0, 0)];

  const a = Math.sqrt(gap / (gap + 2 * (u2 - u1)));
  const b = (u2 / u1) ** STRETCH;
  const elliptic = new Elliptic(a / b);
  let [t, ell, last] = [0, 0, 0];
  const gain = (half: 'inner' | 'outer', from: number, to: number): void => {
    const gains = motion.gainsOver(half, from, to);
    t += gains.t;
    ell += gains.ell;
  };
  return Array.from({ length: intervals + 1 }, (_, i) => {
    // The second half mirrors the first, which keeps the digits of cos(χ/2) at apoapsis.
    const isFirstHalf = 2 * i <= intervals;
    const sc = elliptic.scAt((isFirstHalf ? i : intervals - i) / intervals);
    const [sin, cos] = isFirstHalf ? [a * sc, 1] : [b, sc];
    const tan = sin / cos;
    if (last < 1 && i > 0) gain('inner', last, Math.min(1, tan));
    if (tan > 1) gain('outer', -1 / Math.max(1, last), -cos / sin);
    last = tan;
    const slope = (2 * Math.hypot(a * cos, sin) * Math.hypot(cos, sin / b)) / (sin * sin + cos * cos);
    return nodeAt(sin, cos, t, ell, (slope * elliptic.quarterPeriod) / Math.PI);
  });
}
