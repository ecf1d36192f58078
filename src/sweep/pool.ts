// Batches run on several threads, of which the main one is the first, and come back in input order.
import { setImmediate as breathe } from 'node:timers/promises';
import type { Warn } from '../errors.js';
import { Threads } from '../threads/threads.js';
import { type BatchResult, batchSizeOf, type Job, runBatch } from './batch.js';
import type { Sweep } from './sweep.js';

/** Enough to keep a thread busy while the main one works on a batch of its own. */
const SENT_PER_THREAD = 4;
/** Finished batches wait for those before them; no more than these, so that memory stays flat. */
const MOST_WAITING = 8;

/** Fewer orbits are done before a thread has started. */
const WORTH_THREADS = 8000;

const threadsFor = (count: number, warn: Warn): Threads<Job, BatchResult> =>
  new Threads(new URL('./worker.js', import.meta.url), count, runBatch, warn);

/** Orbits that take seconds each all go to threads, one at a time, and the main thread stays free for Ctrl-C. */
async function* runSlowBatches(
  { plan, count, batches }: Sweep,
  workers: number,
  warn: Warn,
): AsyncGenerator<BatchResult> {
  const threads = threadsFor(Math.min(workers, count ?? workers), warn);
  const queue: Promise<BatchResult>[] = [];
  const unfinished = new Set<Promise<BatchResult>>();
  try {
    for await (const orbits of batches()) {
      const result: Promise<BatchResult> = threads
        .run({ plan, orbits, memory: undefined })
        .finally(() => unfinished.delete(result));
      unfinished.add(result);
      queue.push(result);
      if (unfinished.size >= threads.size) await Promise.race(unfinished);
      while (queue.length > 0 && (!unfinished.has(queue[0]) || queue.length > MOST_WAITING * 100))
        yield queue.splice(0, 1)[0];
    }
    yield* queue;
  } finally {
    await threads.close();
  }
}

export async function* runBatches(sweep: Sweep, workers: number, warn: Warn): AsyncGenerator<BatchResult> {
  const { plan, count = 0 } = sweep;
  if (plan.flux || plan.inspiral || plan.snr) return yield* runSlowBatches(sweep, workers, warn);
  const startPool = (): Threads<Job, BatchResult> => threadsFor(workers - 1, warn);
  const queue: (BatchResult | Promise<BatchResult>)[] = [];
  const unfinished = new Set<unknown>();
  let pool = workers > 1 && count > WORTH_THREADS ? startPool() : undefined;
  let seen = 0;
  // Fresh memory costs more than filling it. A batch's is free again once two more have been handed on.
  const handedOn: BatchResult[] = [];
  const memoryFor = (): SharedArrayBuffer | undefined => {
    if (plan.format !== 'npy') return undefined;
    const used = handedOn.length > 2 ? (handedOn.shift()?.bytes.buffer as SharedArrayBuffer) : undefined;
    return used ?? new SharedArrayBuffer(8 * batchSizeOf(plan) * plan.columns.length);
  };
  try {
    for await (const orbits of sweep.batches()) {
      const job = { plan, orbits, memory: memoryFor() };
      if (workers > 1 && seen > WORTH_THREADS) pool ??= startPool();
      const capacity = SENT_PER_THREAD * (pool?.size ?? 0);
      // The first batch runs here, so that rows appear at once.
      const isFirst = seen === 0;
      seen += 'axes' in orbits ? orbits.count : orbits.rows.length;
      if (!pool || isFirst || unfinished.size >= capacity) queue.push(runBatch(job));
      else {
        const result = pool.run(job);
        const finish = (): boolean => unfinished.delete(result);
        result.then(finish, finish); // a failure is reported in its turn
        unfinished.add(result);
        queue.push(result);
      }
      await breathe();
      while (queue.length > 0 && (!unfinished.has(queue[0]) || queue.length > capacity + MOST_WAITING)) {
        const result = await queue.splice(0, 1)[0];
        yield result;
        if (job.memory) handedOn.push(result);
      }
    }
    yield* queue;
  } finally {
    await pool?.close();
  }
}
