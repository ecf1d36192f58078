// A table that is a list of mappings in YAML.
import { InputError } from '../../errors.js';
import type { Rewriter } from '../records.js';
import { csvOfList, gatherer } from './lists.js';
import { yaml } from './yaml.js';

const LONGEST = 5e6;

/** Every scalar stays text, as in a config. */
function itemsOf(name: string, text: string): unknown {
  const nulls = (_: unknown, value: unknown): unknown => (/^(null|~|\.nan)$/i.test(String(value)) ? null : value);
  try {
    return yaml().parse(text, nulls, { schema: 'failsafe', merge: true, maxAliasCount: 1e5, logLevel: 'error' });
  } catch (error) {
    throw new InputError(`${name}: not valid YAML (${(error as Error).message.replace(/:?\n.*/s, '')})`);
  }
}

export const yamlRewriter = (name: string): Rewriter =>
  gatherer(name, LONGEST, (text) => csvOfList(name, itemsOf(name, text)));
