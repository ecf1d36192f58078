// From `time_to_plunge` to the p and e that have it.
import type { Config } from '../../config/config.js';
import type { FluxModel } from '../../radiation/inspiral/flux-model.js';
import { pOf } from '../../radiation/inspiral/osculating.js';
import { startBefore } from '../../radiation/inspiral/start-search.js';
import { spinOf } from '../body.js';
import type { Resources } from '../context.js';
import { blackHole } from '../holes.js';
import { radiationFor } from '../plan.js';
import { inspiralKeysOf } from './limits.js';

/** A config whose orbit needs no search along an inspiral. Every other function of the plan takes such a one. */
export interface PlacedConfig extends Config {
  /** Where it was given by its time to the plunge: the model that found it, with which it takes just that time. */
  readonly fluxModel?: FluxModel;
}

export function withStartFound(config: Config, { runner }: Resources): PlacedConfig {
  if (config.time_to_plunge === undefined) return config;
  const { time_to_plunge: duration, e_end, ...rest } = config;
  const [e, { s }, hole] = [config.e ?? e_end ?? 0, spinOf(config), blackHole(config.a ?? 0, runner)];
  const planeAt = radiationFor(config).planesOf(config, s);
  const target = { ...inspiralKeysOf(config, hole.edge, e, s), duration, e, isAtEnd: e_end !== undefined, planeAt };
  const { start, fluxModel } = startBefore(target, hole, s);
  return { ...rest, p: pOf(start, hole.bodyWith(s)), e: start.e, fluxModel };
}
