// How a spinning body couples to a wave: the integrand of eq. (R6), on the static frame (0, 1, 2) = (t, r, ℓ).
// The test field of eq. (R5) is h(V, W) = a₀ V⁺W⁺ + a₁ (V⁺W² + V²W⁺)/2 + a₂ V²W², with V⁺ = V⁰ + V¹ and
// a_k = y_k c_k(r) K_k. The y hold the harmonics, and K₀ = R, K₁ = 𝒟R − 2R/r, K₂ = 𝒟²R − 2𝒟R/r.
import { Phasor } from '../../numerics/phasor.js';
import { harmonic } from '../harmonics/spherical.js';
import type { OrbitNode } from './orbit-nodes.js';
import type { Coupling } from './regge-wheeler/radial-waves.js';

type Vector = readonly [number, number, number];

/** What multiplies a_k in h(V, W). */
function paired(k: number, V: Vector, W: Vector): number {
  if (k === 0) return (V[0] + V[1]) * (W[0] + W[1]);
  return k === 1 ? ((V[0] + V[1]) * W[2] + V[2] * (W[0] + W[1])) / 2 : V[2] * W[2];
}

/** The body's coupling to a_k is (α + iωβ − imγ) a_k + δ da_k/dr. This gives α, β, γ and δ. */
export function couplingTo(k: number, r: number, p: Vector, s: number): [number, number, number, number] {
  const rootF = Math.sqrt(1 - 2 / r);
  // The rows of S^{ca}, and the frame's connection: a boost along t, and a rotation along ℓ.
  const S0: Vector = [0, -s * p[2], s * p[1]];
  const S1: Vector = [s * p[2], 0, s * p[0]];
  const S2: Vector = [-s * p[1], -s * p[0], 0];
  const boosted = (V: Vector): Vector => [V[1], V[0], 0];
  const rotated = (V: Vector): Vector => [0, -V[2], V[1]];
  const boost = (paired(k, boosted(S0), p) + paired(k, S0, boosted(p))) / (r * r * rootF);
  const rotation = ((paired(k, rotated(S2), p) + paired(k, S2, rotated(p))) * rootF) / r;
  return [paired(k, p, p) - boost - rotation, paired(k, S0, p) / rootF, paired(k, S2, p) / r, rootF * paired(k, S1, p)];
}

/** A node's record: t, ℓ, and for each k the four couplings to K_k and 𝒟K_k. Each is the sum and the difference of its values on the way out and in. */
const RECORD = 26;

function recordOf({ r, t, ell, p }: OrbitNode, s: number, weight: number, out: Float64Array, offset: number): void {
  const f = 1 - 2 / r;
  const c = [1 / (2 * r * r * f), 1 / (r * Math.sqrt(f)), -1 / 2];
  const logSlope = (r - 1) / (r * r * f);
  out[offset] = t;
  out[offset + 1] = ell;
  for (let k = 0; k < 3; k++) {
    for (const sign of [1, -1]) {
      const [alpha, beta, gamma, delta] = couplingTo(k, r, [p[0], sign * p[1], p[2]], s);
      const parts = [alpha + (k - 2) * logSlope * delta, beta + delta / f, gamma, delta];
      for (let i = 0; i < 4; i++) {
        out[offset + 2 + 8 * k + 2 * i] += weight * c[k] * parts[i];
        out[offset + 3 + 8 * k + 2 * i] += sign * weight * c[k] * parts[i];
      }
    }
  }
}

/** y₀, i y₁ and y₂. */
export type Harmonics = readonly [number, number, number];

export function harmonicsOf(l: number, m: number): Harmonics {
  const [Y0, Y1, Y2] = [0, -1, -2].map((s) => harmonic(s, l, m, Math.PI / 2));
  const Lambda = l * (l + 1);
  return [Math.sqrt(Lambda * (Lambda - 2)) * Y0, Math.sqrt(Lambda - 2) * Y1, Y2];
}

const phasor = new Phasor();
/** For each k, the complex couplings to K_k and to 𝒟K_k. */
const toK = new Float64Array(12);

/** An orbit on one set of nodes. `tune` sets the mode, so that the inner loop allocates nothing. */
export class BodySource implements Coupling {
  readonly radii: Float64Array;
  private readonly records: Float64Array;
  private readonly y = new Float64Array(3);
  private Lambda = Number.NaN;
  private m = Number.NaN;
  private omega = Number.NaN;

