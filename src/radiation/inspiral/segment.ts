// One segment of a track: the adiabatic equations (R9), solved by collocation at 16 Chebyshev nodes in ln(gap).
//
// Only ln e and y have differential equations. Once they are known at the nodes, t and the phases are integrals.

import { once } from '../../memo.js';
import { chebyshevAt, chebyshevFit, chebyshevIntegral, chebyshevNodes } from '../../numerics/chebyshev.js';
import { hasSettled } from '../../numerics/roots.js';
import { type ExtraFlux, extraFactorAt } from './extra-flux.js';
import type { AdiabaticRates, FluxInterval } from './flux-model.js';
import { moved, type OrbitValues, type OsculatingElements, type Secondary, senseOf } from './osculating.js';

const NODES = chebyshevNodes(16);
const PLACES = NODES.map((z) => (z + 1) / 2);
const MOST_ROUNDS = 29;
/** A power of 2. With so many, the first guess of a place is mostly right to 1e-11. */
const PIECES = 256;

/** The integration matrix: entry i of row k is what the rate at node k adds to the mean up to node i. */
const meanWeights = once(() =>
  NODES.map((_, k) => {
    const integral = chebyshevIntegral(chebyshevFit(NODES.map((_z, i) => Number(i === k))));
    return Float64Array.from(NODES, (z) => chebyshevAt(integral, z) / (z + 1));
  }),
);

/** The mean of a rate from the segment's start to each node. */
function meansOf(rates: readonly number[]): number[] {
  const matrix = meanWeights();
  const means = NODES.map(() => rates[0]);
  for (let k = 1; k < NODES.length; k++) {
    const weights = matrix[k];
    const excess = rates[k] - rates[0];
    if (excess !== 0) for (let i = 0; i < NODES.length; i++) means[i] += weights[i] * excess;
  }
  return means;
}

/** What is integrated from the start of the track, each by its rate in t. `error` is the relative error of the fluxes. */
const INTEGRALS = {
  t: () => 1,
  PhiR: (at) => at.OmegaR,
  PhiEll: (at) => at.OmegaEll,
  PhiNode: (at) => at.OmegaNode,
  PhiVarpi: (at) => at.OmegaVarpi,
  tau: (at) => at.tauRate,
  mino: (at) => at.minoRate,
  tError: (_, error) => error,
  PhiError: (at, error) => error * (at.OmegaEll + Math.abs(at.OmegaNode)),
} satisfies Record<string, (at: OrbitValues, error: number) => number>;

type Integral = keyof typeof INTEGRALS;
export type Quantity = Integral | keyof OrbitValues;

/** A value at the start plus x times a series, for x from 0 to 1. So it keeps its digits however small x is. */
interface Interpolant {
  readonly first: number;
  readonly series: Float64Array;
}

/** What a segment needs of its inspiral. */
export interface SegmentInspiral {
  readonly start: OsculatingElements;
  /** The mass ratio. */
  readonly q: number;
  readonly body: Secondary;
  readonly extraFlux?: ExtraFlux;
}

export class TrackSegment {
  private readonly interpolants: Partial<Record<Quantity, Interpolant>> = {};
  /** The unknowns at the nodes: the mean rates of ln e and y since the segment's start. */
  private logE: number[];
  private y: number[];
  /** The derivative of the rate of ln e by ln e, as the rounds so far have shown it. */
  private readonly stiffness: number[];
  private orbits: OsculatingElements[] = [];
  private nodeRates: AdiabaticRates[] = [];
  /** Where the last round was replaced by a secant step: the rates of the round before, and each node's step over the last. */
  private secant: { nodeRates: AdiabaticRates[]; shares: number[] } | undefined;
  private readonly values: OrbitValues[] = [];
  private readonly series: Record<'logE' | 'y' | 'tRate', Float64Array>;
  /** For the first guess of `placeOf`: the size of the time since the segment's start, and its rate, at even steps of x. */
  private marks: Record<'times' | 'rates', Float64Array> | undefined;

