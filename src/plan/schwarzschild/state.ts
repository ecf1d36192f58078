// The key `state`: a position and a momentum, or a row of any chart.
import { brief, InputError, type Warn } from '../../errors.js';
import { dot } from '../../numerics/vectors.js';
import { CHARTS, readState } from '../../schwarzschild/charts/index.js';
import { requirePhysical } from '../../schwarzschild/charts/mass-shell.js';
import { FromBody, FromCanonical, type State } from '../../schwarzschild/charts/state.js';
import { lapse, momentumOf, spinOf } from '../../schwarzschild/system/body.js';
import { constantsOnShell } from '../../schwarzschild/system/hamiltonian.js';
import { blamingState, givenColumns, NEEDED_COLUMNS } from '../state.js';

type Row = Readonly<Record<string, number>>;

/** p_t follows from the mass shell, and S_t from the spin condition. */
function completed(row: Row, warn: Warn): number[] {
  const values = givenColumns(row, warn);
  const rootF = lapse(row.r);
  const p = momentumOf(values).space;
  values[4] = row.p_t ?? -rootF * Math.sqrt(1 + dot(p, p));
  values[8] = row.S_t ?? (rootF * rootF * dot(p, spinOf(values).space)) / values[4] + 0;
  return values;
}

/** A canonical row that was typed, not written by a run, misses H = −1/2: E gives way, as in eq. (25). */
function onShell(state: FromCanonical, warn: Warn): State {
  const { integrals, r, P } = state.point;
  const { E, L, s } = integrals.constants;
  if (Math.abs(state.H.at(1 / r).error(P)) <= 1e-10 * E * E) return state;
  const constants = constantsOnShell(1 / r, P, L, s) ?? integrals.constants;
  if (Math.abs(constants.E / E - 1) > 1e-9)
    warn(`state misses H = -1/2, so its E is changed by ${brief(constants.E - E)}`);
  return new FromCanonical({ ...state.point, integrals: { ...integrals, constants } });
}

/** Of the charts that a row holds, the model's own comes first: from that it goes on exactly. */
export function givenState(row: Row, isCanonical: boolean, warn: Warn): State {
  const has = (columns: readonly string[]): boolean => columns.every((column) => row[column] !== undefined);
  const { spacetime, canonical } = CHARTS;
  const chart = [...(isCanonical ? [canonical] : []), ...Object.values(CHARTS)].find((each) =>
    has(each === spacetime ? NEEDED_COLUMNS : each.columns),
  );
  return blamingState(() => {
    if (!chart) {
      const missing = (has(['pi_r_c']) ? canonical.columns : NEEDED_COLUMNS).filter((column) => !has([column]));
      throw new InputError(
        `state lacks ${missing.join(', ')}; it needs ${NEEDED_COLUMNS.join(', ')}, or the canonical columns`,
      );
    }
    const values = chart === spacetime ? completed(row, warn) : chart.columns.map((column) => row[column]);
    const state = readState(chart, values, warn);
    if (state instanceof FromBody) requirePhysical(state);
    return state instanceof FromCanonical ? onShell(state, warn) : state;
  });
}
