// The radial potential R(u) of eq. (8) and its divided differences. R has the true zeros of P² but
// neither its pole nor its false root. Differences follow from Leibniz's rule on a triangular table,
// so nodes may be close or equal and nothing cancels.
import type { Constants } from './hamiltonian.js';

/** Beyond this c, m³ − m + 2c = 0 has no root near 1, and there can be no turning point. */
const LARGEST_C = 1 / Math.sqrt(27);
const NODES = 4;

/** The branch m → 1 of m³ − m + 2c = 0: the value of μ₀ at a turning point. */
function turningMass(c: number): number {
  let m = c < -0.1 ? Math.cbrt(1 - 2 * c) + 0.1 : 1 - c * (1 + c * (1.5 + c * (4 + c * 13.125)));
  if (Math.abs(c) < 2e-4) return m; // the series is exact to rounding
  for (let iteration = 0; iteration < 60; iteration++) {
    const step = (m * (m * m - 1) + 2 * c) / (3 * m * m - 1);
    m -= step;
    if (Math.abs(step) < 1e-9 * m) break;
  }
  return m;
}

// One table serves every Potential: typed arrays are slow to allocate, and a sweep makes millions.
const x = new Float64Array(NODES);
/** m[xᵢ … xₖ] and z[xᵢ … xₖ] at NODES·i + k, where z = m² − 1. */
const m = new Float64Array(NODES * NODES);
const z = new Float64Array(NODES * NODES);

export class Potential {
  /** The last difference's spin part, (f z)[x₀ … xₖ]. */
  spinPart = Number.NaN;
  /** m at the last node. */
  mass = Number.NaN;
  /** Whether m has no value at one of the nodes. It is then held at its last one, 1/√3. */
  vanished = false;
  private readonly w: number;
  private readonly L2: number;
  private readonly sigma: number;

  constructor({ E, w, L, s }: Constants) {
    this.w = w;
    this.L2 = L * L;
    this.sigma = s * E * L;
  }

  /** Makes u the node xₖ and returns R[x₀ … xₖ]. The nodes before it must be the last ones set. */
  node(k: number, u: number): number {
    const { sigma } = this;
    // Differences of u, u², u³ and c over xᵢ … xₖ, from i = k down to 0.
    let linear = u;
    let square = u * u;
    let cube = square * u;
    let c = (sigma * square * (1 - 3 * u)) / (1 - 2 * u);
    const exists = c < LARGEST_C;
    const mk = exists ? turningMass(c) : Math.sqrt(1 / 3);
    const zk = exists ? (-2 * c) / mk : -2 / 3;
    x[k] = u;
    m[NODES * k + k] = mk;
    z[NODES * k + k] = zk;
    this.mass = mk;
    this.vanished = !exists || (k > 0 && this.vanished);

    for (let i = k - 1; i >= 0; i--) {
      const xi = x[i];
      const nextLinear = i === k - 1 ? 1 : 0;
      const nextSquare = xi * nextLinear + linear;
      cube = xi * nextSquare + square;
      square = nextSquare;
      linear = nextLinear;
      c = (sigma * (square - 3 * cube) + 2 * c) / (1 - 2 * xi);
      // z = m² − 1 and m z = −2c, solved for the two new entries.
      let mm = 0;
      let mz = 0;
      for (let j = i + 1; j < k; j++) {
        mm += m[NODES * i + j] * m[NODES * j + k];
        mz += m[NODES * i + j] * z[NODES * j + k];
      }
      const mi = m[NODES * i + i];
      const mik = exists ? -(2 * c + mz + mi * mm) / (mi * (mi + mk) + zk) : 0;
      m[NODES * i + k] = mik;
      z[NODES * i + k] = (mi + mk) * mik + mm;
    }
    this.spinPart = (1 - 2 * x[0]) * z[k] - (k > 0 ? 2 * z[NODES + k] : 0);
    return (k > 0 ? 0 : this.w) + 2 * linear - this.L2 * (square - 2 * cube) - this.spinPart;
  }

  value(u: number): number {
    return this.node(0, u);
  }

  /** R[a, b], which is R′ when they are equal. */
  slope(a: number, b: number = a): number {
    const valueAtA = this.node(0, a);
    const slope = this.node(1, b);
    return this.vanished && a !== b ? (this.value(b) - valueAtA) / (b - a) : slope;
  }

  /** R[a, b, c], which is R″/2 when they are equal. */
  curvature(a: number, b: number = a, c: number = b): number {
    this.node(0, a);
    this.node(1, b);
    return this.node(2, c);
  }
}

/** P²/R − 1, eq. (8), from α and μ₀ of the Hamiltonian and m of the potential. */
export function excessOfP2OverR(alpha: number, mu0: number, mass: number): number {
  return (2 * alpha * (mu0 + mass)) / (mass * (mass + mu0 - 2 * alpha));
}
