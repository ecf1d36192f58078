import { type OrbitReport, reportOf } from '../orbit/report.js';
import { invalidity } from '../orbit/validity.js';
import type { Config } from './config.js';
import { motionOf } from './motion.js';

export interface Description {
  readonly report: OrbitReport;
  /** Why the orbit is outside the model's range, if it is. */
  readonly invalid: string | undefined;
}

/** What `orbit`, `sweep` and the library say of a config. */
export function describe(config: Config, shifts: boolean | undefined): Description {
  const { orbit, integrals } = motionOf(config);
  return {
    report: reportOf(orbit, integrals, { shifts, centralMass: config.central_mass }),
    invalid: invalidity(orbit, integrals.Sperp),
  };
}
