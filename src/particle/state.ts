// The columns in which any spacetime gives a state of the body.
import { InputError, SingularChartError } from '../errors.js';

export const SPACETIME_COLUMNS = [
  't',
  'r',
  'theta',
  'phi',
  'p_t',
  'p_r',
  'p_theta',
  'p_phi',
  'S_t',
  'S_r',
  'S_theta',
  'S_phi',
] as const;

/** Position, momentum and Tulczyjew–Dixon spin, indices down. */
export type SpacetimeState = Record<(typeof SPACETIME_COLUMNS)[number], number>;

export const CARTESIAN_COLUMNS = ['X', 'Y', 'Z', 'S_X', 'S_Y', 'S_Z'];
export const VELOCITY_COLUMNS = ['dt_dtau', 'dr_dtau', 'dtheta_dtau', 'dphi_dtau'];

export function requireOffAxis(chart: string, theta: number): void {
  if (!(theta >= 0 && theta <= Math.PI)) throw new InputError(`theta = ${theta} must lie between 0 and pi, in radians`);
  if (theta === 0) throw new SingularChartError(chart, 'the body is on the polar axis (theta = 0)');
}
