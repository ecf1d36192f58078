// A sweep's input, as a plan and a stream of batches.
import type { Config, Entry, Format, KeyName } from '../config/config.js';
import { checkCombination, entriesOf, NO_ORBIT, ORBIT_SETS, overrides, valuesOf } from '../config/entries.js';
import { isNumeric, KEYS, keyNamed, keysOf } from '../config/keys.js';
import { guessOf } from '../config/other-names.js';
import { InputError, type Warn } from '../errors.js';
import { type Census, passedNames, takeCensus } from '../input/cells.js';
import { Table } from '../input/table.js';
import type { TextSource } from '../input/text-source.js';
import { quoted, suggestion } from '../names.js';
import { formatFor, needsCount, warnOfNpy } from '../output/formats.js';
import { otherModelWarning, spacetimeFor } from '../plan/plan.js';
import { batchSizeOf, type InputColumn, type Orbits, type Plan } from './batch.js';
import { axisOf, isAxis, sizeOf } from './grid.js';

export interface SweepOptions {
  readonly shifts: boolean;
  /** The Kth of N consecutive parts, K from 1. */
  readonly shard: readonly [number, number];
  readonly outputPath: string | undefined;
  /** Whether the number of orbits is worth a first reading of a CSV, as it is for a progress bar. */
  readonly wantsCount: boolean;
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
const KEYS_OF_AN_ORBIT: KeyName[] = keysOf('orbit', 'plane', 'spin', 'start').filter((key) => key !== 'state');

function shardRange(total: number, [k, n]: SweepOptions['shard']): [first: number, end: number] {
  const edge = (part: number): number => Number((BigInt(total) * BigInt(part)) / BigInt(n));
  return [edge(k - 1), edge(k)];
}

function planOf(
  base: Config,
  inputs: InputColumn[],
  census: Census | undefined,
  format: Format,
  shifts: boolean,
  warn: Warn,
): Plan {
  const passedWith = (marks: boolean[] = []): string[] =>
    inputs.filter(({ key }, i) => !key && marks[i]).map(({ name }) => name);
  const textInputs = passedWith(census?.hasText);
  const otherModel = otherModelWarning(base);
  if (otherModel) warn(otherModel);
  const physical = base.central_mass !== undefined || inputs.some(({ key }) => key === 'central_mass');
  const report = spacetimeFor(base).reportKeys({ shifts, centralMass: physical ? 1 : undefined });
  const known = [...inputs.map(({ name }) => name).filter((name) => !report.includes(name)), ...report, 'status'];
  const isText = (name: string): boolean => format === 'npy' && [...TEXT_COLUMNS, ...textInputs].includes(name);
  for (const name of base.columns ?? []) {
    if (isText(name))
      throw new InputError(
        `the column ${quoted(name)} is text, which npy cannot hold; leave it out, or use csv`,
        'columns',
      );
    if (known.includes(name)) continue;
    const needs = spacetimeFor({}).reportKeys({ shifts: true }).includes(name) ? '--shifts' : 'central_mass';
    const exists = spacetimeFor({}).reportKeys({ shifts: true, centralMass: 1 }).includes(name);
    throw new InputError(
      exists
        ? `the column ${name} needs ${needs}`
        : `unknown column ${quoted(name)} in columns${suggestion(name, known)}`,
      'columns',
    );
  }
  const columns = [...new Set(base.columns ?? known.filter((name) => !isText(name)))];
  const long = passedWith(census?.hasLongInteger).filter((name) => columns.includes(name));
  if (format === 'npy') warnOfNpy(columns, base.columns ? [] : textInputs, long, warn);
  return { base, inputs, columns, format, shifts, physical };
}

/** `6,8` is one number, but in a sweep it is as likely meant for two. */
function warnOfListsReadAsNumbers(entries: readonly Entry[], base: Config, warn: Warn): void {
  for (const { key, written, where } of entries) {
    if (!isNumeric(KEYS[key].type) || typeof written !== 'string' || !/\d[, ]\d/.test(written)) continue;
    const list = written.trim().replace(/(?<=\d)[, ](?=\d)/g, ', ');
    warn(`${where}: ${quoted(written)} is read as the one number ${base[key]}; a list is written [${list}]`);
  }
}

export function gridSweep(entries: readonly Entry[], options: SweepOptions, warn: Warn): Sweep {
  const base = valuesOf(entries.filter((entry) => !isAxis(entry)));
  warnOfListsReadAsNumbers(entries, base, warn);
  const axes = entries.filter(isAxis).map(axisOf);
  checkCombination(entries.map(({ key }) => key));
  const total = sizeOf(axes);
  if (!(total <= Math.min(MOST_ORBITS * options.shard[1], Number.MAX_SAFE_INTEGER))) {
    throw new InputError(
      `the grid has ${total < 1e21 ? `${total} (${total.toExponential(1)})` : total} orbits, ${axes.map(({ count }) => count).join(' × ')}, ` +
        `too many to finish: one run takes ${MOST_ORBITS.toExponential()} at most. Lower the counts, or split it with --shard`,
    );
  }
  const [start, end] = shardRange(total, options.shard);
  const inputs = axes.map(({ key }) => ({ name: key, key }));
  const plan = planOf(base, inputs, undefined, formatFor(base.format, options.outputPath), options.shifts, warn);
  return {
    plan,
    count: end - start,
    async *batches() {
      for (let first = start, size = FIRST_BATCH; first < end; first += size, size = batchSizeOf(plan)) {
        yield { axes, first, count: Math.min(size, end - first) };
      }
    },
  };
}

/** Columns that only pass through, though their names say that they were meant to shape the orbit. */
function warnOfIgnoredColumns(names: string[], warn: Warn): void {
  const results = spacetimeFor({}).reportKeys({ shifts: true, centralMass: 1 });
  for (const name of names) {
    const key = keyNamed(name);
    if (key === 'model' || key === 'state') warn(`a sweep does not read the column ${key}, which only passes through`);
    if (key || results.includes(name) || /^(note|mode|code|time|run|row|tag)s?$/i.test(name)) continue;
    const guess = guessOf(name.replace(/\s*[([].*/, ''));
    if (guess && (!guess.key || KEYS_OF_AN_ORBIT.includes(guess.key))) {
      warn(`the column ${quoted(name)} is not a key and only passes through${guess.hint}`);
    }
  }
}

function inputColumnsOf(table: Table, flags: readonly Entry[], warn: Warn): InputColumn[] {
  const where = `${table.name}, line ${table.headerLine}`;
  const named = table.header.flatMap((name, place) => (keyNamed(name) ? [{ name, written: '', where, place }] : []));
  const entries = entriesOf(
    named,
    warn,
    flags.map(({ key }) => key),
  );
  const keyAt = new Map(named.map(({ place }, i) => [place, entries[i].key]));
  const inUse = (key: KeyName | undefined): KeyName | undefined =>
    key && KEYS_OF_AN_ORBIT.includes(key) && !overrides(flags, key) ? key : undefined;
  const keys = table.header.map((_, place) => inUse(keyAt.get(place)));
  warnOfIgnoredColumns(table.header, warn);

  const given = [...keys, ...flags.map(({ key }) => key)];
  if (!ORBIT_SETS.some((set) => set.every((key) => given.includes(key)))) {
    const unknown = table.header
      .filter((name) => !keyNamed(name))
      .slice(0, 8)
      .map(quoted);
    throw new InputError(
      `${where}: the columns give no orbit${unknown.length ? ` (${unknown.join(', ')}: not keys)` : ''}; they need ${NO_ORBIT.replace(', or state', '')}`,
    );
  }
  // A column that a flag overrides must not keep its key's name, or the row would show a value that was not used.
  const orbitKeys = [...keyAt.values()].filter((key) => KEYS_OF_AN_ORBIT.includes(key));
  const taken = [...spacetimeFor({}).reportKeys({ shifts: true, centralMass: 1 }), 'status', ...orbitKeys];
  const others = passedNames(
    table.header.flatMap((name, place) => (keys[place] ? [] : [keyAt.get(place) ?? name])),
    taken,
  );
  return keys.map((key) => ({ name: key ?? others.shift() ?? '', key }));
}

export async function tableSweep(
  source: TextSource,
  flags: readonly Entry[],
  options: SweepOptions,
  warn: Warn,
): Promise<Sweep> {
  const table = await Table.open(
    source,
    (name) => keyNamed(name) !== undefined,
    'config keys as column names, like p,e,S_parallel',
    warn,
  );
  const base = valuesOf(flags);
  warnOfListsReadAsNumbers(flags, base, warn);
  const inputs = inputColumnsOf(table, flags, warn);
  const format = formatFor(base.format, options.outputPath);
  const census = needsCount(format) || options.shard[1] > 1 || options.wantsCount ? await takeCensus(table) : undefined;
  const [start, end] = census ? shardRange(census.rows, options.shard) : [0, Number.POSITIVE_INFINITY];
  const plan = planOf(base, inputs, census, format, options.shifts, warn);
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
