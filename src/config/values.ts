// One key's value, from how it was written.
import { InputError } from '../errors.js';
import { type DecimalMark, isPlainNumber, readAngle, readNumber } from '../input/number.js';
import { folded, quoted, suggestion } from '../names.js';
import { SPACETIME_COLUMNS, type SpacetimeState } from '../state.js';
import type { Config, KeyName, Written } from './config.js';
import { isNumeric, KEYS, LARGEST, type NumberType } from './keys.js';

function rangeFault({ kind, min, max, above, below }: NumberType, value: number): string | undefined {
  if (kind === 'integer' && !Number.isInteger(value)) return 'must be a whole number';
  const outside = (min !== undefined && value < min) || (max !== undefined && value > max);
  if (outside && kind === 'angle') return `must be from 0 to pi radians; for degrees write it like 30 deg`;
  if (outside && min !== undefined && max !== undefined) return `must be from ${min} to ${max}`;
  if (outside) return `must be ${min} or more`;
  if (above !== undefined && !(value > above)) return `must be above ${above}${above === 2 ? ', the horizon' : ''}`;
  if (below !== undefined && !(value < below)) return `must be below ${below}`;
  return Math.abs(value) <= LARGEST ? undefined : `must be at most ${LARGEST} in size`;
}

export function checkRange(key: KeyName, value: number): number {
  const fault = rangeFault(KEYS[key].type as NumberType, value);
  if (fault) throw new InputError(`${key} = ${value} ${fault}`, key);
  return value;
}

function textOf(label: string, key: KeyName, written: Written): string {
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

/** The number alone, whatever its range. `label` names a part of the key's value. */
export function readNumeric(key: KeyName, written: Written, mark?: DecimalMark, label: string = key): number {
  const text = textOf(label, key, written);
  const { type } = KEYS[key];
  const value = (type.kind === 'angle' ? readAngle : readNumber)(text, mark);
  if (typeof value === 'number') return value;
  const words = 'words' in type && type.words ? `, or ${type.words.join(' or ')}` : '';
  if (/^[^,]+(,[^,]+)+$/.test(text) && text.split(',').every((part) => isPlainNumber(part.trim()))) {
    throw new InputError(`${label} = ${quoted(text)} ${value}; a list for a sweep goes in [ ]`, key);
  }
  throw new InputError(`${label} = ${quoted(text)} ${value}${words}`, key);
}

function readState(written: Written): SpacetimeState {
  const fail = (fault: string): InputError => new InputError(`state ${fault}`, 'state');
  if (!(written instanceof Map)) throw fail(`must be a mapping of ${SPACETIME_COLUMNS.join(', ')}`);
  const state: Partial<SpacetimeState> = {};
  for (const [name, value] of written) {
    const column = SPACETIME_COLUMNS.find((known) => folded(known) === folded(name));
    if (!column) throw fail(`has an unknown key ${quoted(name)}${suggestion(name, SPACETIME_COLUMNS)}`);
    if (column in state) throw fail(`has ${column} twice; keep one`);
    const as = column === 'theta' || column === 'phi' ? 'node' : 't0';
    try {
      state[column] = readNumeric(as, value, 'unknown', column);
    } catch (error) {
      throw error instanceof InputError ? fail(`is wrong: ${error.message}`) : error;
    }
    if (!(Math.abs(state[column]) <= LARGEST)) throw fail(`has ${column} above ${LARGEST} in size`);
  }
  const missing = SPACETIME_COLUMNS.filter((column) => !(column in state));
  if (missing.length > 0) throw fail(`lacks ${missing.join(', ')}; it needs all 12 spacetime columns`);
  return state as SpacetimeState;
}

function readNames(key: KeyName, written: Written): string[] {
  const items = Array.isArray(written) ? written : [written];
  const names = items.flatMap((item) => textOf(key, key, item).split(/[,;]/)).map((name) => name.trim());
  if (!names.some(Boolean)) throw new InputError(`${key} has no names; give some, or leave the key out`, key);
  return names.filter(Boolean);
}

export function readValue(key: KeyName, written: Written, mark?: DecimalMark): Config[KeyName] {
  const { type } = KEYS[key];
  if (type.kind === 'state') return readState(written);
  if (type.kind === 'names') return readNames(key, written);
  if (type.kind === 'text' && written === '') return '';
  const text = textOf(key, key, written);
  const word = 'words' in type ? type.words?.find((known) => folded(known) === folded(text)) : undefined;
  if (word) return word;
  if (type.kind === 'choice') {
    throw new InputError(
      `${key} = ${quoted(text)} is not one of ${type.words.join(', ')}${suggestion(text, type.words)}`,
      key,
    );
  }
  return isNumeric(type) ? checkRange(key, readNumeric(key, text, mark)) : text;
}
