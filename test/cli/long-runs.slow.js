// What a long run does meanwhile: it hears signals, shows progress, and says when its file will be large.
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { fileSink } from '../../src/output/sink.ts';
import { BIN, inShell, npyRows, rowsOf, scratch, start, succeed } from '../helpers.js';

const { folder, path } = scratch();
const MINUTES_LONG = [
  'flux --p 20 --e 0.99 --workers 1',
  'integrate --p 12 --e 0.99 --columns t,strain',
  'sweep --flux --p 8 --e 0.97',
];

test.concurrent.each([...MINUTES_LONG, 'flux --p 8 --e 0.97 --modes'])(
  '%s is ended by a signal, and leaves nothing',
  async (line) => {
    const { child, ended } = start(`${line} -o ${path(`${line.length}.csv`)}`);
    await sleep(1500);
    child.kill('SIGINT');
    expect((await ended).signal).toBe('SIGINT');
    expect(readdirSync(folder).filter((name) => name.includes(`${line.length}.csv`))).toEqual([]);
  },
  20_000,
);

/** util-linux's `script` gives a command a terminal. */
const hasScript = spawnSync('script', ['-qc', 'true', '/dev/null']).status === 0;

test.runIf(hasScript).each(MINUTES_LONG)('%s shows progress on a terminal', (line) => {
  const command = `timeout 2.5 "${process.execPath}" "${BIN}" ${line}`;
  const { stdout } = spawnSync('script', ['-qc', command, '/dev/null'], { env: { ...process.env, TERM: 'xterm' } });
  expect(stdout.toString()).toMatch(/░ (working, \d+ s so far|\d+%)/);
});

test('a file that has lost its name on the way arrives whole', async () => {
  const sink = await fileSink(path('whole'), true);
  await sink.write(Buffer.from('first '));
  sink.expectPauses();
  expect(readdirSync(folder).filter((name) => name.includes('whole'))).toEqual([]);
  await sink.write(Buffer.alloc(4e7, 'x'));
  await sink.commit();
  expect(readFileSync(path('whole')).equals(Buffer.concat([Buffer.from('first '), Buffer.alloc(4e7, 'x')]))).toBe(true);
  expect(readdirSync(folder).filter((name) => name.includes('whole'))).toEqual(['whole']);
  rmSync(path('whole'));
});

test.each([
  ['waveform --p 30 --e 0.5 --mass-ratio 1e-6', /about 41 GB/],
  ['sweep --radius {from: 7,to: 9,count: 1e8}', /about 20 GB/],
])('%s gives notice of its size', async (line, notice) => {
  const { child, ended } = start([...line.split(/(?<!:) /), '-o', path('large.npy')]);
  const [words] = await once(child.stderr, 'data');
  child.kill('SIGINT');
  await ended;
  expect(String(words)).toMatch(notice);
});

test('many rows before the start wait on disk, and come back in order', () => {
  const config = { radius: 8, columns: 'tau,spacetime,cartesian' };
  const times = Array.from({ length: 15e4 }, (_, i) => i - 15e4);
  inShell(`seq -150000 -1 > ${path('past.txt')}`);
  const rows = npyRows(
    succeed(`integrate --radius 8 --columns ${config.columns} --format npy --times ${path('past.txt')}`).bytes,
  );
  expect(rows.every((row, i) => row.tau === times[i])).toBe(true);
  expect([rows[0], rows.at(-1)]).toEqual(rowsOf({ ...config, times: [-15e4, -1] }));
});
