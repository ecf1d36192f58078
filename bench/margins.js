// How much room the tuned constants leave. Each is halved and doubled in turn, and the same seeded orbits are solved again.
// Usage: node bench/margins.js search|inspiral [NAME]. With NAME, only the constants that match it are tried.
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import * as esbuild from 'esbuild';
import { seededDraws } from './random.js';

const root = fileURLToPath(new URL('..', import.meta.url));
process.env.SPINORBIT_CACHE = '';

/** The library, built with one constant changed. `work` counts the modes that it has solved. */
async function libraryWith(file, name = '', factor = 1) {
  const edits = {
    [file]: (text) =>
      text.replace(new RegExp(`(const ${name} = )(.*);`), (_, lead, value) => `${lead}${value * factor};`),
    'radiation/kerr/solver.ts': (text) => text.replace('reportProgress();', 'globalThis.work++;'),
  };
  const setup = (bundler) => {
    for (const [path, edit] of Object.entries(edits))
      bundler.onLoad({ filter: new RegExp(`src/${path}$`) }, (found) => ({
        contents: edit(readFileSync(found.path, 'utf8')),
        loader: 'ts',
      }));
  };
  const { outputFiles } = await esbuild.build({
    entryPoints: [`${root}src/index.ts`],
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: {
      js: `import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(${JSON.stringify(root)});`,
    },
    tsconfigRaw: {},
    write: false,
    plugins: [{ name: 'edit', setup }],
  });
  return import(`data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString('base64')}`);
}

const between = seededDraws();

function orbitsOf({ separatrix }, count, mostE, inclinedEvery) {
  return Array.from({ length: count }, (_, i) => {
    const [a, x] = [[0.99, -0.9, 0.5, 0.9][i % 4], i % inclinedEvery === 0 ? between(-0.95, 0.95) : 1];
    const e = between(0.02, x === 1 ? 0.6 : mostE);
    return { a, x, e, p: separatrix(e, 0, { a, x }).p + 10 ** between(-0.3, 1.4) };
  });
}

const SUITES = {
  search: {
    file: 'radiation/kerr/search/tuning.ts',
    heading: 'largest error of a flux, over mode_tolerance',
    casesOf: (library) => orbitsOf(library, 16, 0.6, 1).map((orbit, i) => ({ orbit, tolerance: 10 ** -(3 + (i % 3)) })),
    solve: ({ flux }, { orbit, tolerance }, factor) => flux({ ...orbit, mode_tolerance: factor * tolerance }),
    errorOf: (ours, exact, { tolerance }) =>
      Math.max(...['F_E', 'F_L', 'F_J'].map((key) => Math.abs(ours[key] / exact[key] - 1))) / tolerance,
  },
  inspiral: {
    file: 'radiation/inspiral/tuning.ts',
    heading: 'largest error of a phase, over phase_error',
    casesOf: (library) =>
      orbitsOf(library, 10, 0.1, 5).map((orbit) => {
        const source = { ...orbit, mass_ratio: 1e-5 };
        const whole = library.inspiralSummary({ ...source, flux_tolerance: 1e-3 }).time_to_plunge;
        return {
          config: { ...source, duration: between(0.5, 0.99) * whole, samples: 2 },
          tolerance: orbit.x === 1 ? 1e-5 : 1e-4,
        };
      }),
    solve({ inspiral, inspiralSummary }, { config, tolerance }, factor) {
      const source = { ...config, flux_tolerance: factor * tolerance };
      return { ...[...inspiral(source)].at(-1), ...inspiralSummary(source) };
    },
    errorOf: (ours, exact) =>
      Math.max(...['Phi_r', 'Phi_theta', 'Phi_phi'].map((key) => Math.abs(ours[key] - exact[key]))) / ours.phase_error,
  },
};

const suite = SUITES[process.argv[2]];
if (!suite) throw new Error('give search or inspiral');
const plain = await libraryWith(suite.file);
const cases = suite.casesOf(plain);
const exact = cases.map((each) => suite.solve(plain, each, 0.01));

function trial(library) {
  globalThis.work = 0;
  const errors = cases.map((each, i) => suite.errorOf(suite.solve(library, each, 1), exact[i], each));
  return { errors: errors.sort((first, second) => first - second), work: globalThis.work };
}

const usual = trial(plain);
const [least, median, most] = [0, cases.length >> 1, -1].map((i) => usual.errors.at(i).toFixed(2));
console.log(`The ${suite.heading}, on ${cases.length} orbits: from ${least} to ${most}, with the median ${median}.\n`);
console.log('| Constant | Value | Halved: error, work | Doubled: error, work |\n|---|---|---|---|');
for (const [, name, value] of readFileSync(`${root}src/${suite.file}`, 'utf8').matchAll(/const (\w+) = (.*);/g)) {
  if (!name.match(process.argv[3] ?? '')) continue;
  const cells = [];
  for (const factor of [0.5, 2]) {
    try {
      const { errors, work } = trial(await libraryWith(suite.file, name, factor));
      cells.push(`${errors.at(-1).toFixed(2)}, ${(work / usual.work).toFixed(2)}×`);
    } catch (error) {
      cells.push(`fails: ${error.message.slice(0, 40)}`);
    }
  }
  console.log(`| ${name} | ${value} | ${cells.join(' | ')} |`);
}
