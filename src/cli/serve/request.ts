// One line to `serve`, checked and turned into a command as it would have been typed. docs/protocol.md describes it.

import { type Command, outputOf, type Report, type Usage } from '../../commands/command.js';
import type { Entry, KeyName } from '../../config/config.js';
import { merged } from '../../config/entries.js';
import { keyNamed } from '../../config/keys.js';
import { entriesOfObject } from '../../config/written.js';
import { describeSystemError, InputError, type Warn } from '../../errors.js';
import { quoted, suggestion } from '../../names.js';
import type { Tool } from '../invocation.js';

/** A value for each of many orbits. */
export type Column = Float64Array | readonly unknown[];

export interface Request {
  readonly spec: Command | Tool;
  readonly file: string | undefined;
  /** Those of `base` and `config`, with an entry for each array too. */
  readonly flags: readonly Entry[];
  readonly arrays: ReadonlyMap<KeyName, Column>;
  readonly options: Readonly<Record<string, unknown>>;
  /** Where it gives one object, and not a table or a picture. */
  readonly report: Report | undefined;
}

const FIELDS = ['id', 'command', 'file', 'base', 'config', 'arrays', 'options', 'cwd'];

export const isMapping = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

function mappingIn(message: Record<string, unknown>, field: string): Record<string, unknown> {
  const value = message[field] ?? {};
  if (!isMapping(value)) throw new InputError(`${field} of a request must be an object`);
  return value;
}

function textIn(message: Record<string, unknown>, field: string): string | undefined {
  const value = message[field] ?? undefined;
  if (value !== undefined && typeof value !== 'string') throw new InputError(`${field} of a request must be text`);
  return value;
}

function columnOf(name: string, value: unknown): Column {
  if (Array.isArray(value)) return value;
  const bytes = typeof value === 'string' && /^[\w+/=]*$/.test(value) ? Buffer.from(value, 'base64') : undefined;
  if (!bytes || bytes.length % 8)
    throw new InputError(`the array ${quoted(name)} must be a list, or doubles in base 64`);
  return new Float64Array(new Uint8Array(bytes).buffer);
}

/** By their names on the command line, as commander would give them. */
function optionsOf(spec: Usage, given: Record<string, unknown>): Record<string, unknown> {
  const known = new Map(
    [...(spec.options ?? []).map(([flags]) => flags), '--output <file>', '--workers <n>'].map((flags) => [
      flags.slice(2).split(' ')[0],
      flags.includes('<'),
    ]),
  );
  const options: Record<string, unknown> = {};
  for (const [written, value] of Object.entries(given)) {
    const name = written.replaceAll('_', '-');
    if (!known.has(name))
      throw new InputError(`unknown option ${quoted(written)}${suggestion(name, [...known.keys()])}`);
    if (value === null) continue;
    if (!known.get(name) && typeof value !== 'boolean') throw new InputError(`the option ${name} is true or false`);
    options[name.replace(/-(.)/, (_, letter) => letter.toUpperCase())] = known.get(name) ? String(value) : value;
  }
  return options;
}

function enter(folder: string): void {
  try {
    process.chdir(folder);
  } catch (error) {
    throw new InputError(`cwd = ${quoted(folder)}: ${describeSystemError(error)}`);
  }
}

export function requestOf(
  message: Record<string, unknown>,
  commands: readonly (Command | Tool)[],
  warn: Warn,
): Request {
  const unknown = Object.keys(message).find((field) => !FIELDS.includes(field));
  if (unknown !== undefined)
    throw new InputError(`a request has no field ${quoted(unknown)}${suggestion(unknown, FIELDS)}`);
  const names = commands.map((command) => command.name);
  const name = textIn(message, 'command') ?? '';
  const spec = commands[names.indexOf(name)];
  if (!spec) throw new InputError(`a request needs a command, one of ${names.join(', ')}`);
  const [cwd, file] = ['cwd', 'file'].map((field) => textIn(message, field));
  if (cwd !== undefined) enter(cwd);
  if (file !== undefined && !spec.operand) throw new InputError(`${name} takes keys, and no file`);

  const columns = Object.entries(mappingIn(message, 'arrays')).map(
    ([key, value]) => [key, columnOf(key, value)] as const,
  );
  if (columns.some(([, { length }]) => length !== columns[0][1].length))
    throw new InputError('the arrays must be of one length');
  const config = mappingIn(message, 'config');
  const twice = columns.find(([key]) => (config[key] ?? null) !== null);
  if (twice) throw new InputError(`${quoted(twice[0])} is in both config and arrays; keep one`);
  const { times } = config;
  const flags = entriesOfObject(
    {
      ...config,
      ...(isMapping(times) && { times: columnOf('times', times.doubles) }),
      ...Object.fromEntries(columns.map(([key]) => [key, ''])),
    },
    warn,
  );
  const keyOf = (written: string): KeyName =>
    keyNamed(written, [...Object.keys(config), ...columns.map(([each]) => each)]) as KeyName;
  const base = entriesOfObject(
    mappingIn(message, 'base'),
    warn,
    flags.map(({ key }) => key),
  );
  const idle = [...base, ...flags].find(({ key }) => !spec.keys.includes(key));
  if (idle)
    throw new InputError(
      `${name} does not take ${idle.key}${spec.keys.length > 0 ? `; it takes ${spec.keys.join(', ')}` : ''}`,
    );

  const options = optionsOf(spec, mappingIn(message, 'options'));
  const output = 'outputs' in spec ? outputOf(spec, options) : undefined;
  const report = output?.kind === 'report' ? output : undefined;
  if (columns.length > 0 && !report) throw new InputError(`${name} gives a table or a picture, so it takes no arrays`);
  if (columns.length > 0 && options.output !== undefined)
    throw new InputError('arrays come back in the answer, so they take no output; for a file, use sweep');
  const arrays = new Map(columns.map(([key, column]) => [keyOf(key), column]));
  return { spec, file, flags: merged(base, flags), arrays, options, report };
}
