// The fourth stage: a signal is the modes as one observer gets them, with the phases of the body's own track.
//
// It is a sum of terms U e^{−iΦ} + V e^{iΦ}, whose U and V change only as slowly as the orbit does. So it is known by
// their values at a few instants, however many cycles it has.
import { type Track, type TrackPoint, timeOf } from '../inspiral/track.js';
import type { ModeRanges } from './mode-selection.js';
import { type Modes, matchingPoint, OmegaAt } from './modes.js';
import { Projection } from './projection.js';
import { SegmentTerms } from './segment-terms.js';
import { sidebandFactorsOf, sidebandGrowthOf } from './sidebands.js';
import { highestFrequency, type Instant, powersOf, type TermList, type Triple } from './terms.js';
import type { Viewpoint } from './viewpoint.js';

type Place = Omit<TrackPoint, 'index'>;

/** Φ_node counts from its first value, since the viewpoint is given on axes that start on the line of nodes. */
export const phasesAt = ({ angles }: Track, { segment, x }: Place): Triple => [
  segment.at('PhiNode', x),
  angles.ell + segment.at('PhiEll', x),
  angles.r + segment.at('PhiR', x),
];

export interface PhasedInstant extends Instant {
  readonly phases: Triple;
  /** On the body's own track. */
  readonly point: TrackPoint;
}

/** A segment, or the part of it that a run covers, at instants that are even in ln(gap). */
export interface SampledSegment {
  readonly terms: TermList;
  readonly instants: readonly PhasedInstant[];
}

export class Signal {
  private readonly projection: Projection;
  /** At each end of a segment: the modes that are not faint from this viewpoint. */
  private readonly visible: ModeRanges[] = [];
  private readonly segments: SegmentTerms[] = [];

  constructor(
    readonly modes: Modes,
    readonly viewpoint: Viewpoint,
    readonly track: Track,
  ) {
    this.projection = new Projection(modes.source.a, viewpoint, modes.options);
  }

  /** Where a point of the track lies on the path of the modes. */
  onPath(point: TrackPoint): TrackPoint {
    return matchingPoint(point, this.track, this.modes.path);
  }

  private visibleAtEndsOf(index: number): ModeRanges[] {
    const { modes, visible } = this;
    return [0, 1].map((end) => {
      // Two segments share an end. It is always taken from the earlier, so that the order of asking changes nothing.
      const [owner, x] = index + end === 0 ? [0, 0] : [index + end - 1, 1];
      visible[index + end] ??= this.projection.visibleOf(
        modes.selectionAt(index, end).ranges,
        OmegaAt({ segment: modes.path.segmentAt(owner), x }),
      );
      return visible[index + end];
    });
  }

  /** Over one segment of the path. */
  termsOver(index: number): SegmentTerms {
    const segment = this.modes.path.segmentAt(index);
    this.segments[index] ??= new SegmentTerms(
      this.modes.samplesOver(index),
      this.visibleAtEndsOf(index),
      this.projection,
      (x) => OmegaAt({ segment, x }),
    );
    return this.segments[index];
  }

  /** At a point of the path. */
  instantAt(onPath: TrackPoint): PhasedInstant {
    const point = matchingPoint(onPath, this.modes.path, this.track);
    const terms = this.termsOver(onPath.index);
    const amplitudes = terms.amplitudesAt(onPath.x);
    const factors = sidebandFactorsOf(
      terms.list.numbers,
      sidebandGrowthOf(this.modes.path.inspiral, this.track.inspiral),
    );
    if (factors) for (let i = 0; i < amplitudes.length; i++) amplitudes[i] *= factors[i >> 2];
    return {
      t: onPath.index + onPath.x === 0 ? 0 : timeOf(point),
      Omega: OmegaAt(point),
      phases: phasesAt(this.track, point),
      amplitudes,
      point,
    };
  }

  /** Up to a time since the start, with so many intervals in each segment, or as many as its length in t calls for. */
  *sampledUntil(t: number, count: number | ((length: number) => number)): Generator<SampledSegment> {
    const last = this.onPath(this.track.pointUntil(t));
    for (let index = 0; index <= last.index; index++) {
      const [segment, reach] = [this.modes.path.segmentAt(index), index === last.index ? last.x : 1];
      const timeAt = (x: number): number => timeOf(matchingPoint({ index, segment, x }, this.modes.path, this.track));
      const intervals = typeof count === 'number' ? count : count(Math.abs(timeAt(reach) - timeAt(0)));
      const instants = Array.from({ length: intervals + 1 }, (_, k) =>
        this.instantAt({ index, segment, x: (reach * k) / intervals }),
      );
      yield { terms: this.termsOver(index).list, instants };
    }
  }

  /** Among its modes, up to a time since the start. Frequencies only rise as the orbit shrinks, so the two ends tell. */
  highestFrequencyUntil(t: number): number {
    const points = [0, t].map((time) => this.track.pointUntil(time));
    return Math.max(
      ...points.flatMap((point) =>
        this.visibleAtEndsOf(this.onPath(point).index).map((ranges) => highestFrequency(ranges, OmegaAt(point))),
      ),
    );
  }

  /** Of the strain's mean square up to a time since the start, the share whose |ω| is above a limit. With a `knee`, of the channels'. */
  shareAbove(omega: number, t: number): number {
    let [all, above] = [0, 0];
    for (const { terms, instants } of this.sampledUntil(t, 4)) {
      for (const [k, instant] of instants.entries()) {
        // A run of no length still has a spectrum.
        const weight = t === 0 ? 1 : Math.abs(instants[Math.min(4, k + 1)].t - instants[Math.max(0, k - 1)].t);
        const powers = powersOf(terms, instant, omega, this.modes.options.knee);
        [all, above] = [all + weight * powers[0], above + weight * powers[1]];
      }
    }
    return above / all;
  }
}

/** `track` may be any track near that of the modes. */
export const signalOf = (modes: Modes, viewpoint: Viewpoint, track: Track = modes.track): Signal =>
  new Signal(modes, viewpoint, track);
