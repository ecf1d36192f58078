// Which columns with a unit are read as keys.
//
// A stored table may have remarks like `b [deg]` or `radius (km)`, which once were no keys. They still pass through
// wherever the table can do without them and reading them would fail.
import type { KeyName } from '../config/config.js';
import { conflictsOf, NEEDS, ORBIT_SETS } from '../config/entries.js';
import { KEYS, keyNamed, meaningOf } from '../config/keys.js';
import {
  faultOfColumn,
  fits,
  headingOf,
  misfitOf,
  needsMass,
  quantityOfKey,
  unitOfColumn,
} from '../config/tables/column-units.js';
import type { Warn } from '../errors.js';
import { type Heading, headingAmong } from '../input/heading.js';
import type { TableTop } from '../input/table.js';
import { readUnit, type Unit } from '../input/unit.js';
import { quoted } from '../names.js';

export const isKeyName = (name: string): boolean => keyNamed(name) !== undefined;

export const givesOrbit = (keys: readonly KeyName[], sets: KeyName[][] = [...ORBIT_SETS, ['E', 'L_z']]): boolean =>
  sets.some((set) => set.every((key) => keys.some((each) => meaningOf(each) === key)));

interface Use {
  /** The keys that this sweep reads, and those that its flags give. */
  readonly read: readonly KeyName[];
  readonly flags: readonly KeyName[];
  /** Whether inspirals are followed, for which a column that is dropped gives a wrong number. */
  readonly follows: boolean;
}

/** Why a column whose heading has a unit is no key, if it is not. `plain` are the keys that are given without one. */
function reasonToPass(
  key: KeyName,
  heading: Heading,
  plain: KeyName[],
  all: KeyName[],
  { follows }: Use,
): string | undefined {
  const rival = plain.find((other) => other === key || conflictsOf(key).includes(other));
  const isOfOrbit = KEYS[key].group === 'orbit';
  if (isOfOrbit && givesOrbit(plain) && !plain.includes(key)) return 'the orbits are given without it';
  if (rival) return `${rival} is given too`;
  if (follows || isOfOrbit) return undefined;
  const [unit, quantity] = [readUnit(heading.unit ?? '1'), quantityOfKey(key)];
  if (unit ? !fits(unit, quantity) : heading.form === 'round') return `it ${misfitOf(heading.unit ?? '', quantity)}`;
  const needs =
    NEEDS.find(([each]) => each === key)?.[1] ?? (unit && needsMass(unit, quantity) ? ['central_mass'] : []);
  const isMet = needs.length === 0 || all.some((other) => needs.includes(other) || needs.includes(meaningOf(other)));
  return isMet ? undefined : `it needs ${needs.join(' or ')}`;
}

/** A header that is all in capitals says nothing by the case of `P0` or `E0`. */
function withoutCapitals(header: string[]): string[] {
  const isShouted =
    !/[a-z]/.test(header.join()) && ['M1', 'P0', 'E0'].every((name) => header.some((text) => text.startsWith(name)));
  return isShouted ? header.map((text) => text.replace(/^[PEX]0/, (name) => name.toLowerCase())) : header;
}

/** The names of the columns, without the units of those that may be keys. `known` are names that need no warning. */
export function namesWithoutUnits(table: TableTop, use: Use, known: readonly string[], warn: Warn): string[] {
  const header = withoutCapitals(table.header);
  const headings = header.map((text) => {
    const heading = headingAmong(text, isKeyName);
    const [key, unit] = [keyNamed(heading?.name ?? ''), readUnit(heading?.unit ?? '')];
    // `p_s` or `a/M` is more likely another name.
    const isOther =
      heading?.form === 'suffix' && !(key && unit && fits(unit, { ...quantityOfKey(key), geometric: [] }));
    return isOther ? undefined : heading;
  });
  const company = headings.map((heading) => heading?.name ?? '');
  const keys = company.map((name) => keyNamed(name, company));
  const keysWhere = (test: (heading: Heading) => boolean): KeyName[] =>
    keys.flatMap((key, i) => (key && use.read.includes(key) && test(headings[i] as Heading) ? [key] : []));
  const [plain, all] = [keysWhere(({ form }) => !form), [...keysWhere(() => true), ...use.flags]];
  const orbitFlags = use.flags.filter((key) => KEYS[key].group === 'orbit');
  return header.map((text, place) => {
    const [heading, key] = [headings[place], keys[place]];
    if (!heading?.form || !key || !use.read.includes(key)) return text;
    const reason = reasonToPass(key, heading, [...plain, ...orbitFlags.filter((flag) => flag !== key)], all, use);
    if (reason && !known.includes(text)) warn(`the column ${quoted(text)} only passes through, since ${reason}`);
    if (!reason) plain.push(...(KEYS[key].group === 'orbit' ? [] : [key]));
    return reason ? text : heading.name;
  });
}

/** Of a column that is read. Undefined where it has none, and refused where that cannot be used. */
export function unitOfKey(table: TableTop, place: number, key: KeyName, hasMass: boolean): Unit | undefined {
  const quantity = quantityOfKey(key);
  const unit = unitOfColumn(
    table,
    place,
    headingOf(table, place, (name) => isKeyName(name) || /^[PEX]0$/.test(name))?.unit,
    quantity,
  );
  if (unit && needsMass(unit, quantity) && !hasMass)
    throw faultOfColumn(table, place, `is in ${unit.text}, which needs central_mass to set the size of M`);
  return unit;
}
