// What any inspiral needs of a config, and where it may start.
import type { Config } from '../../config/config.js';
import { InputError } from '../../errors.js';
import type { ExtraFlux } from '../../radiation/inspiral/extra-flux.js';
import type { Edge } from '../../radiation/inspiral/flux-model.js';
import { DEFAULT_FLUX_TOLERANCE, NEAREST_STOP, USUAL_STOP } from '../../radiation/inspiral/solved-fluxes.js';
import type { Inspiral } from '../../radiation/inspiral/track.js';
import { massRatioOf } from '../body.js';

/** Beyond this, H may have no separatrix. */
const LARGEST_SPIN = 0.7;

export interface InspiralKeys extends Readonly<Record<'q' | 'tolerance' | 'stopGap', number>> {
  readonly extraFlux: ExtraFlux | undefined;
}

/** With their defaults, for an orbit of this e and spin. */
export function inspiralKeysOf(config: Config, edge: Edge, e: number, s: number): InspiralKeys {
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
  const extraFlux = config.extra_flux ? { size: config.extra_flux, power: config.extra_flux_power ?? 0 } : undefined;
  return {
    q,
    extraFlux,
    tolerance: config.flux_tolerance ?? DEFAULT_FLUX_TOLERANCE,
    stopGap: config.stop_gap ?? USUAL_STOP,
  };
}

export function refuseIdleKeys({ model = 'canonical', clock = 'coordinate', solver, stop_radius }: Config): void {
  if (model !== 'canonical')
    throw new InputError(`an inspiral follows the canonical model, not ${model}; leave model out`, 'model');
  if (clock !== 'coordinate')
    throw new InputError(`an inspiral runs on the coordinate clock, not the ${clock} one; leave clock out`, 'clock');
  if (solver === 'ode') throw new InputError('an inspiral has its own solver; leave solver out', 'solver');
  if (stop_radius !== undefined)
    throw new InputError('an inspiral ends at stop_gap, not at stop_radius; leave that out', 'stop_radius');
}

/** The last row of a run lies on its stop only as well as its segment is solved. */
export const isPast = ({ start }: Pick<Inspiral, 'start'>, stopGap: number): boolean =>
  start.gap < stopGap - 1e-11 * (start.p ?? 0);

/** A run backwards may start nearer than the stop. */
export function checkStart(inspiral: Inspiral): void {
  const { start, body, stopGap } = inspiral;
  const least = stopGap ?? NEAREST_STOP;
  if (!isPast(inspiral, least)) return;
  const where = stopGap
    ? `past the end of an inspiral, stop_gap = ${least}`
    : `nearer than any inspiral comes, ${least}`;
  throw new InputError(
    `p = ${start.p} is ${where} outside the separatrix; for this e it needs p = ${body.separatrixAt(start) + least} or more`,
    'p',
  );
}
