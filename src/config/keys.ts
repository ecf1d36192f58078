// The one table of keys. The validation, the flags, the help and the JSON Schema all come from it.

import { folded } from '../names.js';
import { CLOCKS } from '../run/run.js';
import { MOST_ROWS } from '../run/sampling.js';
import type { Dimension } from './amounts.js';
import { type Config, FORMATS, type KeyName, MODEL_NAMES } from './config.js';

export interface NumberType {
  readonly kind: 'number' | 'angle' | 'integer' | 'ratio';
  /** Set where the number may carry a unit. */
  readonly dimension?: Dimension;
  /** Whether a bare number is in km, s or Hz, and not in geometric units. */
  readonly isPhysical?: boolean;
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
  /** Words that may stand for the number. */
  readonly words?: readonly string[];
}

export type ValueType =
  | NumberType
  | { readonly kind: 'choice'; readonly words: readonly string[] }
  | { readonly kind: 'times'; readonly dimension: Dimension }
  | { readonly kind: 'text' | 'names' | 'state' | 'modes' | 'switch' | 'mapping' };

export type KeyGroup = 'orbit' | 'plane' | 'spin' | 'start' | 'run' | 'waves' | 'measurement' | 'output';

export interface Key {
  readonly group: KeyGroup;
  readonly type: ValueType;
  readonly help: string;
  /** Where the flag is not just the key in kebab case. */
  readonly flag?: string;
  /** For a synonym: the key that it stands for, and any unit of its own. */
  readonly means?: keyof Config;
  readonly unit?: string;
  /** Whether the name in another case would be another quantity. */
  readonly isCased?: boolean;
  /** Whether its flag may stand without a value, as a switch may. It is then true. */
  readonly mayBeBare?: boolean;
  /** In `--help`, the keys that share this one's line, and what that line says. */
  readonly line?: readonly [others: readonly KeyName[], help: string];
}

/** No number may be larger, so that no power of one overflows. */
export const LARGEST = 1e30;

const number = (limits: Omit<NumberType, 'kind'> = {}): NumberType => ({ kind: 'number', ...limits });
const choice = (words: readonly string[]): ValueType => ({ kind: 'choice', words });
const ANGLE: NumberType = { kind: 'angle' };
const POLAR_ANGLE: NumberType = { kind: 'angle', min: 0, max: Math.PI };
const POSITIVE = number({ above: 0 });
const NOT_NEGATIVE = number({ min: 0 });

const LENGTH = number({ above: 0, dimension: 'length' });
const TIME = number({ dimension: 'time' });
const HERTZ = number({ min: 1e-12, max: 1e12, dimension: 'frequency', isPhysical: true });
const MASS = number({ above: 0, dimension: 'mass' });

