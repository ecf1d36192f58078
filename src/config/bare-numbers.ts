// A number without a unit is in M. Beside a real mass, a small one has most likely lost its unit.
import { brief } from '../errors.js';
import { hasUnit, inWords } from './amounts.js';
import type { Config, Entry, KeyName } from './config.js';
import { KEYS } from './keys.js';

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

/** FastEMRIWaveforms means other modes by some of the same numbers, and one who uses its names may expect those. */
export function doubtsOfModes({ mode_selection = [], x, Y }: Config, keys: readonly KeyName[]): string[] {
  if (!keys.some((key) => KEYS[key].means)) return [];
  const isRetrograde = (x ?? Y ?? 1) < 0 && mode_selection.length > 0;
  return [
    isRetrograde &&
      'with x0 < 0, FastEMRIWaveforms counts n the other way: its mode (2,2,0,1) is our (2,2,0,-1). mode_selection is read in our way',
    mode_selection.some(([, m]) => m === 0) &&
      'a mode with m = 0 comes with its mirror here, and without it in FastEMRIWaveforms, where you would list both n and -n',
  ].filter((doubt) => doubt !== false);
}

export function doubtsOf(config: Config, entries: readonly Entry[]): string[] {
  const isBare = (key: KeyName): boolean =>
    key === 'times' || entries.some((entry) => entry.key === key && !hasUnit(String(entry.written)));
  return [
    ...doubtsOfBareNumbers(config, isBare),
    ...doubtsOfModes(
      config,
      entries.map(({ key }) => key),
    ),
  ];
}
