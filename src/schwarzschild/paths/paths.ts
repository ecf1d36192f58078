// The bounds of a start, and the solver that follows it.
import { TWO_PI } from '../../numerics/angles.js';
import { OdePath } from '../../run/ode-path.js';
import { CLOCK_COLUMN, type Clock, followed, type OrbitBounds, type Path } from '../../run/run.js';
import { apoapsisOf, type Orbit, periapsisOf } from '../orbit/orbit.js';
import { RadialMotion } from '../orbit/radial-motion.js';
import { canonicalFlow } from './canonical-flow.js';
import { CircularPath, circularRates } from './circular-path.js';
import { modelFlow } from './model-flow.js';
import { paceOf } from './pace.js';
import { SeriesPath } from './series-path.js';
import type { SchwarzschildMoment, SchwarzschildRun, Solving } from './start.js';

function periodOf(orbit: Orbit, clock: Clock): number | undefined {
  if (orbit.onSeparatrix) return undefined;
  if (orbit.kind === 'bound') return new RadialMotion(orbit).totals()[CLOCK_COLUMN[clock]];
  if (orbit.kind !== 'circular') return undefined;
  const rates = circularRates(orbit);
  return (TWO_PI * rates[CLOCK_COLUMN[clock]]) / rates.ell;
}

export function courseOf({ start: { orbit, point, t }, model }: Pick<Solving, 'start' | 'model'>): OrbitBounds {
  return {
    kind: orbit.kind,
    r: point.r,
    t,
    heading: point.P,
    horizon: 2,
    inner: orbit.kind === 'scatter' ? 1 / orbit.shape.u2 : (periapsisOf(orbit) ?? 2),
    outer: apoapsisOf(orbit),
    isExact: !model,
    endless: orbit.onSeparatrix,
    periodOn: (clock) => periodOf(orbit, clock),
  };
}

export function schwarzschildPathOf(run: SchwarzschildRun): Path<SchwarzschildMoment> {
  const { start, model } = run;
  const { orbit } = start;
  if (!model && orbit.kind === 'circular') return new CircularPath(run, orbit);
  if (!model && orbit.kind === 'bound' && run.solver === 'series') return new SeriesPath(run, orbit);
  const flow = model ? modelFlow(model, start, run.warn) : canonicalFlow(start);
  return new OdePath(run, courseOf(run), flow, paceOf(start, run.tolerance));
}

export const schwarzschildPathAtEnd = (run: SchwarzschildRun): Path<SchwarzschildMoment> =>
  followed(schwarzschildPathOf(run), run);