const OWN_KEYS: Record<keyof Config, Key> = {
  E: {
    group: 'orbit',
    type: POSITIVE,
    flag: 'E',
    help: 'total energy, in μ',
    line: [['L'], 'total energy, in μ, and angular momentum, in μM'],
  },
  L: { group: 'orbit', type: NOT_NEGATIVE, flag: 'L', help: 'total angular momentum, in μM' },
  carter: { group: 'orbit', type: number(), help: "Carter's constant, with E and Lz (default 0)" },
  p: { group: 'orbit', type: LENGTH, help: 'semi-latus rectum', line: [['e'], 'semi-latus rectum and eccentricity'] },
  e: { group: 'orbit', type: NOT_NEGATIVE, help: 'eccentricity; 1 or more scatters' },
  periapsis: { group: 'orbit', type: LENGTH, help: 'the least radius', line: [['apoapsis'], 'the turning points'] },
  apoapsis: { group: 'orbit', type: LENGTH, help: 'the greatest radius' },
  semi_major_axis: { group: 'orbit', type: LENGTH, help: 'the mean of the turning points, with e' },
  orbital_period: {
    group: 'orbit',
    type: number({ above: 0, dimension: 'time' }),
    help: 'the radial period in t, with e',
  },
  orbital_frequency: {
    group: 'orbit',
    type: number({ min: 1 / LARGEST, dimension: 'frequency' }),
    help: 'Omega_ell/2π, with e',
  },
  resonance: { group: 'orbit', type: { kind: 'ratio' }, help: 'Omega_r:Omega_ell, like 2:3, with e' },
  time_to_plunge: {
    group: 'orbit',
    type: number({ above: 0, dimension: 'time' }),
    help: 'the length of its inspiral, with e',
    line: [['e_end'], 'the length of its inspiral, with e or the last e'],
  },
  e_end: {
    group: 'orbit',
    type: number({ min: 0, below: 1 }),
    help: 'the last e of its inspiral, with time_to_plunge',
  },
  radius: { group: 'orbit', type: LENGTH, help: 'of a circular orbit, stable or not' },
  v_inf: {
    group: 'orbit',
    type: number({ min: 1 / LARGEST, below: 1, dimension: 'speed' }),
    help: 'speed at infinity',
    line: [['b'], 'speed at infinity and impact parameter'],
  },
  b: { group: 'orbit', type: number({ min: 0, dimension: 'length' }), help: 'impact parameter' },
  state: { group: 'orbit', type: { kind: 'state' }, help: 'a row of columns: {r: 10, theta: 1, ...}' },
  L_z: { group: 'plane', type: number(), flag: 'Lz', help: 'angular momentum along the axis, in μM' },
  x: {
    group: 'plane',
    type: number({ min: -1, max: 1 }),
    help: 'the inclination’s cosine (default 1)',
    line: [['Y'], 'cos ι (default 1), or L_z/√(L_z² + carter)'],
  },
  Y: { group: 'plane', type: number({ min: -1, max: 1 }), flag: 'Y', isCased: true, help: 'L_z/√(L_z² + carter)' },
  inclination: { group: 'plane', type: POLAR_ANGLE, help: 'in radians, or like "30 deg"' },
  a: { group: 'spin', type: number({ above: -1, below: 1 }), help: 'the hole’s own spin along Z (default 0)' },
  S_parallel: {
    group: 'spin',
    type: number(),
    flag: 'spar',
    help: 'spin along L, in μM (default 0)',
    line: [['S_perp'], 'spin along and across L, in μM (default 0)'],
  },
  S_perp: { group: 'spin', type: NOT_NEGATIVE, flag: 'sperp', help: 'spin across L, in μM (default 0)' },
  S_norm: { group: 'spin', type: NOT_NEGATIVE, help: 'size of the spin, in μM' },
  central_mass: { group: 'spin', type: MASS, help: 'M, in solar masses; allows physical units' },
  redshift: { group: 'spin', type: NOT_NEGATIVE, help: 'z: both masses are taken times 1 + z' },
  body_mass: {
    group: 'spin',
    type: MASS,
    help: 'μ, in solar masses',
    line: [['mass_ratio'], 'μ, in solar masses, or μ/M'],
  },
  mass_ratio: { group: 'spin', type: POSITIVE, help: 'μ/M' },
  chi: { group: 'spin', type: number(), help: 'spin as a Kerr parameter: S = chi μ/M' },
  tilt: { group: 'spin', type: POLAR_ANGLE, help: 'angle from L to the spin (default 0)' },
  r0: {
    group: 'start',
    type: number({ above: 1, words: ['periapsis', 'apoapsis'], dimension: 'length' }),
    help: 'a radius, periapsis or apoapsis',
  },
  direction: { group: 'start', type: choice(['in', 'out']), help: 'in (default) or out' },
  t0: { group: 'start', type: TIME, help: 'coordinate time (default 0)' },
  ell0: {
    group: 'start',
    type: ANGLE,
    help: 'angle along the orbit from the node (default 0)',
    line: [['varpi0', 'node'], 'phases of the orbit, the spin and the node'],
  },
  varpi0: { group: 'start', type: ANGLE, help: 'phase of the spin (default 0)' },
  node: { group: 'start', type: ANGLE, help: 'longitude of the ascending node (default 0)' },
  Phi_r0: {
    group: 'start',
    type: ANGLE,
    help: 'the first Phi_r, in place of r0',
    line: [['Phi_theta0', 'Phi_phi0'], 'or by its angles'],
  },
  Phi_theta0: { group: 'start', type: ANGLE, help: 'the first Phi_theta, in place of ell0' },
  Phi_phi0: { group: 'start', type: ANGLE, help: 'the first Phi_phi, along the motion, in place of node' },
  Phi_node0: { group: 'start', type: ANGLE, help: 'the first Phi_node, in place of Phi_phi0' },
  clock: { group: 'run', type: choice(CLOCKS), help: 'proper (default), coordinate or mino' },
  duration: {
    group: 'run',
    type: TIME,
    help: 'length on the clock; negative runs backwards',
    line: [['periods'], 'length, on the clock or in periods (default 10)'],
  },
  periods: { group: 'run', type: number(), help: 'length in radial periods (default 10)' },
  samples: {
    group: 'run',
    type: { kind: 'integer', min: 1, max: MOST_ROWS },
    help: 'rows, both ends included (default 1001)',
    line: [['step'], 'rows (default 1001), or their spacing'],
  },
  step: { group: 'run', type: TIME, help: 'spacing of the rows on the clock' },
  times: { group: 'run', type: { kind: 'times', dimension: 'time' }, help: 'your own readings: a list or a file' },
  stop_radius: {
    group: 'run',
    type: number({ above: 1, dimension: 'length' }),
    help: 'end on crossing it (2.001 on a plunge)',
  },
  solver: { group: 'run', type: choice(['auto', 'ode', 'series']), help: 'auto (default), ode or series' },
  tolerance: { group: 'run', type: number({ min: 1e-15, max: 1e-2 }), help: 'of the solver (default 1e-14)' },
  model: { group: 'run', type: choice(MODEL_NAMES), help: MODEL_NAMES.join(', ') },
  stop_gap: {
    group: 'waves',
    type: number({ min: 0.002, dimension: 'length' }),
    help: 'end this far outside the separatrix (0.1)',
  },
  flux_tolerance: {
    group: 'waves',
    type: number({ min: 1e-10, max: 1e-2 }),
    help: 'of an inspiral’s fluxes (default 1e-6)',
  },
  kicks: { group: 'waves', type: { kind: 'switch' }, help: 'with the kicks of the resonances' },
  extra_flux: {
    group: 'waves',
    type: number(),
    help: 'A: every flux is times 1 + A (p/10)^n (default 0)',
    line: [['extra_flux_power'], 'A, n: fluxes times 1 + A (p/10)^n'],
  },
  extra_flux_power: { group: 'waves', type: number({ min: -100, max: 100 }), help: 'that n (default 0)' },
  view_theta: {
    group: 'waves',
    type: POLAR_ANGLE,
    help: 'the observer’s angle from Z (default 0)',
    line: [['view_phi'], 'where the observer is (default: on Z)'],
  },
  view_phi: { group: 'waves', type: ANGLE, help: 'the observer’s longitude (default 0)' },
  qS: {
    group: 'waves',
    type: POLAR_ANGLE,
    flag: 'qS',
    help: 'the source’s ecliptic colatitude',
    line: [['phiS', 'qK', 'phiK'], 'or the source and its axis on the sky'],
  },
  phiS: { group: 'waves', type: ANGLE, flag: 'phiS', help: 'the source’s ecliptic longitude' },
  qK: { group: 'waves', type: POLAR_ANGLE, flag: 'qK', help: 'the ecliptic colatitude of its axis Z' },
  phiK: { group: 'waves', type: ANGLE, flag: 'phiK', help: 'the ecliptic longitude of its axis Z' },
  distance: { group: 'waves', type: LENGTH, help: 'without it, the strain is times D/μ' },
  mode_tolerance: {
    group: 'waves',
    type: number({ min: 1e-15, max: 0.1 }),
    help: 'the share of the modes to leave out',
  },
  mode_selection: {
    group: 'waves',
    type: { kind: 'modes' },
    help: 'only these modes, like [[2,2,0,0], [2,2,0,1]]',
    line: [['highest_l'], 'only [[l,m,k,n], …], or up to an l'],
  },
  highest_l: { group: 'waves', type: { kind: 'integer', min: 2 }, help: 'only the modes up to this l' },
  pad: { group: 'waves', type: { kind: 'switch' }, help: 'all rows on the grid, and 0 after the end' },
  taper: {
    group: 'waves',
    type: number({ min: 0, dimension: 'time' }),
    help: 'the time for a sin² rise and fall',
  },
  response: { group: 'waves', type: { kind: 'switch' }, help: 'the signal as the moving LISA records it' },
  tdi_generation: {
    group: 'waves',
    type: { kind: 'integer', min: 1, max: 2 },
    help: 'of its channels: 1 or 2 (default)',
  },
  noise: {
    group: 'waves',
    type: { kind: 'text' },
    help: 'lisa (default), ldc-4yr, tianqin, more, or a file',
  },
  near: {
    group: 'measurement',
    type: { kind: 'mapping' },
    help: 'the source to follow from, like {p0: 7}',
  },
  parameters: { group: 'measurement', type: { kind: 'names' }, help: 'the keys that are free, like m1,a,chi' },
  prior: { group: 'measurement', type: { kind: 'mapping' }, help: 'Gaussian widths by key, like {chi: 1}' },
  versus: { group: 'measurement', type: { kind: 'mapping' }, help: 'the second source: a config, or {chi: 0}' },
  maximise: {
    group: 'measurement',
    type: { kind: 'names' },
    help: 'its keys to fit, or all; bare, its first phases',
    mayBeBare: true,
  },
  f_min: {
    group: 'output',
    type: HERTZ,
    help: 'the first frequency of noise (default 1e-5 Hz)',
  },
  f_max: { group: 'output', type: HERTZ, help: 'its last (default 1 Hz)' },
  columns: { group: 'output', type: { kind: 'names' }, help: 'names of columns or groups, with commas' },
  format: { group: 'output', type: choice(FORMATS), help: "csv, jsonl or npy (default: by -o's name)" },
  name: { group: 'output', type: { kind: 'text' }, help: 'free text, for titles' },
};

