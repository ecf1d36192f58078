// A state from outside must have unit mass and obey the spin condition, as nearly as our own output does.
import { brief, InputError } from '../../errors.js';
import { inner } from '../../particle/four-vector.js';
import { orbitThrough } from '../orbit/classify.js';
import type { Orbit } from '../orbit/orbit.js';
import { invalidity, largestMassDefect } from '../orbit/validity.js';
import { massSquared, momentumOf, spinNorm, spinOf } from '../system/body.js';
import { constantsOnShell } from '../system/hamiltonian.js';
import { andoyerOf } from '../system/invariable-plane.js';
import type { CanonicalState } from '../system/phase-space.js';
import { reducedSpin } from '../system/reduction.js';
import type { State } from './state.js';

/** What numbers given to ten digits miss by. */
const TYPING = 2e-9;

/** The orbit through a point, or failing that its geodesic. A run keeps the terms in S² that it had anywhere on it. */
function orbitAt(r: number, P: number, L: number, s: number): Orbit | undefined {
  for (const spin of [s, 0]) {
    try {
      const constants = constantsOnShell(1 / r, P, L, spin);
      const orbit = constants && orbitThrough(constants, r, P);
      if (orbit) return { ...orbit, constants: { ...orbit.constants, s } };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return undefined;
}

/** The orbits of a table that have been checked, by their constants to two digits, each with its reason. */
export type CheckedOrbits = Map<string, string | undefined>;

/** Why the linear charts do not hold for this state, if they do not. The rows of one orbit share the answer. */
export function invalidityAt(state: State, checked: CheckedOrbits): string | undefined {
  let point: CanonicalState;
  try {
    point = state.canonical();
  } catch (error) {
    if (error instanceof InputError) return 'no energy gives H = -1/2';
    throw error;
  }
  const { r, P, integrals } = point;
  const { E, L, s } = integrals.constants;
  const key = [E, L, s, integrals.Sperp].map((value) => value.toPrecision(2)).join();
  if (!checked.has(key)) {
    const orbit = orbitAt(r, P, L, s);
    if (checked.size > 1e4) checked.clear();
    checked.set(key, orbit && invalidity(orbit, integrals.Sperp));
  }
  return checked.get(key);
}

export function requirePhysical(state: State): void {
  const body = state.body();
  const row = state.spacetime();
  const andoyer = andoyerOf(body);
  const { r, E, L, piR } = andoyer;
  const S = spinNorm(body);
  const { s, Sperp } = reducedSpin(andoyer);
  const massError = massSquared(body) - 1;
  const spinError = inner(momentumOf(row), spinOf(row));
  const rounding = TYPING * body.p0 * body.p0;

  // Eqs. (4) to (7) leave terms in the squares of S u E and of a, which is about s E L u².
  const smallParameter = (u: number): number => u * (S + Math.abs(s) * L * u) * Math.max(1, E);
  const massAllowance = (u: number): number => 4 * smallParameter(u) ** 2 * Math.max(1, E * E) + rounding;
  const spinAllowance = (u: number): number => S * (4 * smallParameter(u) * Math.max(1, E) + rounding);
  if (Math.abs(massError) <= massAllowance(1 / r) && Math.abs(spinError) <= spinAllowance(1 / r)) return;

  const orbit = orbitAt(r, (1 - 2 / r) * piR, L, s);
  const u = orbit && orbit.kind !== 'plunge' ? Math.max(1 / r, orbit.shape.u2) : 0.5;
  // Next to the horizon the static frame magnifies them.
  const defect = (orbit && largestMassDefect(orbit, Sperp)) || 0;
  const [coupling, f] = [S * L * u * u * Math.max(1, E), 1 - 2 / r];
  const allowed = massAllowance(u) + 4 * (defect + (coupling * coupling * (1 + L * u)) / f);
  const allowedSpin = spinAllowance(u) + (4 * S * coupling * u) / Math.sqrt(f) / Math.min(1, E);
  if (!(Math.abs(massError) <= allowed)) {
    throw new InputError(
      `the state is off the mass shell: -p.p misses 1 by ${brief(massError)}, and terms in S² explain at most ` +
        `${brief(allowed)}. Give p per unit mass, with indices down, to ten digits or more`,
      'state',
    );
  }
  if (!(Math.abs(spinError) <= allowedSpin)) {
    throw new InputError(
      `the state breaks the spin condition: p.S is ${brief(spinError)}, not 0, and terms in S² explain at most ` +
        `${brief(allowedSpin)}. Give the Tulczyjew-Dixon spin, with indices down, to ten digits or more`,
      'state',
    );
  }
}
