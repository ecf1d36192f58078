// The one place where bytes become text: a file or a stream, in whichever encoding it was saved.
import { isUtf8 } from 'node:buffer';
import { appendFileSync, createReadStream, mkdtempSync, openSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describeSystemError, InputError } from '../errors.js';

type Decode = (bytes: Buffer) => string;

const CHUNK_BYTES = 1 << 16;

/** By the byte-order mark, or by where the zero bytes of ASCII fall. */
function wideEncodingOf([a, b, c, d]: Buffer): string | undefined {
  if (a === 0 && b === 0 && (c !== 0 || d !== 0)) return 'utf-32be';
  if (a !== 0 && c === 0 && d === 0) return 'utf-32le';
  if ((a === 0xff && b === 0xfe) || (a !== 0 && b === 0)) return 'utf-16le';
  if ((a === 0xfe && b === 0xff) || (a === 0 && b !== 0)) return 'utf-16be';
  return undefined;
}

async function decoderFor(encoding: string): Promise<Decode> {
  const { default: iconv } = await import('iconv-lite');
  const decoder = iconv.getDecoder(encoding as Parameters<typeof iconv.getDecoder>[0]);
  return (bytes) => decoder.write(bytes);
}

/** A generator, so that the file is opened only when something waits for its errors. */
async function* chunksOfFile(path: string): AsyncGenerator<Buffer> {
  yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
}

/** A whole file at once, for a caller that cannot wait. */
export function textOfFile(path: string): string {
  try {
    const bytes = readFileSync(path);
    return new TextDecoder(wideEncodingOf(bytes) ?? 'utf-8').decode(bytes);
  } catch (error) {
    throw new InputError(`cannot read ${path}: ${describeSystemError(error)}`);
  }
}

export class TextSource {
  /** The text read ahead, by which a caller tells what kind of file this is. */
  head = '';
  bytesRead = 0;
  /** Whether it was not UTF-8 and had no mark, so that Windows-1252 was assumed. */
  guessedEncoding = false;
  private readonly texts: AsyncGenerator<string>;
  private replay: (() => AsyncIterable<string>) | undefined;

  constructor(
    readonly name: string,
    bytes: AsyncIterable<Buffer> = chunksOfFile(name),
  ) {
    this.texts = this.decoded(bytes);
  }

  private async *decoded(bytes: AsyncIterable<Buffer>): AsyncGenerator<string> {
    const utf8 = new TextDecoder('utf-8', { fatal: true });
    let decode: Decode | undefined;
    // Bytes held back: at first until the encoding shows, then those of an unfinished character.
    let held: Buffer = Buffer.alloc(0);
    const guess = async (): Promise<Decode> => {
      this.guessedEncoding = true;
      return decoderFor('windows-1252');
    };
    try {
      for await (const chunk of bytes) {
        const atStart = this.bytesRead < 4;
        this.bytesRead += chunk.length;
        held = Buffer.concat([held, chunk]);
        if (this.bytesRead < 4) continue;
        const wide = atStart ? wideEncodingOf(held) : undefined;
        if (wide) decode = await decoderFor(wide);
        let whole = held.length;
        while (!decode && whole > 0 && held[whole - 1] > 0x7f && held.length - whole < CHUNK_BYTES) whole--;
        const part = held.subarray(0, whole);
        held = held.subarray(whole);
        if (!decode && !isUtf8(part)) decode = await guess();
        yield this.checked(decode ? decode(part) : utf8.decode(part, { stream: true }));
      }
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(`cannot read ${this.name}: ${describeSystemError(error)}`);
    }
    if (!decode && !isUtf8(held)) decode = await guess();
    yield this.checked(decode ? decode(held) : utf8.decode(held));
  }

  private checked(text: string): string {
    if (text.includes('\0')) throw new InputError(`${this.name} is not a text file; save it as YAML, JSON or CSV`);
    return text;
  }

  /** For a caller that finds `guessedEncoding` matters to it. */
  get encodingWarning(): string {
    return `${this.name} is not UTF-8, so its text is read as Windows-1252; save it as UTF-8 if that is wrong`;
  }

  /** Reads more into `head`, and tells whether there was any. */
  async readAhead(): Promise<boolean> {
    const next = await this.texts.next();
    if (!next.done) this.head += next.value;
    return !next.done;
  }

  /** All the text, from the start. Only once, unless `keep` came first. */
  async *chunks(): AsyncGenerator<string> {
    if (this.replay) return yield* this.replay();
    yield this.head;
    yield* this.texts;
  }

  /** Copies the text to a nameless scratch file, so that even a pipe can be read twice in little memory. */
  async keep(): Promise<void> {
    if (this.replay) return;
    const folder = mkdtempSync(join(tmpdir(), 'spinorbit-'));
    const fd = openSync(join(folder, 'input'), 'w+');
    rmSync(folder, { recursive: true });
    for await (const text of this.chunks()) appendFileSync(fd, text);
    this.replay = () => createReadStream('', { fd, start: 0, autoClose: false, encoding: 'utf8' });
  }
}
