// The one reader of tables, as spreadsheets, numpy, R, Fortran and Mathematica save them. It reads them as a stream.
import { InputError, onceEach, type Warn } from '../errors.js';
import { reportProgress } from '../progress.js';
import { Decoder } from './decoder.js';
import { ecsvLayout, isEcsv } from './formats/ecsv.js';
import { isYamlList, rewriterFor } from './formats/lists.js';
import { yamlRewriter } from './formats/yaml-list.js';
import {
  decimalMarkOf,
  findHeader,
  isNumeric,
  isRowLike,
  type Layout,
  layoutNamed,
  MOST_TITLE_LINES,
  rowsAbove,
} from './header.js';
import { headingAmong } from './heading.js';
import type { DecimalMark } from './number.js';
import { quickReader } from './quick-numbers.js';
import { cellsOf, LINE_END, LineCutter, LONGEST_ROW, linesOf, type Rewriter } from './records.js';
import { RowReader, type TableRow } from './rows.js';
import { encodingWarningOf, TextSource, textsOfFile } from './text-source.js';
import { couldBeUnits, withUnits } from './unit-lines.js';

export type { TableRow };

export interface Wanted {
  isKnown(name: string): boolean;
  /** The columns whose units matter, where they are more than those by which the header is known. */
  mayRead?(name: string): boolean;
  /** Whether a line is the header only if it has a name for each cell of the first row. */
  readonly isWholeHeader?: boolean;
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
  /** Those that it gives apart from its headings, as they are written. Empty where a column has none. */
  readonly units: readonly string[];
  /** The lines above the rows. */
  readonly titles: readonly string[];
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

function headerFor(lines: string[], { isKnown, isWholeHeader }: Wanted): Layout | undefined {
  const layout = findHeader(lines, isKnown);
  if (!layout || !isWholeHeader) return layout;
  const { names, beforeRows, delimiter } = layout;
  const row = lines.slice(beforeRows).find((line) => isRowLike(line) && !couldBeUnits(line));
  const cells = cellsOf((row ?? '').replace(/\s#.*/, ''), delimiter) ?? [];
  return names.length > 1 &&
    cells.some(isNumeric) &&
    [cells.length, cells.findLastIndex(Boolean) + 1].includes(names.length)
    ? layout
    : undefined;
}

/** Undefined where more of the text is needed. */
function topOf({ name, head, isWhole, hasMadeHeader }: Beginning, wanted: Wanted, warn: Warn): TableTop | undefined {
  const { isKnown, expected, names } = wanted;
  if (isWhole && head.trim() === '') throw new InputError(`${name} is empty; it needs ${expected}`);
  const describesItself = isEcsv(head.slice(0, 20)) && !names;
  const lines = head.split(LINE_END, describesItself ? undefined : 2000).slice(0, isWhole ? undefined : -1);
  const isEnough = isWhole || (lines.length > MOST_TITLE_LINES && !describesItself) || head.length > LONGEST_ROW;
  const found = names
    ? layoutNamed(lines, names)
    : describesItself
      ? ecsvLayout(name, lines)
      : (headerFor(lines, wanted) ?? (isEnough ? wanted.otherwise?.(lines) : undefined));
  const hasRow = lines
    .slice(found?.beforeRows)
    .some((line) => isRowLike(line) && /\d/.test(line) && !couldBeUnits(line));
  if (!isEnough && !(found && hasRow)) return undefined;
  if (!found) {
    if (names) throw new InputError(`${name}: ${unlikeNames(names)}`);
    throw new InputError(`${name} has no header row that names its columns; it needs ${expected}, or --names`);
  }
  const isRead = found.names.map((each) => Boolean(headingAmong(each, wanted.mayRead ?? isKnown)));
  const layout = found.units ? found : withUnits({ name, lines, layout: found, isRead }, isRowLike, warn);
  const rows = lines.slice(layout.beforeRows, 2000).filter(isRowLike);
  const [skipped] = rowsAbove(lines, layout);
  if (skipped && names) throw new InputError(`${name}, line ${skipped}: ${unlikeNames(names)}`);
  if (skipped) warn(`${name}, line ${skipped}: this is above the header on line ${layout.above + 1}, and is not read`);
  if (layout.guess) warn(`${name}, line ${layout.above + 1}: ${layout.guess}`);
  const once = onceEach(warn);
  const startsWithLabel = !headingAmong(layout.names[0], isKnown) && !(wanted.otherwise && layout.names.length === 1);
  return {
    name,
    header: layout.names.map((each, i) => each || `column_${i + 1}`),
    units: layout.names.map((_, i) => layout.units?.[i] ?? ''),
    titles: lines.slice(0, layout.beforeRows),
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
      if (source.decoder.guessedEncoding) top.warn(encodingWarningOf(source.name));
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

const rewriterOf = (name: string, head: string): Rewriter | undefined =>
  isYamlList(head) ? yamlRewriter(name) : rewriterFor(name, head);

const hasKeys = (head: string): boolean => isYamlList(head) || /^\s*(\[\s*\{|\{\s*"|\{\s*\})/.test(head);

export async function openTable(file: TextSource, wanted: Wanted, warn: Warn): Promise<Table> {
  let isWhole = false;
  // Two whole lines tell a list from a table.
  while (!isWhole && file.head.length < LONGEST_ROW && !/^\s*[^#\s].*[\r\n]\s*[^#\s].*[\r\n]/m.test(file.head))
    isWhole = !(await file.readAhead());
  const { name } = file;
  const rewriter = rewriterOf(name, file.head);
  const hasMadeHeader = rewriter ? hasKeys(file.head) : file.decoder.isArray && !/^[-\dNI,]/.test(file.head);
  const source = rewriter ? new TextSource(name, rewritten(file, rewriter)) : file;
  for (isWhole &&= !rewriter; ; isWhole = !(await source.readAhead())) {
    const top = topOf({ name, head: source.head, isWhole, hasMadeHeader }, wanted, warn);
    if (top) return streamed(top, source);
  }
}

export interface ReadTable {
  readonly top: TableTop;
  readonly rows: Iterable<TableRow[]>;
}

function* joined(head: string, rest: Iterable<string>, rewriter?: Rewriter): Generator<string> {
  yield rewriter ? rewriter.write(head) : head;
  for (const text of rest) yield rewriter ? rewriter.write(text) : text;
  if (rewriter) yield rewriter.end();
}

/** Enough to find the header in, and whether that is all. */
function headOf(texts: Iterator<string>): Pick<Beginning, 'head' | 'isWhole'> {
  let head = '';
  while (head.length <= LONGEST_ROW) {
    const next = texts.next();
    if (next.done) return { head, isWhole: true };
    head += next.value;
  }
  return { head, isWhole: false };
}

/** As `openTable`, for a caller that cannot wait. `given` is the text of a table that is no file. */
export function readTable(name: string, wanted: Wanted, warn: Warn, given?: string): ReadTable {
  const decoder = new Decoder(name);
  const file = given === undefined ? textsOfFile(name, decoder) : [given].values();
  const original = headOf(file).head;
  const rewriter = rewriterOf(name, original);
  const texts = joined(original, file, rewriter);
  const beginning = { name, ...headOf(texts), hasMadeHeader: Boolean(rewriter) && hasKeys(original) };
  const top = topOf(beginning, wanted, warn) as TableTop;
  function* rows(): Generator<TableRow[]> {
    const [reader, cutter] = [top.readerOf(), new LineCutter()];
    for (const text of joined(beginning.head, texts)) {
      for (let at = 0; at < text.length; at += 1 << 15) yield reader.add(cutter.add(text.slice(at, at + (1 << 15))));
      reportProgress();
    }
    yield reader.add(cutter.end());
    if (decoder.guessedEncoding) top.warn(encodingWarningOf(name));
    reader.end();
  }
  return { top, rows: rows() };
}
