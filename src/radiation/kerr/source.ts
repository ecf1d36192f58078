// The orbit's side of the mean in eq. (T8), as records for the sums of `teukolsky/source.ts`, which explains them.

import { lagrangeBasis } from '../../numerics/chebyshev.js';
import type { ModeNumbers } from '../flux/mode-solver.js';
import { type PolarAngle, polarAngle, tabulateHarmonics } from '../harmonics/spherical.js';
import type { Spheroidal } from '../harmonics/spheroidal.js';
import { doubles, kernel, WasmArray } from './kernel.js';
import type { KerrTorus, PolarNode } from './torus.js';
import { INGOING, OUTGOING, TeukolskyWaves } from './waves.js';

/** Of the polynomials in u, as the kernel has room for. */
export const MOST_ORDERS = 14;

const [POLAR, POLYNOMIALS, HARMONICS, COEFFICIENTS, RADIAL] = Array.from({ length: 5 }, () => new WasmArray());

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
  private readonly thetas: PolarAngle[];
  /** For each node: q, t, φ, its weight, az, a sin θ, dθ/dλ and B/sin θ. */
  private readonly records: Float64Array;
  private readonly polynomials: Float64Array[] = [];

  constructor(
    private readonly torus: KerrTorus,
    count: number,
  ) {
    const { a, E, L } = torus.geodesic;
    this.nodes = torus.polarNodes(count);
    this.thetas = this.nodes.map(({ z, sin }) => polarAngle(Math.atan2(sin, z)));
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
    const { thetas } = this;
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

  /** Follows the waves, and prepares the radial sum. `table` is from `harmonicsOf`, and starts at `tableLow`. */
  sum({ j }: ModeNumbers, { b, low, high }: Spheroidal, table: Float64Array, tableLow: number, orders: number): void {
    const { length } = this.nodes;
    this.polynomials[orders] ??= this.polynomialsOf(orders);
    const first = COEFFICIENTS.reserve(high - low + 1) >> 3;
    for (let g = low; g <= high; g++) doubles[first + g - low] = b[g];
    kernel.sumPolar(
      POLAR.hold(this.records),
      length,
      POLYNOMIALS.hold(this.polynomials[orders]),
      orders,
      HARMONICS.hold(table) + 24 * (low - tableLow),
      (table.length / (3 * length)) | 0,
      COEFFICIENTS.address,
      high - low + 1,
      j,
    );
  }
}

export class RadialSource {
  readonly waves: TeukolskyWaves;
  private readonly records: Float64Array;
  private readonly sigma: number;

  constructor(torus: KerrTorus, count: number) {
    const { a, E, L, K, k, u1, u2 } = torus.geodesic;
    const nodes = torus.radialNodes(count);
    const mass = 1 + (torus.orbit.s * E) / (2 * k);
    this.sigma = torus.orbit.s / (2 * k * mass);
    this.waves = new TeukolskyWaves(
      a,
      nodes.map(({ r }) => r),
    );
    this.records = Float64Array.from(
      nodes.flatMap(({ q, t, phi, weight, r, U }, node) => {
        const [P, Delta] = [E * (r * r + a * a) - a * L, this.waves.Delta[node]];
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

  /** Follows `PolarSource.sum`, and leaves the kernel's `MEANS`. */
  sum(n: number, hasHorizon: boolean): void {
    const count = this.waves.radii.length;
    kernel.sumRadial(
      RADIAL.hold(this.records),
      count,
      n,
      this.sigma,
      hasHorizon ? 1 : 0,
      INGOING.address,
      OUTGOING.address,
    );
  }
}
