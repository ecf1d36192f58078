// A column's heading, as a name and a unit: `dist [Mpc]`, `T (yr)`, `f/mHz`, `m1_Msun` or `dist in Mpc`.
import { NO_UNIT, readUnit } from './unit.js';

export interface Heading {
  readonly name: string;
  /** As it is written, which may be no unit that we know. */
  readonly unit?: string;
  /** Square brackets hold a unit. Round ones may hold a remark, and a suffix may be part of another name. */
  readonly form?: 'square' | 'round' | 'suffix';
}

const BRACKETED = /^(.+?)[\s_]*(?:\[(?:in )?(.*)\]|\((?:in )?((?:[^()]|\([^()]*\))*)\))$/;
const LONGEST = 200;

/** Undefined unless it is one of the names, with or without a unit. */
export function headingAmong(text: string, isName: (name: string) => boolean): Heading | undefined {
  if (isName(text)) return { name: text };
  if (text.length > LONGEST) return undefined;
  const [, name, square, round] = BRACKETED.exec(text) ?? [];
  if (name && isName(name)) {
    const unit = (square ?? round).trim();
    return { name, unit: NO_UNIT.test(unit) ? undefined : unit, form: square === undefined ? 'round' : 'square' };
  }
  for (const { index, 0: mark } of text.matchAll(/[\s_/]+(?:in[\s_]+)?/g)) {
    const [stem, unit] = [text.slice(0, index), text.slice(index + mark.length)];
    const of = isName(stem) && readUnit(unit)?.of;
    if (of && of !== 'number') return { name: stem, unit, form: 'suffix' };
  }
  return undefined;
}
