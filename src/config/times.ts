// The user's own readings of the clock: a list, or a file with one a line.
import { InputError, type Warn } from '../errors.js';
import { isPlainNumber } from '../input/number.js';
import { BLANKS, cellsOf } from '../input/records.js';
import { quoted } from '../names.js';
import { hasUnit, isUnitOf, readAmount } from './amounts.js';
import type { Config, Entry, Times, Written } from './config.js';
import { LARGEST } from './keys.js';
import { type Context, numberOf, textOf } from './numbers.js';

const MOST_TIMES = 1e7;
const NO_MINO_UNITS = 'has a unit of time, but the clock is mino, which counts in 1/M; give a bare number';

export function checkUnitOnClock(label: string, texts: Written, clock: Config['clock']): void {
  const timed = clock === 'mino' && [texts].flat().find((text) => typeof text === 'string' && hasUnit(text));
  if (timed) throw new InputError(`${label} = ${quoted(String(timed))} ${NO_MINO_UNITS}`, label);
}

function timeOf(text: Written, context: Context, label: string): number {
  const value = numberOf('times', text, context, label);
  if (Math.abs(value) <= LARGEST) return value;
  throw new InputError(`${label} = ${value} must be at most ${LARGEST} in size`, 'times');
}

/** The items of a list, in brackets or not. Any other text is the name of a file. */
export function timeItems(written: Written): Written[] | undefined {
  if (Array.isArray(written)) return written;
  const items = textOf('times', 'times', written)
    .trim()
    .split(/\s*[,;]\s*|\s+(?=[-+.\d])/);
  return items.every((item) => typeof readAmount(item, 'time') !== 'string') ? items : undefined;
}

export function timesOf(written: Written, context: Context): Config['times'] {
  if (written instanceof Map) throw new InputError('times takes a list or a file; for even times give step', 'times');
  const items = timeItems(written);
  if (!items && /^\d{4}-\d\d-\d\d([T ][\d:.]+Z?)?\s*([,;]|$)/.test(String(written)))
    throw new InputError('times takes no calendar dates; write decimal years, like 2018.38 yr', 'times');
  if (!items) return { file: String(written) };
  if (items.length === 0) throw new InputError('times is an empty list; give it at least one value', 'times');
  const values = Float64Array.from(items, (item, i) => timeOf(item, context, `item ${i + 1} of times`));
  return { values, hadUnit: new Set(items.filter((_, i) => values[i] !== 0).map((item) => hasUnit(String(item)))) };
}

/** A year that has lost its `yr` is a valid time in M, and would give rows at quite another date. */
export function warnOfMixedUnits(
  { times, t0, clock, central_mass }: Config,
  entries: readonly Entry[],
  warn: Warn,
): void {
  if (!times || 'file' in times || central_mass === undefined) return;
  const start = t0 && (clock ?? 'coordinate') === 'coordinate' && entries.find(({ key }) => key === 't0');
  const advice = 'a bare time is in M, so give each its unit, like 2018.38 yr';
  if (times.hadUnit.size > 1) warn(`only some of the times have a unit; ${advice}`);
  else if (start && times.hadUnit.has(!hasUnit(String(start.written))))
    warn(
      `${times.hadUnit.has(true) ? 'the times have a unit, and t0 has' : 't0 has a unit, and the times have'} none; ${advice}`,
    );
}

const CLOCK_NAME = /^(t|tau|mino|times?|epoch|date)?(?:(?:^|[\s_/]+|\s*[[(])([a-z]+)[\])]?)?$/i;

/** A heading like `t`, `t [yr]` or `t_seconds`, as its unit; undefined if it is no clock's. */
function unitOfHeading(heading: string): string | undefined {
  const [whole, , unit = ''] = CLOCK_NAME.exec(heading.trim()) ?? [];
  return whole && (unit === '' || isUnitOf('time', unit)) ? unit : undefined;
}

const unquoted = (text: string): string => text.replace(/^"([^"]*)"$/, '$1').trim();
/** A unit alone heads a single column, but in a row of several it may be a label. */
function isClockHeading(text: string): boolean {
  const cells = text.split(/[,;\t]/).map(unquoted);
  return cells.some((cell) => unitOfHeading(cell) !== undefined && (cells.length === 1 || !isUnitOf('time', cell)));
}

