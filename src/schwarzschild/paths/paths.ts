import { OdePath } from '../../run/ode-path.js';
import { canonicalFlow } from './canonical-flow.js';
import { CircularPath } from './circular-path.js';
import { modelFlow } from './model-flow.js';
import { SeriesPath } from './series-path.js';
import type { Path, Run } from './start.js';

export function pathOf(run: Run): Path {
  const { start, model } = run;
  const { orbit } = start;
  if (model) return new OdePath(run, modelFlow(model, start, run.warn));
  if (orbit.kind === 'circular') return new CircularPath(run, orbit);
  if (orbit.kind === 'bound' && run.solver === 'series') return new SeriesPath(run, orbit);
  return new OdePath(run, canonicalFlow(start));
}

/** Advances without a pause, and tells whether the path got there or stopped first. */
export function reaches(path: Path, reading: number): boolean {
  for (;;) {
    const arrival = path.advanceTo(reading);
    if (arrival !== 'working') return arrival === 'arrived';
  }
}

/** The path at the end of its run. */
export function pathAtEnd(run: Run): Path {
  const path = pathOf(run);
  reaches(path, run.duration);
  return path;
}
