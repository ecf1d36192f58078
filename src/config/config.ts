import type { Clock } from '../run/run.js';

/** In the order of the paper's reduction, after the canonical one. */
export const MODEL_NAMES = [
  'canonical',
  'mpd',
  'mpd-linear',
  'poisson',
  'symplectic',
  'andoyer',
  'hill',
  'noncanonical',
] as const;
export type ModelName = (typeof MODEL_NAMES)[number];

export const FORMATS = ['csv', 'jsonl', 'npy'] as const;
export type Format = (typeof FORMATS)[number];

export interface Times {
  readonly values: Float64Array;
  /** Whether they were written with a unit: true, false or both. A time of 0 counts as neither. */
  readonly hadUnit: ReadonlySet<boolean>;
  /** The file that they came from, and the line of each. */
  readonly from?: { readonly name: string; readonly lines: readonly number[] };
}

/** A config with its values read and checked. docs/config.md describes each key. */
export interface Config {
  a?: number;
  E?: number;
  L?: number;
  p?: number;
  e?: number;
  radius?: number;
  v_inf?: number;
  b?: number;
  carter?: number;
  periapsis?: number;
  apoapsis?: number;
  semi_major_axis?: number;
  orbital_period?: number;
  orbital_frequency?: number;
  resonance?: number;
  time_to_plunge?: number;
  e_end?: number;
  state?: Readonly<Record<string, number>>;
  L_z?: number;
  x?: number;
  Y?: number;
  inclination?: number;
  S_parallel?: number;
  S_perp?: number;
  S_norm?: number;
  central_mass?: number;
  body_mass?: number;
  mass_ratio?: number;
  redshift?: number;
  chi?: number;
  tilt?: number;
  r0?: number | 'periapsis' | 'apoapsis';
  direction?: 'in' | 'out';
  t0?: number;
  ell0?: number;
  varpi0?: number;
  node?: number;
  Phi_r0?: number;
  Phi_theta0?: number;
  Phi_phi0?: number;
  Phi_node0?: number;
  clock?: Clock;
  duration?: number;
  periods?: number;
  samples?: number;
  step?: number;
  /** A file is read by whoever reads the config. */
  times?: Times | { readonly file: string };
  stop_radius?: number;
  columns?: string[];
  format?: Format;
  solver?: 'auto' | 'ode' | 'series';
  tolerance?: number;
  model?: ModelName;
  stop_gap?: number;
  flux_tolerance?: number;
  kicks?: boolean;
  extra_flux?: number;
  extra_flux_power?: number;
  view_theta?: number;
  view_phi?: number;
  qS?: number;
  phiS?: number;
  qK?: number;
  phiK?: number;
  distance?: number;
  mode_tolerance?: number;
  /** Each is l, m, k and n. */
  mode_selection?: readonly (readonly number[])[];
  highest_l?: number;
  pad?: boolean;
  taper?: number;
  response?: boolean;
  tdi_generation?: number;
  /** In Hz. */
  f_min?: number;
  f_max?: number;
  /** A curve's name, a file's, or the text of a table that a program gave. */
  noise?: string | { readonly table: string };
  near?: Mapping;
  parameters?: string[];
  prior?: Mapping;
  versus?: Mapping;
  maximise?: string[];
  name?: string;
}

/** FastEMRIWaveforms' names for some of those. */
export interface Synonyms
  extends Partial<Record<'p0' | 'e0' | 'x0' | 'xI0' | 'Y0' | 'M' | 'mu' | 'm1' | 'm2' | 'dist' | 'T' | 'dt', number>> {}

/** A config before its synonyms and its redshift have been taken in. */
export type Given = Config & Synonyms;

export type KeyName = keyof Given;

/** A value as it was written. */
export type Written = string | Written[] | Map<string, Written>;

/** Keys and their values, or text that holds them or names their file. */
export type Mapping = string | Map<string, Written>;

/** One key of a file, or one flag. */
export interface Entry {
  readonly key: KeyName;
  readonly written: Written;
  /** Its file and line, or its flag. Undefined for a key of an object. */
  readonly where: string | undefined;
}
