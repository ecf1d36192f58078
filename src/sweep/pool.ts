// Batches run on several threads, of which the main one is the first, and come back in input order.
import { setImmediate as breathe } from 'node:timers/promises';
import type { Tinypool } from 'tinypool';
import { type BatchResult, batchSizeOf, runBatch } from './batch.js';
import type { Sweep } from './sweep.js';

/** Enough to keep a thread busy while the main one works on a batch of its own. */
const SENT_PER_THREAD = 4;
/** Finished batches wait for those before them; no more than these, so that memory stays flat. */
const MOST_WAITING = 8;

/** Fewer orbits are done before a thread has started. */
const WORTH_THREADS = 8000;

async function startPool(threads: number): Promise<Tinypool> {
  const { Tinypool } = await import('tinypool');
  return new Tinypool({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: SENT_PER_THREAD,
  });
}

export async function* runBatches(sweep: Sweep, workers: number): AsyncGenerator<BatchResult> {
  const { plan, count = 0 } = sweep;
  const capacity = SENT_PER_THREAD * (workers - 1);
  const queue: (BatchResult | Promise<BatchResult>)[] = [];
  const unfinished = new Set<unknown>();
  let pool = workers > 1 && count > WORTH_THREADS ? await startPool(workers - 1) : undefined;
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
      // The first batch runs here, so that rows appear at once.
      const worthSending = pool ? seen > 0 : seen > WORTH_THREADS;
      seen += 'axes' in orbits ? orbits.count : orbits.rows.length;
      if (!worthSending || unfinished.size >= capacity) queue.push(runBatch(job));
      else {
        pool ??= await startPool(workers - 1);
        const result = pool.run(job) as Promise<BatchResult>;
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
    await pool?.destroy();
  }
}
