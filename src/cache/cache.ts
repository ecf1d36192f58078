// The results of costly tasks, in memory and on disk. Each is a pure function of its key, so the cache changes no digit.
import stamp from '#stamp';
import type { AnyTask, Batch, Runner, Task } from '../threads/tasks.js';
import { cacheFolder, MOST_CACHE_BYTES, readEntry, trim, writeEntry } from './folder.js';

const MOST_BYTES_IN_MEMORY = 4e7;
const MOST_SET_UPS = 4;

export type CachedTask<Shared = never, Job = never> = Task<Shared, Job, Float64Array>;

/** Other solvers, or another engine, may give other digits. */
function keysFor(name: string, shared: unknown): (job: unknown) => string {
  const prefix = JSON.stringify([stamp, process.versions.v8, process.arch, name, shared]);
  return (job) => prefix + JSON.stringify(job);
}

export class Cache {
  private readonly inMemory = new Map<string, Float64Array>();
  private bytesInMemory = 0;
  /** What may still be written before the folder is measured again. */
  private room = 0;
  private readonly setUps = new Map<string, unknown>();

  constructor(private readonly tasks: readonly CachedTask[]) {}

  private remembered(key: string, numbers: Float64Array): Float64Array {
    if (!this.inMemory.has(key)) this.bytesInMemory += numbers.byteLength + key.length;
    this.inMemory.set(key, numbers);
    for (const [oldest, { byteLength }] of this.inMemory) {
      if (this.bytesInMemory <= MOST_BYTES_IN_MEMORY) break;
      this.inMemory.delete(oldest);
      this.bytesInMemory -= byteLength + oldest.length;
    }
    return numbers;
  }

  private read(key: string): Float64Array | undefined {
    const numbers = this.inMemory.get(key) ?? readEntry(key);
    return numbers && this.remembered(key, numbers);
  }

  private write(key: string, numbers: Float64Array): void {
    const folder = cacheFolder();
    if (!folder) return;
    if (this.room <= 0) {
      trim(folder, 0.85 * MOST_CACHE_BYTES);
      this.room = 0.01 * MOST_CACHE_BYTES;
    }
    this.room -= writeEntry(folder, key, numbers);
  }

  /** Whichever thread does a job writes its result at once, so an interrupted run loses only the jobs in hand. */
  writing<Shared, Job>(task: CachedTask<Shared, Job>): CachedTask<Shared, Job> {
    return {
      name: task.name,
      open: (shared, runner) => {
        const [run, keyOf] = [task.open(shared, runner), keysFor(task.name, shared)];
        return (job) => {
          const numbers = run(job);
          this.write(keyOf(job), numbers);
          return numbers;
        };
      },
    };
  }

  private batchOf<Shared, Job>(
    runner: Runner,
    task: CachedTask<Shared, Job>,
    shared: Shared,
  ): Batch<Job, Float64Array> {
    const [batch, keyOf, cache] = [runner.open(this.writing(task), shared), keysFor(task.name, shared), this];
    return {
      *resultsOf(jobs, isWorthThreads) {
        const known = jobs.map((job) => cache.read(keyOf(job)));
        let next = 0;
        for (const numbers of batch.resultsOf(
          jobs.filter((_, i) => !known[i]),
          isWorthThreads,
        )) {
          while (known[next]) yield known[next++] as Float64Array;
          yield cache.remembered(keyOf(jobs[next++]), numbers);
        }
        yield* known.slice(next) as Float64Array[];
      },
    };
  }

  /** What is costly to set up, and is known by a name that its caller chose. Only the last few stay, and only in memory. */
  reused<Value>(name: string, make: () => Value): Value {
    const { setUps } = this;
    const value = (setUps.get(name) as Value | undefined) ?? make();
    setUps.delete(name);
    setUps.set(name, value);
    for (const oldest of [...setUps.keys()].slice(0, -MOST_SET_UPS)) setUps.delete(oldest);
    return value;
  }

  /** A runner that leaves to `runner` only what the cache does not hold. */
  before(runner: Runner): Runner {
    const open = (task: AnyTask, shared: never): Batch<never, unknown> =>
      this.tasks.includes(task as CachedTask)
        ? this.batchOf(runner, task as CachedTask, shared)
        : runner.open(task, shared);
    return { threads: runner.threads, open } as Runner;
  }
}
