import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { figureOfConfig, requestOf } from '../../src/plot/compose.ts';
import { extentOf, rangesOf } from '../../src/plot/figure.ts';
import { brailleOf } from '../../src/plot/render/braille.ts';
import { fitPanel } from '../../src/plot/render/layout.ts';
import { pngOf } from '../../src/plot/render/png.ts';
import { svgOf } from '../../src/plot/render/svg.ts';
import { contextWith, expectClose, expectRefusal, ROOT, run, scratch, succeed } from '../helpers.js';

const { path } = scratch();
const ORBIT = { p: 10, e: 0.5, x: 0.6, S_parallel: 0.01, S_perp: 0.02 };
const figure = (config, options = {}) =>
  figureOfConfig(
    config,
    requestOf(options),
    contextWith(() => undefined),
  );
const curveOf = (panel, label) => panel.curves.find((curve) => curve.label === label);
const radii = ({ x, y }) => extentOf(Array.from(x, (value, i) => Math.hypot(value, y[i])));
const TITLES = [
  'In the orbital plane',
  'In three dimensions',
  'Radius',
  'Wobble out of the plane',
  'Precession of the spin',
];

test.each(readdirSync(join(ROOT, 'configs')).filter((name) => name.endsWith('.yaml')))(
  'configs/%s has a picture',
  (name) => {
    const { stdout, stderr } = succeed(['plot', `configs/${name}`]);
    expect(stderr).toBe('');
    const config = parse(readFileSync(join(ROOT, 'configs', name), 'utf8'));
    const titles = [config.a ? 'From above the pole' : TITLES[0], TITLES[1], config.name];
    for (const title of titles) expect(stdout).toContain(`>${title}<`);
    expect(stdout).not.toContain('None:');
    expect(stdout).not.toMatch(/NaN|undefined|Infinity/);
  },
);

test.each([
  [ORBIT, TITLES],
  [{ ...ORBIT, S_perp: 0 }, TITLES.slice(0, 3)],
  [{ radius: 10, S_perp: 0.01 }, TITLES.toSpliced(2, 1)],
  [{ radius: 10 }, TITLES.slice(0, 2)],
  [{ a: 0.9, p: 10, e: 0.5, x: 0.6 }, ['From above the pole', TITLES[1], 'Radius', 'Drift of the node']],
])('the default figure of %j has only the panels with something to show', (config, titles) => {
  expect(figure(config).panels.map(({ title }) => title)).toEqual(titles);
});

test('a flat panel that is asked for says why it is flat', () => {
  expect(figure({ radius: 10 }, { view: 'spin' }).panels[0].note).toBe('None: there is no spin.');
  expect(figure({ radius: 10, x: 0.5 }, { view: 'wobble' }).panels[0].note).toMatch(/stays in its plane/);
});

test('the orbit, the horizon and the ISCO are to one scale, on equal axes', () => {
  const [panel] = figure({ ...ORBIT, S_perp: 0 }, { view: 'orbit' }).panels;
  for (const [label, expected] of [
    ['orbit', [20 / 3, 20]],
    ['horizon', [2, 2]],
    ['ISCO', [5.9836, 5.9836]],
  ]) {
    for (const [i, radius] of radii(curveOf(panel, label)).entries()) expectClose(radius, expected[i], 1e-5, label);
  }
  const [x, y] = rangesOf(panel, 1.5);
  expectClose((x[1] - x[0]) / (y[1] - y[0]), 1.5, 1e-14);
});

test('a very eccentric orbit is smooth through periapsis, whatever its samples', () => {
  const { x, y } = curveOf(figure({ p: 10, e: 0.999, samples: 5 }).panels[0], 'orbit');
  const turns = Array.from(x.slice(1), (_, i) =>
    Math.atan2(x[i] * y[i + 1] - y[i] * x[i + 1], x[i] * x[i + 1] + y[i] * y[i + 1]),
  );
  expect(extentOf(turns)).toEqual([expect.closeTo(0, 6), expect.closeTo(0.03, 1)]);
});