/** What programs write for a missing number. Taken for a heading or a comment, its row would be lost. */
const MISSING = /^"?([-+]?(nan|inf|infinity)|n\/?a|null|none|#n\/a|#[a-z/0]+[!?])"?$/i;

/** Takes a file's lines as they come. Of a table with a header, it reads the clock's column. */
export class TimesFile {
  private readonly values: number[] = [];
  private readonly lines: number[] = [];
  private readonly hadUnit = new Set<boolean>();
  private line = 0;
  private heading = '';
  private layout: { delimiter?: string; place: number; unit: string } | undefined;

  constructor(
    private readonly name: string,
    private readonly config: Config,
    private readonly warn: Warn,
  ) {}

  private layoutBefore(first: string): NonNullable<TimesFile['layout']> {
    const isTime = typeof readAmount(first, 'time') !== 'string' || /^\S+ [a-z]+$/i.test(first);
    const delimiter = [';', '\t', ',', BLANKS].find((each) =>
      [this.heading, first].every((text) => (cellsOf(text, each)?.length ?? 0) > 1),
    );
    if (!delimiter || (isTime && delimiter !== ',')) {
      const unit = unitOfHeading(unquoted(this.heading));
      if (unit === undefined && this.heading && this.config.central_mass !== undefined && !hasUnit(first)) {
        this.warn(`${this.name}: the times are taken in M; head them like "t [yr]" if they have a unit`);
      }
      return { place: 0, unit: unit ?? '' };
    }
    const names = cellsOf(this.heading, delimiter) ?? [];
    const own = names.indexOf({ proper: 'tau', coordinate: 't', mino: 'mino' }[this.config.clock ?? 'proper']);
    const place = own >= 0 ? own : names.findIndex((name) => unitOfHeading(name) !== undefined);
    if (place < 0) throw new InputError('the file has several columns, and none is headed like t or "t [yr]"');
    return { delimiter, place, unit: unitOfHeading(names[place]) ?? '' };
  }

  /** Takes a line that comes before the times, and tells whether it was one. */
  private readHeading(text: string): boolean {
    if (/(^|[,;\t])[\s"]*[-+−.]*\p{Nd}/u.test(text)) return false;
    const words = text.replace(/^[#%!\s]+/, '');
    const namesClock = isClockHeading(words) || (words === text && isClockHeading(words.replace(/ +/g, ',')));
    if (namesClock || !isClockHeading(this.heading)) this.heading = words;
    // After the clock's heading, only a comment is no time.
    return this.heading === words || words !== text;
  }

  private read(text: string): void {
    if (MISSING.test(text)) throw new InputError(`the time = ${quoted(text)} is not a number; leave the line out`);
    if ((!this.layout && this.readHeading(text)) || text[0] === '#') return;
    this.layout ??= this.layoutBefore(text);
    const { delimiter, place, unit } = this.layout;
    const bare = delimiter ? (cellsOf(text, delimiter)?.[place] ?? '') : unquoted(text.replace(/\s*#.*|[,;]$/, ''));
    const cell = unit && !hasUnit(bare) ? `${bare} ${unit}` : bare;
    const isPlain = isPlainNumber(cell) && cell.length < 30 && !/e/i.test(cell);
    if (!isPlain) checkUnitOnClock('the time', cell, this.config.clock);
    const time = isPlain ? Number(cell) : timeOf(cell, { centralMass: this.config.central_mass }, 'the time');
    this.values.push(time);
    if (time !== 0) this.hadUnit.add(!isPlain && (unit !== '' || hasUnit(cell)));
    if (this.lines.push(this.line) > MOST_TIMES) throw new InputError(`there are over ${MOST_TIMES} times; split them`);
  }

  add(lines: readonly string[]): void {
    try {
      for (const line of lines) {
        this.line++;
        if (/[^\s,;"]/.test(line)) this.read(line.trim());
      }
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${this.name}, line ${this.line}: ${error.message}`) : error;
    }
  }

  times(): Times {
    if (this.values.length === 0) throw new InputError(`${this.name} holds no times; give one number a line`);
    const { name, lines, hadUnit } = this;
    return { values: Float64Array.from(this.values), hadUnit, from: { name, lines } };
  }
}
