// Costly work, cut into jobs. Whoever runs them may use threads or a cache, and the results are the same.

export interface Task<Shared, Job, Result> {
  /** By which worker threads and the cache know it. */
  readonly name: string;
  /**
   * Sets up what the jobs of one batch have in common, and gives the way to do one. A result must depend only on
   * `shared` and on its job. `runner` is for any smaller tasks within a job.
   */
  open(shared: Shared, runner: Runner): (job: Job) => Result;
}

export type AnyTask = Task<never, never, unknown>;

export interface Batch<Job, Result> {
  /** In the order of the jobs. Threads take a moment to start, which a quick batch is not worth. */
  resultsOf(jobs: readonly Job[], isWorthThreads: boolean): Iterable<Result>;
}

export interface Runner {
  /** How many jobs may run at once. */
  readonly threads: number;
  open<Shared, Job, Result>(task: Task<Shared, Job, Result>, shared: Shared): Batch<Job, Result>;
}

/** A task is set up only when its first job comes. */
export function openLazily<Shared, Job, Result>(
  task: Task<Shared, Job, Result>,
  shared: Shared,
  runner: Runner,
): (job: Job) => Result {
  let run: ((job: Job) => Result) | undefined;
  return (job) => {
    run ??= task.open(shared, runner);
    return run(job);
  };
}

/** Does each job on the calling thread, when its result is asked for. */
export const SERIAL: Runner = {
  threads: 1,
  open(task, shared) {
    const run = openLazily(task, shared, SERIAL);
    return {
      *resultsOf(jobs) {
        for (const job of jobs) yield run(job);
      },
    };
  },
};

export function resultOf<Shared, Job, Result>(
  runner: Runner,
  task: Task<Shared, Job, Result>,
  shared: Shared,
  job: Job,
): Result {
  const [result] = runner.open(task, shared).resultsOf([job], false);
  return result;
}
