// The second stage: a track has p, e, x, the frequencies and the phases in time, for one mass ratio, spin and start.
//
// It runs forwards to its stop, or backwards to the edge of its flux model. Its segments are solved when they are first
// asked for, and are the same however far it is followed.
import { findRoot } from '../../numerics/roots.js';
import { reportProgress } from '../../progress.js';
import type { FluxModel } from './flux-model.js';
import { type Angles, elementsOf, type OsculatingElements, pOf, senseOf } from './osculating.js';
import { type Kick, type Kicks, kickAfter } from './resonance/kicks.js';
import { canResonate, crossingsIn, detuningOf, type Resonance } from './resonance/resonances.js';
import { type SegmentInspiral, TrackSegment } from './segment.js';
import { widestSegmentFrom } from './segment-width.js';

/** What a track needs beside its flux model. */
export interface Inspiral extends SegmentInspiral {
  /** Where it ends. Without one it runs backwards. */
  readonly stopGap: number | undefined;
  /** At the start. */
  readonly angles?: Angles;
  /** With them, it is kicked at each strong resonance. */
  readonly kicks?: Kicks;
}

/** `x` runs from 0 to 1 over a segment, evenly in ln(gap). */
export interface TrackPoint {
  readonly index: number;
  readonly segment: TrackSegment;
  readonly x: number;
}

/** Since the start. */
export const timeOf = ({ segment, x }: Omit<TrackPoint, 'index'>): number => segment.at('t', x);

/** Φ_φ since the start, counted along the first motion. */
export const azimuthAt = ({ inspiral }: Track, { segment, x }: TrackPoint): number =>
  segment.at('PhiEll', x) + senseOf(inspiral.start) * segment.at('PhiNode', x);

export interface TrackOptions {
  /** A track nearby, whose segments these are to match one by one, so that differences between the two are smooth. */
  readonly like?: Track;
  /** For amplitudes, which change faster than the orbit does. */
  readonly hasNarrowSegments?: boolean;
  /** Whether the fluxes get an estimate of the modes that were left out. It needs `like`. */
  readonly isExtrapolated?: boolean;
}

const NO_ANGLES: Angles = { r: 0, ell: 0, node: 0, varpi: 0 };

/** From the same p, e and x. */
export function withSpin(inspiral: Inspiral, s: number): Inspiral {
  const body = inspiral.body.withSpin(s);
  return { ...inspiral, body, start: elementsOf({ ...inspiral.start, p: pOf(inspiral.start, inspiral.body) }, body) };
}

/** Its path alone, which is all that the fluxes and the amplitudes are solved along. */
export const undisturbed = (inspiral: Inspiral): Inspiral => ({ ...inspiral, kicks: undefined, extraFlux: undefined });

export class Track {
  readonly angles: Angles;
  /** Those of the segments so far. */
  private readonly kicks: Kick[] = [];
  private readonly segments: TrackSegment[] = [];
  /** The time from the start to the end of each. */
  private readonly spans: number[] = [];
  /** Set once the last segment is made. */
  private last: TrackPoint | undefined;

  constructor(
    readonly fluxModel: FluxModel,
    readonly inspiral: Inspiral,
    private readonly options: TrackOptions = {},
  ) {
    this.angles = inspiral.angles ?? NO_ANGLES;
  }

  /** The change of ln(gap) up to the stop. */
  private remainingFrom({ gap } = this.inspiral.start): number {
    return Math.log((this.inspiral.stopGap ?? this.fluxModel.edge.gap) / gap);
  }

  private kickAt(index: number): Kick | undefined {
    return this.kicks.find((kick) => kick.index === index);
  }

  private addKick(resonance: Resonance, like?: Kick): void {
    const { inspiral, angles, segments } = this;
    const [index, { kicks }] = [segments.length - 1, inspiral];
    if (kicks)
      this.kicks.push(kickAfter({ ...inspiral, kicks }, angles, { index, segment: segments[index] }, resonance, like));
  }

  /** To the same share of the way as the other track's segment, or to this one's own resonance where that ends on one. */
  private extendLike(like: Track, start: OsculatingElements): void {
    const { inspiral, segments, options } = this;
    const index = segments.length;
    const twin = like.segmentAt(index);
    const stretch = inspiral.stopGap ? this.remainingFrom() / like.remainingFrom() : 1;
    const ratio = Number.isFinite(stretch) ? stretch : 1;
    const ratesAt = (options.isExtrapolated && twin.interval.extrapolatedRatesAt) || twin.interval.ratesAt;
    const over = (width: number): TrackSegment =>
      new TrackSegment(inspiral, { ...twin.interval, ratesAt }, start, width, segments.at(-1), twin);
    // A kick has moved the two apart.
    const lag = this.kickAt(index - 1)
      ? ratio * Math.log(twin.start.gap / like.inspiral.start.gap) - Math.log(start.gap / inspiral.start.gap)
      : 0;
    let segment = over(twin.width * ratio + lag);
    const kick = like.kickAt(index);
    for (let round = 0; kick && round < 20; round++) {
      const miss =
        detuningOf(kick.resonance, inspiral.body.valuesAt(segment.orbitAt(1), senseOf(inspiral.start))) / kick.slope;
      if (Math.abs(miss) < 1e-13) break;
      segment = over(segment.width - miss);
    }
    segments.push(segment);
    if (kick) this.addKick(kick.resonance, kick);
  }

