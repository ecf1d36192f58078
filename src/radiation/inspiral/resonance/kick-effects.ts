// What the kicks of a track do, and which of them a run holds only in part.
import { TWO_PI } from '../../../numerics/angles.js';
import { azimuthAt, Track, type TrackPoint, timeOf } from '../track.js';
import { type Kick, sweepAt } from './kicks.js';
import { canResonate, STRONG_RESONANCES } from './resonances.js';

/** Φ_φ on one track less that on another, counted along the motion, at the last time up to `until` that both reach. */
function dephasingOf(one: Track, other: Track, until: number): number {
  const last = Math.sign(until) * Math.min(...[one, other].map((track) => Math.abs(timeOf(track.pointUntil(until)))));
  return azimuthAt(one, one.pointUntil(last)) - azimuthAt(other, other.pointUntil(last));
}

/** At the end of a run, in radians. The other kicks stay as they were, so the effects of all add up. */
export function effectOf(kick: Kick, track: Track, until: number): Record<'dephasing' | 'largest', number> {
  const { fluxModel, inspiral } = track;
  const cosines = Object.fromEntries(
    track.kicksUpTo(track.pointUntil(until)).map(({ resonance, cosine }) => [resonance.ratio, cosine]),
  );
  const [without, ...strongest] = [0, 1, -1].map((cosine) => {
    const kicks = inspiral.kicks && { ...inspiral.kicks, cosines: { ...cosines, [kick.resonance.ratio]: cosine } };
    return new Track(fluxModel, { ...inspiral, kicks });
  });
  return {
    dephasing: dephasingOf(track, without, until),
    largest: Math.max(...strongest.map((kicked) => Math.abs(dephasingOf(kicked, without, until)))),
  };
}

/** The ratios of the resonances that lie within their width of a point. */
export function resonancesNear({ inspiral }: Track, { segment, x }: TrackPoint): string[] {
  return (canResonate(inspiral.start, inspiral.body) ? STRONG_RESONANCES : [])
    .filter((resonance) => {
      const { detuning, acceleration } = sweepAt(inspiral, segment, x, resonance);
      return detuning * detuning < TWO_PI * Math.abs(acceleration);
    })
    .map(({ ratio }) => ratio);
}
