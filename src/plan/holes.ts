// Where each hole's inspirals get their fluxes.
import { elementsOf, type OsculatingElements, pOf } from '../radiation/inspiral/flux-model.js';
import { SolvedFluxes, solvedSpinOf } from '../radiation/inspiral/solved-fluxes.js';
import type { Hole } from '../radiation/inspiral/start-search.js';
import { KERR_RATES } from '../radiation/kerr/inspiral/adiabatic-rates.js';
import { KerrSecondary } from '../radiation/kerr/inspiral/secondary.js';
import { SCHWARZSCHILD_EDGE, SchwarzschildFluxes } from '../radiation/schwarzschild/flux-model.js';
import { secondaryWith } from '../radiation/schwarzschild/secondary.js';

const KERR_EDGE = { e: 0.9, gap: 1e8 };

export function kerrHole(a: number): Hole {
  return {
    edge: KERR_EDGE,
    bodyWith: (s) => new KerrSecondary(a, s),
    fluxesFrom(start, body, tolerance) {
      const [p, s] = [pOf(start, body), solvedSpinOf(body.s, start.gap)];
      const { gap, e, x, z2 } = elementsOf({ ...start, p }, body.withSpin(s));
      return new SolvedFluxes({ a, s, tolerance, solver: KERR_RATES }, { gap, e, x, z2 }, p - gap, KERR_EDGE);
    },
  };
}

/** Beyond the table, the sums are those of the Kerr solver, whose short cuts pay on eccentric orbits. */
export const SCHWARZSCHILD_HOLE: Hole = {
  edge: SCHWARZSCHILD_EDGE,
  bodyWith: secondaryWith,
  fluxesFrom: (_start, _body, tolerance) =>
    new SchwarzschildFluxes(
      tolerance,
      (anchor: OsculatingElements) =>
        new SolvedFluxes({ a: 0, s: 0, tolerance, solver: KERR_RATES }, anchor, 6 + 2 * anchor.e, SCHWARZSCHILD_EDGE),
    ),
};
