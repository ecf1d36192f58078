// The reports that `serve` gives for arrays of orbits.
import type { Report } from '../../commands/command.js';
import { ORBIT_REPORT } from '../../commands/orbit.js';
import { type Call, reportOf } from '../../commands/perform.js';
import type { KeyName } from '../../config/config.js';
import { checkCombination, givenOf } from '../../config/entries.js';
import { isNumeric, KEYS } from '../../config/keys.js';
import { MASS_KEYS } from '../../config/synonyms.js';
import { writtenOf } from '../../config/written.js';
import { Warnings } from '../../errors.js';
import { npyHeader } from '../../output/npy.js';
import { quietly, reportProgress } from '../../progress.js';
import { runBatches } from '../../sweep/pool.js';
import { arraySweep } from '../../sweep/sweep.js';
import { Tally } from '../../sweep/tally.js';
import type { Invocation } from '../invocation.js';
import type { Answers } from './answers.js';
import type { Request } from './request.js';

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
async function orbitsOf(
  { arrays }: Request,
  { entries, options }: Call,
  { workers, warn }: Invocation,
  answers: Answers,
): Promise<object> {
  const sweep = arraySweep(entries, arrays as Map<KeyName, Float64Array>, Boolean(options.shifts), warn);
  const { count = 0, plan } = sweep;
  const [kinds, statuses]: unknown[][] = [[], []];
  const tally = new Tally();
  answers.sendBytes(npyHeader(plan.columns, count));
  for await (const batch of runBatches(sweep, workers, warn)) {
    answers.sendBytes(batch.bytes);
    for (let i = 0; i < batch.texts.length; i++) (i % 2 ? statuses : kinds).push(batch.texts[i]);
    tally.add(batch.tally);
    reportProgress(kinds.length / count);
  }
  tally.report(warn);
  return { kind: coded(kinds), status: coded(statuses) };
}

function oneByOne(report: Report, { arrays }: Request, call: Call, invocation: Invocation): object {
  const [context, tally, [{ length }]] = [invocation.newContext(), new Tally(), [...arrays.values()]];
  const results = Array.from({ length }, (_, i) => {
    const entries = call.entries.map((entry) => {
      const column = arrays.get(entry.key);
      return column ? { ...entry, written: writtenOf(column[i]) } : entry;
    });
    let numbers = {};
    const status = tally.statusOf(() => {
      const all = new Warnings();
      const { warnings: _own, ...values } = quietly(() =>
        reportOf(report, { ...call, entries }, { ...context, warn: all.add }),
      ).values;
      numbers = values;
      return all.list;
    });
    reportProgress((i + 1) / length);
    return { ...numbers, status };
  });
  tally.report(invocation.warn);
  // These are NaN even if no orbit has them.
  const shape = { shifts: Boolean(call.options.shifts), hasMass: false, hasRatio: false };
  const keys = report.sweep && !report.sweep.cellsOf ? report.sweep.columns(shape) : [];
  return { keys, results };
}

/** An orbit that does not exist is only a status. What is wrong for all of them is an error. */
export function reportsOf(
  report: Report,
  request: Request,
  call: Call,
  invocation: Invocation,
  answers: Answers,
): object | Promise<object> {
  const [{ arrays }, { entries }] = [request, call];
  const isNumbers = [...arrays].every(([key, column]) => column instanceof Float64Array && isNumeric(KEYS[key].type));
  if (report === ORBIT_REPORT && isNumbers) return orbitsOf(request, call, invocation, answers);
  if (report.needsOrbit) checkCombination(entries.map(({ key }) => key));
  if (!MASS_KEYS.some((key) => arrays.has(key))) givenOf(entries.filter(({ key }) => !arrays.has(key)));
  return oneByOne(report, request, call, invocation);
}
