// What a command is given beside its config: where its warnings go, and what it may reuse.
import { Cache } from '../cache/cache.js';
import type { Noise } from '../detector/noise.js';
import type { Warn } from '../errors.js';
import { type Runner, SERIAL } from '../threads/tasks.js';
import { CACHED_TASKS } from './tasks.js';

/** These only save time. No result depends on them. */
export interface Resources {
  readonly runner: Runner;
  /** The files that have been read, by name, so that a sweep reads each once. */
  readonly noiseCurves: Map<string, { readonly noise: Noise; readonly warnings: readonly string[] }>;
  readonly reused: Cache['reused'];
}

export interface Context extends Resources {
  readonly warn: Warn;
}

export const newCache = (): Cache => new Cache(CACHED_TASKS);

export const resourcesWith = (cache: Cache, runner: Runner = SERIAL): Resources => ({
  runner: cache.before(runner),
  noiseCurves: new Map(),
  reused: (name, make) => cache.reused(name, make),
});
