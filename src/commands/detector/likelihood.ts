import { KEY_NAMES } from '../../config/keys.js';
import { InputError } from '../../errors.js';
import { readNumber } from '../../input/number.js';
import { quoted } from '../../names.js';
import { SourceLikelihood } from '../../plan/measurement/likelihood.js';
import type { LikelihoodReport } from '../../plan/measurement/report.js';
import { reportProgress } from '../../progress.js';
import type { Command, Report } from '../command.js';
import { aligned, shown } from '../text.js';
import { INSPIRAL_GROUPS, JSON_OPTION, OF_A_SIGNAL, OTHER_KEYS, WORKERS_OPTION } from '../usage.js';

/** As `1,2; 3,4`, or as a list of lists. A number that is not finite is a point with no orbit. */
function pointsOf(text: string): number[][] {
  const numberOf = (item: string): number => {
    const number = /^[-+]?(nan|inf(inity)?)$/i.test(item) ? Number.NaN : readNumber(item);
    if (typeof number === 'string') throw new InputError(`${quoted(item)} in --at ${number}`);
    return number;
  };
  return text
    .split(/[;[\]\n]/)
    .map((point) => point.split(/[\s,]+/).filter(Boolean))
    .filter((items) => items.length > 0)
    .map((items) => items.map(numberOf));
}

export const LIKELIHOOD_REPORT: Report<LikelihoodReport> = {
  kind: 'report',
  name: 'likelihood',
  about:
    'The log likelihood at the points ``at``, written like ``"1,2; 3,4"``. A sampler takes ``Likelihood`` instead.',
  documents: [...INSPIRAL_GROUPS, 'parameters'],
  takes: ['at', 'keep', 'workers'],
  clock: 'coordinate',
  needsOrbit: true,
  carriesDoubts: true,
  run(config, { at = '', keep }, context) {
    const [points, make] = [pointsOf(String(at)), (): SourceLikelihood => new SourceLikelihood(config, context)];
    const likelihood = keep === undefined ? make() : context.reused(`likelihood ${keep}`, make);
    return {
      parameters: likelihood.parameters.map(({ name }) => name),
      truth: likelihood.parameters.map(({ value }) => value),
      log_likelihood: points.map((point, i) => {
        reportProgress(i / points.length);
        const value = likelihood.at(point, context.warn);
        return value === Number.NEGATIVE_INFINITY ? null : value;
      }),
    };
  },
  text({ parameters, truth, log_likelihood }, _, style) {
    const [heading, values] = aligned([parameters, truth.map(shown)]);
    const rows = log_likelihood.map((value) => `  ${value === null ? 'no orbit' : shown(value)}`);
    return `${[style.bold('The true source'), style.dim(heading), values, '', style.bold('The log likelihood at each point'), ...rows].join('\n')}\n`;
  },
};

export const LIKELIHOOD: Command = {
  name: 'likelihood',
  operand: 'config',
  summary: 'the log likelihood of templates against a source’s signal',
  keys: KEY_NAMES,
  shown: [...OF_A_SIGNAL, 'parameters'],
  options: [
    ['--at <points>', 'the values of the parameters, like "1,2; 3,4"'],
    ['--keep <name>', 'under serve: reuse the set-up of this name'],
    JSON_OPTION,
    WORKERS_OPTION,
  ],
  notes: OTHER_KEYS,
  examples: ['likelihood --M 1e6 --mu 10 --p 10 --e 0.1 --dist 1 --parameters dist --at 1.1'],
  outputs: [LIKELIHOOD_REPORT],
};
