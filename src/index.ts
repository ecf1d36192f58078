// The library. What is exported here stays for good, so it is kept small. docs/library.md describes it.

import type { Report, Table } from './commands/command.js';
import { FISHER_REPORT } from './commands/detector/fisher.js';
import { MISMATCH_REPORT } from './commands/detector/mismatch.js';
import { NOISE_ROWS } from './commands/detector/noise.js';
import { SNR_REPORT } from './commands/detector/snr.js';
import { FLUX_REPORT, MODES } from './commands/flux.js';
import { INSPIRAL_ROWS, SUMMARY } from './commands/inspiral.js';
import { TRAJECTORY } from './commands/integrate.js';
import { ORBIT_REPORT } from './commands/orbit.js';
import { type Call, reportOf, rowsOf } from './commands/perform.js';
import { CIRCULAR_REPORT, ISCO_REPORT, SEPARATRIX_REPORT } from './commands/special.js';
import { VERIFICATION } from './commands/verify.js';
import { WAVEFORM_ROWS } from './commands/waveform.js';
import type { Given } from './config/config.js';
import { entriesOfObject } from './config/written.js';
import { InputError, onceEach, type Warned } from './errors.js';
import { once } from './memo.js';
import type { OrbitReport as OrbitFields } from './particle/report.js';
import type { CircularValues, IscoValues, LinearAndExact, SeparatrixValues } from './particle/special-orbits.js';
import { CHART_NAMES, CHARTS, type ChartName, convertRow } from './plan/charts.js';
import { type Context, newCache, resourcesWith } from './plan/context.js';
import type { SnrReport } from './plan/detector/snr.js';
import type { FluxReport } from './plan/flux.js';
import type { InspiralSummary } from './plan/inspiral/summary.js';
import { loadConfig } from './plan/load.js';
import { SourceLikelihood } from './plan/measurement/likelihood.js';
import type { FisherReport, Likelihood, MismatchReport } from './plan/measurement/report.js';

