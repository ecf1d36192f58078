// The one place where checked keys become a report or a run, and where the spacetime is chosen.

import type { Config } from '../config/config.js';
import { checkOutsideHorizon } from '../config/entries.js';
import { brief, onceEach, type Warn } from '../errors.js';
import { massShellOf } from '../kerr/frame.js';
import { asRotating } from '../kerr/orbit/report.js';
import { findMinimum } from '../numerics/roots.js';
import type { OrbitReport, ReportOptions } from '../particle/report.js';
import type { Run } from '../run/run.js';
import type { ModelComparison } from '../run/verify.js';
import { massRatioOf } from './body.js';
import { kerrRadiation } from './kerr/radiation.js';
import { kerr } from './kerr/spacetime.js';
import { schwarzschildRadiation } from './schwarzschild/radiation.js';
import { schwarzschild } from './schwarzschild/spacetime.js';
import type { Description, Radiation, Spacetime } from './spacetime.js';

export const spacetimeFor = ({ a }: Config): Spacetime => (a ? kerr(a) : schwarzschild);

export const radiationFor = ({ a }: Config): Radiation => (a ? kerrRadiation(a) : schwarzschildRadiation);

/** The keys of `orbit`, for a table in which the hole may or may not rotate. */
export const reportKeysFor = (rotates: boolean, options: ReportOptions): string[] =>
  spacetimeFor({ a: rotates ? 0.5 : 0 }).reportKeys(options);

/** The hole's spin that rows of the spacetime columns fit, if it is clearly not this one. */
export function otherHoleOf(rows: readonly ArrayLike<number>[], a: number): number | undefined {
  const missAt = (spin: number): number =>
    Math.hypot(...rows.map((row) => massShellOf(spin, row).miss)) || Number.POSITIVE_INFINITY;
  const isOff = rows
    .map((row) => massShellOf(a, row))
    .some(({ miss, spinTerms }) => Math.abs(miss) > 1e-9 + 10 * spinTerms);
  const fits = [1, 2].map((from) => findMinimum((shifted) => missAt(shifted - 2), from, from + 1) - 2);
  const [best] = fits.sort((first, second) => missAt(first) - missAt(second));
  return isOff && missAt(best) < 0.1 * missAt(a) && Math.abs(best - a) > 0.005 ? best : undefined;
}

/** Fills the keys that only a rotating hole has, for a table that holds both kinds. */
export const alignedWithKerr = (report: OrbitReport): OrbitReport => (report.a ? report : asRotating(report));

const LARGEST_MASS_RATIO = 0.01;

function massRatioWarning(config: Config): string | undefined {
  const ratio = massRatioOf(config);
  if (ratio === undefined || ratio <= LARGEST_MASS_RATIO) return undefined;
  return (
    `the mass ratio, ${brief(ratio)}, is above ${LARGEST_MASS_RATIO}: this is no test body, and no model here is valid. ` +
    "The body's own gravity is left out, and changes the results by about that share"
  );
}

/** What `orbit`, `sweep` and the library say of a config. */
export function describe(config: Config, shifts: boolean | undefined): Description {
  checkOutsideHorizon(config);
  const description = spacetimeFor(config).describe(config, shifts);
  const heavy = massRatioWarning(config);
  if (heavy) description.warnings.push(heavy);
  return description;
}

export const otherModelWarning = ({ model = 'canonical' }: Config): string | undefined =>
  model === 'canonical' ? undefined : `these values are the canonical model's, not ${model}'s`;

export function warnerFor(config: Config, onWarning: Warn): Warn {
  const heavy = massRatioWarning(config);
  if (heavy) onWarning(heavy);
  return onceEach(onWarning);
}

export const runOf = (config: Config, warn: Warn): Run => spacetimeFor(config).runOf(config, warnerFor(config, warn));

export const comparisonsOf = (config: Config, warn: Warn): ModelComparison[] =>
  spacetimeFor(config).compareModels(config, warnerFor(config, warn));
