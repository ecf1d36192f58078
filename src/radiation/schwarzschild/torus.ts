// The angles Φ, which grow evenly in t. At periapsis Φ_r is a multiple of 2π, Φ_ℓ = ℓ and Φ_ϖ = ϖ.

import { branchNear } from '../../numerics/angles.js';
import { type Anomaly, PERIAPSIS } from '../../particle/anomaly.js';
import { frequenciesOf } from '../../schwarzschild/orbit/frequencies.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { RadialMotion } from '../../schwarzschild/orbit/radial-motion.js';
import type { Start } from '../../schwarzschild/paths/start.js';
import type { Angles } from '../inspiral/osculating.js';

/** A point of an orbit, and how far its canonical coordinates and clocks are ahead of what grows evenly in t. */
export interface Oscillation extends Record<'r' | 'P' | 't' | 'tc' | 'ellc' | 'varpi' | 'tau' | 'mino', number> {
  anomaly: Anomaly;
}

export class Torus {
  readonly Omega: Omit<Angles, 'node'>;
  private readonly motion: RadialMotion;
  private readonly omega: ReturnType<typeof frequenciesOf>;

  constructor(readonly orbit: TurningOrbit) {
    this.motion = new RadialMotion(orbit);
    this.omega = frequenciesOf(orbit);
    const { t, r, ell, varpi } = this.omega;
    this.Omega = { r: (r ?? 0) / t, ell: ell / t, varpi: varpi / t };
  }

  /** Its `t` is the time since periapsis. */
  oscillationAt(anomaly: Anomaly): Oscillation {
    const { motion, Omega, omega } = this;
    const gains = anomaly.sin === 0 ? { t: 0, ell: 0, varpi: 0, tau: 0, mino: 0 } : motion.gainsTo(anomaly);
    const { r, P } = motion.pointAt(anomaly);
    const t = gains.t + this.orbit.constants.L * motion.H.shift(P);
    const minoRate = omega.period ? omega.period.mino / omega.period.t : 0;
    const [ellc, varpi] = [gains.ell - Omega.ell * t, gains.varpi - Omega.varpi * t];
    return {
      anomaly,
      r,
      P,
      t,
      tc: gains.t - t,
      ellc,
      varpi,
      tau: gains.tau - t / omega.t,
      mino: gains.mino - minoRate * t,
    };
  }

  /** Kepler's equation, by Newton's method in the eccentric anomaly, kept within a bracket. */
  oscillationOf(angle: number): Oscillation {
    const phase = branchNear(angle, 0);
    if (this.orbit.kind === 'circular' || phase === 0) return this.oscillationAt(PERIAPSIS);
    const { e } = this.orbit.shape;
    const stretch = Math.sqrt((1 + e) / (1 - e));
    let [low, high] = [-Math.PI, Math.PI];
    for (let eccentric = phase + e * Math.sin(phase), round = 0; ; round++) {
      const [sin, cos] = [stretch * Math.sin(eccentric / 2), Math.cos(eccentric / 2)];
      const oscillation = this.oscillationAt({ sin, cos });
      const late = this.Omega.r * oscillation.t - phase;
      if (Math.abs(late) <= 2e-15 * Math.abs(phase) || round > 60) return oscillation;
      if (late > 0) high = eccentric;
      else low = eccentric;
      const { H, chiRate } = this.motion;
      const next = eccentric - (late * chiRate * (sin * sin + cos * cos)) / (this.Omega.r * H.tRate * stretch);
      if (Math.abs(next - eccentric) <= 1e-15 * Math.abs(eccentric)) return oscillation;
      eccentric = next > low && next < high ? next : (low + high) / 2;
    }
  }

  /** The angles at the start of a run, with Φ_r in (−π, π], and the oscillation there. */
  anglesAt({ anomaly, point, PhiR }: Start): { angles: Angles; oscillation: Oscillation } {
    const oscillation = this.oscillationAt(anomaly.cos === 0 && PhiR === undefined ? { sin: 1, cos: 0 } : anomaly);
    const r = PhiR ?? Math.min(Math.PI, this.Omega.r * oscillation.t);
    const [ell, varpi] = [point.ellc - oscillation.ellc, point.varpi - oscillation.varpi];
    return { angles: { r, ell, node: point.integrals.plane.node, varpi }, oscillation };
  }
}
