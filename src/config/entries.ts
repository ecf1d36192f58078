// From named values to a config: which key each name spells, which keys go together, and which one wins.

import { InputError, placed, type Warn } from '../errors.js';
import { isOtherQuantity, quoted } from '../names.js';
import type { Config, Entry, Given, KeyName, Written } from './config.js';
import { KEYS, keyNamed, keysOf, meaningOf, tellsEFromE } from './keys.js';
import { guessOf } from './other-names.js';
import { centralMassOf, MASS_KEYS, translated } from './synonyms.js';
import { checkUnitOnClock, timeItems } from './times.js';
import { readValue } from './values.js';

export interface Named {
  readonly name: string;
  readonly written: Written;
  readonly where: string | undefined;
}

/** With E and L_z, Carter's constant may be left out. */
export const ORBIT_SETS: KeyName[][] = [
  ['E', 'L'],
  ['E', 'carter'],
  ['p', 'e'],
  ['periapsis', 'apoapsis'],
  ['semi_major_axis', 'e'],
  ['orbital_period', 'e'],
  ['orbital_frequency', 'e'],
  ['resonance', 'e'],
  ['time_to_plunge', 'e'],
  ['time_to_plunge', 'e_end'],
  ['radius'],
  ['v_inf', 'b'],
  ['state'],
];

const partnersOf = (key: KeyName): KeyName[] =>
  ORBIT_SETS.filter((set) => set.includes(key)).flatMap((set) => set.filter((other) => other !== key));

const SKY_KEYS: KeyName[] = ['qS', 'phiS', 'qK', 'phiK'];

/** Different ways to say one thing. */
const RIVALS: KeyName[][][] = [
  ORBIT_SETS,
  [['L_z'], ['x'], ['Y'], ['inclination']],
  [['S_perp'], ['S_norm'], ['chi']],
  [
    ['S_parallel', 'S_perp'],
    ['chi', 'tilt'],
  ],
  [['body_mass'], ['mass_ratio']],
  [['duration'], ['periods'], ['times']],
  [['samples'], ['step'], ['times']],
  [
    ['r0', 'direction', 'ell0', 'node'],
    ['Phi_r0', 'Phi_theta0', 'Phi_phi0', 'Phi_node0'],
  ],
  [['Phi_phi0'], ['Phi_node0']],
  [['view_theta', 'view_phi'], SKY_KEYS],
  [['mode_selection'], ['highest_l']],
];

const FIXED_BY_STATE: KeyName[] = [...keysOf('plane', 'start'), 'S_parallel', 'S_perp', 'S_norm', 'chi', 'tilt'];

export const NEEDS: [KeyName, KeyName[]][] = [
  ['E', ['L', 'L_z']],
  ...keysOf('orbit')
    .filter((key) => key !== 'E' && partnersOf(key).length > 0)
    .map((key): [KeyName, KeyName[]] => [key, partnersOf(key)]),
  ['carter', ['L_z']],
  ['time_to_plunge', ['mass_ratio', 'body_mass']],
  ['chi', ['body_mass', 'mass_ratio']],
  ['body_mass', ['central_mass']],
  ['tilt', ['chi', 'S_norm']],
  ['m1', ['m2']],
  ['m2', ['m1']],
  ...(['redshift', 'dist', 'T', 'dt'] as const).map((key): [KeyName, KeyName[]] => [key, ['central_mass']]),
  ...SKY_KEYS.map((key, i): [KeyName, KeyName[]] => [key, [SKY_KEYS[(i + 1) % 4]]]),
];

function areRivals(first: KeyName, second: KeyName): boolean {
  const [a, b] = [meaningOf(first), meaningOf(second)];
  if (a === b) return first !== second;
  return RIVALS.some(
    (sets) =>
      [a, b].every((key) => sets.flat().includes(key)) && !sets.some((set) => set.includes(a) && set.includes(b)),
  );
}

export const misreadingOf = (name: string, key: KeyName): string =>
  `${quoted(name)} is read as ${key} (${KEYS[key].help})${key === 'p' ? ', not as a period' : ''}; write ${key} if that is meant`;

export const conflictsOf = (key: KeyName): KeyName[] =>
  (Object.keys(KEYS) as KeyName[]).filter(
    (other) => areRivals(key, other) || (key === 'state' && FIXED_BY_STATE.includes(other)),
  );

