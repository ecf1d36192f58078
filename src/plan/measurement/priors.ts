// The Gaussian widths that the key `prior` gives.
import type { Config, KeyName } from '../../config/config.js';
import { numberOf } from '../../config/numbers.js';
import { entriesIn, isMapping } from '../../config/sources/other-source.js';
import { keysIn, type Statement, sizeOfUnit, unitWritten } from '../../config/sources/statement.js';
import { InputError, type Warn } from '../../errors.js';
import { type Parameter, parameterNamed } from './parameters.js';

/** By key, in each one's stated unit. */
export function priorsOf(
  { prior, central_mass }: Config,
  statement: Statement,
  free: readonly Parameter[],
  warn: Warn,
): Map<KeyName, number> {
  if (prior === undefined) return new Map();
  if (!isMapping(prior)) throw new InputError('prior takes a width for each key, like {chi: 1}', 'prior');
  const widths = new Map<KeyName, number>();
  for (const { key: name, written } of entriesIn('prior', prior, warn, keysIn(statement))) {
    const { key } = parameterNamed(name, statement, 'prior');
    const number = numberOf(name, written, { centralMass: central_mass }, `the prior of ${name}`);
    if (!(number > 0)) throw new InputError(`the prior of ${name} is a width, and must be above 0`, 'prior');
    if (!free.some((parameter) => parameter.key === key))
      warn(`${name} has a prior, but is held fixed since it is not among the parameters`);
    widths.set(key, unitWritten(name, written) ? number / sizeOfUnit(statement, key) : number);
  }
  return widths;
}
