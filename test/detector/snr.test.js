import { readFileSync } from 'node:fs';
import FFT from 'fft.js';
import { expect, test } from 'vitest';
import { namedNoise } from '../../src/detector/noise.ts';
import { inspiralSummary, snr, waveform } from '../../src/index.ts';
import { columnOf, csvRows, expectClose, expectRefusal, run, scratch, succeed } from '../helpers.js';

const { path, write } = scratch();
const SOURCE = { M: 1e6, mu: 1e3, p0: 9, e0: 0.2, dist: 1, view_theta: 1, view_phi: 0.5 };
const FLAGS = '--M 1e6 --mu 1e3 --p0 9 --e0 0.2 --dist 1 --view-theta 1 --view-phi 0.5';
const ROUGH = { mode_tolerance: 1e-4, flux_tolerance: 1e-3 };

test.each([
  ['lisa', 8.296514847664e-38, 3.125699722314e-40],
  ['lisa-2yr', 1.523027481126e-37, 1.027382432451e-39],
  ['lisa-1yr', 1.826925742365e-37, 8.632298048449e-40],
  ['lisa-instrument', 1.634100623702e-38, 3.040649655426e-40],
])('%s has the noise of the authors’ own code', (name, first, second) => {
  const { at } = namedNoise(name);
  expectClose(at(1e-3), first, 1e-11);
  expectClose(at(3e-3), second, 1e-11);
  expect(at(10)).toBe(namedNoise('lisa-instrument').at(10));
});

/** Of second differences, since the signal's sudden ends would leak from low frequencies into the band. */
function snrByFourier(config, dt) {
  const rows = [...waveform({ ...config, dt, pad: true })];
  const size = 2 ** Math.ceil(Math.log2(rows.length));
  const [fft, { at }] = [new FFT(size), namedNoise('lisa')];
  let sum = 0;
  for (const name of ['h_plus', 'h_cross']) {
    const spectrum = fft.createComplexArray();
    fft.realTransform(
      spectrum,
      Array.from({ length: size }, (_, i) =>
        rows[i + 2] ? rows[i][name] - 2 * rows[i + 1][name] + rows[i + 2][name] : 0,
      ),
    );
    for (let k = 1; k < size / 2; k++)
      sum +=
        (spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2) /
        at(k / size / dt) /
        (2 * Math.sin((Math.PI * k) / size)) ** 4;
  }
  return Math.sqrt((4 * dt * sum) / size);
}

test.each([
  { a: 0 },
  { a: 0.7, p0: 7 },
  { a: 0.7, p0: 7.5, e0: 0.1, x0: 0.6, stop_gap: 1 },
  { a: 1e-6, e0: 0, x0: 0.3 },
  { a: 0.003, e0: 0, x0: 0.3 },
  { a: 0, T: -0.01 },
  { a: 0, M: 1e7, mu: 1e4, mode_tolerance: undefined },
])('the signal to noise is that of the Fourier transform of the waveform: %o', (orbit) => {
  const config = { ...SOURCE, ...ROUGH, ...orbit };
  expectClose(snr(config).snr, snrByFourier(config, config.M / 1e5), 0.005);
});

test('a run in which the orbit hardly changes has its signal to noise all the same', () => {
  const [short, long] = [1e-3, 1e5].map((T) => snr({ ...SOURCE, M: 1e3, mu: 1e-9, p0: 1e4, e0: 0, T }).snr);
  expectClose(1e4 * short, long, 1e-4);
});

test('a hole that hardly rotates is as loud as one that does not', () => {
  const [still, slow] = [0, 1e-6].map((a) => snr({ ...SOURCE, a, e0: 0, x0: 0.7, flux_tolerance: 1e-3 }).snr);
  expectClose(slow, still, 2e-3);
});

test('it goes as 1/D, and its loudest mode is the quadrupole, whichever way the body goes', () => {
  const [near, far] = [1, 4].map((dist) => snr({ ...SOURCE, dist }));
  expectClose(near.snr, 4 * far.snr, 1e-14);
  expect(near.modes[0]).toMatchObject({ l: 2, m: 2, k: 0, n: 0 });
  expect(snr({ ...SOURCE, ...ROUGH, a: 0.1, x0: -1, e0: 0 }).modes[0]).toMatchObject({ l: 2, m: -2, k: 0, n: 0 });
  expect(JSON.parse(succeed(`snr ${FLAGS} --json`).stdout)).toEqual(near);
});

const curve = (from, to) =>
  Array.from({ length: 400 }, (_, i) => from * (to / from) ** (i / 399)).map((f) => [f, namedNoise('lisa').at(f)]);

