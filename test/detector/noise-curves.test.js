import { expect, test } from 'vitest';
import { readNoiseTable } from '../../src/config/tables/noise-table.ts';
import { tabledNoise } from '../../src/detector/tabled-noise.ts';
import { inspiral, snr } from '../../src/index.ts';
import { between, csvRows, expectClose, forAll, scratch, succeed } from '../helpers.js';

const { write } = scratch();
const SOURCE = { m1: 1e6, m2: 10, p0: 10, e0: 0.3, dist: 1, T: 1 };

function read(content) {
  const warnings = [];
  const { f, density } = readNoiseTable(write('curve', content), (warning) => warnings.push(warning));
  return { f: [...f], density: [...density], warnings };
}

function npy(shape, isByColumns, values) {
  const header = `{'descr': '<f8', 'fortran_order': ${isByColumns ? 'True' : 'False'}, 'shape': (${shape.join(', ')}), }`;
  const start = Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, 'latin1');
  return Buffer.concat([start, Buffer.from(Float64Array.from(values).buffer)]);
}

const ASD = '1e-4 1e-20\n1 1e-20';
const STRAIN = '1e-4 1e-22\n1 1e-20';

test.each([
  'f,S_conf,S_n\n1e-4,1e-42,1e-40\n1,1e-42,1e-40',
  'S_inst,S_total,frequency,S_gal\n1e-41,1e-40,1e-4,1e-42\n1e-41,1e-40,1,1e-42',
  'f,h_n,S_n,S_A\n1e-4,1e-22,1e-40,1e-44\n1,1e-20,1e-40,1e-44',
  'Frequency [Hz],Galactic foreground,Total PSD\n1e-4,1e-42,1e-40\n1,1e-42,1e-40',
  '"",f,PSD\n1,1e-4,1e-40\n2,1,1e-40',
  ...[
    'f ASD',
    '# f sqrt(S_n)',
    'f √S_n',
    'f,S_n(f)^{1/2}',
    'f,S_n**0.5',
    'f,S_n^{(1/2)}',
    'freq strain[1/sqrt(Hz)]',
    '# f [Hz] noise [Hz^-1/2]',
    '# LISA amplitude spectral density',
  ].map((heading) => `${heading}\n${ASD}`),
  ...[
    'f h_c',
    'f h_n',
    'f hc',
    'f sqrt(f*S_n)',
    'f,sqrt(S_n*f)',
    'f,(f S_n)^0.5',
    'f,(f S_n)^{(1/2)}',
    'f,h_n = \\sqrt{f S_n(f)}',
    '# Frequency (Hz)   Characteristic strain',
    '# frequency and characteristic strain',
  ].map((heading) => `${heading}\n${STRAIN}`),
  ...['S_n^{4yr}', 'PSD w/ confusion', 'Sn_f', 'PSD/Hz', 'S_n 2 channels'].map(
    (name) => `f,${name}\n1e-4,1e-40\n1,1e-40`,
  ),
  'f,f*S_n,h_c\n1e-4,1e-44,1e-22\n1,1e-40,1e-20',
  `omega [rad/s],S_n\n${2e-4 * Math.PI},1e-40\n${2 * Math.PI},1e-40`,
  'Freq. (mHz),PSD\n0.1,1e-40\n1000,1e-40',
  'f/kHz,S_n(f) [1/mHz]\n1e-7,1e-43\n1e-3,1e-43',
  'nu (uHz),ASD (1e-20 / sqrt(Hz))\n100,1\n1e6,1',
  'f,h_c\nmHz,\n0.1,1e-22\n1000,1e-20',
  '# frequencies are in mHz\n0.1 1e-40\n1000 1e-40',
  'log10(f),log10(S_n)\n-4,-40\n0,-40',
  '# %ECSV 1.0\n# ---\n# datatype:\n# - {name: x, unit: mHz}\n# - {name: y, unit: 1 / Hz(1/2)}\nx y\n0.1 1e-20\n1000 1e-20',
  '[[1e-4, 1e-40], [1, 1e-40]]',
  '[\n  [\n    1e-4,\n    1e-40\n  ],\n  [1, 1e-40]\n]',
  '[{"f": 1e-4, "ASD": 1e-20}, {"f": 1, "ASD": 1e-20}]',
  '{"f [mHz]": [0.1, 1000], "S_n": [1e-40, 1e-40]}',
  npy([2, 2], true, [1e-4, 1, 1e-40, 1e-40]),
  npy([2, 2], false, [1, 1e-40, 1e-4, 1e-40]),
])('a curve is read as what its heading says (%#)', (content) => {
  const { f, density, warnings } = read(content);
  expect(warnings).toEqual([]);
  for (const [i, expected] of [1e-4, 1].entries()) {
    expectClose(f[i], expected, 1e-14);
    expectClose(density[i], 1e-40, 1e-14);
  }
});

