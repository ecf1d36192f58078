// NumPy's .npy format, as the text of a CSV: an array of numbers, with named fields or with one or two dimensions.
import { InputError } from '../../errors.js';
import { csvLine } from '../records.js';

export const isNpy = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === '\x93NUM';

type Read = (view: DataView, at: number, isLittle: boolean) => number | bigint;

const READERS: Record<string, Read | undefined> = {
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  i8: (view, at, isLittle) => view.getBigInt64(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
};

const LONGEST_HEADER = 1 << 22;
const LONGEST_ROW_VALUES = 1e4;
const LARGEST_BY_COLUMNS = 1e9;
const FIELD = /\((['"])((?:\\.|(?!\1).)*)\1, '([^']*)'(.)/g;

const unescaped = (literal: string): string =>
  literal.replace(/\\(?:[xuU]((?<=x)\w{2}|(?<=u)\w{4}|(?<=U)\w{8})|(.))/g, (_, code, letter) =>
    code ? String.fromCodePoint(Math.min(0x10ffff, Number.parseInt(code, 16) || 0xfffd)) : letter,
  );

export class NpyRows {
  private held: Buffer = Buffer.alloc(0);
  private fields: { read: Read; size: number; isLittle: boolean }[] | undefined;
  private rowsLeft = 1;
  /** For an array that is stored column after column: its bytes, which must all come before any row is whole. */
  private columns: { readonly parts: Buffer[]; readonly rows: number; missing: number } | undefined;

  constructor(private readonly name: string) {}

  /** Gives the line of names, if the array has any. */
  private readHeader(): string {
    const { held } = this;
    const start = held[6] === 1 ? 10 : 12;
    const end = held.length < 12 ? LONGEST_HEADER : start + held.readUIntLE(8, start - 8);
    if (held.length < Math.min(end, LONGEST_HEADER)) return '';
    const header = held.toString(held[6] > 2 ? 'utf8' : 'latin1', start, end);
    const shape = /'shape': \(([\d, ]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number) ?? [];
    // np.array([f, S]) has a few long rows, which are the table's columns.
    const isTurned = shape.length === 2 && shape[0] <= 3 && shape[1] >= LONGEST_ROW_VALUES;
    const [rows, width = 1, ...more] = isTurned ? shape.toReversed() : shape;
    const named = [...header.matchAll(FIELD)];
    const plain = /'descr': '([^']*)'/.exec(header)?.[1];
    const isTable =
      rows >= 0 && more.length === 0 && (plain ? width < LONGEST_ROW_VALUES : width === 1 && named.length > 0);
    const refusal = (): InputError =>
      new InputError(`${this.name} is not a table of numbers; save it as one, or as CSV`);
    if (!isTable || width === 0) throw refusal();
    const types = plain
      ? new Array<string>(width).fill(plain)
      : named.map((field) => (field[4] === ')' ? field[3] : ''));
    this.fields = types.map((type) => {
      const read = READERS[type.slice(1)];
      if (!read) throw refusal();
      return { read, size: Number(type.slice(2)), isLittle: type[0] === '<' };
    });
    this.rowsLeft = rows;
    if (width > 1 && header.includes("'fortran_order': True") !== isTurned) {
      this.columns = { parts: [], rows, missing: rows * width * this.fields[0].size };
      if (this.columns.missing > LARGEST_BY_COLUMNS)
        throw new InputError(`${this.name} is over 1 GB, and in column order; save np.ascontiguousarray of it`);
    }
    this.held = held.subarray(end);
    return plain ? '' : csvLine(named.map((field) => unescaped(field[2])));
  }

  /** `placeOf` gives where a row's field is among the bytes. */
  private textOf(bytes: Buffer, count: number, placeOf: (row: number, field: number) => number): string {
    const [fields, view] = [this.fields ?? [], new DataView(bytes.buffer, bytes.byteOffset, bytes.length)];
    let text = '';
    for (let row = 0; row < count; row++, this.rowsLeft--) {
      for (let i = 0; i < fields.length; i++) {
        const value = fields[i].read(view, placeOf(row, i), fields[i].isLittle);
        // NaN is an empty cell, unless that would make an empty line.
        text += `${Number.isNaN(value) && fields.length > 1 ? '' : value}${i + 1 < fields.length ? ',' : '\n'}`;
      }
    }
    return text;
  }

  write(bytes: Buffer): string {
    this.held = Buffer.concat([this.held, bytes]);
    const names = this.fields ? '' : this.readHeader();
    const { fields, held, columns } = this;
    if (!fields) return names;
    if (columns) {
      columns.parts.push(held);
      columns.missing -= held.length;
      this.held = Buffer.alloc(0);
      return names;
    }
    const starts = [0];
    for (const { size } of fields) starts.push(starts[starts.length - 1] + size);
    const rowBytes = starts[fields.length];
    const count = Math.min(this.rowsLeft, Math.floor(held.length / rowBytes));
    const text = this.textOf(held, count, (row, field) => row * rowBytes + starts[field]);
    this.held = held.subarray(this.rowsLeft > 0 ? count * rowBytes : held.length);
    return names + text;
  }

  /** The rows that had to wait for the end. */
  *end(): Generator<string> {
    const { columns, fields = [] } = this;
    if (columns && columns.missing <= 0) {
      const bytes = Buffer.concat(columns.parts.splice(0));
      while (this.rowsLeft > 0) {
        const first = columns.rows - this.rowsLeft;
        const placeOf = (row: number, field: number): number => (field * columns.rows + first + row) * fields[0].size;
        yield this.textOf(bytes, Math.min(this.rowsLeft, 1024), placeOf);
      }
    }
    if (this.rowsLeft > 0) throw new InputError(`${this.name} is cut short: it has fewer rows than its header says`);
  }
}
