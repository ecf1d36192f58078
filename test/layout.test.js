// Imports run one way, as docs/development.md shows.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './helpers.js';

const SHARED = ['numerics', 'threads', 'run', 'particle'];
const ANY_SPACETIME = [...SHARED, 'radiation'];
const PHYSICS = [...ANY_SPACETIME, 'schwarzschild', 'kerr', 'radiation/schwarzschild', 'radiation/kerr'];
const READING = ['input', 'config'];
const MAY_IMPORT = {
  numerics: [],
  threads: [],
  cache: ['threads'],
  input: [],
  run: ['numerics'],
  particle: ['numerics'],
  config: ['input', 'run', 'particle'],
  output: READING,
  schwarzschild: SHARED,
  kerr: SHARED,
  radiation: [...SHARED, 'cache'],
  'radiation/schwarzschild': [...ANY_SPACETIME, 'schwarzschild'],
  'radiation/kerr': [...ANY_SPACETIME, 'kerr', 'cache'],
  detector: ['numerics', 'radiation'],
  plan: [...PHYSICS, 'detector', 'config', 'plan/schwarzschild', 'plan/kerr'],
  'plan/schwarzschild': [...ANY_SPACETIME, 'schwarzschild', 'radiation/schwarzschild', 'config', 'plan'],
  'plan/kerr': [...ANY_SPACETIME, 'kerr', 'radiation/kerr', 'config', 'plan'],
  plot: [...READING, ...SHARED, 'plan'],
  sweep: [...READING, ...SHARED, 'plan', 'output'],
  cli: [...READING, ...ANY_SPACETIME, 'cache', 'plan', 'output', 'plot', 'sweep'],
  'index.ts': [...READING, ...SHARED, 'plan'],
};

const sources = readdirSync(join(ROOT, 'src'), { recursive: true }).filter((name) => /(?<!\.d)\.ts$/.test(name));
const importsOf = (name) =>
  [...readFileSync(join(ROOT, 'src', name), 'utf8').matchAll(/(?:from |import\()'(\.[^']*)\.js'/g)].map(([, path]) =>
    join(dirname(name), `${path}.ts`),
  );
/** Undefined for the few files at the top, which anything may import. */
const partOf = (name) => Object.keys(MAY_IMPORT).findLast((part) => name === part || name.startsWith(`${part}/`));

test('each part imports only those below it, and only plan knows both spacetimes', () => {
  const upward = sources.flatMap((name) =>
    importsOf(name)
      .filter((other) => ![undefined, partOf(name), ...(MAY_IMPORT[partOf(name)] ?? [])].includes(partOf(other)))
      .map((other) => `${name} → ${other}`),
  );
  expect(upward).toEqual([]);
  expect(sources.filter((name) => name.includes('/') && !partOf(name))).toEqual([]);
});

test('there is no circle of imports, even of types', () => {
  const done = new Set();
  const visit = (name, trail) => {
    expect(trail, name).not.toContain(name);
    if (done.has(name)) return;
    for (const next of importsOf(name)) visit(next, [...trail, name]);
    done.add(name);
  };
  for (const name of sources) visit(name, []);
  expect(done.size).toBe(sources.length);
});

test('no folder is a heap', () => {
  const folders = sources.map(dirname);
  expect(folders.filter((folder) => folders.filter((other) => other === folder).length > 16)).toEqual([]);
});
