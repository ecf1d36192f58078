import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { numberReader } from '../../src/input/cells.ts';
import { openTable } from '../../src/input/table.ts';
import { TextSource } from '../../src/input/text-source.ts';
import { npyRows, run, succeed, textRows } from '../helpers.js';

async function read(text) {
  const warnings = [];
  const source = new TextSource('t', Readable.from([Buffer.from(text)]));
  const table = await openTable(source, { isKnown: (name) => ['p', 'e', 'x'].includes(name), expected: 'p,e' }, (m) =>
    warnings.push(m),
  );
  const rows = [];
  for await (const batch of table.batches()) rows.push(...batch);
  return { numbers: rows.map(numberReader(table, ['p', 'e'])), labels: rows.map(({ cells }) => cells[0]), warnings };
}

const NUMBERS = [
  [10, 0.5],
  [12, 0.001],
];

test.each([
  ['numpy.savetxt', '# p e\n1.000000000000000000e+01 5.000000000000000000e-01\n1.2e+01 1e-03\n'],
  ['numpy, with commas only in the rows', '# made by a script\n# p e\n10,0.5\n12,0.001\n'],
  ['numpy, with commas only in the header', '# p, e\n10 0.5\n12 0.001\n'],
  ['numpy, with tabs only in the rows', '# p e\n10\t0.5\n12\t0.001\n'],
  ['a comment between header and rows', '# e p\n# p e\n# in "M\n10 0.5 # first\n  # 11 0.1\n12 0.001\n'],
  ['an old header in a comment', '# e,p,x\np,e,note\n10,0.5,1\n12,0.001,1\n'],
  ['Fortran', '        p         e\n   0.1000D+02   0.5000D+00\n   12.0000000   1.0000E-003  \n'],
  ["Mathematica's Export", '"p"\t"e"\n10.\t1/2\n12\t1.*^-3'],
  ["Mathematica's Put", '{{"p", "e"}, {10., \n 1/2}, {12, 1.`16.*^-3}}\n'],
  ['a rule under the header', ' p    e\n--- -----\n 10   0.5\n 12 0.001\n'],
  ['aligned labels', 'label   p   e\n"a b"  10  0.5\nc      12  0.001\n'],
  ['single spaces around an empty cell', 'p x e\n10  0.5\n12 1 0.001\n'],
  ['a line break in the header', '"my\nlabel",p,e\na,10,0.5\nb,12,0.001\n'],
  ['text after a quotation', 'label,p,e\n"fast" one,10,0.5\n5" disc,12,0.001\n'],
  ['a row in a comment', 'label,p,e\na,10,0.5\n# b,11,0.2\n"#1, fast",12,0.001\n'],
])('%s is read without a word', async (_, text) => {
  expect(await read(text)).toMatchObject({ numbers: NUMBERS, warnings: [] });
});

test.each([
  ['p\tA\t\te\tC\n10\t1\t0.5\t3\n12\t1\t0.001\t3\n', /4 cells and the header 5, so a run of tabs/],
  ['p\te\n10\t\t0.5\n12\t0.001\n', /line 2: .*a run of tabs/],
  ['label,p,e,note\n"#1, fast",10,0.5\nb,12,0.001,\n', /line 2: the row has 3 cells and the header 4/],
  ['label,p,e\n#1,10,0.5\n#2,12,0.001\n', /taken for a row/],
  ['label,p,e\na,10,0.5\n#b,11,0.2\nc,12,0.001\n', /line 3: .*taken for a comment/],
  ['p,e\n9,0.1\np,e,x\n10,0.5,1\n12,0.001,1\n', /line 2: this is above the header/],
  ['label,p,e\na,10,0.5\n",11,0.2\n",12,0.001\n', /line 3: a quoted cell runs over/],
])('%j is read with one warning', async (text, warning) => {
  expect(await read(text)).toMatchObject({ numbers: NUMBERS, warnings: [expect.stringMatching(warning)] });
});

test('quotation marks inside a cell stay', async () => {
  expect((await read('label,p,e\n"fast" one,10,0.5\n "a ""b""" ,1,1')).labels).toEqual(['"fast" one', 'a "b"']);
});

test.each([
  ['p,e\n1,2\n"3,4\n5,6\n', /line 3: a quotation mark is not closed/],
  ['l,p,e\na,1,2\n"b,3,4\n"c",5,6\n', /line 3: a quotation mark is not closed/],
  [`p,e\n1,2\n${'x'.repeat(3e6)}`, /line 3: .*1 MB/],
  ['# p e\n1 2 3\n', /no header row/],
])('a broken table is refused (%#)', (text, message) => expect(read(text)).rejects.toThrow(message));

