import { stringify } from 'csv-stringify/sync';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { encoderFor } from '../../src/output/formats.ts';
import { ProgressBar } from '../../src/output/progress.ts';
import { forAll, textRows } from '../helpers.js';

const text = (bytes) => Buffer.from(bytes).toString();

test('the fast way for numbers gives the bytes of csv-stringify', () => {
  const double = fc.double({ noNaN: true, noDefaultInfinity: true });
  const tables = fc
    .integer({ min: 1, max: 5 })
    .chain((width) => fc.array(fc.array(double, { minLength: width, maxLength: width }), { minLength: 1 }));
  forAll(
    tables,
    (rows) => {
      const encoder = encoderFor('csv', rows[0].map(String));
      expect(text(encoder.numbers(Float64Array.from(rows.flat())))).toBe(stringify(rows));
    },
    300,
  );
});

test('so it does for every size of number, short ones and their neighbours too', () => {
  const values = [];
  for (let power = -110; power < 25; power++) {
    for (const digits of [1, 2, 5, 9.5, 1.25, 9.999999999999998]) {
      for (const ulps of [-2, -1, 0, 1, 2])
        values.push(Number(`${digits}e${power}`) * (1 + ulps * Number.EPSILON), -(2 ** (3 * power)) * digits);
    }
    for (let i = 1; i <= 1500; i++)
      values.push(Math.sin(i * (power + 0.5)) * 10 ** power, Number(`${i * 7919}e${power}`));
  }
  expect(text(encoderFor('csv', ['x']).numbers(Float64Array.from(values))).split('\n')).toEqual([
    ...values.map(String),
    '',
  ]);
});

test('and for rows with text and empty cells', () => {
  // Text that a spreadsheet would act on has the next test.
  const words = fc.stringMatching(/^([\w"é,][\w"é,\n .=-]*[\w",])?$/);
  const cell = fc.oneof(fc.double(), fc.constant(null), words, fc.constantFrom('-1.5e-3', 'ok'));
  forAll(
    fc.array(fc.array(cell, { minLength: 1 })),
    (rows) => expect(text(encoderFor('csv', ['x']).rows(rows))).toBe(stringify(rows)),
    300,
  );
});

test('text stays text in a CSV, and numbers stay numbers', () => {
  const cells = ['=1+1', '+cmd', '-x', '@a', ' =b', 'a;=c', 'say "hi", twice\nover', '-1.5', -2];
  const encoder = encoderFor('csv', ['=name']);
  const rows = textRows(text(encoder.header(0)) + text(encoder.rows(cells.map((cell) => [cell]))));
  expect(rows.map((row) => row["'=name"])).toEqual([
    "'=1+1",
    "'+cmd",
    "'-x",
    "'@a",
    "' =b",
    'a;=c',
    cells[6],
    '-1.5',
    '-2',
  ]);
  expect(text(encoder.rows([['a;=c']]))).toBe('"a;=c"\n');
});

test('JSON Lines keeps a label like 007 as text', () => {
  const line = text(encoderFor('jsonl', ['a', 'b', 'c', 'd"']).rows([['007', '1.5', null, 2]]));
  expect(JSON.parse(line)).toEqual({ a: '007', b: 1.5, c: null, 'd"': 2 });
});

test('a name cannot break out of the npy header', () => {
  expect(text(encoderFor('npy', ["a'\\é"]).header(2))).toContain("[('a\\U00000027\\U0000005c\\U000000e9', '<f8')]");
});

test('the progress bar waits, then gives the time left', () => {
  vi.useFakeTimers();
  const drawn = [];
  const bar = new ProgressBar((line) => drawn.push(line));
  bar.update(0.01);
  vi.advanceTimersByTime(10_000);
  bar.update(0.25);
  vi.useRealTimers();
  expect(drawn).toEqual([expect.stringContaining('25%, 30 s left')]);
});
