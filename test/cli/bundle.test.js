// What the built command loads, and what an installed copy holds.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { bytecodePath } from '../../bin/bundle.js';
import { BIN, ROOT, scratch, succeed } from '../helpers.js';

const { path, write } = scratch();
const node = (...args) => spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });

test('no command but plot loads the drawing libraries', () => {
  const hook = write('hook.cjs', "process.on('exit', () => console.error(Object.keys(require.cache).join(' ')));");
  const loaded = (line) => {
    const { status, stderr } = node('--require', hook, BIN, ...line.split(' '));
    expect(status, stderr).toBe(0);
    return stderr;
  };
  expect(loaded(`plot configs/bound.yaml -o ${path('orbit.png')}`)).toMatch(/resvg.*svg\.cjs/);
  for (const line of ['isco', 'integrate configs/bound.yaml', 'sweep --radius [7,8]', 'inspiral configs/inspiral.yaml'])
    expect(loaded(line)).not.toMatch(/svg\.cjs|node_modules/);
});

test('no package is both bundled and installed', () => {
  const read = (name) => readFileSync(join(ROOT, name), 'utf8');
  const bundled = [...read('dist/bundled-licences.txt').matchAll(/^== (.*) ==$/gm)].map((match) => match[1]);
  const installed = Object.entries(JSON.parse(read('package-lock.json')).packages)
    .filter(([, { dev }]) => !dev)
    .map(([folder]) => folder.split('node_modules/').at(-1));
  expect(bundled).toEqual(expect.arrayContaining(['yaml', '@observablehq/plot']));
  expect(installed).toContain('@resvg/resvg-js');
  expect(bundled.filter((name) => installed.includes(name))).toEqual([]);
});

test('the bytecode is only a short cut: a copy runs with it spoilt, and without it', () => {
  for (const name of ['bin', 'dist', 'package.json']) cpSync(join(ROOT, name), path(name), { recursive: true });
  expect(readdirSync(path('dist'))).toContain(basename(bytecodePath));
  const bytecode = path(`dist/${basename(bytecodePath)}`);
  const { stdout } = succeed('isco --spar 0.1');
  const good = readFileSync(bytecode);
  const damaged = good.map((byte, i) => (i > 100 && i % 50 === 0 ? byte ^ 0x5a : byte));
  const isco = () => node(path('bin/spinorbit.js'), 'isco', '--spar', '0.1');
  for (const change of [
    () => writeFileSync(bytecode, 'of another Node'),
    () => writeFileSync(bytecode, damaged),
    () => rmSync(bytecode),
    () => mkdirSync(bytecode),
  ]) {
    change();
    expect(isco()).toMatchObject({ status: 0, stdout, stderr: '' });
  }
  rmSync(bytecode, { recursive: true });
  writeFileSync(bytecode, good);
  write('dist/cli.cjs', readFileSync(path('dist/cli.cjs'), 'utf8').replace('Innermost stable', 'Outermost stable'));
  expect(isco().stdout).toBe(stdout.replace('Innermost', 'Outermost'));
});
