// Tables that are written as lists: Mathematica's braces, JSON and JSON Lines. Each is rewritten as CSV.
import { InputError } from '../../errors.js';
import { quoted } from '../../names.js';
import { csvLine, LINE_END, LONGEST_ROW, type Rewriter } from '../records.js';
import { fixedWidthRewriter } from './fixed-width.js';

const BRACED = /^\s*\{\s*\{/;
const JSON_LIST = /^\s*\[\s*[{[]/;
const JSON_LINES = /^\s*\{\s*".*\}\s*[\r\n]\s*\{/;
/** `{"f": [...], "S_n": [...]}`, which to a sweep is a grid. */
const JSON_COLUMNS = /^\s*\{\s*"[^"]*"\s*:\s*\[/;
const LONGEST_LIST = 5e7;

export function isYamlList(head: string): boolean {
  const lines = head.split(LINE_END, 100).filter((line) => !/^(\s*#|---|%|\s*$)/.test(line));
  return (
    /^\s*-(\s*$| +(\{|&|["']?[\w ]+["']?:(\s|$)))/.test(lines[0] ?? '') && lines.every((line) => /^[-\s]/.test(line))
  );
}

export const isList = (head: string): boolean =>
  [BRACED, JSON_LIST, JSON_LINES].some((start) => start.test(head)) || isYamlList(head);

/** `{{"p", "e"}, {10, 0.5}}`, however it is wrapped. */
function unbracer(name: string): Rewriter {
  let rest = '';
  const unclosed = (): InputError => new InputError(`${name}: a brace is not closed`);
  return {
    write(chunk) {
      const text = rest + chunk;
      const rows = [...text.matchAll(/\{((?:[^{}"]|"[^"]*")*)\}/g)];
      const last = rows.at(-1);
      rest = last ? text.slice(last.index + last[0].length) : text;
      if (rest.length > LONGEST_ROW) throw unclosed();
      return rows.map(([, row]) => `${row.replace(/\\?[\r\n]+ */g, '')}\n`).join('');
    },
    end() {
      if (BRACED.test(rest)) throw unclosed();
      return /[^\s};]/.test(rest) ? rest : '';
    },
  };
}

const cellOf = (value: unknown): string =>
  typeof value === 'object' && value !== null ? JSON.stringify(value) : String(value ?? '');

type Mapping = Record<string, unknown>;

const isMapping = (item: unknown): item is Mapping => typeof item === 'object' && item !== null && !Array.isArray(item);

const namesIn = (items: readonly Mapping[]): string[] => [...new Set(items.flatMap(Object.keys))];

const lineOf = (item: Mapping, names: readonly string[]): string =>
  csvLine(names.map((name) => (Object.hasOwn(item, name) ? cellOf(item[name]) : '')));

function csvOfColumns(name: string, columns: Mapping): string {
  const lists = Object.entries(columns).filter((entry): entry is [string, unknown[]] => Array.isArray(entry[1]));
  const { length } = lists[0][1];
  if (lists.some(([, list]) => list.length !== length)) throw new InputError(`${name}: its columns differ in length`);
  const rows = Array.from({ length }, (_, row) => csvLine(lists.map(([, list]) => cellOf(list[row]))));
  return csvLine(lists.map(([heading]) => heading)) + rows.join('');
}

/** A list of mappings, whose keys are the columns, or of lists, which are the lines. */
export function csvOfList(name: string, items: unknown): string {
  if (Array.isArray(items) && items.every(Array.isArray)) return items.map((row) => csvLine(row.map(cellOf))).join('');
  if (!Array.isArray(items) || !items.every(isMapping))
    throw new InputError(`${name}: each item of the list must be a mapping, like {p: 10, e: 0.5}`);
  const names = namesIn(items);
  return csvLine(names) + items.map((item) => lineOf(item, names)).join('');
}

/** What Python writes and JSON lacks, and whole numbers that a double would round. */
const BEYOND_JSON = /"(?:[^"\\]|\\.)*"|(NaN)|(-?Infinity|(?<![\d.])-?\d{16,}(?![\d.eE]))/g;

function parsed(text: string, where: string): unknown {
  const strict = /NaN|Infinity|[^\d.]\d{16}/.test(text)
    ? text.replace(BEYOND_JSON, (token, nan, long) => (nan ? 'null' : long ? `"${long}"` : token))
    : text;
  try {
    return JSON.parse(strict);
  } catch (error) {
    throw new InputError(`${where}: not valid JSON (${quoted((error as Error).message)})`);
  }
}

/** For a list that must be read whole. */
export function gatherer(name: string, longest: number, rewrite: (text: string) => string): Rewriter {
  let whole = '';
  return {
    write(text) {
      whole += text;
      if (whole.length <= longest) return '';
      throw new InputError(`${name} is over ${longest / 1e6} MB, too long for a list; save it as CSV or JSON Lines`);
    },
    end: () => rewrite(whole),
  };
}

/** The columns are the keys that the first megabyte has. */
function jsonLinesRewriter(name: string): Rewriter {
  let [rest, line] = ['', 0];
  let names: string[] | undefined;
  const rewrite = (lines: string[]): string => {
    const items = lines.map((text) => {
      const where = `${name}, line ${++line}`;
      const item = text.trim() === '' ? {} : parsed(text, where);
      if (!isMapping(item)) throw new InputError(`${where}: each line must be one object in { }`);
      const late = names && Object.keys(item).find((key) => !names?.includes(key));
      if (late) throw new InputError(`${where}: ${quoted(late)} is new here; give it in the first line too, as null`);
      return item;
    });
    const columns = names ?? namesIn(items);
    const header = names ? '' : csvLine(columns);
    names = columns;
    return header + items.map((item) => lineOf(item, columns)).join('');
  };
  return {
    write(text) {
      rest += text;
      if (!names && rest.length < LONGEST_ROW) return '';
      const lines = rest.split('\n');
      rest = lines.pop() ?? '';
      if (rest.length > LONGEST_ROW) throw new InputError(`${name}, line ${line + 1}: a row is longer than 1 MB`);
      return rewrite(lines);
    },
    end: () => rewrite(rest.split(LINE_END)),
  };
}

export function rewriterFor(name: string, head: string): Rewriter | undefined {
  if (/^\s*<(\?xml|VOTABLE)/i.test(head))
    throw new InputError(`${name} is XML, as a VOTable is; save it as ECSV or CSV`);
  if (BRACED.test(head)) return unbracer(name);
  if (JSON_LIST.test(head)) return gatherer(name, LONGEST_LIST, (text) => csvOfList(name, parsed(text, name)));
  if (JSON_COLUMNS.test(head) && !JSON_LINES.test(head) && !/\.(jsonl|ndjson)$/i.test(name))
    return gatherer(name, LONGEST_LIST, (text) => csvOfColumns(name, parsed(text, name) as Mapping));
  return JSON_LINES.test(head) || /\.(jsonl|ndjson)$/i.test(name)
    ? jsonLinesRewriter(name)
    : fixedWidthRewriter(name, head);
}