/** `others` are the keys given elsewhere, which tell E from e when the file itself does not. */
export function entriesOf(named: readonly Named[], warn: Warn, others: readonly KeyName[] = []): Entry[] {
  const own = named.map(({ name }) => name);
  const company = own.some(tellsEFromE) ? own : [...own, ...others.filter(tellsEFromE)];
  const entries: Entry[] = [];
  for (const { name, written, where } of named) {
    if (name === '$schema') continue;
    const key = keyNamed(name, company);
    if (!key) throw new InputError(placed(where, `unknown key ${quoted(name)}${guessOf(name)?.hint ?? ''}`));
    if (isOtherQuantity(name, key, own)) warn(placed(where, misreadingOf(name, key)));
    const first = entries.find((entry) => entry.key === key);
    if (first)
      throw new InputError(
        placed(where, `${key} is given twice${first.where ? `, first at ${first.where}` : ''}; keep one`),
      );
    entries.push({ key, written, where });
  }
  return entries;
}

/** A flag replaces the file's value for its key, and the file's other ways of saying the same thing. */
export const overrides = (flags: readonly Entry[], key: KeyName): boolean =>
  flags.some((flag) => flag.key === key || areRivals(flag.key, key));

export const merged = (file: readonly Entry[], flags: readonly Entry[]): Entry[] => [
  ...file.filter(({ key }) => !overrides(flags, key)),
  ...flags,
];

export const NO_ORBIT = 'E and L, p and e, radius, v_inf and b, or another set that --help lists';

export function checkCombination(keys: readonly KeyName[]): void {
  keys.forEach((key, i) => {
    const rival = keys.slice(0, i).find((earlier) => areRivals(earlier, key));
    if (rival && meaningOf(rival) === meaningOf(key))
      throw new InputError(`${key} and ${rival} both give ${meaningOf(key)}; keep one`, key);
    if (rival) {
      const advice = ORBIT_SETS.flat().includes(meaningOf(key)) ? 'give the orbit in one way' : 'keep one of them';
      throw new InputError(`${key} conflicts with ${rival}; ${advice}`, key);
    }
    if (FIXED_BY_STATE.includes(key) && keys.includes('state')) {
      throw new InputError(`${key} conflicts with state, which already fixes it; leave ${key} out`, key);
    }
  });
  const nameOf = (key: KeyName): KeyName | undefined => keys.find((each) => each === key || meaningOf(each) === key);
  for (const [key, partners] of NEEDS) {
    if (nameOf(key) && !partners.some(nameOf)) {
      throw new InputError(`${nameOf(key)} needs ${partners.join(' or ')} as well`, key);
    }
  }
  if (!ORBIT_SETS.some(([first]) => nameOf(first))) {
    throw new InputError(`no orbit is given; give ${NO_ORBIT} (spinorbit init prints an example)`);
  }
}

/** Units are taken by the central mass among the entries. */
export function givenOf(entries: readonly Entry[]): Given {
  const masses = entries
    .filter(({ key }) => MASS_KEYS.includes(key))
    .map(({ key, written }) => [key, readValue(key, written)]);
  const context = { centralMass: centralMassOf(Object.fromEntries(masses)) };
  const config: Given = Object.fromEntries(entries.map(({ key, written }) => [key, readValue(key, written, context)]));
  for (const { key, written } of entries) {
    if (key === 'duration' || key === 'step') checkUnitOnClock(key, written, config.clock);
    if (KEYS[key].unit && key !== 'dist' && config.clock === 'mino')
      throw new InputError(
        `${key} is in ${KEYS[key].unit}, which the mino clock does not count; give ${meaningOf(key)}`,
        key,
      );
    if (key === 'times' && config.clock === 'mino') checkUnitOnClock(key, timeItems(written) ?? [], config.clock);
  }
  return config;
}

export const valuesOf = (entries: readonly Entry[]): Config => translated(givenOf(entries));

/** The one limit on a key that another key sets. */
export function checkOutsideHorizon({ a = 0, r0, stop_radius }: Config): void {
  if (r0 === undefined && stop_radius === undefined) return;
  const horizon = 1 + Math.sqrt((1 - a) * (1 + a));
  for (const [key, value] of Object.entries({ r0, stop_radius })) {
    if (typeof value === 'number' && value <= horizon)
      throw new InputError(`${key} = ${value} must be above ${horizon}, the horizon`, key);
  }
}

export function configOf(entries: readonly Entry[]): Config {
  const config = valuesOf(entries);
  checkOutsideHorizon(config);
  checkCombination(entries.map(({ key }) => key));
  return config;
}

/** The error, with the place of the key that it blames. */
export function located(error: unknown, entries: readonly Entry[]): unknown {
  if (!(error instanceof InputError)) return error;
  const entry = entries.find(({ key }) => key === error.key || meaningOf(key) === error.key);
  return entry ? new InputError(placed(entry.where, error.message)) : error;
}
