import { rmSync } from 'node:fs';
import { cacheFolder, filesIn, MOST_CACHE_BYTES } from '../../cache/folder.js';
import { brief, describeSystemError, RunError } from '../../errors.js';
import type { Invocation } from '../flags.js';
import { sendReport } from '../output.js';

function clear(folder: string): void {
  for (const { path } of filesIn(folder)) {
    try {
      rmSync(path, { force: true });
    } catch (error) {
      throw new RunError(`cannot empty ${folder}: ${describeSystemError(error)}`);
    }
  }
}

export function cache(invocation: Invocation<{ clear?: boolean }>): Promise<void> {
  const folder = cacheFolder();
  if (folder && invocation.options.clear) clear(folder);
  const files = folder ? filesIn(folder) : [];
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  const report = { folder: folder ?? null, entries: files.length, bytes, most_bytes: MOST_CACHE_BYTES };
  return sendReport(invocation, report, () =>
    folder
      ? `${folder.replace(/\p{Cc}/gu, '?')}\n${files.length} entries, ${brief(bytes / 1e6)} MB of at most ${MOST_CACHE_BYTES / 1e6} MB\n`
      : 'There is no cache. SPINORBIT_CACHE can name a folder for one.\n',
  );
}
