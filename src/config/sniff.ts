import { isList } from '../input/formats/lists.js';
import type { TextSource } from '../input/text-source.js';
import { keyNamed } from './keys.js';
import { namesEarlierKey } from './later-keys.js';

const nameSetBy = (line = ''): string => /^["']?([\w -]{1,30}?)["']?\s*[:=]/.exec(line)?.[1] ?? '';
const setsLaterKey = (line?: string): boolean =>
  keyNamed(nameSetBy(line)) !== undefined && !namesEarlierKey(nameSetBy(line));

/** Whether a file that may be a config or a table is a config: by its first lines and its extension. */
export async function holdsConfig(source: TextSource): Promise<boolean> {
  if (/\.([ct]sv|jsonl|ndjson)$/i.test(source.name)) return false;
  for (let more = true; ; more = await source.readAhead()) {
    const lines = source.head.split(/\r\n|\n|\r/, 1000).slice(0, more ? -1 : undefined);
    const [first, second] = lines.map((line) => line.trim()).filter((line) => line !== '' && !/^(#|```)/.test(line));
    if (second === undefined && more && source.head.length < 1e6) continue;
    // Only a later line tells whether a later key is a title.
    if (more && lines.length < 20 && source.head.length < 1e6 && [first, second].some(setsLaterKey)) continue;
    if (isList(source.head) || source.decoder.isArray) return false;
    if (/\.(ya?ml|jsonc?)$/i.test(source.name)) return true;
    // Above a table, a line like `M = 1e6` is a title.
    const hasRows = lines.some(
      (line) => /^[^#:=[\]{}]*\d[\s,;]+[-+.]?\d[^:=[\]{}]*$/.test(line.slice(0, 200)) && !/^\s*- /.test(line),
    );
    const setsKey = (line?: string): boolean => namesEarlierKey(nameSetBy(line)) || (!hasRows && setsLaterKey(line));
    const looksLikeRow = /[,;\t]/.test(second ?? '') && !second.includes(':');
    return /^(\{|\/[/*]|---|%YAML)/.test(first ?? '') || (setsKey(first) && !looksLikeRow) || setsKey(second);
  }
}
