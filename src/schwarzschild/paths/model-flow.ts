// Any other model as a flow, started from the state that the canonical run starts from.

import { brief, InputError, type Warn } from '../../errors.js';
import { branchNear } from '../../numerics/angles.js';
import { angularRates, combine, sphericalTriad, type Vec3 } from '../../numerics/vectors.js';
import type { Flow } from '../../run/flow.js';
import { FromBody, FromCanonical } from '../charts/state.js';
import type { Model, ModelFlow } from '../models/model.js';
import { LARGEST_MASS_DEFECT } from '../orbit/validity.js';
import { type Body, massSquared, spinNorm, spinVectorWarning } from '../system/body.js';
import { andoyerOf, type Branch } from '../system/invariable-plane.js';
import { type CanonicalState, longitudeBranch, marckAngle } from '../system/phase-space.js';
import { reducedSpin } from '../system/reduction.js';
import { naturalStep, scalesOf } from './pace.js';
import type { SchwarzschildMoment, Start } from './start.js';

/** What keeps ϖ continuous however sparse the rows: ψ at this moment, and its lead on that at the last row. */
interface Turns {
  readonly psi: number;
  readonly lead: { value: number };
}

class ModelMoment extends FromBody implements SchwarzschildMoment {
  constructor(
    body: Body,
    branch: Branch,
    readonly tau: number,
    readonly mino: number,
    readonly error: () => number,
    readonly velocity: () => number[],
    private readonly turns: Turns,
  ) {
    super(body, branch);
  }

  override canonical(): CanonicalState {
    const point = super.canonical();
    if (point.integrals.Sperp === 0) return point;
    const { psi, lead } = this.turns;
    const Theta = marckAngle(point);
    point.varpi = branchNear(point.varpi, psi + lead.value - Theta);
    lead.value = point.varpi + Theta - psi;
    return point;
  }

  time(): number {
    return this.body().t;
  }

  node(): number {
    return this.branch.node;
  }

  phi(): number {
    return this.body().phi;
  }

  ell(): number {
    return andoyerOf(this.body(), this.branch).ell;
  }

  radius(): number {
    return this.body().r;
  }
}

/** d(t, r, θ, φ)/dτ. Each model has its own angles, so the direction is differenced along its rates, to fourth order. */
function velocityAlong(own: ModelFlow, y: number[], step: number): number[] {
  const rates = y.slice();
  own.rates(y, rates);
  const directionAt = (tau: number): Vec3 => {
    const { theta, phi } = own.body(y.map((value, i) => value + tau * rates[i]));
    return sphericalTriad(theta, phi)[0];
  };
  const slope = (h: number): Vec3 => combine(0.5 / h, directionAt(h), -0.5 / h, directionAt(-h));
  return [rates[0], rates[1], ...angularRates(directionAt(0), combine(4 / 3, slope(step / 2), -1 / 3, slope(step)))];
}

export function modelFlow(model: Model, start: Start, warn: Warn): Flow<SchwarzschildMoment> {
  const first = start.given ?? new FromCanonical(start.point);
  // The body's own plane is off the canonical one by terms in S², which over the poles may turn the sense of φ.
  const { plane: branch, ell } = andoyerOf(first.body(), first.branch);
  const body = { ...first.body(), phi: branchNear(first.body().phi, longitudeBranch(branch, ell)) };
  if (!(massSquared(body) > 0)) {
    throw new InputError(
      'the spin is too large for so fast an orbit to have a first state; give one as state',
      'model',
    );
  }
  const { E, L } = start.orbit.constants;
  const s = start.given ? reducedSpin(andoyerOf(body)).s : start.orbit.constants.s;
  const scales = scalesOf(start);
  const own = model({ body, branch, s, Snorm: spinNorm(body), ...scales });
  const size = own.start.length;
  const firstHamiltonian = own.hamiltonian(own.start);
  const lead = { value: start.point.varpi + marckAngle(start.point) };
  const scratch = own.start.slice();

  return {
    start: [...own.start, 0, 0],
    scale: [...own.scale, 1e9, scales.mino],
    rates(y, out) {
      const r = y[1] > 2 ? y[1] : Number.NaN;
      own.rates(y, out);
      out[size] = (-E * L) / (L * L + r * r); // dψ/dτ, eq. (26)
      out[size + 1] = 1 / (r * r);
    },
    radius: (y) => y[1],
    radialVelocity(y) {
      own.rates(y, scratch);
      return scratch[1];
    },
    time: (y) => y[0],
    momentAt(tau, y) {
      const error = (): number => own.hamiltonian(y) - firstHamiltonian;
      const velocity = (): number[] => velocityAlong(own, y.slice(0, size), 2e-3 * naturalStep(start.orbit, y[1]));
      const here = own.body(y);
      const mu2 = massSquared(here);
      if (Math.abs(mu2 - 1) > LARGEST_MASS_DEFECT) {
        warn(`the run is not valid for a unit mass: at r = ${brief(here.r, 4)}, -p.p is ${brief(mu2)}, not 1`);
      }
      const spinWarning = here.p0 > 3 ? spinVectorWarning(here) : undefined;
      if (spinWarning) warn(spinWarning);
      return new ModelMoment(here, branch, tau, y[size + 1], error, velocity, { psi: y[size], lead });
    },
    breakdown: (y) => own.breakdown?.(y),
  };
}
