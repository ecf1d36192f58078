// The library. What is exported here stays for good, so it is kept small. docs/library.md describes it.

import { doubtsOf } from './config/bare-numbers.js';
import type { Config, Entry, Given, KeyName } from './config/config.js';
import { configOf } from './config/entries.js';
import { TIMES_TABLE, TimesColumn } from './config/tables/times-table.js';
import { warnOfMixedUnits } from './config/times.js';
import { readValue } from './config/values.js';
import { entriesOfObject, writtenOf } from './config/written.js';
import { InputError, type Warned, withWarnings } from './errors.js';
import { readTable } from './input/table.js';
import type { OrbitReport as OrbitFields } from './particle/report.js';
import type { CircularValues, IscoValues, LinearAndExact, SeparatrixValues } from './particle/special-orbits.js';
import { CHART_NAMES, CHARTS, type ChartName, convertRow } from './plan/charts.js';
import { type FluxReport, fluxReportOf } from './plan/flux.js';
import { inspiralOf } from './plan/inspiral.js';
import { describe, otherModelWarning, runOf } from './plan/plan.js';
import { type SnrReport, snrOf } from './plan/snr.js';
import { circularOf, iscoOf, separatrixOf } from './plan/special.js';
import { type InspiralSummary, summaryOf } from './plan/summary.js';
import { Trajectory } from './run/blocks.js';
import { DEFAULT_COLUMNS } from './run/columns.js';
import type { Clock } from './run/run.js';

export { InputError, RunError } from './errors.js';
export type {
  ChartName,
  CircularValues,
  FluxReport,
  InspiralSummary,
  IscoValues,
  LinearAndExact,
  SeparatrixValues,
  SnrReport,
  Warned,
};

export interface AnyOrbitReport extends OrbitFields {}

/** Around a hole that does not rotate, L is conserved and so never null. */
export interface OrbitReport extends OrbitFields {
  L: number;
}

type TextKey =
  | ('inclination' | 'tilt' | 'ell0' | 'varpi0' | 'node' | 'resonance' | 'view_theta' | 'view_phi')
  | (
      | 'Phi_r0'
      | 'Phi_theta0'
      | 'Phi_phi0'
      | 'Phi_node0'
      | 'qS'
      | 'phiS'
      | 'qK'
      | 'phiK'
      | 'p0'
      | 'M'
      | 'mu'
      | 'm1'
      | 'm2'
    )
  | ('time_to_plunge' | 'stop_gap' | 'distance')
  | ('p' | 'periapsis' | 'apoapsis' | 'semi_major_axis' | 'radius' | 'b' | 'stop_radius')
  | ('orbital_period' | 'orbital_frequency' | 't0' | 'duration' | 'step' | 'v_inf' | 'central_mass' | 'body_mass');

/** The keys of a config file. A number with a unit is text, like `'30 deg'` or `'120 AU'`. */
export type OrbitConfig = Omit<Given, TextKey | 'columns' | 'times' | 'r0' | 'state' | 'noise'> & {
  [Key in TextKey]?: number | string;
} & {
  /** The same as `carter`. */
  Q?: number;
  r0?: number | string;
  state?: Readonly<Record<string, number | string | null>>;
  columns?: string | readonly string[];
  /** The readings, or the name of a file of them. */
  times?: ArrayLike<number | string> | string;
  /** A curve's name, a file's, pairs of f and S_n, or columns by their headings. */
  noise?: string | readonly (readonly number[])[] | Readonly<Record<string, ArrayLike<number>>>;
};

/** As a config file may have them: `null` leaves a key out. */
export type NullableConfig = { [Key in keyof OrbitConfig]?: OrbitConfig[Key] | null };

export interface Options {
  /** Told all that the command line would warn of. Nothing is ever printed. */
  onWarning?: (message: string) => void;
}

function entriesIn(config: NullableConfig, { onWarning = () => undefined }: Options): Entry[] {
  if (typeof config !== 'object' || config === null)
    throw new InputError('a config is an object, like { p: 10, e: 0.5 }');
  return entriesOfObject(config, onWarning);
}

function checked(config: NullableConfig, options: Options): Config {
  const entries = entriesIn(config, options);
  const values = configOf(entries);
  for (const doubt of doubtsOf(values, entries)) options.onWarning?.(doubt);
  return values;
}

const checkedNumber = (key: KeyName, value: number): number => readValue(key, writtenOf(value)) as number;

function told<Report>(report: Warned<Report>, { onWarning }: Options): Warned<Report> {
  for (const warning of report.warnings ?? []) onWarning?.(warning);
  return report;
}

/** What `spinorbit orbit --json` prints. */
export function describeOrbit(
  config: NullableConfig & { a: number },
  options?: Options & { shifts?: boolean },
): Warned<AnyOrbitReport>;
export function describeOrbit(config: NullableConfig, options?: Options & { shifts?: boolean }): Warned<OrbitReport>;
export function describeOrbit(
  config: NullableConfig,
  options: Options & { shifts?: boolean } = {},
): Warned<AnyOrbitReport> {
  const values = checked(config, options);
  const { report, warnings } = describe(values, options.shifts);
  const otherModel = otherModelWarning(values);
  if (otherModel && warnings.length === 0) options.onWarning?.(otherModel);
  return told(withWarnings(report, warnings), options);
}

