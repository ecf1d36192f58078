import { expect, test } from 'vitest';
import { flux } from '../../src/index.ts';
import { csvRows, expectClose, expectRefusal, npyRows, run, succeed } from '../helpers.js';

const ORBIT = 'flux --p 10 --e 0.3 --spar 0.01 --mode-tolerance 1e-5';
const CONFIG = { p: 10, e: 0.3, S_parallel: 0.01, mode_tolerance: 1e-5 };

test('the report is the library’s, with watts for two masses', () => {
  const report = JSON.parse(succeed(`${ORBIT} --shifts --central-mass 1e6 --body-mass 10 --json`).stdout);
  expect(report).toEqual(flux({ ...CONFIG, central_mass: 1e6, body_mass: 10 }, { shifts: true }));
  expectClose(report.F_E_watts, report.F_E * 1e-10 * 3.62825e52, 1e-5);
  expect(succeed(ORBIT).stdout).toMatch(new RegExp(`F_E +${report.F_E.toExponential()} `));
});

test('the modes add up to the report, in each format, and a mode is its mirror’s conjugate', () => {
  const rows = csvRows(succeed(`${ORBIT} --modes`).stdout);
  const report = flux(CONFIG);
  expect([rows.length, rows.every(({ omega }) => omega > 0)]).toEqual([report.modes, true]);
  for (const key of ['F_E', 'F_E_horizon'])
    expectClose(2 * rows.reduce((sum, row) => sum + row[key], 0), report[key], 1e-13);
  expect(npyRows(succeed(`${ORBIT} --modes --format npy`).bytes)).toEqual(rows);
  const mirror = JSON.parse(succeed(`${ORBIT} --mode 3,-2,-1 --format jsonl --columns Z_re,Z_im`).stdout);
  const { Z_re, Z_im } = rows.find(({ l, m, n }) => l === 3 && m === 2 && n === 1);
  expectClose(mirror.Z_re, -Z_re, 1e-10);
  expectClose(mirror.Z_im, Z_im, 1e-10);
});

test('threads change no digit', () => {
  expect(JSON.parse(succeed('flux --p 9 --e 0.75 --workers 3 --json').stdout)).toEqual(flux({ p: 9, e: 0.75 }));
});

test('a sweep has the same fluxes on any threads and shards, and goes on past an unbound orbit', () => {
  const table = 'p,e,mode_tolerance\n10,0.3,1e-5\n20,1.5,\n8,0,';
  const { stdout } = succeed('sweep - --flux --spar 0.01 --workers 2', table);
  const rows = csvRows(stdout);
  // A table at a = 0 keeps its released columns.
  const released = Object.entries(flux(CONFIG)).filter(([key]) => !/L_z|carter|dx_dt/.test(key));
  expect(rows[0]).toMatchObject({ ...Object.fromEntries(released), status: 'ok' });
  expect(Object.keys(rows[0])).not.toContain('F_L_z');
  expect(rows[1]).toMatchObject({ kind: 'scatter', F_E: '', status: expect.stringMatching(/bound or circular/) });
  const [last] = npyRows(succeed('sweep - --flux --spar 0.01 --workers 1 --shard 3/3 --format npy', table).bytes);
  expect(last.F_L).toBe(rows[2].F_L);
});

test.each([
  ['flux --E 1.1 --L 6', /bound or circular orbit, and this is a scatter/],
  ['flux --p 10 --e 0.999', /hours.*mode_tolerance.*lower e/],
  ['flux --p 10 --e 0.9999999999', /hours/],
  ['flux --radius 3.0001', /hours.*light ring/],
  ['flux --radius 8 --mode 2,3,0', /m from -l to l/],
  ['flux --radius 8 --mode 2,2,1', /only n = 0/],
  [`${ORBIT} --mode 2,0,0`, /omega = 0/],
  [`${ORBIT} --mode 2,2`, /three whole numbers/],
  [`${ORBIT} --mode 2,2,99999999`, /lower n/],
  [`${ORBIT} --modes --shifts`, /for the report/],
  ['sweep --radius 8 --columns dF_E_dS', /needs --shifts and --flux/],
])('%s is refused', (args, message) => expectRefusal(run(args), message));

test('a mode that is only rounding says so', () => {
  expect(succeed(`${ORBIT} --mode 2,2,80`).stderr).toMatch(/rounding shows/);
});
