// The whitened terms of any neighbour of one signal, at that signal's nodes.
//
// A neighbour's amplitudes are the signal's own, seen from elsewhere and read a little farther along the path. So they are
// tabled once in the observer's θ, and a template costs a few multiplications for each term and node.
import { remembering } from '../../memo.js';
import { Phasor } from '../../numerics/phasor.js';
import { OmegaAt } from '../../radiation/waveform/modes.js';
import { Projection } from '../../radiation/waveform/projection.js';
import { SegmentTerms } from '../../radiation/waveform/segment-terms.js';
import { type SidebandGrowth, sidebandFactorsOf } from '../../radiation/waveform/sidebands.js';
import { combined, squareOf, type Triple } from '../../radiation/waveform/terms.js';
import type { Viewpoint } from '../../radiation/waveform/viewpoint.js';
import type { Noise } from '../noise.js';
import { readPair } from '../polarisations.js';
import type { Antenna } from '../response.js';
import { intervalsOf, type Node, nodeOf, type Observation } from './nodes.js';

/** So many angles stay tabled: twice the four that one template needs. */
const TABLED_ANGLES = 8;
/** Of the observation's tolerance, and of ρ² at least: what the faintest terms that are dropped may hold. */
const [DROPPED_SHARE, LEAST_DROPPED] = [0.3, 1e-6];
/** In a segment's x. */
const DRIFT_STEP = 1e-4;
/** From near a pole most terms vanish, though not their slopes. So their size is also judged from this θ. */
const OBLIQUE = 1;

/** What is the same at all nodes of one template. */
export interface View {
  readonly viewpoint: Viewpoint;
  readonly growth: SidebandGrowth;
}

/** A template at one node. */
export interface Glimpse {
  /** Its phases, when the signal's are those at the node. */
  readonly phases: Triple;
  /** How much farther along the path of the modes it is, in ln(gap). */
  readonly shift: number;
  /** With LISA: the antenna, and the three Ω times the arm. */
  readonly antenna?: Antenna;
  readonly OmegaL: Triple;
}

const phasor = new Phasor();

export class Templates {
  readonly nodes: Node[] = [];
  /** The most terms that a node has. */
  readonly width: number;
  /** For each node: the slope of its amplitudes by ln(gap). */
  private readonly drifts: Float64Array[] = [];
  private readonly tableAt: (step: number) => Float64Array[];
  private readonly pair = new Float64Array(4);
  private readonly term = new Float64Array(4);

  /** θ is tabled in so many `steps` from pole to pole. */
  constructor(
    readonly observation: Observation,
    noise: Noise,
    private readonly steps: number,
  ) {
    const { viewpoint } = observation.signal;
    const own = Math.round((viewpoint.theta * steps) / Math.PI);
    const [seen, oblique] = [this.termsFrom((own * Math.PI) / steps), this.termsFrom(OBLIQUE)];
    const omitted = Math.max(LEAST_DROPPED * observation.faintness, DROPPED_SHARE * observation.tolerance);
    const ownTable: Float64Array[] = [];
    for (const interval of intervalsOf(observation)) {
      const { index, segment, x } = interval.onPath;
      const [amplitudes, ahead] = [x, x + DRIFT_STEP * (1 - x)].map((at) => seen(index).amplitudesAt(at));
      const other = Math.sin(viewpoint.theta) < 0.5 ? oblique(index).amplitudesAt(x) : amplitudes;
      const { numbers, count } = seen(index).list;
      const squares = Float64Array.from({ length: count }, (_, i) => squareOf(amplitudes, i) + squareOf(other, i));
      const node = nodeOf(interval, numbers, squares, omitted, observation, noise);
      const here = picked(amplitudes, node);
      this.nodes.push(node);
      ownTable.push(here);
      this.drifts.push(
        picked(ahead, node).map((value, i) => (value - here[i]) / (DRIFT_STEP * (1 - x) * segment.width)),
      );
    }
    this.width = Math.max(0, ...this.nodes.map(({ places }) => places.length));
    this.tableAt = remembering(TABLED_ANGLES, (step) => {
      if (step === own) return ownTable;
      const terms = this.termsFrom((step * Math.PI) / steps);
      return this.nodes.map((node) => picked(terms(node.onPath.index).amplitudesAt(node.onPath.x), node));
    });
  }

