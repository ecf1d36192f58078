// Columns to plot, from a config or from a table.
import type { Config } from '../../config/config.js';
import { factorOfColumn } from '../../config/tables/state-columns.js';
import { InputError, type Warn } from '../../errors.js';
import { atLine, checkLength, numberIn, placeOf } from '../../input/cells.js';
import { machineNumber, readNumber } from '../../input/number.js';
import type { Table, TableRow } from '../../input/table.js';
import { TWO_PI } from '../../numerics/angles.js';
import { runOf } from '../../plan/plan.js';
import { reportProgress } from '../../progress.js';
import { Trajectory } from '../../run/blocks.js';
import { pathAtEnd, type Run } from '../../run/run.js';
import { legsOf } from '../../run/sampling.js';

export type Data = ReadonlyMap<string, Float64Array>;

export const lengthOf = (data: Data): number => [...data.values()][0]?.length ?? 0;

export const rowsAt = (data: Data, rows: readonly number[]): Data =>
  new Map([...data].map(([name, values]) => [name, new Float64Array(rows.length).map((_, k) => values[rows[k]])]));

/** The columns whose axes are labelled with our units, or that a view computes with. */
const OURS = /^(mino|[pS]_\w+|omega|Omega_\w+|e|x)$/;

const PAGE_ROWS = 1 << 13;

const ROWS_PER_TURN = 200;
/** More than these cannot be told apart in a picture. */
const MOST_TURNS = 1000;

const turnsOf = ({ motion }: Run, mino: number): number => Math.abs(motion.outline().L * mino) / TWO_PI;

/** The run, cut short if it has too many turns to draw. */
function drawable(run: Run, warn: Warn): Run {
  const { bounds } = run.motion;
  const [period, inMino] = [bounds.periodOn(run.clock), bounds.periodOn('mino')];
  if (!Number.isFinite(run.duration) || !period || !inMino) return run;
  const turns = turnsOf(run, (run.duration / period) * inMino);
  if (turns <= MOST_TURNS) return run;
  warn(`the run has about ${Math.round(turns)} turns, and the picture shows the first ${MOST_TURNS}`);
  return { ...run, duration: (run.duration * MOST_TURNS) / turns };
}

/** Rows even in Mino time resolve the periapsis, and rows even in proper time the apoapsis. This merges both. */
export function dataOfConfig(config: Config, names: readonly string[], warn: Warn): { data: Data; run: Run } {
  const run = runOf(config, warn);
  const rows: Float64Array[] = [];
  let allNames: string[] = [];
  for (const leg of legsOf(run).map((each) => drawable(each.run, warn))) {
    const { tau, mino } = pathAtEnd(leg).moment;
    const samples = Math.ceil(Math.max(1500, Math.min(turnsOf(leg, mino), 2 * MOST_TURNS) * ROWS_PER_TURN));
    for (const [clock, length] of [['proper', tau] as const, ['mino', mino] as const]) {
      const duration = Number.isFinite(leg.duration) ? length : leg.duration;
      const part = new Trajectory(
        { ...leg, clock, duration, sampling: { samples } },
        ['tau', ...names],
        config.central_mass,
      );
      allNames = part.names;
      for (const { values } of part.blocks()) {
        reportProgress();
        const copy = values.slice();
        for (let i = 0; i < copy.length; i += allNames.length) rows.push(copy.subarray(i, i + allNames.length));
      }
    }
  }
  const direction = rows.some((row) => row[0] > 0) ? 1 : -1;
  rows.sort((a, b) => direction * (a[0] - b[0]));
  return { run, data: new Map(allNames.map((name, i) => [name, Float64Array.from(rows, (row) => row[i])])) };
}

/**
 * Those of the columns that the table has, a page at a time; each page overwrites the one before.
 * An empty cell, nan or inf is a gap, as is text in `optional` ones.
 */
export async function* pagesOf(
  table: Table,
  centralMass: number | undefined,
  names: readonly string[],
  optional: readonly string[] = [],
): AsyncGenerator<Data> {
  const present = [...new Set([...names, ...optional])].filter((name) => placeOf(table, name) >= 0);
  const places = present.map((name) => placeOf(table, name));
  const factors = present.map((name, i) => factorOfColumn(table, places[i], name, centralMass, !OURS.test(name)));
  const needed = Math.max(0, ...places) + 1;
  const valuesOf = ({ cells }: TableRow): number[] => {
    checkLength(cells, needed, table.header.length);
    return places.map((place, i) => {
      const cell = cells[place];
      const value = readNumber(cell, table.mark);
      if (typeof value === 'number') return value;
      const isGap = /^\s*(NA)?\s*$/.test(cell) || machineNumber(cell) !== undefined || !names.includes(present[i]);
      return isGap ? Number.NaN : numberIn(cell, present[i], table.mark);
    });
  };
  const columns = present.map(() => new Float64Array(PAGE_ROWS));
  let rows = 0;
  const page = (): Data => new Map(present.map((name, i) => [name, columns[i].subarray(0, rows)]));
  for await (const batch of table.quickBatches(places)) {
    for (const row of batch) {
      if (rows === PAGE_ROWS) {
        yield page();
        rows = 0;
      }
      const values = Array.isArray(row) ? row : atLine(table, row, () => valuesOf(row));
      for (let i = 0; i < values.length; i++) columns[i][rows] = factors[i] * values[i];
      rows++;
    }
  }
  if (rows === 0) throw new InputError(`${table.name} has no rows to plot`);
  yield page();
}

/** All the rows, for a view that needs every one. */
export async function wholeOf(pages: AsyncIterable<Data>): Promise<Data> {
  const columns = new Map<string, number[]>();
  for await (const page of pages) {
    for (const [name, values] of page) {
      const column = columns.get(name) ?? [];
      column.push(...values);
      columns.set(name, column);
    }
  }
  return new Map([...columns].map(([name, values]) => [name, Float64Array.from(values)]));
}
