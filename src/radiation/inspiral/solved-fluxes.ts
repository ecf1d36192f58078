// A flux model that is solved along one inspiral, an interval at a time and only as far as it is followed. The intervals
// depend on the starting orbit alone, so they serve any mass ratio, any small spin and any stop.
import { reportProgress } from '../../progress.js';
import { SolvedInterval, type Solving } from './flux-interval.js';
import type { Edge, FluxInterval, FluxModel } from './flux-model.js';
import { distanceBackTo, type OsculatingElements } from './osculating.js';
import { FIRST_WIDTH, SHARE_OF_WAY_BACK, SINGULARITY_DISTANCE, WIDEST_WIDTH } from './tuning.js';

export const DEFAULT_FLUX_TOLERANCE = 1e-6;
/** Gaps. An interval ends on each, so that a run to the usual stop solves nothing beyond it. */
export const [USUAL_STOP, NEAREST_STOP] = [0.1, 0.002];

/** In ln(gap). */
const SHORTEST_WIDTH = 0.05;
/** By how much an interval backwards may pass the edge in e. */
const OVERSHOOT = 0.015;

/** The spin for which the fluxes are solved. A small one is served by their slope, which lacks only terms in S², as the model does. */
export const solvedSpinOf = (s: number, gap: number): number => (Math.abs(s) < 0.01 * Math.min(1, gap) ? 0 : s);

export class SolvedFluxes implements FluxModel {
  private readonly solved: Record<'forwards' | 'backwards', SolvedInterval[]> = { forwards: [], backwards: [] };

  /** `separatrix` is the p of the separatrix near the start. */
  constructor(
    private readonly solving: Solving,
    private readonly start: OsculatingElements,
    private readonly separatrix: number,
    readonly edge: Edge,
  ) {}

  private widthFrom(from: OsculatingElements, isFirst: boolean, isForwards: boolean): number {
    const toParabola = distanceBackTo(1, from, this.separatrix);
    if (!isForwards) {
      const toEdge = distanceBackTo(Math.max(this.edge.e, from.e) + OVERSHOOT, from, this.separatrix);
      return Math.min(isFirst ? FIRST_WIDTH : WIDEST_WIDTH, SHARE_OF_WAY_BACK * toParabola, toEdge);
    }
    const stop = Math.log(from.gap / USUAL_STOP) > SHORTEST_WIDTH ? USUAL_STOP : NEAREST_STOP;
    const remaining = Math.max(SHORTEST_WIDTH, Math.log(from.gap / stop));
    const widest = Math.min(WIDEST_WIDTH, 2 * toParabola);
    return isFirst && remaining > 2 * FIRST_WIDTH
      ? -Math.min(FIRST_WIDTH, widest)
      : -remaining / Math.ceil(remaining / widest);
  }

  /** A Chebyshev series converges as the largest Bernstein ellipse that holds no singularity: e = 1, or a negative gap. */
  private convergenceOver(from: OsculatingElements, width: number): number {
    const along = Math.min(1e3, Math.abs((2 * distanceBackTo(1, from, this.separatrix)) / width - 1));
    const across = SINGULARITY_DISTANCE / Math.abs(width);
    return Math.min(along + Math.sqrt(along * along - 1), across + Math.hypot(across, 1));
  }

  private extend(intervals: SolvedInterval[], stopGap: number | undefined): void {
    const [from, isFirst] = [intervals.at(-1)?.end ?? this.start, intervals.length === 0];
    const width = this.widthFrom(from, isFirst, stopGap !== undefined);
    const ahead = stopGap
      ? Math.max(1, Math.ceil(Math.log(from.gap / stopGap) / WIDEST_WIDTH + (isFirst ? 1 : -1e-9)))
      : 1;
    const done = stopGap ? intervals.length : 0;
    const onProgress = (fraction: number): void => reportProgress((done + fraction) / (done + ahead));
    intervals.push(new SolvedInterval(this.solving, from, width, this.convergenceOver(from, width), onProgress));
  }

  intervalFrom(orbit: OsculatingElements, stopGap: number | undefined): FluxInterval {
    const intervals = this.solved[stopGap ? 'forwards' : 'backwards'];
    for (let index = 0; ; index++) {
      if (index === intervals.length) this.extend(intervals, stopGap);
      const interval = intervals[index];
      const shareLeft = Math.log(interval.end.gap / orbit.gap) / interval.width;
      if (shareLeft < 1e-6 && !(stopGap && interval.end.gap < stopGap * (1 + 1e-9))) continue;
      return {
        reach: Math.max(1e-6, shareLeft) * Math.abs(interval.width),
        error: interval.error,
        errorOfNeighbour: (other, spins) => interval.offsetErrorAt(other, spins),
        ratesAt: (gap, body) => interval.ratesAt(gap, body),
        extrapolatedRatesAt: (gap, body) => interval.ratesAt(gap, body, true),
      };
    }
  }
}
