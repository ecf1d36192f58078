import { parse } from 'csv-parse/sync';
import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cellsOf, linesOf } from '../../src/input/records.ts';
import { forAll } from '../helpers.js';

test.each([1, 2, 3, 1000])('lines are the same in chunks of %d', async (size) => {
  const lines = [];
  for await (const batch of linesOf('a,b\r\n\r\n1\r4\n6\r'.match(new RegExp(`[^]{1,${size}}`, 'g'))))
    lines.push(...batch);
  expect(lines).toEqual(['a,b', '', '1', '4', '6']);
});

test('the cells of valid CSV are those that csv-parse finds', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab1,;\t" \n#'), maxLength: 6 });
  const records = fc.tuple(fc.array(cell, { minLength: 2, maxLength: 5 }), fc.constantFrom(',', ';', '\t'));
  forAll(
    records,
    ([cells, delimiter]) => {
      const record = stringify([cells], { delimiter, eof: false });
      expect(cellsOf(record, delimiter)).toEqual(parse(record, { delimiter, trim: delimiter !== '\t' })[0]);
    },
    2000,
  );
});
