// The waves `in` and `up` of one mode at the radii of an orbit, eqs. (T4) to (T6). Each is carried in the direction in
// which that is stable. `up` itself has none, so it comes from its partner, by the Teukolsky–Starobinsky identity.
import { RunError } from '../../errors.js';
import { type Complex, complex } from '../../numerics/complex.js';
import { Phasor } from '../../numerics/phasor.js';
import { RadialSolution } from './teukolsky/equation.js';

/** Rising, and with what depends on r alone. X of eq. (T5) is ω `byOmega` − am `byM`. */
export class Radii {
  readonly heights: Float64Array;
  readonly Delta: Float64Array;
  readonly byOmega: Float64Array;
  readonly byM: Float64Array;

  constructor(
    a: number,
    readonly r: Float64Array,
  ) {
    const delta = Math.sqrt((1 - a) * (1 + a));
    this.heights = r.map((each) => each - 1 - delta);
    this.Delta = this.heights.map((x) => x * (x + 2 * delta));
    this.byM = this.heights.map((x) => -Math.log1p((2 * delta) / x) / (2 * delta));
    this.byOmega = r.map((each, i) => each + Math.log(this.Delta[i] / 4) + 2 * this.byM[i]);
  }
}

/** The share that may be left out of what only scales an amplitude, and of the sums in which it is left after cancelling. */
export interface Precision extends Readonly<Record<'smooth' | 'polar' | 'radial', number>> {}

export const allTo = (share: number): Precision => ({ smooth: share, polar: share, radial: share });

const phasor = new Phasor();

export class TeukolskyWaves {
  /** For each radius, the complex R and 𝒟R, up to a factor. */
  ingoing = new Float64Array(0);
  outgoing = new Float64Array(0);
  /** Those factors over the Wronskian W. */
  ingoingFactor: Complex = complex(Number.NaN);
  outgoingFactor: Complex = complex(Number.NaN);
  private readonly solution: RadialSolution;

  constructor(private readonly a: number) {
    this.solution = new RadialSolution(a);
  }

  /** Writes F and F′ at the radii from `first` to `last`. */
  private carry({ heights }: Radii, first: number, last: number, precision: number, out: Float64Array): void {
    const { solution } = this;
    const stride = last < first ? -1 : 1;
    const [start, end] = [heights[first], heights[last]];
    for (solution.rescale(); solution.height !== start; solution.rescale()) solution.stepTowards(start);
    solution.precision = precision;
    let node = first;
    while (solution.height !== end) {
      const h = solution.stepTowards(end);
      for (; node !== last && (solution.height - heights[node]) * h >= 0; node += stride)
        solution.writeWithin(heights[node], h, out, 4 * node);
    }
    for (; node !== last + stride; node += stride) solution.write(out, 4 * node);
  }

  /** From F and F′ to R and 𝒟R, in place. */
  private toR(radii: Radii, node: number, out: Float64Array): void {
    const { a } = this;
    const { m, omega } = this.solution;
    const r = radii.r[node];
    const Delta = radii.Delta[node];
    const i = 4 * node;
    const twoKappa = 2 * ((r * r + a * a) * omega - a * m);
    phasor.at(a * m * radii.byM[node] - omega * radii.byOmega[node]);
    const cos = Delta * phasor.cos;
    const sin = Delta * phasor.sin;
    const re = Delta * out[i + 2] + 4 * (r - 1) * out[i] + twoKappa * out[i + 1];
    const im = Delta * out[i + 3] + 4 * (r - 1) * out[i + 1] - twoKappa * out[i];
    const valueRe = Delta * out[i];
    const valueIm = Delta * out[i + 1];
    out[i] = cos * valueRe - sin * valueIm;
    out[i + 1] = cos * valueIm + sin * valueRe;
    out[i + 2] = cos * re - sin * im;
    out[i + 3] = cos * im + sin * re;
  }

