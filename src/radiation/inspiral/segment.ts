// A stretch of an inspiral, eq. (R9), solved by collocation. It is even in ln(gap). Then e has the one differential
// equation, and t and the phases are integrals.
import { chebyshevAt, chebyshevFit, chebyshevIntegral, chebyshevNodes } from '../../numerics/chebyshev.js';
import { hasSettled } from '../../numerics/roots.js';
import { type Elements, type FluxModel, INTEGRALS, type Quantity, type Rates, VALUES } from './flux-model.js';

const NODES = chebyshevNodes(16);
const PLACES = NODES.map((z) => (z + 1) / 2);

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
  private readonly first = {} as Record<Quantity, number>;
  private readonly series = {} as Record<Quantity, Float64Array>;
  private readonly last: Record<'x' | 'gain' | 'rate' | 'rateAt', number>;

  /** `width` is the change of ln(gap). */
  constructor(
    private readonly model: FluxModel,
    readonly start: Elements,
    readonly width: number,
    before?: InspiralSegment,
  ) {
    const atStart = model.ratesAt(start.gap)(start);
    const rates = this.ratesAtNodes(atStart);
    for (const name of INTEGRALS) {
      this.first[name] = before?.at(name, 1) ?? 0;
      this.series[name] = chebyshevFit(meansOf(rates.map((each) => each[name])).map((mean) => width * mean));
    }
    for (const name of VALUES) {
      this.first[name] = atStart[name];
      this.series[name] = chebyshevFit(rates.map((each, k) => (each[name] - atStart[name]) / PLACES[k]));
    }
    this.last = { x: 0, gain: 0, rate: width * atStart.tRate, rateAt: 0 };
  }

  /** Picard's iteration for e. */
  private ratesAtNodes(atStart: Rates): Rates[] {
    const { model, start, width } = this;
    const gaps = PLACES.map((x) => start.gap * Math.exp(width * x));
    const models = gaps.map((gap) => model.ratesAt(gap));
    let slopes = PLACES.map(() => atStart.logE);
    for (let round = 0, changeBefore = Number.POSITIVE_INFINITY; ; round++) {
      const rates = gaps.map((gap, k) => models[k]({ gap, e: start.e * Math.exp(width * PLACES[k] * slopes[k]) }));
      const next = meansOf(rates.map(({ logE }) => logE));
      const change = start.e * Math.max(...next.map((slope, k) => Math.abs(slope - slopes[k])));
      if (round === 29 || hasSettled(change, changeBefore, 1000)) return rates;
      [slopes, changeBefore] = [next, change];
    }
  }

  /** Since the segment's start. */
  gain(quantity: Quantity, x: number): number {
    return x * chebyshevAt(this.series[quantity], 2 * x - 1);
  }

  at(quantity: Quantity, x: number): number {
    return this.first[quantity] + this.gain(quantity, x);
  }

  eAt(x: number): number {
    return this.start.e * Math.exp(this.gain('logE', x));
  }

  orbitAt(x: number): Elements {
    return x === 0 ? this.start : { gap: this.start.gap * Math.exp(this.width * x), e: this.eAt(x) };
  }

  /** The x at a time since the start of the inspiral, by Newton's method from where it was last. */
  placeOf(t: number): number {
    const gain = t - this.first.t;
    if (gain === 0) return 0;
    const { last } = this;
    for (let round = 0; ; round++) {
      const x = Math.max(0, Math.min(1, last.x + (gain - last.gain) / last.rate));
      // Rows lie close together, so the rate of an earlier one will mostly do.
      if (Math.abs(x - last.rateAt) > 1e-6) {
        last.rate = this.width * this.at('tRate', x);
        last.rateAt = x;
      }
      last.x = x;
      last.gain = this.gain('t', x);
      const step = (gain - last.gain) / last.rate;
      if (Math.abs(step) <= 1e-11 * x || round > 50) return Math.max(0, Math.min(1, x + step));
    }
  }
}
