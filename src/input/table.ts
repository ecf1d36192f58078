// A table as spreadsheets, numpy, Fortran and Mathematica save it, read as a stream.
import { InputError, onceEach, type Warn } from '../errors.js';
import {
  decimalMarkOf,
  findHeader,
  isRowLike,
  isRule,
  type Layout,
  layoutNamed,
  MOST_TITLE_LINES,
  rowsAbove,
} from './header.js';
import type { DecimalMark } from './number.js';
import { quickReader } from './quick-numbers.js';
import { BLANKS, cellsOf, LINE_END, LONGEST_ROW, linesOf, unbraced } from './records.js';
import { TextSource } from './text-source.js';

export interface TableRow {
  readonly line: number;
  readonly cells: string[];
}

export const BRACED = /^\s*\{\s*\{/;
/** A label like `#1`, or a spreadsheet's error. */
const HASH_LABEL = /^#(\d|N\/A|[A-Z/0]+[!?])/;

const unlikeNames = ({ length }: string[]): string =>
  `--names has ${length} names, but the row has not that many cells`;

const isFilled = (cell: string): boolean => cell.trim() !== '' && cell !== '\x1a';

export interface Wanted {
  isKnown(name: string): boolean;
  /** For a message: what the header should hold. */
  readonly expected: string;
  /** In place of a header. */
  readonly names?: string[];
}

export class Table {
  readonly header: string[];
  /** Counted from 1. */
  readonly headerLine: number;

  private constructor(
    private readonly source: TextSource,
    private readonly layout: Layout,
    readonly mark: DecimalMark,
    private readonly startsWithLabel: boolean,
    readonly warn: Warn,
  ) {
    this.header = layout.names.map((name, i) => name || `column_${i + 1}`);
    this.headerLine = layout.above + 1;
  }

  get name(): string {
    return this.source.name;
  }

  static async open(source: TextSource, wanted: Wanted, warn: Warn): Promise<Table> {
    const { isKnown, expected, names } = wanted;
    for (let more = true; ; more = await source.readAhead()) {
      if (BRACED.test(source.head)) {
        const plain = new TextSource(source.name, unbraced(source.chunks()));
        while (plain.head.trim() === '' && (await plain.readAhead()));
        if (BRACED.test(plain.head)) throw new InputError(`${source.name}: a brace is not closed`);
        return Table.open(plain, wanted, warn);
      }
      const lines = source.head.split(LINE_END, 2000).slice(0, more ? -1 : undefined);
      const layout = names ? layoutNamed(lines, names) : findHeader(lines, isKnown);
      const rows = lines.slice(layout?.beforeRows).filter(isRowLike);
      const enough = !more || lines.length > MOST_TITLE_LINES || source.head.length > LONGEST_ROW;
      if (layout && (enough || rows.some((line) => /\d/.test(line)))) {
        const [skipped] = rowsAbove(lines, layout);
        if (skipped && names) throw new InputError(`${source.name}, line ${skipped}: ${unlikeNames(names)}`);
        if (skipped) {
          warn(
            `${source.name}, line ${skipped}: this is above the header on line ${layout.above + 1}, and is not read`,
          );
        }
        const mark = decimalMarkOf(rows, layout.delimiter);
        return new Table(source, layout, mark, !isKnown(layout.names[0]), onceEach(warn));
      }
      if (enough) {
        if (source.head.trim() === '') throw new InputError(`${source.name} is empty; it needs ${expected}`);
        if (names) throw new InputError(`${source.name}: ${unlikeNames(names)}`);
        throw new InputError(
          `${source.name} has no header row that names its columns; it needs ${expected}, or --names`,
        );
      }
    }
  }

  private at(line: number, message: string): string {
    return `${this.name}, line ${line}: ${message}`;
  }

  private isComment(text: string, line: number): boolean {
    const first = text.trimStart();
    if (first[0] !== '#') return first.startsWith('```') || isRule(first);
    const couldBeRow = this.startsWithLabel && cellsOf(text, this.layout.delimiter)?.length === this.header.length;
    if (!couldBeRow || /^#+\s/.test(first)) return true;
    const isLabel = HASH_LABEL.test(first);
    const taken = isLabel ? 'a row; put a space after the # of a comment' : 'a comment; quote a label that starts so';
    this.warn(this.at(line, `a line that starts with # is taken for ${taken}`));
    return !isLabel;
  }

  /** The cells under the right names, with a warning wherever that takes a guess. */
  private aligned(text: string, cells: string[], line: number): string[] {
    const { names, delimiter } = this.layout;
    const width = names.length;
    if (delimiter === BLANKS && cells.length !== width) {
      const remark = cells.findIndex((cell) => cell.startsWith('#'));
      if (remark === width) return cells.slice(0, width);
      const single = cellsOf(text, ' ');
      if (single?.length === width && !/^ | {3}/.test(text)) return single;
    }
    const lengths = `the row has ${cells.length} cells and the header ${width}`;
    if (delimiter === '\t' && names[0] !== '' && (cells.length !== width || names.includes(''))) {
      const filled = cells.filter(isFilled);
      const isShifted = filled.length === names.filter(Boolean).length && names.some((n, i) => n && !cells[i]?.trim());
      if (isShifted && cells.length !== width) {
        this.warn(this.at(line, `${lengths}, so a run of tabs is taken for one`));
        return names.map((name) => (name ? (filled.shift() ?? '') : ''));
      }
      if (isShifted) this.warn(this.at(line, 'a value stands under no name; put one tab between cells'));
    }
    if (cells.length < width) this.warn(this.at(line, `${lengths}, so the last columns are taken to be empty`));
    return cells;
  }

  /** A stray quotation mark pairs with the next one, and the rows between become one cell. */
  private checkLineBreaks(cells: string[], line: number): void {
    const width = this.header.length;
    const holdsRow = (part: string): boolean =>
      /\d/.test(part) && cellsOf(part, this.layout.delimiter)?.length === width;
    if (cells.some((cell) => cell.includes('\n') && cell.split('\n').some(holdsRow))) {
      this.warn(this.at(line, 'a quoted cell runs over what looks like other rows; check its quotation marks'));
    }
  }

  /** The rows in batches, without empty ones and comments. */
  batches(): AsyncGenerator<TableRow[]> {
    return this.read<never>(() => undefined);
  }

  /** As `batches`, but a row of plain numbers comes as its values at `places`, right to about 1e-15. */
  quickBatches(places: readonly number[]): AsyncGenerator<(TableRow | number[])[]> {
    return this.mark === 'comma'
      ? this.batches()
      : this.read(quickReader(this.layout.delimiter, this.header.length, places));
  }

  private async *read<Quick>(quick: (row: string) => Quick | undefined): AsyncGenerator<(TableRow | Quick)[]> {
    const { beforeRows, delimiter } = this.layout;
    // `open` is a record whose quotation goes on in the next line, and `first` the line where it began.
    let [line, first, open] = [0, 0, ''];
    for await (const lines of linesOf(this.source.chunks())) {
      const rows: (TableRow | Quick)[] = [];
      for (const text of lines) {
        if (++line <= beforeRows) continue;
        const values = open ? undefined : quick(text);
        if (values) rows.push(values);
        if (values || (!open && this.isComment(text, line))) continue;
        if (!open) first = line;
        const record = open ? `${open}\n${text}` : text;
        if (record.length > LONGEST_ROW) {
          throw new InputError(this.at(first, open ? 'a quotation mark is not closed' : 'a row is longer than 1 MB'));
        }
        const cells = open && !cellsOf(`"${text}`, delimiter) ? undefined : cellsOf(record, delimiter);
        if (open && cells) this.checkLineBreaks(cells, first);
        open = cells ? '' : record;
        if (cells?.some(isFilled)) rows.push({ line: first, cells: this.aligned(record, cells, first) });
      }
      if (this.source.guessedEncoding) this.warn(this.source.encodingWarning);
      if (rows.length > 0) yield rows;
    }
    if (open) throw new InputError(this.at(first, 'a quotation mark is not closed'));
  }

  /** Lets `batches` be read more than once. */
  keep(): Promise<void> {
    return this.source.keep();
  }
}
