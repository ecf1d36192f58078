// The position alone, of many states at once: the steps of to-spacetime.ts that lead to it, with the same roundings.
// Each loop is short, so that the processor works on several rows while it waits for a root or a quotient.
import { branchNear } from '../../numerics/angles.js';
import { Phasor } from '../../numerics/phasor.js';
import { batchColumn } from '../../run/run.js';
import { Hamiltonian } from './hamiltonian.js';
import type { Integrals } from './phase-space.js';

export type CanonicalColumns = Readonly<Record<'tc' | 'r' | 'P' | 'ellc' | 'varpi', Float64Array>>;

function cosinesAndSines(angles: Float64Array, cos: Float64Array, sin: Float64Array, phasor: Phasor): void {
  for (let i = 0; i < angles.length; i++) {
    phasor.at(angles[i]);
    cos[i] = phasor.cos;
    sin[i] = phasor.sin;
  }
}

export class Positions {
  readonly t = batchColumn();
  /** NaN where the wobble is too large. */
  readonly theta = batchColumn();
  readonly phi = batchColumn();
  private readonly u = batchColumn();
  private readonly mu0 = batchColumn();
  private readonly beta = batchColumn();
  private readonly ell = batchColumn();
  private readonly U0 = batchColumn();
  private readonly U1 = batchColumn();
  private readonly cos = batchColumn();
  private readonly sin = batchColumn();
  private readonly cosDelta = batchColumn();
  private readonly nx = batchColumn();
  private readonly ny = batchColumn();
  private readonly nz = batchColumn();
  private readonly H: Hamiltonian;
  private readonly phasor = new Phasor();

  constructor(
    private readonly integrals: Integrals,
    private readonly states: CanonicalColumns,
  ) {
    this.H = new Hamiltonian(integrals.constants);
  }

  update(): void {
    this.onShell();
    this.shift();
    if (this.integrals.Sperp !== 0) {
      cosinesAndSines(this.states.varpi, this.cos, this.sin, this.phasor);
      this.velocity();
      this.wobble();
    }
    cosinesAndSines(this.ell, this.cos, this.sin, this.phasor);
    this.direction();
    this.polarAngle();
    this.longitude();
  }

  /** (3) */
  private onShell(): void {
    const { H, u, mu0, beta } = this;
    const { r } = this.states;
    for (let i = 0; i < r.length; i++) {
      H.at(1 / r[i]);
      u[i] = H.u;
      mu0[i] = H.mu0;
      beta[i] = H.beta;
    }
  }

  /** (4) */
  private shift(): void {
    const { t, ell, u, mu0, beta } = this;
    const { tc, P, ellc } = this.states;
    const { E, L, s } = this.integrals.constants;
    for (let i = 0; i < u.length; i++) {
      const k = (s * P[i] * u[i]) / (mu0[i] * beta[i]);
      t[i] = tc[i] + L * k;
      ell[i] = ellc[i] + E * k;
    }
  }

  /** (5) */
  private velocity(): void {
    const { u, mu0, U0, U1 } = this;
    const { P } = this.states;
    const { E } = this.integrals.constants;
    for (let i = 0; i < u.length; i++) {
      const rootF = Math.sqrt(1 - 2 * u[i]);
      U0[i] = E / (rootF * mu0[i]);
      U1[i] = P[i] / (rootF * mu0[i]);
    }
  }

  /** cos δ = π_s/L of (6), with `cos` and `sin` those of ϖ. */
  private wobble(): void {
    const { u, mu0, U0, U1, cos, sin, cosDelta } = this;
    const { constants, Sperp } = this.integrals;
    const { L } = constants;
    for (let i = 0; i < u.length; i++) {
      const U2 = (L * u[i]) / mu0[i];
      const N = Math.sqrt(1 + U1[i] * U1[i]);
      cosDelta[i] = -(U0[i] * (Sperp * sin[i]) + U1[i] * U2 * (Sperp * cos[i])) / N / L;
    }
  }

  /** (6) */
  private direction(): void {
    const { cosDelta, cos: cosEll, sin: sinEll, nx, ny, nz } = this;
    const { cosIota, sinIota } = this.integrals.plane;
    for (let i = 0; i < nx.length; i++) {
      const sinDelta = Math.abs(cosDelta[i]) < 1 ? Math.sqrt(1 - cosDelta[i] * cosDelta[i]) : Number.NaN;
      nx[i] = sinDelta * cosEll[i];
      ny[i] = sinDelta * sinEll[i] * cosIota - cosDelta[i] * sinIota;
      nz[i] = sinDelta * sinEll[i] * sinIota + cosDelta[i] * cosIota;
    }
  }

  private polarAngle(): void {
    const { theta, nx, ny, nz } = this;
    for (let i = 0; i < nx.length; i++) {
      const rho = Math.sqrt(nx[i] * nx[i] + ny[i] * ny[i]);
      theta[i] = rho > 0.5 ? Math.acos(nz[i]) : Math.atan2(rho, nz[i]);
    }
  }

  private longitude(): void {
    const { phi, nx, ny, ell } = this;
    const { node, cosIota } = this.integrals.plane;
    const sense = cosIota < 0 ? -1 : 1;
    for (let i = 0; i < nx.length; i++) phi[i] = node + branchNear(Math.atan2(ny[i], nx[i]), sense * ell[i]);
  }
}
