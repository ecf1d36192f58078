// The waves `in` and `up` of one mode at the radii of an orbit. `teukolsky/waves.ts` solves them.
import { RunError } from '../../errors.js';
import { type Complex, complex, times } from '../../numerics/complex.js';
import { doubles, kernel, loadKernel, WasmArray } from './kernel.js';

/**
 * Relative errors that a mode may have. `smooth` is for factors of the whole amplitude, like the Wronskian. The polar and
 * the radial integral oscillate and mostly cancel, so they may need more digits.
 */
export interface Precision extends Readonly<Record<'smooth' | 'polar' | 'radial', number>> {}

export const allTo = (share: number): Precision => ({ smooth: share, polar: share, radial: share });

const RADII = new WasmArray();
/** Those of the last mode that was solved. */
export const [INGOING, OUTGOING] = [new WasmArray(), new WasmArray()];

export class TeukolskyWaves {
  readonly Delta: number[] = [];
  private readonly records: Float64Array;

  /** The radii rise. */
  constructor(
    private readonly a: number,
    readonly radii: readonly number[],
  ) {
    loadKernel();
    const delta = Math.sqrt((1 - a) * (1 + a));
    this.records = new Float64Array(5 * radii.length);
    for (const [node, r] of radii.entries()) {
      const height = r - 1 - delta;
      const Delta = height * (height + 2 * delta);
      const byM = -Math.log1p((2 * delta) / height) / (2 * delta);
      this.records.set([r, height, Delta, r + Math.log(Delta / 4) + 2 * byM, byM], 5 * node);
      this.Delta.push(Delta);
    }
  }

  solve(m: number, omega: number, lambda: number, { smooth, radial }: Precision, needsOutgoing: boolean): this {
    const { records } = this;
    const count = this.radii.length;
    // The steps would never arrive.
    if (Number.isNaN(omega + lambda + radial + records[3]))
      throw new RunError(`Teukolsky's equation has no value for m = ${m} at omega = ${omega}`);
    kernel.setMode(this.a, m, omega, lambda);
    kernel.solveWaves(
      RADII.hold(records),
      count,
      smooth,
      radial,
      needsOutgoing ? 1 : 0,
      INGOING.reserve(4 * count),
      OUTGOING.reserve(4 * count),
    );
    return this;
  }

  /** At each radius, R and 𝒟R of one of the two waves, over the Wronskian W. */
  overWronskian(wave: WasmArray): Complex[][] {
    const at = (address: number): Complex => complex(doubles[address / 8], doubles[address / 8 + 1]);
    const factor = at(kernel.FACTORS.value + (wave === INGOING ? 0 : 16));
    return this.radii.map((_, node) => [0, 16].map((part) => times(factor, at(wave.address + 32 * node + part))));
  }
}