  /** `width` is the change of ln(gap). `like` is a segment that is nearly the same. */
  constructor(
    private readonly inspiral: SegmentInspiral,
    readonly interval: FluxInterval,
    readonly start: OsculatingElements,
    readonly width: number,
    private readonly before?: TrackSegment,
    like?: TrackSegment,
  ) {
    const guess = like ? undefined : interval.ratesAt(start.gap, inspiral.body)(start);
    this.logE = like?.logE ?? PLACES.map(() => guess?.logE ?? 0);
    this.y = like?.y ?? PLACES.map(() => guess?.y ?? 0);
    this.stiffness = like?.stiffness.slice() ?? PLACES.map(() => 0);
    this.solve();
    const [logE, y] = [this.logE, this.y].map((means) => chebyshevFit(means.map((mean) => width * mean)));
    this.series = { logE, y, tRate: chebyshevFit(this.atNodes((atNode, k) => width * this.timeRateAt(k, atNode))) };
  }

  /**
   * Picard's iteration: take the rates on the present orbits, and integrate them to new orbits. Within each round, a linear
   * model of the rates is iterated a few times more, which converges nearly as Newton's method does and costs no fluxes.
   */
  private solve(): void {
    const { interval, start, width, stiffness } = this;
    const models = PLACES.map((x) => interval.ratesAt(start.gap * Math.exp(width * x), this.inspiral.body));
    // Far out, the spin's part of the drift is itself tiny.
    const allowed = 1e-11 * Math.min(1, (10 / start.gap) ** 2);
    for (let round = 0, changeBefore = Number.POSITIVE_INFINITY, taken: number[] = []; ; round++) {
      const { logE, y, nodeRates: old } = this;
      this.orbits = PLACES.map((x, k) => moved(start, width * x, width * x * logE[k], width * x * y[k]));
      const nodeRates = this.orbits.map((orbit, k) => models[k](orbit));
      this.nodeRates = nodeRates;
      for (const [k, step] of taken.entries())
        if (Math.abs(step) > 1e-8) stiffness[k] = Math.max(-1, Math.min(1, (nodeRates[k].logE - old[k].logE) / step));
      let steps = PLACES.map(() => 0);
      for (let inner = 0; inner < (round === 0 && stiffness[0] === 0 ? 1 : 5); inner++) {
        this.logE = meansOf(nodeRates.map((atNode, k) => atNode.logE + stiffness[k] * steps[k]));
        steps = PLACES.map((x, k) => width * x * (this.logE[k] - logE[k]));
      }
      this.y = meansOf(nodeRates.map((atNode) => atNode.y));
      let change = 0;
      for (let k = 0; k < PLACES.length; k++)
        change = Math.max(change, start.e * Math.abs(this.logE[k] - logE[k]), Math.abs(this.y[k] - y[k]));
      if (round === MOST_ROUNDS || change < allowed || hasSettled(change, changeBefore, 1000)) return;
      // At a = 0 only e moves, so the secant through the last two rounds can stand in for one more.
      if (nodeRates[0].values && change * changeBefore < allowed * start.e) {
        this.secant = {
          nodeRates: old,
          shares: steps.map((step, k) => (Math.abs(step) < Math.abs(taken[k]) ? step / taken[k] : 0)),
        };
        return;
      }
      [changeBefore, taken] = [change, steps];
    }
  }

  private atNodes(quantityOf: (atNode: AdiabaticRates, k: number) => number): number[] {
    const { secant } = this;
    return this.nodeRates.map((atNode, k) => {
      const last = quantityOf(atNode, k);
      return secant ? last + secant.shares[k] * (last - quantityOf(secant.nodeRates[k], k)) : last;
    });
  }

  /** At a node, or after the last of them at the start. */
  private valuesAt(k: number, atNode?: AdiabaticRates): OrbitValues {
    const { body, start } = this.inspiral;
    this.values[k] ??= atNode?.values ?? body.valuesAt(this.orbits[k] ?? this.start, senseOf(start));
    return atNode?.values ?? this.values[k];
  }

