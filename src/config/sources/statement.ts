// A source in the names and units in which it was given. A measurement changes those numbers, and holds the rest:
// a distance in Gpc stays that when the mass changes, though its value in M does not.
import { readUnit, type Unit } from '../../input/unit.js';
import { asGiven } from '../../units.js';
import type { Config, Entry, Given, KeyName, Written } from '../config.js';
import { givenOf, overrides } from '../entries.js';
import { isNumeric, KEYS } from '../keys.js';
import { checkRange } from '../numbers.js';
import { centralMassOf, MASS_KEYS, translated } from '../synonyms.js';
import { converted, fits, quantityOfKey } from '../tables/column-units.js';
import { readValue } from '../values.js';

export type Units = Readonly<Partial<Record<KeyName, Unit>>>;

export interface Statement {
  /** As bare numbers would give them. */
  readonly given: Given;
  /** Of the keys that were written with one. */
  readonly units: Units;
}

/** That of a number, or of the first in a list or a range. */
export function unitWritten(key: KeyName, written: Written): Unit | undefined {
  if (!isNumeric(KEYS[key].type)) return undefined;
  const [first = ''] = written instanceof Map ? [written.get('from')] : [written].flat();
  const [, text] = /[\d.][\s*]*([a-zµμ°º][a-z_/☉]*)[\s'"”]*$/i.exec(String(first).slice(-80)) ?? [];
  const unit = text ? readUnit(text) : undefined;
  return unit && fits(unit, quantityOfKey(key)) ? unit : undefined;
}

export const unitsOf = (entries: readonly Entry[]): Units =>
  Object.fromEntries(entries.map(({ key, written }) => [key, unitWritten(key, written)]).filter(([, unit]) => unit));

export const statementOfEntries = (entries: readonly Entry[]): Statement => ({
  given: givenOf(entries),
  units: unitsOf(entries),
});

/** The bare number that one of a key's stated units is. */
export function sizeOfUnit({ given, units }: Statement, key: KeyName): number {
  const unit = units[key];
  return unit ? converted(1, unit, quantityOfKey(key), centralMassOf(given)) : 1;
}

/** In its stated unit. A key that was left out is 0. */
export const statedValueOf = (statement: Statement, key: KeyName): number =>
  statement.units[key]
    ? asGiven(Number(statement.given[key]) / sizeOfUnit(statement, key))
    : Number(statement.given[key] ?? 0);

/** With other masses, and each number that has a unit as it was in that unit. */
function withMasses(statement: Statement, masses: Given): Statement {
  const moved = { ...statement, given: { ...statement.given, ...masses } };
  const rescaled = (Object.keys(statement.units) as KeyName[])
    .filter((key) => typeof statement.given[key] === 'number' && !(key in masses))
    .map((key) => [key, Number(statement.given[key]) * (sizeOfUnit(moved, key) / sizeOfUnit(statement, key))]);
  return { ...moved, given: { ...moved.given, ...Object.fromEntries(rescaled) } };
}

/** With some numbers changed, each in its stated unit. */
export function withValues(statement: Statement, values: ReadonlyMap<KeyName, number>): Statement {
  const bare = (from: Statement, isMass: boolean): Given =>
    Object.fromEntries(
      [...values]
        .filter(([key]) => MASS_KEYS.includes(key) === isMass)
        .map(([key, value]) => [key, checkRange(key, value * sizeOfUnit(from, key))]),
    );
  const moved = withMasses(statement, bare(statement, true));
  return { ...moved, given: { ...moved.given, ...bare(moved, false) } };
}

export function without({ given, units }: Statement, isDropped: (key: KeyName) => boolean): Statement {
  const kept = (all: object): object =>
    Object.fromEntries(Object.entries(all).filter(([key, value]) => value !== undefined && !isDropped(key as KeyName)));
  return { given: kept(given), units: kept(units) };
}

/** Each entry replaces any other name for the same thing, as a flag does. */
export function withEntries(statement: Statement, entries: readonly Entry[]): Statement {
  const read = (some: readonly Entry[], centralMass?: number): Given =>
    Object.fromEntries(some.map(({ key, written }) => [key, readValue(key, written, { centralMass })]));
  const masses = read(entries.filter(({ key }) => MASS_KEYS.includes(key)));
  const replaced = MASS_KEYS.filter((key) => overrides(entries, key)).map((key) => [key, undefined]);
  const moved = withMasses(statement, { ...Object.fromEntries(replaced), ...masses });
  const kept = without(moved, (key) => overrides(entries, key));
  return {
    given: { ...kept.given, ...read(entries, centralMassOf(moved.given)) },
    units: { ...kept.units, ...unitsOf(entries) },
  };
}

export const keysIn = ({ given }: Statement): KeyName[] =>
  (Object.keys(given) as KeyName[]).filter((key) => given[key] !== undefined);

export const configOfStatement = ({ given }: Statement): Config => translated(given);
