// The radius, the wobble, the node and the spin's precession against time.
import { ARCSECONDS_PER_RADIAN } from '../../units.js';
import type { History } from '../data/histories.js';
import type { Track } from '../data/track.js';
import { type Axis, BLUE, extentOf, GREEN, largest, type Panel, scaled, VERMILION } from '../figure.js';
import { axisFor, lengthUnit, timeUnit, type Unit } from './labels.js';

/** A change by less than this share of the radius is rounding. */
const ROUNDING = 1e-13;

export type TimeView = 'radius' | 'wobble' | 'node' | 'spin';

const DEGREES: Unit = { name: 'deg', factor: 180 / Math.PI };

const angleUnit = ({ values }: History): Unit =>
  largest(values) < 2e-3 ? { name: 'arcsec', factor: ARCSECONDS_PER_RADIAN } : DEGREES;

export function timeView(view: TimeView, track: Track, centralMass: number | undefined): Panel | undefined {
  const { radius, wobble, node, spin } = track.histories;
  const history = { radius, wobble, node, spin }[view];
  if (!history || !track.clock) return undefined;
  const [first, last] = extentOf((radius ?? history).time);
  const clock = axisFor(track.clock.name);
  const ofTime = clock.unit === 'M' ? timeUnit(centralMass, last - first) : { name: clock.unit ?? '', factor: 1 };
  const x: Axis = { ...clock, unit: ofTime.name };
  const panel = (title: string, symbol: string, { name, factor }: Unit, colour: string): Panel => ({
    title,
    x,
    y: { symbol, unit: name },
    curves: [
      {
        x: scaled(history.time, ofTime.factor),
        y: scaled(history.values, factor),
        style: track.sparse ? 'dots' : 'line',
        colour,
      },
    ],
  });
  const flat = (drawn: Panel, reason: string): Panel => ({
    ...drawn,
    curves: drawn.curves.map((curve) => ({ ...curve, y: new Float64Array(curve.x.length) })),
    note: `None: ${reason}.`,
    isFlat: true,
  });

  const [nearest, farthest] = extentOf(radius?.values ?? []);
  if (view === 'radius')
    return {
      ...panel('Radius', 'r', lengthUnit(centralMass), BLUE),
      isFlat: farthest - nearest <= ROUNDING * farthest,
    };
  if (view === 'node') return panel('Drift of the node', 'Δν', angleUnit(history), GREEN);
  if (view === 'wobble') {
    const drawn = panel('Wobble out of the plane', 'z′', lengthUnit(centralMass), BLUE);
    return largest(history.values) <= ROUNDING * farthest ? flat(drawn, 'the orbit stays in its plane') : drawn;
  }
  const { inPlane = 0, normal = 0 } = spin ?? {};
  // Around a rotating hole, terms in S² are left across an aligned spin.
  const isAligned = inPlane <= (1e-11 + (track.scenery.planeDrifts ? 0.3 * normal : 0)) * normal;
  const drawn = panel('Precession of the spin', 'Δφ_{S}', isAligned ? DEGREES : angleUnit(history), VERMILION);
  return isAligned ? flat(drawn, normal === 0 ? 'there is no spin' : 'the spin is normal to the plane') : drawn;
}
