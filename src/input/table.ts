// The one reader of tables, as spreadsheets, numpy, R, Fortran and Mathematica save them. It reads them as a stream.
import { readFileSync } from 'node:fs';
import { InputError, onceEach, type Warn } from '../errors.js';
import { reportProgress } from '../progress.js';
import { Decoder } from './decoder.js';
import {
  decimalMarkOf,
  findHeader,
  isRowLike,
  type Layout,
  layoutNamed,
  MOST_TITLE_LINES,
  rowsAbove,
} from './header.js';
import { isYamlList, type Rewriter, rewriterFor } from './lists.js';
import type { DecimalMark } from './number.js';
import { quickReader } from './quick-numbers.js';
import { LINE_END, LONGEST_ROW, linesOf } from './records.js';
import { RowReader, type TableRow } from './rows.js';
import { TextSource, unreadable } from './text-source.js';

export type { TableRow };

export interface Wanted {
  isKnown(name: string): boolean;
  /** For a message: what the header should hold. */
  readonly expected: string;
  /** In place of a header. */
  readonly names?: string[];
  /** For a table whose header has no name that is known. */
  otherwise?(lines: string[]): Layout | undefined;
}

/** What the top of a table says of it. */
export interface TableTop {
  readonly name: string;
  readonly header: string[];
  /** Counted from 1. */
  readonly headerLine: number;
  readonly layout: Layout;
  readonly mark: DecimalMark;
  readonly warn: Warn;
  readerOf<Quick = never>(quick?: (row: string) => Quick | undefined): RowReader<Quick>;
}

export interface Table extends TableTop {
  /** The rows in batches, without empty ones and comments. */
  batches(): AsyncGenerator<TableRow[]>;
  /** As `batches`, but a row of plain numbers comes as its values at `places`, right to about 1e-15. */
  quickBatches(places: readonly number[]): AsyncGenerator<(TableRow | number[])[]>;
  /** Lets `batches` be read more than once. */
  keep(): Promise<void>;
}

const unlikeNames = ({ length }: string[]): string =>
  `--names has ${length} names, but the row has not that many cells`;

interface Beginning {
  readonly name: string;
  readonly head: string;
  readonly isWhole: boolean;
  /** Whether its header was made from the keys of its rows, and is no line of the file. */
  readonly hasMadeHeader: boolean;
}

/** Undefined where more of the text is needed. */
function topOf({ name, head, isWhole, hasMadeHeader }: Beginning, wanted: Wanted, warn: Warn): TableTop | undefined {
  const { isKnown, expected, names } = wanted;
  const lines = head.split(LINE_END, 2000).slice(0, isWhole ? undefined : -1);
  const isEnough = isWhole || lines.length > MOST_TITLE_LINES || head.length > LONGEST_ROW;
  const layout = names
    ? layoutNamed(lines, names)
    : (findHeader(lines, isKnown) ?? (isEnough ? wanted.otherwise?.(lines) : undefined));
  const rows = lines.slice(layout?.beforeRows).filter(isRowLike);
  if (!isEnough && !(layout && rows.some((line) => /\d/.test(line)))) return undefined;
  if (!layout) {
    if (head.trim() === '') throw new InputError(`${name} is empty; it needs ${expected}`);
    if (names) throw new InputError(`${name}: ${unlikeNames(names)}`);
    throw new InputError(`${name} has no header row that names its columns; it needs ${expected}, or --names`);
  }
  const [skipped] = rowsAbove(lines, layout);
  if (skipped && names) throw new InputError(`${name}, line ${skipped}: ${unlikeNames(names)}`);
  if (skipped) warn(`${name}, line ${skipped}: this is above the header on line ${layout.above + 1}, and is not read`);
  if (layout.guess) warn(`${name}, line ${layout.above + 1}: ${layout.guess}`);
  const once = onceEach(warn);
  const startsWithLabel = !isKnown(layout.names[0]) && !(wanted.otherwise && layout.names.length === 1);
  return {
    name,
    header: layout.names.map((each, i) => each || `column_${i + 1}`),
    headerLine: layout.above + 1,
    layout,
    mark: decimalMarkOf(rows, layout.delimiter),
    warn: once,
    readerOf: (quick) => new RowReader(name, layout, startsWithLabel, Number(hasMadeHeader), once, quick),
  };
}

function streamed(top: TableTop, source: TextSource): Table {
  async function* read<Quick>(reader: RowReader<Quick>): AsyncGenerator<(TableRow | Quick)[]> {
    for await (const lines of linesOf(source.chunks())) {
      const rows = reader.add(lines);
      if (source.decoder.guessedEncoding) top.warn(source.encodingWarning);
      reportProgress();
      if (rows.length > 0) yield rows;
    }
    reader.end();
  }
  const { mark, layout, header } = top;
  return {
    ...top,
    batches: () => read(top.readerOf()),
    quickBatches: (places) =>
      read(top.readerOf(mark === 'comma' ? undefined : quickReader(layout.delimiter, header.length, places))),
    keep: () => source.keep(),
  };
}

async function* rewritten(source: TextSource, rewriter: Rewriter): AsyncGenerator<Buffer> {
  for await (const text of source.chunks()) yield Buffer.from(rewriter.write(text));
  yield Buffer.from(rewriter.end());
}

const hasKeys = (head: string): boolean => !/^\s*(\{\s*\{|\[\s*\[)/.test(head);

export async function openTable(file: TextSource, wanted: Wanted, warn: Warn): Promise<Table> {
  let isWhole = false;
  // Two whole lines tell a list from a table.
  while (!isWhole && file.head.length < LONGEST_ROW && !/^\s*[^#\s].*[\r\n]\s*[^#\s].*[\r\n]/m.test(file.head))
    isWhole = !(await file.readAhead());
  const { name } = file;
  const rewriter = isYamlList(file.head)
    ? (await import('./yaml-list.js')).yamlRewriter(name)
    : rewriterFor(name, file.head);
  const hasMadeHeader = rewriter ? hasKeys(file.head) : file.decoder.isArray && !/^[-\dNI,]/.test(file.head);
  const source = rewriter ? new TextSource(name, rewritten(file, rewriter)) : file;
  for (isWhole &&= !rewriter; ; isWhole = !(await source.readAhead())) {
    const top = topOf({ name, head: source.head, isWhole, hasMadeHeader }, wanted, warn);
    if (top) return streamed(top, source);
  }
}

/** A whole file at once, for a caller that cannot wait. */
export function readTable(name: string, wanted: Wanted, warn: Warn): { top: TableTop; rows: Iterable<TableRow[]> } {
  const decoder = new Decoder(name);
  let text: string;
  try {
    text = decoder.write(readFileSync(name)) + decoder.end();
  } catch (error) {
    throw unreadable(name, error);
  }
  const rewriter = rewriterFor(name, text);
  const head = rewriter ? rewriter.write(text) + rewriter.end() : text;
  const top = topOf(
    { name, head, isWhole: true, hasMadeHeader: Boolean(rewriter) && hasKeys(text) },
    wanted,
    warn,
  ) as TableTop;
  function* rows(): Generator<TableRow[]> {
    const [reader, lines] = [top.readerOf(), head.split(LINE_END)];
    for (let i = 0; i < lines.length; i += 4096) yield reader.add(lines.slice(i, i + 4096));
    reader.end();
  }
  return { top, rows: rows() };
}
