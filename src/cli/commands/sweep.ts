import { SWEPT_REPORTS } from '../../commands/index.js';
import { holdsConfig } from '../../config/sniff.js';
import { InputError, type Warn } from '../../errors.js';
import { quoted } from '../../names.js';
import { encoderFor } from '../../output/formats.js';
import { reportsOf, searches } from '../../sweep/plan.js';
import { runBatches } from '../../sweep/pool.js';
import { gridSweep, type Sweep, type SweepOptions, tableSweep } from '../../sweep/sweep.js';
import { Tally } from '../../sweep/tally.js';
import { entriesFor, locating, namesOf, sourceOf } from '../input.js';
import type { Invocation } from '../invocation.js';
import { type Chunk, outputPathOf, refuseBinaryOnTerminal, send, withHeader } from '../output.js';
import { progressBar } from '../terminal.js';

type SweepInvocation = Invocation<{ shifts?: boolean; shard?: string }>;

function shardOf(text = '1/1'): SweepOptions['shard'] {
  const [, k, n] = (/^\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*$/.exec(text) ?? []).map(Number);
  if (k >= 1 && k <= n) return [k, n];
  throw new InputError(`--shard ${quoted(text)} must be K/N with K from 1 to N, like 2/8`);
}

async function* rowsOf(sweep: Sweep, workers: number, warn: Warn): AsyncGenerator<Chunk> {
  const tally = new Tally();
  for await (const batch of runBatches(sweep, workers, warn)) {
    tally.add(batch.tally);
    const progress = sweep.count && tally.count / sweep.count;
    yield { bytes: batch.bytes, progress, shareOfRows: progress };
  }
  if (tally.failed > 0 && !sweep.plan.columns.includes('status')) {
    const lack = reportsOf(sweep.plan).at(-1)?.sweep.lack;
    warn(
      `${tally.failed} of ${tally.count} orbits do not exist${lack ? ` or have no ${lack}` : ''}, and have no results; the status column of a CSV says why`,
    );
  }
  tally.report(warn);
}

export async function sweep(invocation: SweepInvocation): Promise<void> {
  const { workers, warn } = invocation;
  const outputPath = outputPathOf(invocation);
  const wantsCount =
    progressBar !== undefined &&
    (outputPath !== undefined || !process.stdout.isTTY) &&
    (invocation.file ?? '-') !== '-';
  const options = {
    shifts: Boolean(invocation.options.shifts),
    reports: [...SWEPT_REPORTS.keys()].filter((name) => invocation.options[name]),
    shard: shardOf(invocation.options.shard),
    outputPath,
    wantsCount,
    names: namesOf(invocation),
  };
  const source = sourceOf(invocation);
  const table = source && (options.names || !(await holdsConfig(source))) ? source : undefined;
  const entries = await entriesFor(invocation, table ? undefined : source);
  await locating(entries, async () => {
    const orbits = table ? await tableSweep(table, entries, options, warn) : gridSweep(entries, options, warn);
    const { format, columns } = orbits.plan;
    refuseBinaryOnTerminal(invocation, format);
    const header = encoderFor(format, columns).header(orbits.count ?? 0);
    await send(invocation, withHeader(header, rowsOf(orbits, workers, warn)), {
      coresAreBusy: workers > 1,
      pauses: searches(orbits.plan) ? 'sudden' : undefined,
    });
  });
}
