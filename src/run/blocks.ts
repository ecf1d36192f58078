// A run as a stream of blocks of rows.
import { brief, InputError, RunError } from '../errors.js';
import { BlockStack } from './block-stack.js';
import { Columns, clockUnitsOf } from './columns.js';
import { CLOCK_COLUMN, originOf, type Path, pathAtEnd, type Run } from './run.js';
import { countUntil, legsOf, type Sampling, samplingOf } from './sampling.js';

export interface Block {
  /** Whole rows, one after another; none when the solver only pauses. Valid until the next block but one. */
  readonly values: Float64Array;
  /** How much of the run is done, from 0 to 1, where that is known. */
  readonly progress?: number;
}

/** The first block is small, so that a reader sees rows at once. */
const FIRST_BLOCK_ROWS = 64;
const BLOCK_VALUES = 1 << 16;
/** A block of costly rows ends early, so that signals are heard. */
const BLOCK_MS = 100;

/** A run that goes one way from its start. */
class Leg {
  private readonly sampling: Sampling;
  private readonly duration: number;
  private rowsToEnd: number | undefined;
  /** The columns that show the run's clock in another unit. */
  private readonly dials: { place: number; at(row: number): number }[];

  constructor(
    private readonly run: Run,
    readonly columns: Columns,
    centralMass: number | undefined,
  ) {
    // A run without a duration is followed to its stop once, so that its rows can be spread evenly.
    this.duration = Number.isFinite(run.duration) ? run.duration : pathAtEnd(run).reading;
    this.sampling = samplingOf(run, this.duration);
    const units = run.clock === 'coordinate' && centralMass ? clockUnitsOf(centralMass) : {};
    this.dials = columns.names.flatMap((name, place) =>
      name in units ? [{ place, at: this.sampling.inUnit(units[name]) }] : [],
    );
  }

  /** Without a trial run, unless that is quick. */
  likelyCount(): number {
    const { run, sampling } = this;
    this.rowsToEnd ??= run.motion.endsByItself ? countUntil(sampling, pathAtEnd(run).reading) : sampling.count;
    return Math.min(this.rowsToEnd, sampling.count);
  }

  /** Where a stop may come early, this takes a trial run. */
  *count(): Generator<void, number> {
    const { run, sampling } = this;
    const mayStop = !run.motion.bounds.isExact || run.stopRadius !== undefined || run.motion.bounds.kind === 'plunge';
    if (!(mayStop || run.motion.endsByItself) || !Number.isFinite(run.duration)) return sampling.count;
    for (const path = run.motion.pathOf(run); ; yield) {
      const arrival = path.advanceTo(this.duration);
      if (arrival === 'stopped') return countUntil(sampling, path.reading);
      if (arrival === 'arrived') return sampling.count;
    }
  }

  *blocks(): Generator<Block> {
    const { run, columns, sampling, duration } = this;
    const path = run.motion.pathOf(run);
    const width = columns.names.length;
    const capacity = Math.ceil(BLOCK_VALUES / width) * width;
    // Two buffers take turns, so that one can be written out while the other fills.
    let [values, spare] = [new Float64Array(capacity), new Float64Array(capacity)];
    // A stop may lie between the last row that `step` gives and the end.
    const rows = sampling.count + (sampling.readingOf(sampling.count - 1) === duration || duration === 0 ? 0 : 1);
    const cursor = { row: 0, filled: 0, ended: false };
    for (let limit = Math.min(capacity, FIRST_BLOCK_ROWS * width); !cursor.ended; limit = capacity) {
      cursor.filled = 0;
      try {
        this.fill(path, values.subarray(0, limit), cursor, rows);
      } catch (error) {
        if (cursor.row === 0) throw error;
        yield { values: values.subarray(0, cursor.filled), progress: 1 };
        throw error instanceof InputError ? failureAt(path, error.message) : error;
      }
      yield { values: values.subarray(0, cursor.filled), progress: duration === 0 ? 1 : path.reading / duration };
      if (cursor.filled > 0) [values, spare] = [spare, values];
    }
  }

