// A batch of orbits turned into bytes. It is the same function on the main thread and on a worker.

import { type Amount, hasUnit } from '../config/amounts.js';
import { doubtsOfBareNumbers, doubtsOfModes } from '../config/bare-numbers.js';
import type { Config, Format, Given, KeyName } from '../config/config.js';
import { checkCombination } from '../config/entries.js';
import { type Context, checkRange, inGeometricUnits } from '../config/numbers.js';
import { centralMassOf, MASS_KEYS, needsTranslating, translated } from '../config/synonyms.js';
import { converted, quantityOfKey } from '../config/tables/column-units.js';
import { readValue } from '../config/values.js';
import { InputError, RunError, type Warn } from '../errors.js';
import { checkLength, namesLabels, passed } from '../input/cells.js';
import { type DecimalMark, readNumber } from '../input/number.js';
import type { Unit } from '../input/unit.js';
import { type Cell, encoderFor, packRow } from '../output/formats.js';
import { fluxReportOf } from '../plan/flux.js';
import { alignedWithKerr, describe } from '../plan/plan.js';
import { snrOf } from '../plan/snr.js';
import { summaryOf } from '../plan/summary.js';

import { type GridAxis, valueOn } from './grid.js';

/** One column of the input: an axis of a grid, or a column of a CSV. */
export interface InputColumn {
  /** Its name in the output. */
  readonly name: string;
  /** Undefined for a column that only passes through. */
  readonly key: KeyName | undefined;
  /** The key that such a column spells, for a row that cannot do without it. */
  readonly spare?: KeyName;
  /** Of a cell that has none of its own. */
  readonly unit?: Unit;
}

export interface Plan {
  /** The keys that every orbit shares. */
  readonly base: Given;
  /** Those of them that have units, where each orbit has its own central mass. */
  readonly rescaled: readonly { readonly key: KeyName; readonly amount: Amount }[];
  /** The keys, outside a table, that were written without a unit. */
  readonly bare: readonly KeyName[];
  readonly inputs: readonly InputColumn[];
  readonly columns: readonly string[];
  /** Those that are text, even where a cell looks like a number. */
  readonly labels: readonly string[];
  readonly format: Format;
  readonly shifts: boolean;
  readonly flux: boolean;
  readonly inspiral: boolean;
  readonly snr: boolean;
  /** Whether any of the holes may rotate. */
  readonly rotates: boolean;
  /** The keys of an orbit's results, in their order. */
  readonly results: readonly string[];
  /** Whether each row's kind and status are kept beside its bytes. */
  readonly keepsText?: boolean;
}

interface Grid {
  readonly axes: readonly GridAxis[];
  readonly first: number;
  readonly count: number;
  /** Whether the axes run side by side, and make no combinations. */
  readonly isZipped?: boolean;
}

export type Orbits = Grid | { readonly rows: readonly string[][]; readonly mark: DecimalMark };

export interface Job {
  readonly plan: Plan;
  readonly orbits: Orbits;
  /** Shared memory for the rows of an npy batch, which are packed as they come and never copied. */
  readonly memory: SharedArrayBuffer | undefined;
}

/** Rows of text wait as cells until their batch is done, so their batches are smaller. */
export function batchSizeOf({ format, flux, inspiral, snr, rotates }: Plan): number {
  if (flux || snr || (inspiral && rotates)) return 1;
  return inspiral ? 16 : format === 'npy' ? 4096 : 256;
}

/** Whether orbits are searched for, so that a batch may hold the main thread for seconds. */
export function searches({ rotates, base, inputs, rescaled, inspiral, snr }: Plan): boolean {
  const has = (key: KeyName): boolean => key in base || [...inputs, ...rescaled].some((input) => input.key === key);
  const byTiming = has('orbital_period') || has('orbital_frequency') || has('resonance');
  return inspiral || snr || has('time_to_plunge') || byTiming || (rotates && has('L_z'));
}

export interface BatchResult {
  readonly bytes: Uint8Array;
  readonly orbits: number;
  readonly failed: number;
  readonly warned: number;
  readonly firstWarning: string | undefined;
  readonly texts: readonly Cell[];
}

/** Quicker than Object.values. */
function valuesOf(report: object): Cell[] {
  const values: Cell[] = [];
  for (const key in report) values.push((report as Record<string, Cell>)[key]);
  return values;
}

