// From FastEMRIWaveforms' names, and a redshift, to our own keys.
import { InputError } from '../errors.js';
import { GIGAPARSEC_KILOMETRES, kilometresPerM, SIDEREAL_YEAR_SECONDS, secondsPerM } from '../units.js';
import type { Config, Given, KeyName } from './config.js';
import { KEYS } from './keys.js';

/** Those that set the size of M, and so what any unit means. */
export const MASS_KEYS: readonly KeyName[] = ['central_mass', 'M', 'm1', 'm2', 'redshift'];

/** As it is seen here. */
export function centralMassOf({ central_mass, M, m1, m2 = 0, redshift = 0 }: Given): number | undefined {
  const own = central_mass ?? M ?? (m1 && m1 + m2);
  return own && own * (1 + redshift);
}

export const needsTranslating = (key: KeyName): boolean => key === 'redshift' || KEYS[key].means !== undefined;

export function translated(given: Given): Config {
  const { p0, e0, x0, xI0, Y0, M: _M, mu, m1, m2, dist, T, dt, redshift = 0, ...config } = given;
  if (m1 && m2 && m2 > m1)
    throw new InputError(`m2 = ${m2} is above m1 = ${m1}, which is the large hole's mass; swap them`, 'm2');
  const mass = centralMassOf(given);
  const body = config.body_mass ?? mu ?? (m1 && m2 && (m1 * m2) / (m1 + m2));
  const meant: Config = {
    p: p0,
    e: e0,
    x: x0 ?? xI0,
    Y: Y0,
    central_mass: mass,
    body_mass: body && body * (1 + redshift),
    distance: mass && dist && (dist * GIGAPARSEC_KILOMETRES) / kilometresPerM(mass),
    duration: mass && T && (T * SIDEREAL_YEAR_SECONDS) / secondsPerM(mass),
    step: mass && dt && dt / secondsPerM(mass),
  };
  return { ...config, ...Object.fromEntries(Object.entries(meant).filter(([, value]) => value !== undefined)) };
}