export { InputError, RunError } from './errors.js';
export type {
  ChartName,
  CircularValues,
  FisherReport,
  FluxReport,
  InspiralSummary,
  IscoValues,
  Likelihood,
  LinearAndExact,
  MismatchReport,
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
  | ('time_to_plunge' | 'stop_gap' | 'distance' | 'taper' | 'f_min' | 'f_max')
  | ('p' | 'periapsis' | 'apoapsis' | 'semi_major_axis' | 'radius' | 'b' | 'stop_radius')
  | ('orbital_period' | 'orbital_frequency' | 't0' | 'duration' | 'step' | 'v_inf' | 'central_mass' | 'body_mass');

/** The keys of a config file. A number with a unit is text, like `'30 deg'` or `'120 AU'`. */
export type OrbitConfig = Omit<
  Given,
  TextKey | 'columns' | 'times' | 'r0' | 'state' | 'noise' | 'near' | 'prior' | 'parameters' | 'versus' | 'maximise'
> & {
  [Key in TextKey]?: number | string;
} & {
  /** A config's path, or the keys in which that source differs from this one. */
  near?: string | NullableConfig;
  versus?: string | NullableConfig;
  maximise?: boolean | string | readonly string[];
  parameters?: string | readonly string[];
  prior?: Readonly<Record<string, number | string>>;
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

/** The results of earlier calls that are still in memory. */
const cache = newCache();

function begin(config: NullableConfig, { onWarning = () => undefined, ...options }: Options): [Call, Context] {
  if (typeof config !== 'object' || config === null)
    throw new InputError('a config is an object, like { p: 10, e: 0.5 }');
  const call = { entries: entriesOfObject(config, onWarning), options: { ...options, hasOwnColumns: true } };
  return [call, { ...resourcesWith(cache), warn: onWarning }];
}

type Row = Record<string, number>;

function reporting<Values extends object, Own = unknown>(
  report: Report<Values>,
): (config: NullableConfig, options?: Options & Own) => Warned<Values> {
  return (config, options) => reportOf(report, ...begin(config, options ?? {})).values;
}

/** Bad input throws at once, and the rows are worked out as they are read. */
function tabulating<Own = unknown>(
  table: Table,
): (config: NullableConfig, options?: Options & Own) => Generator<Row, void, undefined> {
  return (config, options) => {
    const { rows } = rowsOf(table, ...begin(config, options ?? {}));
    return (function* () {
      for (const { values } of rows.blocks()) {
        for (let place = 0; place < values.length; ) {
          const row: Row = {};
          for (const name of rows.names) row[name] = values[place++];
          yield row;
        }
      }
    })();
  };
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
  return reporting(ORBIT_REPORT)(config, options);
}

/** The rows that `spinorbit integrate` writes. */
export const trajectory = tabulating(TRAJECTORY);
/** What `spinorbit flux --json` prints. */
export const flux = reporting<FluxReport, { shifts?: boolean }>(FLUX_REPORT);
/** The rows that `spinorbit flux --modes` writes, or with `mode` those of `--mode`. */
export const modes = tabulating<{ mode?: readonly number[] }>(MODES);
/** The rows that `spinorbit inspiral` writes. */
export const inspiral = tabulating<{ shifts?: boolean }>(INSPIRAL_ROWS);
/** What `spinorbit inspiral --summary --json` prints. */
export const inspiralSummary = reporting(SUMMARY);
/** The rows that `spinorbit waveform` writes. */
export const waveform = tabulating<{ shifts?: boolean }>(WAVEFORM_ROWS);
/** What `spinorbit snr --json` prints. */
export const snr = reporting(SNR_REPORT);
/** What `spinorbit fisher --json` prints. */
export const fisher = reporting(FISHER_REPORT);
/** What `spinorbit mismatch --json` prints. */
export const mismatch = reporting(MISMATCH_REPORT);

/** The log likelihood of templates against this source's signal, as a function of the config's `parameters`. */
export function likelihood(
  config: NullableConfig,
  { parameters, ...options }: Options & Pick<OrbitConfig, 'parameters'> = {},
): Likelihood {
  const [{ entries }, context] = begin(parameters ? { ...config, parameters } : config, options);
  const [own, warn] = [
    new SourceLikelihood(loadConfig(entries, { clock: 'coordinate' }, context), context),
    onceEach(context.warn),
  ];
  const at = (given: ArrayLike<number> | readonly ArrayLike<number>[]): number | number[] =>
    typeof given[0] === 'number'
      ? own.at(given as ArrayLike<number>, warn)
      : Array.from(given as ArrayLike<number>[], (point) => own.at(point, warn));
  const matrixOf = once(() => {
    const { fisher: matrix, ...rest } = own.fisher(warn);
    return Object.defineProperties(
      matrix,
      Object.fromEntries(Object.entries(rest).map(([name, value]) => [name, { value }])),
    );
  });
  return Object.defineProperties(at, {
    parameters: { value: own.parameters.map(({ name }) => name), enumerable: true },
    truth: { value: own.parameters.map(({ value }) => value), enumerable: true },
    fisher: { get: matrixOf },
  }) as Likelihood;
}

/** The rows that `spinorbit noise` writes. */
export const noise = (config: NullableConfig = {}, options?: Options): Generator<Row, void, undefined> =>
  tabulating(NOISE_ROWS)(config, options);
/** What `spinorbit verify --json` prints. */
export const verify = reporting(VERIFICATION);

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

/** What `spinorbit isco --json` prints. */
export function isco(
  S_parallel: number | null | undefined,
  options: AnyHole & { a: number },
): LinearAndExact<Rotating<IscoValues>>;
export function isco(S_parallel?: number | null, options?: AnyHole): LinearAndExact<IscoValues>;
export function isco(S_parallel?: number | null, options: AnyHole = {}): LinearAndExact<Rotating<IscoValues>> {
  return reporting(ISCO_REPORT)({ S_parallel, a: options.a, x: options.x }, options);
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
  return reporting(CIRCULAR_REPORT)({ radius, S_parallel, a: options.a, x: options.x }, options);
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
  return reporting(SEPARATRIX_REPORT)({ e, S_parallel, a: options.a, x: options.x }, options);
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