class Rows {
  count = 0;
  failed = 0;
  warned = 0;
  firstWarning: string | undefined;
  readonly texts: Cell[] = [];
  /** For each column, its place among the report's values and among the inputs, or −1. */
  private readonly inReport: number[];
  private readonly inInputs: number[];
  private readonly statusPlace: number;
  private readonly translates: boolean;
  /** What is added to the keys of `orbit`, in turn. */
  private readonly extras: ((config: Config, warn: Warn) => object)[];

  private readonly cells: Cell[][] = [];
  private readonly packed: Float64Array | undefined;

  constructor(
    private readonly plan: Plan,
    memory: Job['memory'],
  ) {
    this.packed = memory && new Float64Array(memory);
    this.inReport = plan.columns.map((name) => plan.results.indexOf(name));
    this.inInputs = plan.columns.map((name) => plan.inputs.findIndex((input) => input.name === name));
    this.statusPlace = plan.columns.indexOf('status');
    const keys = [
      ...(Object.keys(plan.base) as KeyName[]),
      ...[...plan.inputs, ...plan.rescaled].flatMap(({ key }) => key ?? []),
    ];
    this.translates = keys.some(needsTranslating);
    this.extras = [
      ...(plan.flux ? [(config: Config, warn: Warn) => fluxReportOf(config, plan.shifts, warn)] : []),
      ...(plan.inspiral ? [summaryOf] : []),
      ...(plan.snr ? [(config: Config, warn: Warn) => snrOf(config, warn, true)] : []),
    ];
  }

  /** An orbit that fails keeps its inputs, so that its row can be told from the others. */
  add(inputs: readonly Cell[], configOf: () => Given, isBare: (key: KeyName) => boolean): void {
    let values: Cell[] = [];
    let status = 'ok';
    try {
      const given = configOf();
      const config = this.translates ? translated(given) : given;
      const { report, warnings } = describe(config, this.plan.shifts);
      if (config.time_to_plunge !== undefined || this.plan.inspiral || this.plan.snr)
        warnings.push(...doubtsOfBareNumbers(config, isBare));
      if (this.plan.snr) warnings.push(...doubtsOfModes(config, Object.keys(given) as KeyName[]));
      const isInOrder = this.extras.length === 0 && (report.a !== undefined || !this.plan.rotates);
      values = isInOrder ? valuesOf(report) : this.resultsOf(alignedWithKerr(report));
      // An orbit that fails in one of these keeps what came before.
      for (let i = 0, all = {}; i < this.extras.length; i++) {
        all = {
          ...all,
          ...this.extras[i](config, (warning) => void (warnings.includes(warning) || warnings.push(warning))),
        };
        values = this.resultsOf({ ...alignedWithKerr(report), ...all });
      }
      if (warnings.length > 0) {
        this.warned++;
        this.firstWarning ??= warnings[0];
        status = `ok, with a warning: ${warnings.join('; ')}`;
      }
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RunError)) throw error;
      status = error.message;
      this.failed++;
    }
    const { inReport, inInputs } = this;
    const row = new Array<Cell>(inReport.length);
    for (let i = 0; i < row.length; i++) {
      const computed = inReport[i] >= 0 && inReport[i] < values.length ? values[inReport[i]] : null;
      row[i] = computed ?? (inInputs[i] >= 0 ? inputs[inInputs[i]] : null);
    }
    if (this.statusPlace >= 0) row[this.statusPlace] = status;
    if (this.plan.keepsText) this.texts.push(values[0] ?? null, status);
    if (this.packed) packRow(row, this.packed, this.count * row.length);
    else this.cells.push(row);
    this.count++;
  }

  private resultsOf(all: object): Cell[] {
    return this.plan.results.map((key) => (all as Record<string, Cell>)[key] ?? null);
  }

  bytes(): Uint8Array {
    const encoder = encoderFor(this.plan.format, this.plan.columns, this.plan.labels);
    return this.packed
      ? encoder.numbers(this.packed.subarray(0, this.count * this.plan.columns.length))
      : encoder.rows(this.cells);
  }
}

function rescale(config: Record<string, unknown>, { rescaled }: Plan, centralMass: number | undefined): void {
  for (const { key, amount } of rescaled) config[key] = checkRange(key, inGeometricUnits(key, amount, centralMass));
}

