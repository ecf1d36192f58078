// Steps through a flow with odex. Rows and stops are found on its dense output, so neither alters the path.
import { brief, RunError } from '../errors.js';
import { type Segment, Stall, solve } from '../numerics/ode.js';
import { findRoot } from '../numerics/roots.js';
import type { Flow, Pace } from './flow.js';
import { type Arrival, horizonStop, type Moment, type OrbitBounds, type Path, type Schedule } from './run.js';

/** About 30 ms of work. */
const STEPS_PER_SLICE = 1000;
/** A turning point this close to a stop, relatively, reaches it. */
const TOUCH = 1e-12;

export class OdePath<At extends Moment> implements Path<At> {
  moment: At;
  reading = 0;
  /** The solver always runs forwards, in x = sign·τ. Clocks are compared by how far they have run. */
  private readonly sign: number;
  private readonly segments: Iterator<Segment, never>;
  private readonly stops: number[] = [];
  private readonly firstTime: number;
  /** Beyond this radius the body is gone for good. */
  private readonly farthest: number;
  private readonly y: number[];
  private segment: Segment;
  private end: { x: number; elapsed: number; stop?: number } = { x: 0, elapsed: 0 };
  private turningPoints = 0;
  private steps = 0;
  /** The tolerance to which rounding has forced the solver, if it has. */
  private loosened: number | undefined;

  constructor(
    private readonly run: Schedule,
    private readonly bounds: OrbitBounds,
    private readonly flow: Flow<At>,
    pace: Pace,
  ) {
    const { stopRadius } = run;
    this.sign = run.duration < 0 ? -1 : 1;
    this.y = flow.start.slice();
    this.segment = { origin: 0, x0: 0, x1: 0, y: flow.start, f: (i) => flow.start[i] };
    this.firstTime = flow.time(flow.start);
    this.farthest = Math.min(1e3 * bounds.outer, 1e16 * Math.max(bounds.r, stopRadius ?? 0));
    this.moment = flow.momentAt(0, flow.start);
    if (stopRadius !== undefined) this.stops.push(stopRadius);
    const lowest = Math.min(horizonStop(bounds), stopRadius ?? Number.POSITIVE_INFINITY);
    if (!bounds.isExact || bounds.kind === 'plunge') this.stops.push(lowest);

    const backwards = (y: number[], out: number[]): void => {
      flow.rates(y, out);
      for (let i = 0; i < out.length; i++) out[i] = -out[i];
    };
    this.segments = solve(
      { start: flow.start, scale: flow.scale, rates: this.sign < 0 ? backwards : flow.rates },
      {
        ...pace,
        naturalStep: (y) => pace.naturalStep(flow.radius(y)),
        onLoosen: (tolerance) => {
          this.loosened = tolerance;
        },
      },
    );
  }

  advanceTo(target: number): Arrival {
    const elapsed = Math.abs(target);
    while (this.end.elapsed < elapsed && this.end.stop === undefined) {
      if (++this.steps % STEPS_PER_SLICE === 0) {
        this.reading = this.sign * this.end.elapsed;
        return 'working';
      }
      this.step();
    }
    const { end, segment } = this;
    const stopped = end.stop !== undefined && elapsed >= end.elapsed;
    let x = Math.min(elapsed - segment.origin, segment.x1);
    if (stopped) x = end.x;
    else if (this.run.clock !== 'proper' && elapsed > 0) {
      const early = (at: number): number => this.elapsedAt(at) - elapsed;
      x = early(segment.x0) < 0 ? findRoot(early, segment.x0, end.x) : segment.x0;
    }
    this.reading = stopped ? this.sign * end.elapsed : target;
    this.moment = this.flow.momentAt(this.sign * (segment.origin + x), this.stateAt(x), stopped ? end.stop : undefined);
    if (this.loosened && (stopped || target === this.run.duration)) this.noteLoosening(this.loosened);
    return stopped ? 'stopped' : 'arrived';
  }

  private noteLoosening(tolerance: number): void {
    this.run.warn(
      `rounding puts the tolerance out of reach on this orbit; the solver worked to ${brief(tolerance, 1)}`,
    );
  }

