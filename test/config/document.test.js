import { Readable } from 'node:stream';
import Ajv from 'ajv';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { readConfigText } from '../../src/config/document.ts';
import { configOf, entriesOf, located } from '../../src/config/entries.ts';
import { KEY_NAMES } from '../../src/config/keys.ts';
import { configSchema } from '../../src/config/schema.ts';
import { TextSource } from '../../src/input/text-source.ts';

const CLEAN = 'E: 0.966\nL: 3.85\nL_z: -2.31\nS_parallel: 0.001\n';
const EXPECTED = { E: 0.966, L: 3.85, L_z: -2.31, S_parallel: 0.001 };

/** Fed three bytes at a time, which splits characters and marks as a pipe may. */
async function read(content, size = 3) {
  const bytes = Buffer.from(content);
  const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) =>
    bytes.subarray(size * i, size * (i + 1)),
  );
  const entries = entriesOf(
    await readConfigText(new TextSource('orbit.yaml', Readable.from(chunks)), () => undefined),
    () => undefined,
  );
  try {
    return configOf(entries);
  } catch (error) {
    throw located(error, entries);
  }
}

test.each([
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ...['utf-16le', 'utf-16be', 'utf-32le'].flatMap((encoding) =>
    [true, false].map((addBOM) => [
      `${encoding}, marked: ${addBOM}`,
      iconv.encode(`# μ\n${CLEAN}`, encoding, { addBOM }),
    ]),
  ),
  ['Windows-1252 in a comment', iconv.encode(`# énergie … 30°\n${CLEAN}`, 'windows-1252')],
  ['Shift JIS in a comment', iconv.encode(`${CLEAN}# 軌道表`, 'shift_jis')],
  ['CRLF', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['tabs', CLEAN.replaceAll(': ', ':\t').replace(/^(?=.)/gm, '\t')],
  ['no-break spaces', CLEAN.replaceAll(' ', '\u00a0')],
  ['lower case', CLEAN.toLowerCase()],
  ['other spellings', 'E: 0.966\nl: 3.85\nLz: -2.31\nS parallel: 1e-3'],
  ['no space, or an equals sign', 'E:0.966\nL = 3.85\nL-z=-2.31\nspar:.001'],
  ['quoted numbers', `E: "0.966"\nL: '3.85'\nL_z: “-2.31”\nspar: "1E-3"`],
  ['a Unicode minus', CLEAN.replace('-', '−').replace('0.001', '1e−3')],
  ['Fortran', CLEAN.replace('0.001', '1d-3')],
  ['Mathematica', CLEAN.replace('0.001', '1.*^-3').replace('0.966', '0.966`')],
  ['decimal commas', CLEAN.replaceAll('.', ',')],
  ['JSON', JSON.stringify({ $schema: 'x', ...EXPECTED })],
  [
    'JSON with comments and a trailing comma',
    '// a\n{\n\t"E":0.966, /* "b": 1, */ "L": 3.85,\n"L_z": -2.31, // it\'s\n"spar": 1e-3,\n}',
  ],
  ['JSON with decimal commas', '{"E": 0,966, "L": 3,85, "L_z": -2,31, "spar": 0,001}'],
  ['a Markdown fence', `\`\`\`yaml\n${CLEAN}\`\`\`\n`],
  ['document markers', `---\n${CLEAN}...\n`],
])('a config with %s reads as the clean one', async (_, content) => {
  expect(await read(content)).toEqual(EXPECTED);
});

test('E and e are told apart by company', async () => {
  expect(await read('P: 10\nE: 0.5')).toEqual({ p: 10, e: 0.5 });
});

test('a name is kept as written, and an angle may be in degrees', async () => {
  const config = await read(
    '{"radius": 10, "name": "é // #1: 0,5", "inclination": "90°", "node": "-pi/2", "columns": ["r", "t"]}',
  );
  expect(config).toEqual({
    radius: 10,
    name: 'é // #1: 0,5',
    inclination: Math.PI / 2,
    node: -Math.PI / 2,
    columns: ['r', 't'],
  });
});

describe('bad input names its key, line and cause', () => {
  test.each([
    [`${CLEAN}S_paralel: 1`, /line 5: unknown key "S_paralel"; did you mean S_parallel/],
    [`${CLEAN}spar: 1`, /line 5: S_parallel is given twice, first at orbit.yaml, line 4/],
    [`${CLEAN}E: 1`, /line 5: E is given twice/],
    [`${CLEAN}x: 1`, /line 5: x conflicts with L_z/],
    [`${CLEAN}radius: 9`, /line 5: radius conflicts with E/],
    [`${CLEAN}samples: 1,000`, /line 5: samples = "1,000" is ambiguous: write 1000 .* or 1.000/],
    [`${CLEAN}samples: 2.5`, /whole number/],
    [`${CLEAN}duration: .nan`, /line 5: duration = ".nan" is not a number/],
    [`${CLEAN}duration: 1e999`, /too large/],
    [`${CLEAN}duration: 10³`, /not a number/],
    [`${CLEAN}S_perp:`, /line 5: S_perp has no value/],
    [`${CLEAN}clock: propper`, /did you mean proper/],
    [`${CLEAN}stop_radius: 2`, /the horizon/],
    [`${CLEAN}chi: 0.5`, /chi conflicts with S_parallel/],
    ['radius: 9\nchi: 0.5', /line 2: chi needs body_mass/],
    ['radius: 9\ninclination: 30', /line 2: .* 30 deg/],
    ['p: [9, 10]\ne: 0', /line 1: p takes one value.*sweep/],
    ['p: 10', /line 1: p needs e/],
    ['E: [1\nL: 2', /line 2: not valid YAML/],
    ['- 1', /a config is a mapping/],
    ['# nothing', /no orbit is given/],
    [`${CLEAN}---\n${CLEAN}`, /second document/],
  ])('%j', async (content, message) => {
    await expect(read(content)).rejects.toThrow(message);
  });

  test.each([
    ['over 1 MB', `${CLEAN}#${'x'.repeat(1e6)}`, /over 1 MB/],
    ['nested', `E: ${'['.repeat(5e5)}`, /nested/],
    ['nested by indentation', `E:\n${'- '.repeat(1e5)}1`, /nested/],
    ['aliased', `E: &a [1, 1]\nL: &b [*a, *a]\nx: [*b, *b]`, /aliased/],
    ['aliased to itself', 'E: &a [*a]', /aliased/],
    ['full of keys', 'a: 1\n'.repeat(1e5), /over 1000 keys/],
    ['binary', Buffer.from('\x89PNG\r\n\x1a\n\0\0\0\rIHDR', 'latin1'), /not a text file/],
  ])('%s', async (_, content, message) => {
    await expect(read(content, 1 << 16)).rejects.toThrow(message);
  });
});

test.each([
  ['{"name": "the “fast” one", "radius": 10}', 'the “fast” one'],
  ['{"name": "Run A: 1,2, B", "radius": 10}', 'Run A: 1,2, B'],
  ['{"name": "Run A: 1,2, {b:“c”}", /* repaired */ "radius": 10}', 'Run A: 1,2, {b:“c”}'],
  ['name: |-\n  a=b\n  c:d\nradius: 10', 'a=b\nc:d'],
  ['{"name": null, "L_z": null, "radius": 10}', undefined],
  ['name: "null"\nradius: 10', 'null'],
  ['base: &base {radius: 8, name: merged}\n<<: *base\nradius: 10', 'merged'],
  ['<<: [{radius: 10}, {radius: 8}]', undefined],
])('%j is read as it stands', async (content, name) => {
  expect(await read(content)).toEqual({ radius: 10, name });
});

test.each([
  ['mass', /did you mean central_mass\?$/],
  ['dtau', /did you mean step\?$/],
  ['Omega', /frequency\??$/],
  ['f_Hz', /frequency\??$/],
  ['colour', /unknown key "colour"$/],
])('the key %s gets no wrong guess', async (name, message) => {
  await expect(read(`${CLEAN}${name}: 1`)).rejects.toThrow(message);
});

describe('the schema', () => {
  const schema = JSON.parse(JSON.stringify(configSchema()));
  const valid = new Ajv({ strictTypes: false }).compile(schema);

  test('knows every key, and the lists and ranges of a sweep', () => {
    expect(Object.keys(schema.properties)).toEqual(expect.arrayContaining(KEY_NAMES));
    expect(valid({ p: [8, 9], e: { from: 0, to: 1, count: 3 } })).toBe(true);
  });

  test.each([
    ...['π', '1 degree', '30°', '2*Pi/3', '0.5 rad', '0.5', 'north', 'deg'].map((node) => ({ radius: 9, node })),
    ...[{ x: 2 }, { clock: 'wall' }, { clock: 'Mino' }, { energy: 1 }, { samples: 1.5 }, { spar: '1d-3' }]
      .concat([
        { x: 1, Lz: 1 },
        { x: 1, Lz: null },
        { tilt: 1 },
        { chi: 1 },
        { r0: 'apoapsis' },
        { name: 5 },
        { p: 9, e: 0 },
      ])
      .map((more) => ({ radius: 9, ...more })),
    ...[{ p: 10 }, {}, { E: 1, L: null }, EXPECTED],
  ])('judges %j as the product does', async (config) => {
    expect(valid(config)).toBe(await read(JSON.stringify(config)).then(Boolean, () => false));
  });
});
