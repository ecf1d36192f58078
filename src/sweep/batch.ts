// A batch of orbits turned into bytes. It is the same function on the main thread and on a worker.

import type { Report } from '../commands/command.js';
import { hasUnit } from '../config/amounts.js';
import { doubtsOfBareNumbers, doubtsOfModes } from '../config/bare-numbers.js';
import type { Given, KeyName } from '../config/config.js';
import { checkCombination } from '../config/entries.js';
import { type Context, checkRange, inGeometricUnits } from '../config/numbers.js';
import { type Units, unitWritten } from '../config/sources/statement.js';
import { centralMassOf, MASS_KEYS, needsTranslating, translated } from '../config/synonyms.js';
import { converted, quantityOfKey } from '../config/tables/column-units.js';
import { readValue } from '../config/values.js';
import { checkLength, namesLabels, passed } from '../input/cells.js';
import { type DecimalMark, readNumber } from '../input/number.js';
import { type Cell, encoderFor, packRow } from '../output/formats.js';
import type { Resources } from '../plan/context.js';
import { placed } from '../plan/inspiral/near.js';
import { alignedWithKerr, describe } from '../plan/plan.js';
import { type GridAxis, valueOn } from './grid.js';
import { followsInspirals, type InputColumn, type Plan, reportsOf } from './plan.js';
import { Tally } from './tally.js';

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

export interface BatchResult {
  readonly bytes: Uint8Array;
  readonly tally: Tally;
  readonly texts: readonly Cell[];
}

/** Quicker than Object.values. */
function valuesOf(report: object): Cell[] {
  const values: Cell[] = [];
  for (const key in report) values.push((report as Record<string, Cell>)[key]);
  return values;
}

class Rows {
  readonly tally = new Tally();
  readonly texts: Cell[] = [];
  /** For each column, its place among the report's values and among the inputs, or −1. */
  private readonly inReport: number[];
  private readonly inInputs: number[];
  private readonly statusPlace: number;
  private readonly translates: boolean;
  /** What is added to the keys of `orbit`, in turn. */
  private readonly reports: readonly Report[];
  private readonly followsInspirals: boolean;

  private readonly cells: Cell[][] = [];
  private readonly packed: Float64Array | undefined;

  constructor(
    private readonly plan: Plan,
    memory: Job['memory'],
    private readonly resources: Resources,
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
    this.reports = reportsOf(plan);
    this.followsInspirals = followsInspirals(plan);
  }

  /** An orbit that fails keeps its inputs, so that its row can be told from the others. */
  add(
    inputs: readonly Cell[],
    configOf: () => Given,
    isBare: (key: KeyName) => boolean,
    unitsOf = (): Units => this.plan.units,
  ): void {
    const { plan, reports, resources } = this;
    let values: Cell[] = [];
    const status = this.tally.statusOf(() => {
      const given = configOf();
      const asked = this.translates ? translated(given) : given;
      const isInspiral = this.followsInspirals || asked.time_to_plunge !== undefined;
      const config = isInspiral
        ? placed({ ...asked, statement: () => ({ given, units: unitsOf() }) }, resources)
        : asked;
      const { report, warnings } = describe(config, plan.shifts);
      if (isInspiral)
        warnings.push(...doubtsOfBareNumbers(asked, isBare), ...doubtsOfModes(asked, Object.keys(given) as KeyName[]));
      const isInOrder = reports.length === 0 && (report.a !== undefined || !plan.rotates);
      values = isInOrder ? valuesOf(report) : this.resultsOf(alignedWithKerr(report));
      // An orbit that fails in one of these keeps what came before.
      for (let i = 0, all = {}; i < reports.length; i++) {
        const warn = (warning: string): void => void (warnings.includes(warning) || warnings.push(warning));
        const own = reports[i].run(config, { shifts: plan.shifts }, { ...resources, warn });
        all = { ...all, ...(reports[i].sweep?.cellsOf?.(own) ?? own) };
        values = this.resultsOf({ ...alignedWithKerr(report), ...all });
      }
      return warnings;
    });
    const { inReport, inInputs } = this;
    const row = new Array<Cell>(inReport.length);
    for (let i = 0; i < row.length; i++) {
      const computed = inReport[i] >= 0 && inReport[i] < values.length ? values[inReport[i]] : null;
      row[i] = computed ?? (inInputs[i] >= 0 ? inputs[inInputs[i]] : null);
    }
    if (this.statusPlace >= 0) row[this.statusPlace] = status;
    if (this.plan.keepsText) this.texts.push(values[0] ?? null, status);
    if (this.packed) packRow(row, this.packed, (this.tally.count - 1) * row.length);
    else this.cells.push(row);
  }

  private resultsOf(all: object): Cell[] {
    return this.plan.results.map((key) => (all as Record<string, Cell>)[key] ?? null);
  }

  bytes(): Uint8Array {
    const encoder = encoderFor(this.plan.format, this.plan.columns, this.plan.labels);
    return this.packed
      ? encoder.numbers(this.packed.subarray(0, this.tally.count * this.plan.columns.length))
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
      () => ({
        ...plan.units,
        ...Object.fromEntries(
          inputs.flatMap(({ key, unit }, i) =>
            key && cells[i].trim() ? [[key, unitWritten(key, cells[i]) ?? unit]] : [],
          ),
        ),
      }),
    );
  }
}

export function runBatch({ plan, orbits, memory }: Job, resources: Resources): BatchResult {
  const rows = new Rows(plan, memory, resources);
  // An impossible orbit is an ordinary row here, and its stack trace would cost more than a possible one.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  try {
    if ('axes' in orbits) addGrid(rows, plan, orbits);
    else addTable(rows, plan, orbits.rows, orbits.mark);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
  }
  return { bytes: rows.bytes(), tally: rows.tally, texts: rows.texts };
}
