// The mean of eq. (T8) as a polar sum and then a radial one, for speed. `amplitude.ts` has it as it is written.
//
// r and z mix only in G = r/ζ̄ = 1/(1 + iazu), where u = 1/r. Across the orbit that is a short polynomial in u.
// The two directions of the polar motion add up to five real numbers at each node, here called p₁ to p₅:
//   p₁ = S₂, i p₂ = βS₁, i p₃ = ΘS₁, p₄ = βΘS₀ and p₅ = Θ²S₀, each times the polar phase.

import { lagrangeBasis } from '../../numerics/chebyshev.js';
import { type Complex, complex } from '../../numerics/complex.js';
import { Phasor } from '../../numerics/phasor.js';
import type { ModeNumbers } from '../flux/mode-solver.js';
import { tabulateHarmonics } from '../harmonics/spherical.js';
import type { Spheroidal } from '../harmonics/spheroidal.js';
import type { KerrTorus, PolarNode } from './torus.js';
import { Radii } from './waves.js';

export const MOST_ORDERS = 14;

/** For each power, the complex means of G p₁ − iuG p₂, iG p₃ + u²G′p₄, uG²p₃ and G p₅. */
const MIXED = new Float64Array(8 * MOST_ORDERS);
/** The means of p₁, p₂, p₃, p₅, az p₁ and az p₃. */
const unmixed = new Float64Array(6);

/** G, uG, u²G′ and uG², where G = 1/(1 + iw). */
function writeMixing(u: number, w: number, out: Float64Array): void {
  const size = 1 / (1 + w * w);
  out[0] = size;
  out[1] = -w * size;
  out[2] = u * size;
  out[3] = -u * w * size;
  out[6] = u * (1 - w * w) * size * size;
  out[7] = -2 * u * w * size * size;
  out[4] = w * out[7];
  out[5] = -w * out[6];
}

function addOuterProduct(powers: Float64Array, values: Float64Array, out: Float64Array, offset: number): void {
  for (let i = 0; i < 8 * powers.length; i++) out[offset + i] += powers[i >> 3] * values[i & 7];
}

export class PolarSource {
  readonly nodes: PolarNode[];
  /** For each node: q, t, φ, its weight, az, a sin θ, dθ/dλ and B/sin θ. */
  private readonly records: Float64Array;
  private readonly mixed = MIXED;
  private readonly phasor = new Phasor();
  private readonly polynomials: Float64Array[] = [];

  constructor(
    private readonly torus: KerrTorus,
    count: number,
  ) {
    const { a, E, L } = torus.geodesic;
    this.nodes = torus.polarNodes(count);
    this.records = Float64Array.from(
      this.nodes.flatMap(({ q, t, phi, weight, z, sin, thetaRate }) => [
        q,
        t,
        phi,
        weight,
        a * z,
        a * sin,
        thetaRate,
        L / sin - a * E * sin,
      ]),
    );
  }

  /** For each node and power, the complex terms of G, uG, u²G′ and uG². The variable runs from −1 to 1 across the orbit. */
  private polynomialsOf(orders: number): Float64Array {
    const { a, u1, u2 } = this.torus.geodesic;
    const table = new Float64Array(8 * orders * this.nodes.length);
    const values = new Float64Array(8);
    for (const { node: v, powers } of lagrangeBasis(orders)) {
      const u = (u1 + u2 + v * (u2 - u1)) / 2;
      for (let node = 0; node < this.nodes.length; node++) {
        writeMixing(u, a * this.nodes[node].z * u, values);
        addOuterProduct(powers, values, table, 8 * orders * node);
      }
    }
    return table;
  }

  /** For each node and g, the factors of b_g in S, T₁ and T₂ of eq. (T3). */
  harmonicsOf(m: number, low: number, high: number): Float64Array {
    const thetas = this.nodes.map(({ z, sin }) => Math.atan2(sin, z));
    const table = new Float64Array(3 * thetas.length * (high - low + 1));
    for (let k = 0; k < 3; k++) tabulateHarmonics(k - 2, m, thetas, [low, high], table, 3, k);
    for (let g = low; g <= high; g++) {
      const root = Math.sqrt((g - 1) * (g + 2));
      for (let i = 3 * (g - low); i < table.length; i += 3 * (high - low + 1)) {
        table[i + 1] *= -root;
        table[i + 2] *= root * Math.sqrt(g * (g + 1));
      }
    }
    return table;
  }

