// The rows of `flux --modes`.
import { brief, type Warn } from '../../errors.js';
import { minus, squaredSize } from '../../numerics/complex.js';
import type { Mode } from './mode-solver.js';

export const MODE_COLUMNS = 'l m k n omega Z_re Z_im Z_horizon_re Z_horizon_im F_E F_E_horizon'.split(' ');

export const rowOfMode = ({ l, m, k, n, omega, Z, ZHorizon, atInfinity, atHorizon }: Mode): number[] =>
  [l, m, k, n, omega, Z.re, Z.im, ZHorizon.re, ZHorizon.im, atInfinity + atHorizon, atHorizon].map(
    (value) => value + 0,
  );

/** `again` is the same mode on other nodes. */
export function checkedRow(mode: Mode, again: Mode, warn: Warn): number[] {
  const spread = Math.sqrt(squaredSize(minus(mode.Z, again.Z)) / squaredSize(mode.Z));
  if (spread > 1e-6)
    warn(
      `this mode is so weak that rounding shows: Z may be off by ${spread < 0.5 ? `${brief(2 * spread, 1)} of ` : ''}itself`,
    );
  return rowOfMode(mode);
}
