// Where bytes go. A regular file is replaced only when the whole of the new one is written.
import {
  accessSync,
  constants,
  readlinkSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { type FileHandle, open, rename } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { describeSystemError, errorCode, InputError, RunError } from '../errors.js';

export interface Sink {
  write(bytes: Uint8Array): Promise<void>;
  commit(): Promise<void>;
  /** Synchronous, so that a signal handler can call it. */
  discard(): void;
}

/** The reader has gone, as `head` does: the run ends quietly. */
export class ClosedPipe extends Error {}

function writeFailure(name: string, error: unknown): Error {
  if (errorCode(error) === 'EPIPE' || errorCode(error) === 'ECONNRESET') return new ClosedPipe();
  return new RunError(`cannot write ${name}: ${describeSystemError(error)}`);
}

export function streamSink(stream: NodeJS.WritableStream, name: string): Sink {
  stream.on('error', () => undefined); // each write's callback reports it
  return {
    write: (bytes) =>
      new Promise((done, fail) => {
        stream.write(bytes, (error) => (error ? fail(writeFailure(name, error)) : done()));
      }),
    commit: async () => undefined,
    discard: () => undefined,
  };
}

interface Replacement {
  readonly scratch: string;
  readonly target: string;
  readonly blocking: boolean;
}

function handleSink(file: FileHandle, name: string, replace?: Replacement): Sink {
  const guarded = (work: Promise<void>): Promise<void> =>
    work.catch((error) => {
      throw writeFailure(name, error);
    });
  const writeAll = async (bytes: Uint8Array): Promise<void> => {
    if (replace?.blocking) return writeFileSync(file.fd, bytes);
    for (let done = 0; done < bytes.length; ) done += (await file.write(bytes, done)).bytesWritten;
  };
  return {
    write: (bytes) => guarded(writeAll(bytes)),
    commit: () => guarded(file.close().then(() => replace && rename(replace.scratch, replace.target))),
    discard() {
      file.close().catch(() => undefined);
      if (replace) rmSync(replace.scratch, { force: true });
    },
  };
}

/** The file that a path leads to, even by a link to one that does not exist yet. */
function destinationOf(path: string): string {
  try {
    return realpathSync(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT') throw error;
  }
  try {
    return destinationOf(resolve(dirname(path), readlinkSync(path)));
  } catch {
    return path;
  }
}

export const statOf = (path: string): Stats | undefined => statSync(path, { throwIfNoEntry: false });

/** `blocking` writes a regular file on this thread, which is quicker when no core is free to do it meanwhile. */
export async function fileSink(path: string, blocking: boolean): Promise<Sink> {
  try {
    const existing = statOf(path);
    // A device, a pipe or an inherited descriptor cannot be replaced, only written to.
    if (existing && (!existing.isFile() || /^\/(dev\/(fd\/|std)|proc\/)/.test(path))) {
      return handleSink(await open(path, 'a'), path);
    }
    if (existing) accessSync(path, constants.W_OK);
    const target = destinationOf(path);
    const tag = Math.random().toString(36).slice(2, 10);
    const scratch = join(dirname(target), `.${basename(target).slice(0, 50)}.${tag}.part`);
    const file = await open(scratch, 'wx');
    if (existing) await file.chmod(existing.mode).catch(() => undefined); // some file systems have no modes
    return handleSink(file, path, { scratch, target, blocking });
  } catch (error) {
    throw new InputError(`cannot write ${path}: ${describeSystemError(error)}`);
  }
}
