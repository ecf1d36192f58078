// Rows as bytes, in each of the formats.
import { extname } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import type { Format } from '../config/config.js';
import type { Warn } from '../errors.js';
import { isJsonNumber, isPlainNumber, machineNumber } from '../input/number.js';
import { quoted } from '../names.js';
import { DecimalWriter, LONGEST_NUMBER } from './decimal.js';
import { npyHeader } from './npy.js';

/** Null is an empty cell. */
export type Cell = number | string | null;

export interface Encoder {
  /** `rows` is asked for only by a format that `needsCount`. */
  header(rows: number): Uint8Array;
  /** Whole rows of finite numbers, one after another. The result holds until the next call but one. */
  numbers(values: Float64Array): Uint8Array;
  rows(rows: Cell[][]): Uint8Array;
}

export const needsCount = (format: Format): boolean => format === 'npy';

/** numpy.load takes a longer header only when told to. */
const LONGEST_USUAL_HEADER = 10_000;

/** Says what an npy file of these columns loses or needs. `text` is left out of it, and `long` are rounded. */
export function warnOfNpy(columns: readonly string[], text: string[], long: string[], warn: Warn): void {
  const list = (names: string[]): string => names.map(quoted).join(', ');
  if (text.length > 0) warn(`npy holds no text, so it leaves out ${list(text)}`);
  if (long.length > 0) warn(`npy holds doubles, which round the long whole numbers in ${list(long)}; csv keeps them`);
  const { length } = npyHeader(columns, Number.MAX_SAFE_INTEGER);
  if (length > LONGEST_USUAL_HEADER) {
    warn(`with ${columns.length} columns, numpy needs np.load(file, max_header_size=${length})`);
  }
}

export function formatFor(asked: Format | undefined, path: string | undefined): Format {
  const byExtension: Record<string, Format> = { '.jsonl': 'jsonl', '.ndjson': 'jsonl', '.npy': 'npy' };
  return asked ?? byExtension[extname(path ?? '').toLowerCase()] ?? 'csv';
}

const isSignedNumber = (text: string): boolean => isPlainNumber(text) || /^[+-]\d*\.\d+d[+-]?\d+$/i.test(text);

/** A leading apostrophe is how a spreadsheet is told that a cell is text. */
const defused = (text: string): string =>
  /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && !isSignedNumber(text) ? `'${text}` : text;

/** Also quoted: semicolons and tabs, at which a spreadsheet would split, and what would start a comment. */
const textCell = (text: string): string | { value: string; quoted: boolean } =>
  /[;\t\r]|^[ #]| $/.test(text) ? { value: defused(text), quoted: true } : defused(text);

/** A word or a number needs neither quotes nor defusing. */
const textBytes = (text: string): Uint8Array =>
  Buffer.from(
    /^\w*$/.test(text) || isPlainNumber(text) ? text : stringify([[text]], { cast: { string: textCell }, eof: false }),
  );

const [COMMA, NEWLINE] = Buffer.from(',\n');

/** The bytes of each text among the cells. Most texts come again and again. */
function textsOf(rows: readonly (readonly Cell[])[]): { texts: Map<string, Uint8Array>; mostBytes: number } {
  const texts = new Map<string, Uint8Array>();
  let mostBytes = 0;
  for (const row of rows) {
    mostBytes += (LONGEST_NUMBER + 1) * row.length + 1;
    for (const cell of row) {
      if (typeof cell !== 'string') continue;
      let bytes = texts.get(cell);
      if (!bytes) {
        bytes = textBytes(cell);
        texts.set(cell, bytes);
      }
      mostBytes += bytes.length;
    }
  }
  return { texts, mostBytes };
}

function csvRows(rows: readonly (readonly Cell[])[]): Uint8Array {
  const { texts, mostBytes } = textsOf(rows);
  const writer = new DecimalWriter(mostBytes);
  const number = new Float64Array(1);
  for (const row of rows) {
    for (let i = 0; i < row.length; i++) {
      const cell = row[i];
      if (i > 0) writer.writeByte(COMMA);
      if (typeof cell === 'number') {
        number[0] = cell;
        writer.write(number, 0);
      } else if (cell !== null) writer.writeBytes(texts.get(cell) as Uint8Array);
    }
    writer.writeByte(NEWLINE);
  }
  return writer.bytes.subarray(0, writer.length);
}

/** Rows of numbers as text: each number after its own lead-in, and each row closed by `ending`. */
function numberRows(leadIns: readonly string[], ending: string): Encoder['numbers'] {
  const before = leadIns.map((text) => Buffer.from(text));
  const after = Buffer.from(ending);
  const rowBytes = before.reduce((sum, bytes) => sum + bytes.length + LONGEST_NUMBER, after.length);
  // Two take turns, so that one can be written out while the other fills.
  const writers: DecimalWriter[] = [];
  let turn = 0;
  return (values) => {
    if (values.length === 0) return new Uint8Array(0);
    const capacity = (values.length / before.length) * rowBytes;
    turn = 1 - turn;
    if (!(writers[turn]?.bytes.length >= capacity)) writers[turn] = new DecimalWriter(capacity);
    const writer = writers[turn];
    writer.length = 0;
    for (let i = 0; i < values.length; ) {
      for (let column = 0; column < before.length; column++) {
        writer.writeBytes(before[column]);
        writer.write(values, i++);
      }
      writer.writeBytes(after);
    }
    return writer.bytes.subarray(0, writer.length);
  };
}

function csv(names: readonly string[]): Encoder {
  const commas = names.map((_, i) => (i === 0 ? '' : ','));
  return { header: () => csvRows([names]), numbers: numberRows(commas, '\n'), rows: csvRows };
}

/** Text that passed through is a JSON number only if that changes none of its meaning: `007` stays text. */
function jsonValue(cell: Cell, isLabel: boolean): string {
  return typeof cell === 'string' && !isLabel && isJsonNumber(cell) ? cell : JSON.stringify(cell === '' ? null : cell);
}

function jsonl(names: readonly string[], textColumns: readonly string[]): Encoder {
  const isLabel = names.map((name) => textColumns.includes(name));
  const labels = names.map((name, i) => `${i === 0 ? '{' : ','}${JSON.stringify(name)}:`);
  return {
    header: () => new Uint8Array(0),
    numbers: numberRows(labels, '}\n'),
    rows: (rows) =>
      Buffer.from(
        rows.map((row) => `${row.map((cell, i) => labels[i] + jsonValue(cell, isLabel[i])).join('')}}\n`).join(''),
      ),
  };
}

/** A row as doubles, with NaN for what is no number. */
export function packRow(row: readonly Cell[], values: Float64Array, offset: number): void {
  for (let i = 0; i < row.length; i++) {
    const cell = row[i];
    values[offset + i] =
      typeof cell === 'number' ? cell : cell === null ? Number.NaN : (machineNumber(cell) ?? Number.NaN);
  }
}

function npy(names: readonly string[]): Encoder {
  const numbers = (values: Float64Array): Uint8Array =>
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  return {
    header: (rows) => npyHeader(names, rows),
    numbers,
    rows(rows) {
      const values = new Float64Array(rows.length * names.length);
      for (const [i, row] of rows.entries()) packRow(row, values, i * names.length);
      return numbers(values);
    },
  };
}

/** `labels` are the columns that are text even where a cell looks like a number. */
export const encoderFor = (format: Format, names: readonly string[], labels: readonly string[] = []): Encoder =>
  ({ csv, jsonl, npy })[format](names, labels);
