// The lines under a header, as rows of cells. Wherever that takes a guess, it warns.
import { InputError, type Warn } from '../errors.js';
import { isRule, type Layout } from './header.js';
import { BLANKS, cellsOf, LONGEST_ROW } from './records.js';

export interface TableRow {
  readonly line: number;
  readonly cells: string[];
}

const SPREADSHEET_ERROR = /^#(N\/A|[A-Z/0]+[!?])/;
/** The rows that a spreadsheet puts under its data: a total, and perhaps a mean after it. */
const TOTAL = /^[\s"',;|]*(grand )?(totals?|sum)[ :"']*([,;\t|]| [-+.\d]|$)/i;
const MEAN = /^[\s"',;|]*(average|mean)\b/i;

const isFilled = (cell: string): boolean => cell.trim() !== '' && cell !== '\x1a';

/** `quick` may take a line before it is cut into cells. */
export class RowReader<Quick = never> {
  private line: number;
  /** A record whose quotation goes on in the next line, and the line where the last record began. */
  private open = '';
  private first = 0;
  /** These are data only if other rows follow. */
  private readonly totals: TableRow[] = [];

  /** `ownLines` are lines at the top that the user's file does not have. */
  constructor(
    private readonly name: string,
    private readonly layout: Layout,
    private readonly startsWithLabel: boolean,
    private readonly ownLines: number,
    private readonly warn: Warn,
    private readonly quick?: (row: string) => Quick | undefined,
  ) {
    this.line = -ownLines;
  }

  private at(line: number, message: string): string {
    return `${this.name}, line ${line}: ${message}`;
  }

  private isComment(text: string, line: number): boolean {
    const first = text.trimStart();
    if (first[0] !== '#') return first.startsWith('```') || isRule(first);
    const fits = cellsOf(text, this.layout.delimiter)?.length === this.layout.names.length;
    if (fits && SPREADSHEET_ERROR.test(first)) return false;
    const couldBeRow = fits && this.startsWithLabel;
    if (!couldBeRow || /^#+\s/.test(first)) return true;
    const isLabel = /^#\d/.test(first);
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
    const width = this.layout.names.length;
    const holdsRow = (part: string): boolean =>
      /\d/.test(part) && cellsOf(part, this.layout.delimiter)?.length === width;
    if (cells.some((cell) => cell.includes('\n') && cell.split('\n').some(holdsRow))) {
      this.warn(this.at(line, 'a quoted cell runs over what looks like other rows; check its quotation marks'));
    }
  }

  private rowOf(text: string): TableRow | undefined {
    const { open, layout } = this;
    if (!open && this.isComment(text, this.line)) return undefined;
    if (!open) this.first = this.line;
    const record = open ? `${open}\n${text}` : text;
    if (record.length > LONGEST_ROW)
      throw new InputError(this.at(this.first, open ? 'a quotation mark is not closed' : 'a row is longer than 1 MB'));
    const cells = open && !cellsOf(`"${text}`, layout.delimiter) ? undefined : cellsOf(record, layout.delimiter);
    if (open && cells) this.checkLineBreaks(cells, this.first);
    this.open = cells ? '' : record;
    return cells?.some(isFilled) ? { line: this.first, cells: this.aligned(record, cells, this.first) } : undefined;
  }

  add(lines: readonly string[]): (TableRow | Quick)[] {
    const rows: (TableRow | Quick)[] = [];
    const { totals } = this;
    for (const text of lines) {
      if (++this.line + this.ownLines <= this.layout.beforeRows) continue;
      const mayEnd = !this.open && this.ownLines === 0 && (TOTAL.test(text) || (totals.length > 0 && MEAN.test(text)));
      const row = (this.open || mayEnd ? undefined : this.quick?.(text)) ?? this.rowOf(text);
      if (!row) continue;
      if (mayEnd && totals.length < 10) totals.push(row as TableRow);
      else if (totals.length > 0) rows.push(...totals.splice(0), row);
      else rows.push(row);
    }
    return rows;
  }

  end(): void {
    if (this.open) throw new InputError(this.at(this.first, 'a quotation mark is not closed'));
    if (this.totals.length > 0)
      this.warn(this.at(this.totals[0].line, 'this is taken for a total under the rows, and is not read'));
  }
}
