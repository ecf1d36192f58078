// The columns of our own tables, as `plot` and `convert` read them back with units.
import type { TableTop } from '../../input/table.js';
import { readUnit } from '../../input/unit.js';
import { folded } from '../../names.js';
import { AU_KILOMETRES, JULIAN_YEAR_SECONDS } from '../../units.js';
import { converted, faultOfColumn, headingOf, needsMass, type Quantity, unitOfColumn } from './column-units.js';

const QUANTITIES: [RegExp, Quantity][] = [
  [/^(tau|t|t_c|angle_t)$/, { kind: 'time' }],
  [/^(r|X|Y|Z|p)$/, { kind: 'length' }],
  [/^t_seconds$/, { kind: 'time', ownSize: 1 }],
  [/^t_years$/, { kind: 'time', ownSize: JULIAN_YEAR_SECONDS }],
  [/^r_km$/, { kind: 'length', ownSize: 1 }],
  [/^r_AU$/, { kind: 'length', ownSize: AU_KILOMETRES }],
  [/^([Tt]heta|phi|node|ell|ell_c|varpi|sigma|zeta|s|psi|angle_\w+|Phi_\w+)$/, { kind: 'angle' }],
];

/**
 * What a column's numbers are multiplied by, to be in our units. With `isDrawnAsItIs`, a column that is none of ours
 * may have any unit.
 */
export function factorOfColumn(
  table: TableTop,
  place: number,
  column: string,
  centralMass: number | undefined,
  isDrawnAsItIs = false,
): number {
  const text = headingOf(table, place, (name) => folded(name) === folded(column))?.unit;
  const known = QUANTITIES.find(([pattern]) => pattern.test(column))?.[1];
  if (text === undefined || (!known && (isDrawnAsItIs || /^[\dμM/²]+$/.test(readUnit(text)?.of ?? '')))) return 1;
  const quantity = known ?? { kind: 'number' };
  const unit = unitOfColumn(table, place, text, quantity);
  if (unit && needsMass(unit, quantity) && centralMass === undefined)
    throw faultOfColumn(table, place, `is in ${text}, which needs --central-mass to set the size of M`);
  return unit ? converted(1, unit, quantity, centralMass) : 1;
}
