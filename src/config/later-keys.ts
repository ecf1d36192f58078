import type { KeyName } from './config.js';
import { KEY_NAMES, KEYS, keyNamed } from './keys.js';

/** Tables were stored before these were keys, with columns and titles of the same names that were only remarks. */
export const LATER_KEYS: KeyName[] = [
  ...KEY_NAMES.filter((key) => KEYS[key].means),
  ...('e_end Y redshift Phi_r0 Phi_theta0 Phi_phi0 Phi_node0 flux_tolerance qS phiS qK phiK mode_selection highest_l pad noise'.split(
    ' ',
  ) as KeyName[]),
];

export function namesEarlierKey(name: string): boolean {
  const key = keyNamed(name);
  return key !== undefined && !LATER_KEYS.includes(key);
}
