import { spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { afterAll, expect } from 'vitest';
import { separatrix, trajectory } from '../src/index.ts';
import { newCache, resourcesWith } from '../src/plan/context.ts';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));
export const BIN = join(ROOT, 'bin/spinorbit.js');

export const reference = (name) => JSON.parse(readFileSync(join(ROOT, `test/reference/${name}.json`), 'utf8'));

export const contextWith = (warn) => ({ ...resourcesWith(newCache()), warn });

export const flagsOf = (config) =>
  Object.entries(config)
    .map(([key, value]) => `--${key} ${value}`)
    .join(' ');

export const rowsOf = (config) => [...trajectory(config)];
export const columnOf = (rows, name) => rows.map((row) => row[name]);
export const largest = (values) => values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
export const spread = (values) => largest(values.map((value) => value - values[0]));
export const gap = (a, b, names) => largest(a.flatMap((row, i) => names.map((name) => row[name] - b[i][name])));

export function expectClose(actual, expected, tolerance, label = '', scale = Math.abs(expected)) {
  expect(typeof actual, label).toBe('number');
  expect(Math.abs(actual - expected), `${label}: ${actual} against ${expected}`).toBeLessThanOrEqual(tolerance * scale);
}

/** Each column within `tolerance` of its largest value, or of 1e-3. */
export function expectSameRows(actual, expected, tolerance, names = Object.keys(expected[0])) {
  expect(actual.length).toBe(expected.length);
  for (const name of names) {
    const scale = Math.max(1e-3, largest(columnOf(expected, name)));
    expect(gap(actual, expected, [name]) / scale, name).toBeLessThanOrEqual(tolerance);
  }
}

export const named = (columns, rows) => rows.map((row) => Object.fromEntries(columns.map((name, i) => [name, row[i]])));

export const forAll = (arbitrary, check, numRuns = 25) =>
  fc.assert(
    fc.property(arbitrary, (value) => void check(value)),
    { seed: 20240229, numRuns, endOnFailure: true },
  );

/** Evenly spread, unlike fc.double, which favours tiny numbers. */
export const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1e9 })).map((step) => low + ((high - low) * step) / 1e9);

const signed = (low, high) => fc.tuple(fc.constantFrom(1, -1), between(low, high)).map(([sign, size]) => sign * size);

/** Bound orbits with an oblique spin, clear of the separatrix and of the poles. */
export const boundOrbits = fc
  .record({
    clearance: between(1, 15),
    e: between(0.05, 0.8),
    x: signed(0.3, 0.95),
    S_parallel: signed(0.01, 0.03),
    S_perp: between(0.01, 0.03),
    ell0: between(-3, 3),
    varpi0: between(-3, 3),
    node: between(-3, 3),
  })
  .map(({ clearance, ...rest }) => ({ p: separatrix(rest.e, rest.S_parallel).p + clearance, ...rest }));

export const logBetween = (low, high) => between(Math.log(low), Math.log(high)).map(Math.exp);

/** The rows of a run and its warnings, or undefined where it is refused, or its model has another kind of orbit. */
export function tryRun(config) {
  const warnings = [];
  try {
    return { rows: [...trajectory(config, { onWarning: (message) => warnings.push(message) })], warnings };
  } catch (error) {
    const isOwnOrbit = config.model && config.model !== 'canonical' && /escapes|in this model/.test(error.message);
    if (error.name === 'InputError' || isOwnOrbit) return undefined;
    throw error;
  }
}

export const edgeSpins = fc.record({
  S_parallel: fc.oneof(
    fc.constant(0),
    fc.tuple(fc.constantFrom(1, -1), logBetween(1e-7, 0.25)).map(([sign, size]) => sign * size),
  ),
  S_perp: fc.oneof(fc.constant(0), logBetween(1e-7, 0.15)),
  x: fc.oneof(fc.constantFrom(1, -1, 0, 1e-4), between(-1, 1)),
  varpi0: between(-3, 3),
});

export const edgeEccentricities = fc.oneof(
  between(0, 0.95),
  logBetween(1e-9, 0.1),
  logBetween(1e-7, 0.1).map((slack) => 1 - slack),
);

