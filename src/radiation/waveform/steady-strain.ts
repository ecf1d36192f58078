// The elements and the strain of an orbit that does not shrink, as columns of `integrate`.
import { TWO_PI } from '../../numerics/angles.js';
import type { Source } from '../../run/run.js';
import { frequenciesOf } from '../../schwarzschild/orbit/frequencies.js';
import type { Start } from '../../schwarzschild/paths/start.js';
import { radiating } from '../schwarzschild/flux.js';
import { Torus } from '../schwarzschild/torus.js';
import { ModeTerms, type Viewpoint } from './mode-terms.js';
import { highestFrequency, modeRangesOf, seenFrom } from './strain-modes.js';

export const ELEMENT_COLUMNS = 'p e E L J_r Omega_r Omega_ell Omega_varpi Phi_r Phi_ell Phi_varpi'.split(' ');
export const STRAIN_COLUMNS = ['h_plus', 'h_cross'];

/** How the waves are to be seen. It is asked for only if they are. */
export interface Observer {
  readonly view: Viewpoint;
  readonly tolerance: number;
  /** Where the spacing of the rows matters: it is given the way to the highest frequency among the modes kept. */
  readonly checkSampling?: (highest: () => number) => void;
}

export function steadyGroups(start: Start, observerOf: () => Observer): Record<'elements' | 'strain', Source> {
  const torusOf = (): Torus => new Torus(radiating(start.orbit));
  return {
    elements: {
      columns: ELEMENT_COLUMNS,
      prepare() {
        const torus = torusOf();
        const { Omega, orbit } = torus;
        const { angles } = torus.anglesAt(start);
        const action = (frequenciesOf(orbit).period?.action ?? 0) / TWO_PI;
        const constant = [
          orbit.shape.p,
          orbit.shape.e,
          orbit.constants.E,
          orbit.constants.L,
          action,
          Omega.r,
          Omega.ell,
          Omega.varpi,
        ];
        const anglesAfter = (t: number): number[] => [
          angles.r + Omega.r * t,
          angles.ell + Omega.ell * t,
          angles.varpi + Omega.varpi * t,
        ];
        return { write: (moment) => [...constant, ...anglesAfter(moment.time() - start.t)] };
      },
    },
    strain: {
      columns: STRAIN_COLUMNS,
      prepare() {
        const torus = torusOf();
        const { Omega, orbit } = torus;
        const { angles } = torus.anglesAt(start);
        const { view, tolerance, checkSampling } = observerOf();
        const ranges = seenFrom(view.theta, modeRangesOf(orbit, tolerance), tolerance);
        checkSampling?.(() => highestFrequency(ranges, Omega.r, Omega.ell));
        const modes = new ModeTerms(ranges, view);
        const { terms } = modes.termsOf(orbit);
        const [envelopes, out] = [modes.width, 2].map((length) => new Float64Array(length));
        return {
          write(moment) {
            const t = moment.time() - start.t;
            modes.envelopesAt(terms, angles.r + Omega.r * t, envelopes, 0);
            modes.sum(envelopes, angles.r + Omega.r * t, angles.ell + Omega.ell * t, out);
            return out;
          },
        };
      },
    },
  };
}
