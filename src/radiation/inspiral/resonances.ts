// Where a track passes the strong resonances of Ω_r : Ω_θ.
import { findRoot } from '../../numerics/roots.js';
import type { Track, TrackPoint } from './track.js';

const RESONANCES = { '2:3': 2 / 3, '1:2': 1 / 2 };
/** The places in each segment at which the ratio is looked at. */
const LOOKS = 8;

/** Those up to a point, each with its time since the start. Only an eccentric, inclined orbit of a rotating hole has any. */
export function resonancesUpTo(track: Track, end: TrackPoint): { ratio: string; t: number }[] {
  const found: { ratio: string; t: number }[] = [];
  const { start, body } = track.inspiral;
  if (!(body.a && start.e > 0 && start.z2 > 0)) return found;
  for (let index = 0; index <= end.index; index++) {
    const segment = track.segmentAt(index);
    const step = (index === end.index ? end.x : 1) / LOOKS;
    for (const [ratio, value] of Object.entries(RESONANCES)) {
      const excess = (x: number): number => segment.at('OmegaR', x) / segment.at('OmegaEll', x) - value;
      for (let k = 0; k < LOOKS; k++) {
        if (excess(k * step) > 0 !== excess((k + 1) * step) > 0)
          found.push({ ratio, t: segment.at('t', findRoot(excess, k * step, (k + 1) * step)) });
      }
    }
  }
  return found.sort((first, second) => first.t - second.t);
}
