// Long sums on all cores, for a caller that need not wait for an event. Each thread takes the next job that nobody has,
// and the calling one works too, so a thread that fails to start or dies only costs time.
import { MessageChannel, type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { Warn } from '../errors.js';
import { listenToProgress, reportProgress } from '../progress.js';
import { startWorkers } from './threads.js';

/** The workers know it by its name. */
export interface Task<Job, Result> {
  readonly name: string;
  run(job: Job): Result;
}

/** Places in the memory that a round of jobs shares. */
const [TAKEN, FINISHED, BEATS] = [0, 1, 2];
const NAP_MS = 200;
/** Threads that are silent for so long have died. */
const MOST_SILENT_NAPS = 50;

interface Round {
  readonly id: number;
  readonly name: string;
  readonly jobs: readonly unknown[];
  readonly counts: Int32Array;
}

let allowed: { threads: number; script: URL; warn: Warn } | undefined;
let helpers: { post(round: Round): void; port: MessagePort }[] | undefined;
let rounds = 0;
/** The jobs within a job stay on its thread, since the others are busy. */
let isInJob = false;

/** Without this call, all work stays on the calling thread. `script` must `serveTasks`. */
export function allowThreads(threads: number, script: URL, warn: Warn): void {
  allowed = { threads, script, warn };
}

export const threadCount = (): number => (isInJob ? 1 : (allowed?.threads ?? 1));

function startHelpers(): NonNullable<typeof helpers> {
  if (!allowed) return [];
  const channels = Array.from({ length: allowed.threads - 1 }, () => new MessageChannel());
  const optionsOf = (i: number): object => ({ workerData: channels[i].port2, transferList: [channels[i].port2] });
  return startWorkers(allowed.script, channels.length, allowed.warn, optionsOf).map((worker, i) => {
    worker.unref();
    return { post: (round) => worker.postMessage(round), port: channels[i].port1 };
  });
}

function runHere<Job, Result>(task: Task<Job, Result>, job: Job): Result {
  isInJob = true;
  try {
    return task.run(job);
  } finally {
    isInJob = false;
  }
}

/** The results of the jobs, in their order. */
export function* resultsOf<Job, Result>(
  task: Task<Job, Result>,
  jobs: readonly Job[],
  isWorthThreads: boolean,
): Generator<Result> {
  if (isInJob) {
    for (const job of jobs) yield task.run(job);
    return;
  }
  if (isWorthThreads) helpers ??= startHelpers();
  const round = { id: ++rounds, name: task.name, jobs, counts: new Int32Array(new SharedArrayBuffer(12)) };
  const { counts } = round;
  const working = jobs.length > 1 ? (helpers ?? []) : [];
  for (const { post } of working) post(round);
  // A job that failed elsewhere is here as undefined, and is done again to learn why.
  const results = new Map<number, Result | undefined>();
  const collect = (port: MessagePort): void => {
    for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port))
      if (got.message.id === round.id) results.set(got.message.index, got.message.result);
  };
  try {
    for (let index = 0; index < jobs.length; index++) {
      for (let silentNaps = 0; silentNaps < MOST_SILENT_NAPS; ) {
        const [finished, beats] = [Atomics.load(counts, FINISHED), Atomics.load(counts, BEATS)];
        for (const { port } of working) collect(port);
        if (results.has(index)) break;
        const mine = Atomics.add(counts, TAKEN, 1);
        if (mine < jobs.length) results.set(mine, runHere(task, jobs[mine]));
        else Atomics.wait(counts, FINISHED, finished, NAP_MS);
        silentNaps = mine < jobs.length || Atomics.load(counts, BEATS) !== beats ? 0 : silentNaps + 1;
        reportProgress();
      }
      yield results.get(index) ?? runHere(task, jobs[index]);
      results.delete(index);
    }
  } finally {
    Atomics.store(counts, TAKEN, jobs.length);
  }
}

/** A worker's side of `resultsOf`. */
export function serveTasks(tasks: readonly Task<never, unknown>[]): void {
  parentPort?.on('message', ({ id, name, jobs, counts }: Round) => {
    listenToProgress(() => counts[BEATS]++);
    for (let index = Atomics.add(counts, TAKEN, 1); index < jobs.length; index = Atomics.add(counts, TAKEN, 1)) {
      try {
        workerData.postMessage({
          id,
          index,
          result: tasks.find((task) => task.name === name)?.run(jobs[index] as never),
        });
      } catch {
        workerData.postMessage({ id, index });
      }
      Atomics.add(counts, FINISHED, 1);
      Atomics.notify(counts, FINISHED);
    }
  });
}
