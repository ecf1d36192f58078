// Independent ways to what LISA records: by delaying the strain, and by Fourier transforms of rows.
import FFT from 'fft.js';
import { expect } from 'vitest';
import { singularVectorsOf } from '../../src/detector/measurement/least-squares.ts';
import { fisher, likelihood, mismatch, noise, waveform } from '../../src/index.ts';
import { columnOf, expectClose, gap, largest, named } from '../helpers.js';

export const SKY = { qS: 1, phiS: 2, qK: 2, phiK: 1 };
const [ARM, AU, SUN] = [2.5e9 / 299792458, 149597870700 / 299792458, 1.3271244e20 / 299792458 ** 3];
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

export function spacecraftAt(t) {
  const alpha = t * Math.sqrt(SUN / AU ** 3);
  return [0, 1, 2].map((i) => {
    const beta = (2 * Math.PI * i) / 3;
    return [
      AU * Math.cos(alpha) + (ARM / 4 / Math.sqrt(3)) * (Math.cos(2 * alpha - beta) - 3 * Math.cos(beta)),
      AU * Math.sin(alpha) + (ARM / 4 / Math.sqrt(3)) * (Math.sin(2 * alpha - beta) - 3 * Math.sin(beta)),
      (-ARM / 2) * Math.cos(alpha - beta),
    ];
  });
}

/** X, Y and Z at a time in seconds. `strainAt` gives h₊ and h×. */
function michelsonsAt(t, { qS, phiS, tdi_generation = 2 }, strainAt) {
  const k = [-Math.sin(qS) * Math.cos(phiS), -Math.sin(qS) * Math.sin(phiS), -Math.cos(qS)];
  const u = [-Math.sin(phiS), Math.cos(phiS), 0];
  const v = [Math.cos(qS) * Math.cos(phiS), Math.cos(qS) * Math.sin(phiS), -Math.sin(qS)];
  const x = spacecraftAt(t);
  const link = (r, s, delays) => {
    const n = x[r].map((each, i) => (each - x[s][i]) / ARM);
    const H = (time) => {
      const [plus, cross] = strainAt(time - delays * ARM);
      return (dot(u, n) ** 2 - dot(v, n) ** 2) * plus + 2 * dot(u, n) * dot(v, n) * cross;
    };
    return 1 - dot(k, n) < 1e-9 ? 0 : (H(t - ARM - dot(k, x[s])) - H(t - dot(k, x[r]))) / (2 * (1 - dot(k, n)));
  };
  return [0, 1, 2].map((i) => {
    const [j, l] = [(i + 1) % 3, (i + 2) % 3];
    const plain = (d) => link(i, l, d) + link(l, i, d + 1) - link(i, j, d) - link(j, i, d + 1);
    return plain(0) - plain(2) - (tdi_generation === 2 ? plain(4) - plain(6) : 0);
  });
}

const atSeconds = (times) => times.map((t) => `${t} s`);

/** The channels at some times in seconds, from the strain at every time that a delay reaches. */
function channelsByDelays(config, times) {
  const needed = new Set();
  for (const t of times) michelsonsAt(t, config, (time) => needed.add(time) && [0, 0]);
  const sorted = [...needed].sort((first, second) => first - second);
  const rows = [...waveform({ ...config, response: false, times: atSeconds(sorted) })];
  const strain = new Map(sorted.map((time, i) => [time, [rows[i].h_plus, rows[i].h_cross]]));
  return times.map((t) => {
    const [X, Y, Z] = michelsonsAt(t, config, (time) => strain.get(time));
    const [A, E, T] = [(Z - X) / Math.SQRT2, (X - 2 * Y + Z) / Math.sqrt(6), (X + Y + Z) / Math.sqrt(3)];
    return { TDI_A: A, TDI_E: E, TDI_T: T, TDI_X: X, TDI_Y: Y, TDI_Z: Z };
  });
}

/** The whitened spectra of a source's two channels, in one array. It needs `dt` and `T`. LISA's end below 30 mHz, where signal and noise vanish. */
export function whitenedOf(config) {
  const names = config.response ? ['TDI_A', 'TDI_E'] : ['h_plus', 'h_cross'];
  const columns = names.map(() => []);
  for (const row of waveform({ taper: '1 h', pad: true, ...config }))
    for (const [i, name] of names.entries()) columns[i].push(row[name]);
  const size = 2 ** Math.ceil(Math.log2(columns[0].length));
  const [fft, df] = [new FFT(size), 1 / (size * config.dt)];
  const curve = [...noise({ noise: config.noise, response: config.response, f_min: 1e-9, f_max: 1, samples: 200001 })];
  const noiseAt = (f) => curve[Math.round((2e5 * Math.log(f / 1e-9)) / Math.log(1e9))][config.response ? 'S_A' : 'S_n'];
  const whitened = new Float64Array(2 * size);
  for (const [i, column] of columns.entries()) {
    const [padded, spectrum] = [new Float64Array(size), new Float64Array(2 * size)];
    padded.set(column);
    fft.realTransform(spectrum, padded);
    for (let k = 2; k < Math.min(size, config.response ? 0.056 / df : size); k++)
      whitened[i * size + k] = spectrum[k] * config.dt * Math.sqrt((4 * df) / noiseAt((k >> 1) * df));
  }
  return whitened;
}

