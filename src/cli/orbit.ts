import { describe } from '../config/describe.js';
import { validityWarning } from '../orbit/validity.js';
import { orbitText } from '../output/reports.js';
import type { Invocation } from './flags.js';
import { withConfig } from './input.js';
import { sendReport } from './output.js';
import { warn } from './terminal.js';

export function orbit(invocation: Invocation<{ shifts?: boolean }>): Promise<void> {
  return withConfig(invocation, (config) => {
    const { report, invalid } = describe(config, invocation.options.shifts);
    if (invalid) warn(validityWarning(invalid));
    else if ((config.model ?? 'canonical') !== 'canonical')
      warn(`these values are the canonical model's, not ${config.model}'s`);
    return sendReport(invocation, report, (style) => orbitText(report, config.name, style));
  });
}
