// The signal as LISA records it.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { inspiral, inspiralSummary, noise, snr, trajectory, waveform } from '../../src/index.ts';
import {
  between,
  columnOf,
  csvRows,
  expectClose,
  expectRefusal,
  forAll,
  gap,
  largest,
  reference,
  run,
  scratch,
  succeed,
} from '../helpers.js';
import { expectChannels, expectDelays, productOf, SKY, series, spacecraftAt, whitenedOf } from './signals.js';

const { write } = scratch();
const SOURCE = { m1: 1e6, m2: 100, p0: 8.5, e0: 0.2, dist: 1, ...SKY, response: true };

test.each(reference('tdi').filter(({ config }) => Math.abs(config.x0) === 1))(
  'the channels are the reference’s: %#',
  expectChannels,
);

test.each([
  ['at the start', {}, 0],
  ['of the first generation, years on', { tdi_generation: 1, t0: '1e8 s', phiS: 4 }, 1e8],
  ['at 20 mHz', { m1: 1.3e5, m2: 1 }, 3e5],
  ['where the start needs the inspiral before it', { m1: 1e5, m2: 300, phiS: 3 }, 0],
  ['where the start needs the inspiral after it', { m1: 1e5, m2: 300, phiS: 0 }, -800],
  ['before the start', {}, -1e6],
  ['from the pole', { qS: 0 }, 1e5],
  ['from the other pole', { qS: Math.PI }, 1e5],
])('the rows are the delayed strain %s', (_, keys, first) => {
  expectDelays({ ...SOURCE, ...keys }, series(first, 40, 19), 0.02);
});

test('and up to ten minutes before the plunge', () => {
  const end = inspiralSummary(SOURCE).time_to_plunge_seconds;
  expectDelays(SOURCE, series(end - 2000, 70, 20), 0.02);
});

test('and where a link points at the source', () => {
  const [one, two] = spacecraftAt(1e5);
  const [x, y, z] = one.map((each, i) => each - two[i]);
  expectDelays({ ...SOURCE, qS: Math.atan2(Math.hypot(x, y), z), phiS: Math.atan2(y, x) }, series(1e5, 30, 23), 0.02);
});

test('with the same modes on both sides they agree closely, anywhere on the sky and at any time', () => {
  const places = fc.record({
    qS: between(0, Math.PI),
    phiS: between(-7, 7),
    qK: between(0, Math.PI),
    m1: fc.constantFrom(3e4, 3e5, 1e7),
    chi: between(-1, 1),
    t0: between(-1e8, 3e8).map(Math.round),
    first: between(-2e5, 2e5),
    tdi_generation: fc.constantFrom(1, 2),
  });
  forAll(
    places,
    ({ t0, first, ...keys }) => {
      const config = { ...SOURCE, ...keys, m2: keys.m1 ** 2 / 1e11, t0: `${t0} s`, mode_tolerance: 1e-9 };
      const mode_selection = '2,2,0,0; 2,2,0,1; 2,0,0,1; 2,1,0,-3; 3,3,0,2';
      // So many rows that they are summed in blocks.
      expectDelays({ ...config, mode_selection }, series(t0 + first, 700, keys.m1 / 3e4), 1e-3);
    },
    8,
  );
});

test('once the end has passed LISA the channels are 0, with no spike before', () => {
  for (const phiS of [2, 5]) {
    const config = { ...SOURCE, m2: 1000, p0: 7.2, phiS };
    const end = inspiralSummary(config).time_to_plunge_seconds;
    const centre = spacecraftAt(end)[0];
    const arrival = end - Math.sin(1) * (Math.cos(phiS) * centre[0] + Math.sin(phiS) * centre[1]);
    const rows = [...waveform({ ...config, dt: 5, duration: `${end + 1000} s`, pad: true })];
    const last = rows.findLastIndex(({ TDI_A }) => TDI_A !== 0);
    expectClose(rows[last].t_seconds, arrival, 12, 'the last row', 1);
    const sizeOver = (from, to) => largest(columnOf(rows.slice(last - from, last - to), 'TDI_A'));
    expect(sizeOver(20, -1)).toBeLessThan(1.3 * sizeOver(2000, 20));
    expect([...waveform({ ...config, dt: 5 })].length).toBe(
      [...waveform({ ...config, dt: 5, response: false })].length,
    );
  }
});

test.each([
  { T: 0.1 },
  { T: -0.1, t0: '2.3 yr', qS: 0, noise: 'ldc-1yr' },
  { T: 0.01, m2: 1000, p0: 7.2, taper: '100 s', phiS: 0 },
])('snr is that of the rows’ Fourier transform: %o', (keys) => {
  const config = { ...SOURCE, ...keys, dt: 20 };
  const whitened = whitenedOf(config);
  expectClose(snr(config).snr, Math.sqrt(productOf(whitened, whitened)), 0.005);
});

test.each(reference('fisher').slice(0, 3))('snr is the reference’s: %#', ({ config, snr: expected }) =>
  expectClose(snr(config).snr, expected, 0.01),
);

test('a run of centuries has the snr a year of one of ten years', () => {
  const wide = { ...SOURCE, m2: 1e-5, mode_selection: '2,2,0,0' };
  expectClose(snr({ ...wide, T: 1000 }).snr, 10 * snr({ ...wide, T: 10 }).snr, 2e-3);
});