  /** All the modes of each segment, from one θ. */
  private termsFrom(theta: number): (index: number) => SegmentTerms {
    const { modes, viewpoint } = this.observation.signal;
    const projection = new Projection(modes.source.a, { ...viewpoint, theta, phi: 0 }, modes.options);
    return remembering(1, (index) => {
      const segment = modes.path.segmentAt(index);
      const ends = [0, 1].map((end) => projection.wantedOf(modes.selectionAt(index, end).ranges));
      return new SegmentTerms(modes.samplesOver(index), ends, projection, (x) => OmegaAt({ segment, x }));
    });
  }

  /** Gives a function that writes a template's terms at a node: for each, the two complex channels times their weight. */
  writerOf({
    viewpoint: { theta, phi, factor },
    growth,
  }: View): (k: number, glimpse: Glimpse, out: Float64Array) => void {
    const { nodes, drifts, pair, term, steps } = this;
    const place = (theta * steps) / Math.PI;
    const first = Math.max(0, Math.min(steps - 3, Math.floor(place) - 1));
    const tables = [0, 1, 2, 3].map((i) => this.tableAt(first + i));
    const u = place - first;
    const w0 = ((1 - u) * (u - 2) * (u - 3)) / 6;
    const w1 = (u * (u - 2) * (u - 3)) / 2;
    const w2 = (u * (1 - u) * (u - 3)) / 2;
    const w3 = (u * (u - 1) * (u - 2)) / 6;
    return (k, { phases, shift, antenna, OmegaL }, out) => {
      const { numbers, weights } = nodes[k];
      const [t0, t1, t2, t3, drift] = [tables[0][k], tables[1][k], tables[2][k], tables[3][k], drifts[k]];
      const factors = sidebandFactorsOf(numbers, growth);
      const turned: Triple = [phases[0] - phi, phases[1], phases[2]];
      for (let i = 0; i < weights.length; i++) {
        for (let part = 0, at = 4 * i; part < 4; part++, at++)
          term[part] = w0 * t0[at] + w1 * t1[at] + w2 * t2[at] + w3 * t3[at] + shift * drift[at];
        readPair(term, 0, factor, pair);
        const channels = antenna ? antenna.record(combined(numbers, i, OmegaL), pair) : pair;
        const size = (factors ? factors[i] : 1) * (antenna ? weights[i] : Math.abs(weights[i]));
        // A real wave is the same as its conjugate, so each is taken with ω > 0.
        const imSize = weights[i] < 0 ? -size : size;
        const { cos, sin } = phasor.at(combined(numbers, i, turned));
        out[4 * i] = size * (channels[0] * cos + channels[1] * sin);
        out[4 * i + 1] = imSize * (channels[1] * cos - channels[0] * sin);
        out[4 * i + 2] = size * (channels[2] * cos + channels[3] * sin);
        out[4 * i + 3] = imSize * (channels[3] * cos - channels[2] * sin);
      }
    };
  }
}

function picked(amplitudes: Float64Array, { places }: Node): Float64Array {
  const out = new Float64Array(4 * places.length);
  for (let i = 0; i < out.length; i++) out[i] = amplitudes[4 * places[i >> 2] + (i & 3)];
  return out;
}

/** Adds the terms that are in step, in place. It gives the number of entries that are left. */
export function merge({ sums, sumCount }: Node, terms: Float64Array): number {
  if (sumCount < sums.length)
    for (let i = 1; i < sums.length; i++)
      for (let part = 0, to = 4 * sums[i]; part < 4; part++, to++)
        terms[to] = (sums[i] === sums[i - 1] ? terms[to] : 0) + terms[4 * i + part];
  return 4 * sumCount;
}

/** Adds to `out` what a small change of the three phases does to `terms`. */
export function addTurn({ numbers, weights }: Node, terms: Float64Array, change: Triple, out: Float64Array): void {
  for (let i = 0; i < weights.length; i++) {
    const angle = Math.sign(weights[i]) * combined(numbers, i, change);
    for (let at = 4 * i; at < 4 * i + 4; at += 2) {
      out[at] += angle * terms[at + 1];
      out[at + 1] -= angle * terms[at];
    }
  }
}
