// How wide a segment of a track may be, for its polynomials to hold all their digits.
import { smoothRangeOf } from './extra-flux.js';
import { distanceBackTo, type OsculatingElements, pOf } from './osculating.js';
import type { SegmentInspiral } from './segment.js';

/** In ln(gap): the widest segment, and the widest within `NEAR_GAP` of the separatrix, where t changes less steeply. */
const [WIDEST, WIDEST_NEAR, NEAR_GAP] = [1, 1.6, 8];
/** The rates are singular at e = 1. A segment spans at most this share of the way there, or of −ln e if it is narrow. */
const TOWARDS_PARABOLA = { wide: 0.8, narrow: 0.6, backwards: 0.3 };

type Run = SegmentInspiral & { readonly stopGap: number | undefined };

function widestForPath(orbit: OsculatingElements, { start, body, stopGap }: Run, isNarrow: boolean): number {
  if (isNarrow || !stopGap)
    return Math.min(WIDEST, -TOWARDS_PARABOLA[stopGap ? 'narrow' : 'backwards'] * Math.log(orbit.e));
  const toParabola = distanceBackTo(1, orbit, pOf(start, body) - start.gap);
  return Math.min(orbit.gap < NEAR_GAP ? WIDEST_NEAR : WIDEST, TOWARDS_PARABOLA.wide * toParabola);
}

/** In ln(gap). */
export function widestSegmentFrom(orbit: OsculatingElements, run: Run, isNarrow = false): number {
  const widest = widestForPath(orbit, run, isNarrow);
  if (!run.extraFlux) return widest;
  // p changes about as the gap does, which grows on the way back.
  const p = pOf(orbit, run.body);
  return Math.min(widest, smoothRangeOf(run.extraFlux, p) * Math.max(1, p / (3 * orbit.gap)));
}
