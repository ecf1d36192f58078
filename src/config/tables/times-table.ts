// The times in a file: one a line, or the clock's column of a table.
import { InputError } from '../../errors.js';
import { atLine, checkLength } from '../../input/cells.js';
import { findHeader, isNumeric, isRowLike, type Layout } from '../../input/header.js';
import { headingAmong } from '../../input/heading.js';
import { isPlainNumber } from '../../input/number.js';
import { BLANKS, cellsOf } from '../../input/records.js';
import type { TableRow, TableTop, Wanted } from '../../input/table.js';
import { readUnit, type Unit } from '../../input/unit.js';
import { quoted } from '../../names.js';
import { CLOCK_COLUMN, CLOCKS, type Clock } from '../../run/run.js';
import { hasUnit, isUnitOf, readAmount } from '../amounts.js';
import type { Config, Times } from '../config.js';
import { checkUnitOnClock, NO_MINO_UNITS, timeOf } from '../times.js';
import { converted, faultOfColumn, fits, headingOf, type Quantity, unitOfColumn } from './column-units.js';

const MOST_TIMES = 1e7;
const isClock = (name: string): boolean => /^(t|tau|mino|times?|epoch|date)$/i.test(name);
const TIME: Quantity = { kind: 'time' };
/** What programs write for a missing number. Taken for a heading, its row would be lost. */
const MISSING = /^"?([-+]?(nan|inf|infinity)|n\/?a|null|none|#n\/a|#[a-z/0]+[!?])"?$/i;

/** A heading like `t`, `t [yr]`, `t_seconds` or `yr`, in its two parts. */
function clockHeading(text: string): { stem: string; unit: string } | undefined {
  const { name = '', unit = '', form } = headingAmong(text.trim(), isClock) ?? { unit: text.trim() };
  const read = readUnit(unit);
  const isOfTime = name === '' || form === 'suffix' ? read !== undefined && fits(read, TIME) : true;
  return isOfTime ? { stem: name, unit } : undefined;
}

