import { RunError, withWarnings } from '../errors.js';
import { runOf } from '../plan/run.js';
import { MODELS } from '../schwarzschild/models/index.js';
import { compareModels } from '../schwarzschild/verify.js';
import type { Invocation } from './flags.js';
import { withConfig } from './input.js';
import { sendReport } from './output.js';
import { verifyText } from './report-text.js';

export function verify(invocation: Invocation): Promise<void> {
  return withConfig(invocation, async (config) => {
    const warnings: string[] = [];
    const run = runOf({ ...config, model: 'canonical' }, (warning) => warnings.push(warning));
    const models = [...compareModels(run, MODELS)];
    await sendReport(invocation, withWarnings({ models }, warnings), (style) => verifyText(models, style));
    const failed = models.filter((result) => 'verdict' in result && result.verdict === 'order too low');
    if (failed.length > 0) {
      throw new RunError(`${failed.map(({ model }) => model).join(', ')}: the difference falls more slowly than S²`);
    }
  });
}
