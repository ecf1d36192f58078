// An inspiral from its start, forwards to its stop or backwards to the edge of its flux model. Segments are made as they
// are needed, and do not depend on how long the run is.
import { findRoot } from '../../numerics/roots.js';
import { reportProgress } from '../../progress.js';
import type { FluxModel, Quantity } from './flux-model.js';
import { InspiralSegment } from './segment.js';

export interface InspiralPoint {
  readonly index: number;
  readonly segment: InspiralSegment;
  readonly x: number;
}

/** No number may be larger, as in a config. */
const WIDEST_GAP = 1e30;

export class Evolution {
  private readonly segments: InspiralSegment[] = [];
  /** The time from the start to the end of each. */
  private readonly spans: number[] = [];
  /** Set once the last segment is made. */
  private last: InspiralPoint | undefined;

  /** With no `stopGap` it runs backwards. `widthOf` overrides the widths of the segments. */
  constructor(
    readonly model: FluxModel,
    readonly stopGap: number | undefined,
    private readonly widthOf?: (index: number) => number,
  ) {}

  /** The change of ln(gap) up to the stop. */
  private remainingFrom({ gap } = this.model.start): number {
    return Math.log((this.stopGap ?? WIDEST_GAP) / gap);
  }

  private extend(): void {
    reportProgress();
    const { model, stopGap } = this;
    const [index, before] = [this.segments.length, this.segments.at(-1)];
    const start = before?.orbitAt(1) ?? model.start;
    const [remaining, widest] = [this.remainingFrom(start), model.widestStep(start, stopGap !== undefined)];
    const isLast = Math.abs(remaining) <= widest;
    const width = this.widthOf?.(index) ?? (isLast ? remaining : Math.sign(remaining) * widest);
    const segment = new InspiralSegment(model, start, width, before);
    this.segments.push(segment);
    const beyond = (x: number): number => segment.eAt(x) - model.edge.e;
    if (!stopGap && beyond(1) > 0) this.last = { index, segment, x: beyond(0) >= 0 ? 0 : findRoot(beyond, 0, 1) };
    else if (isLast) this.last = { index, segment, x: 1 };
    this.spans.push(Math.abs(segment.at('t', this.last?.x ?? 1)));
  }

  segmentAt(index: number): InspiralSegment {
    while (this.segments.length <= index) this.extend();
    return this.segments[index];
  }

  get end(): InspiralPoint {
    while (!this.last) this.extend();
    return this.last;
  }

  /** The point at a time since the start, looking on from `from`, or undefined at the end and beyond it. */
  placeAt(t: number, from?: InspiralPoint): InspiralPoint | undefined {
    for (let index = from?.index ?? 0; ; index++) {
      const segment = this.segmentAt(index);
      if (Math.abs(t) < this.spans[index]) return { index, segment, x: segment.placeOf(t) };
      if (this.last?.index === index) return undefined;
    }
  }

  /** The same inspiral with a little more spin, on segments that match these. */
  private withMoreSpin(step: number): Evolution {
    const other: Evolution = new Evolution(this.model.withSpin(this.model.s + step), this.stopGap, (index) => {
      const stretch = this.stopGap ? other.remainingFrom() / this.remainingFrom() : 1;
      return this.segmentAt(index).width * (Number.isFinite(stretch) ? stretch : 1);
    });
    return other;
  }

  /**
   * The derivatives of Φ_r and Φ_ℓ by the spin, at a fixed t and a fixed first p and e. The neighbours are compared
   * at the same place in their segments, which each of them reaches, and then moved to the same t.
   */
  phaseSlopes(): (point: InspiralPoint) => number[] {
    const { step } = this.model.spinStep;
    const [up, down] = [step, -step].map((each) => this.withMoreSpin(each));
    return ({ index, segment, x }) => {
      const slope = (quantity: Quantity): number =>
        (up.segmentAt(index).at(quantity, x) - down.segmentAt(index).at(quantity, x)) / (2 * step);
      return [
        slope('PhiR') - segment.at('OmegaR', x) * slope('t'),
        slope('PhiEll') - segment.at('OmegaEll', x) * slope('t'),
      ];
    };
  }
}

/** The p from which an inspiral takes so long to its stop. `least` is the p at which it has no length. */
export function startBefore(duration: number, q: number, least: number, evolutionAt: (p: number) => Evolution): number {
  const excess = (p: number): number => (Math.max(0, evolutionAt(p).end.segment.at('t', 1)) / duration) ** 0.25 - 1;
  // Peters' time for a circular orbit, 5p⁴/256q, gives a first guess.
  let far = least + 1.2 * ((256 / 5) * q * duration) ** 0.25;
  while (excess(far) < 0) far *= 1.5;
  return findRoot(excess, least, far);
}
