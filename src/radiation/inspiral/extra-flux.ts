// An extra loss as a power law, as a disc or a dipole would cause: every flux is multiplied by 1 + A (p/10)ⁿ.
//
// All the fluxes grow alike, so the path in p, e and x stays as it was. Only its pace changes.
import { brief, InputError } from '../../errors.js';

export interface ExtraFlux extends Readonly<Record<'size' | 'power', number>> {}

/** An inspiral nears a zero of the factor ever more slowly, and is taken to have stalled here. */
const LEAST_FACTOR = 1e-4;

export const extraShareAt = (extra: ExtraFlux | undefined, p: number): number =>
  extra ? extra.size * (p / 10) ** extra.power : 0;

export function extraFactorAt(extra: ExtraFlux | undefined, p: number): number {
  const factor = 1 + extraShareAt(extra, p);
  if (!extra || (factor > (extra.power ? LEAST_FACTOR : 0) && factor < 1e30)) return factor;
  if (factor > 1)
    throw new InputError(
      `extra_flux multiplies the fluxes by over 1e30 at p = ${brief(p)}; make it or its power smaller`,
      'extra_flux',
    );
  const where = extra.power
    ? `reaches 0 at p = ${brief(10 * (-extra.size) ** (-1 / extra.power), 6)}`
    : 'is not above 0';
  throw new InputError(
    `the factor 1 + extra_flux (p/10)^extra_flux_power ${where}, so the inspiral stalls; make extra_flux less negative`,
    'extra_flux',
  );
}

/** The widest change of ln p from here over which a polynomial follows the factor, and stays clear of its zero. */
export function smoothRangeOf(extra: ExtraFlux | undefined, p: number): number {
  if (!extra?.power) return Number.POSITIVE_INFINITY;
  return Math.min(1.2, (0.4 * extraFactorAt(extra, p)) / Math.max(0, -extraShareAt(extra, p))) / Math.abs(extra.power);
}
