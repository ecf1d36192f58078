// From written keys to a command's report or rows. The command line, the library and `serve` all come this way.
import type { Config, Entry } from '../config/config.js';
import { valuesOf } from '../config/entries.js';
import { RunError, type Warned, Warnings, withWarnings } from '../errors.js';
import type { Context } from '../plan/context.js';
import { type Loading, loadConfig } from '../plan/load.js';
import type { Options, Report, Rows, Table } from './command.js';

export interface Call extends Pick<Loading, 'pipedTimes'> {
  readonly entries: readonly Entry[];
  readonly options: Options;
}

function checkFinite(value: unknown, key = ''): void {
  if (typeof value === 'number' && !Number.isFinite(value))
    throw new RunError(`${key} has no finite value for this input`);
  if (typeof value !== 'object' || value === null) return;
  for (const [name, item] of Object.entries(value)) checkFinite(item, Array.isArray(value) ? key : name);
}

/** `context.warn` is told every warning. Those about the result are also listed in it. */
export function reportOf<Values extends object>(
  report: Report<Values>,
  { entries, options, pipedTimes }: Call,
  context: Context,
): { values: Warned<Values>; config: Config } {
  const own = new Warnings();
  const loading = { clock: report.clock, pipedTimes, onDoubt: report.carriesDoubts ? own.add : undefined };
  const config = report.needsOrbit ? loadConfig(entries, loading, context) : valuesOf(entries);
  const values = report.run(config, options, { ...context, warn: own.add });
  checkFinite(values);
  const remark = own.list.length === 0 ? report.remark?.(config) : undefined;
  for (const warning of remark ? [remark] : own.list) context.warn(warning);
  return { values: withWarnings(values, own.list), config };
}

export function rowsOf(
  table: Table,
  { entries, options, pipedTimes }: Call,
  context: Context,
): { rows: Rows; config: Config } {
  const config =
    table.needsOrbit === false ? valuesOf(entries) : loadConfig(entries, { clock: table.clock, pipedTimes }, context);
  return { rows: table.run(config, options, context), config };
}