test.each([
  ['bare.txt', (points) => points.map((point) => point.join(' ')).join('\n')],
  ['numpy.txt', (points) => `# f [Hz]  PSD [1/Hz]\n0 inf\n${points.map((point) => point.join('  ')).join('\n')}\n`],
  ['units.csv', (points) => `f,S_n\nHz,1/Hz\n${points.join('\n')}`],
  ...['f_mHz,S_n', 'f,psd\n[mHz],[1/Hz]', '# Frequency (mHz), noise power', 'freq,power\nmHz,1/Hz'].map(
    (heading, i) => [
      `millihertz-${i}.csv`,
      (points) => `${heading}\n${points.map(([f, S]) => [1e3 * f, S]).join('\n')}`,
    ],
  ),
  [
    'excel.csv',
    (points) =>
      `\ufeffS_n;f\r\n${points
        .toReversed()
        .map(([f, S]) => `${S};${f}`.replaceAll('.', ','))
        .join('\r\n')}`,
  ],
])('a curve of the user’s own is read from %s, beside the config', (name, textOf) => {
  write(name, textOf(curve(1e-5, 1)));
  const { stdout, stderr } = succeed(`snr ${write('source.yaml', `noise: ${name}`)} ${FLAGS} --json`);
  expect(stderr).toBe('');
  expectClose(JSON.parse(stdout).snr, snr(SOURCE).snr, 1e-3);
});

test('a curve that does not cover the signal gets a warning', () => {
  const warningsOf = (points) => snr({ ...SOURCE, noise: write('short.csv', points.join('\n')) }).warnings;
  expect(warningsOf(curve(3e-3, 1))).toEqual([expect.stringMatching(/covers only 0.003 to 1 Hz/)]);
});

test.each([
  ['snr --p 10 --e 0.1 --mass-ratio 1e-5', /lacks central_mass and distance/],
  ['snr --p 10 --e 0.1 --M 1e6 --dist 1', /lacks body_mass/],
  [`snr ${FLAGS} --noise lisa-3yr`, /no file, nor one of/],
  [`snr ${FLAGS} --noise ${write('negative.csv', '1e-3,1e-40\n1e-2,-1')}`, /line 2.*above 0/],
  ['plot --view sensitivity --p 10 --e 0.1 --mass-ratio 1e-5', /lacks/],
])('%s is refused', (args, message) => expectRefusal(run(args), message));

test('a catalogue gets its summaries and its signal to noise, on any threads and shards', () => {
  const table =
    'id,M,mu,p0,e0,chi,dist,T,redshift\nA,1e6,1e3,9,0.2,0.5,1,0.01,0\nB,1e6,10,6,0.2,0,1,1,0\nC,5e5,100,10,0,0,,1,1';
  const [whole, threaded, last] = ['--workers 1', '--workers 2', '--shard 3/3'].map(
    (flags) => succeed(`sweep - --inspiral --snr ${flags}`, table).stdout,
  );
  const rows = csvRows(whole);
  expect([threaded, csvRows(last)]).toEqual([whole, rows.slice(2)]);
  const config = { M: 1e6, mu: 1e3, p0: 9, e0: 0.2, chi: 0.5, dist: 1, T: 0.01 };
  const { resonances: _, duration: __, ...summary } = inspiralSummary(config);
  expect(rows[0]).toMatchObject({ id: 'A', T: 0.01, ...summary, snr: snr(config).snr, status: 'ok' });
  expect(columnOf(rows, 'status').slice(1)).toEqual([
    expect.stringMatching(/separatrix/),
    expect.stringMatching(/lacks distance/),
  ]);
  expectClose(
    rows[2].time_to_plunge_seconds,
    inspiralSummary({ M: 1e6, mu: 200, radius: 10 }).time_to_plunge_seconds,
    1e-13,
  );
});

test('a grid takes the same names, with units that go by each redshift', () => {
  const rows = csvRows(succeed(['sweep', '--M', '1e6', '--redshift', '[0, 1]', '--p0', '1 AU', '--e0', '0']).stdout);
  expectClose(rows[0].p, 2 * rows[1].p, 1e-14);
});

test.each([
  { M: 1e5, p0: 12, e0: 0.2, view_theta: 0 },
  { p0: 8, e0: 0, view_theta: 0 },
  { p0: 8, e0: 0.1, view_theta: Math.PI / 2 },
])('weak modes count by their cross terms with strong ones: %o', (change) => {
  const config = { ...SOURCE, ...change };
  expectClose(snr(config).snr, snr({ ...config, mode_tolerance: 1e-7 }).snr, 0.002);
});

test('a stored table keeps its remarks, and is told how to have them read', () => {
  const { stdout, stderr } = succeed('sweep -', 'p,e,M,Y,redshift,T\n10,0.1,heavy,0.5,2,3');
  expect(csvRows(stdout)).toMatchObject([
    { ...csvRows(succeed('sweep -', 'p,e\n10,0.1').stdout)[0], M: 'heavy', Y: 0.5, redshift: 2, T: 3 },
  ]);
  expect(stderr.match(/only passes through.*--inspiral/g)).toHaveLength(4);
});

test.each(['M = 1e6\nmu = 10\n', 'M,mu,dist\nheavy,light,far\n'])(
  'above a stored table, %j is still a title',
  (title) => {
    expect(succeed('sweep -', `${title}p,e\n10,0.1`).stdout).toBe(succeed('sweep -', 'p,e\n10,0.1').stdout);
    expect(csvRows(succeed('sweep -', 'M: 1e6\nmu: 10\np0: [10, 11]\ne0: 0').stdout)).toHaveLength(2);
  },
);

test.each([
  ['sensitivity', /signal to noise.*LISA/s],
  ['tracks', /mHz/],
])('the view %s is drawn', (view, text) => {
  succeed(`plot --view ${view} ${FLAGS} -o ${path('view.svg')}`);
  expect(readFileSync(path('view.svg'), 'utf8')).toMatch(text);
});