/** One column, under whatever title. */
function loneColumn(lines: string[]): Layout {
  const isTime = (line: string): boolean =>
    MISSING.test(line.trim()) ||
    (isRowLike(line) && line.split(/[,;\t]/).some((cell) => isNumeric(cell.normalize('NFKC'))));
  const beforeRows = lines.some(isTime) ? lines.findIndex(isTime) : lines.length;
  const above = lines.findLastIndex((line, i) => i < beforeRows && /[^\s,;"]/.test(line));
  const heading = (lines[above] ?? '').replace(/^[#%!\s]+/, '');
  const first = (lines[beforeRows] ?? '').replace(/\s*#.*/, '').trim();
  const isOne = typeof readAmount(first, 'time') !== 'string';
  const isWide = (each: string): boolean =>
    [heading, first].every((text) => (cellsOf(text, each)?.filter(Boolean).length ?? 0) > 1);
  const delimiter = isOne ? [','].find(isWide) : [';', '\t', ',', BLANKS].find(isWide);
  const names = (delimiter && cellsOf(heading, delimiter)) || [heading];
  return { names, above: Math.max(0, above), beforeRows, delimiter: delimiter ?? '\t' };
}

export const TIMES_TABLE: Wanted = {
  // A unit alone may as well be a label, so it heads the times only where nothing else does.
  isKnown: (name) => Boolean(clockHeading(name)?.stem),
  mayRead: () => true,
  otherwise(lines) {
    const byUnit = findHeader(lines, (name) => clockHeading(name) !== undefined);
    return byUnit && !byUnit.names.some(isNumeric) ? byUnit : loneColumn(lines);
  },
  expected: 'one time a line',
};

/** The column of the times. Any doubt about it is said. */
function placeOfTimes({ name, header, headerLine, warn }: TableTop, clock: Clock): number {
  const own: string = CLOCK_COLUMN[clock];
  const order = [own, 'time', 'times', 't', 'tau', 'mino', 'epoch', 'date', ''];
  const rank = (place: number): number => {
    const { stem = '', unit = '' } = clockHeading(header[place]) ?? {};
    return order.indexOf(stem.toLowerCase()) + (stem === stem.toLowerCase() ? 0 : 0.5) + (unit ? 0.1 : 0);
  };
  const [place, rival] = [...header.keys()].filter((i) => clockHeading(header[i])).sort((a, b) => rank(a) - rank(b));
  const where = `${name}, line ${headerLine}`;
  if (place === undefined) {
    if (header.length === 1) return 0;
    throw new InputError(`${where}: the file has several columns, and none is headed like ${own} or "${own} [yr]"`);
  }
  const stem = clockHeading(header[place])?.stem.toLowerCase();
  if (stem === '' && (rival !== undefined || header.some((each) => /^months?$/i.test(each))))
    throw new InputError(`${where}: times takes no calendar dates; add a column of decimal years, like "${own} [yr]"`);
  const named = CLOCKS.find((each) => each !== clock && CLOCK_COLUMN[each] === stem);
  if (named) {
    warn(
      `${where}: the column ${quoted(header[place])} is read on the ${clock} clock; for ${stem} itself, give clock: ${named}`,
    );
  } else if (rival !== undefined && stem !== own) {
    warn(
      `${where}: the times are read from ${quoted(header[place])}, not ${quoted(header[rival])}; head them ${own} to settle it`,
    );
  }
  return place;
}

/** A lone column may have any title, which may end in a unit or in a remark. */
function unitTextOf(table: TableTop, place: number): string | undefined {
  const own = clockHeading(table.header[place]);
  const heading = headingOf(table, place, own?.stem ? isClock : (name) => !/[[(]/.test(name));
  const isRemark = !own && heading?.form === 'round' && !readUnit(heading.unit ?? '');
  return isRemark ? undefined : (heading?.unit ?? (own?.unit || undefined));
}

/** Takes a table's rows as they come. `defaultClock` is the command's. */
export class TimesColumn {
  private readonly values: number[] = [];
  private readonly lines: number[] = [];
  private readonly hadUnit = new Set<boolean>();
  private readonly place: number;
  private readonly unit: Unit | undefined;

  constructor(
    private readonly table: TableTop,
    private readonly config: Config,
    defaultClock: Clock,
  ) {
    this.place = placeOfTimes(table, config.clock ?? defaultClock);
    const text = unitTextOf(table, this.place);
    const isMino = config.clock === 'mino' && readUnit(text ?? '')?.of === '1/M';
    this.unit = isMino ? undefined : unitOfColumn(table, this.place, text, TIME);
    if (this.unit && config.clock === 'mino') throw faultOfColumn(table, this.place, NO_MINO_UNITS);
  }

  /** With any unit that stands in the next cell. */
  private textOf(cells: string[]): string {
    const { place, table } = this;
    const isLone = table.header.length === 1;
    if (!isLone) checkLength(cells, place + 1, table.header.length);
    const cell = (isLone ? cells.join(' ').replace(/\s*(?<!^)#.*|[,;\s]+$/, '') : cells[place]).trim();
    const isBeside = !isLone && (table.layout.delimiter === BLANKS || /^units?$/i.test(table.header[place + 1] ?? ''));
    const own = isBeside && isUnitOf('time', cells[place + 1] ?? '') ? cells[place + 1] : '';
    return own && /^\W*\p{Nd}/u.test(cell) && !hasUnit(cell) ? `${cell} ${own}` : cell;
  }

  private read({ cells, line }: TableRow): void {
    const { config, table } = this;
    const text = this.textOf(cells);
    if (text === '' && table.header.length === 1) return;
    const isPlain = table.mark !== 'comma' && isPlainNumber(text) && text.length < 30 && !/e/i.test(text);
    if (!isPlain) checkUnitOnClock('the time', text, config.clock);
    const written = isPlain
      ? Number(text)
      : timeOf(text, { centralMass: config.central_mass, mark: table.mark }, 'the time');
    const hasOwnUnit = !isPlain && hasUnit(text);
    const time = this.unit && !hasOwnUnit ? converted(written, this.unit, TIME, config.central_mass) : written;
    this.values.push(time);
    if (time !== 0) this.hadUnit.add(hasOwnUnit || this.unit !== undefined);
    if (this.lines.push(line) > MOST_TIMES) throw new InputError(`there are over ${MOST_TIMES} times; split them`);
  }

  add(rows: readonly TableRow[]): void {
    for (const row of rows) atLine(this.table, row, () => this.read(row));
  }

  times(): Times {
    const { table, lines, hadUnit, config } = this;
    if (lines.length === 0) throw new InputError(`${table.name} holds no times; give one number a line`);
    const heading = table.layout.names[this.place];
    if (heading && !clockHeading(heading) && config.central_mass !== undefined && hadUnit.has(false))
      table.warn(`${table.name}: the times are taken in M; head them like "t [yr]" if they have a unit`);
    return { values: Float64Array.from(this.values), hadUnit, from: { name: table.name, lines } };
  }
}
