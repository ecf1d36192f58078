// The flux model around a hole that does not rotate. It reads the table where that reaches, and solves along the path
// where it does not: above e = 0.8, next to the separatrix, or for a finer tolerance.
import { type AdiabaticRates, type FluxInterval, type FluxModel, paceByLogE } from '../inspiral/flux-model.js';
import type { OsculatingElements, Spins } from '../inspiral/osculating.js';
import { elementRatesOf } from './element-rates.js';
import { LEAST_GAP, MOST_E } from './flux-table/axes.js';
import { tabledFluxes } from './flux-table/lookup.js';
import { schwarzschildValuesOf, secondaryWith } from './secondary.js';

const TABLE_ERROR = 3e-9;
/** No number may be larger than this gap, as in a config. */
export const SCHWARZSCHILD_EDGE = { e: 0.9, gap: 1e30 };

function tabledRatesAt(gap: number, { s }: Spins): (orbit: OsculatingElements) => AdiabaticRates {
  const [body, fluxes] = [secondaryWith(s), tabledFluxes(gap)];
  return (elements) => {
    const orbit = body.orbitAt(elements);
    const { p, e } = orbit.shape;
    const { L, JByE2 } = fluxes(p, e, s);
    const values = schwarzschildValuesOf(orbit, elements);
    const [pRate, logERate] = elementRatesOf(orbit, L, JByE2, values);
    const separatrixSlope = (body.separatrixAt({ e: e + 1e-4 }) - body.separatrixAt({ e: e - 1e-4 })) / 2e-4;
    const time = gap / (pRate - separatrixSlope * e * logERate);
    return { time, logE: e > 0 ? time * logERate : 0, y: 0, values };
  };
}

export class SchwarzschildFluxes implements FluxModel {
  readonly edge = SCHWARZSCHILD_EDGE;
  /** The solved models. Each direction may have one before the table's range, and one after it. */
  private readonly solved = new Map<string, FluxModel>();
  /** The model that each solved interval came from. */
  private readonly parts = new WeakMap<FluxInterval, FluxModel>();

  /** `solvedFrom` gives the fluxes of a body without spin, and their slopes by it. */
  constructor(
    private readonly tolerance: number,
    private readonly solvedFrom: (anchor: OsculatingElements) => FluxModel,
  ) {}

  private isTabled({ gap, e }: OsculatingElements, stopGap: number | undefined, wasTabled: boolean): boolean {
    if (this.tolerance < TABLE_ERROR) return false;
    if (!stopGap) return gap > LEAST_GAP * (1 - 1e-9) && e < MOST_E;
    // Next to the separatrix e grows a little, and the table allows for that.
    return (stopGap >= LEAST_GAP || gap > LEAST_GAP * (1 + 1e-6)) && (wasTabled || e <= MOST_E * (1 + 1e-12));
  }

  /** The start of a solved model is rounded to a grid, so that all small spins share one. */
  private anchorNear({ gap, e }: OsculatingElements): OsculatingElements {
    const grid = 0.5 * Math.sqrt(Math.min(1e-6, this.tolerance));
    const rounded = (value: number): number => Math.exp(grid * Math.round(Math.log(value) / grid));
    return { gap: LEAST_GAP * rounded(gap / LEAST_GAP), e: rounded(e), x: 1, z2: 0 };
  }

  intervalFrom(orbit: OsculatingElements, stopGap: number | undefined, before: FluxInterval | undefined): FluxInterval {
    const ongoing = before && this.parts.get(before);
    if (this.isTabled(orbit, stopGap, Boolean(before && !ongoing))) {
      const within = stopGap
        ? stopGap < LEAST_GAP
          ? Math.log(orbit.gap / LEAST_GAP)
          : Number.POSITIVE_INFINITY
        : Math.log((MOST_E + 0.015) / orbit.e) / 1.6;
      return {
        reach: within,
        error: TABLE_ERROR * (1 + paceByLogE(orbit.e)),
        ratesAt: tabledRatesAt,
      };
    }
    const role = `${Boolean(stopGap)} ${Boolean(before)}`;
    const part = ongoing ?? this.solved.get(role) ?? this.solvedFrom(this.anchorNear(orbit));
    if (!ongoing) this.solved.set(role, part);
    const interval = part.intervalFrom(orbit, stopGap, before);
    this.parts.set(interval, part);
    return interval;
  }
}