/** Orbits of every kind that crowd at the edges: wide, fast, radial, deep, and next to the separatrix. */
export const edgeOrbits = fc
  .tuple(
    fc.oneof(
      fc.tuple(edgeEccentricities, logBetween(1e-4, 1e9)).map(([e, gap]) => ({ p: 6 + 2 * e + gap, e, periods: 2 })),
      fc.tuple(logBetween(1.001, 1e3), logBetween(1e-3, 100)).map(([E, b]) => ({ E, L: b * E })),
      fc.tuple(logBetween(1e-13, 0.9), between(0, 4)).map(([binding, L]) => ({ E: 1 - binding, L })),
      fc.tuple(between(0.3, 1.5), logBetween(4, 40)).map(([E, L]) => ({ E, L, r0: 2 + E ** 2 / (1 + L ** 2 / 4) })),
    ),
    edgeSpins,
  )
  .map(([orbit, spin]) => ({ ...orbit, ...spin }));

export const withSpinTimes = (config, factor) => ({
  ...config,
  S_parallel: factor * config.S_parallel,
  S_perp: factor * config.S_perp,
});

/** A folder that goes when the test file is done, and a way to put files in it. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'spinorbit-test-'));
  afterAll(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    writeFileSync(path(name), content);
    return path(name);
  };
  return { folder, path, write };
}

const words = (args) => (typeof args === 'string' ? args.split(' ').filter(Boolean) : args);

export function run(args, input = '') {
  const { status, stdout, stderr } = spawnSync(process.execPath, [BIN, ...words(args)], {
    input,
    cwd: ROOT,
    maxBuffer: 1 << 28,
  });
  return { status, bytes: stdout, stdout: stdout.toString(), stderr: stderr.toString() };
}

/** A line of bash in `cwd`, in which `spinorbit` is the product. */
export function inShell(line, cwd = ROOT) {
  const script = `spinorbit() { "${process.execPath}" "${BIN}" "$@"; }\n${line}`;
  return spawnSync('bash', ['-c', script], { cwd, encoding: 'utf8', input: '', maxBuffer: 1 << 28 });
}

export function succeed(args, input) {
  const result = run(args, input);
  expect(result.status, result.stderr).toBe(0);
  return result;
}

export function start(args) {
  const child = spawn(process.execPath, [BIN, ...words(args)], { cwd: ROOT });
  let stderr = '';
  child.stderr.on('data', (data) => {
    stderr += data;
  });
  const ended = new Promise((done) => child.on('close', (status, signal) => done({ status, signal, stderr })));
  return { child, ended };
}

/** Exit 2, nothing on standard output, and one line on standard error. */
export function expectRefusal({ status, stdout, stderr }, ...patterns) {
  expect({ status, stdout }, stderr).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(/^spinorbit: error: [^\n]+\n$/);
  for (const pattern of patterns) expect(stderr).toMatch(pattern);
}

export const textRows = (csv) => parse(csv, { columns: true });
export const csvRows = (csv) =>
  parse(csv, { columns: true, cast: (cell) => (cell !== '' && Number.isFinite(Number(cell)) ? Number(cell) : cell) });

export function npyRows(bytes) {
  expect([...bytes.subarray(0, 8)]).toEqual([0x93, ...Buffer.from('NUMPY'), 1, 0]);
  const start = 10 + bytes.readUInt16LE(8);
  const header = bytes.toString('latin1', 10, start);
  const names = [...header.matchAll(/\('([^']*)', '<f8'\)/g)].map((match) => match[1]);
  const count = Number(/'shape': \((\d+),\)/.exec(header)[1]);
  expect([start % 64, bytes.length]).toEqual([0, start + 8 * count * names.length]);
  const cell = (row, i) => bytes.readDoubleLE(start + 8 * (row * names.length + i));
  return Array.from({ length: count }, (_, row) => Object.fromEntries(names.map((name, i) => [name, cell(row, i)])));
}

/** A Python that is named must work: CI names its own, and so never skips its tests. */
export const PYTHON = process.env.SPINORBIT_TEST_PYTHON ?? 'python3';

export const hasPython = (modules) =>
  Boolean(process.env.SPINORBIT_TEST_PYTHON) ||
  spawnSync(PYTHON, ['-c', `import sys, ${modules}; assert sys.version_info >= (3, 10)`]).status === 0;
