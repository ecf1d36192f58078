// The kick that an orbit gets as it passes a resonance.
//
// There each flux is F + G cos Φ. Away from it Φ turns quickly, and the cosine averages to 0. So by stationary phase, G acts
// for a time of √(2π/|Φ̈|), the width, with the phase Φ* ± π/4. We take that as one sudden jump.
import { TWO_PI } from '../../../numerics/angles.js';
import { extraFactorAt } from '../extra-flux.js';
import { type Angles, moved, type OsculatingElements, senseOf } from '../osculating.js';
import type { SegmentInspiral, TrackSegment } from '../segment.js';
import { detuningOf, type Resonance } from './resonances.js';

/** The rates by t of ln(gap), ln e and y that G alone would cause, over q. The gap says which part of the path is meant. */
export type ResonantRates = (resonance: Resonance, gap: number, stopGap: number | undefined) => ArrayLike<number>;

export interface Kicks {
  readonly ratesAt: ResonantRates;
  /** By ratio: values that stand in for the cosine, to see what one kick does. */
  readonly cosines?: Readonly<Record<string, number>>;
}

export interface Kick {
  readonly resonance: Resonance;
  /** That of the segment which ends on it. */
  readonly index: number;
  /** Φ*, with all its turns. */
  readonly phase: number;
  readonly width: number;
  readonly cosine: number;
  /** Of dΦ/dt by ln(gap). */
  readonly slope: number;
  /** Where the track goes on from. */
  readonly after: OsculatingElements;
}

/** In ln(gap). */
const STEP = 1e-4;

/** dΦ/dt at a place, its slope by ln(gap), and Φ̈. */
export function sweepAt(
  inspiral: SegmentInspiral,
  segment: TrackSegment,
  x: number,
  resonance: Resonance,
): Record<'detuning' | 'slope' | 'acceleration', number> {
  const { body, q, start, extraFlux } = inspiral;
  const orbit = segment.orbitAt(x);
  const { time, logE, y } = segment.interval.ratesAt(orbit.gap, body)(orbit);
  const [inner, outer] = [-STEP, STEP].map((step) =>
    detuningOf(resonance, body.valuesAt(moved(orbit, step, step * logE, step * y), senseOf(start))),
  );
  const slope = (outer - inner) / (2 * STEP);
  return {
    detuning: (inner + outer) / 2,
    slope,
    acceleration: (slope * q * extraFactorAt(extraFlux, segment.at('p', x))) / time,
  };
}

/**
 * At the end of a segment. `like` is the same kick on a track nearby. Φ* turns by radians between two such tracks, so the cosine
 * is then taken as linear in it: differences give its true slope.
 */
export function kickAfter(
  inspiral: SegmentInspiral & { readonly stopGap: number | undefined; readonly kicks: Kicks },
  angles: Angles,
  { segment, index }: { segment: TrackSegment; index: number },
  resonance: Resonance,
  like?: Kick,
): Kick {
  const { q, kicks, stopGap, extraFlux } = inspiral;
  const [orbit, { slope, acceleration }] = [segment.orbitAt(1), sweepAt(inspiral, segment, 1, resonance)];
  const phase = resonance.j * (angles.ell + segment.at('PhiEll', 1)) + resonance.n * (angles.r + segment.at('PhiR', 1));
  const angle = (like?.phase ?? phase) + (Math.PI / 4) * Math.sign(acceleration);
  const cosine =
    kicks.cosines?.[resonance.ratio] ?? Math.cos(angle) - Math.sin(angle) * (like ? phase - like.phase : 0);
  const width = Math.sqrt(TWO_PI / Math.abs(acceleration));
  const size = (stopGap ? 1 : -1) * q * extraFactorAt(extraFlux, segment.at('p', 1)) * width * cosine;
  const [dLogGap, dLogE, dy] = Array.from(kicks.ratesAt(resonance, orbit.gap, stopGap), (rate) => size * rate);
  return { resonance, index, phase, width, cosine, slope, after: moved(orbit, dLogGap, dLogE, dy) };
}
