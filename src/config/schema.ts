// A JSON Schema for editors. It describes configs in their plain spelling; the reader accepts more.
import { SPACETIME_COLUMNS } from '../physics/spacetime.js';
import { flagOf, isNumeric, KEY_NAMES, KEYS, type NumberType, type ValueType } from './keys.js';

type Schema = Record<string, unknown>;

function numberSchema({ kind, min, max, above, below, words }: NumberType): Schema {
  const type = kind === 'integer' ? 'integer' : 'number';
  const forms: Schema[] = [{ type, minimum: min, maximum: max, exclusiveMinimum: above, exclusiveMaximum: below }];
  if (kind === 'angle') forms.push({ type: 'string', pattern: '(deg|degrees|°|rad|pi|/ *[0-9]+)$' });
  if (words) forms.push({ enum: words });
  const one = { anyOf: forms };
  const range = {
    type: 'object',
    properties: { from: one, to: one, count: { type: 'integer', minimum: 1 } },
    required: ['from', 'to', 'count'],
    additionalProperties: false,
  };
  // Lists and ranges are for sweeps.
  return { anyOf: [...forms, { type: 'array', items: one, minItems: 1 }, range] };
}

function schemaOf(type: ValueType): Schema {
  if (isNumeric(type)) return numberSchema(type);
  if (type.kind === 'choice') return { enum: type.words };
  if (type.kind === 'text') return { type: 'string' };
  if (type.kind === 'names') return { anyOf: [{ type: 'string' }, { type: 'array', items: { type: 'string' } }] };
  return {
    type: 'object',
    properties: Object.fromEntries(SPACETIME_COLUMNS.map((column) => [column, { type: 'number' }])),
    required: SPACETIME_COLUMNS,
    additionalProperties: false,
  };
}

export function configSchema(): Schema {
  const properties = KEY_NAMES.flatMap((key) =>
    [key, ...(KEYS[key].flag ? [flagOf(key)] : [])].map((name) => [
      name,
      { description: KEYS[key].help, ...schemaOf(KEYS[key].type) },
    ]),
  );
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'spinorbit config',
    type: 'object',
    properties: { $schema: { type: 'string' }, ...Object.fromEntries(properties) },
    additionalProperties: false,
  };
}
