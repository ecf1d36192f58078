// A continuous φ on an orbit so nearly polar that its wobble decides on which side of a pole the body passes.
// Between two passes φ stays within a quarter turn of a meridian; each pass moves that meridian by ±π.
import { branchNear } from '../numerics/angles.js';
import { type Moment, type Path, reaches, type Schedule, type Source } from './run.js';

/** With more passes than this between two rows, finding them all would be the whole cost of the run. */
const MOST_PASSES = 256;

export interface PolarMoment extends Moment {
  /** The angle from the node, with its whole turns, and the node's longitude. */
  ell(): number;
  node(): number;
  /** Right up to whole turns. */
  phi(): number;
}

/** The passes lie at ℓ = π/2 + kπ, and the halves of the orbit between them. */
const halfOf = (moment: PolarMoment): number => Math.round(moment.ell() / Math.PI);

class PolarPasses {
  private half = 0;
  /** Counted from the node. */
  private meridian = 0;

  constructor(
    private readonly scout: Path<PolarMoment>,
    private readonly fastest: number,
    private readonly warn: Schedule['warn'],
    firstPhi: number | undefined,
  ) {
    this.startFrom(scout.moment, firstPhi);
  }

  private startFrom(moment: PolarMoment, phi: number = moment.phi()): void {
    this.half = halfOf(moment);
    this.meridian = branchNear(this.half * Math.PI, phi - moment.node());
  }

  /** Closes in from one side, since a path cannot go back. */
  private pass(direction: number, before: Moment): void {
    const { scout } = this;
    for (let round = 0; round < 200; round++) {
      const remaining = (this.half + direction / 2) * Math.PI - scout.moment.ell();
      const next = scout.reading + remaining / this.fastest;
      if (direction * remaining < 1e-7 || Math.abs(next) > Math.abs(before.mino) || !reaches(scout, next)) break;
    }
    this.meridian += Math.sin(scout.moment.phi() - scout.moment.node() - this.meridian) < 0 ? -Math.PI : Math.PI;
    this.half += direction;
  }

  /** Rows must come in their order. */
  phiAt(moment: PolarMoment): number {
    const half = halfOf(moment);
    if (Math.abs(half - this.half) > MOST_PASSES) {
      this.warn('the rows are too far apart to count the passes over the poles, so phi may be off by whole turns');
      this.startFrom(moment);
    }
    while (this.half !== half) this.pass(Math.sign(half - this.half), moment);
    return branchNear(moment.phi(), moment.node() + this.meridian);
  }
}

/** A scout follows the same path in Mino time, in which ℓ grows almost evenly and never faster than `fastest`. */
export const polarPhi = (
  schedule: Schedule,
  pathOf: (schedule: Schedule) => Path<PolarMoment>,
  fastest: number,
  firstPhi: number | undefined,
): Source<PolarMoment> => ({
  columns: ['phi'],
  prepare() {
    const passes = new PolarPasses(pathOf({ ...schedule, clock: 'mino' }), fastest, schedule.warn, firstPhi);
    return { write: (moment) => [passes.phiAt(moment)] };
  },
});
