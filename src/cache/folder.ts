// The cache's folder. An entry is a file named by its key, which begins with a checksum of that key and of its numbers.
// Whatever goes wrong here only costs time.
import * as fs from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join, resolve } from 'node:path';

export const MOST_CACHE_BYTES = 1e9;
const CHECKSUM_BYTES = 32;
/** What a file system takes for any file. */
const BLOCK_BYTES = 4096;
/** Nothing else in the folder is ever touched. */
const OURS = /^[0-9a-f]{40}\.spinorbit(\.\w+\.part)?$/;

/** Undefined where there is to be none. env-paths would do this, but throws on loading where the user has no home. */
export function cacheFolder(): string | undefined {
  const { SPINORBIT_CACHE: given, XDG_CACHE_HOME = '', LOCALAPPDATA = '' } = process.env;
  if (given !== undefined) return given === '' ? undefined : resolve(given);
  const own = process.platform === 'win32' ? LOCALAPPDATA : XDG_CACHE_HOME;
  try {
    const usual = (): string => join(homedir(), process.platform === 'darwin' ? 'Library/Caches' : '.cache');
    const base = isAbsolute(own) ? own : usual();
    return isAbsolute(base) ? join(base, 'spinorbit') : undefined;
  } catch {
    return undefined;
  }
}

function digestOf(key: string, bytes: Uint8Array = new Uint8Array(0)): Buffer {
  // Commands that need no cache do not pay for loading this.
  return process.getBuiltinModule('node:crypto').createHash('sha256').update(key).update(bytes).digest();
}

const pathOf = (folder: string, key: string): string =>
  join(folder, `${digestOf(key).toString('hex', 0, 20)}.spinorbit`);

function tried<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function readEntry(key: string): Float64Array | undefined {
  const folder = cacheFolder();
  if (!folder) return undefined;
  const path = pathOf(folder, key);
  const stats = tried(() => fs.statSync(path, { throwIfNoEntry: false }));
  const content = stats?.isFile() && stats.size < MOST_CACHE_BYTES ? tried(() => fs.readFileSync(path)) : undefined;
  const bytes = content?.subarray(CHECKSUM_BYTES);
  if (!bytes || !content?.subarray(0, CHECKSUM_BYTES).equals(digestOf(key, bytes))) return undefined;
  // The entries that were used longest ago go first.
  tried(() => fs.utimesSync(path, new Date(), new Date()));
  return new Float64Array(new Uint8Array(bytes).buffer);
}

export interface CacheFile {
  readonly path: string;
  readonly bytes: number;
  readonly used: number;
}

export function filesIn(folder: string): CacheFile[] {
  return (tried(() => fs.readdirSync(folder)) ?? []).flatMap((name) => {
    const path = join(folder, name);
    const stats = OURS.test(name) ? tried(() => fs.lstatSync(path)) : undefined;
    return stats?.isFile()
      ? [{ path, bytes: BLOCK_BYTES * Math.ceil(stats.size / BLOCK_BYTES), used: stats.mtimeMs }]
      : [];
  });
}

export function trim(folder: string, mostBytes: number): void {
  let total = 0;
  for (const { path, bytes } of filesIn(folder).sort((first, second) => second.used - first.used)) {
    total += bytes;
    if (total > mostBytes) tried(() => fs.rmSync(path));
  }
}

/** Gives the room that it takes. */
export function writeEntry(folder: string, key: string, numbers: Float64Array): number {
  if (numbers.byteLength > MOST_CACHE_BYTES / 10) return 0;
  const bytes = new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength);
  const path = pathOf(folder, key);
  const part = `${path}.${Math.random().toString(36).slice(2)}.part`;
  try {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(part, Buffer.concat([digestOf(key, bytes), bytes]), { flag: 'wx' });
    fs.renameSync(part, path);
  } catch {
    tried(() => fs.rmSync(part));
  }
  return numbers.byteLength + BLOCK_BYTES;
}
