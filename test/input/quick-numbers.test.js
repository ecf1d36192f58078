import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readNumber } from '../../src/input/number.ts';
import { quickReader } from '../../src/input/quick-numbers.ts';
import { BLANKS, cellsOf } from '../../src/input/records.ts';
import { between, expectClose, forAll } from '../helpers.js';

test('a double comes back to within a few roundings, however it is printed', () => {
  const read = quickReader(',', 3, [2, 0]);
  const doubles = fc.tuple(between(-1, 1), between(-150, 150)).map(([digits, power]) => digits * 10 ** power);
  forAll(
    doubles,
    (value) => {
      for (const each of read(`${value},text, ${value.toExponential(18).toUpperCase()}`))
        expectClose(each, value, 1e-15);
    },
    2000,
  );
});

test.each([',', ';', '\t', ' ', BLANKS])(
  'with the delimiter %j it agrees with the careful reader, or gives way',
  (delimiter) => {
    const read = quickReader(delimiter, 3, [0, 2]);
    const between = delimiter === BLANKS ? ' ' : delimiter;
    const odd = fc.constantFrom('', ' ', '.', '-', 'e', 'E', '+', '"', '#', 'd', '\t', ',', between);
    const cell = fc.array(fc.oneof({ arbitrary: fc.constantFrom('1', '25', '0'), weight: 3 }, odd), { maxLength: 3 });
    let taken = 0;
    forAll(
      fc.array(cell, { minLength: 2, maxLength: 4 }),
      (cells) => {
        const row = cells.map((parts) => parts.join('')).join(between);
        const values = read(row);
        if (!values) return;
        const careful = cellsOf(row, delimiter);
        for (const [k, value] of values.entries()) expectClose(readNumber(careful[2 * k]), value, 1e-15, row);
        expect(careful.slice(3).join('').trim(), row).toBe('');
        taken++;
      },
      5000,
    );
    expect(taken).toBeGreaterThan(200);
  },
);
