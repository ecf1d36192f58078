// What other codes call our keys, and what they take that we do not. None of these is read; they make messages right.
import { folded, likelyName } from '../names.js';
import type { KeyName } from './config.js';
import { flagOf, KEY_NAMES, KEYS, keyNamed } from './keys.js';

/** A name of one letter keeps its case. */
const OTHER_NAMES: Partial<Record<KeyName, string>> = {
  E: 'energy En E0',
  L: 'angular_momentum J Ltot L0',
  p: 'slr semilatus_rectum',
  e: 'ecc eccentricity',
  carter: 'Q0 carter_constant',
  periapsis: 'rp r_min r_peri pericenter pericentre perihelion periastron',
  apoapsis: 'ra r_max r_apo apocenter apocentre aphelion apastron',
  semi_major_axis: 'sma',
  orbital_period: 'period P_orb P_b',
  orbital_frequency: 'f f_Hz f_orb freq frequency',
  radius: 'r',
  v_inf: 'v v0',
  b: 'impact_parameter',
  L_z: 'Jz',
  x: 'xI cos_i cos_iota cos_inc',
  inclination: 'i I inc incl iota theta_inc',
  S_parallel: 's S spin sigma sigma_par sigma_parallel S_z chi_par chi_parallel',
  S_perp: 'sigma_perp chi_perp',
  central_mass: 'mass M_bh',
  mass_ratio: 'eta epsilon',
  redshift: 'z',
  chi: 'chi2 a2',
  duration: 't_max t_end',
  T: 'T_obs observation_time T_mission',
  time_to_plunge: 'T_pl T_plunge t_merge t_merger t_coal t_insp plunge_time',
  times: 'time',
  view_theta: 'theta theta_obs theta_view',
  view_phi: 'phi phi_obs phi_view',
  qS: 'theta_S theta_sky',
  qK: 'theta_K',
  distance: 'D d d_L D_lum lum_dist luminosity_distance',
  pad: 'pad_output',
  step: 'dtau delta_t',
  samples: 'N n n_steps n_points',
  tolerance: 'tol rtol atol',
};

/** Quantities that give an orbit elsewhere, and are no key here. */
const NOT_TAKEN: [meaning: string, names: string][] = [
  ["the hole's spin, which here is a, or for the semi-major axis", 'A a1 chi1 a_star'],
  ["the mass ratio, the hole's spin or Carter's constant: which do you mean? Here mass_ratio and carter are keys", 'q'],
  ['K = carter + (L_z − aE)²', 'K'],
  ['a mass', 'm'],
  ['2π × orbital_frequency', 'Omega'],
  ['the inclination', 'theta_min z_max'],
];

/** Options of FastEMRIWaveforms that are no keys here, and what to do instead. */
const INSTEAD: [advice: string, names: string][] = [
  ['give mode_tolerance, the share of the power that may be left out (default 1e-6)', 'eps mode_selection_threshold'],
  ['leave it out: each mode always comes with its mirror', 'include_minus_mkn include_minus_kmn include_minus_m'],
  ['give pad for pad_output; the rows are always in time', 'sum_kwargs output_type odd_len'],
  ['give flux_tolerance and stop_gap', 'inspiral_kwargs err'],
  ['give mode_tolerance, mode_selection or highest_l', 'amplitude_kwargs mode_selector_kwargs Ylm_kwargs'],
  ['leave it out: the work runs on all cores of the CPU, or on workers', 'use_gpu force_backend backend batch_size'],
  ['leave it out: long work shows its progress by itself', 'show_progress'],
  ['leave it out: the frame is the detector’s, or with view_theta and view_phi the source’s', 'frame'],
  ['leave it out: one model serves every a, e and x', 'waveform_class'],
  ['give a negative duration, or a negative T, to run backwards', 'integrate_backwards'],
];

const UNCASED = KEY_NAMES.filter((key) => !KEYS[key].isCased);

const isAmong = (name: string, names: string): boolean =>
  names.split(' ').some((other) => (other.length === 1 ? other === name.trim() : folded(other) === folded(name)));

export interface Guess {
  readonly key?: KeyName;
  /** The end of a sentence about the name. */
  readonly hint: string;
}

/** What a name that is no key most likely stands for, if anything. */
export function guessOf(name: string): Guess | undefined {
  const advice = INSTEAD.find(([, names]) => isAmong(name, names))?.[0];
  if (advice) return { hint: `; in place of this option of FastEMRIWaveforms, ${advice}` };
  const meaning = NOT_TAKEN.find(([, names]) => isAmong(name, names))?.[0];
  if (meaning) return { hint: `; other codes use it for ${meaning}` };
  const key =
    KEY_NAMES.find((known) => isAmong(name, OTHER_NAMES[known] ?? '')) ??
    keyNamed(likelyName(name, [...UNCASED, ...UNCASED.map(flagOf)]) ?? '');
  return key && { key, hint: `; did you mean ${key}?` };
}

/** Whether a name is another code's for something that a guess by its spelling would get wrong. */
export const isForeign = (name: string): boolean =>
  name === 'q' ||
  [...INSTEAD.map(([, names]) => names), OTHER_NAMES.pad ?? '', OTHER_NAMES.T ?? ''].some((names) =>
    isAmong(name, names),
  );
