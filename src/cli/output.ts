// A command's data, to standard output or to `-o`.
import { fstatSync } from 'node:fs';
import { setImmediate as breathe } from 'node:timers/promises';
import { isatty } from 'node:tty';
import type { Style } from '../commands/text.js';
import { brief, InputError, type Warned } from '../errors.js';
import { fileSink, type Sink, standardOutputSink, statOf } from '../output/sink.js';
import { reportProgress } from '../progress.js';
import { isInput, isStream } from './input.js';
import type { Invocation } from './invocation.js';
import { progressBar, styleFor } from './terminal.js';

export interface Chunk {
  /** Must stay unchanged until the next chunk but one. */
  readonly bytes: Uint8Array;
  readonly progress?: number;
  /** Of all the rows, those made so far. */
  readonly shareOfRows?: number;
}

export const NO_BYTES = new Uint8Array(0);

/** After one such pause, longer ones may follow. */
const LONG_PAUSE_MS = 300;
const LARGE_BYTES = 1e9;

export const outputPathOf = ({ options }: Invocation): string | undefined =>
  options.output === '-' ? undefined : options.output;

export function refuseBinaryOnTerminal(invocation: Invocation, format: string): void {
  if (format === 'npy' && outputPathOf(invocation) === undefined && !invocation.served && isatty(1)) {
    throw new InputError('npy is binary and would garble the terminal; give -o FILE, or pipe it', 'format');
  }
}

async function sinkFor(invocation: Invocation, coresAreBusy: boolean): Promise<Sink> {
  const path = outputPathOf(invocation);
  if (path === undefined || path === '/dev/stdout' || (invocation.served && isStream(path, 1))) {
    if (invocation.served) return invocation.served;
    if (isInput(invocation, fstatSync(1)))
      throw new InputError('standard output is the input file; send it to another');
    return standardOutputSink(process.stdout);
  }
  if (invocation.served && isStream(path, 0)) throw new InputError('a request cannot write to standard input');
  const sink = await fileSink(path, coresAreBusy);
  const existing = statOf(path);
  if (existing && isInput(invocation, existing)) {
    sink.discard();
    throw new InputError(`-o ${path} would overwrite the input; choose another name`);
  }
  return sink;
}

function noticeOfSize(bytes: number): string {
  return `this output will take about ${brief(bytes / 1e9, 2)} GB; if that is not meant, stop it and ask for fewer rows`;
}

interface Sending {
  readonly coresAreBusy?: boolean;
  /** Whether the work between two chunks may hold the thread for seconds, and whether shorter pauses foretell it. */
  readonly pauses?: 'sudden' | 'growing';
}

/** Writes each chunk while the next is worked out. Empty chunks only move the bar and let signals in. */
export async function send(
  invocation: Invocation,
  chunks: Iterable<Chunk> | AsyncIterable<Chunk>,
  { coresAreBusy = false, pauses }: Sending = {},
): Promise<void> {
  const sink = await sinkFor(invocation, coresAreBusy);
  if (pauses === 'sudden') sink.expectPauses?.();
  const sharesTerminal = outputPathOf(invocation) === undefined && isatty(1);
  let mayBeLarge =
    outputPathOf(invocation) === undefined
      ? !invocation.served && fstatSync(1).isFile()
      : sink.expectPauses !== undefined;
  process.once('exit', sink.discard);
  let writing: Promise<void> = Promise.resolve();
  let [written, waitingSince] = [0, Date.now()];
  try {
    for await (const { bytes, progress, shareOfRows } of chunks) {
      const wasHeld = pauses === 'growing' && Date.now() - waitingSince > LONG_PAUSE_MS;
      await writing;
      if (bytes.length > 0) {
        const isFirst = written === 0;
        written += bytes.length;
        const isLarge = mayBeLarge && shareOfRows && written > 1e5 && written / shareOfRows > LARGE_BYTES;
        if (isLarge) invocation.warn(noticeOfSize(written / shareOfRows));
        mayBeLarge &&= !isLarge;
        if (isFirst || isLarge) await invocation.flushWarnings();
        if (sharesTerminal) progressBar?.clear();
        writing = sink.write(bytes);
        writing.catch(() => undefined); // awaited before the next
      }
      reportProgress(progress);
      await breathe();
      if (wasHeld) sink.expectPauses?.();
      waitingSince = Date.now();
    }
    await writing;
    await sink.commit();
  } catch (error) {
    await writing.catch(() => undefined);
    sink.discard();
    throw error;
  } finally {
    progressBar?.clear();
    process.off('exit', sink.discard);
  }
}

export const sendText = (invocation: Invocation, text: string): Promise<void> =>
  send(invocation, [{ bytes: Buffer.from(text) }]);

const outputStyle = (invocation: Invocation): Promise<Style> =>
  styleFor(outputPathOf(invocation) === undefined ? 1 : undefined);

type AsText = (style: Style) => string;

export async function reportBytes(invocation: Invocation, report: Warned<object>, asText: AsText): Promise<Uint8Array> {
  const { warnings = [] } = report;
  if (invocation.options.json) return Buffer.from(`${JSON.stringify(report, undefined, 2)}\n`);
  // A report that is kept must hold its warnings. A terminal shows them already.
  const isKept = outputPathOf(invocation) !== undefined || !isatty(1);
  const notes = isKept ? warnings.map((warning) => `\nWarning: ${warning}\n`).join('') : '';
  return Buffer.from(asText(await outputStyle(invocation)) + notes);
}

/** The header goes out with the first rows, so that a run that fails at once has written nothing. */
export async function* withHeader(
  header: Uint8Array,
  chunks: Iterable<Chunk> | AsyncIterable<Chunk>,
): AsyncGenerator<Chunk> {
  let waiting = true;
  for await (const chunk of chunks) {
    const leads = waiting && chunk.bytes.length > 0;
    if (leads) waiting = false;
    yield leads ? { ...chunk, bytes: Buffer.concat([header, chunk.bytes]) } : chunk;
  }
  if (waiting) yield { bytes: header };
}
