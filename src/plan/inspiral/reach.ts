// How far from a solved source its neighbours may lie.
import { pOf } from '../../radiation/inspiral/osculating.js';
import type { Inspiral } from '../../radiation/inspiral/track.js';

/** In a, e, x and S_parallel, and in p at least. The amplitudes are off by some percents there. */
const REACH = 0.0101;
/** Of p itself, on a wide orbit. */
const SHARE_OF_P = 0.002;
/** By so much may the gap differ, since the fluxes are drawn out past their first orbit. */
const GAP_RATIO = 2;
/** A small e, or a small inclination, may grow by so much. Beyond that the solved source lacks modes that the other has. */
const MOST_GROWTH = 10;

/** The element in which a source is too far from the solved one, if there is one. */
export function elementBeyondReach(solved: Inspiral, { start, body, stopGap = 0 }: Inspiral): string | undefined {
  const [from, p] = [solved.start, pOf(solved.start, solved.body)];
  const isFar = (one: number, other: number, reach = REACH): boolean => !(Math.abs(one - other) <= reach);
  const tests = {
    a: isFar(body.a, solved.body.a) || (body.a === 0) !== (solved.body.a === 0),
    e: isFar(start.e, from.e) || start.e > MOST_GROWTH * from.e,
    x: body.a !== 0 && (isFar(start.x, from.x) || start.z2 > MOST_GROWTH ** 2 * from.z2),
    S_parallel: isFar(body.s, solved.body.s),
    p:
      isFar(pOf(start, body), p, Math.max(REACH, SHARE_OF_P * p)) ||
      isFar(Math.log(start.gap / from.gap), 0, Math.log(GAP_RATIO)),
    stop_gap: start.gap > stopGap && !(from.gap > stopGap),
  };
  return Object.entries(tests).find(([, isBeyond]) => isBeyond)?.[0];
}