  private stateAt(x: number): number[] {
    const { y, segment } = this;
    if (x === segment.x1) return segment.y;
    for (let i = 0; i < y.length; i++) y[i] = segment.f(i, x);
    return y;
  }

  private elapsedAt(x: number): number {
    const { clock } = this.run;
    if (clock === 'proper') return this.segment.origin + x;
    if (clock === 'mino') return this.sign * this.segment.f(this.y.length - 1, x);
    return this.sign * (this.flow.time(this.stateAt(x)) - this.firstTime);
  }

  private step(): void {
    const before = this.segment.y;
    try {
      this.segment = this.segments.next().value;
    } catch (error) {
      if (!(error instanceof Stall)) throw error;
      const nearHorizon = this.flow.radius(before) < horizonStop(this.bounds);
      const stalled = nearHorizon
        ? 't and p_r diverge at the horizon; raise stop_radius'
        : "the solver's step has shrunk to nothing";
      throw this.failure(this.flow.breakdown?.(before) ?? stalled);
    }
    if (this.run.clock === 'mino' && this.flow.radius(before) > this.farthest) {
      throw this.failure('the body escapes, and Mino time ends; shorten the run, or use another clock');
    }
    const stop = this.stops.length > 0 ? this.findStop(before) : undefined;
    const x = stop?.x ?? this.segment.x1;
    this.end = { x, elapsed: this.elapsedAt(x), stop: stop?.radius };
  }

  /** Looks on each side of a turning point, so that a radius crossed twice in one step is not missed. */
  private findStop(before: number[]): { x: number; radius: number } | undefined {
    const { flow } = this;
    const { x0, x1, y } = this.segment;
    const [from, to] = [before, y].map((state) => this.sign * flow.radialVelocity(state));
    if (!(from * to < 0)) return this.crossing(x0, x1);

    const turn = findRoot((x) => flow.radialVelocity(this.stateAt(x)), x0, x1);
    const turningRadius = flow.radius(this.stateAt(turn));
    const touched = this.stops.find((radius) => Math.abs(turningRadius / radius - 1) <= TOUCH);
    if (touched !== undefined && !this.startsOn(touched)) return { x: turn, radius: touched };
    const stop = this.crossing(x0, turn) ?? this.crossing(turn, x1);
    if (!stop) this.checkTurningPoint(to > 0);
    return stop;
  }

  private crossing(from: number, to: number): { x: number; radius: number } | undefined {
    const radiusAt = (x: number): number => this.flow.radius(this.stateAt(x));
    const [first, last] = [radiusAt(from), radiusAt(to)];
    // The stop at the horizon catches only a fall.
    const stops = this.stops.filter(
      (radius) => (last < first || radius === this.run.stopRadius) && !this.startsOn(radius),
    );
    const crossed = stops.filter((radius) => (first - radius) * (last - radius) <= 0);
    if (crossed.length === 0) return undefined;
    const radius = last < first ? Math.max(...crossed) : Math.min(...crossed);
    return { x: findRoot((x) => radiusAt(x) - radius, from, to), radius };
  }

  /** A start on a stop radius is no crossing. */
  private startsOn(radius: number): boolean {
    return this.segment.origin + this.segment.x0 === 0 && Math.abs(this.bounds.r / radius - 1) <= TOUCH;
  }

  /** A run that waits for its stop must not wait for ever. */
  private checkTurningPoint(isPeriapsis: boolean): void {
    const { duration } = this.run;
    const { kind, endless, isExact } = this.bounds;
    if (isPeriapsis && kind === 'plunge' && !endless) {
      if (isExact) throw this.failure("the fall clears the barrier by less than the solver's error; raise E a little");
      if (!Number.isFinite(duration))
        throw this.failure('in this model the body turns back and does not fall; give a duration');
    }
    if (++this.turningPoints > 2 && !Number.isFinite(duration)) {
      throw this.failure('in this model the orbit is bound and never reaches its stop; give a duration');
    }
  }

  private failure(reason: string): RunError {
    const { origin, x1, y } = this.segment;
    const where = `tau = ${brief(this.sign * (origin + x1), 10)}, r = ${brief(this.flow.radius(y), 15)}`;
    return new RunError(`the run cannot go on at ${where}: ${reason}`);
  }
}
