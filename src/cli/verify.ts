import { runOf } from '../config/plan.js';
import { RunError } from '../errors.js';
import { MODELS } from '../models/index.js';
import { verifyText } from '../output/reports.js';
import { compareModels } from '../trajectory/verify.js';
import type { Invocation } from './flags.js';
import { withConfig } from './input.js';
import { sendReport } from './output.js';
import { warn } from './terminal.js';

export function verify(invocation: Invocation): Promise<void> {
  return withConfig(invocation, async (config) => {
    const models = [...compareModels(runOf({ ...config, model: 'canonical' }, warn), MODELS)];
    await sendReport(invocation, { models }, (style) => verifyText(models, style));
    const failed = models.filter((result) => 'verdict' in result && result.verdict === 'order too low');
    if (failed.length > 0) {
      throw new RunError(`${failed.map(({ model }) => model).join(', ')}: the difference falls more slowly than S²`);
    }
  });
}
