// A panel fitted to a rectangle: its ranges, the points worth drawing, and the words on its axes.
import {
  type Axis,
  type Curve,
  largest,
  mapped,
  type Panel,
  placeOn,
  type Range,
  rangesOf,
  type Values,
} from '../figure.js';
import { superscript } from '../views/labels.js';
import { GAP, thin } from './thin.js';

export interface FittedAxis {
  readonly range: Range;
  readonly label: string;
  /** From 0 to 1 along the axis. */
  place(value: number): number;
  tickText(value: number): string;
}

export interface Fitted {
  readonly x: FittedAxis;
  readonly y: FittedAxis;
  /** NaN breaks a line. */
  readonly curves: { curve: Curve; points: Range[] }[];
  readonly note: string;
}

function powerText(value: number): string {
  const [lead, power] = value.toExponential(1).split('e').map(Number);
  return power === 0 ? String(lead) : `${lead === 1 ? '' : `${lead}×`}10${superscript(power)}`;
}

/** Keeps tick labels short: a power of ten, and the value about which a narrow range lies, go to the axis label. */
function fitAxis(axis: Axis, range: Range, shift: number): FittedAxis {
  const [low, high] = range;
  if (axis.logarithmic && (low < 1e-2 || high > 1e5)) {
    const label = axis.unit ? `${axis.symbol}  [${axis.unit}]` : axis.symbol;
    return { range, label, place: placeOn(axis, range), tickText: powerText };
  }
  const width = high - low;
  const narrow = width < 1e-4 * Math.abs(low);
  const digits = narrow ? Math.min(17, Math.ceil(Math.log10(Math.abs(low) / width)) + 1) : 1;
  const offset = narrow ? Number(((low + high) / 2).toPrecision(digits)) : 0;
  const magnitude = Math.floor(Math.log10(Math.max(Math.abs(low - offset), Math.abs(high - offset))));
  const power = magnitude > 4 || magnitude < -2 || shift ? magnitude : 0;
  const trueOffset = Math.abs(shifted(offset, shift)).toPrecision(digits);
  const symbol = narrow ? `${axis.symbol} ${offset < 0 ? '+' : '−'} ${Number(trueOffset)}` : axis.symbol;
  const unit = [power + shift ? `10${superscript(power + shift)}` : '', axis.unit ?? ''].filter(Boolean).join(' ');
  return {
    range,
    label: unit ? `${symbol}  [${unit}]` : symbol,
    place: placeOn(axis, range),
    tickText: (value) => String(Number(((value - offset) / 10 ** power).toPrecision(narrow ? 3 : 6))).replace('-', '−'),
  };
}

/** value × 10^power, in two halves since the whole factor may be no double. */
const shifted = (value: number, power: number): number => value * 10 ** (power >> 1) * 10 ** (power - (power >> 1));

/** The power of ten to take out of values so small or large that their differences and ticks would not be doubles. */
function shiftOf(series: Values[]): number {
  const power = Math.floor(Math.log10(largest(...series)));
  return Number.isFinite(power) && Math.abs(power) > 100 ? power : 0;
}

export function fitPanel(given: Panel, aspect: number): Fitted {
  const [xs, ys] = [given.curves.map(({ x }) => x), given.curves.map(({ y }) => y)];
  const [xShift, yShift] = given.frame ? [0, 1].map(() => shiftOf([...xs, ...ys])) : [shiftOf(xs), shiftOf(ys)];
  const less = (values: Values, shift: number): Values =>
    shift ? mapped(values, (value) => shifted(value, -shift)) : values;
  const panel = { ...given, curves: given.curves.map((c) => ({ ...c, x: less(c.x, xShift), y: less(c.y, yShift) })) };
  const ranges = rangesOf(panel, aspect);
  const [x, y] = [fitAxis(panel.x, ranges[0], xShift), fitAxis(panel.y, ranges[1], yShift)];
  let anyPartial = given.isPartial ?? false;
  const curves = panel.curves.map((curve) => {
    const { indices, partial } = thin(curve, mapped(curve.x, x.place), mapped(curve.y, y.place));
    anyPartial ||= partial;
    return {
      curve,
      points: indices.map((i): Range => (i === GAP ? [Number.NaN, Number.NaN] : [curve.x[i], curve.y[i]])),
    };
  });
  return {
    x,
    y,
    curves,
    note: [panel.note, anyPartial && 'Only stretches of the path are drawn.'].filter(Boolean).join(' '),
  };
}
