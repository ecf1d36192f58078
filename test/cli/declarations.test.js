import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { stampOf } from '../../scripts/build.js';
import { COMMANDS } from '../../src/commands/index.ts';
import * as library from '../../src/index.ts';
import { csvRows, ROOT, succeed } from '../helpers.js';

const OLDER_NAMES = { integrate: 'trajectory', orbit: 'describeOrbit' };

test.each(COMMANDS.flatMap(({ outputs }) => outputs.map(({ name }) => name)))(
  '%s is in the library and in Python',
  (name) => {
    expect(Object.keys(library)).toContain(
      OLDER_NAMES[name] ?? name.replace(/_(.)/, (_, letter) => letter.toUpperCase()),
    );
    expect(readFileSync(join(ROOT, 'python/spinorbit/_commands.py'), 'utf8')).toContain(`\ndef ${name}(`);
  },
);

test("the library's modes and verify are the command line's", () => {
  expect([...library.modes({ radius: 10 }, { mode: [2, 2, 0] })]).toEqual(
    csvRows(succeed('flux --radius 10 --mode 2,2,0').stdout),
  );
  expect(library.verify({ radius: 10, periods: 0.1 })).toEqual(
    JSON.parse(succeed('verify --radius 10 --periods 0.1 --json').stdout),
  );
});

const editing = (file, from, to) => ({
  name: 'edit',
  setup: (bundler) =>
    bundler.onLoad({ filter: new RegExp(`src/${file}$`) }, ({ path }) => ({
      contents: readFileSync(path, 'utf8').replace(from, to),
      loader: 'ts',
    })),
});

test("the cache's stamp changes with the solvers, and not with a comment or a help text", async () => {
  const edits = [
    editing('commands/detector/snr.ts', 'signal to noise', 'loudness'),
    editing('radiation/kerr/solver.ts', /^/, '// A new comment.\n'),
    editing('radiation/kerr/search/tuning.ts', 'TAIL_SAFETY = 3', 'TAIL_SAFETY = 4'),
    editing('radiation/waveform/amplitudes.ts', '0.05', '0.06'),
    editing('kerr/orbit/actions.ts', 'mass * lag', 'lag'),
  ];
  const [own, ...others] = await Promise.all(
    [[], ...edits.map((edit) => [edit])].map((plugins) => stampOf(ROOT, plugins)),
  );
  expect(others.map((stamp) => stamp === own)).toEqual([true, true, false, false, false]);
});
