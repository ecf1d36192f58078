// The one way from written keys to a config that the plan can use.
import { doubtsOf } from '../config/bare-numbers.js';
import type { Config, Entry } from '../config/config.js';
import { configOf } from '../config/entries.js';
import { statementOfEntries } from '../config/sources/statement.js';
import { TIMES_TABLE, TimesColumn } from '../config/tables/times-table.js';
import { warnOfMixedUnits } from '../config/times.js';
import type { Warn } from '../errors.js';
import { readTable } from '../input/table.js';
import { once } from '../memo.js';
import type { Clock } from '../run/run.js';
import type { Context } from './context.js';
import { placed } from './inspiral/near.js';
import type { PlacedConfig } from './inspiral/plunge-time.js';

export interface Loading {
  /** The command's own, where the config names none. */
  readonly clock?: Clock;
  /** Told what may be a slip in the config, though it is valid. By default that is a warning like any other. */
  readonly onDoubt?: Warn;
  /** The text of standard input, where `times` is read from there. */
  readonly pipedTimes?: string;
}

function withTimesRead(config: Config, { clock = 'proper', pipedTimes }: Loading, warn: Warn): Config {
  if (!config.times || !('file' in config.times)) return config;
  const { top, rows } = readTable(
    pipedTimes === undefined ? config.times.file : 'standard input',
    TIMES_TABLE,
    warn,
    pipedTimes,
  );
  const column = new TimesColumn(top, config, clock);
  for (const batch of rows) column.add(batch);
  return { ...config, times: column.times() };
}

export function loadConfig(entries: readonly Entry[], loading: Loading, context: Context): PlacedConfig {
  const config = withTimesRead(configOf(entries), loading, context.warn);
  warnOfMixedUnits(config, entries, context.warn);
  for (const doubt of doubtsOf(config, entries)) (loading.onDoubt ?? context.warn)(doubt);
  const statement = once(() => statementOfEntries(entries));
  return placed({ ...config, statement }, context);
}
