// The manual and the help, held to the product.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../src/cli/command-table.ts';
import { KEY_NAMES } from '../../src/config/keys.ts';
import { runOf } from '../../src/plan/plan.ts';
import { Columns } from '../../src/run/columns.ts';
import { reportKeys } from '../../src/schwarzschild/orbit/report.ts';
import { BIN, hasPython, PYTHON, ROOT, scratch, succeed } from '../helpers.js';

const { folder, path } = scratch();
mkdirSync(path('bin'));
mkdirSync(path('node_modules'));
symlinkSync(BIN, path('bin/spinorbit'));
symlinkSync(ROOT, path('node_modules/spinorbit'));

const page = (name) => readFileSync(join(ROOT, name), 'utf8');
const PAGES = [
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

function expectToRun(script) {
  const { status, stderr } = shell(script);
  expect(status, `${script}\n${stderr}`).toBe(0);
}

const hasNumpy = hasPython('numpy');
const has = (command) => shell(command).status === 0;

/** Where a user's tool is missing, the spinorbit half of its line still runs. */
function runnable(block) {
  const withoutJq = has('jq --version') ? block : block.replace(/\| jq .*/g, '');
  return has('parallel --version') || !block.includes('parallel') ? withoutJq : '';
}

describe.each(PAGES)('%s', (name) => {
  test('shows commands and code that run, and links that lead somewhere', () => {
    for (const block of blocksOf(name, 'sh').filter((text) => !/^(npm|pip|#SBATCH)/m.test(text)))
      expectToRun(runnable(block));
    for (const block of blocksOf(name, 'js')) expectToRun(`node --input-type=module <<'END'\n${block}END`);
    if (hasNumpy)
      for (const block of blocksOf(name, 'python'))
        expectToRun(`PYTHONPATH='${ROOT}python' ${PYTHON} <<'END'\n${block}END`);
    for (const [, link] of page(name).matchAll(/\]\((?!http)([^)#]+)/g))
      expect(readFileSync(join(ROOT, name, '..', link)).length).toBeGreaterThan(0);
  });
});

test.each([
  ['docs/config.md', KEY_NAMES],
  ['docs/columns.md', new Columns([], runOf({ radius: 8 }, console.warn)).offered],
  ['docs/commands.md', reportKeys({ shifts: true, centralMass: 1 })],
])('%s names all that it is the reference for', (name, names) => {
  const words = new Set([...page(name).matchAll(/`([^`\n]+)`/g)].flatMap(([, code]) => code.split(/[ ,]+/)));
  expect(names.filter((each) => !words.has(each))).toEqual([]);
});

test.each(COMMANDS.map(({ usage }) => usage.split(' ')[0]))(
  'the help of %s fits two screens, and its examples run',
  (command) => {
    const lines = succeed(`${command} --help`).stdout.trimEnd().split('\n');
    expect(lines.length).toBeLessThanOrEqual(66);
    const examples = lines.slice(lines.indexOf('Examples:') + 1);
    expect(examples[0]).toMatch(/^ {2}spinorbit /);
    for (const example of examples) expectToRun(example);
  },
);

test('the published types need no other package', () => {
  const seen = new Set(['dist/types/index.d.ts']);
  for (const name of seen) {
    for (const [, path] of page(name).matchAll(/(?:from |import\()['"](.*?)['"]/g)) {
      expect(path, name).toMatch(/^\./);
      seen.add(join(name, '..', path.replace(/js$/, 'd.ts')));
    }
  }
  expect(seen.size).toBeGreaterThan(3);
});
