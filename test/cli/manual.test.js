// The manual and the help, held to the product.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { notebook } from '../../scripts/tutorial.js';
import { OFFERED } from '../../src/cli/command-table.ts';
import { KEY_NAMES } from '../../src/config/keys.ts';
import { runOf } from '../../src/plan/plan.ts';
import { Columns } from '../../src/run/columns.ts';
import { reportKeys } from '../../src/schwarzschild/orbit/report.ts';
import { ROOT, succeed } from '../helpers.js';
import { expectToRun, PAGES, page } from './manual.js';

test('the notebook is the tutorial’s page', () => expect(page('docs/tutorial.ipynb')).toBe(notebook()));

test.each(PAGES)('%s has links that lead somewhere', (name) => {
  for (const [, link] of page(name).matchAll(/\]\((?!http)([^)#]+)/g))
    expect(readFileSync(join(ROOT, name, '..', link)).length).toBeGreaterThan(0);
});

test.each([
  ['docs/config.md', KEY_NAMES],
  ['docs/columns.md', new Columns([], runOf({ radius: 8 }, console.warn)).offered],
  ['docs/commands.md', reportKeys({ shifts: true, centralMass: 1 })],
])('%s names all that it is the reference for', (name, names) => {
  const words = new Set([...page(name).matchAll(/`([^`\n]+)`/g)].flatMap(([, code]) => code.split(/[ ,]+/)));
  expect(names.filter((each) => !words.has(each))).toEqual([]);
});

test.each(OFFERED.map(({ name }) => name))('the help of %s fits two screens, and its examples run', (command) => {
  const lines = succeed(`${command} --help`).stdout.trimEnd().split('\n');
  expect(lines.length).toBeLessThanOrEqual(66);
  const examples = lines.slice(lines.indexOf('Examples:') + 1);
  expect(examples[0]).toMatch(/^ {2}spinorbit /);
  for (const example of examples) expectToRun(example);
});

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
