// A command's keys, from its file, standard input and flags.
import { existsSync, fstatSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { isatty } from 'node:tty';
import type { Call } from '../commands/perform.js';
import type { Entry } from '../config/config.js';
import { entriesOf, located, merged } from '../config/entries.js';
import { KEYS } from '../config/keys.js';
import { isMapping } from '../config/sources/other-source.js';
import { timeItems } from '../config/times.js';
import { InputError } from '../errors.js';
import { TextSource } from '../input/text-source.js';
import type { Invocation } from './invocation.js';

/** Whether a path leads to one of this process's own streams, as `/dev/stdin` does. */
export function isStream(path: string, descriptor: number): boolean {
  try {
    const [named, own] = [statSync(path), fstatSync(descriptor)];
    return named.ino === own.ino && named.dev === own.dev && path !== '/dev/null';
  } catch {
    return false;
  }
}

function noteInput({ served, opened }: Invocation, file: string): void {
  // The standard input of `serve` holds the requests.
  if (served && (file === '-' || isStream(file, 0) || isStream(file, 1)))
    throw new InputError('a request cannot read standard input; name a file');
  opened.push(file);
}

export function openSource(invocation: Invocation, file: string): TextSource {
  noteInput(invocation, file);
  return file === '-' ? new TextSource('standard input', process.stdin) : new TextSource(file);
}

/** Whether a file is one that this run reads, by whatever name. */
export const isInput = ({ opened }: Invocation, output: Stats): boolean =>
  output.isFile() &&
  opened.some((file) => {
    const input = file === '-' ? fstatSync(0) : statSync(file, { throwIfNoEntry: false });
    return input?.ino === output.ino && input.dev === output.dev;
  });

/** With no file, standard input is read only if it is no terminal and the flags begin no orbit. */
export function sourceOf(invocation: Invocation): TextSource | undefined {
  const { file, flags, options, served } = invocation;
  const flagsGiveOrbit = options.names === undefined && flags.some(({ key }) => KEYS[key].group === 'orbit');
  return file === undefined && (flagsGiveOrbit || served || isatty(0))
    ? undefined
    : openSource(invocation, file ?? '-');
}

function fileNamedBy({ key, written }: Entry): string | undefined {
  if (typeof written !== 'string' || written.trim() === '') return undefined;
  if (KEYS[key].type.kind === 'mapping') return isMapping(written) ? undefined : written;
  return (key === 'noise' && !/^lisa(-\w+)?$/i.test(written)) || (key === 'times' && !timeItems(written))
    ? written
    : undefined;
}

/** A file that a config names is looked for beside it first. */
function withFileFound(invocation: Invocation, entry: Entry, config: string | undefined): Entry {
  const name = fileNamedBy(entry);
  if (name === undefined || name === '-') return entry;
  const beside = config && !isAbsolute(name) ? join(dirname(config), name) : name;
  const written = existsSync(beside) ? beside : name;
  if (existsSync(written)) noteInput(invocation, written);
  return { ...entry, written };
}

export async function entriesFor(invocation: Invocation, source: TextSource | undefined): Promise<Entry[]> {
  const { flags, warn, file } = invocation;
  const named = source ? await (await import('../config/document.js')).readConfigText(source, warn) : [];
  const own = entriesOf(
    named,
    warn,
    flags.map(({ key }) => key),
  );
  return merged(own, flags).map((entry) => withFileFound(invocation, entry, own.includes(entry) ? file : undefined));
}

async function pipedTimesOf(invocation: Invocation, entries: readonly Entry[]): Promise<string | undefined> {
  if (!entries.some(({ key, written }) => key === 'times' && written === '-')) return undefined;
  if (invocation.opened.includes('-')) throw new InputError('standard input is already the config', 'times');
  let text = '';
  for await (const chunk of openSource(invocation, '-').chunks()) text += chunk;
  return text;
}

/** Runs `work`, and adds the file and line, or the flag, to what it finds wrong with a key. */
export async function locating<T>(entries: readonly Entry[], work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw located(error, entries);
  }
}

/** Gives `work` all the keys and options of an invocation. */
export async function withCall<T>(
  invocation: Invocation,
  source: TextSource | undefined,
  work: (call: Call) => T | Promise<T>,
): Promise<T> {
  const entries = await entriesFor(invocation, source);
  const options = { ...invocation.options, hasOwnColumns: invocation.flags.some(({ key }) => key === 'columns') };
  return locating(entries, async () => work({ entries, options, pipedTimes: await pipedTimesOf(invocation, entries) }));
}

/** `--names`, for a table with no header. */
export function namesOf({ options }: Invocation): string[] | undefined {
  const names = options.names?.trim().split(/\s*[,;]\s*|\s+/);
  if (names?.some((name, i) => name === '' || names.indexOf(name) < i)) {
    throw new InputError('--names takes one name for each column, all different, like p,e');
  }
  return names;
}
