import type { OdeSystem } from '../../numerics/ode.js';
import { periapsisOf } from '../orbit/orbit.js';
import type { Moment, Start } from './start.js';

/** Equations of motion by proper time, as the ODE path needs them. The last variable is Mino time. */
export interface Flow extends OdeSystem {
  radius(y: number[]): number;
  /** Anything with the sign of dr/dτ. */
  radialVelocity(y: number[]): number;
  time(y: number[]): number;
  momentAt(tau: number, y: number[]): Moment;
  /** Why the equations end at y, if they are about to. */
  breakdown?(y: number[]): string | undefined;
}

/** The sizes against which errors are measured, taken where the orbit is fastest. */
export function scalesOf({ orbit }: Start): { speed: number; time: number; mino: number } {
  const r = periapsisOf(orbit) ?? 4;
  const speed = Math.max(Math.sqrt(1 / r), orbit.constants.L / r);
  return { speed, time: r / speed, mino: 1 / (r * speed) };
}
