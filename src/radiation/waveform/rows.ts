// The last stage, for a time series: h₊ and h× of a signal at any times.
import type { TrackPoint } from '../inspiral/track.js';
import { phasesAt, type Signal } from './signal.js';
import { type Cell, Synthesis } from './synthesis.js';
import type { Triple } from './terms.js';

/** It is quickest where each time is next to the one before. */
export class StrainRows {
  private readonly synthesis: Synthesis;
  /** Each segment has this many. Within one, U and V are taken as linear in t, which errs as the square of its length. */
  private readonly cellsPerSegment: number;
  private cell: (Cell & { number: number }) | undefined;

  constructor(private readonly signal: Signal) {
    const { tolerance } = signal.modes.options;
    this.synthesis = new Synthesis(tolerance, signal.viewpoint.factor);
    this.cellsPerSegment = 2 ** Math.ceil(Math.log2(2 * tolerance ** -0.25));
  }

  private enterCellAt(point: TrackPoint): Cell {
    const { signal, cellsPerSegment: cells } = this;
    const { index, segment, x } = signal.onPath(point);
    const k = Math.min(cells - 1, Math.floor(x * cells));
    const number = index * cells + k;
    if (number === this.cell?.number) return this.cell;
    const [from, to] = [k, k + 1].map((edge) => signal.instantAt({ index, segment, x: edge / cells }));
    const phasesAtTime = (t: number): Triple => {
      const isLate = from.point.index !== to.point.index && Math.abs(t) > Math.abs(from.point.segment.at('t', 1));
      const own = isLate ? signal.track.segmentAt(from.point.index + 1) : from.point.segment;
      return phasesAt(signal.track, { segment: own, x: own.placeOf(t) });
    };
    this.cell = { number, terms: signal.termsOver(index).list, from, to, phasesAt: phasesAtTime };
    return this.cell;
  }

  /** At a time since the start. `point` is the track's at that time, where the caller has it. The array is reused. */
  at(t: number, point?: TrackPoint): Float64Array {
    const { cell } = this;
    const isWithin = cell && (t - cell.from.t) * (t - cell.to.t) < 0;
    return this.synthesis.at(isWithin ? cell : this.enterCellAt(point ?? this.signal.track.pointUntil(t)), t);
  }
}

/** h₊ and h× at each of some times since the start, which must not be beyond the end. */
export function strainOf(signal: Signal, times: Iterable<number>): number[][] {
  const rows = new StrainRows(signal);
  return Array.from(times, (t) => [...rows.at(t)]);
}
