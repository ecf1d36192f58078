import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { hasPython, PYTHON, ROOT } from './helpers.js';

const canRun = hasPython('numpy, pytest');
if (!canRun)
  console.warn(`SKIPPED: the tests of the Python package need ${PYTHON} 3.10 or later, with numpy and pytest`);

test.skipIf(!canRun)(
  'the Python package',
  () => {
    const { status, stdout, stderr } = spawnSync(PYTHON, ['-m', 'pytest', '-q', '-rs'], {
      cwd: join(ROOT, 'python'),
      encoding: 'utf8',
    });
    expect(status, stdout + stderr).toBe(0);
    if (stdout.includes('SKIPPED')) console.warn(stdout.slice(stdout.indexOf('SKIPPED')));
    if (process.env.SPINORBIT_TEST_PYTHON) expect(stdout).not.toContain('SKIPPED');
  },
  300_000,
);
