import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { BIN, csvRows, expectRefusal, npyRows, rowsOf, run, scratch, start, succeed } from '../helpers.js';

const { folder, path, write } = scratch();
const CONFIG = { E: 0.966, L: 3.85, L_z: 2.31, S_parallel: 0.01 };
const YAML = 'E: 0.966\nL: 3.85\nL_z: 2.31\nS_parallel: 0.01\n';
const ORBIT = 'integrate --p 10 --e 0.5';

test('a file, standard input, flags and a mix give the same rows', () => {
  const { stdout, stderr } = succeed(['integrate', write('orbit.yaml', YAML)]);
  expect(stderr).toBe('');
  expect(stdout).toMatch(/^tau,t,r,theta,phi,p_t,p_r,p_theta,p_phi,S_t,S_r,S_theta,S_phi\n0,0,/);
  expect(csvRows(stdout)).toEqual(rowsOf(CONFIG));
  expect(succeed('integrate -', JSON.stringify(CONFIG)).stdout).toBe(stdout);
  expect(succeed('integrate', YAML).stdout).toBe(stdout);
  expect(succeed('integrate --E 0.966 --L 3.85 --L_z=2.31 --spar 0.01').stdout).toBe(stdout);
  expect(succeed('integrate - --Lz 2.31 --spar 0,01', 'e: 0.966\nl: 3.85\nx: 1\nspar: 0.2').stdout).toBe(stdout);
});

test.each([
  '--samples 20000',
  '--samples 1',
  '--step 10 --stop-radius 15',
  '--duration 1000 --step 7 --stop-radius 15',
  '--duration 70 --step 40 --stop-radius 10',
  '--duration 1000 --stop-radius 15 --solver ode',
  '--periods 2 --model hill --samples 5',
])('the three formats hold the same doubles with %s', (flags) => {
  const rows = csvRows(succeed(`${ORBIT} ${flags}`).stdout);
  expect(npyRows(succeed(`${ORBIT} ${flags} --format npy`).bytes)).toEqual(rows);
  succeed(`${ORBIT} ${flags} -o ${path('rows.jsonl')}`);
  expect(
    readFileSync(path('rows.jsonl'), 'utf8')
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  ).toEqual(rows);
  if (flags.includes('stop')) expect(rows.at(-1).r).toBe(Number(/radius (\d+)/.exec(flags)[1]));
});

test.each([
  ['integrate nowhere.yaml', /cannot read nowhere.yaml: no such file/],
  ['integrate configs', /folder/],
  ['integrate', /no orbit is given/],
  ['integrate --E 0.966 --L 3.85 --Lz 4 --spar 0.4', /--Lz: \|L_z\| = 4 exceeds L = 3.85/],
  ['integrate --p 6.5 --e 0.5', /--p: .*inside the separatrix.* p = 7;/],
  ['integrate --E 0.95 --L 3.85', /floor.* E = 0.958/],
  ['integrate --E 0.966 --L 3.85 --r0 5', /forbidden region.* 2 < r <= 3\.\d+ and 6\.\d+ <= r <= 19\.\d+/],
  ['integrate --E 1 --L 0 --sperp 0.1', /needs S_perp = 0/],
  ['integrate --E 1.2 --L 7 --periods 2', /bound or circular/],
  ['integrate --E 1.2 --L 7 --solver series', /use solver: ode/],
  [`${ORBIT} --columns tau,thta`, /did you mean theta/],
  [`${ORBIT} --columns r_km`, /central_mass/],
  [`${ORBIT} --columns symplectic`, /no spin/],
  [`${ORBIT} --step 1e-20`, /rows/],
  [`${ORBIT} --p 11`, /twice/],
  [`${ORBIT} --sampels 3`, /Did you mean --samples/],
  [`${ORBIT} -o nowhere/rows.csv`, /cannot write/],
  ['integrat', /Did you mean integrate/],
])('%s is refused', (args, message) => {
  expectRefusal(run(args), message);
});

test('an impossible orbit in a file is given its line', () => {
  expectRefusal(run(['integrate', write('bad.yaml', '# a\ne: 0.5\np: 6')]), /bad.yaml, line 3: p = 6/);
});

test('outside the valid range there is one warning, which points to mpd', () => {
  expect(succeed(`${ORBIT} --spar 0.4 --sperp 0.5`).stderr).toMatch(/^spinorbit: warning: [^\n]*model: mpd[^\n]*\n$/);
  expect(succeed(`${ORBIT} --spar 0.4 --model mpd --periods 1`).stderr).toBe('');
});

test.each(['--samples 1e11', '--solver ode --periods 1e8 --samples 1e7'])(
  'a closed pipe ends a run with %s quietly',
  async (flags) => {
    const { child, ended } = start(`${ORBIT} ${flags}`);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toEqual({ status: 0, signal: null, stderr: '' });
  },
);

describe('-o', () => {
  const leftovers = () => readdirSync(folder).filter((name) => name.endsWith('.part'));

  test('a failed run exits 1 and leaves the file as it was', () => {
    const result = run(
      `integrate --E 1 --L 1 --duration 1000 --stop-radius 2.000000000000001 -o ${write('kept.csv', 'old')}`,
    );
    expect([result.status, result.stderr]).toEqual([1, expect.stringMatching(/cannot go on at tau = .* horizon/)]);
    expect([readFileSync(path('kept.csv'), 'utf8'), leftovers()]).toEqual(['old', []]);
  });

  test.each(['SIGINT', 'SIGTERM'])('so does one that gets %s', async (signal) => {
    const { child, ended } = start(`${ORBIT} --solver ode --periods 1e9 -o ${write('kept.csv', 'old')}`);
    while (!leftovers().some((name) => statSync(path(name)).size > 0)) await sleep(10);
    child.kill(signal);
    expect((await ended).signal).toBe(signal);
    expect([readFileSync(path('kept.csv'), 'utf8'), leftovers()]).toEqual(['old', []]);
  });

  test('writes through a link and keeps the mode', () => {
    chmodSync(write('real.csv', 'old'), 0o600);
    symlinkSync(path('real.csv'), path('link.csv'));
    succeed(`${ORBIT} -o ${path('link.csv')}`);
    expect([lstatSync(path('link.csv')).isSymbolicLink(), statSync(path('real.csv')).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
    expect(csvRows(readFileSync(path('real.csv')))).toHaveLength(1001);
  });

  test('writes to a device and to a named pipe', async () => {
    expect(succeed(`${ORBIT} -o /dev/null`).stdout).toBe('');
    execFileSync('mkfifo', [path('pipe')]);
    spawn(process.execPath, [BIN, ...ORBIT.split(' '), '-o', path('pipe')]);
    expect(csvRows(await readFile(path('pipe')))).toHaveLength(1001);
    expect(statSync(path('pipe')).isFIFO()).toBe(true);
  });

  test('will not overwrite the config', () => {
    expectRefusal(run(['integrate', write('mine.yaml', YAML), '-o', path('mine.yaml')]), /overwrite the input/);
    expect([readFileSync(path('mine.yaml'), 'utf8'), leftovers()]).toEqual([YAML, []]);
  });
});
