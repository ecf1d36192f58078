// The angles Φ of a body around a rotating hole, eq. (T12), and the place that has them.
import { BodyMap, VirtualPoint } from '../../../kerr/body.js';
import { GAINS, MINO, NODE, PSI, T, TAU } from '../../../kerr/geodesic/separated.js';
import type { TurningKerrOrbit } from '../../../kerr/orbit/orbit.js';
import { VirtualMoment } from '../../../kerr/paths/moment.js';
import { type KerrStart, marckAngleOf } from '../../../kerr/paths/start.js';
import { branchNear, TWO_PI } from '../../../numerics/angles.js';
import { findRoot } from '../../../numerics/roots.js';
import { type Anomaly, PERIAPSIS } from '../../../particle/anomaly.js';
import type { Angles } from '../../inspiral/osculating.js';
import { KerrTorus } from '../torus.js';

/** A Mino phase q, and the oscillating parts Δt, Δν, … of the coordinates: what is left of each without its mean growth in Mino time. */
interface Phase {
  readonly q: number;
  readonly ahead: readonly number[];
}

/** How far the other clocks are ahead of what grows evenly in t. */
export interface Clocks extends Readonly<Record<'tau' | 'mino', number>> {}

/** Keeps the root finder's variable away from 0, where it would seek digits that mean nothing. */
const OFFSET = 8;

export class KerrAngles {
  private readonly torus: KerrTorus;
  /** The mean rates by t. */
  private readonly rates: number[];

  constructor(
    private readonly orbit: TurningKerrOrbit,
    private readonly Sperp: number,
  ) {
    this.torus = new KerrTorus(orbit);
    const { radialMeans, polarMeans, Upsilon } = this.torus;
    this.rates = radialMeans.map((mean, i) => (mean + polarMeans[i]) / Upsilon.t);
  }

  /** From periapsis. */
  private radialPhase({ sin, cos }: Anomaly): Phase {
    const { radial, radialMeans, Upsilon, geodesic } = this.torus;
    if (geodesic.e === 0) return { q: 2 * Math.atan2(sin, cos), ahead: new Array<number>(GAINS).fill(0) };
    const [gains, sign] = [radial.upTo(Math.abs(sin), Math.abs(cos)), sin < 0 && cos !== 0 ? -1 : 1];
    return {
      q: sign * Upsilon.r * gains[MINO],
      ahead: gains.map((gain, i) => sign * (gain - radialMeans[i] * gains[MINO])),
    };
  }

  /** From the ascending node. */
  private polarPhase(ell: number): Phase {
    const { polar, polarMeans, Upsilon } = this.torus;
    const whole = Math.PI * Math.round(ell / Math.PI);
    const [gains, sign] = [polar.between(0, Math.abs(ell - whole)), Math.sign(ell - whole)];
    return {
      q: whole + sign * Upsilon.theta * gains[MINO],
      ahead: gains.map((gain, i) => sign * (gain - polarMeans[i] * gains[MINO])),
    };
  }

  /** The ℓ that has a Mino phase, by Newton's method. The two differ little. */
  private ellOf(q: number): Phase & { ell: number } {
    const { polar, Upsilon } = this.torus;
    for (let ell = q, round = 0; ; round++) {
      const phase = this.polarPhase(ell);
      const step = (q - phase.q) / (Upsilon.theta * polar.valuesAt(Math.sin(ell) ** 2, Math.cos(ell) ** 2)[MINO]);
      ell += step;
      if (Math.abs(step) < 1e-14 || round > 8) return { ...phase, ell };
    }
  }

  private clocksOf(radial: Phase, polar: Phase, lead: number): Clocks {
    return { tau: radial.ahead[TAU] + polar.ahead[TAU] - this.rates[TAU] * lead, mino: -lead / this.torus.Upsilon.t };
  }

  /** At the start of a run. */
  of(start: KerrStart): Clocks & { angles: Angles } {
    const { first } = new VirtualMoment(start, 1);
    const [radial, polar] = [this.radialPhase(start.anomaly), this.polarPhase(first.ell)];
    const ahead = (i: number): number => radial.ahead[i] + polar.ahead[i];
    // The angles grow evenly in the virtual t, which the body's own t is ahead of.
    const lead = ahead(T) - first.t;
    const { Omega } = this.torus;
    const angles = {
      r: radial.q + Omega.r * lead,
      ell: polar.q + Omega.theta * lead,
      node: first.node - ahead(NODE) + Omega.node * lead,
      varpi: first.psi - Math.PI - ahead(PSI) + this.rates[PSI] * lead,
    };
    return { angles: { ...angles, ...start.angles }, ...this.clocksOf(radial, polar, lead) };
  }

  /** The start that has these angles, and the phase ϖ of the spin, which moves it a little. */
  startAt(angles: Omit<Angles, 'varpi'>, varpi0: number, t: number, sense: number): KerrStart {
    for (let varpi = varpi0, round = 0; ; round++) {
      const { start } = this.placeOf({ ...angles, varpi }, t, sense);
      const miss = marckAngleOf(varpi0, this.orbit.geodesic, start.point) - start.point.psi;
      if (Math.abs(miss) < 1e-14 || round > 8) return { ...start, angles };
      varpi += miss;
    }
  }

  /** Kepler's equation, in the eccentric anomaly. φ counts the turns of ℓ in this `sense`. */
  placeOf(angles: Angles, t: number, sense: number): Clocks & { start: KerrStart } {
    const { orbit, Sperp, torus } = this;
    const { geodesic, Omega } = torus;
    const [phase, turn] = [branchNear(angles.r, 0), branchNear(angles.ell, 0)];
    const [point, map] = [new VirtualPoint(), new BodyMap(geodesic, orbit.s, Sperp, 0)];
    // An orbit of constant radius has no radial phase, and any rate will do.
    const radialRate = geodesic.e > 0 ? Omega.r : Omega.theta;
    const stretch = Math.sqrt((1 + geodesic.e) / (1 - geodesic.e));
    const trial = (eccentric: number): Clocks & { miss: number; anomaly: Anomaly } => {
      const turns = Math.round(eccentric / TWO_PI);
      const half = eccentric / 2 - Math.PI * turns;
      const anomaly = { sin: stretch * Math.sin(half), cos: Math.cos(half) };
      const radial = this.radialPhase(anomaly);
      const lead = (phase - TWO_PI * turns - radial.q) / radialRate;
      const polar = this.ellOf(turn - Omega.theta * lead);
      const ahead = (i: number): number => radial.ahead[i] + polar.ahead[i];
      ({ r: point.r, U: point.U } = torus.radial.pointAt(anomaly.sin, anomaly.cos));
      point.setEll(geodesic, polar.ell, sense);
      point.node = angles.node + ahead(NODE) - Omega.node * lead;
      point.psi = angles.varpi + Math.PI + ahead(PSI) - this.rates[PSI] * lead;
      return { miss: ahead(T) + map.at(point).t - lead, anomaly, ...this.clocksOf(radial, polar, lead) };
    };
    const root = findRoot((shifted) => trial(shifted - OFFSET).miss, OFFSET + phase - 3.5, OFFSET + phase + 3.5);
    const { anomaly, tau, mino } = trial(root - OFFSET);
    point.ell += angles.ell - turn;
    point.branch = sense * point.ell;
    return { start: { orbit, Sperp, point, anomaly: geodesic.e > 0 ? anomaly : PERIAPSIS, sense, t }, tau, mino };
  }
}
