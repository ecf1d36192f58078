// The fluxes of any orbit that an inspiral passes through, from the table that our own solver made.
import { chebyshevAt } from '../../../numerics/chebyshev.js';
import { newtonianFluxes } from '../../flux/quadrupole.js';
import { placeOfE, placeOfGap, slopeScale } from './axes.js';
import { RATIO_J, RATIO_L, SLOPE_J, SLOPE_L } from './series.generated.js';

let tables: Float64Array[][] | undefined;

/** F_L and F_J/e² at one gap from the separatrix, linear in the spin. */
export function tabledFluxes(gap: number): (p: number, e: number, s: number) => { L: number; JByE2: number } {
  const x = placeOfGap(gap);
  tables ??= [RATIO_L, SLOPE_L, RATIO_J, SLOPE_J].map((rows) => rows.map((row) => new Float64Array(row)));
  const inE = tables.map((rows) => Float64Array.from(rows, (row) => chebyshevAt(row, x)));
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
