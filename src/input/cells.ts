// What becomes of a table's cells: numbers to compute with, or text that passes through.
import { InputError } from '../errors.js';
import { folded, isOtherQuantity, quoted } from '../names.js';
import { headingAmong } from './heading.js';
import { DECIMAL_COMMA, type DecimalMark, machineNumber, readNumber } from './number.js';
import type { Table, TableRow } from './table.js';

/** A row of the wrong length has its values under the wrong names, or lacks some. */
export function checkLength(cells: string[], needed: number, width: number): void {
  if (cells.length < needed || cells.some((cell, i) => i >= width && cell.trim() !== '')) {
    throw new InputError(`the row has ${cells.length} cells and the header ${width}; check its separators and quotes`);
  }
}

export function numberIn(cell: string, column: string, mark: DecimalMark): number {
  const value = readNumber(cell, mark);
  if (typeof value === 'number') return value;
  throw new InputError(`${column} = ${quoted(cell)} ${cell.trim() === '' ? 'is empty' : value}`);
}

/** A cell as it passes through: unchanged, except that a decimal comma becomes a point like the rest. */
export function passed(cell: string | undefined, mark: DecimalMark): string {
  return mark === 'comma' && DECIMAL_COMMA.test(cell ?? '') ? (cell ?? '').replace(',', '.') : (cell ?? '');
}

/** Where a column is: by its exact name, or else whatever its letter case, spacing and unit in brackets. −1 if absent. */
export function placeOf(table: Table, column: string): number {
  const [isExactly, isNearly] = [(name: string) => name === column, (name: string) => folded(name) === folded(column)];
  const hasUnit = (name: string): boolean => /^(square|round)$/.test(headingAmong(name, isExactly)?.form ?? '');
  for (const same of [isExactly, isNearly, hasUnit]) {
    const places = table.header.flatMap((name, i) => (same(name) ? [i] : []));
    if (places.length > 1)
      throw new InputError(`${table.name}, line ${table.headerLine}: the column ${column} is given twice`);
    if (places.length === 0) continue;
    const name = table.header[places[0]];
    if (isOtherQuantity(name, column, table.header)) table.warn(`the column ${quoted(name)} is read as ${column}`);
    return places[0];
  }
  return -1;
}

/** Reads the named columns of a row as numbers. */
export function numberReader(table: Table, columns: readonly string[]): (row: TableRow) => number[] {
  const places = columns.map((column) => placeOf(table, column));
  const needed = Math.max(...places) + 1;
  return ({ cells }) => {
    checkLength(cells, needed, table.header.length);
    return places.map((place, i) => numberIn(cells[place], columns[i], table.mark));
  };
}

/** Runs `work`, and adds the file and line to what it finds wrong with the row. */
export function atLine<T>(table: Pick<Table, 'name'>, row: TableRow, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${table.name}, line ${row.line}: ${error.message}`) : error;
  }
}

/** Names for the columns that pass through. One that the output already has gets `input_` in front. */
export function passedNames(names: readonly string[], taken: readonly string[]): string[] {
  const used = new Set(taken);
  return names.map((name) => {
    let free = name;
    while (used.has(free)) free = `input_${free}`;
    used.add(free);
    return free;
  });
}

export interface Census {
  readonly rows: number;
  /** For each column: whether it holds text, and whether a whole number with more digits than a double. */
  readonly hasText: boolean[];
  readonly hasLongInteger: boolean[];
  /** Whether it holds labels, which must stay as they are written even where they look like numbers. */
  readonly isLabel: boolean[];
}

const isLongInteger = (cell: string, value: number): boolean =>
  Math.abs(value) > Number.MAX_SAFE_INTEGER &&
  /^\s*[+-]?\d+\s*$/.test(cell) &&
  !(Number.isFinite(value) && BigInt(cell) === BigInt(value));

/** A column of such a name is text, whatever it holds. */
export const namesLabels = (name: string): boolean => /(^|[\s_])(name|label|title|designation)s?$/i.test(name);
/** One of such a name may hold plain counts, which are numbers. */
const IDENTIFIER =
  /(^|[\s_])(id|tag|key|code|ref|run|version|source|src|object|obj|event|target|case|model|set|sample|no|nr|index)s?$/i;

/** Reads a table through once. */
export async function takeCensus(table: Table): Promise<Census> {
  await table.keep();
  const [hasText, hasLongInteger] = [0, 1].map(() => table.header.map(() => false));
  const [isLabel, isIdentifier] = [table.header.map(namesLabels), table.header.map((name) => IDENTIFIER.test(name))];
  let rows = 0;
  for await (const batch of table.batches()) {
    rows += batch.length;
    for (const { cells } of batch) {
      hasText.forEach((known, i) => {
        const cell = known ? '' : passed(cells[i], table.mark);
        const value = cell.trim() === '' ? 0 : machineNumber(cell);
        if (value === undefined) hasText[i] = true;
        else if (isLongInteger(cell, value)) hasLongInteger[i] = true;
        const changes = isIdentifier[i] ? String(value) !== cell : value === undefined || /^0\d/.test(cell);
        if (changes && !/^\s*(N\/?A|-+|null|none)?\s*$/i.test(cell)) isLabel[i] = true;
      });
    }
  }
  return { rows, hasText, hasLongInteger, isLabel };
}
