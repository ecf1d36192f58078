// The modes of one orbit: their frequencies, their amplitudes, eq. (R6), and their fluxes, eq. (R7).

import { TWO_PI } from '../../numerics/angles.js';
import { type Complex, complex, over, scaled, squaredSize, times } from '../../numerics/complex.js';
import { reportProgress } from '../../progress.js';
import { frequenciesOf } from '../../schwarzschild/orbit/frequencies.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import type { Effort, Mode, ModeSolver, Scan } from '../flux/mode-solver.js';
import { multipoleTask } from '../flux/multipole.js';
import { newtonianFluxes } from '../flux/quadrupole.js';
import { effortOf } from './effort.js';
import { scanMultipole } from './multipole.js';
import { nodesOf, type OrbitNode } from './orbit-nodes.js';
import { overlapsOf } from './regge-wheeler/radial-waves.js';
import { BodySource, type Harmonics, harmonicsOf } from './source.js';

const SURVEY_INTERVALS = 12;
/** Sets of nodes come in sizes this far apart, so that modes share them. */
const LADDER = 1.15;
const FEWEST_INTERVALS = 4;
/** A multipole's budget is shared among the two tails in n of each m, with a margin. */
const TAILS = 60;

/** A frequency this small, against those of the orbit, is 0 to rounding. */
const STATIC = 1e-14;

export class ReggeWheelerSolver implements ModeSolver {
  readonly OmegaR: number;
  readonly OmegaEll: number;
  /** dℓ/dt at periapsis. */
  readonly peakRate: number;
  /** By how many n the strongest mode moves up for each unit of m. */
  readonly spread: number;
  private readonly period: number;
  /** A few nodes, from which to judge how many a mode needs. */
  private readonly survey: OrbitNode[];
  /** The intervals that the orbit's own period needs, before any wave. */
  private readonly ownIntervals: number;
  private readonly sources = new Map<number, BodySource>();
  private harmonics: { l: number; m: number; values: Harmonics } | undefined;

  /** `density` multiplies the number of nodes. */
  constructor(
    readonly orbit: TurningOrbit,
    private readonly density = 1,
  ) {
    const omega = frequenciesOf(orbit);
    const isCircular = orbit.kind === 'circular';
    this.OmegaR = (omega.r ?? 0) / omega.t;
    this.OmegaEll = omega.ell / omega.t;
    this.period = isCircular ? omega.t : TWO_PI / this.OmegaR;
    this.survey = nodesOf(orbit, SURVEY_INTERVALS);
    this.peakRate = this.survey[0].ellRate / this.survey[0].tRate;
    this.spread = isCircular ? 0 : Math.max(0, this.peakRate - this.OmegaEll) / this.OmegaR;
    this.ownIntervals = isCircular ? 0 : this.intervalsForPeriod();
  }

  private intervalsForPeriod(): number {
    for (let intervals = FEWEST_INTERVALS; ; intervals = Math.ceil(1.3 * intervals)) {
      const rates = nodesOf(this.orbit, intervals).map(({ tauRate, tRate }) => tauRate * tRate);
      const sum = rates.reduce((total, rate) => total + rate) - (rates[0] + rates[intervals]) / 2;
      if (Math.abs((TWO_PI * sum) / intervals / this.period - 1) < 1e-12 || intervals > 2000) return intervals;
    }
  }

  frequencyOf(m: number, n: number): number {
    return m * this.OmegaEll + n * this.OmegaR;
  }