test.each([3, 2e4])('two rows of %d values are its columns', (count) => {
  const f = Array.from({ length: count }, (_, i) => 1e-4 * (i + 1));
  expect(read(npy([2, count], false, [...f, ...f.map(() => 1e-40)])).f).toEqual(f);
});

test('an npy file in column order is a sweep too', () =>
  expect(csvRows(succeed('sweep - --names p,e', npy([3, 2], true, [10, 11, 12, 0.1, 0.2, 0.3])).stdout)).toMatchObject([
    { p: 10, e: 0.1 },
    { p: 11, e: 0.2 },
    { p: 12, e: 0.3 },
  ]));

test.each([
  [ASD, /an amplitude or a characteristic strain\?/],
  [`f sensitivity\n${ASD}`, /an amplitude or a characteristic strain\?/],
  ['1e-4,1e-42,1e-40\n0.1,1e-42,1e-40\n1,1e-42,1e-40', /which of the columns/],
  ['1e-4,1e-42,1e-40\n1,1e-42,1e-40', /which of the columns/],
  ['f,S_inst,S_conf\n1e-4,1e-42,1e-40\n1,1e-42,1e-40', /which of the columns "S_inst", "S_conf"/],
  ['f,PSD_LISA,PSD_TianQin\n1e-4,1e-42,1e-40\n1,1e-42,1e-40', /which of the columns/],
  ['f [MHz],S_n\n1e-4,1e-40\n1,1e-40', /"f \[MHz\]"/],
  ['f,S_n [m^2/Hz]\n1e-4,1e-40\n1,1e-40', /"S_n \[m\^2\/Hz\]"/],
  ['f,ASD [1/Hz]\n1e-4,1e-40\n1,1e-40', /the unit of another/],
  ['ln f,S_n\n1,1e-40\n2,1e-40', /logarithm/],
  ['f,S_conf,S_n\n1e-4,1e-42,\n1,1e-42,', /line 2.*above 0/],
  ['', /is empty/],
  ['1e-40,1e-4\n1e-40,1', /put f first/],
])('where the file leaves doubt, it asks (%#)', (content, message) => expect(() => read(content)).toThrow(message));

test.each([
  ...['f*S_n', 'f S_n(f)', 'fSn', 'S_n*f', 'S_n/f', 'h_c/sqrt(f)', 'sqrt(S_n/f)', 'f*sqrt(S_n)', 'sqrt(f)*S_n'],
  ...['S_n^0.5/f^0.5', 'S_n^0.5*f^0.5'],
  ...['h_c^2', 'h_c**2', 'h_n²', 'hc2', 'ASD squared', '1/S_n', 'S_n^-1', 'S_n/2', '2*S_n', 'S_n x 1e40', '1e40 S_n'],
])('the formula %s is not taken for the noise in it', (name) =>
  expect(() => read(`f,${name}\n1e-4,1e-40\n1,1e-40`)).toThrow(`"${name}" is a formula`),
);

