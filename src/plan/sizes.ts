// p and e, from the other ways of giving an orbit's size. The spacetime says only which shapes exist, and their periods.
import { inWords } from '../config/amounts.js';
import type { Config, KeyName } from '../config/config.js';
import { InputError, type Warn } from '../errors.js';
import { TWO_PI } from '../numerics/angles.js';
import { findMinimum, findRoot } from '../numerics/roots.js';

export interface Size {
  readonly p: number;
  readonly e: number;
  /** 1/apoapsis, where 1 − e would lose its digits. */
  readonly u1?: number;
}

export interface Shapes {
  exists(size: Size): boolean;
  smallestP(e: number): number;
  /** The radial period in t, and the advance of the periapsis in it. */
  periodOf(p: number, e: number): { t: number; advance: number };
}

/** Closer to the separatrix, p's last digit moves the periods too much for a root to mean anything. */
const MARGIN = 1 + 1e-12;

/** The p beyond `low` at which `excess`, negative at `low`, comes to 0. */
function rootBeyond(low: number, excess: (p: number) => number): number {
  let [inner, outer] = [low, 2 * low];
  while (excess(outer) < 0 && outer < 1e100) [inner, outer] = [outer, 4 * outer];
  return findRoot(excess, inner, outer);
}

function outOfRange(config: Config, key: KeyName, range: string): InputError {
  return new InputError(`no stable orbit has ${key} = ${config[key]}: ${range}`, key);
}

function byTurningPoints(config: Config, periapsis: number, apoapsis: number, shapes: Shapes): Size {
  if (periapsis > apoapsis)
    throw new InputError(`periapsis = ${periapsis} is above apoapsis = ${apoapsis}; swap them`, 'periapsis');
  const sizeAt = (r: number): Size => ({
    p: (2 * r * apoapsis) / (r + apoapsis),
    e: (apoapsis - r) / (apoapsis + r),
    u1: 1 / apoapsis,
  });
  const size = periapsis === apoapsis ? { p: periapsis, e: 0 } : sizeAt(periapsis);
  if (shapes.exists(size)) return size;
  const length = (r: number): string => inWords(r, 'length', config.central_mass);
  const isco = shapes.smallestP(0);
  if (apoapsis <= isco) throw outOfRange(config, 'apoapsis', `it must be above that of the ISCO, ${length(isco)}`);
  const least = findRoot((r) => sizeAt(r).p - shapes.smallestP(sizeAt(r).e), periapsis, Math.min(apoapsis, 2 * isco));
  throw outOfRange(config, 'periapsis', `for this apoapsis it must be above ${length(least)}`);
}

function bySemiMajorAxis(config: Config, axis: number, e: number, shapes: Shapes): number {
  const flattening = (1 - e) * (1 + e);
  if (shapes.exists({ p: axis * flattening, e })) return axis * flattening;
  const least = inWords(shapes.smallestP(e) / flattening, 'length', config.central_mass);
  throw outOfRange(config, 'semi_major_axis', `for e = ${e} it must be above ${least}`);
}

/** The period is infinite on the separatrix, falls to a minimum, and then grows as Kepler's. */
function byPeriod(config: Config, period: number, e: number, shapes: Shapes, warn: Warn): number {
  const excess = (p: number): number => Math.log(shapes.periodOf(p, e).t / period);
  const edge = shapes.smallestP(e) * MARGIN;
  const low = excess(2 * edge) < 0 ? 2 * edge : findMinimum(excess, edge, 2 * edge);
  if (excess(low) > 0) {
    const least = inWords(shapes.periodOf(low, e).t, 'time', config.central_mass);
    throw outOfRange(config, 'orbital_period', `for e = ${e} it must be ${least} or more`);
  }
  const p = rootBeyond(low, excess);
  if (excess(edge) > 0) {
    warn(
      `two orbits have this orbital_period; the outer is taken, p = ${p}, not the one at p = ${findRoot(excess, edge, low)}`,
    );
  }
  return p;
}

function byFrequency(config: Config, frequency: number, e: number, shapes: Shapes): number {
  const frequencyAt = (p: number): number => {
    const { t, advance } = shapes.periodOf(p, e);
    return (1 + advance / TWO_PI) / t;
  };
  const edge = shapes.smallestP(e) * MARGIN;
  if (frequency <= frequencyAt(edge)) return rootBeyond(edge, (p) => Math.log(frequency / frequencyAt(p)));
  const most = inWords(frequencyAt(edge), 'frequency', config.central_mass);
  throw outOfRange(config, 'orbital_frequency', `for e = ${e} it must be below ${most}, next to the separatrix`);
}

function byResonance(config: Config, ratio: number, e: number, shapes: Shapes): number {
  const advance = (TWO_PI * (1 - ratio)) / ratio;
  const edge = shapes.smallestP(e) * MARGIN;
  const most = shapes.periodOf(edge, e).advance;
  if (advance <= most) return rootBeyond(edge, (p) => 1 - shapes.periodOf(p, e).advance / advance);
  const range = `for e = ${e} it must be from ${TWO_PI / (TWO_PI + most)} to 1; below that a double cannot tell p from the separatrix`;
  throw outOfRange(config, 'resonance', range);
}

/** Undefined where the config gives the orbit by no shape. */
export function sizeOf(config: Config, shapes: Shapes, warn: Warn): Size | undefined {
  const { p, e, periapsis, apoapsis, semi_major_axis, orbital_period, orbital_frequency, resonance } = config;
  if (periapsis !== undefined && apoapsis !== undefined) return byTurningPoints(config, periapsis, apoapsis, shapes);
  if (e === undefined) return undefined;
  if (p !== undefined) return { p, e };
  if (e >= 1)
    throw new InputError(`e = ${e} must be below 1 here: an encounter is given by p and e, or v_inf and b`, 'e');
  if (semi_major_axis !== undefined) return { p: bySemiMajorAxis(config, semi_major_axis, e, shapes), e };
  if (orbital_period !== undefined) return { p: byPeriod(config, orbital_period, e, shapes, warn), e };
  if (orbital_frequency !== undefined) return { p: byFrequency(config, orbital_frequency, e, shapes), e };
  return resonance === undefined ? undefined : { p: byResonance(config, resonance, e, shapes), e };
}