export const productOf = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);

export function comparisonOf(a, b) {
  const [aa, ab, bb] = [productOf(a, a), productOf(a, b), productOf(b, b)];
  const distance = a.reduce((sum, value, i) => sum + (value - b[i]) ** 2, 0);
  return {
    mismatch: 1 - ab / Math.sqrt(aa * bb),
    log_likelihood: -distance / 2,
    snr: aa ** 0.5,
    snr_versus: bb ** 0.5,
  };
}

export const series = (first, count, step) => Array.from({ length: count }, (_, i) => first + i * step);

export function expectDelays(config, times, tolerance, tight = config.mode_tolerance ?? 1e-11) {
  const columns = ['TDI_A', 'TDI_E', 'TDI_X', 'TDI_Y', 'TDI_Z', 'TDI_T'];
  const ours = [...waveform({ ...config, times: atSeconds(times), columns })];
  const exact = channelsByDelays({ ...config, mode_tolerance: tight }, times);
  const scale = largest(exact.flatMap(({ TDI_A, TDI_E }) => [TDI_A, TDI_E]));
  expect(gap(ours, exact, columns) / scale).toBeLessThan(tolerance);
}

export function expectChannels({ config, columns, rows }) {
  const [ours, theirs] = [[...waveform(config)], named(columns, rows)];
  expect(Object.keys(ours[0])).toEqual(columns);
  const [A, T] = ['TDI_A', 'TDI_T'].map((name) => largest(columnOf(theirs, name)));
  expect(gap(theirs, ours, ['TDI_A', 'TDI_E'])).toBeLessThan(5e-3 * A);
  expect(gap(theirs, ours, ['TDI_T'])).toBeLessThan(1e-2 * T + 1e-4 * A);
}

export function expectFisher({ config, snr, sigma, sigma_chi, bias }) {
  const ours = fisher(config);
  expect([ours.parameters, ours.warnings]).toEqual([Object.keys(sigma), undefined]);
  expectClose(ours.snr, snr, 0.01);
  expectClose(ours.sigma_chi, sigma_chi, 0.15);
  for (const key of ours.parameters) {
    expectClose(ours.sigma[key], sigma[key], 0.05, key);
    expectClose(ours.bias[key], bias[key], 1, key, 0.05 * Math.abs(bias[key]) + 0.02 * sigma[key]);
  }
}

/** Steps one sigma along each principal axis of the correlations. The taper is short, since the ends count most. */
export function expectUnitAxes(config, dt, keys = {}) {
  const { parameters, value, sigma, covariance } = fisher(config);
  const correlations = covariance.map((row, i) =>
    Float64Array.from(row, (entry, k) => entry / sigma[parameters[i]] / sigma[parameters[k]]),
  );
  const rows = { ...config, dt, taper: '600 s', mode_tolerance: 1e-4, ...keys };
  const own = whitenedOf(rows);
  for (const { value: variance, right } of singularVectorsOf(correlations)) {
    const moved = parameters.map((key, i) => [key, value[key] + Math.sqrt(variance) * right[i] * sigma[key]]);
    const other = whitenedOf({ ...rows, ...Object.fromEntries(moved), near: value });
    expectClose(-2 * comparisonOf(own, other).log_likelihood, 1, 0.1, `the axis of ${variance}`);
  }
}

/** `isNumbers` is whether `versus` holds only parameters, so that the likelihood can be asked too. */
export function expectRowsToAgree(config, versus, dt, isNumbers = true) {
  const rows = { ...config, dt, taper: '20 min', mode_tolerance: 1e-5 };
  const wanted = comparisonOf(whitenedOf(rows), whitenedOf({ ...rows, ...versus }));
  const ours = mismatch({ ...config, versus });
  for (const [key, value] of Object.entries(wanted)) expectClose(ours[key], value, /snr/.test(key) ? 0.01 : 0.03, key);
  if (isNumbers)
    expectClose(
      likelihood(config, { parameters: Object.keys(versus) })(Object.values(versus)),
      wanted.log_likelihood,
      0.03,
      'likelihood',
    );
}
