// Bytes as text, in whichever encoding they were saved. An array of numpy's becomes the text of a CSV.
import { isUtf8 } from 'node:buffer';
import { createRequire } from 'node:module';
import { InputError } from '../errors.js';
import { isNpy, NpyRows } from './formats/npy.js';

/** So many bytes tell the encoding. */
const TELLING_BYTES = 4;
const MOST_HELD_BYTES = 1 << 16;

/** By the byte-order mark, or by where the zero bytes of ASCII fall. */
function wideEncodingOf([a, b, c, d]: Buffer): string | undefined {
  if (a === 0 && b === 0 && (c !== 0 || d !== 0)) return 'utf-32be';
  if (a !== 0 && c === 0 && d === 0) return 'utf-32le';
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0)) return 'utf-16be';
  return undefined;
}

interface Writer {
  write(bytes: Buffer): string;
}

function writerFor(encoding: string): Writer {
  const iconv: { getDecoder(encoding: string): Writer } = createRequire(import.meta.url)('iconv-lite');
  return iconv.getDecoder(encoding);
}

export class Decoder {
  bytesRead = 0;
  /** Whether it was not UTF-8 and had no mark, so that Windows-1252 was assumed. */
  guessedEncoding = false;
  private readonly utf8 = new TextDecoder('utf-8', { fatal: true });
  private other: Writer | undefined;
  /** Bytes held back: at first until the encoding shows, then those of an unfinished character. */
  private held: Buffer = Buffer.alloc(0);

  constructor(readonly name: string) {}

  get isArray(): boolean {
    return this.other instanceof NpyRows;
  }

  write(chunk: Buffer): string {
    const atStart = this.bytesRead < TELLING_BYTES;
    this.bytesRead += chunk.length;
    const bytes = Buffer.concat([this.held, chunk]);
    let whole = this.bytesRead < TELLING_BYTES ? 0 : bytes.length;
    if (atStart && whole > 0) {
      const wide = wideEncodingOf(bytes);
      this.other = isNpy(bytes) ? new NpyRows(this.name) : wide ? writerFor(wide) : undefined;
    }
    while (!this.other && whole > 0 && bytes[whole - 1] > 0x7f && bytes.length - whole < MOST_HELD_BYTES) whole--;
    this.held = bytes.subarray(whole);
    return this.decoded(bytes.subarray(0, whole));
  }

  *end(): Generator<string> {
    yield this.decoded(this.held);
    if (this.other instanceof NpyRows) yield* this.other.end();
  }

  private decoded(bytes: Buffer): string {
    if (!this.other && !isUtf8(bytes)) {
      this.guessedEncoding = true;
      this.other = writerFor('windows-1252');
    }
    const text = this.other ? this.other.write(bytes) : this.utf8.decode(bytes, { stream: true });
    if (text.includes('\0')) throw new InputError(`${this.name} is not a text file; save it as YAML, JSON or CSV`);
    return text;
  }
}
