// Which keys of a source a measurement frees, and in which units.
import type { Given, KeyName } from '../../config/config.js';
import { conflictsOf } from '../../config/entries.js';
import { bareUnitOf } from '../../config/glossary.js';
import { isNumeric, KEYS, keyNamed, keysOf, meaningOf } from '../../config/keys.js';
import { guessOf } from '../../config/other-names.js';
import { keysIn, type Statement, statedValueOf, without } from '../../config/sources/statement.js';
import { InputError } from '../../errors.js';
import { readUnit } from '../../input/unit.js';
import { quoted } from '../../names.js';
import { senseOf } from '../../radiation/inspiral/osculating.js';
import { statementOf } from '../inspiral/near.js';
import type { Source } from '../inspiral/source.js';

export const PHASES: readonly KeyName[] = ['Phi_phi0', 'Phi_node0', 'Phi_theta0', 'Phi_r0'];
export const SKY: readonly KeyName[] = ['qS', 'phiS', 'qK', 'phiK'];
const PLANE = keysOf('plane');
const ORBIT = keysOf('orbit').filter((key) => !['state', 'resonance'].includes(key));
/** Those that may be left out of a config, and are then 0. */
const OPTIONAL: readonly KeyName[] = [
  'a',
  'chi',
  'redshift',
  'view_theta',
  'view_phi',
  'extra_flux',
  'extra_flux_power',
];
const MEASURABLE: readonly KeyName[] = [
  ...ORBIT,
  ...PLANE,
  ...keysOf('spin'),
  ...PHASES,
  ...SKY,
  ...OPTIONAL,
  'distance',
  'dist',
];

export interface Parameter {
  /** As it was asked for, and as the source was given. */
  readonly name: KeyName;
  readonly key: KeyName;
  readonly value: number;
  readonly unit: string;
}

/** With the span of time of `source`, held in seconds. `scale` is that source's M over the statement's. */
export function inSeconds(statement: Statement, source: Source, scale = 1): Statement {
  const { given, units } = without(statement, (key) => ['duration', 'periods', 'times'].includes(meaningOf(key)));
  const { asked } = source.span;
  const unit = source.config.central_mass === undefined ? undefined : readUnit('s');
  return {
    given: {
      ...given,
      ...(Number.isFinite(asked) && { duration: scale * asked }),
      ...(source.config.t0 && { t0: scale * source.config.t0 }),
    },
    units: { ...units, duration: unit, t0: unit },
  };
}

/** The source by its three phases and by χ, with its span of time in seconds, so that all of them hold as others change. */
export function restated(source: Source, named: readonly string[] = []): Statement {
  const statement = statementOf(source.config);
  const { given } = statement;
  if (given.state || given.resonance)
    throw new InputError(
      'a measurement needs an orbit whose numbers can change, like p and e',
      given.state ? 'state' : 'resonance',
    );
  const { angles, inspiral } = source.forwards;
  const phases = PHASES.some((key) => given[key] !== undefined)
    ? {
        Phi_r0: given.Phi_r0 ?? 0,
        Phi_theta0: given.Phi_theta0 ?? 0,
        ...(given.Phi_node0 === undefined && { Phi_phi0: given.Phi_phi0 ?? 0 }),
      }
    : { Phi_r0: angles.r, Phi_theta0: angles.ell, Phi_phi0: angles.ell + senseOf(inspiral.start) * angles.node };
  const hasS = given.chi === undefined && !named.some((name) => keyNamed(name) === 'S_parallel');
  const dropped: KeyName[] = ['r0', 'direction', 'ell0', 'node', 'near'];
  const { given: rest, units } = without(statement, (key) => dropped.includes(key) || (hasS && /^(S_|tilt)/.test(key)));
  const spin = hasS && { chi: inspiral.body.s / inspiral.q };
  return inSeconds({ given: { ...rest, ...phases, ...spin }, units }, source);
}

/** What is known of the sources. Where nothing is, they may have all of it. */
export interface Shape extends Readonly<Partial<Record<'isCircular' | 'isPlanar', boolean>>> {}

/** The usual parameters of sources that are given by these keys, but for those that sit at an edge or change nothing. */
export function usualKeysOf(
  keys: readonly KeyName[],
  { a, response }: Pick<Given, 'a' | 'response'>,
  { isCircular, isPlanar }: Shape,
): KeyName[] {
  const among = (...meanings: KeyName[]): KeyName[] => keys.filter((key) => meanings.includes(meaningOf(key)));
  const isE = (key: KeyName): boolean => ['e', 'e_end'].includes(meaningOf(key));
  const orbit = among(...ORBIT);
  const isInclined = Boolean(a) && !isPlanar;
  return [
    ...among('central_mass'),
    ...among('body_mass', 'mass_ratio'),
    ...(a ? among('a') : []),
    ...orbit.filter((key) => !isE(key)),
    ...(isCircular ? [] : orbit.filter(isE)),
    ...(isInclined ? among(...PLANE) : []),
    ...among('distance'),
    ...(response ? SKY : []),
    keys.includes('Phi_node0') ? 'Phi_node0' : 'Phi_phi0',
    ...(isInclined ? (['Phi_theta0'] as const) : []),
    ...(isCircular ? [] : (['Phi_r0'] as const)),
  ];
}

/** The key of the source that a name stands for. `list` is the key that lists it. */
export function parameterNamed(text: string, statement: Statement, list: KeyName): Parameter {
  const keys = keysIn(statement);
  const name = keyNamed(text, keys);
  const fail = (fault: string): InputError => new InputError(`${quoted(text)} in ${list} ${fault}`, list);
  if (!name) throw fail(`is no key${guessOf(text)?.hint ?? ''}`);
  if (!MEASURABLE.includes(name) || !isNumeric(KEYS[name].type)) throw fail('is no parameter of a source');
  // p and p0 are one number, but m1 and central_mass are not.
  const isAlias = (other: KeyName): boolean =>
    meaningOf(other) === meaningOf(name) && ![name, other].some((each) => KEYS[each].unit || /^m\d/.test(each));
  const key = keys.includes(name) ? name : (keys.find(isAlias) ?? name);
  const rivals = conflictsOf(name).filter((other) => keys.includes(other));
  if (!keys.includes(key) && (rivals.length > 0 || !OPTIONAL.includes(key)))
    throw fail(
      rivals.length > 0
        ? `is not how this source is given; name ${rivals.join(' or ')}`
        : 'is not given; give it a value',
    );
  return { name, key, value: statedValueOf(statement, key), unit: statement.units[key]?.text ?? bareUnitOf(key) };
}

export function parametersOf(
  source: Source,
  statement: Statement,
  names: readonly string[] | undefined,
  list: KeyName,
): Parameter[] {
  const { e, z2 } = source.forwards.inspiral.start;
  const usual = (): KeyName[] =>
    usualKeysOf(keysIn(statement), source.config, { isCircular: e === 0, isPlanar: z2 === 0 });
  const parameters = (names ?? usual()).map((name) => parameterNamed(name, statement, list));
  const twice = parameters.find(({ key }, i) => parameters.findIndex((other) => other.key === key) < i);
  if (twice) throw new InputError(`${twice.name} is in ${list} twice; keep one`, list);
  return parameters;
}
