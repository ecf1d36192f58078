// Dear results, kept in memory and on disk. Each is a pure function of its key, so keeping it changes no digit.
import stamp from '#stamp';
import { quietly } from '../progress.js';
import { resultsOf, type Task } from '../threads/tasks.js';
import { readEntry, writeEntry } from './folder.js';

const MOST_BYTES_IN_MEMORY = 4e7;
const inMemory = new Map<string, Float64Array>();
let bytesInMemory = 0;

/** Another source, or another engine, may give other digits. */
const keyOf = (name: string, input: unknown): string =>
  JSON.stringify([stamp, process.versions.v8, process.arch, name, input]);

function remembered(key: string, numbers: Float64Array): Float64Array {
  if (!inMemory.has(key)) bytesInMemory += numbers.byteLength + key.length;
  inMemory.set(key, numbers);
  for (const [oldest, { byteLength }] of inMemory) {
    if (bytesInMemory <= MOST_BYTES_IN_MEMORY) break;
    inMemory.delete(oldest);
    bytesInMemory -= byteLength + oldest.length;
  }
  return numbers;
}

function found(key: string): Float64Array | undefined {
  const numbers = inMemory.get(key) ?? readEntry(key);
  return numbers && remembered(key, numbers);
}

/** `input` must hold all that the result depends on. */
export function kept(name: string, input: unknown, work: () => Float64Array): Float64Array {
  const key = keyOf(name, input);
  const known = found(key);
  if (known) return known;
  const numbers = quietly(work);
  writeEntry(key, numbers);
  return remembered(key, numbers);
}

/** Whichever thread does a job writes its result at once, so an interrupted run loses only the jobs in hand. */
export const keptTask = <Job>(name: string, work: (job: Job) => Float64Array): Task<Job, Float64Array> => ({
  name,
  run(job) {
    const numbers = quietly(() => work(job));
    writeEntry(keyOf(name, job), numbers);
    return numbers;
  },
});

/** Of a `keptTask`. `onStep` is told the share of the jobs that is done. */
export function keptResultsOf<Job>(
  task: Task<Job, Float64Array>,
  jobs: readonly Job[],
  isWorthThreads: boolean,
  onStep?: (fraction: number) => void,
): Float64Array[] {
  const keys = jobs.map((job) => keyOf(task.name, job));
  const results = keys.map(found);
  const missing = [...jobs.keys()].filter((i) => !results[i]);
  let done = 0;
  for (const numbers of resultsOf(
    task,
    missing.map((i) => jobs[i]),
    isWorthThreads && missing.length > 1,
  )) {
    results[missing[done]] = remembered(keys[missing[done]], numbers);
    done++;
    onStep?.(done / missing.length);
  }
  return results as Float64Array[];
}
