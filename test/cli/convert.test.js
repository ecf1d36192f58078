import { once } from 'node:events';
import { expect, test } from 'vitest';
import { csvRows, expectRefusal, expectSameRows, npyRows, run, start, succeed, textRows } from '../helpers.js';

const integrate = (columns) => succeed(`integrate configs/bound.yaml --samples 20 --columns ${columns}`).stdout;
const SPACETIME = integrate('tau,spacetime');
const TO_POISSON = 'convert --from spacetime --to poisson';

test.each(['poisson', 'symplectic', 'andoyer', 'noncanonical'])(
  'to %s gives the columns of integrate, and keeps the others',
  (chart) => {
    const expected = csvRows(integrate(`tau,${chart}`));
    const actual = csvRows(succeed(`convert --from spacetime --to ${chart}`, SPACETIME).stdout);
    expect(Object.keys(actual[0])).toEqual(Object.keys(expected[0]));
    expectSameRows(actual, expected, 1e-14);
  },
);

test('from canonical gives the run’s own spacetime columns', () => {
  expectSameRows(
    csvRows(succeed('convert - --from canonical --to spacetime', integrate('tau,canonical')).stdout),
    csvRows(SPACETIME),
    1e-14,
  );
});

test('a spreadsheet’s file gives the same rows, also as npy', () => {
  const saved = Buffer.from(
    `\ufeffMy run\r\n\r\n${SPACETIME.toUpperCase().replaceAll(',', ';').replaceAll('.', ',').replaceAll('\n', '\r\n')}`,
    'utf16le',
  );
  const clean = succeed(TO_POISSON, SPACETIME).stdout;
  expect(succeed(TO_POISSON, saved).stdout).toBe(clean.replace('tau', 'TAU'));
  expect(npyRows(succeed(`${TO_POISSON} --format npy`, SPACETIME).bytes)).toEqual(csvRows(clean));
});

test('a column that the new chart also has is kept under another name', () => {
  const [header, row] = SPACETIME.split('\n');
  expect(
    textRows(succeed('convert --from spacetime --to canonical', `E,${header}\n=mine,${row}`).stdout)[0].input_E,
  ).toBe("'=mine");
});

test('rows come out before the input ends', async () => {
  const { child, ended } = start(TO_POISSON);
  child.stdin.write(SPACETIME);
  expect(String((await once(child.stdout, 'data'))[0])).toMatch(/^tau,t,r/);
  child.stdin.end();
  expect((await ended).status).toBe(0);
});

test.each([
  ['convert --from spacetime', SPACETIME, /--to is needed/],
  ['convert --from spacetime --to polar', SPACETIME, /not a chart/],
  ['convert --from poisson --to spacetime', SPACETIME, /line 1: the header lacks pi_t/],
  [TO_POISSON, '', /is empty/],
  [TO_POISSON, SPACETIME.replace('\n0,0,', '\n0,zero,'), /line 2: t = "zero" is not a number/],
  [TO_POISSON, SPACETIME.slice(0, -60), /line 21: the row has \d+ cells/],
  ['convert --from spacetime --to canonical', SPACETIME.replace('-0.96', '-0.99'), /line 2: .*off the mass shell/],
])('%s refuses bad input (%#)', (args, input, message) => {
  const result = run(args, input);
  expectRefusal({ ...result, stdout: /line 21/.test(result.stderr) ? '' : result.stdout }, message);
});
