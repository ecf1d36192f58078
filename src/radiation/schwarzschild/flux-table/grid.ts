// What the flux table holds, and where. It has F_L and F_J/e² over their Newtonian values, and their slopes by the
// spin, at a fixed e and gap = p − p_separatrix(e, s). At a fixed p the slopes would blow up next to the separatrix.

import type { TurningOrbit } from '../../../schwarzschild/orbit/orbit.js';
import { orbitFromShape, smallestP } from '../../../schwarzschild/orbit/shape.js';
import type { Fluxes } from '../../flux/fluxes.js';
import { newtonianFluxes } from '../../flux/quadrupole.js';
import { spinSlopes } from '../../flux/spin-slopes.js';
import { summed } from '../flux.js';
import { SCHWARZSCHILD_MULTIPOLES } from '../solver.js';
import { slopeScale } from './axes.js';

const ratiosOf = ({ L, J }: Fluxes, { shape: { p, e } }: TurningOrbit): number[] => {
  const newtonian = newtonianFluxes(p, e);
  return [L / newtonian.L, J / (e * e * newtonian.JByE2)];
};

const orbitAt = (gap: number, e: number, s: number): TurningOrbit => orbitFromShape(smallestP(e, s) + gap, e, s);

export function solvedRatios(gap: number, e: number, s = 0): number[] {
  const orbit = orbitAt(gap, e, s);
  return ratiosOf(summed(orbit, { tolerance: 1e-12 }).totals[0], orbit);
}

export function solvedSlopes(gap: number, e: number): number[] {
  const options = { tolerance: Math.max(1e-14, 1e-8 / (1 + gap)) };
  const slopes = spinSlopes(
    SCHWARZSCHILD_MULTIPOLES,
    (s) => orbitAt(gap, e, s),
    gap > 30 ? 0.03 : 1e-3,
    options,
    ratiosOf,
  );
  return slopes.map((slope) => slope / slopeScale(gap, e));
}
