import { rmSync } from 'node:fs';
import { cacheFolder, filesIn, MOST_CACHE_BYTES } from '../../cache/folder.js';
import { brief, describeSystemError, RunError } from '../../errors.js';
import type { Invocation } from '../invocation.js';
import { reportBytes, send } from '../output.js';

function clear(folder: string): void {
  for (const { path } of filesIn(folder)) {
    try {
      rmSync(path, { force: true });
    } catch (error) {
      throw new RunError(`cannot empty ${folder}: ${describeSystemError(error)}`);
    }
  }
}

interface CacheReport extends Record<'entries' | 'bytes' | 'most_bytes', number> {
  folder: string | null;
}

export function cacheReport({ options }: Invocation): CacheReport {
  const folder = cacheFolder();
  if (folder && options.clear) clear(folder);
  const files = folder ? filesIn(folder) : [];
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  return { folder: folder ?? null, entries: files.length, bytes, most_bytes: MOST_CACHE_BYTES };
}

export async function cache(invocation: Invocation): Promise<void> {
  const report = cacheReport(invocation);
  const { folder, entries, bytes } = report;
  const text = folder
    ? `${folder.replace(/\p{Cc}/gu, '?')}\n${entries} entries, ${brief(bytes / 1e6)} MB of at most ${MOST_CACHE_BYTES / 1e6} MB\n`
    : 'There is no cache. SPINORBIT_CACHE can name a folder for one.\n';
  await send(invocation, [{ bytes: await reportBytes(invocation, report, () => text) }]);
}
