// An inspiral from its start, forwards to its stop or backwards to the edge of the table. Panels are made as they are
// needed, and do not depend on how long the run is.
import { findRoot } from '../../numerics/roots.js';
import { reportProgress } from '../../progress.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { orbitFromShape } from '../../schwarzschild/orbit/shape.js';
import { MOST_E } from '../schwarzschild/flux-table/axes.js';
import { InspiralSegment, OMEGA_ELL, OMEGA_R, PHI_ELL, PHI_R, Secondary, T } from './segment.js';

export interface InspiralPoint {
  readonly index: number;
  readonly segment: InspiralSegment;
  readonly x: number;
}

/** No number may be larger, as in a config. */
const WIDEST_GAP = 1e30;

export class Evolution {
  readonly body: Secondary;
  readonly gap: number;
  private readonly segments: InspiralSegment[] = [];
  /** The time from the start to the end of each. */
  private readonly spans: number[] = [];
  /** Set once the last segment is made. */
  private last: InspiralPoint | undefined;

  /** With no `stopGap` it runs backwards. `widthOf` overrides the widths of the segments. */
  constructor(
    readonly start: TurningOrbit,
    q: number,
    readonly stopGap: number | undefined,
    private readonly widthOf?: (index: number) => number,
  ) {
    this.body = new Secondary(start.constants.s, q);
    this.gap = start.shape.p - this.body.separatrixAt(start.shape.e);
  }

  /** The change of ln(gap) up to the stop. */
  private remainingFrom(gap: number): number {
    return Math.log((this.stopGap ?? WIDEST_GAP) / gap);
  }

  private extend(): void {
    reportProgress();
    const index = this.segments.length;
    const before = this.segments.at(-1);
    const [e, gap] = before ? [before.eAt(1), before.gap * Math.exp(before.width)] : [this.start.shape.e, this.gap];
    const remaining = this.remainingFrom(gap);
    // The series feel e = 1, and a step backwards must stay within the table.
    const widest = Math.min(
      1,
      this.stopGap ? -0.6 * Math.log(e) : Math.min(-0.3 * Math.log(e), Math.log((MOST_E + 0.015) / e) / 1.6),
    );
    const isLast = Math.abs(remaining) <= widest;
    const width = this.widthOf?.(index) ?? (isLast ? remaining : Math.sign(remaining) * widest);
    const segment = before ? before.next(width) : new InspiralSegment(this.body, this.start, gap, width);
    this.segments.push(segment);
    if (!this.stopGap && segment.eAt(1) > MOST_E) {
      this.last = { index, segment, x: e >= MOST_E ? 0 : findRoot((x) => segment.eAt(x) - MOST_E, 0, 1) };
    } else if (isLast) this.last = { index, segment, x: 1 };
    this.spans.push(Math.abs(segment.at(T, this.last?.x ?? 1)));
  }

  segmentAt(index: number): InspiralSegment {
    while (this.segments.length <= index) this.extend();
    return this.segments[index];
  }

  get end(): InspiralPoint {
    while (!this.last) this.extend();
    return this.last;
  }

  /** The place at a time since the start, looking on from `from`, or undefined at the end and beyond it. */
  placeAt(t: number, from?: InspiralPoint): InspiralPoint | undefined {
    for (let index = from?.index ?? 0; ; index++) {
      const segment = this.segmentAt(index);
      if (Math.abs(t) < this.spans[index]) {
        return { index, segment, x: segment.placeOf(t) };
      }
      if (this.last?.index === index) return undefined;
    }
  }

  /** The same inspiral with a little more spin, on segments that match these. */
  private withMoreSpin(step: number): Evolution {
    const { p, e } = this.start.shape;
    const other: Evolution = new Evolution(
      orbitFromShape(p, e, this.body.s + step),
      this.body.q,
      this.stopGap,
      (index) => {
        const stretch = this.stopGap ? other.remainingFrom(other.gap) / this.remainingFrom(this.gap) : 1;
        return this.segmentAt(index).width * (Number.isFinite(stretch) ? stretch : 1);
      },
    );
    return other;
  }

  /**
   * The derivatives of Φ_r and Φ_ℓ by the spin, at a fixed t and a fixed first p and e. The neighbours are compared
   * at the same place in their segments, which each of them reaches, and then moved to the same t.
   */
  phaseSlopes(): { at(place: InspiralPoint): number[]; noise: number } {
    const step = this.gap > 1e4 ? 1e-2 : Math.min(1e-3, 1e-4 * this.gap);
    const [up, down] = [step, -step].map((each) => this.withMoreSpin(each));
    return {
      noise: (2e-15 * this.start.shape.p ** 1.5) / step,
      at({ index, segment, x }) {
        const slope = (quantity: number): number =>
          (up.segmentAt(index).at(quantity, x) - down.segmentAt(index).at(quantity, x)) / (2 * step);
        return [slope(PHI_R) - segment.at(OMEGA_R, x) * slope(T), slope(PHI_ELL) - segment.at(OMEGA_ELL, x) * slope(T)];
      },
    };
  }
}

/** The p from which an inspiral of this e takes so long to its stop. */
export function startBefore(duration: number, e: number, body: Secondary, stopGap: number): number {
  const stop = body.separatrixAt(e) + stopGap;
  const excess = (p: number): number => {
    const { segment } = new Evolution(orbitFromShape(p, e, body.s), body.q, stopGap).end;
    return (Math.max(0, segment.at(T, 1)) / duration) ** 0.25 - 1;
  };
  // Peters' time for a circular orbit, 5p⁴/256q, gives a first guess.
  let far = stop + 1.2 * ((256 / 5) * body.q * duration) ** 0.25;
  while (excess(far) < 0) far *= 1.5;
  return findRoot(excess, stop, far);
}
