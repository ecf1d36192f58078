// The waves that a config asks for, around a rotating hole.

import type { Config } from '../../config/config.js';
import { brief, type Warn } from '../../errors.js';
import { kerrInvalidity } from '../../kerr/orbit/report.js';
import { outsideValidity } from '../../particle/validity.js';
import { radiating } from '../../radiation/flux/mode-solver.js';
import { affordableEffort, ModeSum } from '../../radiation/flux/mode-sum.js';
import { checkedRow } from '../../radiation/flux/mode-table.js';
import { plainMode } from '../../radiation/kerr/amplitude.js';
import { distanceFromSeparatrix } from '../../radiation/kerr/element-rates.js';
import { fluxOf, fluxShiftsOf, negligibleOn, ROUNDING } from '../../radiation/kerr/flux.js';
import { axesOf, kerrInspiral } from '../../radiation/kerr/inspiral/setting.js';
import { resonantFluxesOf } from '../../radiation/kerr/resonant-flux.js';
import { KERR_MULTIPOLES, TeukolskySolver } from '../../radiation/kerr/solver.js';
import type { FirstOrbit, OrbitWaves, Radiation } from '../spacetime.js';
import { checkHole, refuseSphericalKeys } from './orbit.js';
import { KerrShapes } from './shapes.js';
import { kerrStartOf, placedOrbitOf } from './start.js';

/** Beyond this, the waves span more than a double's range. */
const LARGEST_L = 300;
const MOST_NODES = 4e5;
/** In p. Nearer to the separatrix, the derivatives of the actions lose their digits. */
const NEAREST = 1e-4;

function wavesOf(config: Config, a: number, warn: Warn): OrbitWaves {
  refuseSphericalKeys(config);
  checkHole(a);
  const orbit = radiating(placedOrbitOf(config, a, true, () => undefined).orbit);
  const { e, z2 } = orbit.shape;
  return {
    rounding: ROUNDING,
    hasK: true,
    fluxes(accuracy, shifts) {
      if (shifts) affordableEffort(new TeukolskySolver(orbit), accuracy.tolerance, 4);
      const distance = Math.abs(distanceFromSeparatrix(orbit));
      if (distance < NEAREST && distance > (e === 0 ? 1e-9 : 0))
        warn(
          `so near the separatrix, rounding may put F_carter and the rates of p, e and x off by ${brief(Math.min(1, (e === 0 ? 1e-9 : 1e-13 / distance) / distance), 1)} of themselves`,
        );
      return { ...fluxOf(orbit, accuracy), ...(shifts && fluxShiftsOf(orbit, accuracy)) };
    },
    resonantFluxes: (resonance, accuracy) => resonantFluxesOf(orbit, resonance, accuracy),
    multipoles: (accuracy) =>
      new ModeSum(KERR_MULTIPOLES, orbit, { ...accuracy, listsModes: true, ignores: negligibleOn(orbit) }).multipoles(),
    modeRow([l, m, ...rest], fail) {
      if (rest.length < 2 && z2 > 0) throw fail('needs four numbers l,m,k,n, since the orbit is inclined');
      const [k, n] = rest.length < 2 ? [0, ...rest] : rest;
      if (l > LARGEST_L) throw fail(`needs l up to ${LARGEST_L} around a rotating hole`);
      if (e === 0 && n !== 0) throw fail('does not exist: an orbit of constant radius has only n = 0');
      if (z2 === 0 && k !== 0) throw fail('does not exist: an equatorial orbit has only k = 0');
      const { torus, resolution } = new TeukolskySolver(orbit);
      const numbers = torus.numbersOf(l, m, k + torus.sense * m, n);
      if (numbers.omega === 0) throw fail('has omega = 0, so it is no wave');
      // One mode may be far weaker than any in a sum, so it gets more nodes.
      const [radial, polar] = [resolution.radialCount(numbers, 60), resolution.polarCount(numbers, 60)];
      if (!(radial * polar <= MOST_NODES))
        throw fail(`would need ${brief(radial * polar, 1)} nodes, and the limit is ${MOST_NODES}; lower k or n`);
      const [mode, again] = [0, 1].map((more) => plainMode(torus, numbers, radial + more, polar + more));
      if (!Number.isFinite(mode.atInfinity + mode.atHorizon)) throw fail('is beyond the range of a double; lower l');
      return checkedRow(mode, again, warn);
    },
  };
}

function firstOrbitOf(config: Config, a: number, warn: Warn): FirstOrbit {
  refuseSphericalKeys(config);
  checkHole(a);
  const start = kerrStartOf(config, a, true, warn);
  const orbit = radiating(start.orbit);
  const invalid = kerrInvalidity(orbit, start.Sperp);
  if (invalid) warn(outsideValidity(invalid));
  const setting = kerrInspiral(start);
  return { shape: orbit.shape, s: orbit.s, setting, axes: axesOf(setting.placement.start.angles) };
}

export const kerrRadiation = (a: number): Radiation => ({
  wavesOf: (config, warn) => wavesOf(config, a, warn),
  firstOrbitOf: (config, warn) => firstOrbitOf(config, a, warn),
  planesOf(config, s) {
    checkHole(a);
    const shapes = new KerrShapes(config, a, s, () => undefined);
    return (p, e) => shapes.planeAt({ p, e });
  },
});
