// A noise curve from a table: straight lines between its points, on logarithmic axes.
import type { Noise } from './noise.js';

/** The frequencies rise, and two that are equal make a step. */
export function tabledNoise(name: string, f: Float64Array, density: Float64Array): Noise {
  const pieces = f.length - 1;
  const band = [f[0], f[pieces]] as const;

  /** Neighbouring calls mostly ask for the same piece. */
  let last = 0;
  function pieceAt(frequency: number): number {
    if (frequency >= f[last] && frequency < f[last + 1]) return last;
    let [low, high] = [0, pieces];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (frequency < f[middle]) high = middle;
      else low = middle;
    }
    last = low;
    return low;
  }

  const slopeOf = (i: number): number => Math.log(density[i + 1] / density[i]) / Math.log(f[i + 1] / f[i]);

  /** ∫ df/S_n over a part of one piece, where S_n is a power of f. */
  function integralWithin(i: number, from: number, to: number): number {
    if (!(to > from)) return 0;
    const [slope, span] = [slopeOf(i), Math.log(to / from)];
    const exponent = (1 - slope) * span;
    // From the end where the integrand is larger, so that a steep edge cannot overflow.
    const end = exponent > 0 ? to : from;
    const shape = exponent === 0 ? 1 : -Math.expm1(-Math.abs(exponent)) / Math.abs(exponent);
    return (end / (density[i] * Math.exp(slope * Math.log(end / f[i])))) * span * shape;
  }

  // A tree of partial sums. Differences of one running sum would lose a noisy range beside a quiet one.
  const sums = new Float64Array(2 * pieces);
  for (let i = 0; i < pieces; i++) sums[pieces + i] = integralWithin(i, f[i], f[i + 1]);
  for (let i = pieces - 1; i > 0; i--) sums[i] = sums[2 * i] + sums[2 * i + 1];

  function integral(from: number, to: number): number {
    const [first, final] = [pieceAt(from), pieceAt(to)];
    if (first === final) return integralWithin(first, from, to);
    let sum = integralWithin(first, from, f[first + 1]) + integralWithin(final, f[final], to);
    for (let low = pieces + first + 1, high = pieces + final; low < high; low >>= 1, high >>= 1) {
      if (low & 1) sum += sums[low++];
      if (high & 1) sum += sums[--high];
    }
    return sum;
  }

  function at(frequency: number): number {
    if (frequency <= band[0] || frequency >= band[1]) return density[frequency <= band[0] ? 0 : pieces];
    const i = pieceAt(frequency);
    return density[i] * Math.exp(slopeOf(i) * Math.log(frequency / f[i]));
  }

  function meanInverse(one: number, other: number): number {
    const [from, to] = [Math.min(one, other), Math.max(one, other)];
    if (to < band[0] || from > band[1]) return 0;
    if (to - from < 1e-12 * to) return 1 / at(from);
    return integral(Math.max(from, band[0]), Math.min(to, band[1])) / (to - from);
  }

  return { name, band, at, meanInverse };
}
