import { mkdtempSync, openSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** The descriptor of a file that has no name, so that nothing is left however the process ends. */
export function namelessFile(): number {
  const folder = mkdtempSync(join(tmpdir(), 'spinorbit-'));
  const descriptor = openSync(join(folder, 'scratch'), 'w+');
  rmSync(folder, { recursive: true });
  return descriptor;
}
