// A bound orbit from two tables: half a radial period and a quarter of a polar one. Whole periods are counted.
import type { Piecewise } from '../../numerics/piecewise.js';
import { type Arc, tabulate } from '../../numerics/tabulate.js';
import type { Arrival, Clock, Path } from '../../run/run.js';
import { dragOf, MINO, NODE, PolarIntegrals, PSI, RadialIntegrals, SPARE, T, TAU } from '../geodesic/separated.js';
import type { TurningKerrOrbit } from '../orbit/orbit.js';
import { VirtualMoment } from './moment.js';
import type { KerrStart } from './start.js';

/** A radial entry is r and U_r, and then the gains up to PSI. A polar one is the gains, with ℓ for SPARE. */
const [R, U, FIRST_GAIN] = [0, 1, 2];

/** A motion that mirrors itself about 0 and repeats. `gains` are those of a period, in the order of an entry. */
class Periodic {
  constructor(
    private readonly table: Piecewise,
    private readonly period: number,
    private readonly gains: Float64Array,
    private readonly firstOdd: number,
  ) {}

  evaluate(reading: number, out: Float64Array): void {
    const { period, gains } = this;
    const periods = Math.floor(reading / period + 0.5);
    const rest = reading - periods * period;
    const sign = rest < 0 ? -1 : 1;
    this.table.evaluate(sign * rest, out);
    for (let i = this.firstOdd; i < gains.length; i++) out[i] = periods * gains[i] + sign * out[i];
  }
}

export class KerrSeriesPath implements Path<VirtualMoment> {
  readonly moment: VirtualMoment;
  reading = 0;
  /** The radial table runs on the clock less its polar wiggle, and the polar one on λ. */
  private readonly radial: Pick<Periodic, 'evaluate'>;
  private readonly polar: Periodic;
  private readonly radialPhase: number;
  private readonly polarPhase: number;
  private readonly own: number;
  private readonly polarMean: number;
  private readonly timescale: number;
  private readonly entries = { radial: new Float64Array(7), polar: new Float64Array(6) };
  private readonly first = { radial: new Float64Array(7), polar: new Float64Array(6) };
  /** The last three readings, and the wiggle at the last with its divided differences, from which the next is guessed. */
  private readonly last = { reading: 0, before: 0, wiggle: 0, slope: 0, bend: 0 };

  constructor(
    private readonly start: KerrStart,
    { geodesic, s, kind }: TurningKerrOrbit,
    private readonly clock: Clock,
    private readonly tolerance: number,
  ) {
    this.moment = new VirtualMoment(start, 1);
    this.own = { proper: TAU, coordinate: T, mino: MINO }[clock];
    const [radial, polar] = [
      new RadialIntegrals(geodesic, dragOf(geodesic, s)),
      new PolarIntegrals(geodesic, dragOf(geodesic, s)),
    ];
    const polarGains = Float64Array.from(polar.totals(), (gain, i) => (i === SPARE ? Math.PI : gain));
    this.polarMean = clock === 'mino' ? 0 : polarGains[this.own] / polarGains[MINO];
    const clockOf = (gains: ArrayLike<number>, at = 0): number =>
      gains[at + this.own] + this.polarMean * gains[at + MINO];

    const quarter: Arc = {
      from: 0,
      to: Math.PI / 2,
      sample: (from, ell) => ({ values: polar.between(from, ell).with(SPARE, ell - from) }),
    };
    const polarCurve = {
      components: 6,
      firstGain: 0,
      clockOf: (gains: ArrayLike<number>) => gains[MINO],
      floor: 1 / geodesic.h,
    };
    this.polar = new Periodic(tabulate(polarCurve, [quarter], tolerance), polarGains[MINO], polarGains, 0);
    const halves = Math.round(start.point.ell / Math.PI);
    const rest = start.point.ell - halves * Math.PI;
    this.polarPhase = Math.sign(rest) * polar.between(0, Math.abs(rest))[MINO];

    if (kind === 'circular') {
      const rates = radial.ratesByMino(0).slice();
      this.radialPhase = 0;
      this.radial = {
        evaluate(reading, out) {
          out[R] = geodesic.p;
          for (let i = MINO; i <= PSI; i++) out[FIRST_GAIN + i] = (rates[i] * reading) / clockOf(rates);
        },
      };
    } else {
      const arc = (isInner: boolean): Arc => ({
        from: isInner ? 0 : -1,
        to: isInner ? 1 : 0,
        sample(from, x) {
          const point = isInner ? radial.pointAt(x, 1) : radial.pointAt(1, -x);
          return { values: [point.r, point.U, ...radial.over(isInner, from, x).slice(0, SPARE)] };
        },
      });
      const gains = Float64Array.from([0, 0, ...radial.totals().slice(0, SPARE)], (gain) => 2 * gain);
      const curve = {
        components: 7,
        firstGain: FIRST_GAIN,
        clockOf: (values: ArrayLike<number>) => clockOf(values, FIRST_GAIN),
      };
      this.radial = new Periodic(
        tabulate(curve, [arc(true), arc(false)], tolerance),
        clockOf(gains, FIRST_GAIN),
        gains,
        U,
      );
      const { sin, cos } = start.anomaly;
      this.radialPhase = Math.sign(sin) * clockOf(radial.upTo(Math.abs(sin), cos));
    }
    this.timescale = 1 / (geodesic.h * geodesic.u2 ** 2);
    this.radial.evaluate(this.radialPhase, this.first.radial);
    this.polar.evaluate(this.polarPhase, this.first.polar);
  }

