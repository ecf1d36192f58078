import { InputError, withWarnings } from '../../errors.js';
import { inspiralOf } from '../../plan/inspiral.js';
import { summaryOf } from '../../plan/summary.js';
import type { Invocation } from '../flags.js';
import { withConfig } from '../input.js';
import { sendReport } from '../output.js';
import { summaryText } from '../report-text.js';
import { warn } from '../terminal.js';
import { sendTrajectory } from './integrate.js';

export function inspiral(invocation: Invocation<{ shifts?: boolean; summary?: boolean }>): Promise<void> {
  const { shifts, summary, json } = invocation.options;
  if (json && !summary) throw new InputError('--json is for --summary; the rows take --format jsonl');
  if (!summary) return sendTrajectory(invocation, (config) => inspiralOf(config, { shifts }, warn), 'coordinate');
  return withConfig(
    invocation,
    (config, warnings) => {
      const report = summaryOf(config, (warning) => warnings.push(warning));
      return sendReport(invocation, withWarnings(report, warnings), (style) => summaryText(report, config.name, style));
    },
    'coordinate',
  );
}

export function waveform(invocation: Invocation<{ shifts?: boolean }>): Promise<void> {
  return sendTrajectory(
    invocation,
    (config) => {
      // A file's columns that hold no strain were meant for another command.
      const isMeant =
        invocation.flags.has('columns') || config.columns?.some((name) => /^(strain|h_plus|h_cross)$/i.test(name));
      return inspiralOf(
        isMeant ? config : { ...config, columns: undefined },
        { ...invocation.options, isWaveform: true },
        warn,
      );
    },
    'coordinate',
  );
}
