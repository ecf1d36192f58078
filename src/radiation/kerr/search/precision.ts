// Solves each mode to no more digits than its share of the sum needs. The share is guessed from the mode before, and
// the mode is solved again if it turns out larger.
import type { Mode, Scan } from '../../flux/mode-solver.js';
import type { Precision } from '../waves.js';
import { COARSEST_PRECISION, ERROR_SHARE } from './tuning.js';

export interface AnyPrecision {
  readonly shape: Readonly<Record<'p' | 'e', number>>;
  /** By how much the terms of the last mode's two radial sums exceeded them. */
  readonly cancellation: Readonly<Record<'atInfinity' | 'atHorizon', number>>;
  solve(l: number, m: number, j: number, n: number, precision: Precision, hasHorizon: boolean): Mode;
}

const FINEST = 1e-15;
/** The amplitudes of a table are read on their own. */
const TABLE_PRECISION = 1e-11;

export class AdaptiveSolver {
  /** The share that the next mode may have, and the one that it would have without cancellation. */
  expected = 0;
  gross = 0;
  /** The share that the digits left out may amount to. */
  error = 0;
  private strongest = 0;

  /** `limit` is the least share that matters. */
  constructor(
    private readonly orbit: AnyPrecision,
    private readonly l: number,
    private readonly request: Scan,
    private readonly limit: number,
  ) {}

  /** A weak amplitude is the small remainder of an oscillating integral, so its error scales with `gross`, the integrand's own size. */
  private precisionFor(share: number, gross: number): number {
    const { budget, purpose } = this.request;
    // On a wide or very eccentric orbit, more cancels than the two sums show.
    const { p, e } = this.orbit.shape;
    const caution = Math.max(0.03, Math.min(1, 15 / p, 8 * (1 - e) ** 3));
    const needed =
      (caution * ERROR_SHARE * budget) / Math.sqrt(Math.max(share, this.limit) * Math.max(share, gross, this.limit));
    return Math.max(FINEST, Math.min(purpose === 'table' ? TABLE_PRECISION : COARSEST_PRECISION, needed));
  }

  solve(m: number, j: number, n: number, hasHorizon: boolean): Mode {
    const { orbit, request } = this;
    for (;;) {
      const expected = 2 * this.expected;
      const precision = {
        smooth: this.precisionFor(expected, 100 * expected),
        polar: this.precisionFor(expected, this.strongest),
        radial: this.precisionFor(expected, 4 * this.gross),
      };
      const mode = orbit.solve(this.l, m, j, n, precision, hasHorizon);
      const { atInfinity, atHorizon } = orbit.cancellation;
      const share = request.shareOf(mode, mode.atInfinity + Math.abs(mode.atHorizon));
      this.gross = request.shareOf(
        mode,
        mode.atInfinity * atInfinity * atInfinity + Math.abs(mode.atHorizon) * atHorizon * atHorizon,
      );
      this.expected = share;
      if (this.precisionFor(share, this.gross) < precision.radial / 3 || this.precisionFor(share, 0) < precision.smooth)
        continue;
      this.strongest = Math.max(this.strongest, share);
      // The steps of a slow wave all err in one direction.
      this.error += 2.5 * share * precision.smooth;
      return mode;
    }
  }
}
