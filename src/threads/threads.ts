// Worker threads that may fail to start, or die: their jobs are then done on the main thread.
import { parentPort, Worker } from 'node:worker_threads';
import type { Warn } from '../errors.js';
import { reportProgress } from '../progress.js';
import { freeAddressSpace } from './limits.js';

/** Address space in MB: what a thread and its WebAssembly reserve, and what the rest of the run may still need. */
const [PER_THREAD, RESERVE] = [430, 830];
/** V8 would reserve 512 MB a thread for compiled code. */
const CODE_MEGABYTES = 32;
const BEAT_MS = 200;

/** V8 aborts the process when a thread finds no address space, as under `ulimit -v`, so that is checked first. */
const roomForThreads = (): number => Math.max(0, Math.floor((freeAddressSpace() - RESERVE) / PER_THREAD));

/** As many as the system allows. */
export function startWorkers(
  script: URL,
  wanted: number,
  warn: Warn,
  optionsOf = (_: number): object => ({}),
): Worker[] {
  const count = Math.min(wanted, roomForThreads());
  if (count < wanted) warn(`the limit on memory (ulimit -v) has room for ${count} of the ${wanted} worker threads`);
  const workers: Worker[] = [];
  try {
    for (let i = 0; i < count; i++) {
      workers.push(new Worker(script, { resourceLimits: { codeRangeSizeMb: CODE_MEGABYTES }, ...optionsOf(i) }));
      workers[i].on('error', () => undefined); // the exit follows
    }
  } catch {
    warn(`the system allows only ${workers.length} of the ${wanted} worker threads`);
  }
  return workers;
}

interface Sent<Job, Result> {
  readonly job: Job;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

export class Threads<Job, Result> {
  /** Each living thread, with its jobs in the order sent. */
  private readonly tasks = new Map<Worker, Sent<Job, Result>[]>();

  private readonly beat = setInterval(() => {
    if ([...this.tasks.values()].some((tasks) => tasks.length > 0)) reportProgress();
  }, BEAT_MS).unref();

  /** `script` must `serve` the same `work`. */
  constructor(
    script: URL,
    wanted: number,
    private readonly work: (job: Job) => Result,
    private readonly warn: Warn,
  ) {
    for (const worker of startWorkers(script, wanted, warn)) this.adopt(worker);
  }

  get size(): number {
    return this.tasks.size;
  }

  private adopt(worker: Worker): void {
    const tasks: Sent<Job, Result>[] = [];
    this.tasks.set(worker, tasks);
    worker.on('message', (result: Result) => tasks.shift()?.resolve(result));
    worker.on('exit', () => {
      if (!this.tasks.delete(worker)) return;
      this.warn('a worker thread died, and the others took over its work');
      for (const { job, resolve, reject } of tasks.splice(0)) this.run(job).then(resolve, reject);
    });
  }

  async run(job: Job): Promise<Result> {
    const [idlest] = [...this.tasks].sort(([, a], [, b]) => a.length - b.length);
    if (!idlest) return this.work(job);
    return new Promise((resolve, reject) => {
      idlest[1].push({ job, resolve, reject });
      idlest[0].postMessage(job);
    });
  }

  async close(): Promise<void> {
    clearInterval(this.beat);
    const workers = [...this.tasks.keys()];
    this.tasks.clear();
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
}

/** A worker's side of `Threads`. */
export function serve<Job, Result>(work: (job: Job) => Result): void {
  parentPort?.on('message', (job: Job) => parentPort?.postMessage(work(job)));
}
