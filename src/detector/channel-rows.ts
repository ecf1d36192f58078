// LISA's channels of a signal at any times. The response is put on each term, and the terms are summed as the strain's are.
import type { Warn } from '../errors.js';
import { once } from '../memo.js';
import { TWO_PI } from '../numerics/angles.js';
import { Cells } from '../radiation/waveform/rows.js';
import type { Signal } from '../radiation/waveform/signal.js';
import { type Cell, Synthesis } from '../radiation/waveform/synthesis.js';
import { combined, type Instant, mapTriple, squareOf } from '../radiation/waveform/terms.js';
import { LISA_YEAR } from './constellation.js';
import { readPair, writePair } from './polarisations.js';
import { addMichelsons, type Generation, gainOf, type Lisa, meanDelayOf } from './response.js';

const ONE = { re: 1, im: 0 };
/** The response varies as fast as this harmonic of the year, and of x. */
const FASTEST_HARMONIC = 4;

/** Twice the root mean square, over the terms, of how much their ω changes along a cell. */
function chirpOf({ terms: { numbers, count }, from, to }: Cell): number {
  let [power, sum] = [0, 0];
  for (let i = 0; i < count; i++) {
    power += squareOf(from.amplitudes, i);
    sum += squareOf(from.amplitudes, i) * (combined(numbers, i, to.Omega) - combined(numbers, i, from.Omega)) ** 2;
  }
  return 2 * Math.sqrt(sum / power) || 0;
}

/** The channels of one signal, by the time at which a wave passed the barycentre. */
class ChannelSum {
  readonly cells: Cells;
  private readonly syntheses: Synthesis[];
  /** A part of one of the strain's cells, so short that the response is linear in it: for A with E, and for T. */
  private parts: Cell[] = [];
  private cut = { cell: undefined as Cell | undefined, length: 0, index: Number.NaN };

  constructor(
    readonly signal: Signal,
    private readonly lisa: Lisa,
    private readonly generation: Generation,
    hasT: boolean,
  ) {
    this.cells = new Cells(signal);
    this.syntheses = Array.from({ length: hasT ? 2 : 1 }, () => new Synthesis(signal.modes.options.tolerance, ONE));
  }

  private instantsAt({ terms: { numbers, count }, from, to }: Cell, t: number): Instant[] {
    const { lisa, generation, signal } = this;
    const along = (t - from.t) / (to.t - from.t) || 0;
    const Omega = mapTriple((i) => from.Omega[i] + along * (to.Omega[i] - from.Omega[i]));
    const antenna = lisa.antennaAt(t + lisa.delayAt(t) + meanDelayOf(generation) / lisa.seconds);
    const [term, pair, loneT] = [0, 1, 2].map(() => new Float64Array(4));
    const instants = this.syntheses.map(() => ({ t, Omega, amplitudes: new Float64Array(4 * count) }));
    for (let i = 0, arm = lisa.arm; i < count; i++) {
      for (let k = 0, at = 4 * i; k < 4; k++, at++)
        term[k] = from.amplitudes[at] + along * (to.amplitudes[at] - from.amplitudes[at]);
      const x = arm * combined(numbers, i, Omega);
      const channels = antenna.record(x, readPair(term, 0, signal.viewpoint.factor, pair));
      const gain = gainOf(generation, x);
      writePair(channels, gain, instants[0].amplitudes, 4 * i);
      loneT[0] = channels[4];
      loneT[1] = channels[5];
      if (instants[1]) writePair(loneT, gain, instants[1].amplitudes, 4 * i);
    }
    return instants;
  }

  /** A straight line errs by an eighth of the square of the angle that it spans, and may err by √tolerance. */
  private partLengthOf(cell: Cell): number {
    const { lisa, signal } = this;
    const span = cell.to.t - cell.from.t;
    const angle = Math.max((TWO_PI * Math.abs(span) * lisa.seconds) / LISA_YEAR, lisa.arm * chirpOf(cell));
    return (
      span / (Math.ceil((FASTEST_HARMONIC * angle) / Math.sqrt(8 * Math.sqrt(signal.modes.options.tolerance))) || 1)
    );
  }

  write(t: number, row: Float64Array): void {
    const cell = this.cells.at(t);
    if (cell !== this.cut.cell) this.cut = { cell, length: this.partLengthOf(cell), index: Number.NaN };
    const { cut } = this;
    const index = Math.floor((t - cell.from.t) / cut.length) || 0;
    if (index !== cut.index) {
      const edgeAt = (k: number): Instant[] => this.instantsAt(cell, cell.from.t + k * cut.length);
      const [from, to] = [
        index === cut.index + 1 ? this.parts.map((part) => part.to) : edgeAt(index),
        edgeAt(index + 1),
      ];
      this.parts = from.map((_, k) => ({ ...cell, from: from[k], to: to[k] }));
      cut.index = index;
    }
    const pair = this.syntheses[0].at(this.parts[0], t);
    row[0] = pair[0];
    row[1] = pair[1];
    row[2] = this.syntheses[1]?.at(this.parts[1], t)[0] ?? 0;
  }
}

/** What LISA records of one inspiral. */
export interface Recording {
  readonly lisa: Lisa;
  readonly generation: Generation;
  readonly signal: Signal;
  /** The same inspiral on the other side of its start, from where the first rows get some of their waves. */
  beyondStart(): Signal;
}

/** It is quickest where each time is next to the one before. */
export class ChannelRows {
  private readonly row = new Float64Array(6);
  private readonly own: ChannelSum;
  private readonly beyond: () => ChannelSum;

  constructor(
    private readonly recording: Recording,
    private readonly warn: Warn,
    hasT = true,
  ) {
    const { signal, lisa, generation } = recording;
    this.own = new ChannelSum(signal, lisa, generation, hasT);
    this.beyond = once(() => new ChannelSum(recording.beyondStart(), lisa, generation, hasT));
  }

  /** A, E, T, X, Y and Z at a time since the start. The array is reused. */
  at(t: number): Float64Array {
    const { recording, row, own } = this;
    const passed = t - recording.lisa.delayAt(t);
    const read = passed - meanDelayOf(recording.generation) / recording.lisa.seconds;
    const sum = own.cells.serves(read) ? own : this.beyond();
    const isForwards = sum.signal.track.inspiral.stopGap !== undefined;
    // The end is the model's, so it is not put through the delays, which would make a spike of it.
    if (sum.cells.isOverAt(isForwards ? passed : read)) {
      if (!isForwards) this.warn('some rows need waves from before the limit of an inspiral; their channels are 0');
      return row.fill(0);
    }
    sum.write(read, row);
    addMichelsons(row);
    return row;
  }
}
