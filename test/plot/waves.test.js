import { expect, test } from 'vitest';
import { flux, inspiralSummary, waveform } from '../../src/index.ts';
import { figureOfConfig, requestOf } from '../../src/plot/compose.ts';
import { extentOf } from '../../src/plot/figure.ts';
import { columnOf, contextWith, expectClose, run, succeed } from '../helpers.js';

const SOURCE = { p: 8, e: 0.2, S_parallel: 1e-3, mass_ratio: 1e-5, mode_tolerance: 1e-3 };
const FLAGS = '--p 7 --e 0.2 --mass-ratio 1e-3';
const panelsOf = (config, view) => figureOfConfig(config, requestOf({ view }), contextWith(expect.unreachable)).panels;

test('the track ends stop_gap outside the separatrix that is drawn', () => {
  const [{ curves }, frequencies] = panelsOf(SOURCE, 'inspiral');
  const [track, edge] = curves;
  const { p_end, e_end, time_to_plunge } = inspiralSummary(SOURCE);
  expectClose(track.x.at(-1), p_end, 1e-9);
  const i = edge.y.findIndex((e) => e > e_end);
  const p = edge.x[i] + ((e_end - edge.y[i]) * (edge.x[i] - edge.x[i - 1])) / (edge.y[i] - edge.y[i - 1]);
  expectClose(p_end - p, 0.1, 1e-5);
  expectClose(frequencies.curves[0].x.at(-1), time_to_plunge, 1e-9);
});

test('the envelope and the close-up are those of waveform', () => {
  const [envelope, start, end] = panelsOf(SOURCE, 'strain');
  const [plus, cross] = start.curves;
  const outline = envelope.curves.find(({ label }) => label === plus.label);
  const rows = [...waveform({ ...SOURCE, duration: 5000, step: 1 })];
  expectClose(outline.y[0], extentOf(columnOf(rows, 'h_plus'))[1], 0.01);
  const [row] = waveform({ ...SOURCE, times: [plus.x[40] + plus.x[1] / 2] });
  expectClose(plus.y[40], row.h_plus, 1e-6);
  expectClose(cross.y[40], row.h_cross, 1e-6);
  expect(end.curves[0].x.at(-1)).toBe(0);
});

test('the spectrum of a circular orbit peaks at twice its frequency, with the share of that mode and its mirror', () => {
  const [{ curves }] = panelsOf({ radius: 100 }, 'spectrum');
  const { x, y } = curves[0];
  const peak = y.indexOf(Math.max(...y));
  expectClose(x[peak], 2e-3, 1e-12);
  const { stdout } = succeed('flux --radius 100 --mode 2,2,0 --columns F_E');
  expectClose(y[peak], (2 * Number(stdout.split('\n')[1])) / flux({ radius: 100 }).F_E, 1e-6);
});

test.each([
  [`inspiral ${FLAGS}`, 'The shrinking orbit'],
  [`waveform ${FLAGS}`, 'The last cycles'],
  [`waveform ${FLAGS} --central-mass 1e6 --distance 1Gpc --duration 10min`, 'Strain'],
  ['flux --p 10 --e 0.1 --modes', 'Power of each mode'],
])('the CSV of %s gets its own figure', (line, title) => {
  const { stdout, stderr } = succeed('plot', succeed(line).stdout);
  expect(stderr).toBe('');
  expect(stdout).toContain(`>${title}<`);
  expect(stdout).not.toMatch(/NaN|undefined|Infinity/);
});

test('a view of waves says what it lacks', () => {
  expect(run('plot --view strain', 't,r\n0,9\n1,8\n').stderr).toMatch(/needs the columns t, and h_plus/);
  expect(run('plot --view inspiral --p 10 --e 0.2').stderr).toMatch(/mass/);
});

test('the whole envelope is that of the dense waveform', () => {
  const source = { p: 9, e: 0.45, mass_ratio: 6e-6, view_theta: 1, mode_tolerance: 1e-3, duration: 4e6 };
  const [{ curves }] = panelsOf(source, 'strain');
  const [low, high] = [1, -1].map(() => new Array(100).fill(0));
  for (const { t, h_plus } of waveform({ ...source, step: 3 })) {
    const bin = Math.min(99, Math.floor((100 * t) / source.duration));
    [low[bin], high[bin]] = [Math.min(low[bin], h_plus), Math.max(high[bin], h_plus)];
  }
  const { y } = curves.find(({ label }) => label === 'h₊');
  for (const [i, extreme] of [...high, ...low.reverse()].entries()) expectClose(y[i], extreme, 0.012, `point ${i}`);
});

test('the subtitle holds all that fixes the strain, and the spectrum is logarithmic', () => {
  const source = {
    p: 7,
    e: 0.1,
    central_mass: 1e6,
    body_mass: 1e3,
    chi: 0.9,
    distance: 2.0897e16,
    view_theta: Math.PI / 4,
  };
  expect(figureOfConfig(source, requestOf({ view: 'strain' }), contextWith(expect.unreachable)).subtitle).toMatch(
    /p = 7.*\nM = 1×10⁶ M☉, +μ = 1000 M☉, +χ = 0.9, +D = 1 Gpc, +seen from θ = 45°, φ = 0°$/,
  );
  expect(panelsOf({ radius: 100 }, 'spectrum')[0]).toMatchObject({
    x: { logarithmic: true },
    y: { logarithmic: true },
  });
});
