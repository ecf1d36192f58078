// Half a radial period, from periapsis to apoapsis, as piecewise polynomials in a clock.
import type { Piecewise } from '../../numerics/piecewise.js';
import { type Arc, tabulate } from '../../numerics/tabulate.js';
import type { Clock } from '../../run/run.js';
import type { Half, RadialMotion } from '../orbit/radial-motion.js';

/** The table's components. From TAU on they are gains since periapsis. */
export const [R, P, TAU, MINO, T, ELL, VARPI, COMPONENTS] = [0, 1, 2, 3, 4, 5, 6, 7];

export function radialTable(motion: RadialMotion, clock: Clock, tolerance: number): Piecewise {
  const arc = (half: Half, from: number): Arc => ({
    from,
    to: from + 1,
    sample(start, x) {
      const { tau, mino, t, ell, varpi } = motion.gainsOver(half, start, x);
      const point = motion.pointAt(half === 'inner' ? { sin: x, cos: 1 } : { sin: 1, cos: -x });
      const clockShift = clock === 'coordinate' ? motion.orbit.constants.L * motion.H.shift(point.P) : 0;
      return { values: [point.r, point.P, tau, mino, t, ell, varpi], clockShift };
    },
  });
  const own = { proper: TAU, mino: MINO, coordinate: T }[clock];
  return tabulate(
    { components: COMPONENTS, firstGain: TAU, clockOf: (gains) => gains[own] },
    [arc('inner', 0), arc('outer', -1)],
    tolerance,
  );
}
