// AngleVariables that grow uniformly in proper time, eq. (11). At periapsis they equal t̃, 0, ℓ̃ and ϖ.
import { SingularChartError } from '../../errors.js';
import { branchNear, TWO_PI } from '../../numerics/angles.js';
import { findRoot } from '../../numerics/roots.js';
import type { Anomaly } from '../../particle/anomaly.js';
import type { CanonicalState, Integrals } from '../system/phase-space.js';
import { type Frequencies, frequenciesOf } from './frequencies.js';
import type { Orbit } from './orbit.js';
import { RadialMotion } from './radial-motion.js';

export interface AngleVariables {
  t: number;
  r: number;
  ell: number;
  varpi: number;
}

export class ActionAngles {
  readonly E: number;
  /** J_r */
  readonly action: number;
  private readonly omega: Frequencies & { r: number };
  private readonly motion: RadialMotion;

  constructor(orbit: Orbit) {
    if (orbit.kind !== 'bound' && orbit.kind !== 'circular') {
      throw new SingularChartError('action-angle', `it needs a bound or circular orbit, and this is a ${orbit.kind}`);
    }
    if (orbit.onSeparatrix) throw new SingularChartError('action-angle', 'an orbit on the separatrix has no period');
    const omega = frequenciesOf(orbit);
    if (omega.r === null) {
      throw new SingularChartError('action-angle', 'an unstable circular orbit has no radial frequency');
    }
    this.E = orbit.constants.E;
    this.omega = { ...omega, r: omega.r };
    this.action = (omega.period?.action ?? 0) / TWO_PI;
    this.motion = new RadialMotion(orbit);
  }

  /** How well doubles of E, J_r and this radial angle fix the place of a body, as a share of its radius. */
  resolutionAt(angle: number, { r, P }: CanonicalState): number {
    const { constants, shape } = this.motion.orbit;
    if (shape.e === 0) return 0;
    // Next to the separatrix, E's last digit moves the period.
    const slip = Math.abs(angle) + Math.abs(branchNear(angle, 0)) / (100 * shape.gap * shape.gap);
    return ((Number.EPSILON * slip) / this.omega.r / r) * Math.hypot(P, constants.L / r);
  }

  /** The angles a proper time later. */
  advanced(angles: AngleVariables, tau: number): AngleVariables {
    const { omega } = this;
    return {
      t: angles.t + omega.t * tau,
      r: angles.r + omega.r * tau,
      ell: angles.ell + omega.ell * tau,
      varpi: angles.varpi + omega.varpi * tau,
    };
  }

  /** The radial angle comes out between −π and π. */
  anglesOf(state: CanonicalState, anomaly: Anomaly = this.motion.anomalyOf(state.r, state.P)): AngleVariables {
    if (anomaly.sin === 0) return { t: state.tc, r: 0, ell: state.ellc, varpi: state.varpi };
    const gains = this.motion.gainsTo(anomaly);
    const atPeriapsis = { t: state.tc - gains.t, r: 0, ell: state.ellc - gains.ell, varpi: state.varpi - gains.varpi };
    return this.advanced(atPeriapsis, gains.tau);
  }

  stateAt(angles: AngleVariables, integrals: Integrals): CanonicalState {
    const { motion, omega } = this;
    if (motion.orbit.kind === 'circular') {
      return { integrals, tc: angles.t, r: motion.orbit.shape.p, P: 0, ellc: angles.ell, varpi: angles.varpi };
    }
    const sincePeriapsis = branchNear(angles.r, 0) / omega.r;
    const anomalyAt = (half: number): Anomaly => ({ sin: Math.sin(half), cos: Math.cos(half) });
    const lateness = (half: number): number => motion.gainsTo(anomalyAt(half)).tau - Math.abs(sincePeriapsis);
    const half = lateness(Math.PI / 2) > 0 ? findRoot(lateness, 0, Math.PI / 2) : Math.PI / 2;
    const anomaly = anomalyAt(Math.sign(sincePeriapsis) * half);
    const gains = motion.gainsTo(anomaly);
    const atPeriapsis = this.advanced(angles, -gains.tau);
    return {
      integrals,
      tc: atPeriapsis.t + gains.t,
      ...motion.pointAt(anomaly),
      ellc: atPeriapsis.ell + gains.ell,
      varpi: atPeriapsis.varpi + gains.varpi,
    };
  }
}
