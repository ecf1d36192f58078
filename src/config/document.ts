// The text of a YAML or JSON config, as named values that know their lines. Every scalar stays text,
// so that numbers are read in one way wherever they come from.
import {
  type Document,
  isAlias,
  isMap,
  isNode,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Pair,
  Parser,
  parseDocument,
  type YAMLMap,
  type YAMLSeq,
} from 'yaml';
import { InputError, type Warn } from '../errors.js';
import type { Decoder } from '../input/decoder.js';
import { encodingWarningOf, type TextSource } from '../input/text-source.js';
import { quoted } from '../names.js';
import type { Written } from './config.js';
import type { Named } from './entries.js';
import { keyNamed } from './keys.js';

const LARGEST_CONFIG_BYTES = 1_000_000;
const DEEPEST = 12;
const MOST_ALIASES = 50;
const MOST_MAPPING_KEYS = 1000;

type Fail = (fault: string, offset?: number) => InputError;

const STRING_OR_COMMENT = /"(?:[^"\\\n]|\\.)*"|'[^'\n]*'|#[^\n]*|\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/g;
const JSON_STRING = /("(?:[^"\\\n]|\\.)*")/;

/** Changes the text between double-quoted strings only. */
const outsideStrings = (text: string, change: (part: string) => string): string =>
  text
    .split(JSON_STRING)
    .map((part, i) => (i % 2 ? part : change(part)))
    .join('');

/** Takes out what no editor shows, without moving a line. */
const withoutInvisibles = (text: string): string =>
  text
    .replace(/\r\n?/g, '\n')
    .replace(/[\ufeff\u200b]/g, '')
    .replaceAll('\x1a', '') // DOS ends a text file with Ctrl-Z
    .replace(/^.*$/gm, (line) => outsideStrings(line, (part) => part.replace(/[\u00a0\u202f\u3000]/g, ' ')));

