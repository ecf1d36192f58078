// What any inspiral needs of a config, and the orbit that is a given time from its end.

import type { Config } from '../config/config.js';
import { InputError } from '../errors.js';
import { Evolution, startBefore } from '../radiation/inspiral/evolution.js';
import { Secondary, TabledModel } from '../radiation/schwarzschild/flux-model.js';
import { LEAST_GAP, MOST_E } from '../radiation/schwarzschild/flux-table/axes.js';
import { orbitFromShape } from '../schwarzschild/orbit/shape.js';
import { massRatioOf } from './body.js';

/** Beyond this, H may have no separatrix. */
const LARGEST_SPIN = 0.7;

export function inspiralTerms(config: Config, e: number, s: number): { q: number; stopGap: number } {
  const q = massRatioOf(config);
  if (q === undefined)
    throw new InputError('an inspiral needs mass_ratio, or body_mass and central_mass: they set its pace');
  if (q < 1e-30) throw new InputError(`the mass ratio, ${q}, must be 1e-30 or more`, 'mass_ratio');
  if (e > MOST_E * (1 + 1e-12)) {
    throw new InputError(
      `e = ${e} is beyond the table of fluxes: an inspiral needs e up to ${MOST_E}. spinorbit flux gives the drift of any one orbit`,
      'e',
    );
  }
  if (Math.abs(s) > LARGEST_SPIN) {
    throw new InputError(
      `S_parallel = ${s} is too large for an inspiral, whose fluxes are linear in it; keep it within ${LARGEST_SPIN}`,
      'S_parallel',
    );
  }
  return { q, stopGap: config.stop_gap ?? LEAST_GAP };
}

export function sizeBeforePlunge(config: Config, duration: number, e: number, s: number): number {
  const { q, stopGap } = inspiralTerms(config, e, s);
  const body = new Secondary(s, q);
  return startBefore(
    duration,
    q,
    body.separatrixAt(e) + stopGap,
    (p) => new Evolution(new TabledModel(orbitFromShape(p, e, s), body), stopGap),
  );
}
