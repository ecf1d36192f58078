import { KEY_NAMES } from '../config/keys.js';
import { brief } from '../errors.js';
import { comparisonsOf } from '../plan/plan.js';
import type { ModelComparison } from '../run/verify.js';
import type { Command, Report } from './command.js';
import { aligned, type Style } from './text.js';
import { JSON_OPTION, OF_AN_ORBIT, ORBIT_GROUPS, OTHER_KEYS } from './usage.js';

function verifyText(models: ModelComparison[], style: Style): string {
  const rows = models.map((result) => {
    if ('skipped' in result) return [result.model, `skipped: ${result.skipped}`];
    const errors = [result.max_position_error, result.max_spin_error, result.max_time_error];
    const order = result.order === null ? '-' : brief(result.order);
    return [result.model, ...errors.map((error) => error.toExponential(2)), order, result.verdict];
  });
  const [heading, ...body] = aligned([['model', 'position (M)', 'spin (μM)', 'time (M)', 'order', ''], ...rows]);
  const title = 'Largest differences from the canonical model, at equal proper time';
  const footer = 'The order is in the spin, and 2 when all is well. The mpd row is the error of the linear model.';
  return `${[style.bold(title), '', style.dim(heading), ...body, '', footer].join('\n')}\n`;
}

export const VERIFICATION: Report<{ models: ModelComparison[] }> = {
  kind: 'report',
  name: 'verify',
  about: 'How far every other model is from the canonical one.',
  documents: [...ORBIT_GROUPS, 'duration', 'periods', 'tolerance'],
  needsOrbit: true,
  run: (config, _, { warn }) => ({ models: comparisonsOf(config, warn) }),
  text: ({ models }, _, style) => verifyText(models, style),
  failure({ models }) {
    const failed = models.filter((result) => 'verdict' in result && result.verdict === 'order too low');
    return failed.length > 0
      ? `${failed.map(({ model }) => model).join(', ')}: the difference falls more slowly than S²`
      : undefined;
  },
};

export const VERIFY: Command = {
  name: 'verify',
  operand: 'config',
  summary: 'how far every other model is from the canonical one',
  keys: KEY_NAMES,
  shown: [...OF_AN_ORBIT, 'duration', 'periods', 'tolerance'],
  options: [JSON_OPTION],
  notes: OTHER_KEYS,
  examples: ['verify --p 10 --e 0.5 --x 0.6 --spar 0.02 --sperp 0.01 --periods 2'],
  outputs: [VERIFICATION],
};
