// The fluxes of any orbit that an inspiral passes through, from the table that our own solver made.
import { once } from '../../../memo.js';
import { chebyshevAt } from '../../../numerics/chebyshev.js';
import { newtonianFluxes } from '../../flux/quadrupole.js';
import { placeOfE, placeOfGap, slopeScale } from './axes.js';
import { RATIO_J, RATIO_L, SLOPE_J, SLOPE_L } from './series.generated.js';

const LONGEST = Math.max(...[RATIO_L, SLOPE_L, RATIO_J, SLOPE_J].flat().map((row) => row.length));
const tables = once(() => [RATIO_L, SLOPE_L, RATIO_J, SLOPE_J].map((rows) => rows.map((row) => new Float64Array(row))));

/** Each row's series at one place. They share its polynomials, which is quicker than a recurrence for each. */
function summedAt(rows: readonly Float64Array[], polynomials: readonly number[]): number[] {
  return rows.map((row) => {
    let sum = 0;
    for (let j = row.length - 1; j >= 0; j--) sum += row[j] * polynomials[j];
    return sum;
  });
}

/** F_L and F_J/e² at one gap from the separatrix, linear in the spin. */
export function tabledFluxes(gap: number): (p: number, e: number, s: number) => { L: number; JByE2: number } {
  const x = placeOfGap(gap);
  const polynomials = [1, x];
  for (let j = 2; j < LONGEST; j++) polynomials.push(2 * x * polynomials[j - 1] - polynomials[j - 2]);
  const inE = tables().map((rows) => summedAt(rows, polynomials));
  return (p, e, s) => {
    const y = placeOfE(e);
    const spin = s * slopeScale(gap, e);
    const newtonian = newtonianFluxes(p, e);
    return {
      L: newtonian.L * (chebyshevAt(inE[0], y) + spin * chebyshevAt(inE[1], y)),
      JByE2: newtonian.JByE2 * (chebyshevAt(inE[2], y) + spin * chebyshevAt(inE[3], y)),
    };
  };
}
