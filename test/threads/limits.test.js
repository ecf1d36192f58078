import { mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { flux } from '../../src/index.ts';
import { endBy, endingSignals } from '../../src/output/signals.ts';
import { cpuQuota } from '../../src/threads/limits.ts';
import { csvRows, inShell, scratch } from '../helpers.js';

const { path, write } = scratch();

test.each([
  [2, '0::/slurm/job/step', { 'slurm/job/cpu.max': '200000 100000', 'slurm/job/step/cpu.max': 'max 100000' }],
  [1.5, '0::/elsewhere', { 'cpu.max': '150000 100000' }],
  [
    3,
    '5:memory:/a\n4:cpu,cpuacct:/a',
    { 'cpu,cpuacct/a/cpu.cfs_quota_us': '300000', 'cpu,cpuacct/a/cpu.cfs_period_us': '100000' },
  ],
  [Number.POSITIVE_INFINITY, '4:cpu:/', { 'cpu/cpu.cfs_quota_us': '-1', 'cpu/cpu.cfs_period_us': '100000' }],
])('a cgroup allows %d processors', (quota, groups, files) => {
  const all = [
    ['proc/self/cgroup', groups],
    ...Object.entries(files).map(([name, text]) => [`sys/fs/cgroup/${name}`, text]),
  ];
  for (const [name, text] of all) {
    mkdirSync(dirname(path(`${quota}/${name}`)), { recursive: true });
    write(`${quota}/${name}`, `${text}\n`);
  }
  expect(cpuQuota(path(`${quota}`))).toBe(quota);
});

test.runIf(process.platform === 'linux')('the waves in Kerr run under a limit on addresses', () => {
  const { stdout, status } = inShell(
    "ulimit -v 8000000; echo 'p,e\n8,0.1\n9,0.1' | spinorbit sweep --flux --a 0.9 --workers 2",
  );
  expect([status, ...csvRows(stdout).map((row) => row.F_E)]).toEqual([
    0,
    ...[8, 9].map((p) => flux({ a: 0.9, p, e: 0.1 }).F_E),
  ]);
  expect(inShell('ulimit -v 8000000; spinorbit flux --a 2').status).toBe(2);
  const library = inShell(
    `ulimit -v 8000000; "${process.execPath}" -e "import('./dist/index.js').then((m) => m.flux({ a: 0.5, radius: 9 }))"`,
  );
  expect(library.stderr).toMatch(/RunError.*--disable-wasm-trap-handler/);
});

test('on Windows, which cannot send SIGHUP, a closed console ends the run by its status', () => {
  const calls = [];
  const own = (platform) => ({
    platform,
    pid: 7,
    exit: (...args) => calls.push(['exit', ...args]),
    kill: (...args) => calls.push(['kill', ...args]),
  });
  for (const platform of ['win32', 'linux']) endBy('SIGHUP', own(platform));
  expect(calls).toEqual([
    ['exit', 129],
    ['kill', 7, 'SIGHUP'],
  ]);
  expect(endingSignals(own('win32'))).toEqual(['SIGINT', 'SIGBREAK', 'SIGHUP']);
});
