// Config keys as flags.

import { type Command, Option } from 'commander';
import type { Entry, KeyName } from '../config/config.js';
import { misreadingOf } from '../config/entries.js';
import { flagOf, isNumeric, KEYS, type Key, type KeyGroup, keyNamed } from '../config/keys.js';
import { guessOf, isForeign } from '../config/other-names.js';
import { switchOf } from '../config/values.js';
import { InputError, type Warn } from '../errors.js';

export const HEADINGS: Record<KeyGroup, string> = {
  orbit: 'Orbit (one of):',
  plane: 'Its plane (one of):',
  spin: 'Spin and masses:',
  start: 'Start:',
  run: 'Run:',
  waves: 'Waves:',
  measurement: 'Measurement:',
  output: 'Output:',
};

/** An option that is no key. Given twice, a list of columns grows, and any other value is refused. */
export function optionOf(flags: string, help: string): Option {
  const option = new Option(flags, help);
  if (!option.required) return option;
  return option.argParser((text, before: string | string[] | undefined) => {
    if (flags.endsWith('<columns>')) return [before ?? [], text].flat();
    if (before !== undefined) throw new InputError(`${option.short ?? option.long} is given twice; keep one`);
    return text;
  });
}

/** Adds the flags, and gives the map that parsing will fill. Those not `shown` work but stay out of the help. */
export function addKeyFlags(
  command: Command,
  keys: readonly KeyName[],
  shown: readonly KeyName[],
  heading?: string,
): Map<KeyName, string> {
  const given = new Map<KeyName, string>();
  const lineOf = (key: KeyName): Key['line'] =>
    KEYS[key].line?.[0].every((other) => shown.includes(other)) ? KEYS[key].line : undefined;
  const sharing = shown.flatMap((key) => lineOf(key)?.[0] ?? []);
  const terms = new Map<Option, string>();
  command.configureHelp({ optionTerm: (option) => terms.get(option) ?? option.flags });
  for (const key of keys) {
    const { type, group } = KEYS[key];
    const [others, help] = lineOf(key) ?? [[], KEYS[key].help];
    const placeholder =
      type.kind === 'angle' ? 'angle' : isNumeric(type) ? 'n' : type.kind === 'choice' ? 'name' : type.kind;
    const option = new Option(`--${flagOf(key)} <${placeholder}>`, help).hideHelp(
      !shown.includes(key) || sharing.includes(key),
    );
    if (type.kind === 'switch') terms.set(option, `--${flagOf(key)}`);
    if (others.length > 0) terms.set(option, [key, ...others].map((each) => `--${flagOf(each)}`).join(', '));
    option.helpGroup(heading ?? HEADINGS[group]).argParser((text) => {
      if (given.has(key)) throw new InputError(`--${flagOf(key)} is given twice; keep one`);
      given.set(key, text);
      return text;
    });
    command.addOption(option);
  }
  return given;
}

/** Lets a flag be spelt in any way that its key can be. `--E` and `--e` stay apart, and a switch may be bare. */
export function withPlainSpellings(args: readonly string[], warn: Warn): string[] {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  return args.map((arg, i) => {
    const [, name, rest] = /^--([\w-]+)(=.*)?$/s.exec(arg) ?? [];
    const key = name && i < end && args[i - 1] !== '--name' ? keyNamed(name) : undefined;
    if (name && !key && i < end && args[i - 1] !== '--name' && isForeign(name))
      throw new InputError(`--${name} is no flag${guessOf(name)?.hint}`);
    if (key === 'p' && name === 'P') warn(misreadingOf('--P', key));
    if (key && KEYS[key].type.kind === 'switch' && !rest && switchOf(args[i + 1] ?? '') === undefined)
      return `--${flagOf(key)}=true`;
    // A config's name has a dot or a slash, which no list of keys has.
    if (key && KEYS[key].mayBeBare && !rest && /^-|^$|[./]/.test(args[i + 1] ?? '')) return `--${flagOf(key)}=true`;
    return key ? `--${flagOf(key)}${rest ?? ''}` : arg;
  });
}

export async function entriesOfFlags(flags: ReadonlyMap<KeyName, string>): Promise<Entry[]> {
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
