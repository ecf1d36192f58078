// About how much work a sum over modes is, told before it starts. The factors are measured on one core.
import type { Effort } from '../../flux/mode-solver.js';
import type { Resolution } from '../resolution.js';
import type { KerrTorus } from '../torus.js';
import type { Spectrum } from './multipole.js';

const [SECONDS_A_MODE, SECONDS_A_NODE, SECONDS_A_DEGREE] = [4e-6, 1.5e-7, 4e-7];

interface Solver extends Spectrum {
  readonly torus: KerrTorus;
  readonly peakRates: Readonly<Record<'theta' | 'node', number>>;
  readonly resolution: Resolution;
}

/** By how many e-folds the flux falls with each l: the waves tunnel out from periapsis, as WKB has it. */
function decayOf({ geodesic: { a, x, z2, u2 } }: KerrTorus, omega: number): number {
  const lambda = 1 - 2 * a * x * omega + (a * omega) ** 2 * (1 - z2 / 2);
  const barrier = (r: number): number =>
    lambda / (r * r - 2 * r + a * a) - (((r * r + a * a) * omega - a * x) / (r * r - 2 * r + a * a)) ** 2;
  let exponent = 0;
  for (let r = 1 / u2, step = 1e-4; barrier(r) > 0; r *= 1 + step, step = Math.min(0.02, 1.1 * step))
    exponent += 2 * step * r * Math.sqrt(barrier(r));
  return exponent;
}

export function effortOf({ torus, peakRates, spread, resolution }: Solver, tolerance: number): Effort {
  const digits = -Math.log(tolerance);
  const { e, x, z2 } = torus.geodesic;
  const omega = peakRates.theta + x * peakRates.node;
  // On an eccentric orbit, the modes above the peak tunnel more easily.
  const multipoles = 3 + Math.ceil(digits / Math.max(1e-9, decayOf(torus, omega)));
  const secondsFor = (l: number): number => {
    const remaining = 4 + digits * Math.max(0, 1 - l / multipoles);
    const polarHarmonics = Math.min(2 * l + 3, 3 + remaining / 2.5 + Math.sqrt(l));
    const azimuthalHarmonics = z2 === 0 ? 1 : Math.min(2 * l + 1, 3 + Math.sqrt(z2 * l * remaining * 3));
    const rise = Math.abs(spread.j + x * spread.m);
    const radialHarmonics = e === 0 ? 1 : 3 + Math.sqrt(e) * remaining * 0.6 + rise * (0.4 * l + 0.4 * remaining);
    const typical = { l, m: l * x, k: 0, j: l, n: l * rise, omega: l * omega };
    const nodes = resolution.radialCount(typical, remaining + 3) + resolution.polarCount(typical, remaining + 3) / 2;
    return (
      polarHarmonics *
      azimuthalHarmonics *
      radialHarmonics *
      (SECONDS_A_MODE + nodes * SECONDS_A_NODE + l * SECONDS_A_DEGREE)
    );
  };
  const stride = Math.ceil(multipoles / 50);
  let seconds = 0;
  for (let l = 2; l <= multipoles; l += stride) seconds += stride * secondsFor(l);
  return { multipoles, seconds, secondsFor };
}
