// How the resonant part of the fluxes would move an orbit, as a task for the cache.
import { findRoot } from '../../../numerics/roots.js';
import { quietly } from '../../../progress.js';
import { senseOf } from '../../inspiral/osculating.js';
import { detuningOf } from '../../inspiral/resonance/resonances.js';
import type { ResonantRatesTask } from '../../inspiral/resonance/resonant-model.js';
import { resonantFluxesOf } from '../resonant-flux.js';
import { driftOf, resolvable } from './adiabatic-rates.js';
import { KerrSecondary } from './secondary.js';

/** Gaps, between which every strong resonance lies. */
const BRACKET = [1e-6, 100];

export const KERR_RESONANT_RATES: ResonantRatesTask = {
  name: 'resonant rates',
  open:
    ({ a, s }, runner) =>
    ({ resonance, shape, tolerance }) => {
      const [body, sense] = [new KerrSecondary(a, s), senseOf(shape)];
      const orbitAt = (gap: number): ReturnType<typeof resolvable> => resolvable({ ...shape, gap });
      const gap = findRoot((at) => detuningOf(resonance, body.valuesAt(orbitAt(at), sense)), BRACKET[0], BRACKET[1]);
      const accuracy = { tolerance, toleranceKey: 'flux_tolerance' as const, runner };
      const { G_J, G_L, G_L_z } = quietly(() => resonantFluxesOf(body.orbitAt(orbitAt(gap)), resonance, accuracy));
      const [gapRate, logE, y] = driftOf(body, orbitAt(gap), { J: G_J, L: G_L, theta: G_L - sense * G_L_z });
      return Float64Array.of(gapRate / gap, logE, y);
    },
};