test('the spin precesses forwards, at the geodetic rate', () => {
  const { y } = figure({ radius: 10, S_perp: 1e-6, periods: 100 }, { view: 'spin' }).panels[0].curves[0];
  expectClose(y.at(-1), 36000 * (1 - Math.sqrt(0.7)), 1e-3);
});

test('the potential marks the turning points', () => {
  const { x } = curveOf(figure(ORBIT, { view: 'potential' }).panels[0], 'turning points');
  expect(x.slice(-2)).toEqual([expect.closeTo(20 / 3, 9), expect.closeTo(20, 9)]);
});

test.each([
  ['a time series', (i) => i],
  ['a tangle', (i) => Math.cos(i / 7.1)],
])('a million rows of %s make a small file that keeps its extremes', (_, xOf) => {
  const x = Float64Array.from({ length: 1e6 }, (_, i) => xOf(i));
  const y = x.map((_, i) => (i === 333_333 ? 9 : i === 777_777 ? -5 : Math.sin(i / 11.3)));
  const panel = {
    title: '',
    x: { symbol: 'x' },
    y: { symbol: 'y' },
    curves: [{ x, y, style: 'line', colour: '#000' }],
  };
  expect(extentOf(fitPanel(panel, 1).curves[0].points.map((point) => point[1]))).toEqual([-5, 9]);
  expect(svgOf({ title: '', subtitle: '', panels: [panel] }).length).toBeLessThan(200_000);
});

test('a name and a column name stay text', () => {
  const hostile = '</text><script>&"\x01';
  const { stdout } = succeed(['plot', '-', '--name', hostile, '--x-axis', 'r', '--y-axis', '<b>&'], 'r,<b>&\n3,1\n4,2');
  expect(stdout).toContain('&lt;/text&gt;&lt;script&gt;&amp;');
  expect(stdout).toContain('&lt;b&gt;&amp;');
  expect(stdout).not.toMatch(/<script|<b>/);
  expect(pngOf(stdout).length).toBeGreaterThan(1000); // the renderer parses it as XML
});

test('a trajectory from a pipe gets the panels that its columns allow', () => {
  const titlesFor = (columns) => {
    const { stdout } = succeed('plot', succeed(`integrate configs/bound.yaml --columns ${columns}`).stdout);
    return TITLES.filter((title) => stdout.includes(title));
  };
  expect(['tau,spacetime', 't,cartesian', 'tau,r'].map(titlesFor)).toEqual([TITLES, TITLES, ['Radius']]);
});

test('a sweep is drawn as one curve for each value of its other key', () => {
  const { stdout } = succeed('plot - --x-axis p --y-axis Omega_r', succeed('sweep configs/sweeps/grid.yaml').stdout);
  for (const words of ['e = 0.1', 'e = 0.9', 'p  [M]', 'Ω']) expect(stdout).toContain(words);
});

test('-o gives a PNG by its extension', () => {
  succeed(`plot configs/plunge.yaml --view 3d -o ${path('plunge.PNG')}`);
  expect(readFileSync(path('plunge.PNG')).toString('latin1', 1, 4)).toBe('PNG');
});

test('the terminal picture fits the terminal', () => {
  const lines = brailleOf(figure({ ...ORBIT, name: 'a\x1b[2Jb' }), 80, 30)
    .trimEnd()
    .split('\n');
  expect([lines.length <= 30, lines.every((line) => line.length <= 80), lines[0]]).toEqual([true, true, 'a [2Jb']);
  expect(lines.filter((line) => /[\u2801-\u28ff]/.test(line)).length).toBeGreaterThan(18);
});

test.each([
  ['plot configs/bound.yaml -o orbit.jpg', '', /\.svg, \.png or \.pdf, and an animation as \.gif/],
  ['plot configs/bound.yaml --view side', '', /orbit, 3d/],
  ['plot configs/bound.yaml --y-axis radius', '', /unknown column/],
  ['plot - --y-axis rr', 'tau,r\n0,3', /did you mean r/],
  ['plot - --view spin', 'tau,r\n0,3', /needs the columns/],
  ['plot -', 'tau,r\n', /no rows/],
  ['plot - --spar 0.1', 'tau,r\n0,3', /is a table/],
])('%s is refused', (args, input, message) => {
  expectRefusal(run(args, input), message);
});
