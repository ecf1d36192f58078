import { readdirSync, readFileSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../../errors.js';
import { quoted } from '../../names.js';
import { statOf } from '../../output/sink.js';
import type { Invocation } from '../invocation.js';
import { outputPathOf, sendText } from '../output.js';

const EXAMPLES = fileURLToPath(new URL('../configs', import.meta.url));
const KINDS = ['bound', 'circular', 'scatter', 'plunge', 'kerr', 'inspiral', 'emri'];

/** Prints the example of that kind, so that what a newcomer starts from is what the tests run. */
export function init(invocation: Invocation<{ schema?: boolean }>): Promise<void> {
  const kind = (invocation.file ?? 'bound').toLowerCase();
  const examples = readdirSync(EXAMPLES, { recursive: true, encoding: 'utf8' }).filter(extname);
  const names = examples.map((file) => basename(file, extname(file)));
  if (!names.includes(kind))
    throw new InputError(`${quoted(kind)} is not an example; give ${[...new Set([...KINDS, ...names])].join(', ')}`);
  const path = outputPathOf(invocation);
  const existing = path === undefined ? undefined : statOf(path);
  if (existing?.isFile() && existing.size > 0)
    throw new InputError(`${path} already exists; choose another name, or remove it`);
  const source = invocation.options.schema ? './config.schema.json' : `../configs/${examples[names.indexOf(kind)]}`;
  return sendText(invocation, readFileSync(fileURLToPath(new URL(source, import.meta.url)), 'utf8'));
}
