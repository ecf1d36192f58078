import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../errors.js';
import { quoted } from '../../names.js';
import { statOf } from '../../output/sink.js';
import type { Invocation } from '../flags.js';
import { outputPathOf, sendText } from '../output.js';

const KINDS = ['bound', 'circular', 'scatter', 'plunge', 'kerr', 'inspiral'];

/** Prints the example of that kind, so that what a newcomer starts from is what the tests run. */
export function init(invocation: Invocation<{ schema?: boolean }>): Promise<void> {
  const kind = (invocation.file ?? 'bound').toLowerCase();
  if (!KINDS.includes(kind)) throw new InputError(`${quoted(kind)} is not a kind of orbit; give ${KINDS.join(', ')}`);
  const path = outputPathOf(invocation);
  const existing = path === undefined ? undefined : statOf(path);
  if (existing?.isFile() && existing.size > 0)
    throw new InputError(`${path} already exists; choose another name, or remove it`);
  const source = invocation.options.schema ? './config.schema.json' : `../configs/${kind}.yaml`;
  return sendText(
    { ...invocation, file: undefined },
    readFileSync(fileURLToPath(new URL(source, import.meta.url)), 'utf8'),
  );
}
