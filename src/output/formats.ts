// Rows as bytes, in each of the formats.
import { extname } from 'node:path';
import { stringify } from 'csv-stringify/sync';
import type { Format } from '../config/config.js';
import { isPlainNumber } from '../input/number.js';
import { npyHeader } from './npy.js';

/** Null is an empty cell. */
export type Cell = number | string | null;

export interface Encoder {
  /** `rows` is asked for only by a format that `needsCount`. */
  header(rows: number): Uint8Array;
  /** Whole rows of finite numbers, one after another. The result may share their memory. */
  numbers(values: Float64Array): Uint8Array;
  rows(rows: Cell[][]): Uint8Array;
}

export const needsCount = (format: Format): boolean => format === 'npy';

export function formatFor(asked: Format | undefined, path: string | undefined): Format {
  const byExtension: Record<string, Format> = { '.jsonl': 'jsonl', '.ndjson': 'jsonl', '.npy': 'npy' };
  return asked ?? byExtension[extname(path ?? '').toLowerCase()] ?? 'csv';
}

/** A leading apostrophe is how a spreadsheet is told that a cell is text. */
const defused = (text: string): string =>
  /^(\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) && !isPlainNumber(text) ? `'${text}` : text;

/** Semicolons and tabs are quoted too, for a spreadsheet that would split at them. */
const csvRows = (rows: readonly (readonly Cell[])[]): Uint8Array =>
  Buffer.from(stringify(rows as Cell[][], { cast: { string: defused }, quoted_match: /[;\t\r]|^ | $/ }));

const [COMMA, NEWLINE] = [0x2c, 0x0a];

/** JSON.stringify prints the same digits as String, faster; every last comma of a row then becomes its end. */
function csvNumbers(values: Float64Array, width: number): Uint8Array {
  if (values.length === 0) return new Uint8Array(0);
  const plain: number[] = [];
  for (let i = 0; i < values.length; i++) plain.push(values[i]);
  const bytes = Buffer.from(JSON.stringify(plain), 'latin1');
  for (let i = 1, left = width; i < bytes.length; i++) {
    if (bytes[i] === COMMA && --left === 0) {
      bytes[i] = NEWLINE;
      left = width;
    }
  }
  bytes[bytes.length - 1] = NEWLINE;
  return bytes.subarray(1);
}

function csv(names: readonly string[]): Encoder {
  return { header: () => csvRows([names]), numbers: (values) => csvNumbers(values, names.length), rows: csvRows };
}

/** Text that passed through is a JSON number only if that changes none of its meaning: `007` stays text. */
function jsonValue(cell: Cell): string {
  const isNumber = typeof cell === 'string' && /^-?(0|[1-9]\d{0,14})(\.\d+)?(e[+-]?\d{1,2})?$/i.test(cell);
  return isNumber ? cell : JSON.stringify(cell === '' ? null : cell);
}

function jsonl(names: readonly string[]): Encoder {
  const labels = names.map((name, i) => `${i === 0 ? '{' : ','}${JSON.stringify(name)}:`);
  return {
    header: () => new Uint8Array(0),
    numbers(values) {
      let text = '';
      for (let i = 0; i < values.length; text += '}\n') for (const label of labels) text += label + values[i++];
      return Buffer.from(text);
    },
    rows: (rows) =>
      Buffer.from(rows.map((row) => `${row.map((cell, i) => labels[i] + jsonValue(cell)).join('')}}\n`).join('')),
  };
}

function npy(names: readonly string[]): Encoder {
  const numbers = (values: Float64Array): Uint8Array =>
    new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  return {
    header: (rows) => npyHeader(names, rows),
    numbers,
    rows(rows) {
      const values = new Float64Array(rows.length * names.length);
      let place = 0;
      for (const row of rows) {
        for (let i = 0; i < row.length; i++) {
          const cell = row[i];
          const number = typeof cell === 'number' ? cell : Number.parseFloat(cell ?? '');
          // One NaN, whatever made it, so that the bytes are the same on every thread.
          values[place++] = Number.isNaN(number) ? Number.NaN : number;
        }
      }
      return numbers(values);
    },
  };
}

export const encoderFor = (format: Format, names: readonly string[]): Encoder => ({ csv, jsonl, npy })[format](names);
