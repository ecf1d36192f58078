// The body on its way along the orbit, frame by frame, apart from how it is drawn.
import { InputError } from '../../errors.js';
import { add, combine, dot, norm, scale, type Vec3 } from '../../numerics/vectors.js';
import { at, type Vectors } from '../data/page.js';
import type { Track } from '../data/track.js';
import { extentOf, type Panel, type Range } from '../figure.js';
import type { Unit } from './labels.js';
import { orbitView, pageOf, spaceView } from './space-views.js';

const FRAMES = 240;
/** With more, the body would jump from frame to frame. */
export const FILM_TURNS = 6;
const TRAIL_FRAMES = 24;

export interface Frame {
  /** Undefined behind the hole. */
  readonly body: Range | undefined;
  readonly spinTip: Range | undefined;
  readonly trail: readonly (Range | undefined)[];
}

export interface Film {
  /** What stands still. */
  readonly panel: Panel;
  readonly frames: readonly Frame[];
}

/** Frames are even in time. */
export function filmOf(track: Track, view: 'orbit' | '3d', unit: Unit): Film {
  const { clock, position, spin, length } = track;
  if (!position || !clock)
    throw new InputError('an animation needs the columns r, theta and phi, or X, Y and Z, and t or tau');
  if (track.sparse) throw new InputError('the rows are too far apart to animate; plot the config, or write more rows');
  if (position.some((values) => Array.from(values).some(Number.isNaN)))
    throw new InputError('the path has gaps, so it cannot be animated');
  const arrow = 0.2 * extentOf(track.r ?? [])[1];
  const onPlane = (v: Vec3): Range => [unit.factor * dot(v, track.plane[0]), unit.factor * dot(v, track.plane[1])];
  const { onPage, isHidden } = view === '3d' ? pageOf(track) : { onPage: onPlane, isHidden: () => false };
  const shown = (v: Vec3): Range | undefined => (isHidden(v) ? undefined : onPage(v));

  const elapsed = (row: number): number => Math.abs(clock.values[row] - clock.values[0]);
  const rows: number[] = [];
  const frames = Array.from({ length: FRAMES }, (_, k): Frame => {
    const time = (elapsed(length - 1) * k) / (FRAMES - 1);
    let row = rows.at(-1) ?? 0;
    while (row < length - 2 && elapsed(row + 1) < time) row++;
    rows.push(row);
    const share = (time - elapsed(row)) / (elapsed(row + 1) - elapsed(row)) || 0;
    const now = (vectors: Vectors): Vec3 => combine(1 - share, at(vectors, row), share, at(vectors, row + 1));
    const [here, direction] = [now(position), spin && now(spin)];
    const from = rows[Math.max(0, k - TRAIL_FRAMES)];
    const passed = Array.from({ length: row + 1 - from }, (_, i) => at(position, from + i));
    return {
      body: shown(here),
      spinTip:
        direction && norm(direction) > 0 ? onPage(add(here, scale(arrow / norm(direction), direction))) : undefined,
      trail: [...passed, here].map(shown),
    };
  });

  const still = (view === '3d' ? spaceView : orbitView)({ ...track, spin: undefined }, position, unit);
  const tips = frames.flatMap(({ spinTip }) => (spinTip ? [spinTip] : []));
  const curves = still.curves.map((curve) => (curve.style === 'line' ? { ...curve, style: 'faint' as const } : curve));
  const title = [track.isCut && `The first ${FILM_TURNS} turns`, tips.length > 0 && 'The arrow is the spin'];
  return { panel: { ...still, title: title.filter(Boolean).join('. '), curves, keepsInView: tips }, frames };
}