/** Turns what people type, and JSON with comments, into YAML without moving a line. */
function repaired(text: string): string {
  const lines = text.replace(/^```\w*$/gm, '').replace(/[\u00a0\u202f\u3000]/g, ' '); // pasted from Markdown
  if (/^\s*(\{|\/\/|\/\*)/.test(lines)) {
    const bare = lines.replace(STRING_OR_COMMENT, (token) => (token[0] === '/' ? token.replace(/[^\n]/g, ' ') : token));
    return outsideStrings(bare.replaceAll('\t', ' '), (part) =>
      part
        .replace(/[“”](\w[\w ]{0,30})[“”]/g, '"$1"')
        .replace(/([{,] *\n? *[a-z_]\w{0,30}):(?=\S)/gi, '$1: ')
        .replace(/(: *)([+\-−]?\d{1,30},\d{1,30}(?:e[+-]?\d+)?)(?=\s{0,99}[,}])/gi, '$1"$2"'),
    );
  }
  return lines
    .replace(/^[ \t]+/gm, (indent) => indent.replaceAll('\t', '    '))
    .replace(/^( *[a-z][\w-]{0,30})(?:[ \t]*=[ \t]*|[ \t]*:(?=[^\s/:])|：)/gim, '$1: ');
}

/** A cheap first pass, since building a deep or huge tree is what takes the time. */
function checkSize(text: string, fail: Fail): void {
  const parser = new Parser();
  let aliases = 0;
  let keys = 0;
  for (const token of new Lexer().lex(text)) {
    for (const _ of parser.next(token));
    if (parser.stack.length > DEEPEST)
      throw fail('it is nested too deeply; a config is one flat mapping', parser.offset);
    if (/^\*\S+$/.test(token) && ++aliases > MOST_ALIASES)
      throw fail(`it has over ${MOST_ALIASES} aliases; write the values out`);
    if (token === ':' && ++keys > MOST_MAPPING_KEYS)
      throw fail(`it has over ${MOST_MAPPING_KEYS} keys; a config has a few dozen at most`);
  }
}

function writtenOf(node: unknown, document: Document, text: string, fail: Fail, depth: number): Written {
  const target = isAlias(node) ? node.resolve(document) : node;
  if (isScalar(target)) return String(target.value ?? '');
  if (!isMap(target) && !isSeq(target)) return '';
  const [start, end] = target.range ?? [0, 0];
  if (depth > 0) throw fail('it is nested or aliased too deeply; a config is one flat mapping', start);
  const inner = (item: unknown): Written => writtenOf(item, document, text, fail, depth + 1);
  const source = text.slice(start, end);
  if (isSeq(target)) {
    if (target.flow && /\d,\d/.test(source) && /\d, +[-\d]|;/.test(source) && !/[."']/.test(source)) {
      throw fail('the commas in this list are ambiguous; write decimals with a point, like [0.1, 0.2]', start);
    }
    return target.items.map(inner);
  }
  const mapping = new Map<string, Written>();
  for (const { key, value } of target.items) {
    const name = String(inner(key));
    if (mapping.has(name)) throw fail(`${quoted(name)} is given twice; keep one`, start);
    if (value === null && /^\d/.test(name))
      throw fail('a comma splits a number here; write decimals with a point', start);
    mapping.set(name, inner(value));
  }
  return mapping;
}

/** A mapping's pairs, with those that its merge keys bring in and that it does not set itself. */
function pairsOf(map: YAMLMap, document: Document, fail: Fail, depth = 0): Pair[] {
  const isMerge = ({ key }: Pair): boolean => isScalar(key) && key.value === '<<';
  const sources = map.items
    .filter(isMerge)
    .flatMap(({ value }) => (isSeq(value) ? value.items : [value]))
    .map((source) => (isAlias(source) ? source.resolve(document) : source));
  // A key that only holds such a mapping for its anchor is no part of the config.
  const isHolder = ({ value }: Pair): boolean => isMap(value) && value.anchor !== undefined && depth === 0;
  const pairs = map.items.filter((pair) => !isMerge(pair) && !(sources.length > 0 && isHolder(pair) && !isKey(pair)));
  for (const source of sources) {
    if (!isMap(source) || depth > 2) throw fail('<< takes a mapping, and three in a chain at most', map.range?.[0]);
    const taken = new Set(pairs.map(({ key }) => String(key)));
    pairs.push(...pairsOf(source, document, fail, depth + 1).filter(({ key }) => !taken.has(String(key))));
  }
  return pairs;
}

const isKey = ({ key }: Pair): boolean => keyNamed(String(key)) !== undefined;

/** As programs write a key that has no value. */
const isNull = (node: unknown): boolean =>
  isScalar(node) && node.type === 'PLAIN' && /^(null|~)$/i.test(`${node.value}`);

/** Whether a mapping holds what only a repair explains: a key that runs into its value or a comment, or half a number. */
const isGarbled = (written: Written): boolean =>
  written instanceof Map && [...written].some(([name, value]) => !/^[$a-z][\w -]*$/i.test(name) || isGarbled(value));

/** Valid YAML or JSON is taken as it stands. Only what is not gets repaired. */
export function parseConfigText(original: string, name: string): Named[] {
  const text = withoutInvisibles(original);
  try {
    const named = parseStrictly(text, name);
    if (!isGarbled(new Map(named.map((each) => [each.name, each.written])))) return named;
  } catch (error) {
    if (!(error instanceof InputError) || repaired(text) === text) throw error;
  }
  return parseStrictly(repaired(text), name);
}

function parseStrictly(text: string, name: string): Named[] {
  const lineCounter = new LineCounter();
  const place = (offset?: number): string =>
    offset === undefined ? name : `${name}, line ${text.slice(0, offset).split('\n').length}`;
  const fail: Fail = (fault, offset) => new InputError(`${place(offset)}: ${fault}`);
  checkSize(text, fail);

  const document = parseDocument(text, { schema: 'failsafe', uniqueKeys: false, prettyErrors: false, lineCounter });
  const [error] = document.errors;
  if (error?.code === 'MULTIPLE_DOCS')
    throw fail('a second document starts here; give one config a file', error.pos[0]);
  if (error) throw fail(`not valid YAML or JSON (${error.message}); write one "key: value" a line`, error.pos[0]);
  const { contents } = document;
  if (contents === null || (isScalar(contents) && contents.value === '')) return [];
  if (!isMap(contents))
    throw fail('a config is a mapping, with one "key: value" a line, like "E: 0.966"', contents.range?.[0]);
  const pairs = pairsOf(contents, document, fail).filter((pair) => !(isKey(pair) && isNull(pair.value)));
  // The one list of lists. Its numbers are whole, so its commas are never decimal marks.
  const modesIn = (list: YAMLSeq): Written =>
    list.items.map((item) =>
      isSeq(item)
        ? item.items.map((each) => writtenOf(each, document, text, fail, 1)).join()
        : writtenOf(item, document, text, fail, 1),
    );
  return pairs.map(({ key, value }) => ({
    name: String(writtenOf(key, document, text, fail, 1)),
    written:
      keyNamed(String(key)) === 'mode_selection' && isSeq(value)
        ? modesIn(value)
        : writtenOf(value, document, text, fail, 0),
    where: `${name}, line ${lineCounter.linePos((isNode(key) && key.range?.[0]) || 0).line}`,
  }));
}

export function checkConfigSize({ name, bytesRead }: Decoder): void {
  if (bytesRead > LARGEST_CONFIG_BYTES)
    throw new InputError(`${name} is over 1 MB, too large for a config; many orbits go in a CSV for spinorbit sweep`);
}

export async function readConfigText(source: TextSource, warn: Warn): Promise<Named[]> {
  do checkConfigSize(source.decoder);
  while (await source.readAhead());
  const named = parseConfigText(source.head, source.name);
  if (source.decoder.guessedEncoding && named.some(({ written }) => /[\u00c0-\u2fff]/.test(String(written)))) {
    warn(encodingWarningOf(source.name));
  }
  return named;
}
