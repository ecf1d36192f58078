// A state from outside must have unit mass and obey the spin condition, as nearly as our own output does.
import { brief, InputError } from '../errors.js';
import { orbitThrough } from '../orbit/classify.js';
import { andoyerOf } from '../physics/andoyer.js';
import { inner, massSquared, momentumOf, spinNorm, spinOf } from '../physics/body.js';
import { constantsOnShell } from '../physics/hamiltonian.js';
import { reducedSpin } from '../physics/reduction.js';
import type { State } from './state.js';

/** What numbers given to ten digits miss by. */
const TYPING = 2e-9;

/** The largest u on the geodesic through a point: a run keeps the terms in S² that it had there. */
function innermost(u: number, P: number, L: number): number {
  try {
    const constants = constantsOnShell(u, P, L, 0);
    const orbit = constants && orbitThrough(constants, 1 / u, P);
    return orbit && orbit.kind !== 'plunge' ? orbit.shape.u2 : 0.5;
  } catch (error) {
    if (error instanceof InputError) return 1 / 3; // on the separatrix
    throw error;
  }
}

export function requirePhysical(state: State): void {
  const body = state.body();
  const row = state.spacetime();
  const andoyer = andoyerOf(body);
  const { r, E, L, piR } = andoyer;
  const S = spinNorm(body);
  const { s } = reducedSpin(andoyer);
  const massError = massSquared(body) - 1;
  const spinError = inner(momentumOf(row), spinOf(row));
  const rounding = TYPING * body.p0 * body.p0;

  // Eqs. (4) to (7) leave terms in the squares of S u E and of a, which is about s E L u².
  const smallParameter = (u: number): number => u * (S + Math.abs(s) * L * u) * Math.max(1, E);
  const massAllowance = (u: number): number => 4 * smallParameter(u) ** 2 * Math.max(1, E * E) + rounding;
  const spinAllowance = (u: number): number => S * (4 * smallParameter(u) * Math.max(1, E) + rounding);
  if (Math.abs(massError) <= massAllowance(1 / r) && Math.abs(spinError) <= spinAllowance(1 / r)) return;

  const u = innermost(1 / r, (1 - 2 / r) * piR, L);
  if (!(Math.abs(massError) <= massAllowance(u))) {
    throw new InputError(
      `the state is off the mass shell: -p.p misses 1 by ${brief(massError)}, and terms in S² explain at most ` +
        `${brief(massAllowance(u))}. Give p per unit mass, with indices down, to ten digits or more`,
      'state',
    );
  }
  if (!(Math.abs(spinError) <= spinAllowance(u))) {
    throw new InputError(
      `the state breaks the spin condition: p.S is ${brief(spinError)}, not 0, and terms in S² explain at most ` +
        `${brief(spinAllowance(u))}. Give the Tulczyjew-Dixon spin, with indices down, to ten digits or more`,
      'state',
    );
  }
}
