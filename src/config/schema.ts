// A JSON Schema for editors. It knows each key by its name and by its flag's; the reader takes any case as well.
import { SPACETIME_COLUMNS } from '../particle/state.js';
import { type Dimension, spellingsFor } from './amounts.js';
import type { KeyName } from './config.js';
import { conflictsOf, NEEDS, ORBIT_SETS } from './entries.js';
import { flagOf, isNumeric, KEY_NAMES, KEYS, LARGEST, meaningOf, type NumberType, type ValueType } from './keys.js';

type Schema = Record<string, unknown>;

/** A pattern has no flags, so each letter is given in both cases. */
const anyCase = (pattern: string): string => pattern.replace(/[a-z]/g, (c) => `[${c}${c.toUpperCase()}]`);

const NUMBER = `[-+−]?[.,]?[0-9][0-9.,_ ]*(\`[0-9.]*)?(([eEdD]|[*]\\^| *[*×x] *10\\^)[-+−]?[0-9]+|/[0-9]+)?`;
const ANGLE = `${NUMBER}[ *]*(${anyCase('deg(s|rees?)?|rad(ians?)?')}|°|º)|[-+−]?[0-9.]*[ *]*(${anyCase('pi')}|π)( */ *[0-9]+)?`;

const text = (pattern: string): Schema => ({ type: 'string', pattern: `^ *(${pattern}) *$` });
const wordsOf = (words: readonly string[]): Schema[] => [{ enum: words }, text(anyCase(words.join('|')))];

/** A unit is taken as its table spells it, with or without a plural. */
const withUnit = (dimension: Dimension): string =>
  `${NUMBER}[ *]*(${spellingsFor(dimension)
    .map((unit) =>
      /^(m|M|Mpc|mHz)$/.test(unit)
        ? unit
        : `${anyCase(unit.toLowerCase())}${unit.length > 2 || /r$/.test(unit) ? 's?' : ''}`,
    )
    .join('|')})`;

function scalarForms({ kind, dimension, min, max, above, below, words }: NumberType): Schema[] {
  const limits = {
    minimum: min ?? -LARGEST,
    maximum: max ?? LARGEST,
    exclusiveMinimum: above,
    exclusiveMaximum: below,
  };
  return [
    { type: kind === 'integer' ? 'integer' : 'number', ...limits },
    text(kind === 'angle' ? `${NUMBER}|${ANGLE}` : NUMBER),
    ...(kind === 'ratio' ? [text(`${NUMBER} *: *${NUMBER}`)] : []),
    ...(dimension ? [text(withUnit(dimension))] : []),
    ...(words ? wordsOf(words) : []),
  ];
}

function numberSchema(type: NumberType): Schema {
  const one = { anyOf: scalarForms(type) };
  const range = {
    type: 'object',
    properties: { from: one, to: one, count: { anyOf: scalarForms({ kind: 'integer', min: 1 }) } },
    required: ['from', 'to', 'count'],
    additionalProperties: false,
  };
  // Lists and ranges are for sweeps.
  return { anyOf: [...one.anyOf, { type: 'array', items: one, minItems: 1 }, range] };
}

function schemaOf(type: ValueType): Schema {
  if (isNumeric(type)) return numberSchema(type);
  if (type.kind === 'choice') return { anyOf: wordsOf(type.words) };
  if (type.kind === 'text') return { anyOf: ['string', 'number', 'boolean'].map((name) => ({ type: name })) };
  if (type.kind === 'switch')
    return { anyOf: [{ type: 'boolean' }, { enum: [0, 1] }, text(anyCase('true|false|yes|no|on|off'))] };
  if (type.kind === 'mapping') return { anyOf: [{ type: 'string' }, { type: 'object' }] };
  if (type.kind === 'modes') return { anyOf: [{ type: 'string' }, { type: 'array', minItems: 1 }] };
  if (type.kind === 'names')
    return { anyOf: [{ type: 'string' }, { type: 'boolean' }, { type: 'array', items: { type: 'string' } }] };
  if (type.kind === 'times') {
    const time = { anyOf: scalarForms({ kind: 'number', dimension: type.dimension }) };
    return { anyOf: [{ type: 'string' }, { type: 'number' }, { type: 'array', items: time, minItems: 1 }] };
  }
  const cell = (column: string): Schema => {
    const dimension = column === 't' ? 'time' : column === 'r' ? 'length' : undefined;
    return { anyOf: scalarForms({ kind: /^(theta|phi)$/.test(column) ? 'angle' : 'number', dimension }) };
  };
  return { type: 'object', properties: Object.fromEntries(SPACETIME_COLUMNS.map((column) => [column, cell(column)])) };
}

const spellingsOf = (key: KeyName): string[] => [...new Set([key, flagOf(key), ...(key === 'carter' ? ['Q'] : [])])];

/** A null leaves a key out. */
const presenceOf = (key: KeyName): Schema => ({
  anyOf: spellingsOf(key).map((name) => ({ required: [name], properties: { [name]: { not: { type: 'null' } } } })),
});

/** One of the keys is given. */
const given = (...keys: KeyName[]): Schema => ({ anyOf: keys.map((key) => ({ $ref: `#/definitions/has_${key}` })) });

const withSynonyms = (keys: KeyName[]): KeyName[] =>
  KEY_NAMES.filter((key) => keys.includes(key) || keys.includes(meaningOf(key)));

const implies = (key: KeyName, rule: Schema): Schema => ({ anyOf: [{ not: given(key) }, rule] });

export function configSchema(): Schema {
  const properties = KEY_NAMES.flatMap((key) =>
    spellingsOf(key).map((name) => [
      name,
      name === key
        ? { description: KEYS[key].help, anyOf: [schemaOf(KEYS[key].type), { type: 'null' }] }
        : { $ref: `#/properties/${key}` },
    ]),
  );
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'spinorbit config',
    type: 'object',
    properties: { $schema: { type: 'string' }, ...Object.fromEntries(properties) },
    additionalProperties: false,
    definitions: Object.fromEntries(KEY_NAMES.map((key) => [`has_${key}`, presenceOf(key)])),
    allOf: [
      given(...withSynonyms(ORBIT_SETS.flat())),
      ...NEEDS.flatMap(([needy, partners]) =>
        withSynonyms([needy]).map((key) => implies(key, given(...withSynonyms(partners)))),
      ),
      ...KEY_NAMES.filter((key) => conflictsOf(key).length > 0).map((key) =>
        implies(key, { not: given(...conflictsOf(key)) }),
      ),
    ],
  };
}
