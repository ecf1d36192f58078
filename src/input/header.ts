// Which line of a table is its header, what separates its cells, and what its decimal mark is.
import { headingAmong } from './heading.js';
import { COULD_BE_THOUSANDS, DECIMAL_COMMA, type DecimalMark, readNumber } from './number.js';
import { BLANKS, cellsOf, type Layout } from './records.js';
import { couldBeUnits } from './unit-lines.js';

export type { Layout };

const DELIMITERS = [',', ';', '\t', '|', BLANKS];
/** The header must come within this many lines. */
export const MOST_TITLE_LINES = 100;
/** A line that numpy, Octave or Fortran marks as no data. */
const MARKED = /^\s*[#%!]+\s*(?=[a-z"'])/i;

const tidyName = (cell: string): string =>
  cell
    .replace(/[\u200b-\u200f\u2060\ufeff]/g, '')
    .trim()
    .replace(/^'(\w+)'$/, '$1');

/** A number, or an attempt at one like `1,000` or `30 deg`. */
export const isNumeric = (cell: string): boolean =>
  /^[\s'"“+\-−.,]*\d/.test(cell) || typeof readNumber(cell) === 'number';
export const isRule = (line: string): boolean => /^[\s|:+]*[-=]{3}[-=\s|:+]*$/.test(line);
export const isRowLike = (line: string): boolean => !/^\s*(#|$)/.test(line) && !isRule(line);

/** The record that starts at a line, which a quoted line break may carry over a few more. */
function recordAt(lines: string[], index: number, delimiter: string): { cells: string[]; end: number } {
  for (let end = index + 1; end <= Math.min(index + 10, lines.length); end++) {
    const cells = cellsOf(lines.slice(index, end).join('\n').replace(MARKED, ''), delimiter);
    if (cells) return { cells, end };
  }
  return { cells: [], end: index + 1 };
}

/** Between blanks, a unit in brackets belongs to the name before it. */
const withUnitsJoined = (words: string[]): string[] =>
  words.length === 0
    ? []
    : words
        .join('\0')
        .replace(/\0(\[[^[\]]*\]|\((?:[^()]|\([^()]*\))*\))(?=\0|$)/g, (unit) => unit.replaceAll('\0', ' '))
        .replace(/\[[^[\]]*\]/g, (unit) => unit.replaceAll('\0', ' '))
        .split('\0');

/** R's write.table gives each row a name, and that column none. */
function withRowNames(lines: string[], layout: Layout): Layout | undefined {
  const { names, above, beforeRows, delimiter } = layout;
  const rows = lines.slice(beforeRows, beforeRows + 3).filter(isRowLike);
  const cells = rows.map((line) => cellsOf(line, delimiter) ?? []);
  if (rows.length === 0 || !cells.every((row) => row.length === names.length + 1 && row.at(-1))) return undefined;
  const named = { ...layout, names: ['', ...names] };
  if ([lines[above], ...rows].every((line) => line.startsWith('"'))) return named;
  const areCounted = rows.length > 1 && !MARKED.test(lines[above]) && cells.every(([first], i) => first === `${i + 1}`);
  return areCounted
    ? { ...named, guess: 'the header is one name short, so the first column is taken to count the rows' }
    : undefined;
}

/** A name with a unit counts for less, since titles say things like `p [M]` too. */
const knownAmong = (names: string[], isKnown: (name: string) => boolean): number =>
  names.map(tidyName).reduce((sum, name) => sum + (isKnown(name) ? 1 : headingAmong(name, isKnown) ? 0.45 : 0), 0);

/** How the line at `index` would do as the header: by the names known, and by whether the first row agrees. */
function candidatesAt(lines: string[], index: number, isKnown: (name: string) => boolean): [Layout, number][] {
  const isMarked = MARKED.test(lines[index]);
  const candidates: [Layout, number][] = [];
  const isRow = (line: string, i: number): boolean => isRowLike(line) && !(i <= index + 2 && couldBeUnits(line));
  for (const delimiter of DELIMITERS) {
    const { cells: words, end } = recordAt(lines, index, delimiter);
    const next = lines.findIndex((line, i) => i >= end && isRow(line, i));
    const row = next < 0 ? [] : recordAt(lines, next, delimiter).cells;
    const cells = delimiter === BLANKS && row.length > 0 ? withUnitsJoined(words) : words;
    if (delimiter === BLANKS && row[cells.length]?.startsWith('#')) row.length = cells.length;
    const add = (names: string[], separator: string, score: (known: number) => number): void => {
      const known = knownAmong(names, isKnown);
      if (known > 0) candidates.push([{ names, above: index, beforeRows: end, delimiter: separator }, score(known)]);
    };
    const ofR = withRowNames(lines, { names: cells, above: index, beforeRows: end, delimiter });
    if (ofR && knownAmong(cells, isKnown) > 0) candidates.push([ofR, knownAmong(cells, isKnown) + 0.4]);
    const hasNumber = row.some(isNumeric);
    const agrees = hasNumber && row.length === cells.length;
    if (delimiter !== BLANKS) {
      // In a single column, a comma is a decimal mark.
      add(cells, cells.length === 1 ? '\t' : delimiter, (known) =>
        agrees ? known + 0.5 : isMarked && !hasNumber ? known / 100 : known,
      );
      const hasSpaces = [...cells, ...row].some((cell) => cell.includes(' '));
      if (delimiter === '\t' && cells.length > 1 && (agrees || !hasSpaces)) break;
    } else if (agrees) add(cells, BLANKS, (known) => known - 0.25);
    else if (hasNumber && [index, next].every((i) => recordAt(lines, i, ' ').cells.length === cells.length)) {
      add(cells, ' ', (known) => known - 0.25); // two spaces hold an empty cell
    }
    // numpy writes its header as given, whatever it puts between the numbers.
    const given = withUnitsJoined(lines[index].replace(MARKED, '').match(/[^\s,;]+/g) ?? []);
    const isPlainRow = row.every((cell) => isNumeric(cell) && !/[\s;]|,$/.test(cell));
    if (isPlainRow && given.length === row.length && row.length > 1) add(given, delimiter, (known) => known + 0.25);
  }
  return candidates;
}

export function findHeader(lines: string[], isKnown: (name: string) => boolean): Layout | undefined {
  let [best, bestScore]: [Layout | undefined, number] = [undefined, 0];
  for (let index = 0; index < Math.min(lines.length, MOST_TITLE_LINES); index++) {
    for (const [layout, score] of candidatesAt(lines, index, isKnown)) {
      // Among comments, the one next to the rows is their header.
      const isNearer = best && best.above < index && !lines.slice(best.above, index).some(isRowLike);
      if (score > bestScore || (score === bestScore && isNearer)) [best, bestScore] = [layout, score];
    }
  }
  if (!best) return undefined;
  const names = best.names.map(tidyName);
  while (names.at(-1) === '') names.pop();
  return { ...best, names };
}

/** The layout of a table whose columns the user has named: it starts at the first line with that many cells and a number. */
export function layoutNamed(lines: string[], names: string[]): Layout | undefined {
  for (let index = 0; index < Math.min(lines.length, MOST_TITLE_LINES); index++) {
    const fits = (each: string): boolean => {
      const cells = isRowLike(lines[index]) ? (cellsOf(lines[index].replace(/[,;]\s*$/, ''), each) ?? []) : [];
      return (
        cells.length === names.length && cells.some(isNumeric) && !cells.some((cell) => /\d[;\t|]|\d +[-\d]/.test(cell))
      );
    };
    const delimiter = (names.length === 1 ? ['\t'] : DELIMITERS).find(fits);
    if (delimiter) return { names, above: index, beforeRows: index, delimiter };
  }
  return undefined;
}

/** The lines above the header that look like rows, counted from 1. */
export const rowsAbove = (lines: string[], { above, delimiter }: Layout): number[] =>
  lines.slice(0, above).flatMap((line, index) => {
    const cells = isRowLike(line) ? (cellsOf(line, delimiter) ?? []).filter(Boolean) : [];
    const numbers = cells.filter((cell) => typeof readNumber(cell) === 'number').length;
    return numbers > 0 && 2 * numbers >= cells.length ? [index + 1] : [];
  });

export function decimalMarkOf(rows: string[], delimiter: string): DecimalMark {
  if (delimiter === ',') return 'unknown';
  const cells = rows.flatMap((line) => cellsOf(line.replace(/["']/g, ''), delimiter) ?? []).map(tidyName);
  const clear = cells.filter((cell) => !COULD_BE_THOUSANDS.test(cell));
  if (clear.some((cell) => DECIMAL_COMMA.test(cell))) return 'comma';
  return delimiter === ';' && !cells.some((cell) => /^[+-]?\d*\.\d+(e[+-]?\d+)?$/i.test(cell)) ? 'comma' : 'unknown';
}
