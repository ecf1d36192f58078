// The strain along an inspiral. A small spin hardly moves the amplitudes, so they are solved along the inspiral without
// it, and then serve any such spin, any mass and any observer. The phases are always the body's own.
import { kept, keptResultsOf } from '../../cache/cache.js';
import { lobattoPlace } from '../../numerics/chebyshev.js';
import { withSpin } from '../inspiral/flux-model.js';
import { Track, type TrackPoint } from '../inspiral/track.js';
import type { Angles } from '../motion/element-columns.js';
import { type AmplitudeSolver, MOST_INTERVALS } from './amplitudes.js';
import { joined, type ModeRanges, packed, type Selection, selectionOf, unpacked } from './mode-selection.js';
import type { Observer } from './observer.js';
import { SegmentTerms } from './segment-terms.js';
import { type Cell, type Instant, Synthesis } from './synthesis.js';
import { highestFrequency, Projection, powersOf, type TermList, type Triple } from './terms.js';

/** So many modes keep a core busy for longer than a thread takes to warm up. */
const WORTH_THREADS = 1500;

const OmegaAt = ({ segment, x }: Omit<TrackPoint, 'index'>): Triple => [
  segment.at('OmegaNode', x),
  segment.at('OmegaEll', x),
  segment.at('OmegaR', x),
];

/** A segment, or the part of it that a run covers, at even places. */
export interface SampledSegment {
  readonly terms: TermList;
  readonly instants: readonly (Instant & { readonly angles: Triple })[];
}

export class Signal {
  /** The inspiral along which the amplitudes are solved. */
  private readonly guide: Track;
  private readonly projection: Projection;
  private readonly synthesis: Synthesis;
  private readonly ends: (Selection & { seen: ModeRanges })[] = [];
  /** Each segment has this many cells. */
  private readonly cells: number;
  private readonly terms: SegmentTerms[] = [];
  private cell: (Cell & { number: number }) | undefined;

  constructor(
    private readonly track: Track,
    private readonly amplitudeSolver: AmplitudeSolver,
    private readonly a: number,
    private readonly first: Angles,
    private readonly observer: Observer,
  ) {
    const { inspiral, stopGap } = track;
    const [{ s }, { gap }] = [inspiral.body, inspiral.start];
    const room = Math.min(1, gap, 30 * (gap - (stopGap ?? 0)));
    const isSmall = s !== 0 && Math.abs(s) < Math.min(1e-3, 0.3 * Math.sqrt(observer.tolerance)) * room;
    // A rough mean square can do with wide segments. Single rows cannot.
    const isNarrow = !observer.interference || observer.tolerance < 1e-3;
    this.guide = new Track(isSmall ? withSpin(inspiral, 0) : inspiral, stopGap, { isNarrow });
    this.projection = new Projection(a, observer);
    this.synthesis = new Synthesis(observer);
    this.cells = 2 ** Math.ceil(Math.log2(2 * observer.tolerance ** -0.25));
  }

  /** Where a gap of one inspiral lies on the other: their starts match, and so do their stops. */
  private matching(gap: number, from: Track, to: Track): TrackPoint {
    const [mine, theirs, stop] = [from.inspiral.start.gap, to.inspiral.start.gap, from.stopGap];
    return to.placeOfGap(gap + (theirs - mine) * (stop && mine !== theirs ? (gap - stop) / (mine - stop) : 1));
  }

  private onGuide(point: TrackPoint): TrackPoint {
    const { track, guide } = this;
    return this.matching(point.segment.orbitAt(point.x).gap, track, guide);
  }

  /** The modes that are kept at the start of a segment, and at its end. */
  private endsOf(index: number): typeof this.ends {
    const { a, amplitudeSolver, guide, observer } = this;
    const [{ tolerance, interference, only }, { s }, segment] = [observer, guide.inspiral.body, guide.segmentAt(index)];
    return [0, 1].map((x) => {
      if (this.ends[index + x]) return this.ends[index + x];
      const orbit = segment.orbitAt(x);
      const selected = (): Float64Array =>
        packed(selectionOf(amplitudeSolver.solverAt(a, s, orbit), tolerance, interference));
      const { ranges, power } = only
        ? { ranges: joined(only), power: 0 }
        : unpacked(kept(`${amplitudeSolver.name} kept`, { a, s, orbit, tolerance, interference }, selected));
      // From the segment that it ends, whichever asks first.
      const place = x === 0 && index > 0 ? { segment: guide.segmentAt(index - 1), x: 1 } : { segment, x };
      this.ends[index + x] = { ranges, power, seen: this.projection.seenOf(ranges, OmegaAt(place)) };
      return this.ends[index + x];
    });
  }

