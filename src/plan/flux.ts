// The fluxes and the modes that a config asks for.
import type { Config } from '../config/config.js';
import { InputError, type Warn } from '../errors.js';
import { type Accuracy, DEFAULT_MODE_TOLERANCE } from '../radiation/flux/mode-sum.js';
import { MODE_COLUMNS } from '../radiation/flux/mode-table.js';
import { type FluxShifts, type FluxValues, NO_RESONANT_FLUXES, type ResonantFluxes } from '../radiation/flux/report.js';
import { type Resonance, resonanceOf } from '../radiation/inspiral/resonance/resonances.js';
import { NEWTON_G, SPEED_OF_LIGHT } from '../units.js';
import { massRatioOf } from './body.js';
import type { Context } from './context.js';
import { describe, otherModelWarning, radiationFor } from './plan.js';
import type { OrbitWaves } from './spacetime.js';

export type FluxReport = FluxValues & Partial<FluxShifts & ResonantFluxes> & { F_E_watts?: number | null };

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

const LARGEST_DENOMINATOR = 100;

function resonanceGiven({ resonance: ratio }: Config): Resonance {
  if (ratio === undefined)
    throw new InputError(
      'only an orbit on a resonance has fluxes that depend on its phase; give it by resonance and e, like --resonance 2:3 --e 0.3, or leave kicks out',
      'kicks',
    );
  for (let c = 2; c <= LARGEST_DENOMINATOR; c++)
    if (Math.abs(ratio * c - Math.round(ratio * c)) < 1e-12 && ratio * c > 0.5)
      return resonanceOf(Math.round(ratio * c), c);
  throw new InputError(
    `kicks needs a resonance of whole numbers up to ${LARGEST_DENOMINATOR}, like 2:3, and ${ratio} is none`,
    'resonance',
  );
}

export function fluxReportOf(config: Config, shifts: boolean, context: Context): FluxReport {
  const resonance = config.kicks ? resonanceGiven(config) : undefined;
  const waves = wavesOf(config, context.warn);
  const accuracy = accuracyOf(config, waves, context);
  const report: FluxReport = waves.fluxes(accuracy, shifts);
  const q = massRatioOf(config);
  if (q !== undefined && config.central_mass !== undefined)
    report.F_E_watts = (report.F_E * q * q * SPEED_OF_LIGHT ** 5) / NEWTON_G;
  return resonance ? { ...report, ...(waves.resonantFluxes?.(resonance, accuracy) ?? NO_RESONANT_FLUXES) } : report;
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