  /** Prepares the radial sum. `table` is from `harmonicsOf`, and starts at `tableLow`. */
  sum(
    { m, j, omega }: ModeNumbers,
    { b, low, high }: Spheroidal,
    table: Float64Array,
    tableLow: number,
    orders: number,
  ): void {
    const { nodes, records, mixed, phasor } = this;
    this.polynomials[orders] ??= this.polynomialsOf(orders);
    const terms = this.polynomials[orders];
    const width = (table.length / nodes.length) | 0;
    for (let i = 0; i < 8 * orders; i++) mixed[i] = 0;
    let sum1 = 0,
      sum2 = 0,
      sum3 = 0,
      sum5 = 0,
      moment1 = 0,
      moment3 = 0;
    for (let node = 0; node < nodes.length; node++) {
      const at = 8 * node;
      const aSin = records[at + 5];
      const thetaRate = records[at + 6];
      const around = records[at + 7];
      let S0 = 0,
        T1 = 0,
        T2 = 0;
      for (let g = low, i = (width * node + 3 * (low - tableLow)) | 0; g <= high; g++, i += 3) {
        S0 += b[g] * table[i];
        T1 += b[g] * table[i + 1];
        T2 += b[g] * table[i + 2];
      }
      const S1 = T1 + omega * aSin * S0;
      const S2 = T2 + omega * aSin * (T1 + S1);
      phasor.at(j * records[at] + omega * records[at + 1] - m * records[at + 2]);
      const even = records[at + 3] * phasor.cos;
      const odd = records[at + 3] * phasor.sin;
      const once = thetaRate * odd - around * even;
      const p1 = even * S2;
      const p2 = even * aSin * S1;
      const p3 = once * S1;
      const p4 = -once * aSin * S0;
      const p5 = ((thetaRate * thetaRate - around * around) * even + 2 * thetaRate * around * odd) * S0;
      sum1 += p1;
      sum2 += p2;
      sum3 += p3;
      sum5 += p5;
      moment1 += records[at + 4] * p1;
      moment3 += records[at + 4] * p3;
      for (let i = 0, k = 8 * orders * node; i < 8 * orders; i += 8, k += 8) {
        const re = terms[k];
        const im = terms[k + 1];
        mixed[i] += re * p1 + terms[k + 3] * p2;
        mixed[i + 1] += im * p1 - terms[k + 2] * p2;
        mixed[i + 2] += terms[k + 4] * p4 - im * p3;
        mixed[i + 3] += terms[k + 5] * p4 + re * p3;
        mixed[i + 4] += terms[k + 6] * p3;
        mixed[i + 5] += terms[k + 7] * p3;
        mixed[i + 6] += re * p5;
        mixed[i + 7] += im * p5;
      }
    }
    unmixed[0] = sum1;
    unmixed[1] = sum2;
    unmixed[2] = sum3;
    unmixed[3] = sum5;
    unmixed[4] = moment1;
    unmixed[5] = moment3;
  }
}

const RADIAL_RECORD = 12;

export class RadialSource {
  readonly radii: Radii;
  /** By how much the terms of the last mean exceeded it. */
  cancellation = Number.NaN;
  /** For each node: q, t, φ, r, u and the polynomials' variable; then what the two directions make of 1, 1/Δ, N and N². */
  private readonly records: Float64Array;
  /** For each node, the complex factors of R and 𝒟R. */
  private readonly couplings: Float64Array;
  private readonly mixed = MIXED;
  private readonly phasor = new Phasor();
  private readonly a: number;
  /** s/2√K, over 1 + sE/2√K. */
  private readonly sigma: number;

  constructor(torus: KerrTorus, count: number) {
    const { a, E, L, K, k, u1, u2 } = torus.geodesic;
    const nodes = torus.radialNodes(count);
    const mass = 1 + (torus.orbit.s * E) / (2 * k);
    this.a = a;
    this.sigma = torus.orbit.s / (2 * k * mass);
    this.radii = new Radii(
      a,
      Float64Array.from(nodes, ({ r }) => r),
    );
    this.couplings = new Float64Array(4 * nodes.length);
    this.records = Float64Array.from(
      nodes.flatMap(({ q, t, phi, weight, r, U }, node) => {
        const [P, Delta] = [E * (r * r + a * a) - a * L, this.radii.Delta[node]];
        // On the way in, N is written without its cancellation.
        const [out, back] = [(P + U) / Delta, (r * r + K) / (P + U)];
        const parts = [
          1,
          1 / Delta,
          (out + back) / 2,
          U / Delta,
          (out * out + back * back) / 2,
          ((out + back) * U) / Delta,
        ];
        return [
          q,
          t,
          phi,
          r,
          1 / r,
          u2 > u1 ? (2 / r - u1 - u2) / (u2 - u1) : 0,
          ...parts.map((part) => mass * weight * part),
        ];
      }),
    );
  }