  private fill(
    path: Path,
    out: Float64Array,
    cursor: { row: number; filled: number; ended: boolean },
    rows: number,
  ): void {
    const { run, columns, sampling } = this;
    const width = columns.names.length;
    const { bounds, closingWarning } = run.motion;
    const clockPlace = columns.names.indexOf(CLOCK_COLUMN[run.clock]);
    const origin = originOf(run.clock, bounds);
    const times = 'times' in run.sampling ? run.sampling.times : undefined;
    const timePlace = columns.names.indexOf('t');
    const { duration } = this;
    const deadline = Date.now() + BLOCK_MS;
    for (let made = 1; cursor.filled < out.length && !cursor.ended; made++) {
      // The clock is read ever less often, since rows that come quickly cannot afford it.
      if ((made & (made - 1)) === 0 && made > 1 && Date.now() > deadline) return;
      const isRow = cursor.row < sampling.count;
      // The end is asked for as the run has it: late in a long fall, a reading no longer tells the stop from r = 10.
      const reading = isRow ? sampling.readingOf(cursor.row) : run.duration;
      const arrival = path.advanceTo(reading === duration && cursor.row > 0 ? run.duration : reading);
      if (arrival === 'working') return;
      if (isRow || arrival === 'stopped') {
        if (!columns.write(path.moment, out, cursor.filled))
          throw failureAt(path, 'a column has no finite value there');
        // What the user set is written as set, not as rounding returns it.
        if (clockPlace >= 0)
          out[cursor.filled + clockPlace] = times && arrival === 'arrived' ? times[cursor.row] : origin + path.reading;
        if (arrival === 'arrived') for (const { place, at } of this.dials) out[cursor.filled + place] = at(cursor.row);
        if (reading === 0 && timePlace >= 0) out[cursor.filled + timePlace] = bounds.t;
        cursor.filled += width;
      }
      cursor.ended = ++cursor.row === rows || arrival === 'stopped';
      if (arrival === 'stopped') this.noteStop(path, times && reading !== path.reading ? rows + 1 - cursor.row : 0);
    }
    if (cursor.ended && closingWarning) run.warn(closingWarning);
  }

  private noteStop(path: Path, timesBeyond: number): void {
    const { motion, stopRadius } = this.run;
    const r = path.moment.radius();
    if (timesBeyond > 0)
      this.run.warn(`the run stops at r = ${brief(r, 10)}, and ${timesBeyond} of the times lie beyond that`);
    if (!motion.bounds.isExact && motion.bounds.kind !== 'plunge' && Math.abs(r / (stopRadius ?? 0) - 1) > 1e-9) {
      this.run.warn(
        `in this model the body falls in: the run ends at tau = ${brief(path.moment.tau, 10)}, r = ${brief(r, 10)}`,
      );
    }
  }
}

export class Trajectory {
  readonly names: string[];
  private readonly legs: { leg: Leg; isReversed: boolean }[];

  constructor(run: Run, columns: readonly string[], centralMass?: number) {
    this.legs = legsOf(run).map(({ run: part, isReversed }) => ({
      leg: new Leg(part, new Columns(columns, part, centralMass), centralMass),
      isReversed,
    }));
    this.names = this.legs[0].leg.columns.names;
  }

  /** The number of rows, for a format that must state it first. It pauses while it works. */
  *count(): Generator<void, number> {
    let rows = 0;
    for (const { leg } of this.legs) rows += yield* leg.count();
    return rows;
  }

  likelyCount(): number {
    return this.legs.reduce((rows, { leg }) => rows + leg.likelyCount(), 0);
  }

  *blocks(): Generator<Block> {
    for (const { leg, isReversed } of this.legs) yield* isReversed ? this.reversed(leg) : leg.blocks();
  }

  /** The rows are found from the start outwards, so they wait for the earliest. */
  private *reversed(leg: Leg): Generator<Block> {
    const width = this.names.length;
    const held = new BlockStack();
    try {
      for (const { values, progress } of leg.blocks()) {
        const turned = new Float64Array(values.length);
        for (let i = 0; i < values.length; i += width)
          turned.set(values.subarray(i, i + width), values.length - width - i);
        held.push(turned);
        yield { values: turned.subarray(0, 0), progress };
      }
      for (let values = held.pop(); values; values = held.pop()) yield { values, progress: 1 };
    } finally {
      held.close();
    }
  }
}

function failureAt({ moment }: Path, reason: string): RunError {
  return new RunError(
    `the run cannot go on at tau = ${brief(moment.tau, 10)}, r = ${brief(moment.radius(), 10)}: ${reason}`,
  );
}