  /** Too few nodes give a huge, wrong amplitude with no other sign, so this errs well on the safe side. */
  intervalsFor(l: number, m: number, omega: number): number {
    if (this.orbit.kind === 'circular') return 0;
    // The highest harmonic of ψ in the integrand: from its phase, and from the wave's own change with r.
    let highest = 0;
    for (const { r, p, tauRate, tRate, ellRate } of this.survey) {
      const radial = (p[1] / Math.sqrt(1 - 2 / r)) * Math.max(Math.abs(omega), l / r);
      highest = Math.max(highest, tauRate * (Math.abs(omega * tRate - m * ellRate) + radial));
    }
    const needed = this.density * (0.55 * highest + 2.5 * Math.cbrt(highest) + this.ownIntervals + 2);
    return Math.ceil(FEWEST_INTERVALS * LADDER ** Math.ceil(Math.log(needed / FEWEST_INTERVALS) / Math.log(LADDER)));
  }

  private sourceWith(intervals: number): BodySource {
    const source =
      this.sources.get(intervals) ??
      new BodySource(nodesOf(this.orbit, intervals), this.orbit.constants.s, this.period);
    this.sources.set(intervals, source);
    return source;
  }

  get roughFluxes(): ModeSolver['roughFluxes'] {
    const { p, e } = this.orbit.shape;
    const { L, JByE2 } = newtonianFluxes(p, e);
    return {
      E: L * p ** -1.5,
      L,
      J: e > 0 ? JByE2 * e * e : Number.POSITIVE_INFINITY,
      theta: Number.POSITIVE_INFINITY,
    };
  }

  get remedy(): string {
    return this.orbit.kind === 'circular' ? 'take a radius farther from the light ring' : 'lower e';
  }

  effortFor(tolerance: number): Effort {
    return effortOf(this, tolerance);
  }

  scan(l: number, { budget, shareOf, include, purpose }: Scan): number {
    const modeAt = (m: number, n: number): number => {
      const mode = this.wave(l, m, n);
      include(mode);
      return shareOf(mode, mode.atInfinity + (purpose === 'strain' ? 0 : mode.atHorizon));
    };
    return scanMultipole(this, l, budget / TAILS, modeAt);
  }

  isStatic(m: number, n: number): boolean {
    return Math.abs(this.frequencyOf(m, n)) <= STATIC * Math.abs(m) * this.OmegaEll;
  }

  mode(l: number, m: number, _k: number, n: number): Mode | undefined {
    return this.isStatic(m, n) ? undefined : this.wave(l, m, n);
  }

  amplitude(l: number, m: number, _j: number, n: number): Complex {
    const mode = this.mode(l, m, 0, n);
    return mode ? scaled(2 / mode.omega ** 2, mode.Z) : complex(0);
  }

  /** ω must not be 0. */
  wave(l: number, m: number, n: number): Mode {
    reportProgress();
    const omega = this.frequencyOf(m, n);
    if (this.harmonics?.l !== l || this.harmonics.m !== m) this.harmonics = { l, m, values: harmonicsOf(l, m) };
    const source = this.sourceWith(this.intervalsFor(l, m, omega)).tune(l, m, omega, this.harmonics.values);
    const { ingoing, outgoing } = overlapsOf(l, omega, source);
    // Teukolsky's W is Regge and Wheeler's times this constant.
    const constant = complex((l - 1) * l * (l + 1) * (l + 2), -12 * omega);
    const factor = over(complex(TWO_PI), constant);
    const [Z, ZHorizon] = [times(factor, ingoing), times(factor, outgoing)];
    const omega2 = omega * omega;
    const alphaByOmega2 = (2 ** 18 * omega2 * (omega2 + 1 / 16) * (omega2 + 1 / 4)) / squaredSize(constant);
    const atInfinity = squaredSize(Z) / (4 * Math.PI * omega2);
    return {
      l,
      m,
      k: 0,
      j: m,
      n,
      omega,
      Z,
      ZHorizon,
      atInfinity,
      atHorizon: (alphaByOmega2 * squaredSize(ZHorizon)) / (4 * Math.PI),
    };
  }
}

export const SCHWARZSCHILD_MULTIPOLES = multipoleTask(
  'schwarzschild',
  (orbit: TurningOrbit, density) => new ReggeWheelerSolver(orbit, density),
);