/** What `spinorbit flux --json` prints. The sum runs on the calling thread. */
export function flux(config: NullableConfig, options: Options & { shifts?: boolean } = {}): Warned<FluxReport> {
  const warnings: string[] = [];
  const report = fluxReportOf(checked(config, options), Boolean(options.shifts), (warning) => warnings.push(warning));
  return told(withWarnings(report, warnings), options);
}

function* rowsOf(run: Trajectory): Generator<Record<string, number>, void, undefined> {
  const { names } = run;
  for (const { values } of run.blocks()) {
    for (let place = 0; place < values.length; ) {
      const row: Record<string, number> = {};
      for (const name of names) row[name] = values[place++];
      yield row;
    }
  }
}

function withTimes(config: NullableConfig, options: Options, clock: Clock, onDoubt = options.onWarning): Config {
  const warn = (warning: string): void => options.onWarning?.(warning);
  const entries = entriesIn(config, options);
  let values = configOf(entries);
  if (values.times && 'file' in values.times) {
    const { top, rows } = readTable(values.times.file, TIMES_TABLE, warn);
    const column = new TimesColumn(top, values, clock);
    for (const batch of rows) column.add(batch);
    values = { ...values, times: column.times() };
  }
  warnOfMixedUnits(values, entries, warn);
  for (const doubt of doubtsOf(values, entries)) onDoubt?.(doubt);
  return values;
}

/** The rows that `spinorbit inspiral` writes, worked out as they are read. */
export function inspiral(
  config: NullableConfig,
  options: Options & { shifts?: boolean } = {},
): Generator<Record<string, number>, void, undefined> {
  return rowsOf(
    inspiralOf(withTimes(config, options, 'coordinate'), { shifts: options.shifts }, (warning) =>
      options.onWarning?.(warning),
    ),
  );
}

/** The rows that `spinorbit waveform` writes. */
export function waveform(
  config: NullableConfig,
  options: Options = {},
): Generator<Record<string, number>, void, undefined> {
  return rowsOf(
    inspiralOf(withTimes(config, options, 'coordinate'), { isWaveform: true }, (warning) =>
      options.onWarning?.(warning),
    ),
  );
}

/** What `spinorbit inspiral --summary --json` prints. */
export function inspiralSummary(config: NullableConfig, options: Options = {}): Warned<InspiralSummary> {
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  return told(withWarnings(summaryOf(withTimes(config, options, 'coordinate', warn), warn), warnings), options);
}

/** What `spinorbit snr --json` prints. */
export function snr(config: NullableConfig, options: Options = {}): Warned<SnrReport> {
  const warnings: string[] = [];
  const warn = (warning: string): void => void warnings.push(warning);
  return told(withWarnings(snrOf(withTimes(config, options, 'coordinate', warn), warn), warnings), options);
}

/** The rows that `spinorbit integrate` writes, worked out as they are read. */
export function trajectory(
  config: NullableConfig,
  options: Options = {},
): Generator<Record<string, number>, void, undefined> {
  const { onWarning = () => undefined } = options;
  const values = withTimes(config, options, 'proper');
  return rowsOf(new Trajectory(runOf(values, onWarning), values.columns ?? DEFAULT_COLUMNS, values.central_mass));
}

/** The hole's spin, and the cosine of the inclination. */
export interface HoleOptions {
  a?: number;
  x?: number;
}

type AnyHole = Options & { a?: number | null; x?: number | null };

/** Around a rotating hole, what rests on spherical symmetry is null. */
export type Rotating<Values> = {
  [Key in keyof Values]: Key extends 'L' | 'H_rr' | 'H_pp' ? number | null : Values[Key];
};

const holeOf = ({ a, x }: AnyHole): HoleOptions => ({ a: checkedNumber('a', a ?? 0), x: checkedNumber('x', x ?? 1) });

const spinOf = (S_parallel: number | null | undefined): number => checkedNumber('S_parallel', S_parallel ?? 0);

/** What `spinorbit isco --json` prints. */
export function isco(
  S_parallel: number | null | undefined,
  options: AnyHole & { a: number },
): LinearAndExact<Rotating<IscoValues>>;
export function isco(S_parallel?: number | null, options?: AnyHole): LinearAndExact<IscoValues>;
export function isco(S_parallel?: number | null, options: AnyHole = {}): LinearAndExact<Rotating<IscoValues>> {
  return told(iscoOf(spinOf(S_parallel), holeOf(options)), options);
}

/** What `spinorbit circular --json` prints. */
export function circular(
  radius: number,
  S_parallel: number | null | undefined,
  options: AnyHole & { a: number },
): LinearAndExact<Rotating<CircularValues>>;
export function circular(radius: number, S_parallel?: number | null, options?: AnyHole): LinearAndExact<CircularValues>;
export function circular(
  radius: number,
  S_parallel?: number | null,
  options: AnyHole = {},
): LinearAndExact<Rotating<CircularValues>> {
  return told(circularOf(checkedNumber('radius', radius), spinOf(S_parallel), holeOf(options)), options);
}

/** What `spinorbit separatrix --json` prints. */
export function separatrix(
  e: number,
  S_parallel: number | null | undefined,
  options: AnyHole & { a: number },
): LinearAndExact<Rotating<SeparatrixValues>>;
export function separatrix(e: number, S_parallel?: number | null, options?: AnyHole): LinearAndExact<SeparatrixValues>;
export function separatrix(
  e: number,
  S_parallel?: number | null,
  options: AnyHole = {},
): LinearAndExact<Rotating<SeparatrixValues>> {
  return told(separatrixOf(checkedNumber('e', e), spinOf(S_parallel), holeOf(options)), options);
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
