// The fluxes and the modes that a config asks for.
import type { Config } from '../config/config.js';
import { InputError, type Warn } from '../errors.js';
import { type Accuracy, DEFAULT_MODE_TOLERANCE } from '../radiation/flux/mode-sum.js';
import { MODE_COLUMNS } from '../radiation/flux/mode-table.js';
import type { FluxShifts, FluxValues } from '../radiation/flux/report.js';
import { NEWTON_G, SPEED_OF_LIGHT } from '../units.js';
import { massRatioOf } from './body.js';
import type { Context } from './context.js';
import { describe, otherModelWarning, radiationFor } from './plan.js';
import type { OrbitWaves } from './spacetime.js';

export type FluxReport = FluxValues & Partial<FluxShifts> & { F_E_watts?: number | null };

const LARGEST_L = 2000;

/** With all that `orbit` would warn of. */
function wavesOf(config: Config, warn: Warn): OrbitWaves {
  const waves = radiationFor(config).wavesOf(config, warn);
  for (const warning of [...describe(config, false).warnings, otherModelWarning(config)]) if (warning) warn(warning);
  return waves;
}

function accuracyOf(
  { mode_tolerance = DEFAULT_MODE_TOLERANCE }: Config,
  { rounding }: OrbitWaves,
  { warn, runner }: Context,
): Accuracy {
  if (mode_tolerance < 2 * rounding)
    warn(`rounding puts mode_tolerance out of reach: a flux is good to ${rounding} at best`);
  return { tolerance: Math.max(rounding / 10, mode_tolerance - rounding), runner };
}

export function fluxReportOf(config: Config, shifts: boolean, context: Context): FluxReport {
  const waves = wavesOf(config, context.warn);
  const report: FluxReport = waves.fluxes(accuracyOf(config, waves, context), shifts);
  const q = massRatioOf(config);
  if (q !== undefined && config.central_mass !== undefined)
    report.F_E_watts = (report.F_E * q * q * SPEED_OF_LIGHT ** 5) / NEWTON_G;
  return report;
}

/** The rows have all of MODE_COLUMNS, and come a multipole at a time, as they are read. */
export interface ModeTable {
  /** The columns that mean something around this hole. */
  readonly names: readonly string[];
  readonly blocks: Iterable<ArrayLike<number>>;
}

const namesFor = ({ hasK }: OrbitWaves): string[] => MODE_COLUMNS.filter((name) => hasK || name !== 'k');

export function modeTableOf(config: Config, context: Context): ModeTable {
  const waves = wavesOf(config, context.warn);
  const multipoles = waves.multipoles(accuracyOf(config, waves, context));
  function* blocks(): Generator<ArrayLike<number>> {
    for (const { modes } of multipoles) yield modes;
  }
  return { names: namesFor(waves), blocks: blocks() };
}

/** `numbers` are l, m, n or l, m, k, n. */
export function oneModeOf(config: Config, numbers: readonly number[], warn: Warn): ModeTable {
  const [l, m] = numbers;
  const fail = (fault: string): InputError => new InputError(`the mode ${numbers.join()} ${fault}`);
  if (!(l >= 2 && l <= LARGEST_L && Math.abs(m) <= l)) throw fail(`needs l from 2 to ${LARGEST_L}, and m from -l to l`);
  const waves = wavesOf(config, warn);
  return { names: namesFor(waves), blocks: [waves.modeRow(numbers, fail)] };
}

export { MODE_COLUMNS };