  /** Follows `PolarSource.sum`. */
  couple({ m, n, omega }: ModeNumbers, lambda: number, orders: number): void {
    const { records, couplings, a, sigma, mixed, phasor } = this;
    const sum1 = unmixed[0],
      sum2 = unmixed[1],
      sum3 = unmixed[2],
      sum5 = unmixed[3],
      moment1 = unmixed[4],
      moment3 = unmixed[5];
    for (let at = 0, i = 0; at < records.length; at += RADIAL_RECORD, i += 4) {
      const r = records[at + 3];
      const u = records[at + 4];
      const v = records[at + 5];
      let re1 = 0,
        im1 = 0,
        re2 = 0,
        im2 = 0,
        re3 = 0,
        im3 = 0,
        re4 = 0,
        im4 = 0;
      for (let k = 8 * orders - 8; k >= 0; k -= 8) {
        re1 = re1 * v + mixed[k];
        im1 = im1 * v + mixed[k + 1];
        re2 = re2 * v + mixed[k + 2];
        im2 = im2 * v + mixed[k + 3];
        re3 = re3 * v + mixed[k + 4];
        im3 = im3 * v + mixed[k + 5];
        re4 = re4 * v + mixed[k + 6];
        im4 = im4 * v + mixed[k + 7];
      }
      // The factors of N²R, N 𝒟R, NR, 𝒟²R and 𝒟R in eq. (T7), over 1 + sE/2√K.
      const aRe = re1 - sum1 / 2;
      const aIm = im1;
      const bRe = -2 * re2 - sigma * r * sum1;
      const bIm = sum3 - 2 * im2 + sigma * (sum2 + moment1);
      const cRe = -2 * im3;
      const cIm = 2 * re3;
      const dRe = re4 - sum5 / 2 + sigma * moment3;
      const dIm = im4 + sigma * r * sum3;
      const eRe = -u * re4;
      const eIm = -u * im4 - sigma * sum3;

      const { cos, sin } = phasor.at(n * records[at] + omega * records[at + 1] - m * records[at + 2]);
      const even = cos * records[at + 6];
      const onceRe = cos * records[at + 8];
      const onceIm = sin * records[at + 9];
      const twiceRe = cos * records[at + 10];
      const twiceIm = sin * records[at + 11];
      // Eq. (T4) gives 𝒟²R.
      const kappa = (r * r + a * a) * omega - a * m;
      const lowerRe = cos * records[at + 7] * dRe;
      const lowerIm = cos * records[at + 7] * dIm;
      couplings[i] =
        twiceRe * aRe - twiceIm * aIm + onceRe * cRe - onceIm * cIm + lambda * lowerRe - 6 * omega * r * lowerIm;
      couplings[i + 1] =
        twiceRe * aIm + twiceIm * aRe + onceRe * cIm + onceIm * cRe + lambda * lowerIm + 6 * omega * r * lowerRe;
      couplings[i + 2] = onceRe * bRe - onceIm * bIm + even * eRe + 2 * ((r - 1) * lowerRe + kappa * lowerIm);
      couplings[i + 3] = onceRe * bIm + onceIm * bRe + even * eIm + 2 * ((r - 1) * lowerIm - kappa * lowerRe);
    }
  }

  meanWith(wave: Float64Array): Complex {
    const { couplings } = this;
    let re = 0;
    let im = 0;
    let gross = 0;
    for (let i = 0; i < couplings.length; i += 2) {
      const termRe = couplings[i] * wave[i] - couplings[i + 1] * wave[i + 1];
      const termIm = couplings[i] * wave[i + 1] + couplings[i + 1] * wave[i];
      re += termRe;
      im += termIm;
      gross += Math.abs(termRe) + Math.abs(termIm);
    }
    this.cancellation = gross / (Math.abs(re) + Math.abs(im) + 1e-18 * gross) || 1;
    return complex(re, im);
  }
}
