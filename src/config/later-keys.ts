// Tables were stored before some names were keys, with columns and titles of those names that were only remarks.
import type { KeyName } from './config.js';
import { KEY_NAMES, KEYS, keyNamed } from './keys.js';

const keysIn = (names: string): KeyName[] => names.split(' ') as KeyName[];

/** Those of LISA's response, of a measurement and of kicks. A table's column is read as one only beside a flag that is as new. */
export const LATEST_KEYS: KeyName[] = keysIn(
  'response tdi_generation taper f_min f_max near parameters prior versus maximise kicks extra_flux extra_flux_power',
);

/** Those of a source. A sweep that follows inspirals reads them. */
export const LATER_KEYS: KeyName[] = [
  ...KEY_NAMES.filter((key) => KEYS[key].means),
  ...keysIn('e_end Y redshift Phi_r0 Phi_theta0 Phi_phi0 Phi_node0 flux_tolerance qS phiS qK phiK'),
  ...keysIn('mode_selection highest_l pad noise'),
  ...LATEST_KEYS,
];

export function namesEarlierKey(name: string): boolean {
  const key = keyNamed(name);
  return key !== undefined && !LATER_KEYS.includes(key);
}
