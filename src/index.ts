// The library. What is exported here stays for good, so it is kept small. docs/library.md describes it.

import type { Config, KeyName, Written } from './config/config.js';
import { configOf, entriesOf } from './config/entries.js';
import { readValue } from './config/values.js';
import { InputError, type Warned, withWarnings } from './errors.js';
import { describe, otherModelWarning, runOf } from './plan/plan.js';
import { Trajectory } from './run/blocks.js';
import { Columns, DEFAULT_COLUMNS } from './run/columns.js';
import { CHART_NAMES, CHARTS, type ChartName, convertRow } from './schwarzschild/charts/index.js';
import type { OrbitReport } from './schwarzschild/orbit/report.js';
import {
  type CircularValues,
  circularValues,
  type IscoValues,
  iscoValues,
  type LinearAndExact,
  type SeparatrixValues,
  separatrixValues,
} from './schwarzschild/orbit/special.js';

export { InputError, RunError } from './errors.js';
export type { ChartName, CircularValues, IscoValues, LinearAndExact, OrbitReport, SeparatrixValues };

type AngleKey = 'inclination' | 'tilt' | 'ell0' | 'varpi0' | 'node';

/** The keys of a config file. An angle may also be text, like `'30 deg'`. */
export type OrbitConfig = Omit<Config, AngleKey | 'columns'> & { [Key in AngleKey]?: number | string } & {
  columns?: string | readonly string[];
};

export interface Options {
  /** Told all that the command line would warn of. Nothing is ever printed. */
  onWarning?: (message: string) => void;
}

function writtenOf(value: unknown, depth = 0): Written {
  if (typeof value !== 'object' || value === null || depth > 0) return String(value);
  if (Array.isArray(value)) return value.map((item) => writtenOf(item, 1));
  return new Map(Object.entries(value).map(([name, item]) => [name, writtenOf(item, 1)]));
}

function checked(config: OrbitConfig, { onWarning = () => undefined }: Options): Config {
  if (typeof config !== 'object' || config === null)
    throw new InputError('a config is an object, like { p: 10, e: 0.5 }');
  const given = Object.entries(config).filter(([, value]) => value !== undefined && value !== null);
  return configOf(
    entriesOf(
      given.map(([name, value]) => ({ name, written: writtenOf(value), where: 'config' })),
      onWarning,
    ),
  );
}

const checkedNumber = (key: KeyName, value: number): number => readValue(key, writtenOf(value)) as number;

function told<Report>(report: Warned<Report>, { onWarning }: Options): Warned<Report> {
  for (const warning of report.warnings ?? []) onWarning?.(warning);
  return report;
}

/** What `spinorbit orbit --json` prints. */
export function describeOrbit(config: OrbitConfig, options: Options & { shifts?: boolean } = {}): Warned<OrbitReport> {
  const values = checked(config, options);
  const { report, warnings } = describe(values, options.shifts);
  const otherModel = otherModelWarning(values);
  if (otherModel && warnings.length === 0) options.onWarning?.(otherModel);
  return told(withWarnings(report, warnings), options);
}

function* rowsOf(run: Trajectory): Generator<Record<string, number>, void, undefined> {
  const { names } = run.columns;
  for (const { values } of run.blocks()) {
    for (let place = 0; place < values.length; ) {
      const row: Record<string, number> = {};
      for (const name of names) row[name] = values[place++];
      yield row;
    }
  }
}

/** The rows that `spinorbit integrate` writes, worked out as they are read. */
export function trajectory(
  config: OrbitConfig,
  options: Options = {},
): Generator<Record<string, number>, void, undefined> {
  const { onWarning = () => undefined } = options;
  const values = checked(config, options);
  const run = runOf(values, onWarning);
  return rowsOf(new Trajectory(run, new Columns(values.columns ?? DEFAULT_COLUMNS, run, values.central_mass)));
}

/** What `spinorbit isco --json` prints. */
export function isco(S_parallel = 0, options: Options = {}): LinearAndExact<IscoValues> {
  return told(iscoValues(checkedNumber('S_parallel', S_parallel)), options);
}

/** What `spinorbit circular --json` prints. */
export function circular(radius: number, S_parallel = 0, options: Options = {}): LinearAndExact<CircularValues> {
  return told(circularValues(checkedNumber('radius', radius), checkedNumber('S_parallel', S_parallel)), options);
}

/** What `spinorbit separatrix --json` prints. */
export function separatrix(e: number, S_parallel = 0, options: Options = {}): LinearAndExact<SeparatrixValues> {
  return told(separatrixValues(checkedNumber('e', e), checkedNumber('S_parallel', S_parallel)), options);
}

/** A state with the columns of one chart, as the columns of another. */
export function convert(
  state: Readonly<Record<string, number>>,
  from: ChartName,
  to: ChartName,
  { onWarning = () => undefined }: Options = {},
): Record<string, number> {
  for (const name of [from, to]) {
    if (!CHART_NAMES.includes(name))
      throw new InputError(`unknown chart "${name}"; the charts are ${CHART_NAMES.join(', ')}`);
  }
  const missing = CHARTS[from].columns.filter((column) => !Number.isFinite(state[column]));
  if (missing.length > 0) throw new InputError(`the ${from} chart needs a number for ${missing.join(', ')}`);
  const row = convertRow(
    CHARTS[from],
    CHARTS[to],
    CHARTS[from].columns.map((column) => state[column]),
    onWarning,
  );
  return Object.fromEntries(CHARTS[to].columns.map((column, i) => [column, row[i]]));
}
