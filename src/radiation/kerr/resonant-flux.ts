// The part of each flux that depends on the resonant phase: on a resonance, a flux is F + G cos Φ.
//
// G is a sum over the pairs of modes that share a frequency, of a strong mode times a weak one. So each mode that the
// fluxes need is paired with both its partners, however weak those are.
import type { TurningKerrOrbit } from '../../kerr/orbit/orbit.js';
import { type Complex, complex, squaredSize } from '../../numerics/complex.js';
import { type Accuracy, ModeSum } from '../flux/mode-sum.js';
import { MODE_COLUMNS } from '../flux/mode-table.js';
import { NO_RESONANT_FLUXES, type ResonantFluxes } from '../flux/report.js';
import { canResonate, type Resonance } from '../inspiral/resonance/resonances.js';
import { negligibleOn } from './flux.js';
import { KERR_MULTIPOLES, TeukolskySolver } from './solver.js';

/** Where e and the inclination are both small, the largest products are of two weak modes. So up to this l, all within the step count. */
const FULL_L = 3;

interface Amplitudes {
  readonly omega: number;
  readonly Z: Complex;
  readonly ZHorizon: Complex;
  readonly atHorizon: number;
}

const overlapOf = (one: Complex, other: Complex): number => one.re * other.re + one.im * other.im;

export function resonantFluxesOf(orbit: TurningKerrOrbit, step: Resonance, accuracy: Accuracy): ResonantFluxes {
  const sums = { ...NO_RESONANT_FLUXES };
  if (!canResonate(orbit.shape, orbit.geodesic)) return sums;
  const solver = new TeukolskySolver(orbit);
  const { sense } = solver.torus;
  const sum = new ModeSum(KERR_MULTIPOLES, orbit, { ...accuracy, listsModes: true, ignores: negligibleOn(orbit) });
  for (const { modes } of sum.multipoles()) {
    const l = sum.lMax;
    const known = new Map<string, Amplitudes | undefined>();
    /** The first of each pair, by m, k and n. */
    const pairs = new Map<string, number[]>();
    const addPairsOf = (m: number, k: number, n: number): void => {
      for (const first of [
        [m, k, n],
        [m, k - step.j, n - step.n],
      ])
        pairs.set(first.join(), first);
    };
    for (let row = 0; row < modes.length; row += MODE_COLUMNS.length) {
      const [, m, k, n, omega, re, im, horizonRe, horizonIm, , atHorizon] = modes.subarray(
        row,
        row + MODE_COLUMNS.length,
      );
      if (atHorizon !== 0)
        known.set([m, k, n].join(), { omega, Z: complex(re, im), ZHorizon: complex(horizonRe, horizonIm), atHorizon });
      addPairsOf(m, k, n);
    }
    if (l <= FULL_L && step.n <= 8)
      for (let m = -l; m <= l; m++)
        for (let k = 0; k <= -step.j; k++) for (let n = 0; n <= step.n; n++) addPairsOf(m, k, -n);
    const modeAt = (m: number, k: number, n: number): Amplitudes | undefined => {
      const key = [m, k, n].join();
      if (!known.has(key)) known.set(key, solver.mode(l, m, k, n, true));
      return known.get(key);
    };
    for (const [m, k, n] of pairs.values()) {
      const { omega } = solver.torus.numbersOf(l, m, k + sense * m, n);
      const [one, other] =
        omega > 1e-9 * solver.torus.Omega.theta ? [modeAt(m, k, n), modeAt(m, k + step.j, n + step.n)] : [];
      if (!one || !other) continue;
      // The horizon's factor α is the same for both, and is in the power of each.
      const atHorizon = (one.atHorizon * overlapOf(one.ZHorizon, other.ZHorizon)) / squaredSize(one.ZHorizon) || 0;
      // Counted from the ascending node each amplitude has a factor i^k. The mirror and the two orders of a pair give the 4.
      const factor = step.j % 4 ? -4 : 4;
      const part = (factor * (overlapOf(one.Z, other.Z) / (4 * Math.PI * omega * omega) + atHorizon)) / omega;
      sums.G_E += omega * part;
      sums.G_J += (n + step.n / 2) * part;
      sums.G_L += (k + sense * m + step.j / 2) * part;
      sums.G_L_z += m * part;
      sums.G_E_horizon += factor * atHorizon;
    }
  }
  return sums;
}
