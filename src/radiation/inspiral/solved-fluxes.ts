// Fluxes that are solved along one inspiral, a stretch at a time and only as far as it is followed. The stretches depend
// on its start alone, so they serve any mass, any small spin and any stop.
import { reportProgress } from '../../progress.js';
import { SolvedInterval, type SolvingPlan } from './flux-interval.js';
import type { FluxInterval, FluxModel, OsculatingElements } from './flux-model.js';
import { distanceBackTo } from './track.js';

export const DEFAULT_FLUX_TOLERANCE = 1e-6;
export const [USUAL_STOP, NEAREST_STOP] = [0.1, 0.002];

/** In ln(gap). The first is short, as many runs are. */
const [SHORTEST, FIRST, WIDEST] = [0.05, 0.35, 2];
/** By how much a stretch backwards may pass the edge in e. */
const OVERSHOOT = 0.015;

/** A small spin is served by the fluxes' slope, which lacks no more than the model does: terms in S². */
export const solvedSpinOf = (s: number, gap: number): number => (Math.abs(s) < 0.01 * Math.min(1, gap) ? 0 : s);

export class SolvedFluxes implements FluxModel {
  private readonly ways: Record<'forwards' | 'backwards', SolvedInterval[]> = { forwards: [], backwards: [] };

  /** `separatrix` is about its p. */
  constructor(
    private readonly guidance: SolvingPlan,
    private readonly anchor: OsculatingElements,
    private readonly separatrix: number,
    readonly edge: FluxModel['edge'],
  ) {}

  private widthFrom(from: OsculatingElements, isFirst: boolean, isForwards: boolean): number {
    const pole = distanceBackTo(1, from, this.separatrix);
    if (!isForwards) {
      const limit = Math.max(this.edge.e, from.e) + OVERSHOOT;
      return Math.min(isFirst ? FIRST : WIDEST, 0.45 * pole, distanceBackTo(limit, from, this.separatrix));
    }
    const stop = Math.log(from.gap / USUAL_STOP) > SHORTEST ? USUAL_STOP : NEAREST_STOP;
    const remaining = Math.max(SHORTEST, Math.log(from.gap / stop));
    const widest = Math.min(WIDEST, 2 * pole);
    return isFirst && remaining > 2 * FIRST ? -Math.min(FIRST, widest) : -remaining / Math.ceil(remaining / widest);
  }

  private extend(way: SolvedInterval[], stopGap: number | undefined): void {
    const from = way.at(-1)?.end ?? this.anchor;
    const width = this.widthFrom(from, way.length === 0, stopGap !== undefined);
    // The drift is singular at e = 1, and at a negative gap, which in ln(gap) is π off the real axis.
    const [along, across] = [
      Math.min(1e3, Math.abs((2 * distanceBackTo(1, from, this.separatrix)) / width - 1)),
      5 / Math.abs(width),
    ];
    const convergence = Math.min(along + Math.sqrt(along * along - 1), across + Math.hypot(across, 1));
    const ahead = stopGap
      ? Math.max(1, Math.ceil(Math.log(from.gap / stopGap) / WIDEST + (way.length === 0 ? 1 : -1e-9)))
      : 1;
    const done = stopGap ? way.length : 0;
    const onStep = (fraction: number): void => reportProgress((done + fraction) / (done + ahead));
    way.push(new SolvedInterval(this.guidance, from, width, convergence, onStep));
  }

  intervalFrom(orbit: OsculatingElements, stopGap: number | undefined): FluxInterval {
    const way = this.ways[stopGap ? 'forwards' : 'backwards'];
    for (let index = 0; ; index++) {
      if (index === way.length) this.extend(way, stopGap);
      const interval = way[index];
      const shareLeft = Math.log(interval.end.gap / orbit.gap) / interval.width;
      if (shareLeft < 1e-6 && !(stopGap && interval.end.gap < stopGap * (1 + 1e-9))) continue;
      const reach = Math.max(1e-6, shareLeft) * Math.abs(interval.width);
      return {
        reach,
        error: interval.error,
        ratesAt: (gap, s) => interval.ratesAt(gap, s),
        extrapolatedRatesAt: (gap, s) => interval.ratesAt(gap, s, true),
      };
    }
  }
}
