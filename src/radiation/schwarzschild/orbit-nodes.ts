// Half a radial period as nodes of the trapezoid rule, for the integral in eq. (R6).
import { arcsBetween, spreadAnomalies } from '../../particle/anomaly.js';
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

  const anomalyAt = spreadAnomalies(Math.sqrt(gap / (gap + 2 * (u2 - u1))), (u2 / u1) ** 0.7);
  let [t, ell, last] = [0, 0, 0];
  return Array.from({ length: intervals + 1 }, (_, i) => {
    const { sin, cos, chiByPsi } = anomalyAt(i, intervals);
    for (const [isInner, from, to] of arcsBetween(last, { sin, cos })) {
      const gains = motion.gainsOver(isInner ? 'inner' : 'outer', from, to);
      t += gains.t;
      ell += gains.ell;
    }
    last = sin / cos;
    return nodeAt(sin, cos, t, ell, chiByPsi);
  });
}
