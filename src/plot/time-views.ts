// The radius, the wobble and the spin's precession against time.
import { branchNear } from '../numerics/angles.js';
import { cross, norm } from '../numerics/vectors.js';
import { ARCSECONDS_PER_RADIAN } from '../units.js';
import { type Axis, BLUE, extentOf, GREEN, type Panel, type Values, VERMILION } from './figure.js';
import { axisFor, timeUnit, type Unit } from './labels.js';
import { along, at, type Track, type Vectors } from './track.js';

const scaled = (values: Values, factor: number): Float64Array => Float64Array.from(values, (value) => value * factor);
const largest = (...series: Values[]): number => Math.max(...extentOf(...series).map(Math.abs));

export type TimePanel = (title: string, y: Axis, values: Values, colour?: string, note?: string) => Panel;

export function againstTime(
  track: Track,
  clock: NonNullable<Track['clock']>,
  centralMass: number | undefined,
): TimePanel {
  const [first, last] = extentOf(clock.values);
  const axis = axisFor(clock.name);
  const unit = axis.unit === 'M' ? timeUnit(centralMass, last - first) : { name: axis.unit ?? '', factor: 1 };
  const x = scaled(clock.values, unit.factor);
  return (title, y, values, colour = BLUE, note = undefined) => ({
    title,
    x: { ...axis, unit: unit.name },
    y,
    note,
    curves: [{ x, y: values, style: track.sparse ? 'dots' : 'line', colour }],
  });
}

export const radiusView = (panel: TimePanel, r: Values, unit: Unit): Panel =>
  panel('Radius', { symbol: 'r', unit: unit.name }, scaled(r, unit.factor));

export function wobbleView(panel: TimePanel, track: Track, position: Vectors, unit: Unit): Panel {
  const height = along(position, track.plane[2], unit.factor);
  const flat = largest(height) <= 1e-13 * unit.factor * largest(track.r ?? []);
  const note = flat ? 'None: the orbit stays in its plane.' : undefined;
  return panel(
    'Wobble out of the plane',
    { symbol: 'z′', unit: unit.name },
    flat ? height.fill(0) : height,
    BLUE,
    note,
  );
}

/** The longitude at which the plane of the moment, through two neighbouring rows, rises through the equator. */
export function nodeView(panel: TimePanel, track: Track, position: Vectors): Panel | undefined {
  const drift = new Float64Array(track.length).fill(Number.NaN);
  let [first, last, from] = [Number.NaN, 0, 0];
  for (let i = 1; i < track.length; i++) {
    const normal = cross(at(position, from), at(position, i));
    if (norm(normal) < 1e-2 * norm(at(position, from)) * norm(at(position, i))) continue;
    if (Math.hypot(normal[0], normal[1]) < 0.02 * norm(normal)) return undefined;
    const node = Math.atan2(normal[0], -normal[1]);
    if (Number.isNaN(first)) first = node;
    last = branchNear(node - first, last);
    drift.fill(last, from, i + 1);
    from = i;
  }
  const [unit, factor] = largest(drift) < 2e-3 ? ['arcsec', ARCSECONDS_PER_RADIAN] : ['deg', 180 / Math.PI];
  return Number.isNaN(first)
    ? undefined
    : panel('Drift of the node', { symbol: 'Δν', unit }, scaled(drift, factor), GREEN);
}

/** The angle through which the spin has turned in the orbital plane, against fixed axes. */
export function spinView(panel: TimePanel, track: Track, spin: Vectors): Panel {
  const [x, y, z] = track.plane.map((axis) => along(spin, axis));
  const turn = new Float64Array(track.length);
  const aligned = largest(x, y) <= 1e-11 * largest(z);
  const first = Math.atan2(y[0], x[0]);
  for (let i = 1; !aligned && i < turn.length; i++) turn[i] = branchNear(Math.atan2(y[i], x[i]) - first, turn[i - 1]);
  const [unit, factor] = largest(turn) < 2e-3 && !aligned ? ['arcsec', ARCSECONDS_PER_RADIAN] : ['deg', 180 / Math.PI];
  const note = aligned
    ? `None: ${largest(z) === 0 ? 'there is no spin' : 'the spin is normal to the plane'}.`
    : undefined;
  return panel('Precession of the spin', { symbol: 'Δφ_{S}', unit }, scaled(turn, factor), VERMILION, note);
}
