// The action-angle solver: whole periods are counted, and the rest is read from a table of half of one.
import type { Piecewise } from '../../numerics/piecewise.js';
import type { Anomaly } from '../../particle/anomaly.js';
import { type Arrival, CLOCK_COLUMN, type Clock, type Path } from '../../run/run.js';
import type { TurningOrbit } from '../orbit/orbit.js';
import { type Gains, RadialMotion } from '../orbit/radial-motion.js';
import { COMPONENTS, ELL, MINO, P, R, radialTable, T, TAU, VARPI } from './series-table.js';
import { CanonicalMoment, type SchwarzschildMoment, type SchwarzschildRun } from './start.js';

/** The clock's reading at an anomaly, counted from periapsis. */
export function readingAt(motion: RadialMotion, clock: Clock, anomaly: Anomaly): number {
  const gain = motion.gainsTo(anomaly)[CLOCK_COLUMN[clock]];
  if (clock !== 'coordinate') return gain;
  const { P } = motion.pointAt(anomaly);
  return gain + motion.orbit.constants.L * motion.H.shift(P);
}

export class SeriesPath implements Path<SchwarzschildMoment> {
  readonly moment: CanonicalMoment;
  reading = 0;
  private readonly table: Piecewise;
  private readonly gains: Gains;
  private readonly period: number;
  /** The clock at the start, counted from periapsis, and the components there. */
  private readonly phase: number;
  private readonly atStart = new Float64Array(COMPONENTS);
  private readonly values = new Float64Array(COMPONENTS);
  /** How long the clock runs before the stop. */
  private readonly untilStop: number;

  constructor(
    private readonly run: SchwarzschildRun,
    orbit: TurningOrbit,
  ) {
    const motion = new RadialMotion(orbit);
    this.moment = new CanonicalMoment(run.start);
    this.table = radialTable(motion, run.clock, run.tolerance);
    this.gains = motion.totals();
    this.period = this.gains[CLOCK_COLUMN[run.clock]];
    this.phase = readingAt(motion, run.clock, run.start.anomaly);
    this.untilStop = this.findStop(motion);
    this.evaluate(this.phase, this.atStart);
  }

  private findStop(motion: RadialMotion): number {
    const { stopRadius, clock, duration } = this.run;
    if (stopRadius === undefined) return Number.POSITIVE_INFINITY;
    const outbound = readingAt(motion, clock, motion.anomalyAt(stopRadius, 1));
    const from = duration < 0 ? -this.phase : this.phase;
    const crossings = [-outbound, outbound, this.period - outbound, this.period + outbound, 2 * this.period - outbound];
    // A start on the stop radius is no crossing.
    return Math.min(...crossings.map((at) => at - from).filter((wait) => wait > 1e-13 * Math.abs(from)));
  }

  private evaluate(sincePeriapsis: number, out: Float64Array): void {
    const { gains, period } = this;
    const periods = Math.floor(sincePeriapsis / period + 0.5);
    const rest = sincePeriapsis - periods * period;
    // The way in mirrors the way out.
    const sign = rest < 0 ? -1 : 1;
    this.table.evaluate(sign * rest, out);
    out[P] *= sign;
    out[TAU] = periods * gains.tau + sign * out[TAU];
    out[MINO] = periods * gains.mino + sign * out[MINO];
    out[T] = periods * gains.t + sign * out[T];
    out[ELL] = periods * gains.ell + sign * out[ELL];
    out[VARPI] = periods * gains.varpi + sign * out[VARPI];
  }

  advanceTo(target: number): Arrival {
    const { moment, values, atStart } = this;
    const first = this.run.start.point;
    const stopped = Math.abs(target) >= this.untilStop;
    const reading = stopped ? Math.sign(target) * this.untilStop : target;
    this.reading = reading;
    this.evaluate(this.phase + reading, values);
    const { point } = moment;
    point.r = stopped ? (this.run.stopRadius ?? values[R]) : reading === 0 ? first.r : values[R];
    point.P = reading === 0 ? first.P : values[P];
    point.tc = first.tc + (values[T] - atStart[T]);
    point.ellc = first.ellc + (values[ELL] - atStart[ELL]);
    point.varpi = first.varpi + (values[VARPI] - atStart[VARPI]);
    moment.tau = values[TAU] - atStart[TAU];
    moment.mino = values[MINO] - atStart[MINO];
    moment.moved();
    return stopped ? 'stopped' : 'arrived';
  }
}
