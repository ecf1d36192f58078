// A declared command, from its invocation to its bytes.
import { type Command, outputOf, type Report, type Rows, type Table } from '../commands/command.js';
import { type Call, reportOf, rowsOf } from '../commands/perform.js';
import type { Format } from '../config/config.js';
import { readValue } from '../config/values.js';
import { RunError } from '../errors.js';
import { encoderFor, formatFor, needsCount } from '../output/formats.js';
import { sourceOf, withCall } from './input.js';
import type { Invocation, Tool } from './invocation.js';
import { type Chunk, NO_BYTES, outputPathOf, refuseBinaryOnTerminal, reportBytes, send, withHeader } from './output.js';

async function sendReport(invocation: Invocation, report: Report, call: Call): Promise<void> {
  let failure: string | undefined;
  // The work waits until the output is known to be writable.
  async function* chunks(): AsyncGenerator<Chunk> {
    const { values, config } = reportOf(report, call, invocation.newContext());
    failure = report.failure?.(values);
    yield { bytes: await reportBytes(invocation, values, (style) => report.text(values, config, style)) };
  }
  await send(invocation, chunks());
  if (failure) throw new RunError(failure);
}

async function* chunksOf(rows: Rows, format: Format): AsyncGenerator<Chunk> {
  let count: number | undefined;
  if (needsCount(format)) {
    const counting = rows.count();
    let next = counting.next();
    for (; !next.done; next = counting.next()) yield { bytes: NO_BYTES };
    count = next.value;
  }
  const encoder = encoderFor(format, rows.names);
  function* encoded(): Generator<Chunk> {
    let made = 0;
    for (const { values, progress } of rows.blocks()) {
      made += values.length / rows.names.length;
      yield { bytes: encoder.numbers(values), progress, shareOfRows: made / (count ?? rows.likelyCount()) };
    }
  }
  yield* withHeader(encoder.header(count ?? 0), encoded());
}

function sendTable(invocation: Invocation, table: Table, call: Call): Promise<void> {
  const asked = call.entries.find(({ key }) => key === 'format');
  const format = formatFor(asked && (readValue('format', asked.written) as Format), outputPathOf(invocation));
  refuseBinaryOnTerminal(invocation, format);
  const { rows, config } = rowsOf(table, call, invocation.newContext());
  return send(invocation, chunksOf(rows, format), { pauses: table.pauses?.(rows, config) });
}

export const sourceFor = (
  { operand, readsNamedOnly }: Command | Tool,
  invocation: Invocation,
): ReturnType<typeof sourceOf> =>
  operand && !(readsNamedOnly && invocation.file === undefined) ? sourceOf(invocation) : undefined;

export async function runCommand(command: Command | Tool, invocation: Invocation): Promise<void> {
  if ('load' in command) return (await command.load())(invocation);
  const output = outputOf(command, invocation.options);
  return withCall(invocation, sourceFor(command, invocation), (call) =>
    output.kind === 'report' ? sendReport(invocation, output, call) : sendTable(invocation, output, call),
  );
}
