// What the help of several commands has in common.
import type { KeyName } from '../config/config.js';
import { KEYS, KEYS_OF_ROWS, type KeyGroup, keysOf } from '../config/keys.js';

export const JSON_OPTION = ['--json', 'print JSON, for scripts'] as const;
export const SHIFTS_OPTION = ['--shifts', 'add derivatives by S_parallel at fixed p, e'] as const;
export const NAMES_OPTION = ['--names <names>', 'the columns of a table that has no header, with commas'] as const;
export const WORKERS_OPTION = ['--workers <n>', 'threads (default: one a core)'] as const;
/** The help names the synonyms in one sentence. */
export const ownKeysOf = (...groups: KeyGroup[]): KeyName[] => keysOf(...groups).filter((key) => !KEYS[key].means);
export const OF_AN_ORBIT = ownKeysOf('orbit', 'plane', 'spin');
export const OF_A_SOURCE: KeyName[] = [
  'p',
  'e',
  'time_to_plunge',
  'e_end',
  'x',
  'Y',
  'a',
  'central_mass',
  'body_mass',
  'mass_ratio',
  'redshift',
  'chi',
  'tilt',
];
export const OF_A_SIGNAL: KeyName[] = [
  ...OF_A_SOURCE,
  'duration',
  ...ownKeysOf('waves').filter((key) => !KEYS_OF_ROWS.includes(key)),
  'near',
];
export const SYNONYMS = 'FastEMRIWaveforms’ names work too: --m1 --m2 --p0 --e0 --x0 --dist --T --dt.';
export const OF_A_HOLE: KeyName[] = ['a', 'x', 'inclination'];
export const OF_AN_INSPIRAL: KeyName[] = [...OF_AN_ORBIT, 'duration', 'samples', 'step', 'times', 'columns', 'format'];
export const PHASE_SHIFTS_OPTION = ['--shifts', 'add the phases’ derivatives by S_parallel'] as const;
export const UNITS = "Units: G = c = 1, M is the black hole's mass and μ the body's.";
export const OTHER_KEYS = `${UNITS}\nEvery key of a config is a flag here too: see spinorbit integrate --help.`;

/** For Python's documentation. */
export const ORBIT_GROUPS = ['orbit', 'plane', 'spin', 'start'] as const;
export const INSPIRAL_GROUPS = [...ORBIT_GROUPS, 'duration', 'periods', 'T', 'waves', 'near'] as const;
