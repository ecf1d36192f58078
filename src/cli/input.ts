// A command's config, from its file, standard input and flags.

import { existsSync, fstatSync, type Stats, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { isatty } from 'node:tty';
import { doubtsOf } from '../config/bare-numbers.js';
import type { Config, Entry } from '../config/config.js';
import { configOf, entriesOf, located, merged } from '../config/entries.js';
import { flagOf, KEYS } from '../config/keys.js';
import { warnOfMixedUnits } from '../config/times.js';
import { InputError } from '../errors.js';
import { TextSource } from '../input/text-source.js';
import type { Clock } from '../run/run.js';
import type { Invocation } from './flags.js';
import { warn } from './terminal.js';
import { useWorkers } from './workers.js';

const opened: string[] = [];

let hasStandardInput = true;

/** For each request to `serve`, whose own standard input holds the requests. */
export function startServedRun(): void {
  hasStandardInput = false;
  opened.length = 0;
}

/** Whether a path leads to one of this process's own streams, as `/dev/stdin` does. */
export function isStream(path: string, descriptor: number): boolean {
  try {
    const [named, own] = [statSync(path), fstatSync(descriptor)];
    return named.ino === own.ino && named.dev === own.dev && path !== '/dev/null';
  } catch {
    return false;
  }
}

function noteInput(file: string): void {
  if (!hasStandardInput && (file === '-' || isStream(file, 0) || isStream(file, 1)))
    throw new InputError('a request cannot read standard input; name a file');
  opened.push(file);
}

export function openSource(file: string): TextSource {
  noteInput(file);
  return file === '-' ? new TextSource('standard input', process.stdin) : new TextSource(file);
}

/** Whether a file is one that this run reads, by whatever name. */
export const isInput = (output: Stats): boolean =>
  output.isFile() &&
  opened.some((file) => {
    const input = file === '-' ? fstatSync(0) : statSync(file, { throwIfNoEntry: false });
    return input?.ino === output.ino && input.dev === output.dev;
  });

/** With no file, standard input is read only if it is no terminal and the flags begin no orbit. */
export function sourceOf({ file, flags, options }: Invocation): TextSource | undefined {
  const flagsGiveOrbit = options.names === undefined && [...flags.keys()].some((key) => KEYS[key].group === 'orbit');
  return file === undefined && (flagsGiveOrbit || !hasStandardInput || isatty(0)) ? undefined : openSource(file ?? '-');
}

export async function flagEntries({ flags, served }: Invocation): Promise<Entry[]> {
  if (served) return merged(served.base, served.flags);
  const entries: Entry[] = [];
  for (const [key, text] of flags) {
    const where = `--${flagOf(key)}`;
    let written: Entry['written'] = text;
    if (key === 'state' || (!['name', 'noise', 'mode_selection'].includes(key) && /^\s*[[{]/.test(text))) {
      const { parseConfigText } = await import('../config/document.js');
      const [first, ...more] = parseConfigText(`{value: ${text}}`, where);
      if (!first || more.length > 0) throw new InputError(`${where} takes one list like [1, 2], or one mapping in { }`);
      written = first.written;
    }
    entries.push({ key, written, where });
  }
  return entries;
}

/** A file that a config names is looked for beside it first. */
function besideConfig(name: string, config: string | undefined): string {
  const beside = config && !isAbsolute(name) ? join(dirname(config), name) : name;
  return existsSync(beside) ? beside : name;
}

function withNoiseFound(entry: Entry, config: string | undefined): Entry {
  if (entry.key !== 'noise' || typeof entry.written !== 'string' || /^lisa(-\w+)?$/i.test(entry.written)) return entry;
  const written = besideConfig(entry.written, config);
  if (existsSync(written)) noteInput(written);
  return { ...entry, written };
}

export async function entriesFor(invocation: Invocation, source: TextSource | undefined): Promise<Entry[]> {
  const flags = await flagEntries(invocation);
  if (!source) return flags.map((entry) => withNoiseFound(entry, undefined));
  const { readConfigText } = await import('../config/document.js');
  const own = entriesOf(await readConfigText(source, warn), warn, [...invocation.flags.keys()]);
  return merged(own, flags).map((entry) => withNoiseFound(entry, own.includes(entry) ? invocation.file : undefined));
}

/** Runs `work`, and adds the file and line, or the flag, to what it finds wrong with a key. */
export async function locating<T>(entries: readonly Entry[], work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw located(error, entries);
  }
}

async function withTimesRead(config: Config, { file, flags }: Invocation, clock: Clock): Promise<Config> {
  if (!config.times || !('file' in config.times)) return config;
  const name = config.times.file;
  if (name === '-' && opened.includes('-')) throw new InputError('standard input is already the config', 'times');
  const source = openSource(besideConfig(name, flags.has('times') ? undefined : file));
  const [{ openTable }, { TIMES_TABLE, TimesColumn }] = await Promise.all([
    import('../input/table.js'),
    import('../config/tables/times-table.js'),
  ]);
  const table = await openTable(source, TIMES_TABLE, warn);
  const times = new TimesColumn(table, config, clock);
  for await (const rows of table.batches()) times.add(rows);
  return { ...config, times: times.times() };
}

/** `--names`, for a table with no header. */
export function namesOf({ options }: Invocation): string[] | undefined {
  const names = options.names?.trim().split(/\s*[,;]\s*|\s+/);
  if (names?.some((name, i) => name === '' || names.indexOf(name) < i)) {
    throw new InputError('--names takes one name for each column, all different, like p,e');
  }
  return names;
}

/** `clock` is the command's own, where the config names none. */
export async function withConfig<T>(
  invocation: Invocation,
  work: (config: Config, doubts: string[]) => T | Promise<T>,
  clock: Clock = 'proper',
  source: TextSource | undefined = sourceOf(invocation),
): Promise<T> {
  useWorkers(invocation.options.workers);
  const entries = await entriesFor(invocation, source);
  return locating(entries, async () => {
    const config = await withTimesRead(configOf(entries), invocation, clock);
    warnOfMixedUnits(config, entries, warn);
    const doubts = doubtsOf(config, entries);
    doubts.forEach(warn);
    return work(config, doubts);
  });
}
