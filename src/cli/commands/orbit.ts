import { withWarnings } from '../../errors.js';
import { describe, otherModelWarning } from '../../plan/plan.js';
import type { Invocation } from '../flags.js';
import { withConfig } from '../input.js';
import { sendReport } from '../output.js';
import { orbitText } from '../report-text.js';
import { warn } from '../terminal.js';

export function orbit(invocation: Invocation<{ shifts?: boolean }>): Promise<void> {
  return withConfig(invocation, (config) => {
    const { report, warnings } = describe(config, invocation.options.shifts);
    const otherModel = otherModelWarning(config);
    if (otherModel && warnings.length === 0) warn(otherModel);
    return sendReport(invocation, withWarnings(report, warnings), (style) => orbitText(report, config.name, style));
  });
}
