import { withWarnings } from '../../errors.js';
import { snrOf } from '../../plan/snr.js';
import type { Invocation } from '../flags.js';
import { withConfig } from '../input.js';
import { sendReport } from '../output.js';
import { snrText } from '../report-text.js';

export const snr = (invocation: Invocation): Promise<void> =>
  withConfig(
    invocation,
    (config, warnings) => {
      const report = snrOf(config, (warning) => warnings.push(warning));
      return sendReport(invocation, withWarnings(report, warnings), (style) => snrText(report, config.name, style));
    },
    'coordinate',
  );
