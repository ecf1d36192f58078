import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { trim } from '../../src/cache/folder.ts';
import { BIN, scratch } from '../helpers.js';

const { path, write } = scratch();
const ORBIT = '--a 0.5 --p 12 --e 0.05 --x 1 --flux-tolerance 1e-3 --mode-tolerance 1e-3';
const WAVES = `waveform ${ORBIT} --mass-ratio 1e-3 --chi 0.1 --duration 2000`;
const settingsFor = (folder) => ({ env: { ...process.env, SPINORBIT_CACHE: folder }, encoding: 'utf8' });
const started = (folder, line) =>
  spawn(process.execPath, [BIN, ...line.split(' ')], { ...settingsFor(folder), stdio: 'ignore' });
const entriesIn = (folder) => (existsSync(folder) ? readdirSync(folder).sort() : []);

function outputWith(folder, line = WAVES) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...line.split(' ')], settingsFor(folder));
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  return stdout;
}

const plain = outputWith('', `${WAVES} --workers 1`);

test('one source pays once, whatever its masses, small spin, view and sampling, and has the same bytes', () => {
  const folder = path('once');
  expect(outputWith(folder, `${WAVES} --workers 3`)).toBe(plain);
  const entries = entriesIn(folder);
  expect(entries.length).toBeGreaterThan(5);
  outputWith(folder, `waveform ${ORBIT} --mass-ratio 1e-4 --chi -0.9 --view-theta 2 --duration 500 --step 1`);
  expect([outputWith(folder), entriesIn(folder)]).toEqual([plain, entries]);
  // A run solves only the part of the way that it covers.
  outputWith(folder, `inspiral ${ORBIT} --mass-ratio 1e-3 --summary`);
  expect(entriesIn(folder).length).toBeGreaterThan(entries.length + 10);
});

test('an entry that is damaged, cut short or under another name is not used', () => {
  const folder = path('damaged');
  outputWith(folder);
  const files = entriesIn(folder).map((name) => join(folder, name));
  copyFileSync(files[1], files[0]);
  for (const [i, file] of files.slice(1).entries()) {
    const bytes = readFileSync(file);
    bytes[38] ^= 1;
    if (i % 2) truncateSync(file, i % 4 === 1 ? 40 : 0);
    else writeFileSync(file, bytes);
  }
  expect(outputWith(folder)).toBe(plain);
});

test('a folder that cannot be written only costs time', () => {
  expect(outputWith(join(write('a-file', ''), 'cache'))).toBe(plain);
});

test('two processes share a folder', async () => {
  const folder = path('shared');
  const ends = await Promise.all([0, 1].map((i) => once(started(folder, `${WAVES} -o ${path(`${i}.csv`)}`), 'close')));
  expect([...ends.map(([status]) => status), ...[0, 1].map((i) => readFileSync(path(`${i}.csv`), 'utf8'))]).toEqual([
    0,
    0,
    plain,
    plain,
  ]);
});

test('an interrupted run keeps its work', async () => {
  const folder = path('interrupted');
  const child = started(folder, 'inspiral --a 0.9 --p 7 --e 0.5 --x 0.5 --mass-ratio 1e-5 --summary');
  const ended = once(child, 'close');
  while (child.exitCode === null && !entriesIn(folder).some((name) => name.endsWith('.spinorbit'))) await sleep(20);
  child.kill('SIGINT');
  expect((await ended)[1]).toBe('SIGINT');
  expect(JSON.parse(outputWith(folder, 'cache --json')).entries).toBeGreaterThan(0);
});

test('cache shows the folder, and --clear takes only what is ours', () => {
  const folder = path('cleared');
  outputWith(folder);
  writeFileSync(join(folder, 'thesis.tex'), 'mine');
  expect(outputWith(folder, 'cache')).toContain(`${folder}\n${entriesIn(folder).length - 1} entries`);
  outputWith(folder, 'cache --clear');
  expect(entriesIn(folder)).toEqual(['thesis.tex']);
  expect(outputWith('', 'cache')).toMatch(/no cache/);
});

test('the entries that were used longest ago go first', () => {
  const folder = path('trimmed');
  mkdirSync(folder);
  const names = [...'abc'].map((letter) => `${letter.repeat(40)}.spinorbit`);
  for (const [i, name] of names.entries()) {
    writeFileSync(join(folder, name), Buffer.alloc(4096));
    utimesSync(join(folder, name), [30, 10, 20][i], [30, 10, 20][i]);
  }
  trim(folder, 9000);
  expect(entriesIn(folder)).toEqual([names[0], names[2]]);
});
