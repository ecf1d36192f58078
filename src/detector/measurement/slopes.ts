// The slopes of a signal by its parameters, whitened, as a triangular factor R. The Fisher matrix is RᵀR.
//
// A term's slope is (∂a − i a ∂Φ) e^{−iΦ}. The amplitudes and the three phases are each nearly linear in every parameter,
// so they are differenced apart, over steps in which the waveform itself would turn many times.

import { reportProgress } from '../../progress.js';
import { Track, type TrackPoint, timeOf } from '../../radiation/inspiral/track.js';
import { matchingPoint, OmegaAt } from '../../radiation/waveform/modes.js';
import { sidebandGrowthOf } from '../../radiation/waveform/sidebands.js';
import { phasesAt } from '../../radiation/waveform/signal.js';
import { mapTriple, type Triple } from '../../radiation/waveform/terms.js';
import type { Viewpoint } from '../../radiation/waveform/viewpoint.js';
import { productOf, TriangularFactor } from './least-squares.js';
import type { Node, Observation } from './nodes.js';
import { addTurn, type Glimpse, merge, type Templates, type View } from './templates.js';

/** A source whose amplitudes are those of another. */
export interface Neighbour extends Pick<Observation, 'seconds' | 'lisa'> {
  readonly track: Track;
  readonly viewpoint: Viewpoint;
}

/** The slope by one parameter is the sum of these neighbours, each times its weight. */
export type Stencil = readonly { readonly neighbour: Neighbour; readonly weight: number }[];

export const neighbourOf = ({ signal: { track, viewpoint }, seconds, lisa }: Observation): Neighbour => ({
  track,
  viewpoint,
  seconds,
  lisa,
});

export const viewOf = ({ signal }: Observation, { track, viewpoint }: Neighbour): View => ({
  viewpoint,
  growth: sidebandGrowthOf(signal.modes.path.inspiral, track.inspiral),
});

const logGapOf = ({ segment, x }: TrackPoint): number => Math.log(segment.start.gap) + segment.width * x;

/** Where a point of any track takes its amplitudes from, as ln(gap) on the path of the modes. */
export const placeOnPath = ({ signal }: Observation, track: Track, point: TrackPoint): number =>
  logGapOf(matchingPoint(point, track, signal.modes.path));

/**
 * Near the plunge, neighbours differ wildly at one time. So each is taken at the same share of its way, and then moved
 * along the signal's own tangent to the time at which the detector gets the node.
 */
function glimpseOf(
  observation: Observation,
  node: Node,
  neighbour: Neighbour,
  track: Track,
): Glimpse & { dephasing: Triple } {
  const [own, { points, times, Omegas }] = [observation.signal.track, node];
  const point = { ...points[1], segment: track.segmentAt(points[1].index) };
  const [ratio, span] = [neighbour.seconds / observation.seconds, times[2] - times[0]];
  const arrival = observation.lisa?.arrivalOf(times[1]) ?? times[1];
  const delay = (neighbour.lisa?.delayAt(arrival / ratio) ?? 0) * ratio - (observation.lisa?.delayAt(arrival) ?? 0);
  const late = timeOf(point) * ratio - times[1] + delay;
  const [before, here, after] = points.map((each) => placeOnPath(observation, own, each));
  const [phases, theirs, Omega] = [phasesAt(own, points[1]), phasesAt(track, point), OmegaAt(point)];
  const arm = observation.lisa?.arm ?? 0;
  return {
    phases,
    dephasing: mapTriple((i) => theirs[i] - phases[i] - Omegas[1][i] * late),
    shift: placeOnPath(observation, track, point) - here - ((after - before) / span) * late,
    antenna: neighbour.lisa?.antennaAt(arrival / ratio),
    OmegaL: mapTriple((i) => arm * (Omega[i] / ratio - ((Omegas[2][i] - Omegas[0][i]) / span) * late)),
  };
}

export interface Slopes {
  readonly snr: number;
  /** Those of R, one for each parameter. */
  readonly columns: readonly Float64Array[];
}

export function slopesOf(templates: Templates, stencils: readonly Stencil[]): Slopes {
  const { observation, nodes, width } = templates;
  const like = observation.signal.track;
  const writerOf = (neighbour: Neighbour, track: Track) => {
    const write = templates.writerOf(viewOf(observation, neighbour));
    return (k: number, out: Float64Array): Triple => {
      const glimpse = glimpseOf(observation, nodes[k], neighbour, track);
      write(k, glimpse, out);
      return glimpse.dephasing;
    };
  };
  const writeOwn = writerOf(neighbourOf(observation), like);
  const writers = stencils.map((stencil) =>
    stencil.map(({ neighbour, weight }) => {
      const { fluxModel, inspiral } = neighbour.track;
      return { weight, write: writerOf(neighbour, new Track(fluxModel, inspiral, { like })) };
    }),
  );
  const [own, other, ...block] = Array.from({ length: stencils.length + 2 }, () => new Float64Array(4 * width));
  const factor = new TriangularFactor(stencils.length);
  let square = 0;
  for (const [k, node] of nodes.entries()) {
    reportProgress(k / nodes.length);
    const count = 4 * node.places.length;
    writeOwn(k, own);
    for (const [place, slope] of block.entries()) {
      let turn: Triple = [0, 0, 0];
      slope.fill(0, 0, count);
      for (const { weight, write } of writers[place]) {
        const [dephasing, sum] = [write(k, other), turn];
        turn = mapTriple((i) => sum[i] + weight * dephasing[i]);
        for (let i = 0; i < count; i++) slope[i] += weight * (other[i] - own[i]);
      }
      addTurn(node, own, turn, slope);
      merge(node, slope);
    }
    const rows = merge(node, own);
    square += productOf(own, own, rows);
    factor.add(block, rows);
  }
  return { snr: Math.sqrt(square), columns: factor.columns };
}