const synonym = (means: keyof Config, flag: string, more: Partial<Key> = {}): Key => ({
  group: OWN_KEYS[means].group,
  type: OWN_KEYS[means].type,
  help: more.unit ? `${means}, in ${more.unit}` : `the same as ${means}`,
  means,
  flag,
  ...more,
});

export const KEYS: Record<KeyName, Key> = {
  ...OWN_KEYS,
  p0: synonym('p', 'p0', { isCased: true }),
  e0: synonym('e', 'e0', { isCased: true }),
  x0: synonym('x', 'x0', { isCased: true }),
  xI0: synonym('x', 'xI0'),
  Y0: synonym('Y', 'Y0', { isCased: true }),
  M: synonym('central_mass', 'M', { isCased: true }),
  mu: synonym('body_mass', 'mu'),
  m1: synonym('central_mass', 'm1', { help: 'the larger mass, in solar masses: central_mass is m1 + m2' }),
  m2: synonym('body_mass', 'm2', { help: 'the smaller mass, in solar masses: body_mass is m1 m2/(m1 + m2)' }),
  dist: synonym('distance', 'dist', { type: POSITIVE, unit: 'Gpc' }),
  T: synonym('duration', 'T', { type: number(), unit: 'sidereal years', isCased: true }),
  dt: synonym('step', 'dt', { type: number(), unit: 'seconds' }),
};

