// The flux model of a neighbour: the intervals that a solved track runs through, with their slopes. Nothing is solved anew.
import type { FluxInterval, FluxModel } from './flux-model.js';
import type { Track } from './track.js';

/** In ln(gap). A neighbour that is so near the end of a segment takes the next. */
const SLIVER = 1e-6;

/** `trackTo` gives the solved track that ends at a gap, or without one runs backwards. */
export function fluxModelNear(trackTo: (stopGap: number | undefined) => Track): FluxModel {
  return {
    edge: trackTo(undefined).fluxModel.edge,
    intervalFrom({ gap }, stopGap): FluxInterval {
      const track = trackTo(stopGap);
      const { index, segment } = track.pointOfGap(gap * Math.exp(stopGap ? -SLIVER : SLIVER));
      const reach = Math.abs(Math.log(segment.start.gap / gap) + segment.width);
      return { ...segment.interval, isBorrowed: true, reach: track.endsIn(index) ? Number.POSITIVE_INFINITY : reach };
    },
  };
}
