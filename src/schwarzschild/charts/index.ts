// The charts of Ramond and Isoyama, by name.
import { InputError, type Warn } from '../../errors.js';
import { validityWarning } from '../../particle/validity.js';
import { massSquared } from '../system/body.js';
import { actionAngle } from './action-angle.js';
import { andoyer } from './andoyer.js';
import { canonical } from './canonical.js';
import { type CheckedOrbits, invalidityAt, requirePhysical } from './mass-shell.js';
import { noncanonical } from './noncanonical.js';
import { poisson } from './poisson.js';
import { spacetime } from './spacetime.js';
import { type Chart, FromBody, type State } from './state.js';
import { symplectic } from './symplectic.js';

/** In the order of the paper's reduction. */
export const CHARTS = {
  spacetime,
  poisson,
  symplectic,
  andoyer,
  noncanonical,
  canonical,
  'action-angle': actionAngle,
} satisfies Record<string, Chart>;

export type ChartName = keyof typeof CHARTS;

export const CHART_NAMES = Object.keys(CHARTS) as ChartName[];

const LOWER_BOUNDS: Record<string, (value: number) => string | false> = {
  r: (r) => !(r > 2) && 'must lie outside the horizon, r = 2',
  E: (E) => !(E > 0) && 'must be positive',
  S_perp: (Sperp) => Sperp < 0 && 'cannot be negative',
};

export function readState(chart: Chart, values: number[], warn?: Warn): State {
  chart.columns.forEach((column, i) => {
    const fault = LOWER_BOUNDS[column]?.(values[i]);
    if (fault) throw new InputError(`${column} = ${values[i]} ${fault}`);
  });
  const state = chart.read(values, warn);
  if (state instanceof FromBody && !(massSquared(state.body()) > 0)) {
    throw new InputError('the momentum is off the mass shell: it is not timelike');
  }
  return state;
}

/** One row of `from`'s columns as a row of `to`'s. */
export function convertRow(
  from: Chart,
  to: Chart,
  values: number[],
  warn: Warn,
  checked: CheckedOrbits = new Map(),
): number[] {
  const state = readState(from, values, from === to ? undefined : warn);
  if (from === to) return values;
  if (to.linear && state instanceof FromBody) requirePhysical(state);
  const row = Array.from(to.write(state));
  if (!row.every(Number.isFinite)) throw new InputError(`the ${to.name} chart has no finite values for this state`);
  const reason = from.linear || to.linear ? invalidityAt(state, checked) : undefined;
  if (reason) warn(validityWarning(reason));
  return row;
}
