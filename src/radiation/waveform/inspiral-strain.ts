// The strain along an inspiral. The amplitudes are solved at a few orbits of each segment and interpolated between them,
// on a grid that does not depend on where the rows fall.

import { chebyshevAt, chebyshevFit, chebyshevNodes } from '../../numerics/chebyshev.js';
import type { ModeSolver } from '../flux/mode-solver.js';
import type { Evolution, InspiralPoint } from '../inspiral/evolution.js';
import type { Elements } from '../inspiral/flux-model.js';
import { EnvelopeTable, interpolate } from './envelope-table.js';
import { ModeTerms } from './mode-terms.js';
import type { Viewpoint } from './observer.js';
import { highestFrequency, holds, joined, type ModeRanges, modeRangesOf, seenFrom } from './strain-modes.js';

const NODES = chebyshevNodes(9);
const NOTHING = new Float64Array(1);
const NARROWEST = 2 ** -12;
/** A mode that only one end of a segment keeps fades over this much of it at the other, so that the strain never jumps. */
const FADE = 0.1;
/** The modes that both ends keep, those missing at the start, those missing at the end, and those missing at both. */
const PARTS = 4;

/** A stretch of a segment, as a Chebyshev series for each number of its terms, or as two halves once that has failed. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  series?: Float64Array[];
  halves?: [Stretch, Stretch];
}

class SegmentStrain {
  private readonly modes: ModeTerms;
  private readonly whole: Stretch = { from: 0, to: 1 };
  /** A stretch has this many cells, within which the terms are taken as linear. */
  private readonly cells: number;
  /** The cell of the last row, and the envelopes at its two ends. */
  private cell = { from: Number.NaN, to: Number.NaN };
  private readonly tables: EnvelopeTable[];
  private readonly envelopes: Float64Array;

  constructor(
    private readonly solverAt: (x: number) => ModeSolver,
    private readonly ends: readonly [ModeRanges, ModeRanges],
    view: Viewpoint,
    private readonly tolerance: number,
  ) {
    this.modes = new ModeTerms(joined(...ends), view);
    this.cells = 2 ** Math.ceil(Math.log2(2 * tolerance ** -0.25));
    this.tables = [0, 1].map(() => new EnvelopeTable(this.modes, tolerance));
    this.envelopes = new Float64Array(this.modes.width);
  }

  private fit(stretch: Stretch): void {
    const { from, to } = stretch;
    const partOf = (l: number, m: number, n: number): number =>
      (holds(this.ends[0], l, m, n) ? 0 : 1) + (holds(this.ends[1], l, m, n) ? 0 : 2);
    const samples = NODES.map((z) =>
      this.modes.termsOf(this.solverAt(from + ((to - from) * (z + 1)) / 2), PARTS, partOf),
    );
    const series = Array.from(samples[0].terms, (_, i) => {
      const values = samples.map(({ terms }) => terms[i]);
      return values.some(Boolean) ? chebyshevFit(values) : NOTHING;
    });
    const tail = series.reduce(
      (sum, each) => sum + (each[NODES.length - 1] ?? 0) ** 2 + (each[NODES.length - 2] ?? 0) ** 2 / 10,
      0,
    );
    const middle = (from + to) / 2;
    if (tail <= (this.tolerance / 10) * samples[0].size ** 2 || to - from <= NARROWEST) stretch.series = series;
    else
      stretch.halves = [
        { from, to: middle },
        { from: middle, to },
      ];
  }

  private stretchAt(x: number): Stretch {
    let stretch = this.whole;
    while (!stretch.series) {
      if (stretch.halves) stretch = stretch.halves[x < stretch.halves[0].to ? 0 : 1];
      else this.fit(stretch);
    }
    return stretch;
  }

  private load(table: EnvelopeTable, { from, to, series = [] }: Stretch, x: number): void {
    const [fadeIn, fadeOut] = [Math.min(1, x / FADE), Math.min(1, (1 - x) / FADE)];
    const z = (2 * x - from - to) / (to - from);
    const { terms } = table;
    terms.fill(0);
    [1, fadeIn, fadeOut, fadeIn * fadeOut].forEach((weight, part) => {
      for (let i = 0; i < terms.length; i++) terms[i] += weight * chebyshevAt(series[part * terms.length + i], z);
    });
    table.clear();
  }

  private enterCellAt(x: number): void {
    const stretch = this.stretchAt(x);
    const width = (stretch.to - stretch.from) / this.cells;
    const from = Math.min(Math.floor(x / width) * width, 1 - width);
    if (from === this.cell.from) return;
    if (from === this.cell.to && from > stretch.from) this.tables.reverse();
    else this.load(this.tables[0], stretch, from);
    this.load(this.tables[1], stretch, from + width);
    this.cell = { from, to: from + width };
  }

  write(x: number, PhiR: number, PhiEll: number, out: Float64Array): void {
    if (!(x >= this.cell.from && x < this.cell.to)) this.enterCellAt(x);
    const { cell, tables, envelopes } = this;
    const along = (x - cell.from) / (cell.to - cell.from);
    interpolate(tables[0], tables[1], along, PhiR, envelopes);
    this.modes.sum(envelopes, PhiR, PhiEll, out);
  }
}

export class InspiralStrain {
  private readonly ranges: ModeRanges[] = [];
  private current: { index: number; strain: SegmentStrain } | undefined;

  constructor(
    private readonly evolution: Evolution,
    private readonly solverOf: (orbit: Elements) => ModeSolver,
    private readonly view: Viewpoint,
    private readonly tolerance: number,
  ) {}

  /** The modes kept at the start of a segment and at its end. */
  private endsOf({ index, segment }: InspiralPoint): [ModeRanges, ModeRanges] {
    const { view, tolerance } = this;
    for (const x of [0, 1])
      this.ranges[index + x] ??= seenFrom(
        view.theta,
        modeRangesOf(this.solverOf(segment.orbitAt(x)), tolerance),
        tolerance,
      );
    return [this.ranges[index], this.ranges[index + 1]];
  }

  /** Of the modes kept up to a time since the start. They only rise as the orbit shrinks. */
  highestFrequencyUntil(t: number): number {
    const { evolution } = this;
    const places = [0, t].map((time) => evolution.placeAt(time) ?? evolution.end);
    return Math.max(
      ...places.map((place) =>
        highestFrequency(
          joined(...this.endsOf(place)),
          place.segment.at('OmegaR', place.x),
          place.segment.at('OmegaEll', place.x),
        ),
      ),
    );
  }

  write(place: InspiralPoint, PhiR: number, PhiEll: number, out: Float64Array): void {
    if (this.current?.index !== place.index) {
      const strain = new SegmentStrain(
        (x) => this.solverOf(place.segment.orbitAt(x)),
        this.endsOf(place),
        this.view,
        this.tolerance,
      );
      this.current = { index: place.index, strain };
    }
    this.current.strain.write(place.x, PhiR, PhiEll, out);
  }
}
