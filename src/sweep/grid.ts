// A config in which numbers may be lists or ranges. Every combination is one orbit, the last key changing fastest.

import type { Amount } from '../config/amounts.js';
import type { Entry, KeyName } from '../config/config.js';
import { isNumeric, KEYS } from '../config/keys.js';
import { amountOf, inGeometricUnits } from '../config/numbers.js';
import { InputError } from '../errors.js';
import { readNumber } from '../input/number.js';
import { folded, quoted, suggestion } from '../names.js';

export type GridAxis = { readonly key: KeyName; readonly count: number } & (
  | { readonly values: Amount[] | Float64Array }
  | { readonly from: Amount; readonly to: Amount }
);

const RANGE_PARTS = ['from', 'to', 'count'];

export const isAxis = ({ key, written }: Entry): boolean => isNumeric(KEYS[key].type) && typeof written !== 'string';

export function axisOf({ key, written }: Entry): GridAxis {
  const fail = (fault: string): InputError => new InputError(`the range of ${key} ${fault}`, key);
  if (!(written instanceof Map)) {
    const values = [written].flat().map((item) => amountOf(key, item));
    if (values.length === 0) throw new InputError(`${key} is an empty list; give it at least one value`, key);
    return { key, count: values.length, values };
  }
  const parts = new Map([...written].map(([name, value]) => [folded(name), value]));
  const unknown = [...written.keys()].find((name) => !RANGE_PARTS.includes(folded(name)));
  if (unknown !== undefined)
    throw fail(`has an unknown part ${quoted(unknown)}${suggestion(unknown, RANGE_PARTS)} It takes from, to and count`);
  const [from, to, countText] = RANGE_PARTS.map((part) => parts.get(part));
  if (from === undefined || to === undefined || countText === undefined || written.size > 3) {
    throw fail('needs from, to and count once each, like {from: 8, to: 12, count: 5}');
  }
  const count = readNumber(String(countText));
  if (typeof count === 'string') throw fail(`has a count that ${count}`);
  if (!(Number.isInteger(count) && count >= 1))
    throw fail(`has count = ${count}, which must be a whole number, 1 or more`);
  return { key, count, from: amountOf(key, from), to: amountOf(key, to) };
}

export function valueOn(axis: GridAxis, index: number, centralMass: number | undefined): number {
  if ('values' in axis) return inGeometricUnits(axis.key, axis.values[index], centralMass);
  const from = inGeometricUnits(axis.key, axis.from, centralMass);
  const to = inGeometricUnits(axis.key, axis.to, centralMass);
  return index === 0 ? from : index === axis.count - 1 ? to : from + (index * (to - from)) / (axis.count - 1);
}

/** Refuses a unit that has no central mass to go by. */
export function checkUnits(axis: GridAxis, centralMass: number | undefined): void {
  for (const amount of 'values' in axis ? axis.values : [axis.from, axis.to])
    inGeometricUnits(axis.key, amount, centralMass);
}

export const sizeOf = (axes: readonly GridAxis[]): number => axes.reduce((size, axis) => size * axis.count, 1);
