// Which columns of a sweep's table are keys, and which only pass through.

import { hasUnit } from '../config/amounts.js';
import type { Entry, KeyName } from '../config/config.js';
import { entriesOf, NO_ORBIT, ORBIT_SETS, overrides } from '../config/entries.js';
import { KEYS, KEYS_OF_ROWS, keyNamed, keysOf, meaningOf } from '../config/keys.js';
import { LATER_KEYS, LATEST_KEYS } from '../config/later-keys.js';
import { guessOf } from '../config/other-names.js';
import { InputError, type Warn } from '../errors.js';
import { passedNames } from '../input/cells.js';
import { headingAmong } from '../input/heading.js';
import { readNumber } from '../input/number.js';
import type { Table } from '../input/table.js';
import { readUnit, type Unit } from '../input/unit.js';
import { quoted } from '../names.js';
import type { InputColumn } from './plan.js';
import { givesOrbit, isKeyName, namesWithoutUnits, unitOfKey } from './table-units.js';

export const KEYS_OF_AN_ORBIT: KeyName[] = keysOf('orbit', 'plane', 'spin', 'start').filter((key) => key !== 'state');

/** A table that gives its orbits without these may have columns of the same names, which were never meant as keys. */
const SECONDARY: KeyName[] = [
  'carter',
  'periapsis',
  'apoapsis',
  'semi_major_axis',
  'orbital_period',
  'orbital_frequency',
  'resonance',
  'time_to_plunge',
  'e_end',
  'mass_ratio',
];

function warnOfLaterKey(name: string, key: KeyName, warn: Warn): void {
  const { means, unit } = KEYS[key];
  const flags = 'the flags --inspiral and --snr read it';
  const remedy = !KEYS_OF_AN_ORBIT.includes(key)
    ? flags
    : `to have it read, give the orbit by p0 and e0; ${flags} too${means && !unit && !LATER_KEYS.includes(means) && !/^m\d/.test(key) ? `. Or did you mean ${means}?` : ''}`;
  warn(`the column ${quoted(name)} only passes through, since the table gives its orbits without it; ${remedy}`);
}

/** Names that mostly stand for one of these keys, whatever is put before or after them. */
const STEMS: [stem: RegExp, keys: KeyName[], hint: string][] = [
  [
    /^a([^a-z]|M$|bh|star|hat)|kerr|(bh|hole|central|primary).*spin|spin.*(bh|hole|central|primary|1)/i,
    ['a'],
    "; if it is the hole's spin, name it a",
  ],
  [/spin|^chi([^a-z]|$)/i, ['a', 'S_parallel', 'chi'], "; the hole's spin is a, and the body's is S_parallel or chi"],
  [
    /iota|^inc([^a-z]|l|$)|_inc|^cos|^(Y|x_?I?)([^a-z]|$)/i,
    ['x', 'inclination', 'L_z'],
    "; the orbit's plane is x or inclination",
  ],
];

