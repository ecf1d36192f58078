// From `time_to_plunge` to the p and e that have it.
import type { Config } from '../../config/config.js';
import type { Statement } from '../../config/sources/statement.js';
import type { FluxModel } from '../../radiation/inspiral/flux-model.js';
import { type OsculatingElements, pOf } from '../../radiation/inspiral/osculating.js';
import { startBefore, startNear } from '../../radiation/inspiral/start-search.js';
import type { Track } from '../../radiation/inspiral/track.js';
import { spinOf } from '../body.js';
import type { Resources } from '../context.js';
import { blackHole } from '../holes.js';
import { radiationFor } from '../plan.js';
import { inspiralKeysOf } from './limits.js';
import { elementBeyondReach } from './reach.js';

/** A config whose orbit needs no search along an inspiral. Every other function of the plan takes such a one. */
export interface PlacedConfig extends Config {
  /** Where it was given by its time to the plunge: the model that found it, with which it takes just that time. */
  readonly fluxModel?: FluxModel;
  /** How it was given. */
  readonly statement?: () => Statement;
}

/** A solved source, and the flux model of its neighbours. */
type Solved = Pick<Track, 'inspiral' | 'fluxModel'>;

/** With `solved`, it is first looked for among that source's neighbours. */
export function withStartFound(config: PlacedConfig, { runner }: Resources, solved?: Solved): PlacedConfig {
  if (config.time_to_plunge === undefined) return config;
  const { time_to_plunge: duration, e_end, ...rest } = config;
  const [e, { s }, hole] = [config.e ?? e_end ?? 0, spinOf(config), blackHole(config.a ?? 0, runner)];
  const planeAt = radiationFor(config).planesOf(config, s);
  const target = { ...inspiralKeysOf(config, hole.edge, e, s), duration, e, isAtEnd: e_end !== undefined, planeAt };
  const body = hole.bodyWith(s);
  const isReached = (start: OsculatingElements): boolean =>
    Boolean(solved && !elementBeyondReach(solved.inspiral, { ...target, start, body }));
  const near = solved && startNear(target, hole, body, solved.inspiral.start, solved.fluxModel, isReached);
  const { start, fluxModel } = near ? { start: near, fluxModel: undefined } : startBefore(target, hole, s);
  return { ...rest, p: pOf(start, body), e: start.e, fluxModel };
}
