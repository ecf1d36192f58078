// The body on its way in. At each moment it is on the osculating orbit, at the place where its angles are Φ.
import type { Warn } from '../../errors.js';
import type { Arrival, Moment, Path } from '../../run/run.js';
import { type Angles, type OsculatingElements, senseOf } from '../inspiral/osculating.js';
import type { Quantity } from '../inspiral/segment.js';
import type { Track, TrackPoint } from '../inspiral/track.js';
import type { ElementsOfMoment } from './element-columns.js';

/** A state of the body, and how far its other clocks are ahead of what grows evenly in t. */
export interface Located<State> extends Readonly<Record<'r' | 'tau' | 'mino', number>> {
  readonly state: State;
}

/** How a spacetime puts the body on an orbit. */
export interface Placement<State> {
  readonly start: Located<State> & { readonly t: number; readonly angles: Angles };
  locate(orbit: OsculatingElements, angles: Angles, t: number): Located<State>;
}

const PHASES = { r: 'PhiR', ell: 'PhiEll', node: 'PhiNode', varpi: 'PhiVarpi' } as const;

/** Beyond this many radians, a double holds a phase to under three digits. */
const LARGEST_PHASE = 1e13;

/** The body's place is worked out only for the columns that need it. */
export class InspiralMoment<State = unknown> implements Moment, ElementsOfMoment {
  private found: Located<State> | undefined;
  private elements: OsculatingElements | undefined;
  readonly sense: number;
  elapsed = 0;
  /** Whether the inspiral has ended before this time. */
  isOver = false;

  constructor(
    private readonly placement: Placement<State>,
    public place: TrackPoint,
    private readonly warn: Warn,
  ) {
    this.sense = senseOf(place.segment.start);
  }

  moveTo(place: TrackPoint, elapsed: number): void {
    this.place = place;
    this.elapsed = elapsed;
    this.found = this.elements = undefined;
  }

  at(quantity: Quantity): number {
    return this.place.segment.at(quantity, this.place.x);
  }

  angle(name: keyof Angles): number {
    return this.placement.start.angles[name] + this.at(PHASES[name]);
  }

  get orbit(): OsculatingElements {
    this.elements ??= this.place.segment.orbitAt(this.place.x);
    return this.elements;
  }

  /** For a caller that needs the phase within its turn. */
  checkPhase(): void {
    if (Math.abs(this.elapsed) > LARGEST_PHASE && Math.abs(this.at('PhiEll')) > LARGEST_PHASE)
      this.warn(
        'after 1e12 turns a double no longer holds the phase: the place on the orbit, and the strain, are not valid',
      );
  }

  private get located(): Located<State> {
    if (this.elapsed === 0) return this.placement.start;
    if (this.found) return this.found;
    const angles = { r: this.angle('r'), ell: this.angle('ell'), node: this.angle('node'), varpi: this.angle('varpi') };
    this.checkPhase();
    this.found = this.placement.locate(this.orbit, angles, this.time());
    return this.found;
  }

  get state(): State {
    return this.located.state;
  }

  get tau(): number {
    return this.at('tau') + (this.located.tau - this.placement.start.tau);
  }

  get mino(): number {
    return this.at('mino') + (this.located.mino - this.placement.start.mino);
  }

  time(): number {
    return this.placement.start.t + this.elapsed;
  }

  radius(): number {
    return this.located.r;
  }
}

export class InspiralPath<State> implements Path<InspiralMoment<State>> {
  readonly moment: InspiralMoment<State>;
  reading = 0;

  constructor(
    placement: Placement<State>,
    private readonly track: Track,
    private readonly warn: Warn,
    private readonly isPadded = false,
  ) {
    this.moment = new InspiralMoment(placement, { index: 0, segment: track.segmentAt(0), x: 0 }, warn);
  }

  advanceTo(reading: number): Arrival {
    const { track, moment } = this;
    const place = track.pointAt(reading, moment.place);
    this.reading = place || this.isPadded ? reading : track.duration;
    moment.moveTo(place ?? track.end, this.reading);
    moment.isOver = !place && Math.abs(this.reading) > Math.abs(track.duration);
    if (!place) warnOfEdge(track, moment.time(), this.warn);
    return place || this.isPadded ? 'arrived' : 'stopped';
  }
}

/** For a run that has come to the end of its track, at the time `t`. Forwards that is no surprise. */
export function warnOfEdge({ inspiral, fluxModel: { edge }, end }: Track, t: number, warn: Warn): void {
  if (inspiral.stopGap) return;
  const limit = end.x < 1 ? `e = ${edge.e}` : `p = ${edge.gap.toExponential()}`;
  warn(`going backwards, the run stops at t = ${t}, at ${limit}, the limit of an inspiral`);
}
