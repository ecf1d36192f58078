// The orbit, its plane and the spin that a config describes.

import type { Config } from '../../config/config.js';
import { InputError } from '../../errors.js';
import { cosSin } from '../../numerics/angles.js';
import { readState } from '../../schwarzschild/charts/index.js';
import { requirePhysical } from '../../schwarzschild/charts/mass-shell.js';
import { spacetime } from '../../schwarzschild/charts/spacetime.js';
import type { State } from '../../schwarzschild/charts/state.js';
import { allowedRanges, ON_CIRCLE, orbitFromConstants, orbitThrough } from '../../schwarzschild/orbit/classify.js';
import { apoapsisOf, type Orbit, periapsisOf } from '../../schwarzschild/orbit/orbit.js';
import { circularOrbit, orbitFromShape } from '../../schwarzschild/orbit/shape.js';
import { constantsOf } from '../../schwarzschild/system/hamiltonian.js';
import { exceedsTotal, type Integrals, type Plane, planeOf } from '../../schwarzschild/system/phase-space.js';
import { SPACETIME_COLUMNS, type SpacetimeState } from '../../state.js';
import { spinOf } from '../body.js';

export interface PlacedOrbit {
  readonly orbit: Orbit;
  readonly integrals: Integrals;
}

function radialOrbitOf(config: Config, s: number): Orbit {
  const { E, L, p, e, radius, v_inf, b } = config;
  if (p !== undefined && e !== undefined) return orbitFromShape(p, e, s);
  if (radius !== undefined) return circularOrbit(radius, s);
  const r0 = typeof config.r0 === 'number' ? config.r0 : undefined;
  if (E !== undefined && L !== undefined) return orbitFromConstants(constantsOf(E, L, s), r0);
  if (v_inf === undefined || b === undefined) throw new InputError('no orbit is given');
  const w = (v_inf * v_inf) / ((1 - v_inf) * (1 + v_inf));
  return orbitFromConstants({ E: Math.sqrt(1 + w), w, L: b * Math.sqrt(w), s }, r0);
}

function planeFor({ L_z, x, inclination, node = 0 }: Config, L: number): Plane {
  if (L_z !== undefined && exceedsTotal(L_z, L)) {
    throw new InputError(
      `|L_z| = ${Math.abs(L_z)} exceeds L = ${L}, of which it is a component; give L_z from ${-L} to ${L}, or x = L_z/L`,
      'L_z',
    );
  }
  if (L_z !== undefined || L === 0) return planeOf(node, L_z ?? 0, L);
  if (inclination === undefined) return planeOf(node, x ?? 1, 1);
  const [cosIota, sinIota] = cosSin(inclination);
  return { node, cosIota, sinIota };
}

function checkStartRadius({ r0, p, radius }: Config, orbit: Orbit): void {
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
  else if (p === undefined && radius === undefined) ranges = allowedRanges(orbit.constants);
  throw new InputError(`r0 = ${r0} lies in a forbidden region; this orbit's constants allow ${ranges}`, 'r0');
}

/** Runs `work`, and blames the key `state` for what it finds wrong. */
function blamingState<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, 'state') : error;
  }
}

export const givenState = (state: SpacetimeState): State =>
  blamingState(() => {
    const given = readState(
      spacetime,
      SPACETIME_COLUMNS.map((column) => state[column]),
    );
    requirePhysical(given);
    return given;
  });

export const orbitThroughState = (state: State): PlacedOrbit =>
  blamingState(() => {
    const { integrals, r, P } = state.canonical();
    const orbit = orbitThrough(integrals.constants, r, P);
    return { orbit, integrals: { ...integrals, constants: orbit.constants } };
  });

export function orbitOf(config: Config): PlacedOrbit {
  if (config.state) return orbitThroughState(givenState(config.state));
  const { s, Sperp } = spinOf(config);
  const orbit = radialOrbitOf(config, s);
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
