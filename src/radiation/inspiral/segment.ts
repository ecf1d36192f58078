// A stretch of an inspiral, eq. (R9), solved by collocation. It is even in ln(gap), the distance from the separatrix,
// which only falls. Then e has the one differential equation, and t and the phases are integrals.
import { chebyshevAt, chebyshevFit, chebyshevIntegral, chebyshevNodes } from '../../numerics/chebyshev.js';
import { hasSettled } from '../../numerics/roots.js';
import { frequenciesOf } from '../../schwarzschild/orbit/frequencies.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { orbitFromShape, smallestP } from '../../schwarzschild/orbit/shape.js';
import { elementRatesOf } from '../schwarzschild/element-rates.js';
import { tabledFluxes } from '../schwarzschild/flux-table/lookup.js';

/** What a segment holds: first the integrals since the start of the inspiral, then the orbit of the moment. */
export const [T, PHI_R, PHI_ELL, PHI_VARPI, TAU, MINO, LOG_E] = [0, 1, 2, 3, 4, 5, 6];
export const [P, ENERGY, L_TOTAL, J_BY_E2, OMEGA_R, OMEGA_ELL, OMEGA_VARPI, T_RATE] = [7, 8, 9, 10, 11, 12, 13, 14];
const INTEGRALS = 7;

const NODES = chebyshevNodes(16);
const PLACES = NODES.map((z) => (z + 1) / 2);

/** The body, and the separatrix for its spin. */
export class Secondary {
  private readonly spinPart: Float64Array;

  constructor(
    readonly s: number,
    readonly q: number,
  ) {
    this.spinPart = chebyshevFit(s === 0 ? [0, 0] : PLACES.map((e) => smallestP(e, s) - 6 - 2 * e));
  }

  separatrixAt(e: number): number {
    return 6 + 2 * e + chebyshevAt(this.spinPart, 2 * e - 1);
  }
}

/** In the order of a segment's quantities: the rates of the integrals by ln(gap), then the rest. */
function ratesAt(body: Secondary, orbit: TurningOrbit, gap: number, fluxes: ReturnType<typeof tabledFluxes>): number[] {
  const { p, e } = orbit.shape;
  const omega = frequenciesOf(orbit);
  const [OmegaR, OmegaEll, OmegaVarpi] = [(omega.r ?? 0) / omega.t, omega.ell / omega.t, omega.varpi / omega.t];
  const { L, JByE2 } = fluxes(p, e, body.s);
  const [pDrift, logEDrift] = elementRatesOf(orbit, L, JByE2, { OmegaR, OmegaEll });
  const separatrixSlope = (body.separatrixAt(e + 1e-4) - body.separatrixAt(e - 1e-4)) / 2e-4;
  const slow = gap / (pDrift - separatrixSlope * e * logEDrift);
  const dt = slow / body.q;
  const { action = 0, mino = 0, t = 1 } = omega.period ?? {};
  const integrals = [
    dt,
    dt * OmegaR,
    dt * OmegaEll,
    dt * OmegaVarpi,
    dt / omega.t,
    (dt * mino) / t,
    e > 0 ? slow * logEDrift : 0,
  ];
  const actionByE2 = e * e > 0 ? action / (2 * Math.PI * e * e) : 0;
  return [...integrals, p, orbit.constants.E, orbit.constants.L, actionByE2, OmegaR, OmegaEll, OmegaVarpi, dt];
}

/** The mean of a rate from the segment's start to each node. */
function meansOf(rates: number[]): number[] {
  const integral = chebyshevIntegral(chebyshevFit(rates));
  return NODES.map((z) => chebyshevAt(integral, z) / (z + 1));
}

/**
 * Each quantity is its value at the start plus x times a series, for x from 0 to 1. So it keeps its digits however
 * little of the segment a run uses.
 */
export class InspiralSegment {
  private readonly first: number[];
  private readonly series: Float64Array[];
  private readonly last: Record<'x' | 'gain' | 'rate' | 'rateAt', number>;

  /** `width` is the change of ln(gap), and `gained` the integrals so far. */
  constructor(
    private readonly body: Secondary,
    private readonly start: TurningOrbit,
    readonly gap: number,
    readonly width: number,
    gained: readonly number[] = new Array<number>(INTEGRALS).fill(0),
  ) {
    const atStart = ratesAt(body, start, gap, tabledFluxes(gap));
    const gaps = PLACES.map((x) => gap * Math.exp(width * x));
    const fluxes = gaps.map(tabledFluxes);
    let slopes = PLACES.map(() => atStart[LOG_E]);
    let rates: number[][] = [];
    // Picard's iteration for e.
    for (let round = 0, changeBefore = Number.POSITIVE_INFINITY; round < 30; round++) {
      rates = gaps.map((each, k) => {
        const e = start.shape.e * Math.exp(width * PLACES[k] * slopes[k]);
        return ratesAt(body, orbitFromShape(body.separatrixAt(e) + each, e, body.s), each, fluxes[k]);
      });
      const next = meansOf(rates.map((row) => row[LOG_E]));
      const change = Math.max(...next.map((slope, k) => Math.abs(slope - slopes[k])));
      slopes = next;
      if (hasSettled(change * start.shape.e, changeBefore, 1000)) break;
      changeBefore = change * start.shape.e;
    }
    this.first = atStart.map((value, i) => (i < INTEGRALS ? gained[i] : value));
    this.last = { x: 0, gain: 0, rate: width * atStart[T_RATE], rateAt: 0 };
    this.series = atStart.map((value, i) => {
      const column = rates.map((row) => row[i]);
      return chebyshevFit(
        i < INTEGRALS
          ? meansOf(column).map((mean) => width * mean)
          : column.map((each, k) => (each - value) / PLACES[k]),
      );
    });
  }

  /** Since the segment's start. */
  gain(quantity: number, x: number): number {
    return x * chebyshevAt(this.series[quantity], 2 * x - 1);
  }

  at(quantity: number, x: number): number {
    return this.first[quantity] + this.gain(quantity, x);
  }

  eAt(x: number): number {
    return this.start.shape.e * Math.exp(this.gain(LOG_E, x));
  }

  orbitAt(x: number): TurningOrbit {
    if (x === 0) return this.start;
    const e = this.eAt(x);
    return orbitFromShape(this.body.separatrixAt(e) + this.gap * Math.exp(this.width * x), e, this.body.s);
  }

  /** The x at a time since the start of the inspiral, by Newton's method from where it was last. */
  placeOf(t: number): number {
    const gain = t - this.first[T];
    if (gain === 0) return 0;
    const { last } = this;
    for (let round = 0; ; round++) {
      const x = Math.max(0, Math.min(1, last.x + (gain - last.gain) / last.rate));
      // Rows lie close together, so the rate of an earlier one will mostly do.
      if (Math.abs(x - last.rateAt) > 1e-6) {
        last.rate = this.width * this.at(T_RATE, x);
        last.rateAt = x;
      }
      last.x = x;
      last.gain = this.gain(T, x);
      const step = (gain - last.gain) / last.rate;
      if (Math.abs(step) <= 1e-11 * x || round > 50) return Math.max(0, Math.min(1, x + step));
    }
  }

  next(width: number): InspiralSegment {
    const gained = this.first.slice(0, INTEGRALS).map((_, i) => this.at(i, 1));
    return new InspiralSegment(this.body, this.orbitAt(1), this.gap * Math.exp(this.width), width, gained);
  }
}
