import type { OdeOptions, OdeSystem } from '../numerics/ode.js';
import type { Moment } from './run.js';

/** Equations of motion by proper time, as the ODE path needs them. The last variable is Mino time. */
export interface Flow<At extends Moment> extends OdeSystem {
  radius(y: number[]): number;
  /** Anything with the sign of dr/dτ. */
  radialVelocity(y: number[]): number;
  time(y: number[]): number;
  /** `stop` is the radius at which the run ends here, if it does. */
  momentAt(tau: number, y: number[], stop?: number): At;
  /** Why the equations end at y, if they are about to. */
  breakdown?(y: number[]): string | undefined;
}

/** How to step through a flow. A step must hold one turning point at most. */
export interface Pace extends Pick<OdeOptions, 'tolerance' | 'firstStep' | 'shortestStep' | 'longestStep'> {
  /** The proper time in which the body could turn by a radian, or halve its height above the horizon. */
  naturalStep(r: number): number;
}
