import type { Config } from '../../config/config.js';
import { InputError, withWarnings } from '../../errors.js';
import { quoted, suggestion } from '../../names.js';
import { encoderFor, formatFor, needsCount } from '../../output/formats.js';
import { fluxReportOf, modeTableOf, oneModeOf } from '../../plan/flux.js';
import { MODE_COLUMNS } from '../../radiation/flux/mode-table.js';
import type { Invocation } from '../flags.js';
import { withConfig } from '../input.js';
import { type Chunk, outputPathOf, refuseBinaryOnTerminal, reportBytes, send, withHeader } from '../output.js';
import { fluxText } from '../report-text.js';
import { type Style, warn } from '../terminal.js';

type FluxInvocation = Invocation<{ shifts?: boolean; modes?: boolean; mode?: string }>;

function sendFluxes(invocation: FluxInvocation, config: Config): Promise<void> {
  const warnings: string[] = [];
  async function* report(): AsyncGenerator<Chunk> {
    const fluxes = fluxReportOf(config, Boolean(invocation.options.shifts), (warning) => warnings.push(warning));
    const asText = (style: Style): string => fluxText(fluxes, config.name, style);
    yield { bytes: await reportBytes(invocation, withWarnings(fluxes, warnings), asText) };
  }
  // The sum waits until the output is known to be writable.
  return send(invocation, report());
}

function modeOf(text: string): number[] {
  const numbers = text
    .replaceAll('−', '-')
    .replace(/^[\s([]+|[\s)\]]+$/g, '')
    .split(/[\s,;]+/);
  if ([3, 4].includes(numbers.length) && numbers.every((each) => /^[+-]?\d+$/.test(each))) return numbers.map(Number);
  throw new InputError(`--mode ${quoted(text)} must be three whole numbers l,m,n, like 2,2,1, or four: l,m,k,n`);
}

function sendModes(invocation: FluxInvocation, config: Config): Promise<void> {
  const { mode } = invocation.options;
  const format = formatFor(config.format, outputPathOf(invocation));
  refuseBinaryOnTerminal(invocation, format);
  const { names: own, blocks } = mode === undefined ? modeTableOf(config, warn) : oneModeOf(config, modeOf(mode), warn);
  const all = MODE_COLUMNS;
  // A file's columns are those of its trajectory.
  const names = [...new Set(invocation.flags.has('columns') ? config.columns : own)];
  const unknown = names.find((name) => !all.includes(name));
  if (unknown)
    throw new InputError(`unknown column ${quoted(unknown)} in columns${suggestion(unknown, all)}`, 'columns');
  const places = names.map((name) => all.indexOf(name));
  const encoder = encoderFor(format, names);
  let count = 0;
  function* chunks(): Generator<Chunk> {
    for (const rows of blocks) {
      const picked = Float64Array.from(
        { length: (rows.length / all.length) * names.length },
        (_, i) => rows[Math.floor(i / names.length) * all.length + places[i % names.length]],
      );
      count += rows.length / all.length;
      yield { bytes: encoder.numbers(picked) };
    }
  }
  async function* table(): AsyncGenerator<Chunk> {
    const rows = needsCount(format) ? [...chunks()] : chunks();
    yield* withHeader(encoder.header(count), rows);
  }
  return send(invocation, table(), { pauses: 'sudden' });
}

export function flux(invocation: FluxInvocation): Promise<void> {
  const { modes, mode, shifts, json } = invocation.options;
  const isTable = modes || mode !== undefined;
  if (modes && mode !== undefined) throw new InputError('--modes conflicts with --mode; keep one');
  if (isTable && (shifts || json)) {
    throw new InputError(
      `--${shifts ? 'shifts' : 'json'} is for the report; a table of modes takes --format and --columns`,
    );
  }
  return withConfig(invocation, (config) => (isTable ? sendModes : sendFluxes)(invocation, config));
}
