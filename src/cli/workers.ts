import { InputError } from '../errors.js';
import { quoted } from '../names.js';
import { usableCores } from '../threads/limits.js';
import { allowThreads } from '../threads/tasks.js';
import { warn } from './terminal.js';

const MOST_WORKERS = 256;
/** Beyond this many, one thread cannot write what they make. */
const MOST_DEFAULT_WORKERS = 16;

export function workersOf(text: string | undefined): number {
  if (text === undefined) return Math.min(usableCores(), MOST_DEFAULT_WORKERS);
  const workers = Number(text);
  if (Number.isInteger(workers) && workers >= 1 && workers <= MOST_WORKERS) return workers;
  throw new InputError(`--workers ${quoted(text)} must be a whole number from 1 to ${MOST_WORKERS}`);
}

/** For sums over modes. */
export const useWorkers = (text: string | undefined): void =>
  allowThreads(workersOf(text), new URL('./flux-worker.js', import.meta.url), warn);
