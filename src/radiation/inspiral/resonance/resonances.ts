// Where a track passes the strong resonances of Ω_r : Ω_θ.
import { findRoot } from '../../../numerics/roots.js';
import type { OrbitValues, OsculatingElements, Secondary } from '../osculating.js';
import type { TrackSegment } from '../segment.js';

/** On it, modes that differ by these j and n have one frequency. They interfere by the phase Φ = jΦ_θ + nΦ_r, which stands still. */
export interface Resonance extends Readonly<Record<'j' | 'n', number>> {
  /** Like `2:3`. */
  readonly ratio: string;
}

/** Of Ω_r : Ω_θ = b : c. The mirror symmetry in the equator cancels an odd step of j. */
export const resonanceOf = (b: number, c: number): Resonance => ({
  ratio: `${b}:${c}`,
  j: b % 2 ? -2 * b : -b,
  n: b % 2 ? 2 * c : c,
});

export const STRONG_RESONANCES = [resonanceOf(2, 3), resonanceOf(1, 2)];

/** The places in each segment at which the frequencies are looked at. */
const LOOKS = 8;

/** Only an eccentric, inclined orbit of a rotating hole feels any. */
export const canResonate = ({ e, z2 }: Pick<OsculatingElements, 'e' | 'z2'>, { a }: Pick<Secondary, 'a'>): boolean =>
  a !== 0 && e > 0 && z2 > 0;

/** dΦ/dt. */
export const detuningOf = (
  { j, n }: Resonance,
  { OmegaEll, OmegaR }: Pick<OrbitValues, 'OmegaEll' | 'OmegaR'>,
): number => j * OmegaEll + n * OmegaR;

/** Those in a segment up to the place `reach`, in their order. */
export function crossingsIn(segment: TrackSegment, reach = 1): { resonance: Resonance; x: number }[] {
  const step = reach / LOOKS;
  return STRONG_RESONANCES.flatMap((resonance) => {
    const detuning = (x: number): number =>
      detuningOf(resonance, { OmegaEll: segment.at('OmegaEll', x), OmegaR: segment.at('OmegaR', x) });
    return Array.from({ length: LOOKS }, (_, k) => k)
      .filter((k) => detuning(k * step) > 0 !== detuning((k + 1) * step) > 0)
      .map((k) => ({ resonance, x: findRoot(detuning, k * step, (k + 1) * step) }));
  }).sort((first, second) => first.x - second.x);
}
