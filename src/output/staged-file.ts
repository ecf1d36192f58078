// New content waits in a scratch file until it is whole. Then the named file ends up as the shell's `>` would
// leave it: with its links, owner and mode.
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { setImmediate as breathe } from 'node:timers/promises';
import { errorCode } from '../errors.js';
import { endBy, endingSignals } from './signals.js';

const COPY_BYTES = 1 << 20;

interface Scratch {
  readonly descriptor: number;
  readonly path: string;
  readonly replaces: boolean;
}

/** The file that a path leads to, even by a link to one that does not exist yet. Only the system can resolve `..`. */
function destinationOf(path: string): string {
  try {
    return fs.realpathSync.native(path);
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || path === '' || path.endsWith(sep)) throw error;
  }
  const folder = fs.realpathSync.native(dirname(path));
  const place = join(folder, basename(path));
  if (!fs.lstatSync(place, { throwIfNoEntry: false })?.isSymbolicLink()) return place;
  const link = fs.readlinkSync(place);
  return destinationOf(isAbsolute(link) ? link : folder + sep + link);
}

function copyRange(from: number, to: number, start: number, end: number): void {
  const buffer = Buffer.allocUnsafe(COPY_BYTES);
  for (let at = start; at < end; ) {
    const read = fs.readSync(from, buffer, 0, Math.min(COPY_BYTES, end - at), at);
    if (read === 0) throw new Error('its scratch copy was cut short');
    at += fs.writeSync(to, buffer, 0, read, at);
  }
}

/** The part beyond the old end goes first, so that a full disk leaves the old content whole. */
function overwrite(target: string, source: number): void {
  const file = fs.openSync(target, fs.constants.O_WRONLY);
  try {
    const [oldSize, size] = [file, source].map((descriptor) => fs.fstatSync(descriptor).size);
    try {
      copyRange(source, file, oldSize, size);
    } catch (error) {
      fs.ftruncateSync(file, oldSize);
      throw error;
    }
    copyRange(source, file, 0, Math.min(oldSize, size));
    fs.ftruncateSync(file, size);
  } finally {
    fs.closeSync(file);
    fs.closeSync(source);
  }
}

/** Where the content waits. `replaces` tells whether that file can simply take the target's name. */
function openScratch(target: string, existing: fs.Stats | undefined): Scratch {
  const name = `.${basename(target).slice(0, 50)}.${Math.random().toString(36).slice(2, 10)}.part`;
  let path = join(dirname(target), name);
  if (!existing) return { descriptor: fs.openSync(path, 'wx+'), path, replaces: true };
  let descriptor: number;
  try {
    descriptor = fs.openSync(path, 'wx+', 0o600);
  } catch {
    path = join(tmpdir(), name);
    return { descriptor: fs.openSync(path, 'wx+', 0o600), path, replaces: false };
  }
  const { uid, gid, dev } = fs.fstatSync(descriptor);
  const replaces = existing.nlink === 1 && existing.uid === uid && existing.gid === gid && existing.dev === dev;
  try {
    if (replaces) fs.fchmodSync(descriptor, existing.mode);
  } catch {
    // some file systems have no modes
  }
  return { descriptor, path, replaces };
}

/**
 * Signals are caught only while the scratch file has a name, to remove it. At any other time they end the process
 * at once, even in the middle of a long sum.
 */
export class StagedFile {
  private scratch: Scratch | undefined;
  private isNameless = false;
  private readonly target: string;

  constructor(
    path: string,
    private readonly existing: fs.Stats | undefined,
  ) {
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    this.target = destinationOf(path);
    // A trial, so that a path that cannot be written is refused before the work.
    const trial = openScratch(this.target, existing);
    fs.rmSync(trial.path);
    fs.closeSync(trial.descriptor);
  }

  private readonly onSignal = (signal: NodeJS.Signals): void => {
    this.discard();
    endBy(signal);
  };

  private opened(): Scratch {
    if (this.scratch) return this.scratch;
    if (!this.isNameless) for (const signal of endingSignals()) process.on(signal, this.onSignal);
    this.scratch = openScratch(this.target, this.existing);
    if (this.isNameless) this.discard();
    return this.scratch;
  }

  get descriptor(): number {
    return this.opened().descriptor;
  }

  /** For a run that will hold its thread too long to hear a signal. The content is then copied at the end. */
  loseName(): void {
    this.isNameless = true;
    this.discard();
  }

  /** From the end, so that the disk never holds it twice. */
  private async regainName({ descriptor }: Scratch): Promise<void> {
    [this.scratch, this.isNameless] = [undefined, false];
    for (let end = fs.fstatSync(descriptor).size; end > 0; await breathe()) {
      const start = Math.max(0, end - 32 * COPY_BYTES);
      copyRange(descriptor, this.descriptor, start, end);
      fs.ftruncateSync(descriptor, start);
      end = start;
    }
    fs.closeSync(descriptor);
  }

  async commit(): Promise<void> {
    if (this.isNameless) await this.regainName(this.opened());
    const { descriptor, path, replaces } = this.opened();
    // Some file systems tell of a failed write only now.
    fs.closeSync(descriptor);
    try {
      if (replaces) fs.renameSync(path, this.target);
    } catch (error) {
      if (errorCode(error) !== 'EBUSY') throw error; // a file mounted on its own, as in a container
    }
    if (fs.existsSync(path)) overwrite(this.target, fs.openSync(path, 'r'));
    this.discard();
  }

  discard(): void {
    if (this.scratch) fs.rmSync(this.scratch.path, { force: true });
    for (const signal of endingSignals()) process.off(signal, this.onSignal);
  }
}