  /** `period` is T_t; for a circular orbit, whose one node stands for a unit of τ, it is dt/dτ. */
  constructor(nodes: readonly OrbitNode[], s: number, period: number) {
    this.radii = Float64Array.from(nodes, ({ r }) => r);
    this.records = new Float64Array(RECORD * nodes.length);
    const last = nodes.length - 1;
    nodes.forEach((node, i) => {
      const share = (i === 0 || i === last ? 0.5 : 1) * (last === 0 ? 1 : Math.PI / last);
      recordOf(node, s, (share * node.tauRate) / period, this.records, RECORD * i);
    });
  }

  tune(l: number, m: number, omega: number, y: Harmonics): this {
    this.Lambda = l * (l + 1);
    this.m = m;
    this.omega = omega;
    this.y.set(y);
    return this;
  }

  weightsAt(node: number, out: Float64Array): void {
    const { records: R, y, Lambda, m, omega } = this;
    const { cos, sin } = phasor.at(omega * R[RECORD * node] - m * R[RECORD * node + 1]);
    for (let k = 0, i = RECORD * node + 2; k < 3; k++, i += 8) {
      toK[4 * k] = y[k] * (cos * R[i] - sin * (omega * R[i + 3] - m * R[i + 5]));
      toK[4 * k + 1] = y[k] * (cos * (omega * R[i + 2] - m * R[i + 4]) + sin * R[i + 1]);
      toK[4 * k + 2] = y[k] * cos * R[i + 6];
      toK[4 * k + 3] = y[k] * sin * R[i + 7];
    }
    const r = this.radii[node];
    const u = 1 / r;
    const f = 1 - 2 * u;
    const wr = omega * r;
    const byDelta = (u * u) / f;

    // The couplings q_j to 𝒟ʲR; y₁'s factor −i swaps the parts of k = 1. Eq. (R3) takes q₃ and then q₂ down to q₁ and q₀.
    const q3Re = byDelta * toK[10];
    const q3Im = byDelta * toK[11];
    const k1Re = toK[5] - 2 * u * toK[7];
    const k1Im = 2 * u * toK[6] - toK[4];
    const k2Re = toK[8] - 2 * u * toK[10];
    const k2Im = toK[9] - 2 * u * toK[11];
    const q2Re = byDelta * (toK[7] + k2Re + 2 * wr * r * q3Im);
    const q2Im = byDelta * (k2Im - toK[6] - 2 * wr * r * q3Re);
    const q1Re =
      toK[2] + k1Re - 2 * u * (toK[8] - u * toK[10]) + Lambda * q3Re + 2 * ((r - 1) * q2Re + wr * (r * q2Im - q3Im));
    const q1Im =
      toK[3] + k1Im - 2 * u * (toK[9] - u * toK[11]) + Lambda * q3Im + 2 * ((r - 1) * q2Im - wr * (r * q2Re - q3Re));
    const q0Re = toK[0] - 2 * u * (toK[5] - u * toK[7]) + (Lambda - 2) * q2Re - 6 * omega * (q3Im + r * q2Im);
    const q0Im = toK[1] + 2 * u * (toK[4] - u * toK[6]) + (Lambda - 2) * q2Im + 6 * omega * (q3Re + r * q2Re);

    // Eq. (R2) and its derivative give R and 𝒟R from X and from G = f X′ + iωX.
    const potential = Lambda * r - 6;
    const fromX = 2 * (r - 3) * potential * u * u + Lambda - 12 * u * u;
    const [r0, r1] = [2 * r * (r - 3), (Lambda + 4) * r - 12];
    const gRe = r0 * q0Re + r1 * q1Re - wr * r * (2 * r * q0Im + 6 * q1Im);
    const gIm = r0 * q0Im + r1 * q1Im + wr * r * (2 * r * q0Re + 6 * q1Re);
    out[0] = f * potential * q0Re + fromX * q1Re - omega * gIm;
    out[1] = f * potential * q0Im + fromX * q1Im + omega * gRe;
    out[2] = f * gRe;
    out[3] = f * gIm;
  }
}