  /** Moves to a reading of the radial table's clock, and gives how far the run's own clock is ahead of that. */
  private moveTo(reading: number): number {
    const { moment, first } = this;
    const { radial, polar } = this.entries;
    this.radial.evaluate(this.radialPhase + reading, radial);
    const mino = radial[FIRST_GAIN + MINO] - first.radial[FIRST_GAIN + MINO];
    this.polar.evaluate(this.polarPhase + mino, polar);
    for (let i = TAU; i <= SPARE; i++) polar[i] -= first.polar[i];
    const { point } = moment;
    point.r = reading === 0 ? moment.first.r : radial[R];
    point.U = reading === 0 ? moment.first.U : radial[U];
    point.t = moment.first.t + (radial[FIRST_GAIN + T] - first.radial[FIRST_GAIN + T] + polar[T]);
    point.node = moment.first.node + (radial[FIRST_GAIN + NODE] - first.radial[FIRST_GAIN + NODE] + polar[NODE]);
    point.psi = moment.first.psi + (radial[FIRST_GAIN + PSI] - first.radial[FIRST_GAIN + PSI] + polar[PSI]);
    point.setEll(moment.map.geodesic, moment.first.ell + polar[SPARE], this.start.sense);
    moment.tau = radial[FIRST_GAIN + TAU] - first.radial[FIRST_GAIN + TAU] + polar[TAU];
    moment.mino = mino;
    moment.moved();
    if (this.clock === 'mino') return 0;
    return (
      polar[this.own] -
      this.polarMean * mino +
      (this.clock === 'coordinate' ? moment.map.t - (point.t - moment.first.t) : 0)
    );
  }

  advanceTo(target: number): Arrival {
    const { last } = this;
    const stride = target - last.reading;
    const isNear = Math.abs(stride) < 0.1 * this.timescale;
    const allowed =
      2 * Number.EPSILON * (Math.abs(target) + Math.abs(this.radialPhase)) + 0.1 * this.tolerance * this.timescale;
    let guess = target !== 0 && isNear ? last.wiggle + stride * (last.slope + (target - last.before) * last.bend) : 0;
    let wiggle = this.moveTo(target - guess);
    // The secant method, on a wiggle whose slope is well below 1.
    for (let round = 0, slope = 0; Math.abs(wiggle - guess) > allowed && round < 50; round++) {
      const next = guess + (wiggle - guess) / (1 - slope);
      const found = this.moveTo(target - next);
      slope = Math.max(-0.7, Math.min(0.7, (found - wiggle) / (next - guess) || 0));
      guess = next;
      wiggle = found;
    }
    if (stride !== 0) {
      const slope = (wiggle - last.wiggle) / stride;
      last.bend = (slope - last.slope) / (target - last.before);
      last.slope = slope;
      last.before = last.reading;
    }
    last.reading = target;
    last.wiggle = wiggle;
    this.reading = target;
    return 'arrived';
  }
}
