import type { Config } from '../../config/config.js';
import { InputError, withWarnings } from '../../errors.js';
import { quoted, suggestion } from '../../names.js';
import { encoderFor, formatFor, needsCount } from '../../output/formats.js';
import { fluxReportOf, modeRowOf, modeTableOf } from '../../plan/flux.js';
import { MODE_COLUMNS } from '../../radiation/flux/mode-sum.js';
import type { Invocation } from '../flags.js';
import { withConfig } from '../input.js';
import {
  type Chunk,
  NO_BYTES,
  outputPathOf,
  refuseBinaryOnTerminal,
  reportBytes,
  send,
  withHeader,
} from '../output.js';
import { fluxText } from '../report-text.js';
import { multipolesOf } from '../sums.js';
import { warn } from '../terminal.js';
import { workersOf } from '../workers.js';

type FluxInvocation = Invocation<{ shifts?: boolean; modes?: boolean; mode?: string; workers?: string }>;

async function* reportOf(invocation: FluxInvocation, config: Config, workers: number): AsyncGenerator<Chunk> {
  const warnings: string[] = [];
  const summing = fluxReportOf(config, Boolean(invocation.options.shifts), (warning) => warnings.push(warning));
  let next = summing.next();
  for (; !next.done; next = summing.next()) {
    for await (const { progress } of multipolesOf(next.value, workers)) yield { bytes: NO_BYTES, progress };
  }
  const report = withWarnings(next.value, warnings);
  yield { bytes: await reportBytes(invocation, report, (style) => fluxText(report, config.name, style)) };
}

function modeOf(text: string): number[] {
  const numbers = /^[\s([]*([+-]?\d+)[\s,;]+([+-]?\d+)[\s,;]+([+-]?\d+)[\s)\]]*$/.exec(text.replaceAll('−', '-'));
  if (!numbers) throw new InputError(`--mode ${quoted(text)} must be three whole numbers l,m,n, like 2,2,1`);
  return numbers.slice(1).map(Number);
}

async function* rowsOf(
  { options }: FluxInvocation,
  config: Config,
  workers: number,
): AsyncGenerator<{ rows: ArrayLike<number>; progress?: number }> {
  if (options.mode !== undefined) return yield { rows: modeRowOf(config, modeOf(options.mode), warn) };
  for await (const { multipole, progress } of multipolesOf(modeTableOf(config, warn), workers))
    yield { rows: multipole.modes, progress };
}

async function* tableOf(invocation: FluxInvocation, config: Config, workers: number): AsyncGenerator<Chunk> {
  const format = formatFor(config.format, outputPathOf(invocation));
  refuseBinaryOnTerminal(invocation, format);
  // A file's columns are those of its trajectory.
  const names = [...new Set(invocation.flags.has('columns') ? config.columns : MODE_COLUMNS)];
  const unknown = names.find((name) => !MODE_COLUMNS.includes(name));
  if (unknown)
    throw new InputError(`unknown column ${quoted(unknown)} in columns${suggestion(unknown, MODE_COLUMNS)}`, 'columns');
  const places = names.map((name) => MODE_COLUMNS.indexOf(name));
  const encoder = encoderFor(format, names);
  let count = 0;
  async function* chunks(): AsyncGenerator<Chunk> {
    for await (const { rows, progress } of rowsOf(invocation, config, workers)) {
      const { length } = MODE_COLUMNS;
      const picked = Float64Array.from(
        { length: (rows.length / length) * names.length },
        (_, i) => rows[Math.floor(i / names.length) * length + places[i % names.length]],
      );
      count += rows.length / length;
      yield { bytes: encoder.numbers(picked), progress };
    }
  }
  if (!needsCount(format)) return yield* withHeader(encoder.header(0), chunks());
  const held: Chunk[] = [];
  for await (const { bytes, progress } of chunks()) {
    held.push({ bytes });
    yield { bytes: NO_BYTES, progress };
  }
  yield* withHeader(encoder.header(count), held);
}

export function flux(invocation: FluxInvocation): Promise<void> {
  const { modes, mode, shifts, json } = invocation.options;
  const workers = workersOf(invocation.options.workers);
  const isTable = modes || mode !== undefined;
  if (modes && mode !== undefined) throw new InputError('--modes conflicts with --mode; keep one');
  if (isTable && (shifts || json)) {
    throw new InputError(
      `--${shifts ? 'shifts' : 'json'} is for the report; a table of modes takes --format and --columns`,
    );
  }
  return withConfig(invocation, (config) =>
    send(invocation, (isTable ? tableOf : reportOf)(invocation, config, workers)),
  );
}
