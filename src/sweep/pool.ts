// Batches run on threads, and come back in input order.
import type { Tinypool } from 'tinypool';
import { type BatchResult, type Orbits, type Plan, runBatch } from './batch.js';

/** Enough to keep a thread busy while the main one writes; no more, so that memory stays flat. */
const QUEUED_PER_WORKER = 3;

async function startPool(workers: number): Promise<Tinypool> {
  const { Tinypool } = await import('tinypool');
  return new Tinypool({
    filename: new URL('./worker.js', import.meta.url).href,
    minThreads: workers,
    maxThreads: workers,
    concurrentTasksPerWorker: 2,
  });
}

export async function* runBatches(
  plan: Plan,
  batches: AsyncIterable<Orbits>,
  workers: number,
): AsyncGenerator<BatchResult> {
  const running: Promise<BatchResult>[] = [];
  let pool: Tinypool | undefined;
  let isFirst = true;
  try {
    for await (const orbits of batches) {
      // The first batch runs here: rows appear at once, and a small sweep starts no thread.
      if (isFirst || workers === 1) {
        isFirst = false;
        yield runBatch(plan, orbits);
        continue;
      }
      pool ??= await startPool(workers);
      const result = pool.run({ plan, orbits }) as Promise<BatchResult>;
      result.catch(() => undefined); // reported in its turn
      running.push(result);
      if (running.length >= QUEUED_PER_WORKER * workers) yield* running.splice(0, 1);
    }
    yield* running;
  } finally {
    await pool?.destroy();
  }
}
