// A black hole, as the stages of an inspiral need it: the body's orbits, their fluxes and their amplitudes.
import { elementsOf, type OsculatingElements, pOf } from '../radiation/inspiral/osculating.js';
import type { ResonantRatesTask } from '../radiation/inspiral/resonance/resonant-model.js';
import { SolvedFluxes, solvedSpinOf } from '../radiation/inspiral/solved-fluxes.js';
import type { Dynamics } from '../radiation/inspiral/start-search.js';
import { KERR_RATES } from '../radiation/kerr/inspiral/adiabatic-rates.js';
import { KERR_AMPLITUDES } from '../radiation/kerr/inspiral/amplitudes.js';
import { KERR_RESONANT_RATES } from '../radiation/kerr/inspiral/resonant-rates.js';
import { KerrSecondary } from '../radiation/kerr/inspiral/secondary.js';
import { SCHWARZSCHILD_AMPLITUDES } from '../radiation/schwarzschild/amplitudes.js';
import { SCHWARZSCHILD_EDGE, SchwarzschildFluxes } from '../radiation/schwarzschild/flux-model.js';
import { secondaryWith } from '../radiation/schwarzschild/secondary.js';
import type { ModeSource } from '../radiation/waveform/modes.js';
import { type Runner, SERIAL } from '../threads/tasks.js';

export interface BlackHole extends Dynamics, ModeSource {
  /** Only where it rotates. */
  readonly resonantRates?: ResonantRatesTask;
}

const KERR_EDGE = { e: 0.9, gap: 1e8 };

const kerrHole = (a: number, runner: Runner): BlackHole => ({
  a,
  runner,
  amplitudes: KERR_AMPLITUDES,
  resonantRates: KERR_RESONANT_RATES,
  edge: KERR_EDGE,
  bodyWith: (s) => new KerrSecondary(a, s),
  fluxModelFrom(start, body, tolerance) {
    const [p, s] = [pOf(start, body), solvedSpinOf(body.s, start.gap)];
    const { gap, e, x, z2 } = elementsOf({ ...start, p }, body.withSpin(s));
    return new SolvedFluxes(
      { spins: { a, s }, tolerance, solver: KERR_RATES, runner },
      { gap, e, x, z2 },
      p - gap,
      KERR_EDGE,
    );
  },
});

const schwarzschildHole = (runner: Runner): BlackHole => ({
  a: 0,
  runner,
  amplitudes: SCHWARZSCHILD_AMPLITUDES,
  edge: SCHWARZSCHILD_EDGE,
  bodyWith: secondaryWith,
  fluxModelFrom(_start, _body, tolerance) {
    // Beyond the table the sums are those of the Kerr solver, whose short cuts pay on eccentric orbits.
    const solving = { spins: { a: 0, s: 0 }, tolerance, solver: KERR_RATES, runner };
    return new SchwarzschildFluxes(
      tolerance,
      (start: OsculatingElements) => new SolvedFluxes(solving, start, 6 + 2 * start.e, SCHWARZSCHILD_EDGE),
    );
  },
});

/** `runner` does its costly sums, and may use threads and the cache. */
export const blackHole = (a: number, runner: Runner = SERIAL): BlackHole =>
  a ? kerrHole(a, runner) : schwarzschildHole(runner);
