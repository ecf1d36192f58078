// How far the phases of one track are from those of a track nearby, at the same time.
import { brief, type Warn } from '../../errors.js';
import { pOf } from './osculating.js';
import type { Quantity, TrackSegment } from './segment.js';
import { Track, type TrackPoint, withSpin } from './track.js';

export interface Phases extends Readonly<Record<'r' | 'ell' | 'node', number>> {}

/**
 * The phases on `one` less those on `other`, whose segments match the point's. They are compared at the same place in
 * their segments, which each of them reaches, and then moved to the same t by δΦ − Ω δt.
 */
export function dephasingAt({ segment, x }: TrackPoint, one: TrackSegment, other: TrackSegment): Phases {
  const change = (quantity: Quantity): number => one.at(quantity, x) - other.at(quantity, x);
  const delay = change('t');
  return {
    r: change('PhiR') - segment.at('OmegaR', x) * delay,
    ell: change('PhiEll') - segment.at('OmegaEll', x) * delay,
    node: change('PhiNode') - segment.at('OmegaNode', x) * delay,
  };
}

/** The derivatives of the phases by the spin, at a fixed t and a fixed first p, e and x. */
export function spinSlopesOf(track: Track, warn: Warn): (point: TrackPoint) => Phases {
  const { inspiral, fluxModel } = track;
  const { start, body } = inspiral;
  const step = start.gap > 1e4 ? 1e-2 : Math.min(1e-3, 1e-4 * start.gap);
  // The spin moves a phase by about s/p^1.5 of itself.
  const rounding = (2e-15 * pOf(start, body) ** 1.5) / step;
  if (rounding > 1e-3)
    warn(`on so wide an orbit, rounding may put the spin's part of the phases off by ${brief(rounding, 1)} of itself`);
  const [up, down] = [step, -step].map(
    (each) => new Track(fluxModel, withSpin(inspiral, body.s + each), { like: track }),
  );
  return (point) => {
    const { r, ell, node } = dephasingAt(point, up.segmentAt(point.index), down.segmentAt(point.index));
    return { r: r / (2 * step), ell: ell / (2 * step), node: node / (2 * step) };
  };
}
