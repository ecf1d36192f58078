// LISA, where a config asks for its response.
import type { Config } from '../config/config.js';
import { type Generation, Lisa } from '../detector/response.js';
import { InputError } from '../errors.js';
import { listed } from '../names.js';
import { secondsPerM } from '../units.js';
import { massRatioOf } from './body.js';

export const generationOf = ({ tdi_generation = 2 }: Config): Generation => tdi_generation as Generation;

/** Of the masses and the distance. */
export const lackingScalesOf = (config: Config): string[] =>
  [
    config.central_mass === undefined && 'central_mass',
    massRatioOf(config) === undefined && 'body_mass',
    config.distance === undefined && 'distance',
  ].filter((name) => name !== false);

export function checkResponse(config: Config): void {
  if (!config.response) return;
  const lacks = [...lackingScalesOf(config), ...(config.qS === undefined ? ['qS', 'phiS', 'qK', 'phiK'] : [])];
  if (lacks.length > 0)
    throw new InputError(
      `response needs the masses, the distance and a place on the sky, and the config lacks ${listed(lacks)}`,
      'response',
    );
}

/** `t0` is the time of the start. */
export function lisaOf({ response, qS = 0, phiS = 0, central_mass = 1 }: Config, t0: number): Lisa | undefined {
  return response ? new Lisa({ qS, phiS }, secondsPerM(central_mass), t0) : undefined;
}

/** The channels' gain levels off where ωL is near 1. A power of 2, so that sources of other masses share the cache. */
export const kneeOf = ({ arm }: Lisa): number => 2 ** Math.max(-40, Math.min(2, Math.round(Math.log2(1 / arm))));
