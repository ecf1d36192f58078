// What any inspiral needs of a config, and the orbit that is a given time from its end.

import type { Config } from '../config/config.js';
import { InputError } from '../errors.js';
import { elementsOf, type Inspiral, type Plane, pOf } from '../radiation/inspiral/flux-model.js';
import { DEFAULT_FLUX_TOLERANCE, NEAREST_STOP, USUAL_STOP } from '../radiation/inspiral/solved-fluxes.js';
import { type Hole, inspiralBefore, type PlungeTarget } from '../radiation/inspiral/start-search.js';
import { massRatioOf } from './body.js';

/** Beyond this, H may have no separatrix. */
const LARGEST_SPIN = 0.7;

export const stopGapOf = ({ stop_gap = USUAL_STOP }: Config): number => stop_gap;

function termsOf(config: Config, { edge }: Hole, e: number, s: number): Record<'q' | 'tolerance', number> {
  const q = massRatioOf(config);
  if (q === undefined)
    throw new InputError('an inspiral needs mass_ratio, or body_mass and central_mass: they set its pace');
  if (q < 1e-30) throw new InputError(`the mass ratio, ${q}, must be 1e-30 or more`, 'mass_ratio');
  if (e > edge.e * (1 + 1e-12)) {
    const key = config.e_end === undefined ? 'e' : 'e_end';
    throw new InputError(
      `${key} = ${e} needs too many modes: an inspiral around this hole takes e up to ${edge.e}. spinorbit flux gives the drift of any one orbit`,
      key,
    );
  }
  if (Math.abs(s) > LARGEST_SPIN) {
    throw new InputError(
      `S_parallel = ${s} is too large for an inspiral, whose fluxes are linear in it; keep it within ${LARGEST_SPIN}`,
      'S_parallel',
    );
  }
  return { q, tolerance: config.flux_tolerance ?? DEFAULT_FLUX_TOLERANCE };
}

/** A command asks for the orbit, and then for its inspiral, which must have the very fluxes that found it. */
let lastFound: { key: string; inspiral: Inspiral } | undefined;

function keyOf(config: Config, s: number): string {
  const { a, time_to_plunge, e, e_end, stop_gap, flux_tolerance, x, Y, inclination, L_z } = config;
  return JSON.stringify([
    a,
    s,
    massRatioOf(config),
    time_to_plunge,
    e,
    e_end,
    stop_gap,
    flux_tolerance,
    x,
    Y,
    inclination,
    L_z,
  ]);
}

export function shapeBeforePlunge(
  config: Config,
  hole: Hole,
  s: number,
  planeAt: PlungeTarget['planeAt'],
): Record<'p' | 'e', number> {
  const { time_to_plunge: duration = 0, e_end, e = e_end ?? 0 } = config;
  const wanted = {
    ...termsOf(config, hole, e, s),
    duration,
    stopGap: stopGapOf(config),
    e,
    isAtEnd: e_end !== undefined,
    planeAt,
  };
  const key = keyOf(config, s);
  if (lastFound?.key !== key) lastFound = { key, inspiral: inspiralBefore(wanted, hole, s) };
  const { start, body } = lastFound.inspiral;
  return { p: pOf(start, body), e: start.e };
}

/** `shape` is that of the config's orbit. */
export function inspiralFrom(
  config: Config,
  hole: Hole,
  shape: Plane & Record<'p' | 'e', number>,
  s: number,
): Inspiral {
  const { q, tolerance } = termsOf(config, hole, shape.e, s);
  const body = hole.bodyWith(s);
  const start = elementsOf(shape, body);
  if (start.gap > hole.edge.gap)
    throw new InputError(
      `p = ${shape.p} is too wide: an inspiral around this hole takes p up to ${hole.edge.gap}`,
      'p',
    );
  const found = lastFound?.key === keyOf(config, s) ? lastFound.inspiral.fluxes : undefined;
  return { start, q, body, fluxes: found ?? hole.fluxesFrom(start, body, tolerance) };
}

export const isPast = ({ start }: Inspiral, stopGap: number): boolean => start.gap < stopGap - 1e-13 * (start.p ?? 0);

/** A run backwards may start nearer than the stop. */
export function checkStart(inspiral: Inspiral, stopGap: number, isForwards: boolean): void {
  const least = isForwards ? stopGap : NEAREST_STOP;
  if (!isPast(inspiral, least)) return;
  const { start, body } = inspiral;
  const where = isForwards
    ? `past the end of an inspiral, stop_gap = ${least}`
    : `nearer than any inspiral comes, ${least}`;
  throw new InputError(
    `p = ${start.p} is ${where} outside the separatrix; for this e it needs p = ${body.separatrixAt(start) + least} or more`,
    'p',
  );
}
