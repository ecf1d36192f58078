// The nearest minimum of a function that is about |z|² plus a constant, by the quasi-Newton method of BFGS.
import { productOf } from './least-squares.js';

const MOST_ROUNDS = 40;
/** A round that gains less than this share of the value ends the search. */
const SETTLED = 1e-5;

export interface Minimum {
  readonly place: Float64Array;
  readonly value: number;
  readonly hasSettled: boolean;
}

/** Slopes are differences over `step`. A gain below `floor` is no gain. The function may be infinite in places. */
export function descend(
  valueAt: (place: Float64Array) => number,
  start: Float64Array,
  step: number,
  floor: number,
): Minimum {
  const slopesAt = (place: Float64Array): Float64Array =>
    place.map((own, k) => {
      const slope = (valueAt(place.with(k, own + step)) - valueAt(place.with(k, own - step))) / (2 * step);
      return Number.isFinite(slope) ? slope : 0;
    });
  let [place, value, slopes] = [start, valueAt(start), slopesAt(start)];
  const inverse = Array.from(start, (_, i) => start.map((_each, k) => (i === k ? 0.5 : 0)));
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const way = Float64Array.from(inverse, (row) => -productOf(row, slopes));
    const tried = (length: number): { length: number; value: number } => ({
      length,
      value: valueAt(place.map((own, k) => own + length * way[k])),
    });
    let best = tried(1);
    while (!(best.value < value) && best.length > 1e-3) best = tried(best.length / 3);
    if (!(best.value < value)) return { place, value, hasSettled: true };
    // Far from a good match the function is much flatter than |z|².
    for (let next = tried(2 * best.length); next.value < best.value; next = tried(2 * best.length)) best = next;
    const [move, gain] = [way.map((each) => best.length * each), value - best.value];
    [place, value] = [place.map((own, k) => own + move[k]), best.value];
    if (gain < SETTLED * value + floor) return { place, value, hasSettled: true };
    const before = slopes;
    slopes = slopesAt(place);
    const change = slopes.map((slope, k) => slope - before[k]);
    const [bend, image] = [productOf(move, change), Float64Array.from(inverse, (row) => productOf(row, change))];
    const stretch = 1 + productOf(change, image) / bend;
    if (bend > 0)
      for (const [i, row] of inverse.entries())
        for (const k of row.keys())
          row[k] += (stretch * move[i] * move[k] - image[i] * move[k] - move[i] * image[k]) / bend;
  }
  return { place, value, hasSettled: false };
}
