// Constants of motion from the shape of an orbit, eq. (9), and the innermost shape that exists.
import { InputError, justAbove } from '../../errors.js';
import { findRoot, hasSettled } from '../../numerics/roots.js';
import type { Constants } from '../system/hamiltonian.js';
import { Potential } from '../system/potential.js';
import { GAP_ROUNDING, type Shape, type TurningOrbit } from './orbit.js';

/** The shape with its gap, whose geodesic part is taken from p and e directly so that it keeps its digits. */
export function shapeWithGap(constants: Constants, p: number, e: number, u1: number, u2: number): Shape {
  const potential = new Potential(constants);
  potential.curvature(u1, u2);
  return { p, e, u1, u2, gap: (p - 6 - 2 * e) / p + potential.spinPart / (constants.L * constants.L) };
}

/** E and L for turning points at p/(1 ± e), whether or not a body can move between them. */
export function solveShape(p: number, e: number, s: number, u1: number = (1 - e) / p): TurningOrbit | undefined {
  const u2 = (1 + e) / p;
  if (!(u2 < 0.5)) return undefined;
  const d = (2 * (p - 3 - e * e)) / (p * p);
  const binding = (u1 * u2 * (p - 4)) / p;
  // The spin parts of the two conditions, over σ = sEL. They hardly depend on σ, so a few rounds settle them.
  let b0 = 2 * u1 * u2 * (1 - 6 / p);
  let b1 = (-2 * (2 * p - 9 - 3 * e * e)) / (p * p);
  let lastSigma = 0;
  let changeBefore = Number.POSITIVE_INFINITY;
  for (let round = 0; round < 500; round++) {
    const half = (s * (b0 + b1 / 2)) / 2;
    const EOverL = half + Math.sqrt(half * half + ((p - 2 - 2 * e) * (p - 2 + 2 * e)) / (p * p * p));
    const L2 = 2 / (d + s * EOverL * b1);
    const sigma = s * EOverL * L2;
    const w = -binding * L2 + sigma * b0 + 0;
    if (!(L2 > 0 && L2 < Number.POSITIVE_INFINITY && w > -1)) return undefined;
    const constants = { E: Math.sqrt(1 + w), w, L: Math.sqrt(L2), s };
    const change = Math.abs(sigma - lastSigma);
    if (hasSettled(change, changeBefore, Math.abs(sigma))) {
      const kind = e === 0 ? 'circular' : u1 > 0 ? 'bound' : 'scatter';
      return { kind, constants, shape: shapeWithGap(constants, p, e, u1, u2) };
    }
    const potential = new Potential(constants);
    potential.node(0, u1);
    const atU1 = potential.spinPart;
    potential.node(1, u2);
    if (potential.vanished) return undefined;
    b1 = potential.spinPart / sigma;
    b0 = atU1 / sigma - u1 * b1;
    lastSigma = sigma;
    changeBefore = change;
  }
  return undefined;
}

/** The largest p at which `margin` stops being positive, coming in from far out. */
function innerLimit(e: number, s: number, margin: (p: number) => number): number {
  let outside = 7 + e * (2 + e) + 4 * Math.abs(s);
  while (!(margin(outside) > 0) && outside < 1e100) outside *= 2;
  while (margin(0.96 * outside) > 0) outside *= 0.96;
  return findRoot(margin, 0.96 * outside, outside);
}

export const smallestP = (e: number, s: number): number =>
  innerLimit(e, s, (p) => solveShape(p, e, s)?.shape.gap ?? -1);

function separatrixAt(p: number, e: number, s: number): TurningOrbit | undefined {
  const orbit = solveShape(p, e, s);
  return orbit && Math.abs(orbit.shape.gap) < 1e-10 ? orbit : undefined;
}

/** The last stable orbit of this eccentricity, or undefined where orbits cease to exist before they turn unstable. */
export function findSeparatrix(e: number, s: number): TurningOrbit | undefined {
  return separatrixAt(smallestP(e, s), e, s);
}

export function orbitFromShape(p: number, e: number, s: number, u1?: number): TurningOrbit {
  const orbit = solveShape(p, e, s, u1);
  if (orbit && orbit.shape.gap > (e === 0 ? -GAP_ROUNDING : GAP_ROUNDING)) return orbit;
  const refusal = (): InputError => tooSmall(p, e, s, orbit);
  if (!(orbit && orbit.shape.gap > -GAP_ROUNDING)) throw refusal();
  return { ...orbit, shape: { ...orbit.shape, gap: 0 }, onSeparatrix: refusal };
}

function tooSmall(p: number, e: number, s: number, orbit: TurningOrbit | undefined): InputError {
  const limit = smallestP(e, s);
  const given = `for e = ${e} and S_parallel = ${s}`;
  const remedy = `p = ${justAbove(limit)} or more works`;
  if (!separatrixAt(limit, e, s)) {
    return new InputError(`no orbit has p = ${p}: ${given} they end at p = ${limit}; ${remedy}`, 'p');
  }
  const where = orbit && orbit.shape.gap > -GAP_ROUNDING ? 'on' : 'inside';
  const other = e === 0 && orbit ? `for the unstable circular orbit give radius: ${p}` : 'for a plunge give E and L';
  const endless = where === 'on' ? '; integrate follows this endless orbit for a duration' : '';
  return new InputError(
    `p = ${p} is ${where} the separatrix, which ${given} is at p = ${limit}; ${remedy}; ${other}${endless}`,
    'p',
  );
}

export function circularOrbit(radius: number, s: number): TurningOrbit {
  const orbit = solveShape(radius, 0, s);
  if (orbit) return orbit;
  const limit = innerLimit(0, s, (p) => (solveShape(p, 0, s) ? 1 : -1));
  throw new InputError(
    `no circular orbit has radius = ${radius}: for S_parallel = ${s} they end at r = ${Number(limit.toPrecision(14))}` +
      `${s === 0 ? ', the light ring' : ''}; radius = ${justAbove(limit)} or more works`,
    'radius',
  );
}
