// The strain of an orbit that does not shrink, eq. (R10).
import type { ModeSolver } from '../flux/mode-solver.js';
import type { Angles } from '../inspiral/path.js';
import { ModeTerms } from './mode-terms.js';
import type { Observer } from './observer.js';
import { highestFrequency, modeRangesOf, seenFrom } from './strain-modes.js';

/** Gives h₊ and h× at a time since the angles were `first`. */
export function steadyStrain(
  solver: ModeSolver,
  Omega: Angles,
  first: Angles,
  { view, tolerance, checkSampling }: Observer,
): (t: number) => Float64Array {
  const ranges = seenFrom(view.theta, modeRangesOf(solver, tolerance), tolerance);
  checkSampling?.(() => highestFrequency(ranges, Omega.r, Omega.ell));
  const modes = new ModeTerms(ranges, view);
  const { terms } = modes.termsOf(solver);
  const [envelopes, out] = [modes.width, 2].map((length) => new Float64Array(length));
  return (t) => {
    modes.envelopesAt(terms, first.r + Omega.r * t, envelopes, 0);
    modes.sum(envelopes, first.r + Omega.r * t, first.ell + Omega.ell * t, out);
    return out;
  };
}