function hintFor(name: string, read: readonly KeyName[], readable: readonly KeyName[]): string | undefined {
  const guess = guessOf(name.replace(/\s*[([].*/, ''));
  const [, keys, hint] = STEMS.find(([stem]) => stem.test(name)) ?? [];
  // Where both spins are given, a further one is a remark.
  const given = keys?.filter((key) => read.some((each) => meaningOf(each) === key)).length ?? 0;
  if (keys && given < (keys[1] === 'S_parallel' ? 2 : 1) && !(guess?.key && keys.includes(guess.key))) return hint;
  if (guess && (!guess.key || readable.includes(guess.key))) return guess.hint;
  // Like `dist_furlongs`, `log10_m1` or `T_obs`.
  const part = name
    .split(/[\s_/()]+/)
    .map((word) => keyNamed(word))
    .find((key) => key && KEYS[key].means && readable.includes(key));
  const isLacking = part && !read.some((key) => meaningOf(key) === meaningOf(part));
  return isLacking ? `; did you mean ${part}? A unit goes in brackets` : undefined;
}

/** Columns that only pass through, though their names say that they were meant to shape the orbit. */
function warnOfIgnoredColumns(
  names: string[],
  results: readonly string[],
  read: Record<'columns' | 'flags' | 'readable', readonly KeyName[]>,
  warn: Warn,
): void {
  for (const name of names) {
    const key = keyNamed(name);
    if (key === 'model' || key === 'state') warn(`a sweep does not read the column ${key}, which only passes through`);
    // A key with a unit has had its own warning.
    if (headingAmong(name, isKeyName)?.form?.match(/square|round/)) continue;
    if ((key && name !== 'A') || results.includes(name) || /^(note|mode|code|time|run|row|tag)s?$/i.test(name))
      continue;
    const hint = hintFor(name, [...read.columns, ...read.flags], read.readable);
    const others = `(the columns read are ${read.columns.join(', ') || 'none'})`;
    if (hint) warn(`the column ${quoted(name)} is not a key and only passes through ${others}${hint}`);
  }
}

/** A column `a` could be a semi-major axis, so it is the hole's spin only if half of it or more lies from −1 to 1. */
export async function holdsHoleSpin(table: Table, flags: readonly Entry[], warn: Warn): Promise<boolean> {
  const bracketed = table.header.findIndex((text) => /^a\s*[[(]\s*(-*|1|M|dimensionless)\s*[\])]$/.test(text));
  const place = table.header.includes('a') ? table.header.indexOf('a') : bracketed;
  if (place < 0) return false;
  if (overrides(flags, 'a')) return true;
  await table.keep();
  let [spins, others] = [0, 0];
  for await (const batch of table.batches()) {
    for (const { cells } of batch) {
      const value = readNumber(cells[place] ?? '', table.mark);
      if (typeof value === 'number' ? Math.abs(value) > 1 : hasUnit(cells[place] ?? '')) others++;
      else if (typeof value === 'number') spins++;
    }
  }
  const isSpin = spins > 0 && spins >= others && readUnit(table.units[place])?.of !== 'length';
  // Beside FastEMRIWaveforms' names there is no doubt.
  const has = (name: string): boolean => table.header.some((text) => headingAmong(text, (each) => each === name));
  if (isSpin && ((has('p0') && !has('p')) || has('e0') || (has('m1') && has('m2')))) return true;
  warn(
    isSpin
      ? `the column "a" is taken as the hole's spin; if it is a semi-major axis, rename it`
      : `the column "a" only passes through, since most of it does not lie between -1 and 1 as the hole's spin must; an orbit's size is semi_major_axis`,
  );
  return isSpin;
}

/** `results` are the names that the output has for itself. `follows` is whether inspirals are followed, and `isLatest` whether a flag is one of the latest. */
export function inputColumnsOf(
  table: Table,
  flags: readonly Entry[],
  results: readonly string[],
  { flux, follows, readsSpin, isLatest }: Record<'flux' | 'follows' | 'readsSpin' | 'isLatest', boolean>,
  warn: Warn,
): InputColumn[] {
  const endsInspirals = [
    ...table.header.map((text) => keyNamed(headingAmong(text, isKeyName)?.name ?? '')),
    ...flags.map(({ key }) => key),
  ].includes('time_to_plunge');
  const unread = isLatest ? [] : LATEST_KEYS;
  const read: KeyName[] = [
    ...KEYS_OF_AN_ORBIT,
    ...(flux ? ['mode_tolerance' as const] : []),
    ...(flux && isLatest ? ['kicks' as const] : []),
    ...(endsInspirals && isLatest ? (['extra_flux', 'extra_flux_power', 'near'] as const) : []),
    ...(endsInspirals ? (['stop_gap', 'flux_tolerance'] as const) : []),
    ...(follows ? keysOf('waves').filter((key) => !KEYS_OF_ROWS.includes(key) && !unread.includes(key)) : []),
    ...(follows ? (['duration', 'periods', 'T'] as const) : []),
    ...(follows && isLatest ? keysOf('measurement') : []),
  ];
  const foreign: KeyName[] = ['times', 'T', 'dt', ...keysOf('waves'), ...LATEST_KEYS];
  const where = `${table.name}, line ${table.headerLine}`;
  const flagKeys = flags.map(({ key }) => key);
  const names = namesWithoutUnits(table, { read, flags: flagKeys, follows }, results, warn);
  const inUse = (key: KeyName | undefined): KeyName | undefined =>
    key && read.includes(key) && !overrides(flags, key) ? key : undefined;
  const keysBut = (skipped: KeyName[], onWarning: Warn, allowsTwins = false): (KeyName | undefined)[] => {
    const named = names.flatMap((name, place) => {
      const key = keyNamed(name);
      if (key === 'a' && !(readsSpin && name === 'a')) return [];
      return key && (read.includes(key) || !foreign.includes(key)) && !skipped.includes(key)
        ? [{ name, written: '', where, place }]
        : [];
    });
    const entries = allowsTwins
      ? named.map(({ name }) => ({ key: keyNamed(name, names) }))
      : entriesOf(named, onWarning, flagKeys);
    return names.map((_, place) => entries[named.findIndex((each) => each.place === place)]?.key);
  };
  const givenBy = (spelt: (KeyName | undefined)[]): KeyName[] => [
    ...flagKeys,
    ...spelt.flatMap((each) => inUse(each) ?? []),
  ];

  const quietly = (): void => undefined;
  const isOlder =
    !follows &&
    !flagKeys.some((key) => LATER_KEYS.includes(key)) &&
    givesOrbit(givenBy(keysBut([...LATER_KEYS], quietly, true)));
  const later = isOlder ? LATER_KEYS : [];
  for (const name of names) {
    const key = keyNamed(name);
    if (key && unread.includes(key))
      warn(
        `the column ${quoted(name)} only passes through; it is read beside --fisher, or any flag of a measurement, like --tdi-generation 2`,
      );
    else if (key && later.includes(key)) warnOfLaterKey(name, key, warn);
  }

  const primarySets = ORBIT_SETS.filter((set) => !set.some((key) => SECONDARY.includes(key)));
  const skipped = givesOrbit(givenBy(keysBut([...SECONDARY, ...later], quietly)), primarySets)
    ? SECONDARY.filter((key) => !(flux || follows) || key !== 'mass_ratio')
    : [];
  const spelt = keysBut([...skipped, ...later], warn);
  warnOfIgnoredColumns(
    names,
    results,
    { columns: spelt.flatMap((key) => inUse(key) ?? []), flags: flagKeys, readable: read },
    warn,
  );
  if (!givesOrbit(givenBy(spelt))) {
    const unknown = names
      .filter((name) => !keyNamed(name))
      .slice(0, 8)
      .map(quoted);
    throw new InputError(
      `${where}: the columns give no orbit${unknown.length ? ` (${unknown.join(', ')}: not keys)` : ''}; they need ${NO_ORBIT}`,
    );
  }

  // A column that a flag overrides must not keep its key's name, or the row would show a value that was not used.
  const taken = [...results, 'status', ...spelt.filter((key) => key !== undefined).filter((key) => read.includes(key))];
  const others = passedNames(
    names.flatMap((name, place) =>
      inUse(spelt[place]) ? [] : [name === table.header[place] ? (spelt[place] ?? name) : table.header[place]],
    ),
    taken,
  );
  const hasMass = givenBy(spelt).some((key) => meaningOf(key) === 'central_mass');
  return names.map((name, place) => {
    const key = inUse(spelt[place]);
    const spare = inUse(skipped.find((each) => each === keyNamed(name) && !later.includes(each)));
    if (spare && spare !== 'mass_ratio' && !results.includes(name)) {
      warn(`the column ${quoted(name)} only passes through in the rows that give their orbit without it`);
    }
    const unitOf = (used: KeyName): Unit | undefined => unitOfKey(table, place, used, hasMass);
    if (key) return { name: key, key, unit: unitOf(key) };
    try {
      return { name: others.shift() ?? '', key, spare, unit: spare && unitOf(spare) };
    } catch (error) {
      // In such a unit, it is some other quantity.
      if (!(error instanceof InputError)) throw error;
      return { name: table.header[place], key };
    }
  });
}
