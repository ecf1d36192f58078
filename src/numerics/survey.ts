// All the roots of a function that need be neither monotonic nor defined everywhere.
import { reportProgress } from '../progress.js';
import { findMinimum, findRoot } from './roots.js';

export interface Sample {
  readonly x: number;
  /** NaN where the function has no value. */
  readonly y: number;
}

type Curve = (x: number) => number;

function sampleOf(f: Curve, x: number): Sample {
  reportProgress();
  return { x, y: f(x) };
}

const isDefined = ({ y }: Sample): boolean => !Number.isNaN(y);

/** The last value on the way to where there is none, after some on the way there: a curve may turn at the last. */
function edgeBetween(f: Curve, first: Sample, second: Sample): Sample[] {
  let [inside, outside] = isDefined(first) ? [first, second] : [second, first];
  const found: Sample[] = [];
  while (Math.abs(outside.x - inside.x) > 2 * Number.EPSILON * Math.max(1, Math.abs(inside.x))) {
    const middle = sampleOf(f, (inside.x + outside.x) / 2);
    if (!isDefined(middle)) outside = middle;
    else {
      if (Math.abs(outside.x - middle.x) < 1e-6 * Math.abs(second.x - first.x)) found.pop();
      found.push(middle);
      inside = middle;
    }
  }
  return found;
}

const inOrder = (samples: Sample[]): Sample[] => samples.sort((a, b) => a.x - b.x);

/**
 * f at the posts, at the edges of where it has values, and at those of its extremes that lie towards 0.
 * It must turn at most once in two intervals between posts.
 */
export function surveyOf(f: Curve, posts: readonly number[]): Sample[] {
  const atPosts = posts.map((x) => sampleOf(f, x));
  const edges = atPosts.flatMap((next, i) =>
    i > 0 && isDefined(atPosts[i - 1]) !== isDefined(next) ? edgeBetween(f, atPosts[i - 1], next) : [],
  );
  const samples = inOrder([...atPosts, ...edges]);
  const extremes = samples.slice(1, -1).flatMap(({ y }, i) => {
    const [before, after, sign] = [samples[i], samples[i + 2], Math.sign(y)];
    if (!(sign * (before.y - y) > 0 && sign * (after.y - y) > 0)) return [];
    // Counted from 1, since the minimum is found to a share of its place.
    const at = (share: number): number => before.x + (share - 1) * (after.x - before.x);
    return [sampleOf(f, at(findMinimum((share) => sign * f(at(share)), 1, 2)))];
  });
  return inOrder([...samples, ...extremes]);
}

/** The sample nearest to 0, if any has a value. */
export const nearestOf = (samples: readonly Sample[]): Sample | undefined =>
  samples.filter(isDefined).sort((a, b) => Math.abs(a.y) - Math.abs(b.y))[0];

/** Rising. Where f never crosses 0, a sample within `slack` of it counts. */
export function rootsOf(f: Curve, samples: readonly Sample[], slack: number): number[] {
  const roots = samples.flatMap(({ x, y }, i) => {
    if (y === 0) return [x];
    return i > 0 && samples[i - 1].y * y < 0 ? [findRoot(f, samples[i - 1].x, x)] : [];
  });
  const nearest = nearestOf(samples);
  return roots.length === 0 && nearest && Math.abs(nearest.y) <= slack ? [nearest.x] : roots;
}