export const meaningOf = (key: KeyName): keyof Config => KEYS[key].means ?? (key as keyof Config);

export const KEY_NAMES = Object.keys(KEYS) as KeyName[];

export const keysOf = (...groups: KeyGroup[]): KeyName[] => KEY_NAMES.filter((key) => groups.includes(KEYS[key].group));

/** Those of the waves that shape only a table's rows. */
export const KEYS_OF_ROWS: readonly KeyName[] = ['pad', 'taper', 'tdi_generation'];

export const flagOf = (key: KeyName): string => KEYS[key].flag ?? key.toLowerCase().replaceAll('_', '-');

export const isNumeric = (type: ValueType): type is NumberType =>
  type.kind === 'number' || type.kind === 'angle' || type.kind === 'integer' || type.kind === 'ratio';

/** Beside one of these, E or e is the energy, or the eccentricity. */
const PARTNERS_OF_E = [
  ['l', 'carter'],
  ['p', 'p0', 'semimajoraxis', 'orbitalperiod', 'orbitalfrequency', 'resonance', 'timetoplunge'],
];
export const tellsEFromE = (name: string): boolean => PARTNERS_OF_E.flat().includes(folded(name));

const SPELLINGS = new Map(KEY_NAMES.flatMap((key) => [key, flagOf(key)].map((name) => [folded(name), key] as const)));

/** The key that a name spells, among the other names given with it: those tell E from e. */
export function keyNamed(name: string, company: readonly string[] = []): KeyName | undefined {
  if (name.trim() === 'Q') return 'carter';
  if (folded(name) !== 'e') {
    const key = SPELLINGS.get(folded(name));
    return key && KEYS[key].isCased && name.trim()[0] !== key[0] ? undefined : key;
  }
  const [besideL, besideP] = PARTNERS_OF_E.map((partners) => company.some((other) => partners.includes(folded(other))));
  const both = company.some((other) => other.trim() === 'E') && company.some((other) => other.trim() === 'e');
  if (besideL !== besideP && !both) return besideL ? 'E' : 'e';
  return name.trim() === 'E' ? 'E' : 'e';
}
