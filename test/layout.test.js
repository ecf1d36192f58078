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
  radiation: SHARED,
  'radiation/schwarzschild': [...ANY_SPACETIME, 'schwarzschild'],
  'radiation/kerr': [...ANY_SPACETIME, 'kerr'],
  detector: ['numerics', 'radiation'],
  plan: [...PHYSICS, ...READING, 'detector', 'cache', 'plan/schwarzschild', 'plan/kerr'],
  'plan/schwarzschild': [...ANY_SPACETIME, 'schwarzschild', 'radiation/schwarzschild', 'config', 'plan'],
  'plan/kerr': [...ANY_SPACETIME, 'kerr', 'radiation/kerr', 'config', 'plan'],
  commands: [...READING, ...SHARED, 'plan'],
  plot: [...READING, ...SHARED, 'plan'],
  sweep: [...READING, ...SHARED, 'plan', 'commands', 'output'],
  cli: [...READING, ...SHARED, 'cache', 'plan', 'commands', 'output', 'plot', 'sweep'],
  'index.ts': [...READING, ...SHARED, 'plan', 'commands'],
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

/** The first circle that `nextOf` leads round, if there is one. */
function circleAmong(nodes, nextOf) {
  const done = new Set();
  const visit = (node, trail) => {
    if (trail.includes(node)) return [...trail.slice(trail.indexOf(node)), node];
    if (done.has(node)) return undefined;
    done.add(node);
    return nextOf(node).reduce((found, next) => found ?? visit(next, [...trail, node]), undefined);
  };
  return nodes.reduce((found, node) => found ?? visit(node, []), undefined);
}

/** For each folder, the folders beside it from which anything in it imports. */
function importsBetweenSiblings(imports) {
  const edges = new Map();
  for (const [from, to] of imports.map((pair) => pair.map((name) => dirname(name).split('/')))) {
    const depth = from.findIndex((part, i) => part !== to[i]);
    if (depth < 0 || depth >= to.length || [from[0], to[0]].includes('.')) continue;
    const [one, other] = [from, to].map((parts) => parts.slice(0, depth + 1).join('/'));
    edges.set(one, [...(edges.get(one) ?? []), other]);
  }
  return edges;
}

const folderCircleOf = (imports) => {
  const edges = importsBetweenSiblings(imports);
  return circleAmong([...edges.keys()], (folder) => edges.get(folder) ?? []);
};

test('there is no circle of imports, even of types', () => expect(circleAmong(sources, importsOf)).toBeUndefined());

test('nor is there one between folders that lie side by side', () => {
  expect(
    folderCircleOf([
      ['r/a/x.ts', 'r/b/c/y.ts'],
      ['r/b/z.ts', 'r/a/w.ts'],
    ]),
  ).toEqual(['r/a', 'r/b', 'r/a']);
  expect(folderCircleOf(sources.flatMap((name) => importsOf(name).map((other) => [name, other])))).toBeUndefined();
});

/** Scratch space that each use overwrites, and the listener to progress. */
const MAY_CHANGE =
  /^(progress|radiation\/(harmonics\/spheroidal|kerr\/(kernel|teukolsky\/.*)|schwarzschild\/regge-wheeler\/radial-waves))\.ts$/;

test('no module keeps state', () => {
  const hasState = (name) =>
    /^(export )?(let |const \w+(: .*)? = (new (Weak)?(Map|Set)\b[^(]*\(\)|\[\]);)/m.test(
      readFileSync(join(ROOT, 'src', name), 'utf8'),
    );
  expect(sources.filter((name) => hasState(name) && !MAY_CHANGE.test(name))).toEqual([]);
});

test('no folder is a heap', () => {
  const folders = sources.map(dirname);
  expect(folders.filter((folder) => folders.filter((other) => other === folder).length > 16)).toEqual([]);
});
