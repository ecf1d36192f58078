// Fewer points that look the same, so that a million rows make a small file. The extremes always stay.
import type { Curve, Values } from '../figure.js';

/** Stands between the indices of two stretches that are not joined. */
export const GAP = -1;

const COLUMNS = 700;
const TOLERANCE = 1 / 3000;
const MOST_POINTS = 9000;
const STRETCH = 150;

const isPoint = (x: Values, y: Values, i: number): boolean => Number.isFinite(x[i] + y[i]);

function isMonotonic(x: Values, y: Values): boolean {
  const sign = Math.sign(x[x.length - 1] - x[0]);
  for (let i = 0; i < x.length; i++) if (!isPoint(x, y, i) || (i > 0 && sign * (x[i] - x[i - 1]) < 0)) return false;
  return sign !== 0;
}

/** The first, lowest, highest and last point of each column of pixels (M4: Jugel and others, 2014). */
function byColumn(x: Values, y: Values): number[] {
  const kept: number[] = [];
  for (let first = 0, last = 0; first < x.length; first = ++last) {
    let [lowest, highest] = [first, first];
    while (last + 1 < x.length && Math.floor(x[last + 1] * COLUMNS) === Math.floor(x[first] * COLUMNS)) {
      last++;
      if (y[last] < y[lowest]) lowest = last;
      if (y[last] > y[highest]) highest = last;
    }
    kept.push(...new Set([first, Math.min(lowest, highest), Math.max(lowest, highest), last]));
  }
  return kept;
}

/** The points that reach farthest each way, and nearest to and farthest from the origin of the data. */
function extremesOf(x: Values, y: Values, data: Curve): Set<number> {
  const measures = [(i: number) => x[i], (i: number) => y[i], (i: number) => data.x[i] ** 2 + data.y[i] ** 2];
  const extremes = new Set<number>();
  for (const measure of measures) {
    let [lowest, highest] = [-1, -1];
    for (let i = 0; i < x.length; i++) {
      if (!isPoint(x, y, i)) continue;
      if (lowest < 0 || measure(i) < measure(lowest)) lowest = i;
      if (highest < 0 || measure(i) > measure(highest)) highest = i;
    }
    extremes.add(lowest).add(highest);
  }
  extremes.delete(-1);
  return extremes;
}

/** Ramer, Douglas and Peucker's simplification: adds the points after `first`, up to `last`. */
function simplify(x: Values, y: Values, first: number, last: number, kept: number[]): void {
  const [dx, dy] = [x[last] - x[first], y[last] - y[first]];
  let [farthest, distance2] = [-1, TOLERANCE ** 2];
  for (let i = first + 1; i < last; i++) {
    const px = x[i] - x[first];
    const py = y[i] - y[first];
    const along = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
    const off2 = (px - along * dx) ** 2 + (py - along * dy) ** 2;
    if (off2 > distance2) {
      farthest = i;
      distance2 = off2;
    }
  }
  if (farthest < 0) kept.push(last);
  else {
    simplify(x, y, first, farthest, kept);
    simplify(x, y, farthest, last, kept);
  }
}

function simplified(x: Values, y: Values, extremes: Set<number>): number[] {
  const kept: number[] = [];
  for (let first = 0; first < x.length; first++) {
    if (!isPoint(x, y, first)) continue;
    kept.push(first);
    while (first + 1 < x.length && isPoint(x, y, first + 1)) {
      let last = first + 1;
      while (last - first < 1000 && last + 1 < x.length && isPoint(x, y, last + 1) && !extremes.has(last)) last++;
      simplify(x, y, first, last, kept);
      first = last;
    }
    kept.push(GAP);
  }
  return kept;
}

/** One dot for each cell of the finest grid that leaves few enough. */
function byCell(x: Values, y: Values, extremes: Set<number>): number[] {
  for (let cells = 400; ; cells = Math.floor(cells * 0.7)) {
    const first = new Map<number, number>();
    for (let i = 0; i < x.length && first.size <= MOST_POINTS; i++) {
      const cell = Math.floor(x[i] * cells) * 4096 + Math.floor(y[i] * cells);
      if (isPoint(x, y, i) && !first.has(cell)) first.set(cell, i);
    }
    if (first.size <= MOST_POINTS) return [...new Set([...first.values(), ...extremes])];
  }
}

/** The indices to draw, given the curve's places on the axes from 0 to 1. `partial` if stretches are left out. */
export function thin(curve: Curve, x: Values, y: Values): { indices: number[]; partial: boolean } {
  const isDots = curve.style === 'dots' || curve.style === 'markers';
  if (!isDots && x.length > 4 * COLUMNS && isMonotonic(x, y)) return { indices: byColumn(x, y), partial: false };
  const extremes = extremesOf(x, y, curve);
  if (isDots) return { indices: byCell(x, y, extremes), partial: false };
  const all = simplified(x, y, extremes);
  if (all.length <= MOST_POINTS) return { indices: all, partial: false };
  // So many turns would only fill the panel with ink: show stretches from all along the path.
  const every = Math.ceil(all.length / MOST_POINTS);
  const indices: number[] = [];
  for (let k = 0; k * STRETCH < all.length; k++) {
    const stretch = all.slice(k * STRETCH, (k + 1) * STRETCH + 1);
    if (k % every === 0 || stretch.some((i) => extremes.has(i))) indices.push(...stretch, GAP);
  }
  return { indices, partial: true };
}
