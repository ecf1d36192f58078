// The last stage, for a time series: h₊ and h× of a signal at any times.
import type { TrackPoint } from '../inspiral/track.js';
import { phasesAt, type Signal } from './signal.js';
import { type Cell, Synthesis } from './synthesis.js';
import type { Triple } from './terms.js';

/** The spans of time over which a signal's U and V are taken as linear in t. That errs as the square of their length. */
export class Cells {
  private readonly perSegment: number;
  private cell: (Cell & { number: number }) | undefined;
  /** 1 forwards and −1 backwards. */
  private readonly way: number;

  constructor(private readonly signal: Signal) {
    this.perSegment = 2 ** Math.ceil(Math.log2(2 * signal.modes.options.tolerance ** -0.25));
    this.way = signal.track.inspiral.stopGap ? 1 : -1;
  }

  private cellOf(index: number, k: number): Cell {
    const { signal, perSegment, way } = this;
    const [number, segment] = [index * perSegment + k, signal.modes.path.segmentAt(index)];
    if (number === this.cell?.number) return this.cell;
    const [from, to] = [k, k + 1].map((edge) => signal.instantAt({ index, segment, x: edge / perSegment }));
    const phasesAtTime = (t: number): Triple => {
      const { track } = signal;
      if (way * t > 0) return phasesAt(track, track.pointUntil(t));
      return phasesAt(track, { segment: track.segmentAt(0), x: track.segmentAt(0).placeOf(t, -4 / perSegment) });
    };
    this.cell = { number, terms: signal.termsOver(index).list, from, to, phasesAt: phasesAtTime };
    return this.cell;
  }

  private holds(t: number): Cell | undefined {
    const { cell } = this;
    return cell && (t - cell.from.t) * (t - cell.to.t) < 0 ? cell : undefined;
  }

  /** Whether a time is after the start, or so little before it that the first cell may be drawn out to there. */
  serves(t: number): boolean {
    return this.way * t >= 0 || Math.abs(t) < Math.abs(this.cellOf(0, 0).to.t);
  }

  isOverAt(t: number): boolean {
    const { track } = this.signal;
    return !this.holds(t) && this.way * t > 0 && !track.pointAt(t) && t !== track.duration;
  }

  /** At a time since the start. `point` is the track's at that time, where the caller has it. */
  at(t: number, point?: TrackPoint): Cell {
    const { signal, perSegment } = this;
    const held = this.holds(t);
    if (held || this.way * t < 0) return held ?? this.cellOf(0, 0);
    const { index, x } = signal.onPath(point ?? signal.track.pointUntil(t));
    return this.cellOf(index, Math.min(perSegment - 1, Math.floor(x * perSegment)));
  }
}

/** It is quickest where each time is next to the one before. */
export class StrainRows {
  private readonly cells: Cells;
  private readonly synthesis: Synthesis;

  constructor(signal: Signal) {
    this.cells = new Cells(signal);
    this.synthesis = new Synthesis(signal.modes.options.tolerance, signal.viewpoint.factor);
  }

  /** As `Cells.at`. The array is reused. */
  at(t: number, point?: TrackPoint): Float64Array {
    return this.synthesis.at(this.cells.at(t, point), t);
  }
}

/** h₊ and h× at each of some times since the start, which must not be beyond the end. */
export function strainOf(signal: Signal, times: Iterable<number>): number[][] {
  const rows = new StrainRows(signal);
  return Array.from(times, (t) => [...rows.at(t)]);
}
