// Any columns against another, of a trajectory or of a sweep.
import { brief, InputError } from '../../errors.js';
import { quoted } from '../../names.js';
import { Bends } from '../data/bends.js';
import type { Data } from '../data/data.js';
import { Digest, SERIES, STRETCHES } from '../data/digest.js';
import { type Curve, PALETTE, type Panel, type Values } from '../figure.js';
import { axisFor } from './labels.js';

/** The columns that may tell one family of a sweep from the next. */
export const FAMILY_COLUMNS = [
  'e',
  'p',
  'S_parallel',
  'S_perp',
  'x',
  'E',
  'L',
  'radius',
  'v_inf',
  'b',
  'central_mass',
  'a',
];

const pick = (values: Values, rows: number[]): number[] => rows.map((row) => values[row]);

/** A sweep's rows, split by the values of one other column, if that makes a few curves along which x only grows. */
function familiesOf(data: Data, xName: string, x: Values): { label?: string; rows: number[] }[] | undefined {
  const steady = (rows: number[]): boolean => {
    const xs = pick(x, rows).filter(Number.isFinite);
    return xs.every((value, i) => i === 0 || (value - xs[i - 1]) * (xs[1] - xs[0]) > 0);
  };
  const all = Array.from(x, (_, row) => row);
  if (all.length > 3 && steady(all)) return [{ rows: all }];
  for (const name of FAMILY_COLUMNS) {
    const values = name === xName ? undefined : data.get(name);
    const distinct = [...new Set(values)].filter(Number.isFinite);
    if (!values || distinct.length < 2 || distinct.length > PALETTE.length) continue;
    const families = distinct.map((value) => ({
      label: `${axisFor(name).symbol} = ${brief(value, 6)}`,
      rows: all.filter((row) => values[row] === value),
    }));
    if (families.every(({ rows }) => rows.length > 3 && steady(rows))) return families;
  }
  return undefined;
}

export function columnView(data: Data, xName: string, yNames: readonly string[], isSweep: boolean): Panel {
  const column = (name: string): Values => {
    const values = data.get(name);
    if (!values?.some(Number.isFinite)) throw new InputError(`the column ${quoted(name)} has no numbers to plot`);
    return values;
  };
  const x = column(xName);
  const families = isSweep ? familiesOf(data, xName, x) : [{ rows: undefined, label: undefined }];
  const curves = yNames.flatMap((name, k): Curve[] => {
    const y = column(name);
    const own = { colour: PALETTE[k % PALETTE.length], label: yNames.length > 1 ? axisFor(name).symbol : undefined };
    if (!families || x.length === 1) return [{ x, y, style: x.length > 200 ? 'dots' : 'markers', ...own }];
    return families.map(({ rows, label }, i) => ({
      x: rows ? pick(x, rows) : x,
      y: rows ? pick(y, rows) : y,
      style: 'line',
      ...(yNames.length > 1 ? own : { colour: PALETTE[i], label }),
    }));
  });
  const axes = yNames.map(axisFor);
  const shared = axes.every(({ unit }) => unit === axes[0].unit);
  const symbol = axes.map((axis) => (shared || !axis.unit ? axis.symbol : `${axis.symbol} [${axis.unit}]`)).join(', ');
  const spatial = [xName, ...yNames].every((name) => ['X', 'Y', 'Z'].includes(name));
  return {
    title: '',
    x: axisFor(xName),
    y: { symbol, unit: shared ? axes[0].unit : undefined },
    frame: spatial ? 'equal' : undefined,
    curves,
  };
}

/** Whether the curve is a series or a winding path shows only at the table's end, so both are gathered. */
export async function columnViewOfPages(
  pages: AsyncIterable<Data>,
  xName: string,
  yNames: readonly string[],
  isSweep: boolean,
): Promise<Panel> {
  const names = [xName, ...yNames];
  const [series, path, bends] = [new Digest(names, SERIES), new Digest(names, STRETCHES), new Bends(names)];
  let [previous, rises, falls] = [Number.NaN, false, false];
  for await (const page of pages) {
    for (const x of page.get(xName) ?? []) {
      rises ||= x > previous;
      falls ||= x < previous;
      if (!Number.isNaN(x)) previous = x;
    }
    series.add(page);
    if (!isSweep) path.add(bends.of(page));
  }
  const winds = !isSweep && rises && falls && series.isPartial;
  return {
    ...columnView((winds ? path : series).finish(), xName, yNames, isSweep),
    isPartial: winds && path.isPartial,
  };
}