test.each(['omega', 'angular frequency', 'period', '2*pi*f', '1/f', 'f/f_star'])('%s is not taken for f', (name) =>
  expect(() => read(`${name},S_n\n1e-4,1e-40\n1,1e-40`)).toThrow(`the column "${name}"`),
);

test('a heading that the values belie, and the noise of a TDI channel, get a warning', () => {
  expect(read(`f S_n\n${ASD}`).warnings).toEqual([expect.stringMatching(/as large as an amplitude/)]);
  expect(read('f ASD\n1e-4 1e-40\n1 1e-40').warnings).toEqual([expect.stringMatching(/as small as a power/)]);
  const channel = Array.from({ length: 500 }, (_, i) => {
    const f = 1e-4 * 1e4 ** (i / 499);
    return [f, 16 * Math.sin(52.4 * f) ** 2 * (1e-37 * f * f + 4e-48 / (f * f))];
  });
  expect(read(channel.join('\n')).warnings).toEqual([expect.stringMatching(/TDI channel/)]);
  expect(read('f,S_X\n1e-4,1e-40\n1,1e-40').warnings).toEqual([expect.stringMatching(/TDI channel/)]);
});

test('a flat curve gives the known signal to noise, from a file and from its numbers', () => {
  const curves = [
    write('flat.txt', 'f ASD\n1e-5 1e-20\n1 1e-20'),
    [
      [1e-5, 1e-40],
      [1, 1e-40],
    ],
    { f: [1e-5, 1], ASD: [1e-20, 1e-20] },
  ];
  for (const noise of curves) expectClose(snr({ ...SOURCE, noise }).snr, 152.933, 1e-4);
});

test('the mean of 1/S_n keeps its digits beside a far quieter range', () => {
  const { meanInverse } = tabledNoise(
    '',
    Float64Array.of(1, 2, 2, 4, 8, 16),
    Float64Array.of(1e-40, 1e-40, 1, 4, 16, 64),
  );
  expectClose(meanInverse(3, 12), (4 / 3 - 4 / 12) / 9, 1e-14);
  expectClose(meanInverse(0, 3), 1e40 / 3, 1e-14);
});

const CHIRP = { M: 1e6, mu: 10, p: 12, e: 0, dist: 1, mode_selection: [[2, 2, 0, 0]] };
const notch = (from, to) => [
  [1e-5, 1e-32],
  [from, 1e-32],
  [from, 1e-40],
  [to, 1e-40],
  [to, 1e-32],
  [1, 1e-32],
];

test('a narrow feature of the curve counts for as long as the signal stays in it', () =>
  expectClose(snr({ ...CHIRP, noise: notch(2e-3, 2.02e-3) }).snr, 33.95, 1e-3));

test('wherever it lies, and however narrow it is', () => {
  const rows = [...inspiral({ ...CHIRP, samples: 2001, columns: 't_seconds,Omega_ell,strain' })];
  const hertz = rows.map(({ Omega_ell }) => Omega_ell / (Math.PI * 4.925490947641267));
  forAll(
    between(0, 1),
    (share) => {
      const i = 5 + Math.floor(share * 1900);
      const width = (hertz[i + 1] - hertz[i - 1]) / 2;
      // Seen from the axis, the one mode has a steady size.
      const square = (2 * (rows[i].h_plus ** 2 + rows[i].h_cross ** 2) * rows[1].t_seconds) / 1e-40;
      expectClose(
        snr({ ...CHIRP, noise: notch(hertz[i] - width / 2, hertz[i] + width / 2) }).snr,
        Math.sqrt(square),
        3e-3,
      );
    },
    12,
  );
});

test('a tolerance that is too loose for the noise is told what would do', () => {
  const heavy = { M: 3e7, mu: 1e3, p: 12, e: 0.1, dist: 1, T: 0.1, view_theta: 1 };
  const [, needed] = /lower mode_tolerance to (\S+)/.exec(snr({ ...heavy, mode_tolerance: 1e-2 }).warnings[0]);
  expect(snr({ ...heavy, mode_tolerance: Number(needed) }).warnings).toBeUndefined();
});
