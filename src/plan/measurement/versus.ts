// The second source of a comparison.
import type { KeyName } from '../../config/config.js';
import { meaningOf } from '../../config/keys.js';
import { blaming, otherSourceOf } from '../../config/sources/other-source.js';
import { type Statement, without, withValues } from '../../config/sources/statement.js';
import { centralMassOf } from '../../config/synonyms.js';
import { InputError } from '../../errors.js';
import { phaseErrorAt } from '../../radiation/inspiral/phase-error.js';
import type { Context } from '../context.js';
import { warnOfDoubts } from '../inspiral/doubts.js';
import { keyOfElement, statedSource, statementOf, unheard } from '../inspiral/near.js';
import type { Source } from '../inspiral/source.js';
import { inSeconds, restated } from './parameters.js';

/** These belong to the comparison, and are taken from the first source. */
const SHARED: readonly KeyName[] = ['noise', 'response', 'duration', 'periods', 'times', 't0', 'near'];

const isShared = (key: KeyName): boolean => SHARED.includes(meaningOf(key));

function phaseErrorOf(source: Source): number {
  const { track, asked } = source.span;
  return phaseErrorAt(track, track.pointUntil(asked));
}

function statementVersus(first: Source, { warn }: Context): Statement {
  const { config } = first;
  if (config.versus === undefined) return withValues(restated(first), new Map([['chi', 0]]));
  const own = statementOf(config);
  const { statement, entries } = otherSourceOf('versus', config.versus, own, warn);
  const isChanged = (key: KeyName): boolean => JSON.stringify(statement.given[key]) !== JSON.stringify(own.given[key]);
  const idle = entries.map(({ key }) => key).filter((key) => isShared(key) && isChanged(key));
  if (idle.length > 0)
    warn(
      `the ${idle.join(' and ')} of versus is not used: the noise, the response, the span of time and near are the first source's`,
    );
  const [mine, theirs] = [config.central_mass, centralMassOf(statement.given)];
  if ((mine === undefined) !== (theirs === undefined))
    throw new InputError('only one of the two sources has a central_mass, so their times cannot be compared');
  const rest = without(statement, isShared);
  const given = { ...rest.given, noise: config.noise, response: config.response };
  return inSeconds({ ...rest, given }, first, (mine ?? 1) / (theirs ?? 1));
}

/**
 * That of `versus`, or without one the first with χ = 0. As a neighbour it shares the errors of the first one's fluxes, which
 * then cancel. So it is one, unless its distance adds more than those errors are.
 */
export function secondSourceOf(first: Source, context: Context): Source {
  return blaming('versus', () => {
    const statement = statementVersus(first, context);
    const quiet = statedSource(statement, unheard(context), first.reference ?? first);
    const isRefined = quiet.config.flux_tolerance !== first.config.flux_tolerance;
    const isNear =
      quiet.reference && (first.reference || (!isRefined && phaseErrorOf(quiet) <= 3 * phaseErrorOf(first)));
    if (first.reference && quiet.beyondReach)
      context.warn(
        `${keyOfElement(quiet.beyondReach, statement)} of versus is beyond the reach of near, so it is solved afresh`,
      );
    const second = statedSource(statement, context, isNear ? quiet.reference : undefined);
    warnOfDoubts(second, Boolean(first.reference && second.reference));
    return second;
  });
}
