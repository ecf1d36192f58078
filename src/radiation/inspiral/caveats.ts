// What an inspiral's phases may lack: the error of solving, and the kicks at resonances.
import { findRoot } from '../../numerics/roots.js';
import type { Evolution, InspiralPoint } from './evolution.js';

/** In radians. A wrong pace moves a phase at a given orbit, and the time at which that orbit comes. */
export function phaseErrorAt({ segment, x }: InspiralPoint): number {
  const [delay, phase] = [segment.at('tError', x), segment.at('PhiError', x)].map(Math.abs);
  const fastest = segment.at('OmegaEll', x) + Math.abs(segment.at('OmegaNode', x));
  return Math.max(phase, fastest * delay - phase);
}

const RESONANCES = { '2:3': 2 / 3, '1:2': 1 / 2 };
const LOOKS = 8;

/** Up to a point: when Ω_r : Ω_θ passes each strong resonance, as a time since the start. */
export function resonancesUpTo(evolution: Evolution, end: InspiralPoint): { ratio: string; t: number }[] {
  const found: { ratio: string; t: number }[] = [];
  for (let index = 0; index <= end.index; index++) {
    const segment = evolution.segmentAt(index);
    const step = (index === end.index ? end.x : 1) / LOOKS;
    for (const [ratio, value] of Object.entries(RESONANCES)) {
      const excess = (x: number): number => segment.at('OmegaR', x) / segment.at('OmegaEll', x) - value;
      for (let k = 0; k < LOOKS; k++) {
        if (excess(k * step) > 0 !== excess((k + 1) * step) > 0)
          found.push({ ratio, t: segment.at('t', findRoot(excess, k * step, (k + 1) * step)) });
      }
    }
  }
  return found.sort((first, second) => first.t - second.t);
}
