// Sums over modes on the machine's cores. The main thread only hands out work, so Ctrl-C is heard at once.

import { type Multipole, type MultipoleJob, multipoleOf } from '../radiation/flux/mode-sum.js';
import type { Pending } from '../radiation/schwarzschild/flux.js';
import { Threads } from '../threads/threads.js';
import { warn } from './terminal.js';

/** A shorter sum is done before a thread has warmed up. */
const WORTH_THREADS_SECONDS = 0.7;

/** Adds the multipoles in their order, whichever is done first. */
export async function* multipolesOf(
  { sum, effort }: Pending,
  workers: number,
): AsyncGenerator<{ multipole: Multipole; progress: number }> {
  const threads = new Threads<MultipoleJob, Multipole>(
    new URL('./flux-worker.js', import.meta.url),
    effort.seconds > WORTH_THREADS_SECONDS ? workers : 0,
    multipoleOf,
    warn,
  );
  const sent: Promise<Multipole>[] = [];
  try {
    for (let seconds = 0; !sum.isDone; ) {
      while (sent.length < Math.max(1, threads.size)) sent.push(threads.run(sum.jobFor(sum.lMax + 1 + sent.length)));
      const multipole = await sent.splice(0, 1)[0];
      sum.add(multipole);
      seconds += effort.secondsFor(sum.lMax);
      yield { multipole, progress: Math.min(0.99, seconds / effort.seconds) };
    }
  } finally {
    await threads.close();
  }
}
