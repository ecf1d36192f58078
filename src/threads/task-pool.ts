// Tasks on all cores, for a caller that does not wait for events. Each thread takes the next job that nobody has, and
// the calling one works too, so a thread that fails to start or dies only costs time.
import { MessageChannel, type MessagePort, parentPort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import type { Warn } from '../errors.js';
import { listenToProgress, reportProgress } from '../progress.js';
import { type AnyTask, openLazily, type Runner, SERIAL, type Task } from './tasks.js';
import { startWorkers } from './threads.js';

/** Places in the memory that a round of jobs shares. */
const [TAKEN, FINISHED, BEATS] = [0, 1, 2];
const NAP_MS = 200;
/** Threads that are silent for so long have died. */
const MOST_SILENT_NAPS = 50;

interface Round {
  readonly id: number;
  /** Rounds of one batch have the same task and `shared`. */
  readonly batch: number;
  readonly name: string;
  readonly shared: unknown;
  readonly jobs: readonly unknown[];
  readonly counts: Int32Array;
}

interface Helper {
  post(round: Round): void;
  readonly port: MessagePort;
}

export class TaskPool {
  private readonly helpers: Helper[] = [];
  /** How many were asked for, of which the system may have allowed fewer. */
  private asked = 0;
  private lastId = 0;
  /** The jobs within a job stay on its thread, since the others are busy. */
  private isBusy = false;

  /** `script` must call `serveTasks`. */
  constructor(private readonly script: URL) {}

  private start(count: number, warn: Warn): void {
    const channels = Array.from({ length: count - this.asked }, () => new MessageChannel());
    const optionsOf = (i: number): object => ({ workerData: channels[i].port2, transferList: [channels[i].port2] });
    this.asked = Math.max(this.asked, count);
    for (const [i, worker] of startWorkers(this.script, channels.length, warn, optionsOf).entries()) {
      worker.unref();
      this.helpers.push({ post: (round) => worker.postMessage(round), port: channels[i].port1 });
    }
  }

  /** A runner that uses up to so many threads, the calling one among them. */
  runner(threads: number, warn: Warn): Runner {
    const open = <Shared, Job, Result>(task: Task<Shared, Job, Result>, shared: Shared) => {
      const [run, batch] = [openLazily(task, shared, runner), ++this.lastId];
      const resultsOf = (jobs: readonly Job[], isWorthThreads: boolean): Iterable<Result> => {
        const isShared = jobs.length > 1 && !this.isBusy;
        if (isShared && isWorthThreads) this.start(threads - 1, warn);
        const round = {
          id: ++this.lastId,
          batch,
          name: task.name,
          shared,
          jobs,
          counts: new Int32Array(new SharedArrayBuffer(12)),
        };
        return this.resultsOf(round, (index) => run(jobs[index]), isShared ? this.helpers.slice(0, threads - 1) : []);
      };
      return { resultsOf };
    };
    const runner: Runner = { threads, open };
    return runner;
  }

  private *resultsOf<Result>(round: Round, run: (index: number) => Result, helpers: Helper[]): Generator<Result> {
    const { counts, jobs } = round;
    const wasBusy = this.isBusy;
    this.isBusy ||= helpers.length > 0;
    for (const { post } of helpers) post(round);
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
          for (const { port } of helpers) collect(port);
          if (results.has(index)) break;
          const mine = Atomics.add(counts, TAKEN, 1);
          if (mine < jobs.length) results.set(mine, run(mine));
          else Atomics.wait(counts, FINISHED, finished, NAP_MS);
          silentNaps = mine < jobs.length || Atomics.load(counts, BEATS) !== beats ? 0 : silentNaps + 1;
          reportProgress();
        }
        yield results.get(index) ?? run(index);
        results.delete(index);
      }
    } finally {
      Atomics.store(counts, TAKEN, jobs.length);
      this.isBusy = wasBusy;
    }
  }
}

/** A worker's side of `TaskPool`. */
export function serveTasks(tasks: readonly AnyTask[]): void {
  let current: { batch: number; run(job: never): unknown } | undefined;
  parentPort?.on('message', ({ id, batch, name, shared, jobs, counts }: Round) => {
    const task = tasks.find((each) => each.name === name) as AnyTask;
    if (current?.batch !== batch) current = { batch, run: openLazily(task, shared as never, SERIAL) };
    listenToProgress(() => counts[BEATS]++);
    for (let index = Atomics.add(counts, TAKEN, 1); index < jobs.length; index = Atomics.add(counts, TAKEN, 1)) {
      try {
        workerData.postMessage({ id, index, result: current.run(jobs[index] as never) });
      } catch {
        workerData.postMessage({ id, index });
      }
      Atomics.add(counts, FINISHED, 1);
      Atomics.notify(counts, FINISHED);
    }
  });
}
