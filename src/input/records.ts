// Text, cut into lines and cells. It follows RFC 4180, and also takes what no CSV package does at once: comments
// that hold quotation marks, cells like `"fast" one`, and columns aligned with spaces.

export const LINE_END = /\r\n|\n|\r/;
export const LONGEST_ROW = 1 << 20;

/** As a delimiter, any run of spaces and tabs. */
export const BLANKS = 'blanks';

/** Where a table's rows begin, and how they are cut. */
export interface Layout {
  readonly names: string[];
  /** The lines before the header, and those before the rows. */
  readonly above: number;
  readonly beforeRows: number;
  readonly delimiter: string;
  /** Of each column, where the table gives them apart from the names. */
  readonly units?: readonly string[];
  /** What had to be guessed. */
  readonly guess?: string;
}

/** Whole lines, as their text comes. One that is too long comes as far as it has been read. */
export class LineCutter {
  private unfinished = '';

  add(chunk: string): string[] {
    const text = this.unfinished + chunk;
    // A last CR waits, since its LF may come with the next chunk.
    const held = text.endsWith('\r') ? '\r' : '';
    const lines = (held ? text.slice(0, -1) : text).split(text.includes('\r') ? LINE_END : '\n');
    this.unfinished = lines.pop() + held;
    return this.unfinished.length > LONGEST_ROW ? [...lines, this.unfinished] : lines;
  }

  end(): string[] {
    return this.unfinished ? [this.unfinished.replace(/\r$/, '')] : [];
  }
}

export async function* linesOf(texts: AsyncIterable<string> | string[]): AsyncGenerator<string[]> {
  const cutter = new LineCutter();
  for await (const chunk of texts) yield cutter.add(chunk);
  const last = cutter.end();
  if (last.length > 0) yield last;
}

/** Where the quotation that opens at `start` closes, or −1. */
function closingQuote(text: string, start: number): number {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

function quotedCells(text: string, delimiter: string): string[] | undefined {
  const boundary = delimiter === BLANKS ? /\s+/g : new RegExp(`[${delimiter}]`, 'g');
  const pads = delimiter !== '\t' && delimiter !== ' ';
  const cells: string[] = [];
  for (let start = 0; ; start = boundary.lastIndex) {
    while (pads && (text[start] === ' ' || text[start] === '\t')) start++;
    const close = text[start] === '"' ? closingQuote(text, start) : start;
    if (close < 0) return undefined;
    boundary.lastIndex = close;
    const end = boundary.exec(text)?.index;
    const cell = text.slice(start, end);
    const isQuoted = close > start && text.slice(close + 1, end).trim() === '';
    // Text after the closing mark makes the marks part of the cell, but not across lines: that is a stray one.
    if (!isQuoted && cell.includes('\n')) return undefined;
    cells.push(isQuoted ? text.slice(start + 1, close).replaceAll('""', '"') : pads ? cell.trim() : cell);
    if (end === undefined) return cells;
  }
}

/** The cells of a record, or undefined while a quotation mark in it is open. */
export function cellsOf(record: string, delimiter: string): string[] | undefined {
  const text = delimiter === BLANKS ? record.trim() : record;
  if (text.includes('"')) return quotedCells(text, delimiter);
  if (delimiter === BLANKS) return text.split(/\s+/);
  const cells = text.split(delimiter);
  return delimiter !== '\t' && delimiter !== ' ' && /\s/.test(text) ? cells.map((cell) => cell.trim()) : cells;
}

export const csvLine = (cells: readonly string[]): string =>
  `${cells.map((cell) => (/[",\r\n]|^[#\s]|\s$/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join(',')}\n`;

/** Turns another format into CSV, as its text comes. */
export interface Rewriter {
  write(text: string): string;
  end(): string;
}
