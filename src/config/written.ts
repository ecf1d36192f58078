// A config that a program gives as an object, in the form in which a file or the flags would have it.
import type { Warn } from '../errors.js';
import type { Entry, KeyName, Written } from './config.js';
import { entriesOf } from './entries.js';

const givenIn = (mapping: object): [string, unknown][] =>
  Object.entries(mapping).filter(([, value]) => value !== undefined && value !== null);

export function writtenOf(value: unknown, depth = 0): Written {
  if (typeof value !== 'object' || value === null || depth > 0) return String(value);
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, (item) => writtenOf(item, 1));
  return new Map(givenIn(value).map(([name, item]) => [name, writtenOf(item, 1)]));
}

/** `others` are the keys given elsewhere. */
export const entriesOfObject = (config: object, warn: Warn, others?: readonly KeyName[]): Entry[] =>
  entriesOf(
    givenIn(config).map(([name, value]) => ({ name, written: writtenOf(value), where: undefined })),
    warn,
    others,
  );
