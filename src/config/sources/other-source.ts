// The second source that a key like `near` names: a config's path, or a mapping of the keys in which it differs.
import { InputError, type Warn } from '../../errors.js';
import { Decoder } from '../../input/decoder.js';
import { textsOfFile } from '../../input/text-source.js';
import type { Entry, KeyName, Mapping } from '../config.js';
import { checkCombination, entriesOf, located, type Named } from '../entries.js';
import { keysIn, type Statement, statementOfEntries, withEntries } from './statement.js';

declare const require: (name: string) => unknown;

/** The parser is large, so only a run that needs it loads it. */
const documents = (): typeof import('../document.js') => require('../document.js') as typeof import('../document.js');

function namedInFile(path: string): Named[] {
  const [decoder, { checkConfigSize, parseConfigText }] = [new Decoder(path), documents()];
  let text = '';
  for (const part of textsOfFile(path, decoder)) {
    checkConfigSize(decoder);
    text += part;
  }
  return parseConfigText(text, path);
}

/** In a table's cell, a mapping is text. */
export const isMapping = (written: Mapping): boolean => typeof written !== 'string' || /^\s*\{/.test(written);

export function entriesIn(key: KeyName, written: Mapping, warn: Warn, others: readonly KeyName[] = []): Entry[] {
  const named =
    typeof written !== 'string'
      ? [...written].map(([name, value]) => ({ name, written: value, where: undefined }))
      : isMapping(written)
        ? documents().parseConfigText(written, key)
        : namedInFile(written);
  return entriesOf(named, warn, others);
}

/** Puts the key's name before any fault of its source. */
export function blaming<Result>(key: KeyName, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`in the source of ${key}: ${error.message}`, key) : error;
  }
}

/** The other source, and the keys that were written for it. */
export function otherSourceOf(
  key: KeyName,
  written: Mapping,
  own: Statement,
  warn: Warn,
): { statement: Statement; entries: Entry[] } {
  const entries = entriesIn(key, written, warn, isMapping(written) ? keysIn(own) : []);
  try {
    const statement = isMapping(written) ? withEntries(own, entries) : statementOfEntries(entries);
    checkCombination(keysIn(statement));
    return { statement, entries };
  } catch (error) {
    throw located(error, entries);
  }
}
