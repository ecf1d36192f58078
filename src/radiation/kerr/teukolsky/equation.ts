// Teukolsky's radial equation for spin weight −2 (Astrophys. J. 185, 635, 1973), in the form of eq. (T5):
//
//   Δ F″ + [6 (r − 1) − 2iκ] F′ + (4 − λ − 10iωr) F = 0,   where R = Δ² e^{−iX} F and κ = (r² + a²) ω − am.
//
// Its coefficients are polynomials, so F is a series with a short recurrence: at the horizon, at infinity and between.

const MOST_TERMS = 400;
const INVERSES = Float64Array.from({ length: MOST_TERMS }, (_, k) => 1 / ((k + 1) * (k + 2)));

/** A solution at one radius. It is e^`logScale` times F and F′, since these span more than a double's range. */
export class RadialSolution {
  /** r − r₊ */
  height = Number.NaN;
  re = Number.NaN;
  im = Number.NaN;
  slopeRe = Number.NaN;
  slopeIm = Number.NaN;
  logScale = Number.NaN;
  m = Number.NaN;
  omega = Number.NaN;
  lambda = Number.NaN;
  /** The share that each series may leave out. */
  precision = Number.NaN;
  /** √(1 − a²) */
  readonly delta: number;
  /** The terms of the last Taylor series, as complex numbers. */
  private readonly terms = new Float64Array(2 * MOST_TERMS + 6);
  private readonly inverses = INVERSES;
  private count = 0;

  constructor(readonly a: number) {
    this.delta = Math.sqrt((1 - a) * (1 + a));
  }

  /** By how many e-folds the terms of a series may exceed their sum. */
  private get swing(): number {
    return this.precision > 1e-11 ? 7 : 3.5;
  }

  /** The solution that is regular at the horizon, with F = 1 there, at a height of at most `highest`. */
  startAtHorizon(highest: number): void {
    const { a, delta, m, omega, lambda, precision } = this;
    const horizon = 1 + delta;
    const twist = -2 * (2 * horizon * omega - a * m);
    for (let x = Math.min(highest, delta, 2 / Math.abs(omega), (400 * delta) / Math.abs(lambda)); ; x /= 2) {
      let re = 1,
        im = 0,
        lastRe = 0,
        lastIm = 0,
        sumRe = 1,
        sumIm = 0,
        slopeRe = 0,
        slopeIm = 0,
        gross = 1;
      for (
        let k = 0;
        k < 2 || k * (Math.abs(re) + Math.abs(im)) > precision * (Math.abs(sumRe) + Math.abs(sumIm));
        k++
      ) {
        const bRe = (k + 1) * (k + 4) - lambda;
        const bIm = -omega * horizon * (4 * k + 10);
        const cIm = -2 * omega * (k + 4) * x;
        const topRe = bRe * re - bIm * im - cIm * lastIm;
        const topIm = bRe * im + bIm * re + cIm * lastRe;
        const real = 2 * delta * (k + 3);
        const size = -x / ((k + 1) * (real * real + twist * twist));
        lastRe = re;
        lastIm = im;
        re = size * (topRe * real + topIm * twist);
        im = size * (topIm * real - topRe * twist);
        sumRe += re;
        sumIm += im;
        slopeRe += (k + 1) * re;
        slopeIm += (k + 1) * im;
        gross += Math.abs(re) + Math.abs(im);
      }
      if (gross > Math.exp(this.swing) * (Math.abs(sumRe) + Math.abs(sumIm))) continue;
      this.set(x, sumRe, sumIm, slopeRe / x, slopeIm / x);
      this.logScale = 0;
      return;
    }
  }

