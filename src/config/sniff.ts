import { isList } from '../input/lists.js';
import type { TextSource } from '../input/text-source.js';
import { keyNamed } from './keys.js';

/** Whether a file that may be a config or a table is a config: by its first lines and its extension. */
export async function holdsConfig(source: TextSource): Promise<boolean> {
  if (/\.([ct]sv|jsonl|ndjson)$/i.test(source.name)) return false;
  for (let more = true; ; more = await source.readAhead()) {
    const lines = source.head.split(/\r\n|\n|\r/, 1000).slice(0, more ? -1 : undefined);
    const [first, second] = lines.map((line) => line.trim()).filter((line) => line !== '' && !/^(#|```)/.test(line));
    if (second === undefined && more && source.head.length < 1e6) continue;
    if (isList(source.head) || source.decoder.isArray) return false;
    if (/\.(ya?ml|jsonc?)$/i.test(source.name)) return true;
    const setsKey = (line = ''): boolean =>
      keyNamed(/^["']?([\w -]{1,30}?)["']?\s*[:=]/.exec(line)?.[1] ?? '') !== undefined;
    const looksLikeRow = /[,;\t]/.test(second ?? '') && !second.includes(':');
    return /^(\{|\/[/*]|---|%YAML)/.test(first ?? '') || (setsKey(first) && !looksLikeRow) || setsKey(second);
  }
}
