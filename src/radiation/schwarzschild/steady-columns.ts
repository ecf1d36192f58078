// The elements and the strain of an orbit that does not shrink, as columns of `integrate`.
import { TWO_PI } from '../../numerics/angles.js';
import type { Source } from '../../run/run.js';
import { frequenciesOf } from '../../schwarzschild/orbit/frequencies.js';
import type { Start } from '../../schwarzschild/paths/start.js';
import { radiating } from '../flux/mode-solver.js';
import { ELEMENT_COLUMNS } from '../inspiral/motion.js';
import { type Observer, STRAIN_COLUMNS } from '../waveform/observer.js';
import { steadyStrain } from '../waveform/steady-strain.js';
import { ReggeWheelerSolver } from './solver.js';
import { Torus } from './torus.js';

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
        const strainAfter = steadyStrain(new ReggeWheelerSolver(orbit), Omega, angles, observerOf());
        return { write: (moment) => strainAfter(moment.time() - start.t) };
      },
    },
  };
}