  private termsOf(index: number): SegmentTerms {
    if (this.terms[index]) return this.terms[index];
    const { a, guide, observer } = this;
    const [segment, ends] = [guide.segmentAt(index), this.endsOf(index)];
    const all = [...joined(ends.flatMap(({ ranges }) => [...ranges.values()])).values()];
    const modes = all.reduce((sum, { low, high }) => sum + high - low + 1, 0);
    const shared = {
      a,
      s: guide.inspiral.body.s,
      orbits: Array.from({ length: MOST_INTERVALS + 1 }, (_, k) => segment.orbitAt(lobattoPlace(k, MOST_INTERVALS))),
      allowance: (0.3 * observer.tolerance * Math.min(ends[0].power, ends[1].power)) / modes,
      ownShare: 0.01 * observer.tolerance,
      precision: observer.only ? 1e-12 : 1e-3 * Math.sqrt(observer.tolerance),
    };
    const jobs = [...new Set(all.map(({ l }) => l))]
      .filter((l) => !(l > (observer.highestL ?? l)))
      .sort((first, second) => first - second)
      .map((l) => ({ ...shared, ranges: all.filter((range) => range.l === l) }));
    const multipoles = keptResultsOf(this.amplitudeSolver, jobs, modes > WORTH_THREADS).map((numbers, i) => ({
      numbers,
      ranges: jobs[i].ranges,
    }));
    const seen = ends.map((end) => end.seen);
    this.terms[index] = new SegmentTerms(multipoles, seen, this.projection, (x) => OmegaAt({ segment, x }));
    return this.terms[index];
  }

  /** Of the modes kept up to a time since the start. They only rise as the orbit shrinks. */
  highestFrequencyUntil(t: number): number {
    const { track } = this;
    const places = [0, t].map((time) => track.placeAt(time) ?? track.end);
    return Math.max(
      ...places.flatMap((place) =>
        this.endsOf(this.onGuide(place).index).map(({ seen }) => highestFrequency(seen, OmegaAt(place))),
      ),
    );
  }

  /** The body's own time and frequencies at a place of the guide, and the amplitudes there. */
  private instantAt(point: TrackPoint): Instant & { own: TrackPoint } {
    const { track, guide } = this;
    const own = this.matching(point.segment.orbitAt(point.x).gap, guide, track);
    const t = point.index + point.x === 0 ? 0 : own.segment.at('t', own.x);
    return { t, own, Omega: OmegaAt(own), amplitudes: this.termsOf(point.index).amplitudesAt(point.x) };
  }

  private anglesOn(segment: TrackPoint['segment'], x: number): Triple {
    return [segment.at('PhiNode', x), this.first.ell + segment.at('PhiEll', x), this.first.r + segment.at('PhiR', x)];
  }

  /** Up to a time since the start, with `count` intervals each. */
  *passagesUntil(t: number, count: number): Generator<SampledSegment> {
    const last = this.onGuide(this.track.placeAt(t) ?? this.track.end);
    for (let index = 0; index <= last.index; index++) {
      const [segment, reach] = [this.guide.segmentAt(index), index === last.index ? last.x : 1];
      const instants = Array.from({ length: count + 1 }, (_, k) =>
        this.instantAt({ index, segment, x: (reach * k) / count }),
      );
      yield {
        terms: this.termsOf(index).list,
        instants: instants.map((instant) => ({
          ...instant,
          angles: this.anglesOn(instant.own.segment, instant.own.x),
        })),
      };
    }
  }

  /** Of the mean square of the strain up to a time since the start, the share whose |ω| is above a limit. */
  shareAbove(omega: number, t: number): number {
    let [all, above] = [0, 0];
    for (const { terms, instants } of this.passagesUntil(t, 4)) {
      for (const [k, { Omega, amplitudes }] of instants.entries()) {
        const span =
          Math.abs(instants[Math.min(4, k + 1)].t - instants[Math.max(0, k - 1)].t) || Number.MIN_VALUE ** 0.5;
        const powers = powersOf(terms, amplitudes, Omega, omega);
        [all, above] = [all + span * powers[0], above + span * powers[1]];
      }
    }
    return above / all;
  }

  private enterCellAt(place: TrackPoint): Cell {
    const { cells, track } = this;
    const { index, segment, x } = this.onGuide(place);
    const k = Math.min(cells - 1, Math.floor(x * cells));
    const number = index * cells + k;
    if (number === this.cell?.number) return this.cell;
    const [from, to] = [k, k + 1].map((edge) => this.instantAt({ index, segment, x: edge / cells }));
    const anglesAt = (t: number): Triple => {
      const isLate = from.own.index !== to.own.index && Math.abs(t) > Math.abs(from.own.segment.at('t', 1));
      const own = isLate ? track.segmentAt(from.own.index + 1) : from.own.segment;
      return this.anglesOn(own, own.placeOf(t));
    };
    this.cell = { number, terms: this.termsOf(index).list, from, to, anglesAt };
    return this.cell;
  }

  /** h₊ and h× at a time since the start, where the body is at `place`. */
  at(t: number, place: TrackPoint): Float64Array {
    const { cell } = this;
    const isWithin = cell && (t - cell.from.t) * (t - cell.to.t) < 0;
    return this.synthesis.at(isWithin ? cell : this.enterCellAt(place), t);
  }
}
