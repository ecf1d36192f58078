// An inspiral's track, its strain, and the spectrum of an orbit.
import type { Config } from '../../config/config.js';
import { separatrixOf } from '../../plan/special.js';
import { hertzPerOmega, secondsPerM } from '../../units.js';
import type { Data } from '../data/data.js';
import { ENVELOPE_BINS } from '../data/wave-data.js';
import {
  type Axis,
  BLACK,
  BLUE,
  type Curve,
  extentOf,
  GREEN,
  PALETTE,
  type Panel,
  scaled,
  type Values,
  VERMILION,
} from '../figure.js';
import { timeUnit } from './labels.js';

const CLOSE_UP_CROSSINGS = 16;
/** Rows at each end of a strain that are never thinned. */
export const END_ROWS = 1 << 14;
/** The spectrum shows modes down to this share of the power. */
const FAINTEST = 1e-8;

/** The time of each row, and the axis for a stretch of this length. */
function clockOf(
  data: Data,
  centralMass: number | undefined,
): { t: Float64Array; axisOver(span: number): [Axis, number] } | undefined {
  const t = data.get('t') ?? data.get('t_seconds');
  // Seconds are the M of a hole of this mass.
  const mass = data.has('t') ? centralMass : 1 / secondsPerM(1);
  return (
    t && {
      t,
      axisOver(span) {
        const { name, factor } = timeUnit(mass, span);
        return [{ symbol: 't', unit: name }, factor];
      },
    }
  );
}

const frequencyAxis = (centralMass: number | undefined, angular: string): [Axis, number] =>
  centralMass === undefined
    ? [{ symbol: angular, unit: '1/M' }, 1]
    : [{ symbol: 'f', unit: 'Hz' }, hertzPerOmega(centralMass)];

/** At the last inclination. A table with an x and no `a` has a hole that is not known. */
function separatrixCurves(data: Data, a: number | undefined, s: number | undefined, top: number): Curve[] {
  const isKnown = a !== undefined || !['x', 'Omega_phi'].some((name) => data.has(name));
  if (!isKnown || (a && !data.has('x'))) return [];
  const heights = Array.from({ length: 21 }, (_, i) => (top * i) / 20);
  const hole = { a, x: data.get('x')?.findLast(Number.isFinite) };
  const edge = heights.map((each) => separatrixOf(each, s ?? 0, hole)).map((at) => at.hamiltonian?.p ?? at.p);
  const label = s === undefined ? 'separatrix without spin' : 'separatrix';
  return [{ x: edge, y: heights, style: 'dashed', colour: BLACK, label }];
}

export function inspiralViews(data: Data, { central_mass: centralMass, a }: Config, s: number | undefined): Panel[] {
  const [p, e] = [data.get('p'), data.get('e')];
  if (!p || !e) return [];
  const edge = separatrixCurves(data, a, s, Math.min(1, Math.max(0.1, 1.1 * extentOf(e)[1])));
  const track: Panel = {
    title: 'The shrinking orbit',
    x: { symbol: 'p', unit: 'M' },
    y: { symbol: 'e' },
    curves: [
      { x: p, y: e, style: 'line', colour: BLUE, label: 'orbit' },
      ...edge,
      { x: [p[0]], y: [e[0]], style: 'markers', colour: GREEN, label: 'start' },
    ],
    note: edge.length === 0 ? 'The separatrix needs --a and the column x.' : undefined,
  };
  const clock = clockOf(data, centralMass);
  if (!clock || !['Omega_ell', 'Omega_theta'].some((name) => data.has(name))) return [track];
  const [first, last] = extentOf(clock.t);
  const [[x, perTime], [y, perFrequency]] = [clock.axisOver(last - first), frequencyAxis(centralMass, 'Ω')];
  const named = Object.entries({
    Omega_ell: 'orbital',
    Omega_r: 'radial',
    Omega_theta: 'polar',
    Omega_phi: 'azimuthal',
  });
  const curves = named.flatMap(([name, label], i): Curve[] => {
    const values = data.get(name)?.map(Math.abs);
    return values
      ? [{ x: scaled(clock.t, perTime), y: scaled(values, perFrequency), style: 'line', colour: PALETTE[i % 3], label }]
      : [];
  });
  return [track, { title: 'Frequencies', x, y, curves }];
}

