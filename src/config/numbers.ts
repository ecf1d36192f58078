// A key's number, from how it was written.
import { InputError } from '../errors.js';
import { type DecimalMark, isPlainNumber, readAngle, readNumber } from '../input/number.js';
import { quoted } from '../names.js';
import { type Amount, geometric, hasUnit, readAmount } from './amounts.js';
import type { KeyName, Written } from './config.js';
import { isNumeric, KEYS, LARGEST, type NumberType } from './keys.js';

/** What else bears on how a number reads. */
export interface Context {
  readonly mark?: DecimalMark;
  readonly centralMass?: number;
}

function rangeFault({ kind, min, max, above, below }: NumberType, value: number): string | undefined {
  if (kind === 'integer' && !Number.isInteger(value)) return 'must be a whole number';
  if (kind === 'ratio' && !(value > 0 && value < 1))
    return 'must lie between 0 and 1, like 2:3, since the radial frequency is always the lower';
  const outside = (min !== undefined && value < min) || (max !== undefined && value > max);
  if (outside && kind === 'angle') return `must be from 0 to pi radians; for degrees write it like 30 deg`;
  if (outside && min !== undefined && max !== undefined) return `must be from ${min} to ${max}`;
  if (outside) return min === undefined ? `must be ${max} or less` : `must be ${min} or more`;
  if (above !== undefined && !(value > above))
    return `must be above ${above}${above === 1 ? ', and outside the horizon' : ''}`;
  if (below !== undefined && !(value < below)) return `must be below ${below}`;
  return Math.abs(value) <= LARGEST ? undefined : `must be at most ${LARGEST} in size`;
}

export function checkRange(key: KeyName, value: number): number {
  const fault = rangeFault(KEYS[key].type as NumberType, value);
  if (fault && key === 'a')
    throw new InputError(
      `a = ${value} must lie between -1 and 1: it is the hole's spin. For an orbit's size give semi_major_axis`,
      key,
    );
  if (fault) throw new InputError(`${key} = ${value} ${fault}`, key);
  return value;
}

export function textOf(label: string, key: KeyName, written: Written): string {
  if (typeof written !== 'string') {
    const advice = isNumeric(KEYS[key].type) && label === key ? '; spinorbit sweep runs lists and ranges' : '';
    throw new InputError(
      `${label} takes one value, not a ${Array.isArray(written) ? 'list' : 'mapping'}${advice}`,
      key,
    );
  }
  if (written.trim() === '') throw new InputError(`${label} has no value; give one, or leave the key out`, key);
  return written;
}

function readRatio(text: string, mark: DecimalMark | undefined): number | string {
  const [top, bottom = 1, ...more] = text.split(/[:∶]/).map((part) => readNumber(part, mark));
  const isRatio = typeof top === 'number' && typeof bottom === 'number' && more.length === 0;
  return isRatio ? top / bottom : 'is not a ratio; write it like 2:3';
}

/** The amount alone, whatever its range. `label` names a part of the key's value. */
export function amountOf(key: KeyName, written: Written, mark?: DecimalMark, label: string = key): Amount {
  const text = textOf(label, key, written);
  const { kind, dimension, words } = KEYS[key].type as NumberType;
  const value =
    kind === 'angle'
      ? readAngle(text, mark)
      : kind === 'ratio'
        ? readRatio(text, mark)
        : readAmount(text, dimension, mark);
  if (typeof value !== 'string') return value;
  const isList = text.includes(',') && text.split(',').every((part) => isPlainNumber(part.trim()));
  if (key === 'a' && hasUnit(text))
    throw new InputError(
      `a = ${quoted(text)}, but a is the hole's spin. For an orbit's size give semi_major_axis`,
      key,
    );
  const { unit, means } = KEYS[key];
  if (unit && hasUnit(text))
    throw new InputError(`${key} is a bare number of ${unit}; to give a unit, use ${means}`, key);
  const more = isList ? '; a list for a sweep goes in [ ]' : words ? `, or ${words.join(' or ')}` : '';
  throw new InputError(`${label} = ${quoted(text)} ${value}${more}`, key);
}

export function inGeometricUnits(key: KeyName, amount: Amount, centralMass?: number, label: string = key): number {
  if (typeof amount === 'number') return amount;
  if ((KEYS[key].type as NumberType).isPhysical) return amount.value;
  if (centralMass !== undefined) return geometric(amount, centralMass);
  throw new InputError(`${label} = ${quoted(amount.text)} needs central_mass, which sets the size of M`, key);
}

export const numberOf = (key: KeyName, written: Written, { mark, centralMass }: Context, label: string = key): number =>
  inGeometricUnits(key, amountOf(key, written, mark, label), centralMass, label);
