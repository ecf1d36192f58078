import { once } from 'node:events';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { describeOrbit } from '../../src/index.ts';
import { csvRows, expectRefusal, npyRows, run, scratch, start, succeed, textRows } from '../helpers.js';

const { write } = scratch();
const GRID = 'x: [1, -0.5]\np: {from: 6, to: 20, count: 1500}\ne: [0, 0.5, 1.2]\nspar: 0.01';
const TABLE = 'label,p,e,S_parallel\n"né, ""a""",10.5,0.5,-0.125\nb,6.5,0.5,0\nc,12.125,0,0.01\n';
const blanked = (report) => Object.fromEntries(Object.entries(report).map(([key, value]) => [key, value ?? '']));

test('a grid gives every combination, the last key fastest, as orbit reports it', () => {
  const rows = csvRows(
    succeed('sweep - --shifts', 'p: [10, 7]\ne: {from: 0, to: 1, count: 3}\ncentral_mass: 1e6').stdout,
  );
  expect(rows.map(({ p, e, kind }) => `${p} ${e} ${kind}`)).toEqual([
    '10 0 circular',
    '10 0.5 bound',
    '10 1 scatter',
    '7 0 circular',
    '7 0.5 ',
    '7 1 ',
  ]);
  expect(rows[1]).toEqual({
    ...blanked(describeOrbit({ p: 10, e: 0.5, central_mass: 1e6 }, { shifts: true })),
    status: 'ok',
  });
  expect(rows[5]).toMatchObject({ E: '', status: expect.stringMatching(/inside the separatrix/) });
});

test.each(['csv', 'npy'])('the %s bytes are the same for any number of workers', (format) => {
  const [one, ...more] = [1, 2, 3].map(
    (workers) => succeed(`sweep - --format ${format} --workers ${workers}`, GRID).bytes,
  );
  for (const bytes of more) expect(bytes.equals(one)).toBe(true);
});

test('npy has the numbers of the CSV, and NaN where an orbit does not exist', () => {
  const input = 'id,label,p,e\n7,a,10,0.5\n8,b,6,0.5';
  const { bytes, stderr } = succeed('sweep - --format npy', input);
  const expected = csvRows(succeed('sweep -', input).stdout).map(({ label, kind, status, ...numbers }) =>
    Object.fromEntries(Object.entries(numbers).map(([key, value]) => [key, value === '' ? Number.NaN : value])),
  );
  expect(npyRows(bytes)).toEqual(expected);
  expect(stderr).toMatch(/leaves out "label"[\s\S]*1 of 2 orbits do not exist/);
});

test.each([
  ['grid', GRID],
  ['table', `p,e\n${Array.from({ length: 9001 }, (_, i) => `${8 + i / 1000},0.3\n`).join('')}`],
  ['table with fewer rows than shards', 'radius\n7\n8'],
])('the shards of a %s join up to the whole', (_, input) => {
  const parts = [1, 2, 3].map((k) => succeed(`sweep - --shard ${k}/3 --columns p,e,E`, input).stdout);
  expect(parts.map((part, i) => (i ? part.replace('p,e,E\n', '') : part)).join('')).toBe(
    succeed('sweep - --columns p,e,E', input).stdout,
  );
});

