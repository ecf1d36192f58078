// The natural steps of an orbit, by which the ODE solver starts and tells a stall.
import type { Pace } from '../../run/flow.js';
import { frequenciesOf } from '../orbit/frequencies.js';
import { type Orbit, periapsisOf } from '../orbit/orbit.js';
import type { Start } from './start.js';

/** The sizes against which errors are measured, taken where the orbit is fastest. */
export function scalesOf({ orbit }: Start): { speed: number; time: number; mino: number } {
  const r = periapsisOf(orbit) ?? 4;
  const speed = Math.max(Math.sqrt(1 / r), orbit.constants.L / r);
  return { speed, time: r / speed, mino: 1 / (r * speed) };
}

export function naturalStep({ constants: { w, L } }: Orbit, r: number): number {
  return (r - 2) / (Math.sqrt(Math.max(0, w) + 2 / r) + L / r);
}

function longestStep(orbit: Orbit): number {
  if (orbit.kind === 'plunge' || orbit.kind === 'scatter' || orbit.onSeparatrix) return Number.POSITIVE_INFINITY;
  const { period, ell } = frequenciesOf(orbit);
  return orbit.kind === 'bound' && period ? period.tau / 4 : 1.5 / ell;
}

export function paceOf(start: Start, tolerance: number): Pace {
  const { speed, time } = scalesOf(start);
  return {
    tolerance,
    firstStep: start.point.r / speed / 100,
    shortestStep: 1e-14 * time,
    longestStep: longestStep(start.orbit),
    naturalStep: (r) => naturalStep(start.orbit, r),
  };
}