test.each([
  ['sweep -', 'x0,p,e\n0.9,10,0.5', /"x0".*did you mean x\?/],
  ['sweep -', 'E,L,Q\n0.97,2,12', /"Q"/],
  ['sweep -', 'p,e,i,sigma\n10,0.5,1,1', /"i".*inclination[\s\S]*"sigma".*S_parallel/],
  ['sweep -', 'p,e,model\n10,0.5,mpd', /column model/],
  ['sweep - --central-mass 4.3e6', 'e,P\n0.88,16', /"P" is read as p .*not as a period/],
  ['sweep -', 'p,E\n10,0.96', /"E" is read as e/],
  ['orbit -', 'P: 16\ne: 0.1', /line 1: "P" is read as p/],
  ['sweep --radius 6,8', '', /one number 6.8; a list is written \[6, 8\]/],
  ['sweep -', 'radius: 10,100,200', /\[10, 100, 200\]/],
  ['plot - --x-axis p --y-axis omega_r', 'p,Omega_r\n1,2\n2,3', /"Omega_r" is read as omega_r/],
  ['sweep - --format npy', 'id,radius\n4472832130942575873,8', /round the long whole numbers in "id"/],
  [
    'sweep - --format npy',
    ['radius', '8']
      .map((first, row) => [first, ...Array.from({ length: 400 }, (_, i) => (row ? i : `catalogue_entry_${i}`))])
      .join('\n'),
    /max_header_size=\d+/,
  ],
])('%s warns of what it may misread or lose (%#)', (args, input, warning) => {
  expect(succeed(args, input).stderr).toMatch(warning);
});

test("other programs' numbers pass through to npy, and a label that starts with # is read back", () => {
  const [row] = npyRows(succeed('sweep - --format npy', 'u v w radius\n-1.5D+01 nan 0.25-100 8').bytes);
  expect([row.u, row.v, row.w]).toEqual([-15, Number.NaN, 0.25e-100]);
  const once = succeed('sweep - --columns label,p,e', 'label,p,e\n"# a",10,0.5').stdout;
  expect(textRows(succeed('sweep -', once).stdout)[0].label).toBe('# a');
});

test.each([
  ['a JSON list', '[\n {"p": 10, "e": 0.5},\n {"e": 1e-3, "p": 12, "x": null}\n]'],
  ['a JSON list of rows', '[["p", "e"], [10, 0.5], [12, 0.001]]'],
  ['JSON Lines', '{"p": 10, "e": 0.5, "note": "a, \\"b\\""}\r\n\r\n{"p": 12, "e": 0.001, "x": NaN}'],
  ['a YAML list', '# two\n- p: 10\n  e: 0.5\n- {p: 12, e: 1e-3, x: null}\n'],
  ["R's write.table", '"p" "e" "x"\n"1" 10 0.5 NA\n"2" 12 0.001 1\n'],
  ["R's write.table with tabs", '"p"\t"e"\n"a"\t10\t0.5\n"b"\t12\t0.001\n'],
  ["R's write.csv", '"","p","e","x"\n"1",10,0.5,NA\n"2",12,0.001,1\n'],
  ['a label Total among the rows', 'label,p,e\nTotal,10,0.5\nb,12,0.001\n'],
])('%s is a sweep', (_, text) => {
  const { stdout, stderr } = succeed('sweep - --columns p,e,status', text);
  expect([stdout, stderr]).toEqual(['p,e,status\n10,0.5,ok\n12,0.001,ok\n', '']);
});

test.each([
  ['label,p,e\na,10,0.5\nb,12,0.001\nTotal,22,0.501\n', /line 4: .*taken for a total/],
  ['label;p;e\na;10;0,5\nb;12;0,001\n\nSum:;22;0,501\nAverage;11;0,25\n', /line 5: .*taken for a total/],
  ['p e\n1 10 0.5\n2 12 0.001\n', /first column is taken to count the rows/],
])('%j loses what is no data, and says so', async (text, warning) => {
  expect(await read(text)).toMatchObject({ numbers: NUMBERS, warnings: [expect.stringMatching(warning)] });
});

test('a long id in JSON keeps its digits', () => {
  const { stdout } = succeed('sweep - --columns id', '[{"id": 4472832130942575873, "radius": 8.0000000000000000001}]');
  expect(stdout).toBe('id\n4472832130942575873\n');
});

test('our own npy is a table, and one that is cut short is refused', () => {
  const { bytes } = succeed('sweep - --format npy --columns é,p,e', 'é,p,e\n1,10,0.5\n2,12,0.001');
  expect(succeed('sweep - --columns é,p,e', bytes).stdout).toBe('é,p,e\n1,10,0.5\n2,12,0.001\n');
  expect(run('sweep -', bytes.subarray(0, -4)).stderr).toMatch(/cut short/);
});