/** The outline of the values' range in each of many equal stretches of time. */
function envelopeOf(t: Values, h: Values): Pick<Curve, 'x' | 'y'> {
  const [first, last] = extentOf(t);
  const [low, high] = [0, 1].map(() => new Float64Array(ENVELOPE_BINS).fill(Number.NaN));
  for (let i = 0; i < t.length; i++) {
    const bin = Math.min(ENVELOPE_BINS - 1, Math.floor((ENVELOPE_BINS * (t[i] - first)) / (last - first)));
    if (Number.isNaN(h[i])) continue;
    if (!(h[i] >= low[bin])) low[bin] = h[i];
    if (!(h[i] <= high[bin])) high[bin] = h[i];
  }
  const bins = [...low.keys()].filter((bin) => !Number.isNaN(low[bin]));
  const back = bins.toReversed();
  return {
    x: [...bins, ...back].map((bin) => first + ((last - first) * bin) / (ENVELOPE_BINS - 1)),
    y: [...bins.map((bin) => high[bin]), ...back.map((bin) => low[bin])],
  };
}

/** `isScaled` says whether the strain is times D/μ, where that is known. */
export function strainViews(data: Data, centralMass: number | undefined, isScaled: boolean): Panel[] {
  const clock = clockOf(data, centralMass);
  const parts = Object.entries({ h_plus: 'h₊', h_cross: 'h×' }).flatMap(([name, label], i) => {
    const h = data.get(name);
    return h ? [{ h, label, colour: [BLUE, VERMILION][i] }] : [];
  });
  if (!clock || parts.length === 0) return [];
  const [{ t }, { h }] = [clock, parts[0]];
  const y = { symbol: isScaled ? 'h D/μ' : 'h' };
  const crossings: number[] = [];
  for (let i = 1; i < h.length; i++) if (h[i] * h[i - 1] < 0) crossings.push(i);
  const atEnds = crossings.filter((i) => i < END_ROWS || i >= h.length - END_ROWS).length;
  const isSparse = atEnds > 0.4 * Math.min(h.length, 2 * END_ROWS); // rows at random times cross 0 every other time
  const stretch = (title: string, from: number, to: number, origin = 0, symbol = 't'): Panel => {
    const [x, factor] = clock.axisOver(Math.abs(t[to] - t[from]));
    const times = t.slice(from, to + 1).map((each) => (each - origin) * factor);
    const curves = parts.map(
      ({ h: all, ...look }): Curve => ({
        x: times,
        y: all.subarray(from, to + 1),
        style: isSparse ? 'dots' : 'line',
        ...look,
      }),
    );
    return { title, x: { ...x, symbol }, y, curves };
  };
  const last = t.length - 1;
  const whole = { ...stretch('Strain', 0, crossings.length > 8 * ENVELOPE_BINS && !isSparse ? 0 : last), isWide: true };
  if (isSparse) return [{ ...whole, note: 'The rows are too far apart to show the cycles.' }];
  if (crossings.length <= 3 * CLOSE_UP_CROSSINGS) return [whole];
  const [x, factor] = clock.axisOver(Math.abs(t[last] - t[0]));
  const envelopes = parts.map(({ h: all, ...look }): Curve => {
    const outline = envelopeOf(t, all);
    return { x: scaled(outline.x, factor), y: outline.y, style: 'filled', ...look };
  });
  const size = (curve: Curve): number => extentOf(curve.y)[1];
  return [
    crossings.length > 8 * ENVELOPE_BINS
      ? { ...whole, title: 'Envelope of the strain', x, curves: envelopes.sort((a, b) => size(b) - size(a)) }
      : whole,
    stretch('The first cycles', 0, crossings[CLOSE_UP_CROSSINGS], t[0], 't − t_{start}'),
    stretch('The last cycles', crossings[crossings.length - 1 - CLOSE_UP_CROSSINGS], last, t[last], 't − t_{end}'),
  ];
}

export function spectrumViews(data: Data, centralMass: number | undefined): Panel[] {
  const [l, omega, power] = ['l', 'omega', 'F_E'].map((name) => data.get(name));
  if (!l || !omega || !power) return [];
  const total = power.reduce((sum, each) => sum + each, 0);
  const [x, factor] = frequencyAxis(centralMass, '|ω|');
  const shown = [...power.keys()].filter((i) => power[i] > FAINTEST * total && omega[i] !== 0);
  const curves = [6, 5, 4, 3, 2].flatMap((degree): Curve[] => {
    const modes = shown.filter((i) => Math.min(l[i], 6) === degree);
    const curve: Curve = {
      x: modes.map((i) => Math.abs(omega[i]) * factor),
      y: modes.map((i) => power[i] / total),
      style: degree === 2 || shown.length < 100 ? 'markers' : 'dots',
      colour: PALETTE[degree - 2],
      label: degree === 6 ? 'l ≥ 6' : `l = ${degree}`,
    };
    return modes.length > 0 ? [curve] : [];
  });
  const [lowest, highest] = extentOf(...curves.map((curve) => curve.x));
  return [
    {
      title: 'Power of each mode',
      x: { ...x, logarithmic: true, range: [lowest / 1.2, 1.2 * highest] },
      y: { symbol: 'share of the power', logarithmic: true, range: [FAINTEST / 2, 2] },
      curves: curves.reverse(),
    },
  ];
}
