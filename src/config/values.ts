// One key's value, from how it was written.
import { InputError } from '../errors.js';
import { readNumber } from '../input/number.js';
import { folded, likelyName, quoted, suggestion } from '../names.js';
import { SPACETIME_COLUMNS } from '../particle/state.js';
import type { Config, Given, KeyName, Written } from './config.js';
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

const [MOST_MODES, LARGEST_L, LARGEST_N] = [1e4, 100, 1000];

/** As a list of lists, or as text like `2,2,0,0; 2,2,0,1`. Three numbers leave out k. */
function readModes(key: KeyName, written: Written): number[][] {
  if (/^\s*(all|threshold)\s*$/i.test(String(written)))
    throw new InputError(
      `${key} takes a list of modes; leave it out to keep all that matter, down to mode_tolerance`,
      key,
    );
  const isFlat = Array.isArray(written) && written.every((item) => /^\s*[-+−]?\d+\s*$/.test(String(item)));
  const text = isFlat ? written.join() : [written].flat().map(String).join(';');
  const items = text.split(/[;()[\]]/).filter((item) => /[^\s,]/.test(item));
  if (items.length === 0 || items.length > MOST_MODES)
    throw new InputError(`${key} takes from 1 to ${MOST_MODES} modes, like [[2,2,0,0], [2,2,0,1]]`, key);
  return items.map((item) => {
    const numbers = item
      .replaceAll('−', '-')
      .split(/[\s,]+/)
      .filter(Boolean)
      .map(Number);
    const [l, m, k, n] = numbers.length === 3 ? numbers.toSpliced(2, 0, 0) : numbers;
    const fail = (fault: string): InputError => new InputError(`the mode ${quoted(item)} of ${key} ${fault}`, key);
    if (![3, 4].includes(numbers.length) || !numbers.every(Number.isInteger))
      throw fail('must be four whole numbers l,m,k,n');
    if (!(l >= 2 && l <= LARGEST_L && Math.abs(m) <= l))
      throw fail(`needs l from 2 to ${LARGEST_L}, and m from -l to l`);
    if (Math.max(5 * Math.abs(k), Math.abs(n)) > LARGEST_N)
      throw fail(`needs |k| up to ${LARGEST_N / 5}, and |n| up to ${LARGEST_N}`);
    if (!(m || k || n)) throw fail('has omega = 0, so it is no wave');
    return [l, m, k, n];
  });
}

/** Pairs of f and the noise, or columns by their headings, as the text of a table. */
function readCurve(written: Written): Config['noise'] {
  const isRows = Array.isArray(written) && written.length > 0 && written.every((row) => String(row).includes(','));
  if (isRows) return { table: written.join('\n') };
  if (!(written instanceof Map)) return textOf('noise', 'noise', written);
  const columns = [...written].map(([heading, column]) => [heading, String(column).split(',')]);
  return { table: JSON.stringify(Object.fromEntries(columns)) };
}

/** Undefined where the text is no word for on or off. */
export function switchOf(text: string): boolean | undefined {
  const word = /^\s*(?:(true|yes|on|1)|false|no|off|0)\s*$/i.exec(text);
  return word ? word[1] !== undefined : undefined;
}

function readSwitch(key: KeyName, written: Written): boolean {
  const text = textOf(key, key, written);
  const isOn = switchOf(text);
  if (isOn === undefined) throw new InputError(`${key} = ${quoted(text)} must be true or false`, key);
  return isOn;
}

export function readValue(key: KeyName, written: Written, context: Context = {}): Given[KeyName] {
  const { type } = KEYS[key];
  if (type.kind === 'state') return readState(written, context);
  if (type.kind === 'names') return readNames(key, written);
  if (type.kind === 'mapping') return written instanceof Map ? written : textOf(key, key, written);
  if (type.kind === 'modes') return readModes(key, written);
  if (type.kind === 'switch') return readSwitch(key, written);
  if (type.kind === 'times') return timesOf(written, context);
  if (type.kind === 'text' && written === '') return '';
  if (key === 'noise') return readCurve(written);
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
