// Where the errors of the Fisher matrix are not to be believed.
import { KEYS, meaningOf, type NumberType } from '../../config/keys.js';
import { type Statement, sizeOfUnit } from '../../config/sources/statement.js';
import type { Covariance } from '../../detector/measurement/covariance.js';
import { brief, type Warn } from '../../errors.js';
import { listed } from '../../names.js';
import type { Parameter } from './parameters.js';
import type { FisherReport } from './report.js';

/** Below this, the likelihood is far from Gaussian. */
const LEAST_SNR = 10;

/** Whether one sigma leads out of the range of a key, or round much of a circle. */
function isBeyondRange({ key, value }: Parameter, sigma: number, statement: Statement): boolean {
  const { kind, min, above = min, max, below = max } = KEYS[key].type as NumberType;
  const [bare, width] = [value, sigma].map((each) => each * sizeOfUnit(statement, key));
  if (key === 'chi' || kind === 'angle') return width > 1;
  return bare - width < (above ?? Number.NEGATIVE_INFINITY) || bare + width > (below ?? Number.POSITIVE_INFINITY);
}

export function warnOfLimits(
  report: FisherReport,
  parameters: readonly Parameter[],
  covariance: Covariance,
  statement: Statement,
  warn: Warn,
): void {
  if (report.snr < LEAST_SNR)
    warn(
      `the snr is only ${brief(report.snr, 2)}, so the linear picture fails: the true errors are larger, and not Gaussian`,
    );
  const { unfixed } = covariance;
  const lost = parameters.filter((_, k) => covariance.isUnfixed(k)).map(({ name }) => name);
  if (unfixed.length > 0) {
    const what =
      lost.length === 1
        ? `${lost[0]}, so it has`
        : `${unfixed.length === 1 ? 'one combination' : `${unfixed.length} combinations`} of ${listed(lost)}, so they have`;
    warn(`the signal does not fix ${what} no sigma; give a prior, like {${lost.at(-1)}: 0.1}, or fewer parameters`);
  }
  const wide = parameters.filter((each) => isBeyondRange(each, report.sigma[each.name] ?? 0, statement));
  if (wide.length > 0)
    warn(
      `the sigma of ${listed(wide.map(({ name }) => name))} reaches beyond its range, so the linear picture fails there; a prior would bound it`,
    );
  // The amplitudes would tell an element to about 1/snr, but a neighbour has those of the source itself.
  const loose = parameters.filter(
    (each) =>
      ['a', 'e', 'x'].includes(meaningOf(each.key)) &&
      !wide.includes(each) &&
      (report.sigma[each.name] ?? 0) * report.snr > 1,
  );
  if (loose.length > 0)
    warn(
      `the phases hardly fix ${listed(loose.map(({ name }) => name))}, and the amplitudes' slopes are left out, so the true errors may be smaller`,
    );
}
