// What an inspiral's phases may lack: the error of solving, and the kicks at resonances.
import { findRoot } from '../../numerics/roots.js';
import type { Quantity } from './segment.js';
import { Track, type TrackPoint } from './track.js';

/** The estimate of the modes left out is good to about a factor of 2. */
const MARGIN = 2;

/** How far the modes that the fluxes left out would move the phases, at a fixed t. */
function truncationErrorAt(track: Track, { index, segment, x }: TrackPoint): number {
  const segments = Array.from({ length: index + 1 }, (_, i) => track.segmentAt(i));
  if (!segments.some(({ interval }) => interval.extrapolatedRatesAt)) return 0;
  const twin = new Track(track.inspiral, track.stopGap, { like: track, isExtrapolated: true });
  const change = (quantity: Quantity): number => twin.segmentAt(index).at(quantity, x) - segment.at(quantity, x);
  const shift = (phase: Quantity, Omega: Quantity): number =>
    Math.abs(change(phase) - segment.at(Omega, x) * change('t'));
  return Math.max(shift('PhiR', 'OmegaR'), shift('PhiEll', 'OmegaEll') + shift('PhiNode', 'OmegaNode'));
}

/** A wrong pace moves a phase at a given orbit, and the time at which that orbit comes. */
function interpolationErrorAt({ segment, x }: TrackPoint): number {
  const [delay, phase] = [segment.at('tError', x), segment.at('PhiError', x)].map(Math.abs);
  const fastest = segment.at('OmegaEll', x) + Math.abs(segment.at('OmegaNode', x));
  return Math.abs(fastest * delay - phase);
}

/** An estimate, in radians, of what the fluxes' error costs any phase at this time. */
export function phaseErrorAt(track: Track, point: TrackPoint): number {
  return MARGIN * truncationErrorAt(track, point) + interpolationErrorAt(point);
}

const RESONANCES = { '2:3': 2 / 3, '1:2': 1 / 2 };
const LOOKS = 8;

/** Up to a point: when Ω_r : Ω_θ passes each strong resonance, as a time since the start. */
export function resonancesUpTo(track: Track, end: TrackPoint): { ratio: string; t: number }[] {
  const found: { ratio: string; t: number }[] = [];
  for (let index = 0; index <= end.index; index++) {
    const segment = track.segmentAt(index);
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