  /** The first in a segment that has not kicked yet. Each kicks once, though that may carry the orbit back across it. */
  private resonanceIn(segment: TrackSegment): ReturnType<typeof crossingsIn>[number] | undefined {
    const { start, body, kicks } = this.inspiral;
    if (!kicks || !canResonate(start, body)) return undefined;
    return crossingsIn(segment).find(({ resonance }) => this.kicks.every((kick) => kick.resonance !== resonance));
  }

  private extend(): void {
    reportProgress();
    const { inspiral, fluxModel, options } = this;
    const [index, before] = [this.segments.length, this.segments.at(-1)];
    const start = this.kickAt(index - 1)?.after ?? before?.orbitAt(1) ?? inspiral.start;
    if (options.like) {
      this.extendLike(options.like, start);
      return;
    }
    const interval = fluxModel.intervalFrom(start, inspiral.stopGap, before?.interval);
    // A kick may carry the orbit past its stop.
    const remaining = before && inspiral.stopGap ? Math.min(0, this.remainingFrom(start)) : this.remainingFrom(start);
    const widest = widestSegmentFrom(start, inspiral, options.hasNarrowSegments);
    const step = interval.reach / Math.max(1, Math.ceil(interval.reach / widest - 0.1)) || widest;
    const isLast = Math.abs(remaining) <= step * (1 + 1e-9);
    const whole = new TrackSegment(inspiral, interval, start, isLast ? remaining : Math.sign(remaining) * step, before);
    const crossing = this.resonanceIn(whole);
    const segment = crossing ? new TrackSegment(inspiral, interval, start, crossing.x * whole.width, before) : whole;
    this.segments.push(segment);
    const beyond = (x: number): number => segment.orbitAt(x).e - fluxModel.edge.e;
    if (!inspiral.stopGap && beyond(1) > 0) {
      // Next to the separatrix e falls at first, going backwards.
      const below = [0.5, 0].find((x) => beyond(x) < 0);
      this.last = { index, segment, x: below === undefined ? 0 : findRoot(beyond, below, 1) };
    } else if (crossing) this.addKick(crossing.resonance);
    else if (isLast) this.last = { index, segment, x: 1 };
    this.spans.push(Math.abs(segment.at('t', this.last?.x ?? 1)));
  }

  /** Those before a point. */
  kicksUpTo({ index }: TrackPoint): Kick[] {
    return this.kicks.filter((kick) => kick.index < index);
  }

  /** The strong resonances up to a point, each with its own. With kicks, they are the places of those. */
  resonancesUpTo(end: TrackPoint): { resonance: Resonance; point: TrackPoint }[] {
    const { start, body, kicks } = this.inspiral;
    if (kicks)
      return this.kicksUpTo(end).map(({ resonance, index }) => ({
        resonance,
        point: { index, segment: this.segments[index], x: 1 },
      }));
    return this.segments.slice(0, canResonate(start, body) ? end.index + 1 : 0).flatMap((segment, index) =>
      crossingsIn(segment, index === end.index ? end.x : 1).map(({ resonance, x }) => ({
        resonance,
        point: { index, segment, x },
      })),
    );
  }

  segmentAt(index: number): TrackSegment {
    while (this.segments.length <= index) this.extend();
    return this.segments[index];
  }

  endsIn(index: number): boolean {
    this.segmentAt(index);
    return this.last?.index === index;
  }

  get end(): TrackPoint {
    while (!this.last) this.extend();
    return this.last;
  }

  /** The time from the start to the end, which is negative backwards. */
  get duration(): number {
    return this.end.segment.at('t', this.end.x) + 0;
  }

  /** The point at a time since the start, or undefined at the end and beyond it. The search begins at `from`. */
  pointAt(t: number, from?: TrackPoint): TrackPoint | undefined {
    for (let index = from?.index ?? 0; ; index++) {
      const segment = this.segmentAt(index);
      if (Math.abs(t) < this.spans[index]) return { index, segment, x: segment.placeOf(t) };
      if (this.last?.index === index) return undefined;
    }
  }

  /** The last point of a run that is this long. */
  pointUntil(t: number): TrackPoint {
    return this.pointAt(t) ?? this.end;
  }

  /** The point that comes nearest to a gap. */
  pointOfGap(gap: number): TrackPoint {
    for (let index = 0; ; index++) {
      const segment = this.segmentAt(index);
      const x = Math.max(0, Math.log(gap / segment.start.gap) / segment.width || 0);
      if (this.last?.index === index) return { index, segment, x: Math.min(x, this.last.x) };
      if (x <= 1 + 1e-12) return { index, segment, x: Math.min(x, 1) };
    }
  }
}

export const trackOf = (fluxModel: FluxModel, inspiral: Inspiral): Track => new Track(fluxModel, inspiral);
