// One key's value, from how it was written.
import { InputError } from '../errors.js';
import { readNumber } from '../input/number.js';
import { folded, likelyName, quoted, suggestion } from '../names.js';
import { SPACETIME_COLUMNS } from '../particle/state.js';
import type { Config, KeyName, Written } from './config.js';
import { isNumeric, KEYS, LARGEST } from './keys.js';
import { type Context, checkRange, numberOf, textOf } from './numbers.js';
import { timesOf } from './times.js';

/** The key whose way of reading a spacetime column shares. */
const READ_AS: Record<string, KeyName> = { t: 't0', r: 'p', theta: 'node', phi: 'node' };

/** A row of any columns. Those of spacetime may be spelt like keys; of the rest, the plan picks what it needs. */
function readState(written: Written, context: Context): Record<string, number> {
  const fail = (fault: string): InputError => new InputError(`state ${fault}`, 'state');
  if (!(written instanceof Map)) throw fail(`must be a mapping of ${SPACETIME_COLUMNS.join(', ')}`);
  const state = new Map<string, number>();
  const absent = SPACETIME_COLUMNS.filter(
    (column) => ![...written.keys()].some((name) => folded(name) === folded(column)),
  );
  for (const [name, value] of written) {
    const column = SPACETIME_COLUMNS.find(
      (known) => known === name || (folded(known) === folded(name) && !written.has(known)),
    );
    if (!column) {
      // A slip in a column that may be left out would quietly make it 0.
      const meant = /^S_(?!norm|par|perp|[XYZ]$)/i.test(name) && likelyName(name, absent.concat('r'));
      if (meant) throw fail(`has an unknown key ${quoted(name)}; did you mean ${meant}?`);
      const number = typeof value === 'string' ? readNumber(value) : undefined;
      if (typeof number === 'number') state.set(name, number);
      continue;
    }
    if (state.has(column)) throw fail(`has ${column} twice; keep one`);
    try {
      const number = numberOf(READ_AS[column] ?? 'L_z', value, context, column);
      if (!(Math.abs(number) <= LARGEST)) throw new InputError(`${column} is above ${LARGEST} in size`);
      state.set(column, number);
    } catch (error) {
      throw error instanceof InputError ? fail(`is wrong: ${error.message}`) : error;
    }
  }
  return Object.fromEntries(state);
}

function readNames(key: KeyName, written: Written): string[] {
  const items = Array.isArray(written) ? written : [written];
  const names = items.flatMap((item) => textOf(key, key, item).split(/[,;]/)).map((name) => name.trim());
  if (!names.some(Boolean)) throw new InputError(`${key} has no names; give some, or leave the key out`, key);
  return names.filter(Boolean);
}

export function readValue(key: KeyName, written: Written, context: Context = {}): Config[KeyName] {
  const { type } = KEYS[key];
  if (type.kind === 'state') return readState(written, context);
  if (type.kind === 'names') return readNames(key, written);
  if (type.kind === 'times') return timesOf(written, context);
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
  return isNumeric(type) ? checkRange(key, numberOf(key, text, context)) : text;
}
