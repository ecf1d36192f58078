// The numbers of an ordinary row, read straight from its text: several times faster than cutting it into cells.
import { BLANKS } from './records.js';

const [TAB, SPACE, QUOTE, HASH, PLUS, MINUS, POINT, ZERO, LETTER_E, BACKTICK] = [...'\t "#+-.0e`'].map((c) =>
  c.charCodeAt(0),
);
const POWERS_OF_TEN = Float64Array.from({ length: 200 }, (_, power) => Number(`1e${power}`));
const MOST_DIGITS = 40;

/** The values at the wanted places, or undefined for a row that needs the careful reader. */
export type QuickReader = (row: string) => number[] | undefined;

/** The last bits of a value may be off, so this serves pictures and not computations. */
export function quickReader(delimiter: string, width: number, places: readonly number[]): QuickReader {
  const isBlanks = delimiter === BLANKS;
  const separator = isBlanks ? SPACE : delimiter.charCodeAt(0);
  const isPadded = isBlanks || (separator !== SPACE && separator !== TAB);
  const isWanted = Array.from({ length: width }, (_, place) => places.includes(place));
  const cells = new Float64Array(width);
  let at = 0;

  /** Past the end it is a separator, so that the last cell ends like the others. */
  const codeAt = (row: string, i: number): number => (i < row.length ? row.charCodeAt(i) : separator);

  function number(row: string): number {
    let i = at;
    let code = codeAt(row, i);
    const sign = code === MINUS ? -1 : 1;
    if (code === MINUS || code === PLUS) code = codeAt(row, ++i);
    const first = i;
    let value = 0;
    let point = -1;
    // Digits gather in a small integer first, which is quicker to multiply than a double.
    let group = 0;
    let grouped = 0;
    for (const { length } = row; i < length; i++) {
      const digit = row.charCodeAt(i) - 48;
      if (digit >= 0 && digit <= 9) {
        group = (10 * group + digit) | 0;
        if (++grouped < 9) continue;
        value = 1e9 * value + group;
        group = grouped = 0;
      } else if (digit === POINT - ZERO && point < 0) point = i;
      else break;
    }
    value = POWERS_OF_TEN[grouped] * value + group;
    code = codeAt(row, i);
    if (i - first === Number(point >= 0) || i - first > MOST_DIGITS) return Number.NaN;
    let power = point < 0 ? 0 : point + 1 - i;
    if ((code | 32) === LETTER_E) {
      code = codeAt(row, ++i);
      const direction = code === MINUS ? -1 : 1;
      if (code === MINUS || code === PLUS) code = codeAt(row, ++i);
      let exponent = (code - ZERO) >>> 0 < 10 ? 0 : Number.NaN;
      for (; (code - ZERO) >>> 0 < 10; code = codeAt(row, ++i)) exponent = 10 * exponent + (code - ZERO);
      power += direction * exponent;
    }
    at = i;
    if (!(Math.abs(power) < POWERS_OF_TEN.length)) return Number.NaN;
    return sign * (power < 0 ? value / POWERS_OF_TEN[-power] : value * POWERS_OF_TEN[power]) + 0;
  }

  /** Whether the cell is plain: quotations, comments, and empty cells between blanks all need care. */
  function skip(row: string): boolean {
    const first = at;
    for (let code = codeAt(row, at); code !== separator; code = codeAt(row, ++at)) {
      if (code === QUOTE || code === HASH || code === BACKTICK || (isBlanks && (code < SPACE || code > 126)))
        return false;
    }
    return at > first || (isPadded && !isBlanks);
  }

  return (row) => {
    at = 0;
    for (let place = 0; place < width; place++, at++) {
      while (isPadded && at < row.length && row.charCodeAt(at) === SPACE) at++;
      if (isWanted[place]) cells[place] = number(row);
      if (isWanted[place] ? Number.isNaN(cells[place]) : !skip(row)) return undefined;
      if (at > row.length || codeAt(row, at) !== separator) return undefined;
    }
    return row.slice(at).trim() === '' && places.length > 0 ? places.map((place) => cells[place]) : undefined;
  };
}
