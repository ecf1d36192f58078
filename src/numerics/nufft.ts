// Sums of waves of any frequencies, on an even grid of times: a non-uniform FFT. Each wave is spread over a few bins by
// the "exponential of semicircle" of Barnett, Magland and af Klinteberg (SIAM J. Sci. Comput. 41, C479, 2019).
import FFT from 'fft.js';

/** A bin holds the complex weights of three sums, which share their frequencies. */
const BIN = 6;

export class WaveSums {
  /** The bins that a wave reaches, and the entries of the kernel's table for each. */
  private readonly width: number;
  private readonly steps: number;
  private readonly kernel: Float64Array;
  private readonly plans = new Map<number, { fft: FFT; gains: Float64Array }>();
  private bins = new Float64Array(0);
  private size = 0;

  constructor(error: number) {
    const width = Math.max(4, Math.ceil(1.2 - Math.log10(error)));
    [this.width, this.steps] = [width, Math.ceil(Math.sqrt(2 / error))];
    this.kernel = Float64Array.from({ length: (this.steps + 2) * width }, (_, i) =>
      this.kernelAt((i % width) + Math.floor(i / width) / this.steps - width / 2),
    );
  }

  private kernelAt(offset: number): number {
    const { width } = this;
    return Math.exp(2.3 * width * (Math.sqrt(Math.max(0, 1 - ((2 * offset) / width) ** 2)) - 1));
  }

  /** `size` is a power of two. The sums are then found at half as many times. */
  clear(size: number): void {
    this.size = size;
    if (this.bins.length < BIN * size) this.bins = new Float64Array(BIN * size);
    this.bins.fill(0, 0, BIN * size);
  }

  /** Adds e^{−iθk} times the first three complex weights, and e^{iθk} times the last three. */
  add(theta: number, weights: Float64Array): void {
    const { bins, kernel, width, size } = this;
    const edge = theta * (size / (2 * Math.PI)) - width / 2;
    const first = Math.ceil(edge);
    const place = (first - edge) * this.steps;
    const row = place | 0;
    const part = place - row;
    const u0 = weights[0],
      u1 = weights[1],
      u2 = weights[2],
      u3 = weights[3],
      u4 = weights[4],
      u5 = weights[5];
    const v0 = weights[6],
      v1 = weights[7],
      v2 = weights[8],
      v3 = weights[9],
      v4 = weights[10],
      v5 = weights[11];
    for (let i = 0, entry = row * width, bin = first | 0; i < width; i++, entry++, bin++) {
      const share = kernel[entry] + part * (kernel[entry + width] - kernel[entry]);
      const up = BIN * (bin & (size - 1));
      const down = BIN * (-bin & (size - 1));
      bins[up] += share * u0;
      bins[up + 1] += share * u1;
      bins[up + 2] += share * u2;
      bins[up + 3] += share * u3;
      bins[up + 4] += share * u4;
      bins[up + 5] += share * u5;
      bins[down] += share * v0;
      bins[down + 1] += share * v1;
      bins[down + 2] += share * v2;
      bins[down + 3] += share * v3;
      bins[down + 4] += share * v4;
      bins[down + 5] += share * v5;
    }
  }

  private planFor(size: number): { fft: FFT; gains: Float64Array } {
    const samples = Array.from({ length: 4 * this.width }, (_, i) => this.kernelAt((i + 0.5) / 8));
    const gains = Float64Array.from({ length: size / 4 + 1 }, (_, k) => {
      const transform = samples.reduce(
        (sum, value, i) => sum + value * Math.cos((Math.PI * k * (i + 0.5)) / (4 * size)),
        0,
      );
      return 4 / transform;
    });
    return { fft: new FFT(size), gains };
  }

  private input = new Float64Array(0);
  private output = new Float64Array(0);

  /** Adds one of the three sums, times a factor, to the complex `out`: for k from −size/4 to size/4. */
  addSumTo(out: Float64Array, which: number, factorAt: (k: number) => number): void {
    const { size, bins } = this;
    const plan = this.plans.get(size) ?? this.planFor(size);
    this.plans.set(size, plan);
    if (this.input.length < 2 * size) [this.input, this.output] = [0, 1].map(() => new Float64Array(2 * size));
    const { input, output } = this;
    for (let i = 0; i < size; i++) {
      input[2 * i] = bins[BIN * i + 2 * which];
      input[2 * i + 1] = bins[BIN * i + 2 * which + 1];
    }
    plan.fft.transform(output, input);
    for (let k = -(size >> 2), i = 0; k <= size >> 2; k++, i += 2) {
      const gain = plan.gains[Math.abs(k)] * factorAt(k);
      out[i] += gain * output[2 * (k & (size - 1))];
      out[i + 1] += gain * output[2 * (k & (size - 1)) + 1];
    }
  }
}
