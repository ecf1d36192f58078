// A sweep's input, as a plan and a stream of batches.

import type { SweepShape } from '../commands/command.js';
import { SWEPT_REPORTS } from '../commands/index.js';
import { hasUnit } from '../config/amounts.js';
import type { Entry, Format, Given, KeyName } from '../config/config.js';
import { checkCombination, givenOf } from '../config/entries.js';
import { isNumeric, KEY_NAMES, KEYS, meaningOf } from '../config/keys.js';
import { LATEST_KEYS, namesEarlierKey } from '../config/later-keys.js';
import { amountOf } from '../config/numbers.js';
import { unitsOf } from '../config/sources/statement.js';
import { centralMassOf, MASS_KEYS } from '../config/synonyms.js';
import { readValue } from '../config/values.js';
import { InputError, placed, type Warn } from '../errors.js';
import { type Census, takeCensus } from '../input/cells.js';
import { findHeader, type Layout } from '../input/header.js';
import { openTable } from '../input/table.js';
import type { TextSource } from '../input/text-source.js';
import { quoted, suggestion } from '../names.js';
import { formatFor, needsCount, warnOfNpy } from '../output/formats.js';
import { otherModelWarning, reportKeysFor } from '../plan/plan.js';
import type { Orbits } from './batch.js';
import { axisOf, checkUnits, isAxis, sizeOf } from './grid.js';
import { batchSizeOf, followsInspirals, type InputColumn, type Plan, reportsOf } from './plan.js';
import { holdsHoleSpin, inputColumnsOf } from './table-columns.js';
import { isKeyName } from './table-units.js';

/** What a row has beside the keys of `orbit`. */
type Extras = Pick<Plan, 'shifts' | 'reports'>;

const ALL_EXTRAS: Extras = { shifts: true, reports: [...SWEPT_REPORTS.keys()] };

export interface SweepOptions extends Extras {
  /** The Kth of N consecutive parts, K from 1. */
  readonly shard: readonly [number, number];
  readonly outputPath: string | undefined;
  /** Whether the number of orbits is worth a first reading of a CSV, as it is for a progress bar. */
  readonly wantsCount: boolean;
  /** The columns of a table with no header. */
  readonly names: string[] | undefined;
}

export interface Sweep {
  readonly plan: Plan;
  /** Undefined for a CSV that was not counted. */
  readonly count: number | undefined;
  batches(): AsyncGenerator<Orbits>;
}

/** Some hours of one core. */
const MOST_ORBITS = 2e9;
const FIRST_BATCH = 256;
const TEXT_COLUMNS = ['kind', 'status'];

function shardRange(total: number, [k, n]: SweepOptions['shard']): [first: number, end: number] {
  const edge = (part: number): number => Number((BigInt(total) * BigInt(part)) / BigInt(n));
  return [edge(k - 1), edge(k)];
}

type Shared = Pick<Plan, 'base' | 'rescaled' | 'bare' | 'units'>;

/** The keys that all orbits share. Where each has its own central mass, a number with a unit waits for that. */
function sharedOf(entries: readonly Entry[], massVaries: boolean, isGrid: boolean, warn: Warn): Shared {
  const used = entries.filter((entry) => entry.key !== 'times' && !(isGrid && isAxis(entry)));
  const bare = entries.filter(
    ({ written }) =>
      !(written instanceof Map ? [...written.values()] : [written]).flat().some((text) => hasUnit(String(text))),
  );
  const rescaled = used.flatMap(({ key, written }) =>
    massVaries && isNumeric(KEYS[key].type) && typeof written === 'string' && hasUnit(written)
      ? [{ key, amount: amountOf(key, written) }]
      : [],
  );
  const base = givenOf(used.filter((entry) => !rescaled.some(({ key }) => key === entry.key)));
  warnOfListsReadAsNumbers(used, base, warn);
  return { base, rescaled, bare: bare.map(({ key }) => key), units: unitsOf(entries) };
}

const ANY_SOURCE = { keys: KEY_NAMES };

const resultsOf = (
  rotates: boolean,
  { shifts, reports }: Extras,
  hasMass: boolean,
  hasRatio: boolean,
  given: Pick<SweepShape, 'keys' | 'base'> = ANY_SOURCE,
): string[] => [
  ...reportKeysFor(rotates, { shifts, centralMass: hasMass ? 1 : undefined }),
  ...new Set(reportsOf({ reports }).flatMap(({ sweep }) => sweep.columns({ shifts, hasMass, hasRatio, ...given }))),
];

/** Results that a table has only where `columns` names them. */
const onRequest = (rotates: boolean): string[] => [
  'J_theta',
  ...(rotates ? [] : reportsOf(ALL_EXTRAS).flatMap(({ sweep }) => sweep.rotating ?? [])),
];

