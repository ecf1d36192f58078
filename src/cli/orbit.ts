import { motionOf } from '../config/motion.js';
import { reportOf } from '../orbit/report.js';
import { invalidity, validityWarning } from '../orbit/validity.js';
import { orbitText } from '../output/reports.js';
import type { Invocation } from './flags.js';
import { withConfig } from './input.js';
import { sendReport } from './output.js';
import { warn } from './terminal.js';

export function orbit(invocation: Invocation<{ shifts?: boolean }>): Promise<void> {
  return withConfig(invocation, (config) => {
    const { orbit, integrals } = motionOf(config);
    const reason = invalidity(orbit, integrals.Sperp);
    if (reason) warn(validityWarning(reason));
    else if ((config.model ?? 'canonical') !== 'canonical')
      warn(`these values are the canonical model's, not ${config.model}'s`);
    const report = reportOf(orbit, integrals, { shifts: invocation.options.shifts, centralMass: config.central_mass });
    return sendReport(invocation, report, (style) => orbitText(report, config.name, style));
  });
}
