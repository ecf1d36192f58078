// Two signals against each other: mismatch, the likelihood, and their figures.
import { expect, test } from 'vitest';
import { fisher, inspiralSummary, likelihood, mismatch, snr } from '../../src/index.ts';
import { dephasingOf } from '../../src/plan/measurement/dephasing.ts';
import { Spectrometer } from '../../src/plot/data/spectra.ts';
import {
  contextWith,
  csvRows,
  expectClose,
  expectRefusal,
  flagsOf,
  reference,
  run,
  scratch,
  succeed,
} from '../helpers.js';
import { expectRowsToAgree, SKY } from './signals.js';

const { write, path } = scratch();
const SOURCE = { m1: 2e6, m2: 300, p0: 8, e0: 0.2, chi: 0.5, dist: 1, ...SKY, T: 0.03 };
const FLAGS = flagsOf(SOURCE);

test.each(reference('fisher').slice(0, 3))('the pairs are the reference’s: %#', ({ config, pairs }) => {
  for (const { versus, ...wanted } of pairs) {
    const ours = mismatch({ ...config, versus });
    expectClose(ours.mismatch, wanted.mismatch, 0.03);
    expectClose(ours.log_likelihood, wanted.log_likelihood, 0.03);
    expectClose(
      likelihood(config, { parameters: Object.keys(versus) })(Object.values(versus)),
      wanted.log_likelihood,
      0.03,
    );
  }
});

test.each([{ p0: 8.0003 }, { p0: 8.1 }])('a pair agrees with the Fourier transforms of its rows: %o', (versus) =>
  expectRowsToAgree(SOURCE, versus, 30),
);

test('a small mismatch keeps its digits, and a source matches itself', () => {
  const { fisher: matrix, snr: size } = fisher({ ...SOURCE, parameters: 'p0' });
  for (const step of [1e-7, -1e-9]) {
    const { mismatch: ours, log_likelihood } = mismatch({ ...SOURCE, versus: { p0: 8 + step } });
    expectClose(log_likelihood, (-matrix[0][0] * step ** 2) / 2, 2e-3);
    expectClose(ours, -log_likelihood / size ** 2, 2e-3);
  }
  // The shift of the plunge counts for nothing, as in the Fisher matrix.
  const whole = { ...SOURCE, T: null, parameters: 'p0' };
  expectClose(
    mismatch({ ...whole, versus: { p0: 8 + 1e-9 } }).log_likelihood,
    (-fisher(whole).fisher[0][0] * 1e-18) / 2,
    2e-3,
  );
  const same = mismatch({ ...SOURCE, versus: { dist: 2 } });
  expect(same.mismatch).toBeLessThan(1e-14);
  expect(same.snr).toBe(snr(SOURCE).snr);
  expectClose(same.log_likelihood, -(size ** 2) / 8, 1e-12);
});

test('with all parameters free, a template without spin hides the spin as the Fisher matrix says', () => {
  const [{ config }] = reference('fisher').slice(1);
  const { sigma_chi, snr: size, value, bias, sigma, parameters } = fisher(config);
  const { mismatch: least, best } = mismatch({ ...config, versus: { chi: 0 }, maximise: parameters });
  expectClose(least, (config.chi / sigma_chi / size) ** 2 / 2, 0.02);
  for (const key of parameters) expectClose(best[key], value[key] + bias[key], 0.01, key, sigma[key]);
});

