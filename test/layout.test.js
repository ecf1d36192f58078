// Imports run one way, as docs/development.md shows.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './helpers.js';

const PHYSICS = ['numerics', 'run', 'particle', 'schwarzschild', 'kerr', 'radiation'];
const READING = ['input', 'config'];
const MAY_IMPORT = {
  numerics: [],
  threads: [],
  input: [],
  run: ['numerics'],
  particle: ['numerics'],
  config: ['input', 'run', 'particle'],
  output: ['input', 'config'],
  schwarzschild: ['numerics', 'run', 'particle'],
  kerr: ['numerics', 'run', 'particle', 'schwarzschild'],
  radiation: ['numerics', 'threads', 'run', 'particle', 'schwarzschild'],
  plan: [...PHYSICS, 'threads', 'config'],
  plot: [...READING, 'numerics', 'run', 'particle', 'plan'],
  sweep: [...READING, 'radiation', 'plan', 'output', 'threads'],
  cli: [...PHYSICS, ...READING, 'plan', 'output', 'plot', 'sweep', 'threads'],
};

const sources = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
const importsOf = (name, pattern = /(?:from |import\()'(\.[^']*)\.js'/g) =>
  [...readFileSync(join(ROOT, 'src', name), 'utf8').matchAll(pattern)].map(([, path]) =>
    join(dirname(name), `${path}.ts`),
  );
const folderOf = (name) => (name.includes('/') ? name.split('/')[0] : undefined);

test('each folder imports only those below it', () => {
  const upward = sources
    .filter((name) => name !== 'index.ts')
    .flatMap((name) =>
      importsOf(name)
        .filter(
          (other) => ![undefined, folderOf(name), ...(MAY_IMPORT[folderOf(name)] ?? [])].includes(folderOf(other)),
        )
        .map((other) => `${name} → ${other}`),
    );
  expect(upward).toEqual([]);
});

test('no file needs itself to load', () => {
  const done = new Set();
  const visit = (name, trail) => {
    expect(trail, name).not.toContain(name);
    if (done.has(name)) return;
    for (const next of importsOf(name, /^import (?!type)[^;]*from '(\.[^']*)\.js'/gm)) visit(next, [...trail, name]);
    done.add(name);
  };
  for (const name of sources) visit(name, []);
  expect(done.size).toBe(sources.length);
});