test('what response lacks is named', () => {
  const sky = '--qS 1 --phiS 2 --qK 2 --phiK 1';
  expectRefusal(run('snr --p 10 --e 0.1 --M 1e6 --mu 10 --dist 1 --response'), /lacks qS, phiS, qK and phiK/);
  expectRefusal(run(`waveform --p 10 --e 0.1 --M 1e6 --mu 10 ${sky} --response`), /lacks distance/);
  expectRefusal(run(`waveform --p 10 --e 0.1 --mass-ratio 1e-4 ${sky} --response`), /lacks central_mass and distance/);
  expect(() => waveform({ ...SOURCE, response: false, columns: 'tdi' })).toThrow(/give response/);
  expect(() => snr({ ...SOURCE, noise: 'tianqin' })).toThrow(/does not go with noise = tianqin/);
});

test('the curves have the values of their formulas', () => {
  const at = (name, f, more) => [...noise({ noise: name, f_min: f, f_max: f, samples: 1, ...more })][0];
  const galaxy = (5 / 12) * 3.26651613e-37 * Math.exp(-3014.30978 * 1e-3 ** 1.18300266) * (1 + Math.tanh(3.232169));
  expectClose(at('ldc-4yr', 1e-3).S_n - at('lisa-instrument', 1e-3).S_n, galaxy, 1e-6);
  expectClose(at('tianqin', 1e-2).S_n, 1.1111e-16 * 1.00079 * (1e-24 + 4.04e-30 / 1.55855e-5), 1e-4);
  const [f, L] = [7e-3, 2.5e9];
  const y = (2 * Math.PI * f * L) / 299792458;
  const oms = 2.25e-22 * (1 + (2e-3 / f) ** 4);
  const acc = (9e-30 * (1 + (4e-4 / f) ** 2) * (1 + (f / 8e-3) ** 4)) / (2 * Math.PI * f) ** 4;
  const S = 2 * (y / L) ** 2 * ((2 + Math.cos(y)) * oms + 2 * (3 + 2 * Math.cos(y) + Math.cos(2 * y)) * acc);
  const first = at('lisa-instrument', f, { response: true, tdi_generation: 1 }).S_A;
  expectClose(first, 4 * Math.sin(y) ** 2 * S, 1e-12);
  expectClose(at('lisa-instrument', f, { response: true }).S_A, 4 * Math.sin(2 * y) ** 2 * first, 1e-12);
});

test('noise prints the curve, which can be given back', () => {
  const rows = csvRows(succeed('noise', 'not a config').stdout);
  expect([rows.length, rows[0].f, rows[999].f, Object.keys(rows[0])]).toEqual([1000, 1e-5, 1, ['f', 'S_n', 'h_n']]);
  expectClose(rows[500].h_n, Math.sqrt(rows[500].f * rows[500].S_n), 1e-15);
  expect(csvRows(succeed('noise - --f-max 20mHz', 'f_min: 1e-3\nsamples: 2').stdout).map(({ f }) => f)).toEqual([
    1e-3, 0.02,
  ]);
  expectRefusal(run('noise --f-min 2'), /f_min = 2 must be below f_max = 1/);
  for (const format of ['csv', 'npy', 'jsonl']) {
    const file = write(`curve.${format}`, succeed(`noise --noise ldc-2yr --response --format ${format}`).bytes);
    const own = snr({ ...SOURCE, noise: file });
    expectClose(own.snr, snr({ ...SOURCE, noise: 'ldc-2yr' }).snr, 1e-3);
    expect(own.warnings).toEqual([expect.stringMatching(/the response is still LISA's/)]);
  }
});

test.each([
  ['waveform', waveform, { ...SOURCE, duration: '1 d' }, 'TDI_E'],
  ['a run backwards', inspiral, { ...SOURCE, t0: '1 yr', duration: '-1 d' }, 'h_plus'],
  ['one to the plunge', waveform, { ...SOURCE, m2: 1000, p0: 7, response: false }, 'h_cross'],
  ['integrate', trajectory, { M: 1e6, p: 10, e: 0.1, periods: 30 }, 'h_plus'],
])('a taper multiplies the rows of %s', (_, rowsOf, config, name) => {
  const [plain, tapered] = [0, '2 h'].map((taper) => [
    ...rowsOf({ ...config, taper, samples: 50, columns: ['t_seconds', name] }),
  ]);
  const rise = (span) => Math.sin((Math.PI / 2) * Math.min(1, Math.abs(span) / 7200)) ** 2;
  const expected = plain.map((row) => ({
    [name]: row[name] * rise(row.t_seconds - plain[0].t_seconds) * rise(row.t_seconds - plain[49].t_seconds),
  }));
  expect(gap(tapered, expected, [name])).toBeLessThan(1e-9 * largest(columnOf(plain, name)));
});

test('a stored catalogue’s column of a new name passes through, until a new flag is given', () => {
  const keys = 'm1,m2,p0,e0,dist,qS,phiS,qK,phiK,T';
  const table = (cell) => `${keys},response\n1e6,100,8.5,0.2,1,1,2,2,1,0.1,${cell}\n`;
  const stored = succeed('sweep --snr --columns response,snr', table('by e-mail'));
  expect(stored.stderr).toMatch(/"response" only passes through.*--tdi-generation/);
  expect(csvRows(stored.stdout)).toEqual([
    { response: 'by e-mail', snr: snr({ ...SOURCE, response: false, T: 0.1 }).snr },
  ]);
  for (const flag of ['--tdi-generation 2', '--response'])
    expect(csvRows(succeed(`sweep --snr ${flag}`, table('TRUE')).stdout)[0].snr).toBe(snr({ ...SOURCE, T: 0.1 }).snr);
});
