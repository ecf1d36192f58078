// A continuous φ on an orbit so nearly polar that its wobble decides on which side of a pole the body passes.
// Between two passes φ stays within a quarter turn of a meridian; each pass moves that meridian by ±π.
import { branchNear } from '../../numerics/angles.js';
import { type Path, reaches } from '../../run/run.js';
import { paperPathOf } from './paths.js';
import type { PaperMoment, PaperRun, Start } from './start.js';

/** With more passes than this between two rows, finding them all would be the whole cost of the run. */
const MOST_PASSES = 256;
const PHI = 3;

export function wobblesOverPoles(start: Start): boolean {
  const { constants, Lz, Sperp } = start.point.integrals;
  const innermost = start.orbit.kind === 'plunge' ? 0.5 : start.orbit.shape.u2;
  return constants.L > 0 && Math.abs(Lz) < 1.5 * Sperp * Math.hypot(1, constants.L * innermost);
}

/** The passes lie at ℓ = π/2 + kπ, and the halves of the orbit between them. */
const halfOf = (moment: PaperMoment): number => Math.round(moment.ell() / Math.PI);

export class PolarPasses {
  /** Follows the same path in Mino time, in which ℓ grows almost evenly. */
  private readonly scout: Path<PaperMoment>;
  private half = 0;
  private meridian = 0;

  constructor(private readonly run: PaperRun) {
    this.scout = paperPathOf({ ...run, clock: 'mino' });
    this.startFrom(this.scout.moment, run.start.phi);
  }

  private startFrom(moment: PaperMoment, phi: number = moment.spacetime()[PHI]): void {
    this.half = halfOf(moment);
    this.meridian = branchNear(moment.guide.node + this.half * Math.PI, phi);
  }

  /** Closes in from one side, since a path cannot go back. */
  private pass(direction: number, before: PaperMoment): void {
    const { constants, Sperp } = this.run.start.point.integrals;
    const fastest = 1.2 * (constants.L + constants.E * (Math.abs(constants.s) + Sperp));
    const { scout } = this;
    for (let round = 0; round < 200; round++) {
      const remaining = (this.half + direction / 2) * Math.PI - scout.moment.ell();
      const next = scout.reading + remaining / fastest;
      if (direction * remaining < 1e-7 || Math.abs(next) > Math.abs(before.mino) || !reaches(scout, next)) break;
    }
    this.meridian += Math.sin(scout.moment.spacetime()[PHI] - this.meridian) < 0 ? -Math.PI : Math.PI;
    this.half += direction;
  }

  /** Rows must come in their order. */
  phiAt(moment: PaperMoment): number {
    const half = halfOf(moment);
    if (Math.abs(half - this.half) > MOST_PASSES) {
      this.run.warn('the rows are too far apart to count the passes over the poles, so phi may be off by whole turns');
      this.startFrom(moment);
    }
    while (this.half !== half) this.pass(Math.sign(half - this.half), moment);
    return branchNear(moment.spacetime()[PHI], this.meridian);
  }
}
