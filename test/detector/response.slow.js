// LISA's response to the sources that take long to solve.
import { expect, test } from 'vitest';
import { inspiralSummary, snr, waveform } from '../../src/index.ts';
import { expectClose, reference } from '../helpers.js';
import { expectChannels, expectDelays, SKY, series } from './signals.js';

const SOURCE = { m1: 1e6, m2: 10, dist: 1, ...SKY, response: true };

test('the channels of an inclined orbit are the reference’s', () => expectChannels(reference('tdi')[1]));

test('so is its snr', () => {
  const { config, snr: expected } = reference('fisher')[3];
  expectClose(snr(config).snr, expected, 0.01);
});

test.each(reference('lisa_outside').snr.cases)('a published source has its snr: %#', ({ input, expect: wanted }) =>
  expectClose(snr(input).snr, wanted.snr, reference('lisa_outside').snr.tolerance),
);

test('the rows of an eccentric source are the delayed strain, through its bursts', () =>
  expectDelays({ ...SOURCE, p0: 10, e0: 0.5, chi: 0.9 }, series(0, 200, 10), 0.02));

test('and in Kerr, up to ten minutes before the plunge', () => {
  const config = { ...SOURCE, a: 0.9, p0: 2.9, e0: 0.15 };
  expectDelays(config, series(inspiralSummary(config).time_to_plunge_seconds - 1600, 200, 5), 0.02);
});

test('the first rows reach back past the limit on e', () => {
  const config = { ...SOURCE, m1: 1e5, m2: 500, p0: 9, e0: 0.9, phiS: 3.1, flux_tolerance: 1e-2 };
  const warnings = [];
  const [first] = waveform(
    { ...config, mode_selection: '2,2,0,5', times: [0, 1] },
    { onWarning: (text) => warnings.push(text) },
  );
  expect([first.TDI_A === 0, warnings.filter((text) => /limit/.test(text))]).toEqual([false, []]);
});
