// The distance ⟨a − b|a − b⟩ from one signal to any neighbour, with no rows.
//
// The neighbour's run is stretched onto the signal's nodes. Over one interval the difference of their phases is taken as
// linear in time, and is integrated exactly, as in Filon's rule. So it may turn any number of times.
import { Phasor } from '../../numerics/phasor.js';
import { type Track, type TrackPoint, timeOf } from '../../radiation/inspiral/track.js';
import { OmegaAt } from '../../radiation/waveform/modes.js';
import { phasesAt } from '../../radiation/waveform/signal.js';
import { combined, mapTriple, type Triple } from '../../radiation/waveform/terms.js';
import { productOf } from './least-squares.js';
import type { Node, Observation } from './nodes.js';
import { type Neighbour, neighbourOf, placeOnPath, viewOf } from './slopes.js';
import { addTurn, merge, type Templates } from './templates.js';

/** A neighbour's amplitudes are drawn out along the path by no more than this, in ln(gap). */
const LARGEST_SHIFT = 0.2;
/** Over an interval: a term that turns by more against its counterpart may meet another, and it meets those that turn by less. */
const [ASTRAY_RADIANS, MET_RADIANS] = [0.5, 20];

const SOFT_END_RADIANS = 30;

const phasor = new Phasor();

const sinc = (z: number): number => (Math.abs(z) < 1e-4 ? 1 - (z * z) / 6 : phasor.at(z).sin / z);

export interface Comparison {
  /** ⟨a − b|a − b⟩, which keeps its digits however small it is. */
  readonly distance: number;
  /** ⟨b|b⟩ */
  readonly square: number;
  /** The mean relative difference of the two frequencies. `square` is off by a few times this, since the noise is the signal's. */
  readonly detuning: number;
}

/** The phases at any time. Beyond the ends of the track they go on at their last pace. */
function phasesAtTime(track: Track, t: number): Triple {
  const point = track.pointUntil(track.inspiral.stopGap ? Math.max(0, t) : Math.min(0, t));
  const [phases, beyond] = [phasesAt(track, point), t - timeOf(point)];
  if (Math.abs(beyond) < 1e-11 * Math.abs(t)) return phases;
  const Omega = OmegaAt(point);
  return mapTriple((i) => phases[i] + Omega[i] * beyond);
}

/** The neighbour at one time, and the signal's phases when the detector gets that. */
interface Meeting {
  readonly point: TrackPoint;
  readonly arrival: number;
  readonly own: Triple;
  readonly dephasing: Triple;
}

/** How much it counts that another signal ends so much sooner or later. The end is the model's, so a shift of under some orbits fades out. */
export function weightOfShift({ signal, duration }: Observation, shift: number): number {
  const turn = shift * OmegaAt(signal.track.pointUntil(duration))[1];
  return turn ** 2 / (turn ** 2 + SOFT_END_RADIANS ** 2);
}

export class Overlaps {
  /** ⟨a|a⟩ */
  readonly square: number;
  /** For each node: the signal's terms and their sums, its phases, and its place on the path. */
  private readonly own: { terms: Float64Array; sums: Float64Array; phases: Triple; place: number }[];
  private readonly terms: Float64Array;

  constructor(private readonly templates: Templates) {
    const { observation, nodes, width } = templates;
    const { signal, lisa } = observation;
    const write = templates.writerOf(viewOf(observation, neighbourOf(observation)));
    this.terms = new Float64Array(4 * width);
    this.own = nodes.map((node, k) => {
      const phases = phasesAt(signal.track, node.points[1]);
      const OmegaL = mapTriple((i) => (lisa?.arm ?? 0) * node.Omegas[1][i]);
      write(k, { phases, shift: 0, OmegaL, antenna: lisa?.antennaAt(lisa.arrivalOf(node.times[1])) }, this.terms);
      const place = placeOnPath(observation, signal.track, node.points[1]);
      const terms = this.terms.slice(0, 4 * node.weights.length);
      return { terms, sums: this.terms.slice(0, merge(node, this.terms)), phases, place };
    });
    this.square = this.own.reduce((sum, { sums }) => sum + productOf(sums, sums), 0);
  }

  /** `t` is the neighbour's, and `ratio` its M over the signal's. */
  private meetingAt({ track, lisa }: Neighbour, t: number, ratio: number): Meeting {
    const { observation } = this.templates;
    const [point, arrival] = [track.pointUntil(t), lisa?.arrivalOf(t) ?? t];
    const own = phasesAtTime(
      observation.signal.track,
      arrival * ratio - (observation.lisa?.delayAt(arrival * ratio) ?? 0),
    );
    const theirs = phasesAt(track, point);
    return { point, arrival, own, dephasing: mapTriple((i) => theirs[i] - own[i]) };
  }

