// The library. What is exported here stays for good, so it is kept small. docs/library.md describes it.
import { CHART_NAMES, CHARTS, type ChartName, convertRow } from './charts/index.js';
import type { Config, KeyName, Written } from './config/config.js';
import { describe } from './config/describe.js';
import { configOf, entriesOf } from './config/entries.js';
import { runOf } from './config/plan.js';
import { readValue } from './config/values.js';
import { InputError } from './errors.js';
import type { OrbitReport } from './orbit/report.js';
import {
  type CircularValues,
  circularValues,
  type IscoValues,
  iscoValues,
  type LinearAndExact,
  type SeparatrixValues,
  separatrixValues,
} from './orbit/special.js';
import { validityWarning } from './orbit/validity.js';
import { Trajectory } from './trajectory/blocks.js';
import { Columns, DEFAULT_COLUMNS } from './trajectory/columns.js';

export { InputError, RunError } from './errors.js';
export type { ChartName, CircularValues, IscoValues, LinearAndExact, OrbitReport, SeparatrixValues };

type AngleKey = 'inclination' | 'tilt' | 'ell0' | 'varpi0' | 'node';

/** The keys of a config file. An angle may also be text, like `'30 deg'`. */
export type OrbitConfig = Omit<Config, AngleKey | 'columns'> & { [Key in AngleKey]?: number | string } & {
  columns?: string | readonly string[];
};

export interface Options {
  /** Told when the orbit is outside the range of the model. Nothing is ever printed. */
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

/** What `spinorbit orbit --json` prints. */
export function describeOrbit(config: OrbitConfig, options: Options & { shifts?: boolean } = {}): OrbitReport {
  const { report, invalid } = describe(checked(config, options), options.shifts);
  if (invalid) options.onWarning?.(validityWarning(invalid));
  return report;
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
  return rowsOf(
    new Trajectory(run, new Columns(values.columns ?? DEFAULT_COLUMNS, run, values.central_mass), onWarning),
  );
}

/** What `spinorbit isco --json` prints. */
export function isco(S_parallel = 0): LinearAndExact<IscoValues> {
  return iscoValues(checkedNumber('S_parallel', S_parallel));
}

/** What `spinorbit circular --json` prints. */
export function circular(radius: number, S_parallel = 0): LinearAndExact<CircularValues> {
  return circularValues(checkedNumber('radius', radius), checkedNumber('S_parallel', S_parallel));
}

/** What `spinorbit separatrix --json` prints. */
export function separatrix(e: number, S_parallel = 0): LinearAndExact<SeparatrixValues> {
  return separatrixValues(checkedNumber('e', e), checkedNumber('S_parallel', S_parallel));
}

/** A state with the columns of one chart, as the columns of another. */
export function convert(
  state: Readonly<Record<string, number>>,
  from: ChartName,
  to: ChartName,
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
  );
  return Object.fromEntries(CHARTS[to].columns.map((column, i) => [column, row[i]]));
}
