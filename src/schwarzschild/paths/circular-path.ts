// A circular orbit is a fixed point of the radial motion, so every rate is constant. Stepping through it
// would only let rounding push an unstable one off.

import { type Arrival, CLOCK_COLUMN, type Path } from '../../run/run.js';
import type { TurningOrbit } from '../orbit/orbit.js';
import { RadialMotion } from '../orbit/radial-motion.js';
import { CanonicalMoment, type SchwarzschildMoment, type SchwarzschildRun } from './start.js';

type Rates = Record<'tau' | 't' | 'mino' | 'ell' | 'varpi', number>;

/** By proper time. */
export function circularRates(orbit: TurningOrbit): Rates {
  const { u, tRate, ellRate, varpiRate } = new RadialMotion(orbit).at(0, 1).H;
  return { tau: 1, t: tRate, mino: u * u, ell: ellRate, varpi: varpiRate };
}

export class CircularPath implements Path<SchwarzschildMoment> {
  readonly moment: CanonicalMoment;
  reading = 0;
  private readonly rates: Rates;
  private readonly clockRate: number;

  constructor(
    private readonly run: SchwarzschildRun,
    orbit: TurningOrbit,
  ) {
    this.moment = new CanonicalMoment(run.start);
    this.rates = circularRates(orbit);
    this.clockRate = this.rates[CLOCK_COLUMN[run.clock]];
  }

  advanceTo(reading: number): Arrival {
    const { moment, rates } = this;
    const first = this.run.start.point;
    const tau = reading / this.clockRate;
    this.reading = reading;
    moment.tau = tau;
    moment.mino = rates.mino * tau;
    moment.point.tc = first.tc + rates.t * tau;
    moment.point.ellc = first.ellc + rates.ell * tau;
    moment.point.varpi = first.varpi + rates.varpi * tau;
    moment.moved();
    return 'arrived';
  }
}
