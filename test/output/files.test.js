import * as fs from 'node:fs';
import { expect, test } from 'vitest';
import { expectRefusal, inShell, ROOT, run, scratch } from '../helpers.js';

const { folder, path, write } = scratch();
const shell = (line) => inShell(line, folder);
const read = (name) => fs.readFileSync(path(name), 'utf8');
const leftovers = () => fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.part'));
const isRoot = process.getuid() === 0;

test.each([
  'integrate --p 10 --e 0.5 --samples 20',
  'integrate --p 10 --e 0.5 --samples 20 --format npy',
  "sweep --radius '[7, 8, 9, 10]'",
  'orbit --p 10 --e 0.5 --central-mass 1',
  'plot --p 10 --e 0.5',
  'init --schema',
  'integrate --help',
])('%s exits 1 when its output is cut short', (command) => {
  const cut = shell(`ulimit -f 1; spinorbit ${command} > cut`);
  expect([cut.status, cut.stderr]).toEqual([1, expect.stringMatching(/cannot write standard output.*ulimit/)]);
});

test.runIf(fs.existsSync('/dev/full'))('a full disk is an error', () => {
  for (const line of ['--version > /dev/full', 'isco > /dev/full', 'isco -o /dev/full'])
    expect(shell(`spinorbit ${line}`)).toMatchObject({ status: 1, stderr: expect.stringMatching(/no space/) });
});

test('-o keeps the old file when the new one does not fit', () => {
  write('kept.csv', 'old');
  expect(shell('ulimit -f 1; spinorbit integrate --radius 8 -o kept.csv').status).toBe(1);
  expect([read('kept.csv'), leftovers()]).toEqual(['old', []]);
});

test.each(['- -o s.csv < s.csv', '-o s.csv < s.csv', '/dev/stdin -o s.csv < s.csv', 's.csv >> s.csv'])(
  'sweep %s is refused',
  (line) => {
    write('s.csv', 'p,e\n10,0.5\n');
    expectRefusal(shell(`spinorbit sweep ${line}`), /the input/);
    expect([read('s.csv'), leftovers()]).toEqual(['p,e\n10,0.5\n', []]);
  },
);

test('-o follows links and .. as the system does', () => {
  write('res.csv', 'mine');
  shell('mkdir -p big/out; ln -s big/out out; ln -s ../res.csv out/latest.csv; spinorbit isco -o out/latest.csv');
  expect([read('res.csv'), read('big/res.csv')]).toEqual(['mine', expect.stringMatching(/^Innermost/)]);
  shell('spinorbit circular --radius 8 -o out/../res.csv');
  expect([read('res.csv'), read('big/res.csv')]).toEqual(['mine', expect.stringMatching(/^Circular/)]);
  expectRefusal(shell('spinorbit isco -o missing/'), /cannot write/);
});

test.each(['x', 'x'.repeat(5000)])('-o keeps a hard link, whether the file grows or shrinks (%#)', (old) => {
  write('first', old);
  const { stdout } = shell('ln -f first second; spinorbit isco -o first; spinorbit isco');
  expect([read('first'), read('second'), leftovers()]).toEqual([stdout, stdout, []]);
});

test.runIf(isRoot)('-o keeps the owner', () => {
  fs.chownSync(write('theirs', 'old'), 1234, 4321);
  shell('spinorbit isco -o theirs');
  expect(fs.statSync(path('theirs'))).toMatchObject({ uid: 1234, gid: 4321 });
  expect(read('theirs')).toMatch(/^Innermost/);
});

test('-o writes a file in a read-only folder', () => {
  fs.mkdirSync(path('locked'));
  write('locked/file', 'old');
  fs.chmodSync(path('locked'), 0o555);
  // Root heeds a folder's mode only without this capability.
  const plain = isRoot ? 'setpriv --bounding-set=-dac_override' : '';
  const result = shell(`${plain} "${process.execPath}" "${ROOT}/bin/spinorbit.js" isco -o locked/file`);
  fs.chmodSync(path('locked'), 0o755);
  expect([result.stderr, read('locked/file')]).toEqual(['', expect.stringMatching(/^Innermost/)]);
});

test.each(['isco -o a -o b', 'sweep --radius 8 --shard 1/2 --shard 2/2', 'convert --to poisson --to andoyer'])(
  '%s is refused',
  (line) => expectRefusal(run(line), /given twice/),
);