  /** By ln(gap). */
  private timeRateAt(k: number, atNode: AdiabaticRates): number {
    const { q, extraFlux } = this.inspiral;
    return extraFlux ? atNode.time / (q * extraFactorAt(extraFlux, this.valuesAt(k, atNode).p)) : atNode.time / q;
  }

  private interpolantOf(quantity: Quantity): Interpolant {
    const { inspiral, interval, width } = this;
    if (quantity in INTEGRALS) {
      const rateOf = INTEGRALS[quantity as Integral];
      const errorAt = (k: number): number =>
        quantity.endsWith('Error')
          ? interval.error + ((interval.isBorrowed && interval.errorOfNeighbour?.(this.orbits[k], inspiral.body)) || 0)
          : 0;
      // The time alone needs no orbit.
      const rates = this.atNodes(
        (atNode, k) =>
          this.timeRateAt(k, atNode) * (quantity === 't' ? 1 : rateOf(this.valuesAt(k, atNode), errorAt(k))),
      );
      return {
        first: this.before?.at(quantity, 1) ?? 0,
        series: chebyshevFit(meansOf(rates).map((mean) => width * mean)),
      };
    }
    const name = quantity as keyof OrbitValues;
    const first = this.valuesAt(PLACES.length)[name];
    return {
      first,
      series: chebyshevFit(this.atNodes((atNode, k) => (this.valuesAt(k, atNode)[name] - first) / PLACES[k])),
    };
  }

  private interpolant(quantity: Quantity): Interpolant {
    this.interpolants[quantity] ??= this.interpolantOf(quantity);
    return this.interpolants[quantity];
  }

  at(quantity: Quantity, x: number): number {
    const { first, series } = this.interpolant(quantity);
    return first + x * chebyshevAt(series, 2 * x - 1);
  }

  orbitAt(x: number): OsculatingElements {
    if (x === 0) return this.start;
    const { logE, y } = this.series;
    return moved(this.start, this.width * x, x * chebyshevAt(logE, 2 * x - 1), x * chebyshevAt(y, 2 * x - 1));
  }

  private makeMarks(): Record<'times' | 'rates', Float64Array> {
    const places = Float64Array.from({ length: PIECES + 1 }, (_, k) => k / PIECES);
    const { series } = this.interpolant('t');
    return {
      times: places.map((x) => Math.abs(x * chebyshevAt(series, 2 * x - 1))),
      rates: places.map((x) => Math.abs(chebyshevAt(this.series.tRate, 2 * x - 1))),
    };
  }

  /** The x at a time since the start of the inspiral, or `least` if that is more. Newton's method starts from Hermite's cubic. */
  placeOf(t: number, least = 0): number {
    const { first, series } = this.interpolants.t ?? this.interpolant('t');
    if (t === first) return 0;
    this.marks ??= this.makeMarks();
    const { times, rates } = this.marks;
    const way = this.width > 0 ? -1 : 1;
    const gain = way * (t - first);
    let k = 0;
    for (let stride = PIECES >> 1; stride > 0; stride >>= 1) if (times[k + stride] <= gain) k += stride;
    const span = times[k + 1] - times[k];
    const u = Math.max(0, Math.min(1, (gain - times[k]) / span || 0));
    const early = (PIECES * span) / rates[k] - 1 || 0;
    const late = (PIECES * span) / rates[k + 1] - 1 || 0;
    let x = (k + u + u * (1 - u) * ((1 - u) * early - u * late)) / PIECES;
    let pace = (1 + (1 - u) * (1 - 3 * u) * early - u * (2 - 3 * u) * late) / (PIECES * span);
    for (let round = 0; ; round++) {
      const step = (gain - way * x * chebyshevAt(series, 2 * x - 1)) * pace || 0;
      const next = Math.max(least, Math.min(1, x + step));
      if (next === x || Math.abs(step) <= 1e-11 * Math.abs(next) || round > 50) return next;
      x = next;
      if (round > 0) pace = way / chebyshevAt(this.series.tRate, 2 * x - 1);
    }
  }
}
