// Where bytes go: a stream, a device, or a regular file that changes only when all of the new content is there.
import { fstatSync, type Stats, statSync, write, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { promisify } from 'node:util';
import { describeSystemError, errorCode, InputError, RunError } from '../errors.js';
import { StagedFile } from './staged-file.js';

export interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  commit(): Promise<void>;
  discard(): void;
  /** Only a regular file has this. It is told when the work holds the thread for long. */
  expectPauses?(): void;
}

/** The reader has gone, as `head` does: the run ends quietly. */
export class ClosedPipe extends Error {}

/** The same sink, with its failures put into words. */
function named(name: string, sink: Sink): Sink {
  const explain = (error: unknown): never => {
    if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') throw new ClosedPipe();
    throw new RunError(`cannot write ${name}: ${describeSystemError(error)}`);
  };
  return { ...sink, write: (bytes) => sink.write(bytes).catch(explain), commit: () => sink.commit().catch(explain) };
}

export function standardOutputSink(stream: NodeJS.WriteStream & { fd: number }): Sink {
  const stats = fstatSync(stream.fd);
  // Node's stream for a file takes a short write for a whole one.
  const write: Sink['write'] =
    stats.isFIFO() || stats.isSocket() || stream.isTTY
      ? (bytes) => new Promise((done, fail) => stream.write(bytes, (error) => (error ? fail(error) : done())))
      : async (bytes) => writeFileSync(stream.fd, bytes);
  return named('standard output', { write, commit: async () => undefined, discard: () => undefined });
}

async function writeAll(descriptor: number, bytes: Uint8Array): Promise<void> {
  for (let done = 0; done < bytes.length; )
    done += (await promisify(write)(descriptor, bytes, done, bytes.length - done)).bytesWritten;
}

export const statOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });

/** `blocking` writes a regular file on this thread, which is quicker when no core is free to do it meanwhile. */
export async function fileSink(path: string, blocking: boolean): Promise<Sink> {
  try {
    const existing = statOf(path);
    // A device, a pipe or an inherited descriptor cannot be replaced, only written to.
    if (existing && (!existing.isFile() || /^\/(dev\/(fd\/|std)|proc\/)/.test(path))) {
      const device = await open(path, 'a');
      const discard = (): void => void device.close().catch(() => undefined);
      return named(path, { write: (bytes) => writeAll(device.fd, bytes), commit: () => device.close(), discard });
    }
    const staged = new StagedFile(path, existing);
    return named(path, {
      write: async (bytes) => (blocking ? writeFileSync(staged.descriptor, bytes) : writeAll(staged.descriptor, bytes)),
      commit: () => staged.commit(),
      discard: () => staged.discard(),
      expectPauses: () => staged.loseName(),
    });
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${describeSystemError(error)}`);
  }
}
