// What the error of the fluxes costs the phases of a track.
import { dephasingAt } from './dephasing.js';
import { Track, type TrackPoint } from './track.js';

/** The estimate of the modes left out is good to about a factor of 2. */
const MARGIN = 2;

/** From a second track, whose fluxes have an estimate of the modes that were left out. */
function truncationErrorAt(track: Track, point: TrackPoint): number {
  const segments = Array.from({ length: point.index + 1 }, (_, i) => track.segmentAt(i));
  if (!segments.some(({ interval }) => interval.extrapolatedRatesAt)) return 0;
  const twin = new Track(track.fluxModel, track.inspiral, { like: track, isExtrapolated: true });
  const { r, ell, node } = dephasingAt(point, twin.segmentAt(point.index), point.segment);
  return Math.max(Math.abs(r), Math.abs(ell) + Math.abs(node));
}

/** A relative error ε in the rates changes t by ∫ ε dt and Φ by ∫ ε Ω dt, so Φ at a fixed t by their difference. */
function interpolationErrorAt({ segment, x }: TrackPoint): number {
  const [delay, phase] = [segment.at('tError', x), segment.at('PhiError', x)].map(Math.abs);
  const fastest = segment.at('OmegaEll', x) + Math.abs(segment.at('OmegaNode', x));
  return Math.abs(fastest * delay - phase);
}

/** An estimate in radians, for any of the phases. */
export const phaseErrorAt = (track: Track, point: TrackPoint): number =>
  MARGIN * truncationErrorAt(track, point) + interpolationErrorAt(point);