test('the bare flag finds the starting phases, and versus may be a file', () => {
  const other = write(
    'other.yaml',
    Object.entries({ ...SOURCE, Phi_r0: 0.4, Phi_phi0: -0.3, T: 5 })
      .map((pair) => pair.join(': '))
      .join('\n'),
  );
  const { stdout, stderr } = succeed(`mismatch ${FLAGS} --versus ${other} --maximise --json`);
  const { best, mismatch: least } = JSON.parse(stdout);
  expect([Object.keys(best), least < 1e-10]).toEqual([['Phi_phi0', 'Phi_r0'], true]);
  expect(Math.hypot(best.Phi_phi0, best.Phi_r0)).toBeLessThan(1e-4);
  expect(stderr).toMatch(/the T of versus is not used/);
  expectRefusal(run(`mismatch ${FLAGS}`), /needs versus/);
  expectRefusal(run(`mismatch ${FLAGS} --versus {p0:5}`), /source of versus/);
  const [row] = csvRows(succeed(`sweep ${FLAGS} --mismatch --versus {chi:0}`).stdout);
  expect(row.mismatch).toBe(mismatch({ ...SOURCE, versus: { chi: 0 } }).mismatch);
});

test('the likelihood takes points one by one or together, and is −∞ where there is no orbit', () => {
  const like = likelihood({ ...SOURCE, parameters: 'p0,e0,dist' });
  expect([like.parameters, like.truth]).toEqual([
    ['p0', 'e0', 'dist'],
    [8, 0.2, 1],
  ]);
  expect(Math.abs(like(like.truth))).toBeLessThan(10 * Number.EPSILON * like.fisher.snr ** 2);
  expect(
    like([
      [6, 0.2, 1],
      [8, -0.1, 1],
      [8, 0.2, 0],
      [Number.NaN, 0.2, 1],
      [8, 1.5, 1],
    ]),
  ).toEqual(Array(5).fill(Number.NEGATIVE_INFINITY));
  expect(like.fisher.sigma).toEqual(fisher({ ...SOURCE, parameters: 'p0,e0,dist' }).sigma);
  expectClose(like([8, 0.2 + 1e-7, 1]), (-like.fisher[1][1] * 1e-14) / 2, 2e-3);
  expect(() => like([8])).toThrow(/there are 3 parameters/);
});

test('the dephasing is that of the summary, with its sign', () => {
  const config = { p: 9, e: 0.2, mass_ratio: 1e-4, chi: 0.7, duration: 1e5 };
  const { t, phi } = dephasingOf(
    config,
    contextWith(() => undefined),
  );
  expect(t.at(-1)).toBe(1e5);
  expectClose(phi.at(-1), inspiralSummary(config).spin_dephasing, 1e-3);
  expect(succeed(`plot ${FLAGS} --view dephasing --versus {e0:0.201}`).stdout).toContain('the second source');
  expectRefusal(run('plot --p 9 --e 0.1 --mass-ratio 1e-3 --view dephasing'), /needs versus, or a spin/);
});

test('a spectrogram follows a chirp and holds its power, however its rows come', () => {
  const spectrometer = new Spectrometer(256);
  for (let first = 0; first < 3e5; first += 7001) {
    const t = Array.from({ length: 7001 }, (_, i) => 2 * (first + i));
    spectrometer.add([t, t.map((time) => 3 * Math.cos(2 * Math.PI * (0.05 + 1e-7 * time) * time))]);
  }
  const { times, df, columns } = spectrometer.finish();
  expect(columns.length).toBeLessThan(512);
  for (const [i, column] of columns.entries()) {
    expectClose(df * column.indexOf(Math.max(...column)), 0.05 + 2e-7 * times[i], 0.6, '', df);
    expectClose(df * column.reduce((sum, each) => sum + each), 4.5, 1e-3);
  }
});

test('a waveform has a spectrum and a spectrogram, if its rows are even', () => {
  succeed(`waveform ${FLAGS} --response --dt 30 -o ${path('rows.npy')}`);
  expect(succeed(`plot ${path('rows.npy')} --view spectrum`).stdout).toContain('Spectrum of the waveform');
  for (const source of [path('rows.npy'), FLAGS])
    expect(succeed(`plot ${source} --view spectrogram`).stdout).toMatch(/<path d="M[^"]{99,}" fill="#331067"/);
  const uneven = `t,h_plus\n${Array.from({ length: 99 }, (_, i) => `${i * i},1`).join('\n')}`;
  expectRefusal(run('plot --view spectrogram', uneven), /evenly spaced/);
});
