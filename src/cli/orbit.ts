import { describe, otherModelWarning } from '../config/describe.js';
import { withWarnings } from '../errors.js';
import { orbitText } from '../output/reports.js';
import type { Invocation } from './flags.js';
import { withConfig } from './input.js';
import { sendReport } from './output.js';
import { warn } from './terminal.js';

export function orbit(invocation: Invocation<{ shifts?: boolean }>): Promise<void> {
  return withConfig(invocation, (config) => {
    const { report, warnings } = describe(config, invocation.options.shifts);
    const otherModel = otherModelWarning(config);
    if (otherModel && warnings.length === 0) warn(otherModel);
    return sendReport(invocation, withWarnings(report, warnings), (style) => orbitText(report, config.name, style));
  });
}
