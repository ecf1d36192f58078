// The orbit, its plane and the spin that a config describes.

import type { Config } from '../../config/config.js';
import { InputError, type Warn } from '../../errors.js';
import { cosSin } from '../../numerics/angles.js';
import type { State } from '../../schwarzschild/charts/state.js';
import { allowedRanges, ON_CIRCLE, orbitFromConstants, orbitThrough } from '../../schwarzschild/orbit/classify.js';
import { apoapsisOf, GAP_ROUNDING, type Orbit, periapsisOf } from '../../schwarzschild/orbit/orbit.js';
import { RadialMotion } from '../../schwarzschild/orbit/radial-motion.js';
import { circularOrbit, orbitFromShape, smallestP, solveShape } from '../../schwarzschild/orbit/shape.js';
import { constantsOf } from '../../schwarzschild/system/hamiltonian.js';
import { exceedsTotal, type Integrals, type Plane, planeOf } from '../../schwarzschild/system/phase-space.js';
import { spinOf } from '../body.js';
import { type Shapes, sizeOf } from '../sizes.js';
import { blamingState } from '../state.js';
import { givenState } from './state.js';

export interface PlacedOrbit {
  readonly orbit: Orbit;
  readonly integrals: Integrals;
}

export const shapesWith = (s: number): Shapes => ({
  exists: ({ p, e, u1 }) => (solveShape(p, e, s, u1)?.shape.gap ?? -1) > -GAP_ROUNDING,
  smallestP: (e) => smallestP(e, s),
  familiesOf: (e) => [
    { edge: smallestP(e, s), at: (p) => ({ p, ...new RadialMotion(orbitFromShape(p, e, s)).totals() }) },
  ],
});

/** Without Carter's constant the orbit is equatorial. */
function totalOf({ L, L_z = 0, carter = 0 }: Config): number {
  if (carter < 0) {
    throw new InputError(
      `carter = ${carter} must be 0 or more: around a hole that does not rotate it is L² − L_z²`,
      'carter',
    );
  }
  return L ?? (carter === 0 ? Math.abs(L_z) : Math.sqrt(carter + L_z * L_z));
}

function radialOrbitOf(config: Config, s: number, warn: Warn): Orbit {
  const { E, p, e, radius, v_inf, b } = config;
  if (p !== undefined && e !== undefined) return orbitFromShape(p, e, s);
  const size = sizeOf(config, shapesWith(s), warn);
  if (size) return orbitFromShape(size.p, size.e, s, size.u1);
  if (radius !== undefined) return circularOrbit(radius, s);
  const r0 = typeof config.r0 === 'number' ? config.r0 : undefined;
  if (E !== undefined) return orbitFromConstants(constantsOf(E, totalOf(config), s), r0);
  if (v_inf === undefined || b === undefined) throw new InputError('no orbit is given');
  const w = (v_inf * v_inf) / ((1 - v_inf) * (1 + v_inf));
  return orbitFromConstants({ E: Math.sqrt(1 + w), w, L: b * Math.sqrt(w), s }, r0);
}

function planeFor({ L_z, carter, Y, x = Y, inclination, node = 0 }: Config, L: number): Plane {
  if (L_z !== undefined && exceedsTotal(L_z, L)) {
    throw new InputError(
      `|L_z| = ${Math.abs(L_z)} exceeds L = ${L}, of which it is a component; give L_z from ${-L} to ${L}, or x = L_z/L`,
      'L_z',
    );
  }
  if (L_z !== undefined && carter) return { node, cosIota: L_z / L, sinIota: Math.sqrt(carter) / L };
  if (L_z !== undefined || L === 0) return planeOf(node, L_z ?? 0, L);
  if (inclination === undefined) return planeOf(node, x ?? 1, 1);
  const [cosIota, sinIota] = cosSin(inclination);
  return { node, cosIota, sinIota };
}

function checkStartRadius({ r0, E, v_inf }: Config, orbit: Orbit): void {
  const periapsis = periapsisOf(orbit);
  const apoapsis = apoapsisOf(orbit);
  if ((r0 === 'periapsis' && periapsis === null) || (r0 === 'apoapsis' && !Number.isFinite(apoapsis))) {
    throw new InputError(
      `r0 = ${r0}, but this ${orbit.kind} orbit has none; give r0 as a radius, or leave it out`,
      'r0',
    );
  }
  const atPeriapsis = r0 === 'periapsis' || (typeof r0 === 'number' && r0 <= (periapsis ?? 0));
  if (orbit.onSeparatrix && atPeriapsis) throw orbit.onSeparatrix();
  if (typeof r0 !== 'number') return;
  // Turning points that lie close together are known to fewer digits.
  const slack = 1e-11 + (orbit.kind === 'plunge' ? 0 : Math.min(ON_CIRCLE, 1e-14 / orbit.shape.e));
  if (r0 >= (periapsis ?? 2) * (1 - slack) && r0 <= apoapsis * (1 + slack)) return;
  let ranges = Number.isFinite(apoapsis) ? `${periapsis} <= r <= ${apoapsis}` : `r >= ${periapsis}`;
  if (orbit.kind === 'circular') ranges = `only r = ${periapsis}`;
  else if ((E ?? v_inf) !== undefined) ranges = allowedRanges(orbit.constants);
  throw new InputError(`r0 = ${r0} lies in a forbidden region; this orbit's constants allow ${ranges}`, 'r0');
}

export const orbitThroughState = (state: State): PlacedOrbit =>
  blamingState(() => {
    const { integrals, r, P } = state.canonical();
    const orbit = orbitThrough(integrals.constants, r, P);
    return { orbit, integrals: { ...integrals, constants: orbit.constants } };
  });

export function orbitOf(config: Config, warn: Warn): PlacedOrbit {
  if (config.state) return orbitThroughState(givenState(config.state, true, warn));
  const { s, Sperp } = spinOf(config);
  const orbit = radialOrbitOf(config, s, warn);
  const { constants } = orbit;
  if (constants.L === 0 && Sperp > 0) {
    throw new InputError(
      'a radial orbit (L = 0) needs S_perp = 0: the spin across it has no plane to refer to. ' +
        'Give the spin as S_parallel, or start model: mpd from a state',
      'S_perp',
    );
  }
  const plane = planeFor(config, constants.L);
  if (config.r0 !== undefined) checkStartRadius(config, orbit);
  return { orbit, integrals: { constants, plane, Lz: config.L_z ?? constants.L * plane.cosIota + 0, Sperp } };
}
