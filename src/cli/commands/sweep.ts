import { holdsConfig } from '../../config/sniff.js';
import { InputError } from '../../errors.js';
import { quoted } from '../../names.js';
import { encoderFor } from '../../output/formats.js';
import { searches } from '../../sweep/batch.js';
import { runBatches } from '../../sweep/pool.js';
import { gridSweep, type Sweep, type SweepOptions, tableSweep } from '../../sweep/sweep.js';
import type { Invocation } from '../flags.js';
import { entriesFor, flagEntries, locating, namesOf, sourceOf } from '../input.js';
import { type Chunk, outputPathOf, refuseBinaryOnTerminal, send, withHeader } from '../output.js';
import { progressBar, warn } from '../terminal.js';
import { workersOf } from '../workers.js';

type SweepInvocation = Invocation<{
  shifts?: boolean;
  flux?: boolean;
  inspiral?: boolean;
  snr?: boolean;
  shard?: string;
}>;

function shardOf(text = '1/1'): SweepOptions['shard'] {
  const [, k, n] = (/^\s*(\d{1,9})\s*\/\s*(\d{1,9})\s*$/.exec(text) ?? []).map(Number);
  if (k >= 1 && k <= n) return [k, n];
  throw new InputError(`--shard ${quoted(text)} must be K/N with K from 1 to N, like 2/8`);
}

async function* rowsOf(sweep: Sweep, workers: number): AsyncGenerator<Chunk> {
  let [orbits, failed, warned] = [0, 0, 0];
  let firstWarning: string | undefined;
  for await (const batch of runBatches(sweep, workers, warn)) {
    orbits += batch.orbits;
    failed += batch.failed;
    warned += batch.warned;
    firstWarning ??= batch.firstWarning;
    const progress = sweep.count && orbits / sweep.count;
    yield { bytes: batch.bytes, progress, shareOfRows: progress };
  }
  if (failed > 0 && !sweep.plan.columns.includes('status')) {
    const { flux, inspiral, snr } = sweep.plan;
    const lack = inspiral || snr ? ' or have no inspiral' : flux ? ' or have no flux' : '';
    warn(`${failed} of ${orbits} orbits do not exist${lack}, and have no results; the status column of a CSV says why`);
  }
  if (warned > 0) warn(`${warned} of ${orbits} orbits have a warning in their status; the first is: ${firstWarning}`);
}

export async function sweep(invocation: SweepInvocation): Promise<void> {
  const workers = workersOf(invocation.options.workers);
  const outputPath = outputPathOf(invocation);
  const wantsCount =
    progressBar !== undefined &&
    (outputPath !== undefined || !process.stdout.isTTY) &&
    (invocation.file ?? '-') !== '-';
  const options = {
    shifts: Boolean(invocation.options.shifts),
    flux: Boolean(invocation.options.flux),
    inspiral: Boolean(invocation.options.inspiral),
    snr: Boolean(invocation.options.snr),
    shard: shardOf(invocation.options.shard),
    outputPath,
    wantsCount,
    names: namesOf(invocation),
  };
  const source = sourceOf(invocation);
  const table = source && (options.names || !(await holdsConfig(source))) ? source : undefined;
  const entries = await (table ? flagEntries(invocation) : entriesFor(invocation, source));
  await locating(entries, async () => {
    const orbits = table ? await tableSweep(table, entries, options, warn) : gridSweep(entries, options, warn);
    const { format, columns } = orbits.plan;
    refuseBinaryOnTerminal(invocation, format);
    const header = encoderFor(format, columns).header(orbits.count ?? 0);
    await send(invocation, withHeader(header, rowsOf(orbits, workers)), {
      coresAreBusy: workers > 1,
      pauses: searches(orbits.plan) ? 'sudden' : undefined,
    });
  });
}
