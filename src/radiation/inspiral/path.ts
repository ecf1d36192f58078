// The body on its way in. At each moment it is on the orbit of its actions, at the place where its angles are Φ.
import type { Warn } from '../../errors.js';
import type { Arrival, Moment, Path } from '../../run/run.js';
import type { Evolution, InspiralPoint } from './evolution.js';
import type { Elements, Quantity } from './flux-model.js';

/** The angles Φ, which grow evenly in t. */
export interface Angles extends Readonly<Record<'r' | 'ell' | 'varpi', number>> {}

/** A state of the body, and how far its other clocks are ahead of what grows evenly in t. */
export interface Located<State> extends Readonly<Record<'r' | 'tau' | 'mino', number>> {
  readonly state: State;
}

/** How a spacetime puts the body on an orbit. */
export interface Placement<State> {
  readonly start: Located<State> & { readonly t: number; readonly angles: Angles };
  locate(orbit: Elements, angles: Angles, t: number): Located<State>;
}

/** Beyond this many radians, a double holds a phase to under three digits. */
const LARGEST_PHASE = 1e13;

/** The body's place is worked out only for the columns that need it. */
export class InspiralMoment<State = unknown> implements Moment {
  private found: Located<State> | undefined;
  private elapsed = 0;

  constructor(
    private readonly placement: Placement<State>,
    public place: InspiralPoint,
    private readonly warn: Warn,
  ) {}

  moveTo(place: InspiralPoint, elapsed: number): void {
    this.place = place;
    this.elapsed = elapsed;
    this.found = undefined;
  }

  at(quantity: Quantity): number {
    return this.place.segment.at(quantity, this.place.x);
  }

  get PhiR(): number {
    return this.placement.start.angles.r + this.at('PhiR');
  }

  get PhiEll(): number {
    return this.placement.start.angles.ell + this.at('PhiEll');
  }

  get PhiVarpi(): number {
    return this.placement.start.angles.varpi + this.at('PhiVarpi');
  }

  /** For a caller that needs the phase within its turn. */
  checkPhase(phase: number): void {
    if (Math.abs(phase - this.placement.start.angles.ell) > LARGEST_PHASE)
      this.warn(
        'after 1e12 turns a double no longer holds the phase: the place on the orbit, and the strain, are not valid',
      );
  }

  private get located(): Located<State> {
    if (this.elapsed === 0) return this.placement.start;
    if (this.found) return this.found;
    const angles = { r: this.PhiR, ell: this.PhiEll, varpi: this.PhiVarpi };
    this.checkPhase(angles.ell);
    this.found = this.placement.locate(this.place.segment.orbitAt(this.place.x), angles, this.time());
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
    private readonly evolution: Evolution,
    private readonly warn: Warn,
  ) {
    this.moment = new InspiralMoment(placement, { index: 0, segment: evolution.segmentAt(0), x: 0 }, warn);
  }

  advanceTo(reading: number): Arrival {
    const { evolution, moment } = this;
    const place = evolution.placeAt(reading, moment.place);
    this.reading = place ? reading : evolution.end.segment.at('t', evolution.end.x) + 0;
    moment.moveTo(place ?? evolution.end, this.reading);
    if (!place && !evolution.stopGap) {
      const { e, reason } = evolution.model.edge;
      this.warn(
        `going backwards, the run stops at t = ${moment.time()}, at ${evolution.end.x < 1 ? `e = ${e}, ${reason}` : 'p = 1e30'}`,
      );
    }
    return place ? 'arrived' : 'stopped';
  }
}
