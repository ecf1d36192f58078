// The reports that `serve` gives: for one orbit, or for arrays of them.

import type { Entry, KeyName } from '../../config/config.js';
import { checkCombination, givenOf } from '../../config/entries.js';
import { isNumeric, KEYS } from '../../config/keys.js';
import { MASS_KEYS } from '../../config/synonyms.js';
import { writtenOf } from '../../config/written.js';
import { InputError, RunError } from '../../errors.js';
import { npyHeader } from '../../output/npy.js';
import { fluxKeys } from '../../plan/flux.js';
import { summaryKeys } from '../../plan/summary.js';
import { quietlyAsync, reportProgress } from '../../progress.js';
import { runBatches } from '../../sweep/pool.js';
import { arraySweep } from '../../sweep/sweep.js';
import { entriesFor, sourceOf } from '../input.js';
import { takeWarnings, warn } from '../terminal.js';
import { workersOf } from '../workers.js';
import { type Answers, sinkOf } from './answers.js';
import { invocationOf, type Request } from './request.js';

export async function reportOf(request: Request, flags = request.flags): Promise<object> {
  let text = '';
  const sink = sinkOf((bytes) => {
    text += Buffer.from(bytes).toString();
  });
  await (await request.spec.load())(invocationOf(request, flags, sink));
  return text ? JSON.parse(text) : {};
}

/** The few different texts of a column, and the place of each row's among them. */
function coded(texts: readonly unknown[]): { texts: unknown[]; places: string } {
  const known = new Map<unknown, number>();
  const places = new Int32Array(texts.length);
  for (let i = 0; i < texts.length; i++) {
    if (!known.has(texts[i])) known.set(texts[i], known.size);
    places[i] = known.get(texts[i]) ?? 0;
  }
  return { texts: [...known.keys()], places: Buffer.from(places.buffer).toString('base64') };
}

/** As quickly as a sweep, and on its threads. */
async function orbitsOf({ arrays, options }: Request, entries: readonly Entry[], answers: Answers): Promise<object> {
  const sweep = arraySweep(entries, arrays as Map<KeyName, Float64Array>, Boolean(options.shifts), warn);
  const { count = 0, plan } = sweep;
  const [kinds, statuses]: unknown[][] = [[], []];
  let [warned, firstWarning] = [0, ''];
  answers.sendBytes(npyHeader(plan.columns, count));
  for await (const batch of runBatches(sweep, workersOf(options.workers as string | undefined), warn)) {
    answers.sendBytes(batch.bytes);
    for (let i = 0; i < batch.texts.length; i++) (i % 2 ? statuses : kinds).push(batch.texts[i]);
    warned += batch.warned;
    firstWarning ||= batch.firstWarning ?? '';
    reportProgress(kinds.length / count);
  }
  if (warned > 0) warn(`${warned} of ${count} orbits have a warning in their status; the first is: ${firstWarning}`);
  return { kind: coded(kinds), status: coded(statuses) };
}

/** The keys that are NaN even if no orbit has them. */
function likelyKeys({ name, options }: Request): string[] {
  const keys: Record<string, string[]> = {
    flux: fluxKeys(Boolean(options.shifts), false),
    inspiral: summaryKeys(false),
    snr: ['snr'],
  };
  return keys[name] ?? [];
}

async function oneByOne(request: Request, count: number): Promise<object> {
  const results: object[] = [];
  const [before, warned] = [takeWarnings(), [] as string[]];
  for (let i = 0; i < count; i++) {
    const flags = request.flags.map((entry) => {
      const column = request.arrays.get(entry.key);
      return column ? { ...entry, written: writtenOf(column[i]) } : entry;
    });
    try {
      const { warnings: _, ...report } = (await quietlyAsync(() => reportOf(request, flags))) as {
        warnings?: string[];
      };
      const warnings = takeWarnings();
      warned.push(...warnings.slice(0, 1));
      results.push({ ...report, status: warnings.length > 0 ? `ok, with a warning: ${warnings.join('; ')}` : 'ok' });
    } catch (error) {
      if (!(error instanceof InputError || error instanceof RunError)) throw error;
      takeWarnings();
      results.push({ status: error.message.replace(/^config: /, '') });
    }
    reportProgress((i + 1) / count);
  }
  before.forEach(warn);
  if (warned.length > 0)
    warn(`${warned.length} of ${count} orbits have a warning in their status; the first is: ${warned[0]}`);
  return { keys: likelyKeys(request), results };
}

/** An orbit that does not exist is only a status. What is wrong for all of them is an error. */
export async function reportsOf(request: Request, answers: Answers): Promise<object> {
  const { arrays, name, spec } = request;
  const invocation = invocationOf(
    request,
    request.flags,
    sinkOf(() => undefined),
  );
  const entries = await entriesFor(invocation, sourceOf(invocation));
  const columns = [...arrays.values()];
  const isNumbers = [...arrays].every(([key, column]) => column instanceof Float64Array && isNumeric(KEYS[key].type));
  if (name === 'orbit' && isNumbers) return orbitsOf(request, entries, answers);
  if (spec.usage.includes('[')) checkCombination(entries.map(({ key }) => key));
  if (!MASS_KEYS.some((key) => arrays.has(key))) givenOf(entries.filter(({ key }) => !arrays.has(key)));
  return oneByOne(request, columns[0].length);
}
