// A number without a unit is in M. Beside a real mass, a small one has most likely lost its unit.
import { brief } from '../errors.js';
import { hasUnit, inWords } from './amounts.js';
import type { Config, Entry, KeyName } from './config.js';

/** In M: the last orbit or two. */
const SHORTEST_INSPIRAL = 400;
/** In M times solar masses: about 100 pc. */
const NEAREST = 2e15;

/** A length of run below this, in M, shows next to nothing. */
function shortestRun({ p, radius, periapsis, L, orbital_period, body_mass, mass_ratio }: Config): number {
  const period = orbital_period ?? 2 * Math.PI * Math.max(3, p ?? radius ?? periapsis ?? (L ?? 2.5) ** 2) ** 1.5;
  return period * ((body_mass ?? mass_ratio) === undefined ? 0.02 : 0.25);
}

/** `isBare` tells whether a key was written without a unit. */
export function doubtsOfBareNumbers(config: Config, isBare: (key: KeyName) => boolean): string[] {
  const { central_mass: mass, duration, time_to_plunge, distance, times, clock, t0 } = config;
  if (mass === undefined) return [];
  const doubts: string[] = [];
  const check = (key: KeyName, value: number | undefined, least: number, example: string): void => {
    if (!value || Math.abs(value) >= least || !isBare(key)) return;
    const size = inWords(Number(brief(Math.abs(value), 6)), key === 'distance' ? 'length' : 'time', mass, 3);
    doubts.push(
      `a bare number is in M, so ${key} is only ${size}; give its unit, like ${example}, or write M if that is meant`,
    );
  };
  check('time_to_plunge', time_to_plunge, SHORTEST_INSPIRAL, '2 yr');
  check('distance', distance, NEAREST / mass, '1 Gpc');
  if (clock === 'mino') return doubts;
  check('duration', duration, shortestRun(config), '1 yr');
  if (
    times &&
    'values' in times &&
    !t0 &&
    (config.body_mass ?? config.mass_ratio) !== undefined &&
    !times.hadUnit.has(true)
  )
    check('times', Math.max(-times.values[0], times.values[times.values.length - 1]), shortestRun(config), '1 yr');
  return doubts;
}

export const isBareIn =
  (entries: readonly Entry[]) =>
  (key: KeyName): boolean =>
    key === 'times' || entries.some((entry) => entry.key === key && !hasUnit(String(entry.written)));
