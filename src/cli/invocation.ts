// One call of a command, typed or served: what it was given, and what it gathers while it runs.
import type { Options, Usage } from '../commands/command.js';
import type { Entry } from '../config/config.js';
import { InputError, Warnings } from '../errors.js';
import { quoted } from '../names.js';
import type { Sink } from '../output/sink.js';
import { type Context, newCache, resourcesWith } from '../plan/context.js';
import { usableCores } from '../threads/limits.js';
import { TaskPool } from '../threads/task-pool.js';
import { say } from './terminal.js';

const MOST_WORKERS = 256;
/** Beyond this many, one thread cannot write what they make. */
const MOST_DEFAULT_WORKERS = 16;

export interface CommonOptions extends Options {
  readonly output?: string;
  readonly json?: boolean;
  readonly names?: string;
  readonly workers?: string;
}

/** What outlives a call: the threads, and the results that are in memory. */
export class Engine {
  readonly pool = new TaskPool(new URL('./flux-worker.js', import.meta.url));
  readonly cache = newCache();
}

export class Invocation<Own = object> {
  /** They wait until output begins, so that bad input gets its one message and nothing else. */
  readonly warnings = new Warnings();
  readonly warn = this.warnings.add;
  /** The files that it reads, which it must not write. */
  readonly opened: string[] = [];
  private said = 0;

  /** `flags` are the keys that are not in its file. `served` stands for standard output, where `serve` has that. */
  constructor(
    readonly file: string | undefined,
    readonly flags: readonly Entry[],
    readonly options: CommonOptions & Own,
    readonly engine: Engine,
    readonly served?: Sink,
  ) {}

  get workers(): number {
    const text = this.options.workers;
    if (text === undefined) return Math.min(usableCores(), MOST_DEFAULT_WORKERS);
    const workers = Number(text);
    if (Number.isInteger(workers) && workers >= 1 && workers <= MOST_WORKERS) return workers;
    throw new InputError(`--workers ${quoted(text)} must be a whole number from 1 to ${MOST_WORKERS}`);
  }

  newContext(): Context {
    const { engine, warn } = this;
    return { ...resourcesWith(engine.cache, engine.pool.runner(this.workers, warn)), warn };
  }

  /** Says those that have not been said. Those of a request go into its answer instead. */
  async flushWarnings(): Promise<void> {
    const { list } = this.warnings;
    while (!this.served && this.said < list.length) await say('warning', list[this.said++]);
  }
}

/** A command that works on files, and is no function of a config. */
export interface Tool extends Usage {
  load(): Promise<(invocation: Invocation) => Promise<void>>;
}
