// A config's source, which follows from the one that `near` names where it can.
import type { KeyName } from '../../config/config.js';
import { checkOutsideHorizon } from '../../config/entries.js';
import { meaningOf } from '../../config/keys.js';
import { blaming, otherSourceOf } from '../../config/sources/other-source.js';
import { configOfStatement, keysIn, type Statement } from '../../config/sources/statement.js';
import { massRatioOf } from '../body.js';
import type { Context, Resources } from '../context.js';
import { warnOfDoubts } from './doubts.js';
import { type PlacedConfig, withStartFound } from './plunge-time.js';
import { Source } from './source.js';

export const unheard = (resources: Resources): Context => ({ ...resources, warn: () => undefined });

export const statementOf = (config: PlacedConfig): Statement => config.statement?.() ?? { given: config, units: {} };

/** The source of a statement, as a neighbour of `offered` if that is within reach. */
export function statedSource(statement: Statement, context: Context, offered?: Source): Source {
  const config = { ...configOfStatement(statement), statement: () => statement };
  checkOutsideHorizon(config);
  return new Source(withStartFound(config, context, offered && solvedOf(offered)), context, offered);
}

const solvedOf = (source: Source): Parameters<typeof withStartFound>[2] => ({
  inspiral: source.forwards.inspiral,
  fluxModel: source.nearby(),
});

/** What it is warned of does not concern the user, who gets none of its numbers. */
function referenceOf(config: PlacedConfig, resources: Resources): Source | undefined {
  const { near } = config;
  if (near === undefined) return undefined;
  return blaming('near', () => {
    const { statement } = otherSourceOf('near', near, statementOf(config), () => undefined);
    // The fluxes and the modes are the same for any masses, and for any observer.
    const mass_ratio = massRatioOf(configOfStatement(statement)) === undefined ? massRatioOf(config) : undefined;
    const given = { ...statement.given, ...(mass_ratio && { mass_ratio }), response: false };
    return statedSource({ ...statement, given }, unheard(resources));
  });
}

/** With its orbit found, where that is given by `time_to_plunge`. */
export function placed(config: PlacedConfig, resources: Resources): PlacedConfig {
  const reference = config.time_to_plunge === undefined ? undefined : referenceOf(config, resources);
  return withStartFound(config, resources, reference && solvedOf(reference));
}

/** An element by the name that the source has for it. */
export const keyOfElement = (element: string, statement: Statement): string =>
  keysIn(statement).find(
    (key) => meaningOf(key) === (element as KeyName) || (element === 'S_parallel' && key === 'chi'),
  ) ?? element;

export function sourceOf(config: PlacedConfig, context: Context): Source {
  const source = new Source(config, context, referenceOf(config, context));
  if (source.beyondReach)
    context.warn(
      `${keyOfElement(source.beyondReach, statementOf(config))} is beyond the reach of near, so this source is solved afresh`,
    );
  warnOfDoubts(source);
  return source;
}
