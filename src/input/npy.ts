// NumPy's .npy format, as the text of a CSV: an array of numbers, with named fields or with one or two dimensions.
import { InputError } from '../errors.js';
import { csvLine } from './records.js';

export const isNpy = (bytes: Buffer): boolean => bytes.toString('latin1', 0, 4) === '\x93NUM';

type Read = (view: DataView, at: number, isLittle: boolean) => number | bigint;

const READERS: Record<string, Read | undefined> = {
  f8: (view, at, isLittle) => view.getFloat64(at, isLittle),
  f4: (view, at, isLittle) => view.getFloat32(at, isLittle),
  i8: (view, at, isLittle) => view.getBigInt64(at, isLittle),
  i4: (view, at, isLittle) => view.getInt32(at, isLittle),
};

const LONGEST_HEADER = 1 << 22;
const FIELD = /\((['"])((?:\\.|(?!\1).)*)\1, '([^']*)'(.)/g;

const unescaped = (literal: string): string =>
  literal.replace(/\\(?:[xuU]((?<=x)\w{2}|(?<=u)\w{4}|(?<=U)\w{8})|(.))/g, (_, code, letter) =>
    code ? String.fromCodePoint(Math.min(0x10ffff, Number.parseInt(code, 16) || 0xfffd)) : letter,
  );

export class NpyRows {
  private held: Buffer = Buffer.alloc(0);
  private fields: { read: Read; size: number; isLittle: boolean }[] | undefined;
  private rowsLeft = 1;

  constructor(private readonly name: string) {}

  /** Gives the line of names, if the array has any. */
  private readHeader(): string {
    const { held } = this;
    const start = held[6] === 1 ? 10 : 12;
    const end = held.length < 12 ? LONGEST_HEADER : start + held.readUIntLE(8, start - 8);
    if (held.length < Math.min(end, LONGEST_HEADER)) return '';
    const header = held.toString(held[6] > 2 ? 'utf8' : 'latin1', start, end);
    const [rows, width = 1, ...more] = /'shape': \(([\d, ]*)\)/.exec(header)?.[1].match(/\d+/g)?.map(Number) ?? [];
    const named = [...header.matchAll(FIELD)];
    const plain = /'descr': '([^']*)'/.exec(header)?.[1];
    const isTable = rows >= 0 && more.length === 0 && (plain ? width < 1e4 : width === 1 && named.length > 0);
    const refusal = (): InputError =>
      new InputError(`${this.name} is not an array of numbers, row after row; save it as one, or as CSV`);
    if (!isTable || width === 0 || (width > 1 && header.includes("'fortran_order': True"))) throw refusal();
    const types = plain
      ? new Array<string>(width).fill(plain)
      : named.map((field) => (field[4] === ')' ? field[3] : ''));
    this.fields = types.map((type) => {
      const read = READERS[type.slice(1)];
      if (!read) throw refusal();
      return { read, size: Number(type.slice(2)), isLittle: type[0] === '<' };
    });
    this.rowsLeft = rows;
    this.held = held.subarray(end);
    return plain ? '' : csvLine(named.map((field) => unescaped(field[2])));
  }

  write(bytes: Buffer): string {
    this.held = Buffer.concat([this.held, bytes]);
    let text = this.fields ? '' : this.readHeader();
    const { fields, held } = this;
    if (!fields) return text;
    const rowBytes = fields.reduce((sum, { size }) => sum + size, 0);
    const view = new DataView(held.buffer, held.byteOffset, held.length);
    let at = 0;
    for (; this.rowsLeft > 0 && at + rowBytes <= held.length; this.rowsLeft--) {
      for (let i = 0; i < fields.length; at += fields[i++].size) {
        const value = fields[i].read(view, at, fields[i].isLittle);
        // NaN is an empty cell, unless that would make an empty line.
        text += `${Number.isNaN(value) && fields.length > 1 ? '' : value}${i + 1 < fields.length ? ',' : '\n'}`;
      }
    }
    this.held = held.subarray(this.rowsLeft > 0 ? at : held.length);
    return text;
  }

  checkWhole(): void {
    if (this.rowsLeft > 0) throw new InputError(`${this.name} is cut short: it has fewer rows than its header says`);
  }
}