function addGrid(rows: Rows, plan: Plan, { axes, first, count, isZipped }: Grid): void {
  const config: Record<string, unknown> = { ...plan.base };
  const [inputs, places] = [axes.map(() => 0), axes.map(() => 0)];
  const massAxes = [...axes.keys()].filter((k) => MASS_KEYS.includes(axes[k].key));
  let mass = centralMassOf(plan.base);
  const isBare = (key: KeyName): boolean => plan.bare.includes(key);
  const configOf = (): Given => {
    for (let k = 0; k < axes.length; k++) config[axes[k].key] = checkRange(axes[k].key, inputs[k]);
    rescale(config, plan, mass);
    return config;
  };
  for (let index = first; index < first + count; index++) {
    for (let k = axes.length - 1, rest = index; k >= 0; k--) {
      places[k] = isZipped ? index : rest % axes[k].count;
      rest = (rest - places[k]) / axes[k].count;
    }
    for (const k of massAxes) config[axes[k].key] = valueOn(axes[k], places[k], undefined);
    if (massAxes.length > 0) mass = centralMassOf(config);
    for (let k = 0; k < axes.length; k++) inputs[k] = valueOn(axes[k], places[k], mass);
    rows.add(inputs, configOf, isBare);
  }
}

function valueIn(cell: string, key: KeyName, { unit }: InputColumn, context: Context): Given[KeyName] {
  const number = unit && readNumber(cell, context.mark);
  if (!unit || typeof number !== 'number') return readValue(key, cell, context);
  return checkRange(key, converted(number, unit, quantityOfKey(key), context.centralMass));
}

function addTable(rows: Rows, plan: Plan, table: readonly string[][], mark: DecimalMark): void {
  const { base, inputs, format } = plan;
  const needed = inputs.findLastIndex(({ key }) => key) + 1;
  const masses = inputs.flatMap(({ key }, place) => (key && MASS_KEYS.includes(key) ? [{ key, place }] : []));
  const spares = inputs.flatMap(({ spare }, place) => (spare ? [{ spare, place }] : []));
  const isName = inputs.map(({ name, key }) => !key && format !== 'npy' && namesLabels(name));
  let checkedKeys = '';
  const check = (config: object): void => {
    const keys = Object.keys(config) as KeyName[];
    if (keys.join() !== checkedKeys || keys.length === 0) checkCombination(keys);
    checkedKeys = keys.join();
  };
  for (const given of table) {
    // R writes NA for an empty cell.
    const cells = given.includes('NA') ? given.map((cell, i) => (cell === 'NA' && inputs[i]?.key ? '' : cell)) : given;
    const shown = inputs.map(({ key, unit }, i): Cell => {
      if (isName[i]) return cells[i] ?? '';
      const number = key ? readNumber(cells[i] ?? '', mark) : undefined;
      // Its heading no longer has the unit, so a row that fails must not show the bare number.
      if (unit && typeof number === 'number') return format === 'npy' ? null : `${number} ${unit.text}`;
      return typeof number === 'number' ? number : key && format === 'npy' ? null : passed(cells[i], mark);
    });
    rows.add(
      shown,
      () => {
        checkLength(cells, needed, inputs.length);
        const config: Record<string, unknown> = { ...base };
        for (const { key, place } of masses)
          if (cells[place].trim()) config[key] = valueIn(cells[place], key, inputs[place], { mark });
        const context = { mark, centralMass: centralMassOf(config) };
        rescale(config, plan, context.centralMass);
        inputs.forEach(({ key }, i) => {
          // An empty cell leaves its key out, so that one table can give orbits in several ways.
          if (!key || cells[i].trim() === '') return;
          const value = valueIn(cells[i], key, inputs[i], context);
          config[key] = value;
          shown[i] = typeof value === 'object' || typeof value === 'boolean' ? shown[i] : (value as Cell);
        });
        try {
          check(config);
        } catch (error) {
          const filled = spares.filter(({ place }) => cells[place]?.trim());
          if (filled.length === 0) throw error;
          for (const { spare, place } of filled) config[spare] = valueIn(cells[place], spare, inputs[place], context);
          check(config);
        }
        return config;
      },
      (key) =>
        plan.bare.includes(key) || inputs.some((input, i) => input.key === key && !input.unit && !hasUnit(cells[i])),
    );
  }
}

export function runBatch({ plan, orbits, memory }: Job): BatchResult {
  const rows = new Rows(plan, memory);
  // An impossible orbit is an ordinary row here, and its stack trace would cost more than a possible one.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    if ('axes' in orbits) addGrid(rows, plan, orbits);
    else addTable(rows, plan, orbits.rows, orbits.mark);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
  const { count, failed, warned, firstWarning, texts } = rows;
  return { bytes: rows.bytes(), orbits: count, failed, warned, firstWarning, texts };
}
