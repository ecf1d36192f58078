// What a picture may assume of a table, and the formats that come in and go out.
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { describeOrbit } from '../../src/index.ts';
import { figureOfConfig, requestOf } from '../../src/plot/compose.ts';
import { contextWith, expectClose, largest, scratch, succeed } from '../helpers.js';

const { path } = scratch();
const KERR = 'integrate --a 0.9 --p 8 --e 0.3 --x 0.6 --spar 0.001 --sperp 0.002 --periods 2';

test.each([0.6, -0.3])('around a rotating hole the spin turns smoothly about the orbit’s axis, x = %d', (x) => {
  const orbit = { a: 0.9, p: 12, e: 0.3, x, S_parallel: 0.004, S_perp: 0.0002, periods: 30 };
  const [{ curves }] = figureOfConfig(orbit, requestOf({ view: 'spin' }), contextWith(expect.unreachable)).panels;
  const [{ x: t, y }] = curves;
  expect(largest(Array.from(y.subarray(1), (angle, i) => angle - y[i]))).toBeLessThan(1);
  const { Omega_ell, Omega_varpi, Omega_node } = describeOrbit(orbit);
  expectClose(((y.at(-1) / t.at(-1)) * Math.PI) / 180, Omega_ell + Omega_varpi + x * Omega_node, 0.02);
});

test.each([
  [KERR, '', /drawn for a = 0, but the rows fit a = 0.9;/],
  [KERR, '--a -0.9', /drawn for a = -0.9, but the rows fit a = 0.9;/],
  [KERR, '--a 0.9', /^$/],
  ['integrate --a -0.2 --radius 30', '', /fit a = -0.2;/],
  ['integrate --radius 7 --spar 0.1 --sperp 0.1', '', /^$/],
  ['inspiral --p 8 --e 0.3 --mass-ratio 1e-3 --columns t,spacetime', '--view potential', /E changes along the table/],
  ['integrate --p 8 --e 0.3 --spar 0.01', '--view potential', /^$/],
])('the marks of %s | plot %s are right, or warned of', (line, flags, warning) =>
  expect(succeed(`plot - ${flags}`, succeed(line).stdout).stderr).toMatch(warning),
);

test('positions alone get the marks of a hole only if it is named', () => {
  const { stdout } = succeed(`${KERR} --columns t,X,Y,Z`);
  expect(succeed('plot -', stdout).stdout).not.toMatch(/horizon|ISCO/);
  expect(succeed('plot - --a 0.9', stdout).stdout).toMatch(/>horizon<.*>ISCO</);
});

test.each(['npy', 'jsonl'])('our own %s gives the picture of the CSV', (format) => {
  const line = 'integrate configs/bound.yaml --periods 2';
  const picture = succeed('plot -', succeed(line).stdout).stdout;
  succeed(`${line} -o ${path(`rows.${format}`)}`);
  expect(succeed(`plot ${path(`rows.${format}`)}`).stdout).toBe(picture);
  expect(succeed('plot -', readFileSync(path(`rows.${format}`))).stdout).toBe(picture);
});

test('a PDF is one page of vectors with its font, the same on each run', () => {
  const [first, second] = ['a', 'b'].map((name) => {
    expect(succeed(`plot configs/bound.yaml -o ${path(`${name}.pdf`)}`).stderr).toBe('');
    return readFileSync(path(`${name}.pdf`), 'latin1');
  });
  expect(first).toMatch(/^%PDF-1\.4.*\/FontFile2.*%%EOF/s);
  expect([first.match(/\/Type \/Page\b/g).length, first.includes('/Subtype /Image')]).toEqual([1, false]);
  expect(second).toBe(first);
  expect(succeed(`plot --radius 8 --name 轨道 -o ${path('c.pdf')}`).stderr).toMatch(/lacks "轨道"/);
});