/** What a column that this sweep lacks would need, if it is one at all. */
function needsOf(name: string, rotates: boolean): string | undefined {
  const isIn = (extras: Extras, masses = true): boolean => resultsOf(rotates, extras, masses, masses).includes(name);
  const flag =
    !isIn({ shifts: true, reports: [] }) && ALL_EXTRAS.reports.find((each) => isIn({ shifts: true, reports: [each] }));
  const needs = [
    !isIn({ ...ALL_EXTRAS, shifts: false }) && '--shifts',
    flag && `--${flag}`,
    !isIn(ALL_EXTRAS, false) && (name.startsWith('F_') ? 'both masses' : 'central_mass'),
  ];
  return isIn(ALL_EXTRAS) && needs.some(Boolean) ? needs.filter(Boolean).join(' and ') : undefined;
}

function planOf(
  { base, rescaled, bare, units }: Shared,
  inputs: InputColumn[],
  census: Census | undefined,
  format: Format,
  { shifts, reports }: Extras,
  warn: Warn,
): Plan {
  const passedWith = (marks: boolean[] = []): string[] =>
    inputs.filter(({ key }, i) => !key && marks[i]).map(({ name }) => name);
  const textInputs = passedWith(census?.hasText);
  const otherModel = otherModelWarning(base);
  if (otherModel) warn(otherModel);
  const keys = [
    ...(Object.keys(base) as KeyName[]),
    ...inputs.flatMap((input) => input.key ?? input.spare ?? []),
    ...rescaled.map(({ key }) => key),
  ];
  const has = (key: KeyName): boolean => keys.some((each) => meaningOf(each) === key);
  const rotates = Boolean(base.a) || inputs.some(({ key }) => key === 'a');
  const isShown = (name: string): boolean =>
    !onRequest(rotates).includes(name) ||
    Boolean(base.columns?.includes(name) && !inputs.some((input) => input.name === name));
  // A result that is not shown keeps its place, without a name.
  const report = resultsOf(rotates, { shifts, reports }, has('central_mass'), has('body_mass') || has('mass_ratio'), {
    keys,
    base,
  }).map((name) => (isShown(name) ? name : ''));
  const known = [
    ...inputs.map(({ name }) => name).filter((name) => !report.includes(name)),
    ...report.filter(Boolean),
    'status',
  ];
  const isText = (name: string): boolean => format === 'npy' && [...TEXT_COLUMNS, ...textInputs].includes(name);
  for (const name of base.columns ?? []) {
    if (isText(name))
      throw new InputError(
        `the column ${quoted(name)} is text, which npy cannot hold; leave it out, or use csv`,
        'columns',
      );
    if (known.includes(name)) continue;
    const needs = needsOf(name, rotates) ?? (needsOf(name, true) !== undefined && 'a');
    throw new InputError(
      needs
        ? `the column ${name} needs ${needs}`
        : `unknown column ${quoted(name)} in columns${suggestion(name, known)}`,
      'columns',
    );
  }
  const columns = [...new Set(base.columns ?? known.filter((name) => !isText(name)))];
  const long = passedWith(census?.hasLongInteger).filter((name) => columns.includes(name));
  if (format === 'npy') warnOfNpy(columns, base.columns ? [] : textInputs, long, warn);
  return {
    base,
    rescaled,
    bare,
    units,
    inputs,
    columns,
    labels: passedWith(census?.isLabel),
    format,
    shifts,
    reports,
    rotates,
    results: report,
  };
}

/** `6,8` is one number, but in a sweep it is as likely meant for two. */
function warnOfListsReadAsNumbers(entries: readonly Entry[], base: Given, warn: Warn): void {
  for (const { key, written, where } of entries) {
    if (!isNumeric(KEYS[key].type) || typeof written !== 'string' || !/\d[, ]\d/.test(written)) continue;
    const list = written.trim().replace(/(?<=\d)[, ](?=\d)/g, ', ');
    warn(placed(where, `${quoted(written)} is read as the one number ${base[key]}; a list is written [${list}]`));
  }
}

export function gridSweep(entries: readonly Entry[], options: SweepOptions, warn: Warn): Sweep {
  const massVaries = entries.some((entry) => isAxis(entry) && MASS_KEYS.includes(entry.key));
  const shared = sharedOf(entries, massVaries, true, warn);
  const { base } = shared;
  const axes = entries.filter(isAxis).map(axisOf);
  for (const axis of axes) checkUnits(axis, massVaries ? 1 : centralMassOf(base));
  checkCombination(entries.map(({ key }) => key));
  const total = sizeOf(axes);
  if (!(total <= Math.min(MOST_ORBITS * options.shard[1], Number.MAX_SAFE_INTEGER))) {
    const factors = axes.length > 1 ? ` (${axes.map(({ count }) => count).join(' × ')})` : '';
    throw new InputError(
      `the grid has ${total} orbits${factors}, too many to finish: one run takes ${MOST_ORBITS.toExponential()} at most. Lower the counts, or split it with --shard`,
    );
  }
  const [start, end] = shardRange(total, options.shard);
  const inputs = axes.map(({ key }) => ({ name: key, key }));
  const plan = planOf(shared, inputs, undefined, formatFor(base.format, options.outputPath), options, warn);
  return {
    plan,
    count: end - start,
    async *batches() {
      for (
        let first = start, size = Math.min(FIRST_BATCH, batchSizeOf(plan));
        first < end;
        first += size, size = batchSizeOf(plan)
      ) {
        yield { axes, first, count: Math.min(size, end - first) };
      }
    },
  };
}

