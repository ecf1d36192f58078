// About how much work a sum over modes is, told before it starts. The factors are measured on one core.
import { TWO_PI } from '../../numerics/angles.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import type { Effort } from '../flux/mode-solver.js';

interface Solver extends Readonly<Record<'spread' | 'peakRate' | 'OmegaR', number>> {
  readonly orbit: TurningOrbit;
  intervalsFor(l: number, m: number, omega: number): number;
}

const [SECONDS_A_NODE, SECONDS_A_PATCH] = [5e-8, 2e-7];

/** By how many e-folds the flux falls with each l: the waves tunnel out from periapsis, as WKB has it. */
function decayOf({ orbit, peakRate }: Solver): number {
  let exponent = 0;
  const step = Math.min(0.02, (1 / orbit.shape.u2 - 3) / 30 + 1e-6);
  for (let r = (1 + step / 2) / orbit.shape.u2; 1 - 2 / r > (peakRate * r) ** 2; r *= 1 + step) {
    exponent += (2 * step * Math.sqrt(1 - 2 / r - (peakRate * r) ** 2)) / (1 - 2 / r);
  }
  return exponent;
}

export function effortOf(solver: Solver, tolerance: number): Effort {
  const digits = -Math.log(tolerance);
  const { orbit, spread, peakRate, OmegaR } = solver;
  // On an eccentric orbit, the modes above the peak tunnel more easily.
  const multipoles = 3 + Math.ceil(((1 - 0.15 * orbit.shape.e) * digits) / Math.max(1e-9, decayOf(solver)));
  const secondsFor = (l: number): number => {
    const remaining = digits * Math.max(0.2, 1 - l / multipoles);
    const harmonics = Math.min(2 * l + 1, 3 + remaining / 2.5 + Math.sqrt(l));
    const whirl = Math.min(1, orbit.shape.e / orbit.shape.gap / 10) * Math.log(1 + peakRate / (OmegaR * TWO_PI));
    const each = orbit.kind === 'circular' ? 1 : 5 + remaining / 3 + (spread + whirl) * (0.7 * l + 0.4 * remaining);
    const nodes = solver.intervalsFor(l, l, 1.1 * l * peakRate);
    return harmonics * each * (nodes * SECONDS_A_NODE + (15 + l + (l * l) / 50) * SECONDS_A_PATCH);
  };
  const stride = Math.ceil(multipoles / 50);
  let seconds = 0;
  for (let l = 2; l <= multipoles; l += stride) seconds += stride * secondsFor(l);
  return { multipoles, seconds, secondsFor };
}
