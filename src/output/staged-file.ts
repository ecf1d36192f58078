// New content waits in a scratch file until it is whole. Then the named file ends up as the shell's `>` would
// leave it: with its links, owner and mode.
import * as fs from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, isAbsolute, join, sep } from 'node:path';
import { errorCode } from '../errors.js';

const COPY_BYTES = 1 << 20;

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
  }
}

export class StagedFile {
  private constructor(
    readonly file: FileHandle,
    private readonly scratch: string,
    private readonly target: string,
    /** Whether the scratch file can simply take the target's name. */
    private readonly replaces: boolean,
  ) {}

  static async open(path: string, existing: fs.Stats | undefined): Promise<StagedFile> {
    if (existing) fs.accessSync(path, fs.constants.W_OK);
    const target = destinationOf(path);
    const name = `.${basename(target).slice(0, 50)}.${Math.random().toString(36).slice(2, 10)}.part`;
    const beside = join(dirname(target), name);
    if (!existing) return new StagedFile(await open(beside, 'wx'), beside, target, true);

    const file = await open(beside, 'wx', 0o600).catch(() => undefined);
    if (!file) {
      const elsewhere = join(tmpdir(), name);
      return new StagedFile(await open(elsewhere, 'wx', 0o600), elsewhere, target, false);
    }
    const { uid, gid, dev } = await file.stat();
    const replaces = existing.nlink === 1 && existing.uid === uid && existing.gid === gid && existing.dev === dev;
    if (replaces) await file.chmod(existing.mode).catch(() => undefined); // some file systems have no modes
    return new StagedFile(file, beside, target, replaces);
  }

  async commit(): Promise<void> {
    await this.file.close();
    try {
      if (this.replaces) return fs.renameSync(this.scratch, this.target);
    } catch (error) {
      if (errorCode(error) !== 'EBUSY') throw error; // a file mounted on its own, as in a container
    }
    const source = fs.openSync(this.scratch, 'r');
    try {
      overwrite(this.target, source);
    } finally {
      fs.closeSync(source);
      fs.rmSync(this.scratch);
    }
  }

  discard(): void {
    this.file.close().catch(() => undefined);
    fs.rmSync(this.scratch, { force: true });
  }
}
