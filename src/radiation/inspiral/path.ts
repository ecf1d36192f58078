// The body on its way in. At each moment it is on the orbit of its actions, at the place where its angles are Φ.
import type { Warn } from '../../errors.js';
import type { Arrival, Moment, Path } from '../../run/run.js';
import { FromCanonical } from '../../schwarzschild/charts/state.js';
import type { Start } from '../../schwarzschild/paths/start.js';
import { MOST_E } from '../schwarzschild/flux-table/axes.js';
import { type Angles, type Oscillation, Torus } from '../schwarzschild/torus.js';
import type { Evolution, InspiralPoint } from './evolution.js';
import { MINO, PHI_ELL, PHI_R, PHI_VARPI, T, TAU } from './segment.js';

/** Beyond this many radians, a double holds a phase to under three digits. */
const LARGEST_PHASE = 1e13;

/** The place is worked out only for the columns that need it. */
export class InspiralMoment implements Moment {
  private found: { state: FromCanonical; oscillation: Oscillation } | undefined;
  private readonly first: { angles: Angles; oscillation: Oscillation };
  private elapsed = 0;

  constructor(
    private readonly start: Start,
    evolution: Evolution,
    public place: InspiralPoint,
    private readonly warn: Warn,
  ) {
    this.first = new Torus(evolution.start).anglesAt(start);
  }

  moveTo(place: InspiralPoint, elapsed: number): void {
    this.place = place;
    this.elapsed = elapsed;
    this.found = undefined;
  }

  at(quantity: number): number {
    return this.place.segment.at(quantity, this.place.x);
  }

  get PhiR(): number {
    return this.first.angles.r + this.at(PHI_R);
  }

  get PhiEll(): number {
    return this.first.angles.ell + this.at(PHI_ELL);
  }

  get PhiVarpi(): number {
    return this.first.angles.varpi + this.at(PHI_VARPI);
  }

  /** For a caller that needs the phase within its turn. */
  checkPhase(phase: number): void {
    if (Math.abs(phase - this.first.angles.ell) > LARGEST_PHASE) {
      this.warn(
        'after 1e12 turns a double no longer holds the phase: the place on the orbit, and the strain, are not valid',
      );
    }
  }

  private find(): NonNullable<InspiralMoment['found']> {
    if (this.elapsed === 0) return { state: new FromCanonical(this.start.point), oscillation: this.first.oscillation };
    const orbit = this.place.segment.orbitAt(this.place.x);
    const oscillation = new Torus(orbit).oscillationOf(this.PhiR);
    this.checkPhase(this.PhiEll);
    const { constants } = orbit;
    const { plane, Sperp } = this.start.point.integrals;
    const integrals = { constants, plane, Sperp, Lz: constants.L * plane.cosIota };
    const point = {
      integrals,
      tc: this.time() + oscillation.tc,
      r: oscillation.r,
      P: oscillation.P,
      ellc: this.PhiEll + oscillation.ellc,
      varpi: this.PhiVarpi + oscillation.varpi,
    };
    return { state: new FromCanonical(point), oscillation };
  }

  private get located(): NonNullable<InspiralMoment['found']> {
    this.found ??= this.find();
    return this.found;
  }

  get state(): FromCanonical {
    return this.located.state;
  }

  get tau(): number {
    return this.at(TAU) + (this.located.oscillation.tau - this.first.oscillation.tau);
  }

  get mino(): number {
    return this.at(MINO) + (this.located.oscillation.mino - this.first.oscillation.mino);
  }

  time(): number {
    return this.start.t + this.elapsed;
  }

  radius(): number {
    return this.state.point.r;
  }
}

export class InspiralPath implements Path<InspiralMoment> {
  readonly moment: InspiralMoment;
  reading = 0;

  constructor(
    start: Start,
    private readonly evolution: Evolution,
    private readonly warn: Warn,
  ) {
    this.moment = new InspiralMoment(start, evolution, { index: 0, segment: evolution.segmentAt(0), x: 0 }, warn);
  }

  advanceTo(reading: number): Arrival {
    const { evolution, moment } = this;
    const place = evolution.placeAt(reading, moment.place);
    this.reading = place ? reading : evolution.end.segment.at(T, evolution.end.x) + 0;
    moment.moveTo(place ?? evolution.end, this.reading);
    if (!place && !evolution.stopGap) {
      const edge = evolution.end.x < 1 ? `e = ${MOST_E}, where the table of fluxes ends` : 'p = 1e30';
      this.warn(`going backwards, the run stops at t = ${moment.time()}, at ${edge}`);
    }
    return place ? 'arrived' : 'stopped';
  }
}
