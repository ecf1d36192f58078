// An inspiral from its start, forwards to its stop or backwards to the edge of its flux model. Segments are made as they
// are needed, and do not depend on how long the run is.
import { findRoot } from '../../numerics/roots.js';
import { reportProgress } from '../../progress.js';
import { type Inspiral, type OsculatingElements, pOf, withSpin } from './flux-model.js';
import { type Quantity, TrackSegment } from './segment.js';

export interface TrackPoint {
  readonly index: number;
  readonly segment: TrackSegment;
  readonly x: number;
}

/** At least so much ln(gap) lies between an orbit and the earlier one that has this e, as Peters' e(p) suggests. */
export function distanceBackTo(target: number, { gap, e }: OsculatingElements, separatrix: number): number {
  const offset = 0.6 * separatrix;
  return Math.log(((gap + offset) * (target / e) ** 0.625 - offset) / gap);
}

/** The step in the spin for a derivative by it, and the share of that derivative which is rounding. */
export function spinStepOf({ start, body }: Inspiral): Record<'step' | 'noise', number> {
  const step = start.gap > 1e4 ? 1e-2 : Math.min(1e-3, 1e-4 * start.gap);
  return { step, noise: (2e-15 * pOf(start, body) ** 1.5) / step };
}

export class Track {
  private readonly segments: TrackSegment[] = [];
  /** The time from the start to the end of each. */
  private readonly spans: number[] = [];
  /** Set once the last segment is made. */
  private last: TrackPoint | undefined;

  /**
   * With no `stopGap` it runs backwards. Its segments match those of `like`, a neighbour. Amplitudes change faster than
   * the orbit does, and need narrow ones.
   */
  constructor(
    readonly inspiral: Inspiral,
    readonly stopGap: number | undefined,
    private readonly kind: {
      readonly like?: Track;
      readonly isNarrow?: boolean;
      readonly isExtrapolated?: boolean;
    } = {},
  ) {}

  /** The change of ln(gap) up to the stop. */
  private remainingFrom({ gap } = this.inspiral.start): number {
    return Math.log((this.stopGap ?? this.inspiral.fluxes.edge.gap) / gap);
  }

  /** The longest step in ln(gap) that one series covers. It feels e = 1, and far out how steeply t grows. */
  private widestFrom(orbit: OsculatingElements): number {
    const { inspiral, stopGap, kind } = this;
    if (kind.isNarrow || !stopGap) return Math.min(1, -(stopGap ? 0.6 : 0.3) * Math.log(orbit.e));
    const separatrix = pOf(inspiral.start, inspiral.body) - inspiral.start.gap;
    return Math.min(orbit.gap < 8 ? 1.6 : 1, 0.8 * distanceBackTo(1, orbit, separatrix));
  }

  private extend(): void {
    reportProgress();
    const {
      inspiral,
      stopGap,
      kind: { like, isExtrapolated },
    } = this;
    const [index, before] = [this.segments.length, this.segments.at(-1)];
    const start = before?.orbitAt(1) ?? inspiral.start;
    if (like) {
      const twin = like.segmentAt(index);
      const ratio = stopGap ? this.remainingFrom() / like.remainingFrom() : 1;
      const width = twin.width * (Number.isFinite(ratio) ? ratio : 1);
      const ratesAt = (isExtrapolated && twin.interval.extrapolatedRatesAt) || twin.interval.ratesAt;
      this.segments.push(new TrackSegment(inspiral, { ...twin.interval, ratesAt }, start, width, before, twin));
      return;
    }
    const interval = inspiral.fluxes.intervalFrom(start, stopGap, before?.interval);
    const remaining = this.remainingFrom(start);
    const widest = this.widestFrom(start);
    const step = interval.reach / Math.max(1, Math.ceil(interval.reach / widest - 0.1)) || widest;
    const isLast = Math.abs(remaining) <= step * (1 + 1e-9);
    const width = isLast ? remaining : Math.sign(remaining) * step;
    const segment = new TrackSegment(inspiral, interval, start, width, before);
    this.segments.push(segment);
    const beyond = (x: number): number => segment.orbitAt(x).e - inspiral.fluxes.edge.e;
    if (!stopGap && beyond(1) > 0) {
      // Next to the separatrix e falls at first, going backwards.
      const below = [0.5, 0].find((x) => beyond(x) < 0);
      this.last = { index, segment, x: below === undefined ? 0 : findRoot(beyond, below, 1) };
    } else if (isLast) this.last = { index, segment, x: 1 };
    this.spans.push(Math.abs(segment.at('t', this.last?.x ?? 1)));
  }

  segmentAt(index: number): TrackSegment {
    while (this.segments.length <= index) this.extend();
    return this.segments[index];
  }

  get end(): TrackPoint {
    while (!this.last) this.extend();
    return this.last;
  }

  /** The point at a time since the start, looking on from `from`, or undefined at the end and beyond it. */
  placeAt(t: number, from?: TrackPoint): TrackPoint | undefined {
    for (let index = from?.index ?? 0; ; index++) {
      const segment = this.segmentAt(index);
      if (Math.abs(t) < this.spans[index]) return { index, segment, x: segment.placeOf(t) };
      if (this.last?.index === index) return undefined;
    }
  }

  /** The point that comes nearest to a gap. */
  placeOfGap(gap: number): TrackPoint {
    for (let index = 0; ; index++) {
      const segment = this.segmentAt(index);
      const x = Math.max(0, Math.log(gap / segment.start.gap) / segment.width || 0);
      if (this.last?.index === index) return { index, segment, x: Math.min(x, this.last.x) };
      if (x <= 1 + 1e-12) return { index, segment, x: Math.min(x, 1) };
    }
  }

  /**
   * The derivatives of Φ_r, Φ_ℓ and Φ_node by the spin, at a fixed t and a fixed first p, e and x. The neighbours are
   * compared at the same place in their segments, which each of them reaches, and then moved to the same t.
   */
  phaseSlopes(): (point: TrackPoint) => Record<'r' | 'ell' | 'node', number> {
    const { inspiral, stopGap } = this;
    const { step } = spinStepOf(inspiral);
    const [up, down] = [step, -step].map(
      (each) => new Track(withSpin(inspiral, inspiral.body.s + each), stopGap, { like: this }),
    );
    return ({ index, segment, x }) => {
      const slope = (quantity: Quantity): number =>
        (up.segmentAt(index).at(quantity, x) - down.segmentAt(index).at(quantity, x)) / (2 * step);
      const delay = slope('t');
      return {
        r: slope('PhiR') - segment.at('OmegaR', x) * delay,
        ell: slope('PhiEll') - segment.at('OmegaEll', x) * delay,
        node: slope('PhiNode') - segment.at('OmegaNode', x) * delay,
      };
    };
  }
}
