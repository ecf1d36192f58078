// The weights that turn a sum over a few times into ∫ g(t)/S_n(f(t)) dt, for any smooth g.
//
// A smooth curve is simply read at each time. A tabled one may have lines and edges that a term crosses between two
// times, so there 1/S_n is integrated along the term's own track, against the parabola through each three times.
import type { Noise } from './noise.js';

/** The steps in which a term is followed across a pair of intervals, where the curve is rough. */
const STEPS = 16;
/** Where Simpson's rule finds the mean of 1/S_n to this share, the curve is smooth. */
const SMOOTH = 2e-3;

/** The parabola through three values, at 0, 1 and 2. */
const parabola = (first: number, middle: number, last: number, x: number): number =>
  first + x * (middle - first + ((x - 1) * (first - 2 * middle + last)) / 2);

export class NoiseWeights {
  /** Those of ∫ g dt: the trapezoid rule, with Richardson's correction from every second time. */
  readonly ofTime: Float64Array;

  /** The times are an odd number, and change smoothly with their index. */
  constructor(
    private readonly noise: Noise,
    private readonly times: readonly number[],
  ) {
    this.ofTime = new Float64Array(times.length);
    for (let k = 0; k + 2 < times.length; k += 2) this.addSimpson(k, [1, 1, 1], this.ofTime);
  }

  private addSimpson(k: number, values: readonly number[], out: Float64Array): void {
    const { times } = this;
    const [early, late] = [Math.abs(times[k + 1] - times[k]), Math.abs(times[k + 2] - times[k + 1])];
    out[k] += (values[0] * (3 * early - late)) / 6;
    out[k + 1] += (values[1] * 2 * (early + late)) / 3;
    out[k + 2] += (values[2] * (3 * late - early)) / 6;
  }

  private inverseAt(f: number): number {
    const { noise } = this;
    return f > 0 && f >= noise.band[0] && f <= noise.band[1] ? 1 / noise.at(f) : 0;
  }

  /** Writes the weights of a term that has these frequencies, in Hz and with their sign. */
  along(frequencies: Float64Array, out: Float64Array): void {
    const { noise, times, ofTime } = this;
    if (!noise.meanInverse) {
      for (let k = 0; k < times.length; k++) out[k] = ofTime[k] * this.inverseAt(Math.abs(frequencies[k]));
      return;
    }
    out.fill(0);
    for (let k = 0, before = this.inverseAt(Math.abs(frequencies[0])); k + 2 < times.length; k += 2) {
      const [f0, f1, f2] = [Math.abs(frequencies[k]), Math.abs(frequencies[k + 1]), Math.abs(frequencies[k + 2])];
      const values = [before, this.inverseAt(f1), this.inverseAt(f2)];
      before = values[2];
      const isMonotonic = (f1 - f0) * (f2 - f1) >= 0 && frequencies[k] * frequencies[k + 2] > 0;
      const bySimpson =
        (values[0] * (4 * f1 - 3 * f0 - f2) + 4 * values[1] * (f2 - f0) + values[2] * (f0 + 3 * f2 - 4 * f1)) / 6;
      const exact = noise.meanInverse(f0, f2) * (f2 - f0);
      if (isMonotonic && Math.abs(bySimpson - exact) <= SMOOTH * Math.abs(exact)) this.addSimpson(k, values, out);
      else this.addRough(k, frequencies, out);
    }
  }

  private addRough(k: number, frequencies: Float64Array, out: Float64Array): void {
    const { noise, times } = this;
    let [t, f] = [times[k], Math.abs(frequencies[k])];
    for (let step = 1; step <= STEPS; step++) {
      const [end, x] = [(2 * step) / STEPS, (2 * step - 1) / STEPS];
      const nextT = parabola(times[k], times[k + 1], times[k + 2], end);
      const nextF = Math.abs(parabola(frequencies[k], frequencies[k + 1], frequencies[k + 2], end));
      const weight = Math.abs(nextT - t) * (noise.meanInverse?.(f, nextF) ?? 0);
      out[k] += (weight * (x - 1) * (x - 2)) / 2;
      out[k + 1] += weight * x * (2 - x);
      out[k + 2] += (weight * x * (x - 1)) / 2;
      [t, f] = [nextT, nextF];
    }
  }
}
