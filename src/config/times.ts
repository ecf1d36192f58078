// The user's own readings of the clock: a list, or the name of a file.
import { InputError, type Warn } from '../errors.js';
import { quoted } from '../names.js';
import { hasUnit, readAmount } from './amounts.js';
import type { Config, Entry, Written } from './config.js';
import { LARGEST } from './keys.js';
import { type Context, numberOf, textOf } from './numbers.js';

export const NO_MINO_UNITS = 'has a unit of time, but the clock is mino, which counts in 1/M; give a bare number';

export function checkUnitOnClock(label: string, texts: Written, clock: Config['clock']): void {
  const timed = clock === 'mino' && [texts].flat().find((text) => typeof text === 'string' && hasUnit(text));
  if (timed) throw new InputError(`${label} = ${quoted(String(timed))} ${NO_MINO_UNITS}`, label);
}

export function timeOf(text: Written, context: Context, label: string): number {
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
