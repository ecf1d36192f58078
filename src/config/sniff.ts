import { BRACED } from '../input/table.js';
import type { TextSource } from '../input/text-source.js';
import { keyNamed } from './keys.js';

/** Whether a file that may be a config or a table is a config: by its extension, else by its first lines. */
export async function holdsConfig(source: TextSource): Promise<boolean> {
  if (/\.(ya?ml|jsonc?)$/i.test(source.name)) return true;
  if (/\.[ct]sv$/i.test(source.name)) return false;
  for (let more = true; ; more = await source.readAhead()) {
    const lines = source.head.split(/\r\n|\n|\r/, 1000).slice(0, more ? -1 : undefined);
    const [first, second] = lines.map((line) => line.trim()).filter((line) => line !== '' && !/^(#|```)/.test(line));
    if (second === undefined && more && source.head.length < 1e6) continue;
    if (BRACED.test(source.head)) return false;
    const setsKey = (line = ''): boolean =>
      keyNamed(/^["']?([\w -]{1,30}?)["']?\s*[:=]/.exec(line)?.[1] ?? '') !== undefined;
    const looksLikeRow = /[,;\t]/.test(second ?? '') && !second.includes(':');
    return /^(\{|\/[/*]|---|%YAML)/.test(first ?? '') || (setsKey(first) && !looksLikeRow) || setsKey(second);
  }
}
