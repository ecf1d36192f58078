// CSV as spreadsheets and scripts save it, read as a stream.
import { InputError, type Warn } from '../errors.js';
import { COULD_BE_THOUSANDS, DECIMAL_COMMA, type DecimalMark } from './number.js';
import { LINE_END, LONGEST_ROW, recordsOf } from './records.js';
import type { TextSource } from './text-source.js';

export interface TableRow {
  readonly line: number;
  readonly cells: string[];
}

const DELIMITERS = [',', ';', '\t', '|', ' '];
/** The header must come within this many lines. */
const MOST_TITLE_LINES = 100;

const withoutInvisibles = (cell: string): string => cell.replace(/[\u200b-\u200f\u2060\ufeff]/g, '').trim();
const roughCells = (line: string, delimiter: string): string[] =>
  line.split(delimiter).map((cell) => withoutInvisibles(cell.replace(/^\s*#|["']/g, '')));

/** The line and delimiter that show the most known names, and that the next row agrees with. */
function findHeader(
  lines: string[],
  isKnown: (name: string) => boolean,
): { index: number; delimiter: string } | undefined {
  let best: { index: number; delimiter: string; score: number } | undefined;
  lines.slice(0, MOST_TITLE_LINES).forEach((line, index) => {
    const next = lines.slice(index + 1, index + 5).find((later) => later.trim() !== '') ?? '';
    for (const delimiter of DELIMITERS) {
      const cells = roughCells(line, delimiter);
      const known = cells.filter(isKnown).length;
      const agrees = next.split(delimiter).length === cells.length && /\d/.test(next);
      // Spaces split any sentence, so they count for less.
      const score = delimiter === ' ' ? known - (agrees ? 0.25 : known) : known + (agrees ? 0.5 : 0);
      if (known === 0 || score <= (best?.score ?? 0)) continue;
      // In a single column, a comma is a decimal mark.
      best = { index, delimiter: cells.length === 1 ? '\t' : delimiter, score };
    }
  });
  return best;
}

function decimalMarkOf(lines: string[], delimiter: string): DecimalMark {
  if (delimiter === ',') return 'unknown';
  const cells = lines.flatMap((line) => roughCells(line, delimiter));
  const clear = cells.filter((cell) => !COULD_BE_THOUSANDS.test(cell));
  if (clear.some((cell) => DECIMAL_COMMA.test(cell))) return 'comma';
  return delimiter === ';' && !cells.some((cell) => /^[+-]?\d*\.\d+(e[+-]?\d+)?$/i.test(cell)) ? 'comma' : 'unknown';
}

export class Table {
  header: string[] = [];
  private warned = false;

  private constructor(
    private readonly source: TextSource,
    private readonly delimiter: string,
    /** Counted from 1. */
    readonly headerLine: number,
    readonly mark: DecimalMark,
    private readonly warn: Warn,
  ) {}

  get name(): string {
    return this.source.name;
  }

  /** `expected` says, for a message, what the header should hold. */
  static async open(
    source: TextSource,
    isKnown: (name: string) => boolean,
    expected: string,
    warn: Warn,
  ): Promise<Table> {
    for (let more = true; ; more = await source.readAhead()) {
      const lines = source.head.split(LINE_END, 2000).slice(0, more ? -1 : undefined);
      const found = findHeader(lines, isKnown);
      const enough = !more || lines.length > MOST_TITLE_LINES || source.head.length > LONGEST_ROW;
      if (found && (enough || lines.slice(found.index + 1).some((line) => /\d/.test(line)))) {
        const mark = decimalMarkOf(lines.slice(found.index + 1), found.delimiter);
        const table = new Table(source, found.delimiter, found.index + 1, mark, warn);
        await table.readHeader(lines[found.index]);
        return table;
      }
      if (enough) {
        const fault = source.head.trim() === '' ? 'is empty' : 'has no header row that names its columns';
        throw new InputError(`${source.name} ${fault}; it needs ${expected}`);
      }
    }
  }

  private async readHeader(line: string): Promise<void> {
    const names: string[] = [];
    for await (const records of this.records([line.replace(/^\s*#\s*(?=[a-z])/i, '')])) names.push(...records.flat());
    while (names.at(-1) === '') names.pop();
    this.header = names.map((name, i) => withoutInvisibles(name).replace(/^'(\w+)'$/, '$1') || `column_${i + 1}`);
  }

  private records(texts: AsyncIterable<string> | string[]): AsyncGenerator<string[][]> {
    return recordsOf(texts, this.delimiter, (line) => `${this.name}, near line ${this.headerLine + line}`);
  }

  /** The text below the header. */
  private async *body(): AsyncGenerator<string> {
    const above = new RegExp(`^(?:[^\\r\\n]*(?:\\r\\n|\\n|\\r|$)){${this.headerLine}}`);
    let skip = above.exec(this.source.head)?.[0].length ?? 0;
    for await (const text of this.source.chunks()) {
      yield text.slice(skip);
      skip = Math.max(0, skip - text.length);
    }
  }

  /** The rows in batches, without empty ones and comments. */
  async *batches(): AsyncGenerator<TableRow[]> {
    let line = this.headerLine;
    for await (const records of this.records(this.body())) {
      const rows: TableRow[] = [];
      for (const cells of records) {
        const first = ++line;
        for (const cell of cells) if (cell.includes('\n')) line += cell.split('\n').length - 1;
        const isComment = /^(#|```)/.test(cells[0]) && (cells.length < this.header.length || cells.length === 1);
        const isEmpty = cells.every((cell) => cell.trim() === '' || cell === '\x1a');
        if (!isComment && !isEmpty) rows.push({ line: first, cells });
      }
      if (this.source.guessedEncoding && !this.warned) {
        this.warned = true;
        this.warn(this.source.encodingWarning);
      }
      if (rows.length > 0) yield rows;
    }
  }

  /** Lets `batches` be read more than once. */
  keep(): Promise<void> {
    return this.source.keep();
  }
}