  /**
   * Under the barrier, any solution soon becomes the one from the horizon, but for its size. This starts as little below
   * `highest` as leaves `purity` of the other solution, and tells whether it could.
   */
  startUnderBarrier(highest: number, purity: number): boolean {
    const { a, delta, m, omega, lambda } = this;
    let gain = Math.log(purity);
    for (let x = highest, before = 0, round = 0; round < 6; x *= 0.75, round++) {
      const r = x + 1 + delta;
      const Delta = x * (x + 2 * delta);
      const kappa = (r * r + a * a) * omega - a * m;
      const square = lambda * Delta - kappa * kappa;
      if (!(square > 0)) return false;
      const growth = Math.sqrt(square) / Delta;
      gain += round > 0 ? (2 / 3) * x * Math.min(growth, before) : 0;
      before = growth;
      if (gain < 0) continue;
      this.set(x, 1, 0, growth - (2.5 * (r - 1)) / Delta, kappa / Delta);
      this.logScale = Number.NaN;
      return true;
    }
    return false;
  }

  /** The solution that goes as r⁻⁵, where its asymptotic series converges, and at a height of at least `lowest`. */
  startFarOut(lowest: number): void {
    const { a, delta, m, omega, lambda, precision } = this;
    const twist = 2 * a * (a * omega - m);
    const phase = Math.max(3 - 0.55 * Math.log(precision), Math.abs(lambda) / (2.4 * this.swing));
    for (let r = Math.max(lowest + 1 + delta, phase / Math.abs(omega), 5); ; r *= 1.3) {
      let re = 1,
        im = 0,
        re1 = 0,
        im1 = 0,
        re2 = 0,
        im2 = 0,
        sumRe = 1,
        sumIm = 0,
        slopeRe = 5,
        slopeIm = 0,
        gross = 1;
      const [u, last] = [1 / r, Math.min(MOST_TERMS, 2 * Math.abs(omega) * r + 6)];
      let k = 1;
      for (
        ;
        k < last &&
        Math.abs(re) + Math.abs(im) + Math.abs(re1) + Math.abs(im1) > precision * (Math.abs(sumRe) + Math.abs(sumIm));
        k++
      ) {
        const one = k * (k + 3) - lambda;
        const twoRe = -2 * (k + 3) * (k + 1) * u;
        const twoIm = (k + 3) * twist * u;
        const three = a * a * (k + 2) * (k + 3) * u * u;
        const topRe = one * re + twoRe * re1 - twoIm * im1 + three * re2;
        const topIm = one * im + twoRe * im1 + twoIm * re1 + three * im2;
        const size = u / (2 * omega * k);
        re2 = re1;
        im2 = im1;
        re1 = re;
        im1 = im;
        re = -size * topIm;
        im = size * topRe;
        sumRe += re;
        sumIm += im;
        slopeRe += (k + 5) * re;
        slopeIm += (k + 5) * im;
        gross += Math.abs(re) + Math.abs(im);
      }
      if (k >= last || gross > Math.exp(1.5 * this.swing) * (Math.abs(sumRe) + Math.abs(sumIm))) continue;
      this.set(r - 1 - delta, sumRe, sumIm, -u * slopeRe, -u * slopeIm);
      this.logScale = -5 * Math.log(r);
      return;
    }
  }

  private set(height: number, re: number, im: number, slopeRe: number, slopeIm: number): void {
    this.height = height;
    this.re = re;
    this.im = im;
    this.slopeRe = slopeRe;
    this.slopeIm = slopeIm;
  }

  rescale(): void {
    const size =
      Math.abs(this.re) + Math.abs(this.im) + this.height * (Math.abs(this.slopeRe) + Math.abs(this.slopeIm));
    if (size < 1e20 && size > 1e-20) return;
    this.set(this.height, this.re / size, this.im / size, this.slopeRe / size, this.slopeIm / size);
    this.logScale += Math.log(size);
  }

