// A file or a stream, as text that can be looked at before it is read.
import { appendFileSync, closeSync, createReadStream, openSync, readSync } from 'node:fs';
import { describeSystemError, InputError } from '../errors.js';
import { reportProgress } from '../progress.js';
import { namelessFile } from '../scratch.js';
import { Decoder } from './decoder.js';

const CHUNK_BYTES = 1 << 16;

const unreadable = (name: string, error: unknown): InputError =>
  error instanceof InputError ? error : new InputError(`cannot read ${name}: ${describeSystemError(error)}`);

/** A generator, so that the file is opened only when something waits for its errors. */
async function* chunksOfFile(path: string): AsyncGenerator<Buffer> {
  yield* createReadStream(path, { highWaterMark: CHUNK_BYTES });
}

export const encodingWarningOf = (name: string): string =>
  `${name} is not UTF-8, so its text is read as Windows-1252; save it as UTF-8 if that is wrong`;

/** A file's text, a piece at a time, for a caller that cannot wait. */
export function* textsOfFile(path: string, decoder: Decoder): Generator<string> {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    const buffer = Buffer.allocUnsafe(CHUNK_BYTES);
    for (let count = readSync(file, buffer); count > 0; count = readSync(file, buffer))
      yield decoder.write(buffer.subarray(0, count));
    yield* decoder.end();
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

export class TextSource {
  /** The text read ahead, by which a caller tells what kind of file this is. */
  head = '';
  readonly decoder: Decoder;
  private readonly texts: AsyncGenerator<string>;
  private replay: (() => AsyncIterable<string>) | undefined;

  constructor(
    readonly name: string,
    bytes: AsyncIterable<Buffer> = chunksOfFile(name),
  ) {
    this.decoder = new Decoder(name);
    this.texts = this.decoded(bytes);
  }

  private async *decoded(bytes: AsyncIterable<Buffer>): AsyncGenerator<string> {
    try {
      for await (const chunk of bytes) yield this.decoder.write(chunk);
    } catch (error) {
      throw unreadable(this.name, error);
    }
    yield* this.decoder.end();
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
    const fd = namelessFile();
    for await (const text of this.chunks()) {
      appendFileSync(fd, text);
      reportProgress();
    }
    this.replay = () => createReadStream('', { fd, start: 0, autoClose: false, encoding: 'utf8' });
  }
}
