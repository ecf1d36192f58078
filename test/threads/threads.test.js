import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { Threads } from '../../src/threads/threads.ts';
import { inShell, scratch } from '../helpers.js';

const { write } = scratch();

test.each(['process.exit(1)', 'throw new Error()'])('the jobs of a thread that ends by %s are done', async (end) => {
  const script = write(
    'dying.mjs',
    `import { parentPort } from 'node:worker_threads';
     parentPort.on('message', (n) => { if (n === 3) ${end}; parentPort.postMessage(n * n); });`,
  );
  const warnings = [];
  const threads = new Threads(
    pathToFileURL(script),
    2,
    (n) => n * n,
    (message) => warnings.push(message),
  );
  expect(await Promise.all([1, 2, 3, 4, 5].map((n) => threads.run(n)))).toEqual([1, 4, 9, 16, 25]);
  expect(warnings[0]).toMatch(/died/);
  await threads.close();
});

test.runIf(process.platform === 'linux')('a limit on address space gives fewer threads and the same rows', () => {
  const line = "spinorbit sweep --radius '{from: 7, to: 9, count: 30000}' --columns E --workers";
  const limited = inShell(`ulimit -v 4000000; ${line} 32`);
  expect([limited.status, limited.stderr]).toEqual([0, expect.stringMatching(/room for \d+ of the 31 worker threads/)]);
  expect(limited.stdout === inShell(`${line} 1`).stdout).toBe(true);
});
