import { RunError, withWarnings } from '../../errors.js';
import { comparisonsOf } from '../../plan/plan.js';
import type { Invocation } from '../flags.js';
import { withConfig } from '../input.js';
import { sendReport } from '../output.js';
import { verifyText } from '../report-text.js';

export function verify(invocation: Invocation): Promise<void> {
  return withConfig(invocation, async (config) => {
    const warnings: string[] = [];
    const models = comparisonsOf(config, (warning) => warnings.push(warning));
    await sendReport(invocation, withWarnings({ models }, warnings), (style) => verifyText(models, style));
    const failed = models.filter((result) => 'verdict' in result && result.verdict === 'order too low');
    if (failed.length > 0) {
      throw new RunError(`${failed.map(({ model }) => model).join(', ')}: the difference falls more slowly than S²`);
    }
  });
}
