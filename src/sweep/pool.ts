// A sweep's batches on several threads. They come back in input order.
import { setImmediate as breathe } from 'node:timers/promises';
import type { Warn } from '../errors.js';
import { newCache, resourcesWith } from '../plan/context.js';
import { Threads } from '../threads/threads.js';
import { type BatchResult, type Job, runBatch } from './batch.js';
import { batchSizeOf } from './plan.js';
import type { Sweep } from './sweep.js';

/** How the batches are dealt out. */
interface Dealing {
  /** Whether the main thread works too, whenever the others have their fill. */
  readonly mainWorks: boolean;
  /** The batches that each thread may have in hand. */
  readonly inHand: number;
  /** Finished batches wait for those before them; no more than these, so that memory stays flat. */
  readonly mostWaiting: number;
  /** Fewer orbits are done before a thread has started. */
  readonly worthThreads: number;
}

const QUICK: Dealing = { mainWorks: true, inHand: 4, mostWaiting: 8, worthThreads: 8000 };
/** Orbits that take seconds each all go to threads, one at a time, and the main thread stays free for Ctrl-C. */
const SLOW: Dealing = { mainWorks: false, inHand: 1, mostWaiting: 800, worthThreads: -1 };

export async function* runBatches(sweep: Sweep, workers: number, warn: Warn): AsyncGenerator<BatchResult> {
  const { plan, count } = sweep;
  const { mainWorks, inHand, mostWaiting, worthThreads } = plan.reports.length > 0 ? SLOW : QUICK;
  const resources = resourcesWith(newCache());
  const runHere = (job: Job): BatchResult => runBatch(job, resources);
  const wanted = mainWorks ? workers - 1 : Math.min(workers, count ?? workers);
  const queue: (BatchResult | Promise<BatchResult>)[] = [];
  const unfinished = new Set<unknown>();
  let threads: Threads<Job, BatchResult> | undefined;
  let seen = 0;
  // Fresh memory costs more than filling it. A batch's is free again once two more have been handed on.
  const handedOn: BatchResult[] = [];
  const memoryFor = (): SharedArrayBuffer | undefined => {
    if (plan.format !== 'npy' || !mainWorks) return undefined;
    const used = handedOn.length > 2 ? (handedOn.shift()?.bytes.buffer as SharedArrayBuffer) : undefined;
    return used ?? new SharedArrayBuffer(8 * batchSizeOf(plan) * plan.columns.length);
  };
  try {
    for await (const orbits of sweep.batches()) {
      const job = { plan, orbits, memory: memoryFor() };
      if (wanted > 0 && (count ?? seen) > worthThreads)
        threads ??= new Threads(new URL('./worker.js', import.meta.url), wanted, runHere, warn);
      const capacity = inHand * (threads?.size ?? 0);
      // The first batch runs here, so that rows appear at once.
      const isForMain = mainWorks && (seen === 0 || unfinished.size >= capacity);
      seen += 'axes' in orbits ? orbits.count : orbits.rows.length;
      if (!threads || isForMain) queue.push(runHere(job));
      else {
        const result = threads.run(job);
        const finish = (): boolean => unfinished.delete(result);
        result.then(finish, finish); // a failure is reported in its turn
        unfinished.add(result);
        queue.push(result);
      }
      await (mainWorks || unfinished.size < capacity ? breathe() : Promise.race(unfinished));
      while (queue.length > 0 && (!unfinished.has(queue[0]) || queue.length > capacity + mostWaiting)) {
        const result = await queue.splice(0, 1)[0];
        yield result;
        if (job.memory) handedOn.push(result);
      }
    }
    yield* queue;
  } finally {
    await threads?.close();
  }
}
