import { expect, test } from 'vitest';
import { flux } from '../../src/index.ts';
import { csvRows, expectClose, expectRefusal, run, succeed } from '../helpers.js';

const ORBIT = 'flux --a 0.7 --p 12 --e 0.2 --x -0.5 --spar 0.01 --mode-tolerance 1e-3';
const CONFIG = { a: 0.7, p: 12, e: 0.2, x: -0.5, S_parallel: 0.01, mode_tolerance: 1e-3 };

test('the modes have k after m, add up to the report, and are each their mirror’s conjugate', () => {
  const rows = csvRows(succeed(`${ORBIT} --modes`).stdout);
  const report = flux(CONFIG);
  expect(Object.keys(rows[0]).slice(0, 5)).toEqual(['l', 'm', 'k', 'n', 'omega']);
  expect(rows.every(({ omega }) => omega > 0)).toBe(true);
  expectClose(2 * rows.reduce((sum, row) => sum + row.F_E, 0), report.F_E, report.error);
  expectClose(2 * rows.reduce((sum, row) => sum + (row.m * row.F_E) / row.omega, 0), report.F_L_z, 2 * report.error);
  const [mirror] = csvRows(succeed(`${ORBIT} --mode 2,1,-1,-1`).stdout);
  const { Z_re, Z_im } = rows.find(({ l, m, k, n }) => l === 2 && m === -1 && k === 1 && n === 1);
  expectClose(mirror.Z_re, -Z_re, 1e-9);
  expectClose(mirror.Z_im, Z_im, 1e-9);
});

test('three numbers name a mode of an equatorial orbit', () => {
  const [three, four] = ['2,2,1', '2,2,0,1'].map((mode) => succeed(`flux --a 0.7 --p 9 --e 0.2 --mode ${mode}`).stdout);
  expect(three).toBe(four);
});

test('threads change no digit', () => {
  const [one, three] = [1, 3].map((workers) =>
    succeed(`flux --a 0.9 --p 6 --e 0.5 --x 0.5 --mode-tolerance 1e-7 --json --workers ${workers}`),
  );
  expect(three.stdout).toBe(one.stdout);
});

test('a sweep takes holes that rotate beside one that does not', () => {
  const rows = csvRows(
    succeed('sweep - --flux --p 12 --e 0.2 --x -0.5 --spar 0.01 --mode-tolerance 1e-3', 'a\n0.7\n0').stdout,
  );
  expect(rows[0]).toMatchObject({ ...flux(CONFIG), status: 'ok' });
  expect(rows[1]).toMatchObject({ ...flux({ ...CONFIG, a: 0 }), status: 'ok' });
});

test('the spectrum is drawn', () => {
  expect(succeed(ORBIT.replace('flux', 'plot --view spectrum')).stdout).toMatch(/^<svg|<\?xml/);
});

test.each([
  ['flux --a 0.999 --p 2.5 --e 0.97 --x 0.8 --mode-tolerance 1e-10', /hours.*mode_tolerance/],
  ['flux --a 0.9 --p 10 --e 1.2', /bound or circular/],
  ['flux --a 0.999999 --radius 5', /\|a\| up to/],
  [`${ORBIT} --mode 2,2,0`, /four numbers/],
  [`${ORBIT} --mode 2,0,0,0`, /omega = 0/],
  [`${ORBIT} --mode 2,2,0,9999999`, /lower k or n/],
  ['flux --a 0.5 --radius 9 --mode 2,2,1,0', /only k = 0/],
])('%s is refused', (args, message) => expectRefusal(run(args), message));
