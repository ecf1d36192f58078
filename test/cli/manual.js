// The manual's pages, and a way to run what they show.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { BIN, hasPython, PYTHON, ROOT, scratch } from '../helpers.js';

const { folder, path, write } = scratch();
mkdirSync(path('bin'));
mkdirSync(path('node_modules'));
symlinkSync(BIN, path('bin/spinorbit'));
symlinkSync(ROOT, path('node_modules/spinorbit'));

export const page = (name) => readFileSync(join(ROOT, name), 'utf8');
export const PAGES = [
  'README.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const blocksOf = (name, language) =>
  [...page(name).matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map((match) => match[1]);

function shell(script) {
  const env = { ...process.env, PATH: `${path('bin')}:${process.env.PATH}` };
  return spawnSync('bash', ['-e', '-o', 'pipefail', '-c', script], {
    cwd: folder,
    env,
    encoding: 'utf8',
    input: '',
    maxBuffer: 1 << 26,
  });
}

export function expectToRun(script) {
  const { status, stderr } = shell(script);
  expect(status, `${script}\n${stderr}`).toBe(0);
}

const canImport = (block) =>
  hasPython(['numpy', ...['emcee', 'distributed'].filter((name) => block.includes(name))].join());
const has = (command) => shell(command).status === 0;

/** Where a user's tool is missing, the spinorbit half of its line still runs. */
function runnable(block) {
  const withoutJq = has('jq --version') ? block : block.replace(/\| jq .*/g, '');
  return has('parallel --version') || !block.includes('parallel') ? withoutJq : '';
}

export function expectExamplesToRun(name) {
  for (const block of blocksOf(name, 'sh').filter((text) => !/^(npm|pip|#SBATCH)/m.test(text)))
    expectToRun(runnable(block));
  for (const block of blocksOf(name, 'js')) expectToRun(`node --input-type=module <<'END'\n${block}END`);
  // From a file, since a cluster's workers import it.
  for (const block of blocksOf(name, 'python').filter(canImport))
    expectToRun(`PYTHONPATH='${ROOT}python' ${PYTHON} '${write('example.py', block)}'`);
}