  /** One Taylor step towards a height, as long as the series allows. It gives the step. */
  stepTowards(target: number): number {
    const { a, delta, m, omega, lambda, precision, height, terms, inverses } = this;
    const r = height + 1 + delta;
    const byDelta = 1 / (height * (height + 2 * delta));
    const kappa = (r * r + a * a) * omega - a * m;
    const rate = Math.max(2 * Math.abs(kappa) * byDelta + Math.abs(omega), Math.sqrt(Math.abs(lambda) * byDelta));
    const longest = Math.min((target > height ? 0.5 : 0.36) * height, this.swing / rate);
    const isLast = Math.abs(target - height) <= longest;
    const h = isLast ? target - height : target > height ? longest : -longest;
    const unit = -h * byDelta;
    const aRe = 2 * (r - 1) * unit;
    const aIm = -2 * kappa * unit;
    const b = h * unit;
    const bIm = -2 * omega * r * b;
    const cIm = -2 * omega * h * b;
    let re2 = 0,
      im2 = 0,
      re1 = this.re,
      im1 = this.im,
      re = h * this.slopeRe,
      im = h * this.slopeIm;
    let sumRe = re1 + re,
      sumIm = im1 + im,
      slopeRe = re,
      slopeIm = im;
    terms[0] = re1;
    terms[1] = im1;
    terms[2] = re;
    terms[3] = im;
    let k = 0;
    // k + 2, which is quicker kept as a double.
    let order = h / h + 1;
    do {
      const inverse = inverses[k];
      const share = (order - 1) * inverse;
      const oneRe = aRe + aRe * share;
      const oneIm = aIm * share;
      const twoRe = b + b * (2 * share - lambda * inverse);
      const twoIm = bIm * (2 * share + 3 * inverse);
      const three = cIm * (share + 3 * inverse);
      const nextRe = oneRe * re - oneIm * im + (twoRe * re1 - twoIm * im1 - three * im2);
      const nextIm = oneRe * im + oneIm * re + (twoRe * im1 + twoIm * re1 + three * re2);
      re2 = re1;
      im2 = im1;
      re1 = re;
      im1 = im;
      terms[2 * k + 4] = re = nextRe;
      terms[2 * k + 5] = im = nextIm;
      sumRe += re;
      sumIm += im;
      slopeRe += order * re;
      slopeIm += order * im;
      order += 1;
    } while (
      ++k < MOST_TERMS &&
      Math.abs(re) + Math.abs(im) + Math.abs(re1) + Math.abs(im1) > precision * (Math.abs(sumRe) + Math.abs(sumIm))
    );
    this.count = k + 2;
    terms[2 * k + 4] = terms[2 * k + 5] = 0;
    this.set(isLast ? target : height + h, sumRe, sumIm, slopeRe / h, slopeIm / h);
    return h;
  }

  /** Writes F and F′ at a height within the last step, which was `h` long. */
  writeWithin(height: number, h: number, out: Float64Array, offset: number): void {
    const z = 1 + (height - this.height) / h;
    const { terms } = this;
    const z2 = z * z;
    let re = 0,
      im = 0,
      slopeRe = 0,
      slopeIm = 0;
    // Two terms at a time, so that the processor need not wait. Short of the step's end, the last are negligible.
    for (let k = ((this.count * (0.55 + 0.45 * z) - 0.01) & ~1) << 1; k >= 0; k -= 4) {
      const oddRe = terms[k + 2];
      const oddIm = terms[k + 3];
      slopeRe = slopeRe * z2 + (2 * z * re + oddRe);
      slopeIm = slopeIm * z2 + (2 * z * im + oddIm);
      re = re * z2 + (terms[k] + z * oddRe);
      im = im * z2 + (terms[k + 1] + z * oddIm);
    }
    const byStep = 1 / h;
    out[offset] = re;
    out[offset + 1] = im;
    out[offset + 2] = slopeRe * byStep;
    out[offset + 3] = slopeIm * byStep;
  }

  write(out: Float64Array, offset: number): void {
    out[offset] = this.re;
    out[offset + 1] = this.im;
    out[offset + 2] = this.slopeRe;
    out[offset + 3] = this.slopeIm;
  }
}