export async function tableSweep(
  source: TextSource,
  flags: readonly Entry[],
  options: SweepOptions,
  warn: Warn,
): Promise<Sweep> {
  const isKnown = (name: string): boolean => namesEarlierKey(name) || /^[pe]0$/.test(name);
  const otherwise = (lines: string[]): Layout | undefined => findHeader(lines, isKeyName);
  const expected = 'config keys as column names, like p,e,S_parallel';
  const table = await openTable(
    source,
    { isKnown, mayRead: isKeyName, otherwise, expected, names: options.names },
    warn,
  );
  const readsSpin = await holdsHoleSpin(table, flags, warn);
  const rotates = readsSpin || flags.some(({ key, written }) => key === 'a' && readValue(key, written) !== 0);
  const isLatest =
    reportsOf(options).some(({ sweep }) => sweep.readsLatestKeys) || flags.some(({ key }) => LATEST_KEYS.includes(key));
  const results = resultsOf(rotates, { ...options, shifts: true }, true, true, {
    keys: KEY_NAMES.filter((key) => isLatest || !LATEST_KEYS.includes(key)),
  }).filter((name) => !onRequest(rotates).includes(name));
  const inputs = inputColumnsOf(
    table,
    flags,
    results,
    {
      flux: options.reports.includes('flux'),
      follows: followsInspirals(options),
      readsSpin,
      isLatest,
    },
    warn,
  );
  const shared = sharedOf(
    flags,
    inputs.some(({ key }) => key && MASS_KEYS.includes(key)),
    false,
    warn,
  );
  const { base } = shared;
  const format = formatFor(base.format, options.outputPath);
  const mayHaveLabels = format === 'jsonl' && inputs.some(({ key }) => !key);
  const census =
    needsCount(format) || mayHaveLabels || options.shard[1] > 1 || options.wantsCount
      ? await takeCensus(table)
      : undefined;
  const [start, end] = census ? shardRange(census.rows, options.shard) : [0, Number.POSITIVE_INFINITY];
  const plan = planOf(shared, inputs, census, format, options, warn);
  const size = batchSizeOf(plan);
  return {
    plan,
    count: census && end - start,
    async *batches() {
      let seen = 0;
      for await (const batch of table.batches()) {
        const mine = batch.slice(Math.max(0, start - seen), Math.max(0, end - seen)).map(({ cells }) => cells);
        for (let i = 0; i < mine.length; i += size) yield { rows: mine.slice(i, i + size), mark: table.mark };
        seen += batch.length;
        if (seen >= end) return;
      }
    },
  };
}

/** The numbers of `orbit` for arrays that run side by side. Their entries are among `entries`, with any value. */
export function arraySweep(
  entries: readonly Entry[],
  arrays: ReadonlyMap<KeyName, Float64Array>,
  shifts: boolean,
  warn: Warn,
): Sweep {
  const massVaries = MASS_KEYS.some((key) => arrays.has(key));
  const shared = sharedOf(
    entries.filter(({ key }) => !arrays.has(key) && key !== 'columns'),
    massVaries,
    false,
    warn,
  );
  checkCombination(entries.map(({ key }) => key));
  const inputs = [...arrays.keys()].map((key) => ({ name: '', key }));
  const own = planOf(shared, inputs, undefined, 'npy', { shifts, reports: [] }, warn);
  const has = (key: KeyName): boolean => entries.some((entry) => meaningOf(entry.key) === key);
  const results = reportKeysFor(own.rotates, { shifts, centralMass: has('central_mass') ? 1 : undefined });
  const plan = { ...own, results, columns: results.filter((name) => name !== 'kind'), keepsText: true };
  const [[, { length }], size] = [[...arrays][0], batchSizeOf(plan)];
  return {
    plan,
    count: length,
    async *batches() {
      for (let first = 0; first < length; first += size) {
        const count = Math.min(size, length - first);
        const axes = [...arrays].map(([key, all]) => ({ key, count, values: all.slice(first, first + count) }));
        yield { axes, first: 0, count, isZipped: true };
      }
    },
  };
}
