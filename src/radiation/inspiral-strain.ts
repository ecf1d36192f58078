// The strain along an inspiral. The amplitudes are solved at a few orbits of each panel and interpolated between them,
// on a grid that does not depend on where the rows fall.
import { chebyshevAt, chebyshevFit, chebyshevNodes } from '../numerics/chebyshev.js';
import type { Evolution, Place } from './evolution.js';
import { ModeTerms, type View } from './mode-terms.js';
import { OMEGA_ELL, OMEGA_R, type Panel } from './panel.js';
import { highestFrequency, holds, joined, type ModeRanges, modeRangesOf } from './strain-modes.js';

const NODES = chebyshevNodes(9);
const NARROWEST = 2 ** -12;
/** A mode that only one end of a panel keeps fades over this much of it at the other, so that the strain never jumps. */
const FADE = 0.1;
/** The modes that both ends keep, those missing at the start, those missing at the end, and those missing at both. */
const PARTS = 4;

/** A stretch of a panel, as a Chebyshev series for each number of its terms, or as two halves once that has failed. */
interface Stretch {
  readonly from: number;
  readonly to: number;
  series?: Float64Array[];
  halves?: [Stretch, Stretch];
}

class PanelStrain {
  readonly modes: ModeTerms;
  private readonly whole: Stretch = { from: 0, to: 1 };

  constructor(
    private readonly panel: Panel,
    private readonly ends: readonly [ModeRanges, ModeRanges],
    view: View,
    private readonly tolerance: number,
  ) {
    this.modes = new ModeTerms(joined(...ends), view);
  }

  private fit(stretch: Stretch): void {
    const { from, to } = stretch;
    const partOf = (l: number, m: number, n: number): number =>
      (holds(this.ends[0], l, m, n) ? 0 : 1) + (holds(this.ends[1], l, m, n) ? 0 : 2);
    const samples = NODES.map((z) =>
      this.modes.termsOf(this.panel.orbitAt(from + ((to - from) * (z + 1)) / 2), PARTS, partOf),
    );
    const series = Array.from(samples[0].terms, (_, i) => chebyshevFit(samples.map(({ terms }) => terms[i])));
    const tail = series.reduce((sum, each) => sum + each[NODES.length - 1] ** 2 + each[NODES.length - 2] ** 2 / 10, 0);
    const middle = (from + to) / 2;
    if (tail <= (this.tolerance / 10) * samples[0].size ** 2 || to - from <= NARROWEST) stretch.series = series;
    else
      stretch.halves = [
        { from, to: middle },
        { from: middle, to },
      ];
  }

  /** `inside` picks the stretch where x lies on the border of two. */
  termsAt(x: number, inside: number, out: Float64Array): void {
    let stretch = this.whole;
    while (!stretch.series) {
      if (stretch.halves) stretch = stretch.halves[inside < stretch.halves[0].to ? 0 : 1];
      else this.fit(stretch);
    }
    const { from, to, series } = stretch;
    const [fadeIn, fadeOut] = [Math.min(1, x / FADE), Math.min(1, (1 - x) / FADE)];
    const weights = [1, fadeIn, fadeOut, fadeIn * fadeOut];
    const z = (2 * x - from - to) / (to - from);
    out.fill(0);
    for (let i = 0; i < series.length; i++)
      out[i % out.length] += weights[Math.floor(i / out.length)] * chebyshevAt(series[i], z);
  }
}

export class InspiralStrain {
  private readonly ranges: ModeRanges[] = [];
  /** Within a cell the terms are taken as linear. */
  private readonly cells: number;
  private current:
    | { index: number; cell: number; strain: PanelStrain; base: Float64Array; change: Float64Array }
    | undefined;

  constructor(
    private readonly evolution: Evolution,
    private readonly view: View,
    private readonly tolerance: number,
  ) {
    this.cells = 2 ** Math.ceil(Math.log2(Math.max(1 / NARROWEST, 30 * tolerance ** -0.25)));
  }

  /** The modes kept at the start of a panel and at its end. */
  private endsOf({ index, panel }: Place): [ModeRanges, ModeRanges] {
    this.ranges[index] ??= modeRangesOf(panel.orbitAt(0), this.tolerance);
    this.ranges[index + 1] ??= modeRangesOf(panel.orbitAt(1), this.tolerance);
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
          place.panel.at(OMEGA_R, place.x),
          place.panel.at(OMEGA_ELL, place.x),
        ),
      ),
    );
  }

  write(place: Place, PhiR: number, PhiEll: number, out: Float64Array): void {
    const { cells } = this;
    const cell = Math.min(cells - 1, Math.floor(place.x * cells));
    if (this.current?.index !== place.index) {
      const strain = new PanelStrain(place.panel, this.endsOf(place), this.view, this.tolerance);
      const [base, change] = [0, 1].map(() => new Float64Array(strain.modes.length));
      this.current = { index: place.index, cell: -1, strain, base, change };
    }
    const { strain, base, change } = this.current;
    if (this.current.cell !== cell) {
      this.current.cell = cell;
      strain.termsAt(cell / cells, (cell + 0.5) / cells, base);
      strain.termsAt((cell + 1) / cells, (cell + 0.5) / cells, change);
      for (let i = 0; i < base.length; i++) change[i] -= base[i];
    }
    strain.modes.sum(base, change, place.x * cells - cell, PhiR, PhiEll, out);
  }
}
