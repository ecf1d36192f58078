// The orbit in its plane, and in three dimensions.
import { TWO_PI } from '../../numerics/angles.js';
import { add, cross, distance, dot, norm, scale, type Triad, type Vec3 } from '../../numerics/vectors.js';
import { along, at, type Vectors } from '../data/page.js';
import type { Track } from '../data/track.js';
import {
  type Arrow,
  BLACK,
  BLUE,
  type Curve,
  extentOf,
  GREEN,
  GREY,
  type Panel,
  type Range,
  VERMILION,
} from '../figure.js';
import { typeset, type Unit } from './labels.js';

const ARROWS = 22;

function ring(radius: number): Vectors {
  const angles = Array.from({ length: 241 }, (_, i) => (TWO_PI * i) / 240);
  return [angles.map((a) => radius * Math.cos(a)), angles.map((a) => radius * Math.sin(a)), angles.map(() => 0)];
}

/** A horizon too small to see is marked instead. */
function centre({ scenery, isHoleUnknown }: Track, reach: number, factor: number): Curve {
  if (reach > 500 || isHoleUnknown) return { x: [0], y: [0], style: 'markers', colour: BLACK, label: 'central mass' };
  const [x, y] = ring(scenery.horizon * factor);
  return { x, y, style: 'filled', colour: BLACK, label: 'horizon' };
}

export function orbitView(track: Track, position: Vectors, { name: unit, factor }: Unit): Panel {
  const [x, y] = [0, 1].map((axis) => along(position, track.plane[axis], factor));
  const reach = extentOf(track.r ?? [])[1];
  const [iscoX, iscoY] = ring(factor * track.scenery.isco);
  const isco: Curve = { x: iscoX, y: iscoY, style: 'dashed', colour: VERMILION, label: 'ISCO' };
  return {
    title: track.scenery.planeDrifts ? 'From above the pole' : 'In the orbital plane',
    x: { symbol: track.scenery.planeDrifts ? 'X' : 'x′', unit },
    y: { symbol: track.scenery.planeDrifts ? 'Y' : 'y′', unit },
    frame: 'equal',
    isPartial: track.isPartial,
    curves: [
      { x, y, style: track.sparse ? 'dots' : 'line', colour: BLUE, label: 'orbit' },
      centre(track, reach, factor),
      ...(reach > 500 || track.isHoleUnknown ? [] : [isco]),
      { x: [x[0]], y: [y[0]], style: 'markers', colour: GREEN, label: 'start' },
    ],
  };
}

/** Right, up, and towards the eye: from above the equator, where the orbit is neither edge-on nor face-on. */
function cameraFor(normal: Vec3): Triad {
  const elevation = 0.55;
  const eyes = [-60, -30, 30, 60, -120, -150, 120, 150].map((degrees): Vec3 => {
    const azimuth = (degrees * Math.PI) / 180;
    return [Math.cos(elevation) * Math.cos(azimuth), Math.cos(elevation) * Math.sin(azimuth), Math.sin(elevation)];
  });
  const awkwardness = (eye: Vec3): number => Math.abs(Math.abs(dot(eye, normal)) - 0.62);
  const eye = eyes.reduce((best, next) => (awkwardness(next) < awkwardness(best) - 0.05 ? next : best));
  const right = scale(1 / Math.cos(elevation), cross([0, 0, 1], eye));
  return [right, cross(eye, right), eye];
}

/** Rows spaced along the path and apart on the page, so that arrows neither bunch at apoapsis nor overlap. */
function arrowRows(track: Track, position: Vectors, onPage: (v: Vec3) => Range, reach: number): number[] {
  const rows: number[] = [];
  for (let i = 0, travelled = reach; i < track.length && rows.length < ARROWS; i++) {
    if (i > 0) travelled += distance(at(position, i), at(position, i - 1));
    if (travelled < 0.15 * reach) continue;
    const [x, y] = onPage(at(position, i));
    const clear = rows
      .map((row) => onPage(at(position, row)))
      .every(([u, v]) => Math.hypot(x - u, y - v) > 0.24 * reach);
    if (clear) rows.push(i);
    travelled = clear ? 0 : 0.12 * reach;
  }
  return rows;
}

export function pageOf(track: Track): { camera: Triad; onPage(v: Vec3): Range; isHidden(v: Vec3): boolean } {
  const [right, up, eye] = cameraFor(track.plane[2]);
  const onPage = (v: Vec3): Range => [dot(v, right), dot(v, up)];
  const isHidden = (v: Vec3): boolean =>
    !track.isHoleUnknown && dot(v, eye) < 0 && Math.hypot(...onPage(v)) < track.scenery.horizon;
  return { camera: [right, up, eye], onPage, isHidden };
}

export function spaceView(track: Track, position: Vectors, { name: unit, factor }: Unit): Panel {
  const { camera, onPage, isHidden } = pageOf(track);
  const [right, up, eye] = camera;
  const { horizon } = track.scenery;
  const projected = (points: Vectors): Pick<Curve, 'x' | 'y'> => ({
    x: along(points, right).map((x, i) => (isHidden(at(points, i)) ? Number.NaN : x)),
    y: along(points, up),
  });
  const reach = extentOf(track.r ?? [])[1];

  const axisLength = Number((Math.max(reach, 4) * factor).toPrecision(2)) / factor;
  const arrows = [...'XYZ'].map((text, i): Arrow => {
    const axis: Vec3 = [Number(i === 0), Number(i === 1), Number(i === 2)];
    const emerges = dot(axis, eye) < 0 ? horizon / Math.hypot(...onPage(axis)) : horizon;
    return { from: onPage(scale(emerges, axis)), to: onPage(scale(axisLength, axis)), colour: GREY, text };
  });
  const { spin } = track;
  for (const row of spin ? arrowRows(track, position, onPage, reach) : []) {
    const [here, direction] = [at(position, row), at(spin ?? position, row)];
    const tip = add(here, scale((0.2 * reach) / norm(direction), direction));
    if (norm(direction) === 0 || isHidden(here) || isHidden(tip)) continue;
    arrows.push({ from: onPage(here), to: onPage(tip), colour: VERMILION, label: 'direction of the spin' });
  }
  return {
    title: 'In three dimensions',
    x: { symbol: '' },
    y: { symbol: '' },
    frame: 'bare',
    isPartial: track.isPartial,
    note: `The axes are ${typeset(axisLength * factor, 2)} ${unit} long; the ring is the equator.`,
    curves: [
      { ...projected(ring(axisLength)), style: 'faint', colour: GREY },
      centre(track, reach, 1),
      { ...projected(position), style: track.sparse ? 'dots' : 'line', colour: BLUE },
    ],
    arrows,
  };
}
