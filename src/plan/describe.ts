import type { Config } from '../config/config.js';
import { type OrbitReport, reportOf } from '../schwarzschild/orbit/report.js';
import { invalidity, massRatioWarning, validityWarning } from '../schwarzschild/orbit/validity.js';
import { massRatioOf, motionOf } from './schwarzschild/orbit.js';

export interface Description {
  readonly report: OrbitReport;
  /** Why its numbers may be physically wrong. */
  readonly warnings: readonly string[];
}

/** What `orbit`, `sweep` and the library say of a config. */
export function describe(config: Config, shifts: boolean | undefined): Description {
  const { orbit, integrals } = motionOf(config);
  if (orbit.kind !== 'plunge' && orbit.onSeparatrix) throw orbit.onSeparatrix();
  const invalid = invalidity(orbit, integrals.Sperp);
  const heavy = massRatioWarning(massRatioOf(config));
  return {
    report: reportOf(orbit, integrals, { shifts, centralMass: config.central_mass }),
    warnings: [...(invalid ? [validityWarning(invalid)] : []), ...(heavy ? [heavy] : [])],
  };
}

export const otherModelWarning = ({ model = 'canonical' }: Config): string | undefined =>
  model === 'canonical' ? undefined : `these values are the canonical model's, not ${model}'s`;
