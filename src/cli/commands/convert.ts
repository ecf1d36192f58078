import { isatty } from 'node:tty';
import type { Config } from '../../config/config.js';
import { valuesOf } from '../../config/entries.js';
import { factorOfColumn } from '../../config/tables/state-columns.js';
import { InputError } from '../../errors.js';
import { atLine, numberReader, passed, passedNames, placeOf, takeCensus } from '../../input/cells.js';
import { openTable, type Table, type TableRow } from '../../input/table.js';
import { folded, quoted } from '../../names.js';
import { type Encoder, encoderFor, formatFor, needsCount, warnOfNpy } from '../../output/formats.js';
import type { Chart } from '../../plan/charts.js';
import { CHART_NAMES, CHARTS, convertRow, requireCharts } from '../../plan/charts.js';
import { namesOf, openSource } from '../input.js';
import type { Invocation } from '../invocation.js';
import { type Chunk, outputPathOf, refuseBinaryOnTerminal, send, withHeader } from '../output.js';

function chartNamed(flag: string, text: string | undefined): Chart {
  const name = CHART_NAMES.find((known) => folded(known) === folded(text ?? ''));
  if (name) return CHARTS[name];
  const fault = text === undefined ? 'is needed' : `${quoted(text)} is not a chart`;
  throw new InputError(`${flag} ${fault}; the charts are ${CHART_NAMES.join(', ')}`);
}

function stateReader(table: Table, { columns }: Chart, { central_mass }: Config): (row: TableRow) => number[] {
  const factors = columns.map((column) => factorOfColumn(table, placeOf(table, column), column, central_mass));
  const read = numberReader(table, columns);
  return factors.every((factor) => factor === 1) ? read : (row) => read(row).map((value, i) => value * factors[i]);
}

async function* rowsOf(
  table: Table,
  from: Chart,
  to: Chart,
  config: Config,
  kept: number[],
  encoder: Encoder,
): AsyncGenerator<Chunk> {
  const [read, checked] = [stateReader(table, from, config), new Map()];
  for await (const batch of table.batches()) {
    const rows = batch.map((row) => [
      ...kept.map((place) => passed(row.cells[place], table.mark)),
      ...atLine(table, row, () =>
        convertRow(
          from,
          to,
          read(row),
          (message) => table.warn(`${table.name}, from line ${row.line}: ${message}`),
          checked,
        ),
      ),
    ]);
    yield { bytes: encoder.rows(rows) };
  }
}

export async function convert(invocation: Invocation<{ from?: string; to?: string }>): Promise<void> {
  const { warn } = invocation;
  const from = chartNamed('--from', invocation.options.from);
  const to = chartNamed('--to', invocation.options.to);
  const config = valuesOf(invocation.flags);
  requireCharts(config);
  const format = formatFor(config.format, outputPathOf(invocation));
  refuseBinaryOnTerminal(invocation, format);
  if (invocation.file === undefined && isatty(0)) throw new InputError('give a CSV file, or pipe one in');

  const expected = `the ${from.name} columns, ${from.columns.join(',')}`;
  const known = new Set(from.columns.map(folded));
  const table = await openTable(
    openSource(invocation, invocation.file ?? '-'),
    { isKnown: (name) => known.has(folded(name)), expected, names: namesOf(invocation) },
    warn,
  );
  const places = from.columns.map((column) => placeOf(table, column));
  const missing = from.columns.filter((_, i) => places[i] < 0);
  if (missing.length > 0) {
    throw new InputError(
      `${table.name}, line ${table.headerLine}: the header lacks ${missing.join(', ')}; --from ${from.name} needs ${expected}`,
    );
  }

  const others = table.header.flatMap((_, place) => (places.includes(place) ? [] : [place]));
  const mayHaveLabels = format === 'jsonl' && others.some((place) => !/^(tau|mino|t)$/.test(table.header[place]));
  const census = needsCount(format) || mayHaveLabels ? await takeCensus(table) : undefined;
  const text = others.filter((place) => format === 'npy' && census?.hasText[place]);
  const kept = others.filter((place) => !text.includes(place));
  const namesAt = (list: number[]): string[] => list.map((place) => table.header[place]);
  const columns = [...passedNames(namesAt(kept), to.columns), ...to.columns];
  if (census && format === 'npy')
    warnOfNpy(columns, namesAt(text), namesAt(kept.filter((place) => census.hasLongInteger[place])), warn);
  const encoder = encoderFor(
    format,
    columns,
    columns.filter((_, i) => census?.isLabel[kept[i]]),
  );
  await send(invocation, withHeader(encoder.header(census?.rows ?? 0), rowsOf(table, from, to, config, kept, encoder)));
}
