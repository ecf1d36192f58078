import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { circular, describeOrbit, isco } from '../../src/index.ts';
import { csvRows, expectClose, run, scratch, succeed } from '../helpers.js';

const { path } = scratch();
const ORBIT = '--p 9 --e 0.3 --x 0.5 --spar 0.001';

test.each(['integrate --samples 5', 'orbit --shifts --json'])('%s with a = 0 is the same to the byte', (command) => {
  expect(succeed(`${command} ${ORBIT} --a 0`).stdout).toBe(succeed(`${command} ${ORBIT}`).stdout);
});

test.each([
  ['orbit --a 0.5 --E 0.96 --L 3.8', /carter/],
  ['orbit --a 0.5 --v-inf 0.5 --b 12', /v_inf and b/],
  ['orbit --a 12 --e 0.3', /semi_major_axis/],
  [`orbit --a -1 ${ORBIT}`, /semi_major_axis/],
  [`integrate --a 0.5 ${ORBIT} --model hill`, /spherical symmetry/],
  [`integrate --a 0.5 ${ORBIT} --columns canonical`, /spherical symmetry/],
  [`integrate --a 0.5 ${ORBIT} --columns K`, /carter|spherical symmetry/],
  ['orbit --a 0.9 --p 4 --e 0.3 --x -1', /inside the separatrix/],
  ['integrate --a 0.5 --E 1 --Lz 0.51 --spar 0.01', /mpd/],
])('%s is refused', (line, reason) => {
  const { status, stdout, stderr } = run(line);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(reason);
});

test('a large spin is warned of', () => {
  expect(succeed('orbit --a 0.9 --p 7 --e 0.3 --spar 0.05').stderr).toMatch(/above 0.01 k/);
});

test('a sweep over a has the rows of orbit, a = 0 among them', () => {
  const rows = csvRows(succeed(`sweep - ${ORBIT}`, 'a\n-0.5\n0\n0.5\n').stdout);
  const orbit = { p: 9, e: 0.3, x: 0.5, S_parallel: 0.001 };
  for (const row of rows) expect(row.Omega_r).toBe(describeOrbit({ ...orbit, a: row.a }).Omega_r);
  expect(rows.map((row) => Math.sign(row.Omega_node))).toEqual([-1, 0, 1]);
  expect(rows.map((row) => row.L === '')).toEqual([true, false, true]);
  expect(csvRows(succeed(`sweep --a [-0.5,0,0.5] ${ORBIT}`).stdout)).toEqual(rows);
});

test('a column of semi-major axes named a passes through', () => {
  const { stdout, stderr } = succeed('sweep -', 'p,e,a\n9,0.5,12\n');
  expect(csvRows(stdout)[0]).toMatchObject({ a: 12, E: describeOrbit({ p: 9, e: 0.5 }).E });
  expect(stderr).toMatch(/warning/);
});

test.each([1, -1])('isco and circular are those of Bardeen, Press and Teukolsky, x = %i', (x) => {
  const [a, r] = [0.9, 11];
  const Z1 = 1 + Math.cbrt(1 - a * a) * (Math.cbrt(1 + a) + Math.cbrt(1 - a));
  const Z2 = Math.sqrt(3 * a * a + Z1 * Z1);
  expectClose(isco(0, { a, x }).r, 3 + Z2 - x * Math.sqrt((3 - Z1) * (3 + Z1 + 2 * Z2)), 1e-13);
  const E = (r ** 1.5 - 2 * r ** 0.5 + x * a) / (r ** 0.75 * Math.sqrt(r ** 1.5 - 3 * r ** 0.5 + 2 * x * a));
  expectClose(circular(r, 0, { a, x }).E, E, 1e-14);
  expect(JSON.parse(succeed(`isco --a ${a} --x ${x} --spar 0.01 --json`).stdout)).toEqual(isco(0.01, { a, x }));
});

test('resonance is Omega_r : Omega_theta', () => {
  const { Omega_r, Omega_theta } = describeOrbit({ a: 0.9, resonance: '2:3', e: 0.3, x: 0.5, S_parallel: 0.01 });
  expectClose(Omega_r / Omega_theta, 2 / 3, 1e-13);
});

test.each(['kerr', 'kerr-plunge'])('verify finds second order on configs/%s.yaml', (name) => {
  const { models } = JSON.parse(succeed(`verify configs/${name}.yaml --json`).stdout);
  expect(models.filter((each) => !each.skipped).map((each) => each.verdict)).toEqual(['second order', 'second order']);
});

test('init kerr prints the example, whose CSV can be plotted', () => {
  const config = succeed('init kerr').stdout;
  expect(config).toContain(readFileSync('configs/kerr.yaml', 'utf8').split('\n').at(-2));
  succeed(['integrate', '-o', path('rows.csv')], config);
  expect(succeed(['plot', path('rows.csv'), '--a', '0.9']).stdout).toContain('>Drift of the node<');
});