  /**
   * What the turning of the terms takes from their product with the signal's. `sweep` is how far the three dephasings go over
   * the interval, and `lag` how far the signal's phases are from the node's when the two meet.
   */
  private lossAt(node: Node, sums: Float64Array, sweep: Triple, lag: Triple): number {
    const { terms } = this;
    const { numbers, weights, times, Omegas } = node;
    const advance = mapTriple((i) => Omegas[1][i] * (times[2] - times[0]));
    const signed = (i: number, triple: Triple): number => Math.sign(weights[i]) * combined(numbers, i, triple);
    const way = Math.sign(times[2] - times[0]);
    let [loss, near] = [0, 0];
    for (let i = 0; i < weights.length; i++) {
      const [turn, at, to] = [signed(i, sweep), 4 * i, 4 * node.sums[i]];
      const product =
        sums[to] * terms[at] +
        sums[to + 1] * terms[at + 1] +
        sums[to + 2] * terms[at + 2] +
        sums[to + 3] * terms[at + 3];
      loss += product * (1 - sinc(turn / 2));
      if (Math.abs(turn) < ASTRAY_RADIANS) continue;
      // The terms are sorted by frequency, so those that this one now meets lie together.
      const beatWith = (k: number): number => way * (signed(i, advance) + turn - signed(k, advance));
      while (near > 0 && beatWith(near - 1) < MET_RADIANS) near--;
      while (near < weights.length && beatWith(near) >= MET_RADIANS) near++;
      for (let k = near; k < weights.length && beatWith(k) > -MET_RADIANS; k++) {
        if (node.sums[k] === node.sums[i] || (k > 0 && node.sums[k] === node.sums[k - 1])) continue;
        const [other, size] = [4 * node.sums[k], sinc(beatWith(k) / 2)];
        const { cos, sin } = phasor.at(signed(i, lag) - signed(k, lag));
        for (let part = 0; part < 4; part += 2) {
          const re = terms[at + part] * cos + terms[at + part + 1] * sin;
          const im = terms[at + part + 1] * cos - terms[at + part] * sin;
          loss -= size * (sums[other + part] * re + sums[other + part + 1] * im);
        }
      }
    }
    return loss;
  }

  /**
   * `duration` is that of the neighbour's run. With `isUnwrapped`, e^{iδΦ} is taken as 1 + iδΦ. That is no distance,
   * but it has one minimum only, which lies where the phases agree best.
   */
  with(neighbour: Neighbour, duration: number, isUnwrapped = false): Comparison {
    const { templates, terms } = this;
    const { observation, nodes } = templates;
    const [ratio, stretch] = [neighbour.seconds / observation.seconds, duration / observation.duration];
    const write = templates.writerOf(viewOf(observation, neighbour));
    // Where one run is longer, its last part meets nothing.
    const dilation = stretch * ratio;
    const lone =
      (1 - Math.min(dilation, 1 / dilation)) * weightOfShift(observation, (dilation - 1) * observation.duration);
    let [distance, square, detuning] = [0, 0, 0];
    let early = this.meetingAt(neighbour, 0, ratio);
    for (const [k, node] of nodes.entries()) {
      const { sums, phases, place } = this.own[k];
      const [from, middle, to] = [
        early,
        ...[1, 2].map((i) => this.meetingAt(neighbour, stretch * node.times[i], ratio)),
      ];
      const mean = mapTriple((i) => (from.dephasing[i] + 4 * middle.dephasing[i] + to.dephasing[i]) / 6);
      const [Omega, shift] = [OmegaAt(middle.point), placeOnPath(observation, neighbour.track, middle.point) - place];
      write(
        k,
        {
          phases: isUnwrapped ? phases : mapTriple((i) => phases[i] + mean[i]),
          shift: Math.max(-LARGEST_SHIFT, Math.min(LARGEST_SHIFT, shift)),
          antenna: neighbour.lisa?.antennaAt(middle.arrival),
          OmegaL: mapTriple((i) => (neighbour.lisa?.arm ?? 0) * Omega[i]),
        },
        terms,
      );
      if (isUnwrapped) addTurn(node, this.own[k].terms, mean, terms);
      const sweep = mapTriple((i) => to.dephasing[i] - from.dephasing[i]);
      const loss = isUnwrapped
        ? 0
        : this.lossAt(
            node,
            sums,
            sweep,
            mapTriple((i) => middle.own[i] - phases[i]),
          );
      const [count, size] = [merge(node, terms), Math.sqrt(dilation)];
      let apart = 0;
      for (let i = 0; i < count; i++) apart += (sums[i] - size * terms[i]) ** 2;
      const [start, end] = [Math.abs(node.times[0]), Math.abs(node.times[2])];
      const met = isUnwrapped
        ? 1
        : Math.sqrt(Math.max(0, Math.min(1, ((1 - lone) * Math.abs(observation.duration) - start) / (end - start))));
      const own = dilation * productOf(terms, terms, count);
      distance += apart + 2 * size * (met * loss + (met < 1 ? (1 - met) * productOf(sums, terms, count) : 0));
      square += own;
      detuning += own * Math.abs(Omega[1] / ratio / node.Omegas[1][1] - 1);
      early = to;
    }
    return { distance, square, detuning: detuning / square || 0 };
  }
}