  /** Eq. (T6), in place and without its 1/16ω⁴. R₂, R₃ and R₄ follow from eq. (T4). */
  private turnRound(radii: Radii, node: number, out: Float64Array): void {
    const { a } = this;
    const { m, omega, lambda } = this.solution;
    const r = radii.r[node];
    const Delta = radii.Delta[node];
    const i = 4 * node;
    const kappa = (r * r + a * a) * omega - a * m;
    const wr = omega * r;
    const re0 = out[i],
      im0 = out[i + 1],
      re1 = out[i + 2],
      im1 = out[i + 3];
    const re2 = (2 * ((r - 1) * re1 + kappa * im1) + lambda * re0 - 6 * wr * im0) / Delta;
    const im2 = (2 * ((r - 1) * im1 - kappa * re1) + lambda * im0 + 6 * wr * re0) / Delta;
    const re3 = (2 * kappa * im2 + (lambda + 2) * re1 - 2 * wr * im1 - 6 * omega * im0) / Delta;
    const im3 = (-2 * kappa * re2 + (lambda + 2) * im1 + 2 * wr * re1 + 6 * omega * re0) / Delta;
    out[i] = Delta * (2 * (kappa * im3 - (r - 1) * re3) + (lambda + 2) * re2 + 2 * wr * im2 - 8 * omega * im1);
    out[i + 1] = -Delta * (-2 * (kappa * re3 + (r - 1) * im3) + (lambda + 2) * im2 - 2 * wr * re2 + 8 * omega * re1);
    out[i + 2] = Delta * (lambda * re3 + 6 * wr * im3 - 6 * omega * im2);
    out[i + 3] = Delta * (6 * wr * re3 - lambda * im3 - 6 * omega * re2);
  }

  /** W at one radius, up to the two factors. */
  wronskianAt({ Delta }: Radii, node: number): Complex {
    const { ingoing: A, outgoing: B } = this;
    const i = 4 * node;
    return complex(
      (A[i] * B[i + 2] - A[i + 1] * B[i + 3] - B[i] * A[i + 2] + B[i + 1] * A[i + 3]) / Delta[node],
      (A[i] * B[i + 3] + A[i + 1] * B[i + 2] - B[i] * A[i + 3] - B[i + 1] * A[i + 2]) / Delta[node],
    );
  }

  /** Without `needsOutgoing`, that wave is found at the first radius alone, for W. */
  solve(radii: Radii, m: number, omega: number, lambda: number, precision: Precision, needsOutgoing: boolean): this {
    const { solution } = this;
    const { length } = radii.r;
    // The steps would never arrive.
    if (Number.isNaN(omega + lambda + precision.radial + radii.heights[0]))
      throw new RunError(`Teukolsky's equation has no value for m = ${m} at omega = ${omega}`);
    if (this.ingoing.length < 4 * length)
      [this.ingoing, this.outgoing] = [0, 1].map(() => new Float64Array(8 * length));
    solution.m = m;
    solution.omega = omega;
    solution.lambda = lambda;

    solution.precision = precision.smooth;
    // What is left of the other solution cancels less in the source than this one does.
    const purity = Math.sqrt(precision.smooth * precision.radial);
    if (needsOutgoing || !solution.startUnderBarrier(radii.heights[0], purity))
      solution.startAtHorizon(radii.heights[0]);
    this.carry(radii, 0, length - 1, precision.radial, this.ingoing);
    const logIngoing = solution.logScale;
    for (let node = 0; node < length; node++) this.toR(radii, node, this.ingoing);

    const last = needsOutgoing ? length - 1 : 0;
    // Inside the near zone every step errs in the same direction, and a slow wave takes many.
    solution.precision =
      precision.smooth * Math.min(1, 0.02 + (4 * Math.abs(omega) * radii.r[0] ** 0.5) / Math.sqrt(Math.abs(lambda)));
    solution.startFarOut(radii.heights[last]);
    this.carry(radii, last, 0, precision.radial, this.outgoing);
    for (let node = 0; node <= last; node++) {
      this.toR(radii, node, this.outgoing);
      this.turnRound(radii, node, this.outgoing);
    }

    const { re, im } = this.wronskianAt(radii, 0);
    const size = Math.abs(re) + Math.abs(im);
    const norm = size * ((re / size) ** 2 + (im / size) ** 2);
    const over = (logScale: number): Complex => {
      const factor = Math.exp(-logScale) / norm;
      return complex((factor * re) / size, (-factor * im) / size);
    };
    this.ingoingFactor = over(solution.logScale - 4 * Math.log(2 * Math.abs(omega)));
    if (needsOutgoing) this.outgoingFactor = over(logIngoing);
    return this;
  }
}
