// An inspiral around a hole that does not rotate, with its fluxes from the table.
import { chebyshevAt, chebyshevFit, chebyshevNodes } from '../../numerics/chebyshev.js';
import { frequenciesOf } from '../../schwarzschild/orbit/frequencies.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { orbitFromShape, smallestP } from '../../schwarzschild/orbit/shape.js';
import type { Elements, FluxModel, Rates } from '../inspiral/flux-model.js';
import { elementRatesOf } from './element-rates.js';
import { MOST_E } from './flux-table/axes.js';
import { tabledFluxes } from './flux-table/lookup.js';

/** The small body, and the separatrix for its spin. */
export class Secondary {
  private readonly spinPart: Float64Array;

  constructor(
    readonly s: number,
    readonly q: number,
  ) {
    const es = chebyshevNodes(16).map((z) => (z + 1) / 2);
    this.spinPart = chebyshevFit(s === 0 ? [0, 0] : es.map((e) => smallestP(e, s) - 6 - 2 * e));
  }

  separatrixAt(e: number): number {
    return 6 + 2 * e + chebyshevAt(this.spinPart, 2 * e - 1);
  }
}

export class TabledModel implements FluxModel {
  readonly start: Elements;
  readonly s: number;
  readonly edge = { e: MOST_E, reason: 'where the table of fluxes ends' };

  constructor(
    readonly first: TurningOrbit,
    private readonly body: Secondary,
  ) {
    const { p, e } = first.shape;
    this.start = { e, gap: p - body.separatrixAt(e) };
    this.s = body.s;
  }

  get spinStep(): FluxModel['spinStep'] {
    const { gap } = this.start;
    const step = gap > 1e4 ? 1e-2 : Math.min(1e-3, 1e-4 * gap);
    return { step, noise: (2e-15 * this.first.shape.p ** 1.5) / step };
  }

  /** The series feel e = 1, and a step backwards must stay within the table. */
  widestStep({ e }: Elements, isForwards: boolean): number {
    return Math.min(
      1,
      isForwards ? -0.6 * Math.log(e) : Math.min(-0.3 * Math.log(e), Math.log((MOST_E + 0.015) / e) / 1.6),
    );
  }

  orbitAt(elements: Elements): TurningOrbit {
    const { gap, e } = elements;
    if (elements === this.start) return this.first;
    return orbitFromShape(this.body.separatrixAt(e) + gap, e, this.s);
  }

  ratesAt(gap: number): (orbit: Elements) => Rates {
    const [{ body }, fluxes] = [this, tabledFluxes(gap)];
    return (elements) => {
      const orbit = this.orbitAt(elements);
      const { p, e } = orbit.shape;
      const omega = frequenciesOf(orbit);
      const [OmegaR, OmegaEll, OmegaVarpi] = [(omega.r ?? 0) / omega.t, omega.ell / omega.t, omega.varpi / omega.t];
      const { L, JByE2 } = fluxes(p, e, body.s);
      const [pRate, logERate] = elementRatesOf(orbit, L, JByE2, { OmegaR, OmegaEll });
      const separatrixSlope = (body.separatrixAt(e + 1e-4) - body.separatrixAt(e - 1e-4)) / 2e-4;
      const slow = gap / (pRate - separatrixSlope * e * logERate);
      const dt = slow / body.q;
      const { action = 0, mino = 0, t = 1 } = omega.period ?? {};
      return {
        t: dt,
        PhiR: dt * OmegaR,
        PhiEll: dt * OmegaEll,
        PhiVarpi: dt * OmegaVarpi,
        tau: dt / omega.t,
        mino: (dt * mino) / t,
        logE: e > 0 ? slow * logERate : 0,
        p,
        E: orbit.constants.E,
        L: orbit.constants.L,
        JByE2: e * e > 0 ? action / (2 * Math.PI * e * e) : 0,
        OmegaR,
        OmegaEll,
        OmegaVarpi,
        tRate: dt,
      };
    };
  }

  withSpin(s: number): TabledModel {
    const { p, e } = this.first.shape;
    return new TabledModel(orbitFromShape(p, e, s), new Secondary(s, this.body.q));
  }
}
