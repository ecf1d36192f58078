// The full equations, set against the virtual geodesic. As the spin is halved, that geodesic stays the same.
import { followed, type Schedule } from '../run/run.js';
import { comparisonOf, type ModelComparison, type Track, trackOf, VERIFY_HEIGHT } from '../run/verify.js';
import { kerrCartesian } from './frame.js';
import { type KerrModel, type KerrSolving, kerrBounds, kerrPath } from './motion.js';

export function compareWithMpd(solving: KerrSolving, schedule: Schedule): ModelComparison[] {
  const { orbit, Sperp } = solving.start;
  const { horizon, r } = kerrBounds(solving.start, 'canonical');
  const lowest = horizon + VERIFY_HEIGHT;
  const stopRadius =
    orbit.kind === 'plunge' && r > lowest ? Math.max(lowest, schedule.stopRadius ?? 0) : schedule.stopRadius;
  const quiet = { ...schedule, stopRadius, warn: () => undefined };
  const trackAt = (level: number, model: KerrModel, tolerance: number): Track => {
    const start = {
      ...solving.start,
      orbit: { ...orbit, s: orbit.s / 2 ** level },
      Sperp: Sperp / 2 ** level,
      row: undefined,
    };
    const duration = followed(kerrPath({ ...solving, start }, quiet), quiet).moment.tau;
    const part: Schedule = { ...quiet, clock: 'proper', duration, stopRadius: undefined };
    return trackOf(kerrPath({ ...solving, start, model, tolerance }, part), part, (moment) =>
      kerrCartesian(orbit.geodesic.a, moment.spacetime()),
    );
  };
  return (['mpd', 'mpd-linear'] as const).map((model) =>
    comparisonOf(model, {
      tolerance: solving.tolerance,
      isUnstable: orbit.kind !== 'plunge' && orbit.geodesic.gap < 1e-3,
      canonicalAt: (level) => trackAt(level, 'canonical', solving.tolerance),
      modelAt: (level, tolerance) => trackAt(level, model, tolerance),
    }),
  );
}