describe('a table', () => {
  const clean = succeed(['sweep', write('clean.csv', TABLE)]);
  const delimited = (mark) => TABLE.replace(/,(?! )/g, mark);

  test('passes other columns through, and goes on past an impossible orbit', () => {
    expect(clean.stderr).toBe('');
    expect(textRows(clean.stdout).map(({ label, p, status }) => [label, p, status.slice(0, 17)])).toEqual([
      ['né, "a"', '10.5', 'ok'],
      ['b', '6.5', 'p = 6.5 is inside'],
      ['c', '12.125', 'ok'],
    ]);
  });

  test.each([
    ['a byte-order mark and CRLF', `\ufeff${TABLE.replaceAll('\n', '\r\n')}`],
    ['UTF-16 and tabs', iconv.encode(delimited('\t'), 'utf-16le', { addBOM: true })],
    ['Windows-1252', iconv.encode(TABLE, 'windows-1252')],
    ['semicolons and decimal commas', `sep=;\n${delimited(';').replaceAll('.', ',')}`],
    ['a title and empty rows', `Orbits by p, e\n,,,\n${TABLE.replace('\nb', '\n\n,,,\nb')}\n\n`],
    ['spaces and capitals in the header', TABLE.replace('p,e,S_parallel', ' P , E ,s parallel')],
    ['empty columns at the end', TABLE.replaceAll('\n', ',,\n')],
  ])('with %s gives the same bytes', (_, content) => {
    expect(succeed('sweep -', content).stdout).toBe(clean.stdout);
  });

  test('gives a bad row its reason, and may mix ways of giving an orbit', () => {
    const rows = textRows(
      succeed('sweep -', 'p,e,radius\n10,0.5,\n,,8\nten,0.5,\n10,-1,\n10,0.5,8\n10,0,5,1\n10\n"1,000",0.5,').stdout,
    );
    const reasons = [/^ok/, /^ok/, /not a number/, /0 or more/, /conflicts/, /4 cells/, /1 cells/, /ambiguous/];
    expect(rows.map(({ status }) => status)).toEqual(reasons.map((reason) => expect.stringMatching(reason)));
  });

  test('warns of a mistyped key, and of no other column', () => {
    const { stderr } = succeed('sweep -', 'id,note,run,p,e,S_paralel\n1,a,b,10,0.5,0.1');
    expect(stderr).toMatch(/^[^\n]*"S_paralel".*did you mean S_parallel\?\n$/);
  });

  test.each(['--x 0.5', '--inclination pi/3'])('renames a column that %s overrides', (flag) => {
    const [row] = csvRows(succeed(`sweep - ${flag}`, 'p,e,x\n10,0.5,1').stdout);
    expect([row.x, row.input_x, row.L_z / row.L]).toEqual([undefined, 1, expect.closeTo(0.5, 14)]);
  });

  test('takes the rest of its keys from flags', () => {
    expect(csvRows(succeed('sweep - --e 0.5 --spar 0.1 --columns E', 'p\n10').stdout)).toEqual([
      { E: describeOrbit({ p: 10, e: 0.5, S_parallel: 0.1 }).E },
    ]);
  });
});

test.each([
  ['sweep -', 'p: {from: 8, to: 9, count: 1e6}\ne: {from: 0, to: 1, count: 1e6}', /1000000000000 .*orbits/],
  ['sweep -', 'p: {from: 8, to: 9}\ne: 0', /line 1: .*count/],
  ['sweep -', 'p: [8,5, 9,5]\ne: 0', /ambiguous/],
  ['sweep -', 'p: []\ne: 0', /empty list/],
  ['sweep -', 'p,ecc\n10,0.5', /give no orbit/],
  ['sweep -', 'p,e,P\n10,0.5,3', /twice/],
  ['sweep - --shard 4/3', GRID, /K from 1 to N/],
  ['sweep - --workers 0', GRID, /whole number/],
  ['sweep - --columns omega_R', GRID, /unknown column/],
  ['sweep - --columns dE_dS', GRID, /--shifts/],
])('%s is refused (%#)', (args, input, message) => {
  expectRefusal(run(args, input), message);
});

test('a closed pipe ends a long sweep quietly', async () => {
  const { child, ended } = start(['sweep', '--p', '{from: 8, to: 9, count: 1e9}', '--e', '0.3', '--workers', '2']);
  let read = 0;
  while (read < 5e6) read += (await once(child.stdout, 'data'))[0].length;
  child.stdout.destroy();
  expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
});

test('a spin out of range fails its own row only', () => {
  const rows = csvRows(succeed('sweep -', 'a,p,e\n0.5,9,0.2\n0.9,9,0.2\n1.0,9,0.2').stdout);
  expect(rows.map((row) => row.Omega_r)).toEqual([
    expect.closeTo(0.02385174641677, 13),
    expect.closeTo(0.02575714872251, 13),
    '',
  ]);
  expect(rows[2].status).toMatch(/between -1 and 1/);
});

test.each(['a/M', 'SMBHspin', 'MBH_spin', 'a0', 'a_spin', 'spin1', 'iota0', 'cosInc'])(
  'a column %s that is not read says what was',
  (name) =>
    expect(succeed('sweep -', `${name},p,e\n0.8,9,0.2`).stderr).toMatch(
      /only passes through \(the columns read are p, e\)/,
    ),
);

test('a table of lengths without units is warned of', () => {
  const { stdout } = succeed('sweep - --central-mass 1e6 --body-mass 10', 'time_to_plunge,e\n2,0.3\n2 yr,0.3');
  expect(textRows(stdout).map((row) => row.status)).toEqual([expect.stringMatching(/bare number is in M/), 'ok']);
});

test('a name does not bring its terminal escapes to standard error', () => {
  expect(run(['sweep', '\x1b[31mred.csv']).stderr).toMatch(/read \?\[31mred.csv/);
  expect(run('plot - --x-axis p --y-axis \x1b[2Jq', 'p,\x1b[2Jq\n1,x').stderr).toMatch(/^[^\p{Cc}]*\n$/u);
});
