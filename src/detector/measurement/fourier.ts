// The overlap of any two signals, from their rows. It is for sources so unlike that any term of one may meet any of the other.
//
// The rows are transformed in blocks that overlap by half, under windows whose squares add up to 1. So memory stays flat.
import FFT from 'fft.js';
import { reportProgress } from '../../progress.js';
import { taperAt } from '../../radiation/motion/taper.js';

const LARGEST_BLOCK = 1 << 15;

/** Its two channels at a time in seconds, counted along the run. */
export type Channels = (t: number) => ArrayLike<number>;

export interface Sampling {
  /** In seconds. The rows rise and fall over `taper`, or the abrupt ends would leak to where the noise is low. */
  readonly length: number;
  readonly step: number;
  readonly taper: number;
  /** The mean of 1/S between two frequencies. */
  inverseNoise(from: number, to: number): number;
}

/** The mismatch, which is 1 where either has no power, and the second one's signal to noise over the first one's. */
export function comparedByTransform(
  signals: readonly Channels[],
  { length, step, taper, inverseNoise }: Sampling,
): Record<'mismatch' | 'ratio', number> {
  const count = Math.floor(length / step) + 1;
  const size = Math.min(LARGEST_BLOCK, 2 ** Math.ceil(Math.log2(4 * count)));
  const [fft, half, df] = [new FFT(size), size / 2, 1 / (size * step)];
  // Vorbis's window, which is smoother than a sine.
  const window = Float64Array.from({ length: size }, (_, i) =>
    Math.sin((Math.PI / 2) * Math.sin((Math.PI * (i + 0.5)) / size) ** 2),
  );
  const weights = window.map((_, k) => {
    const f = Math.min(k, size - k) * df;
    return k === 0 ? 0 : inverseNoise(f - df / 2, f + df / 2);
  });
  // The two channels are the real and the imaginary part, so one transform serves both.
  const [rows, spectra] = [0, 1].map(() => signals.map(() => new Float64Array(2 * size)));
  const [windowed, ends] = [new Float64Array(2 * size), { first: 0, last: length, length: taper }];
  let [aa, bb, apart] = [0, 0, 0];
  for (let first = 0; first < count + half; first += half) {
    reportProgress(first / (count + half));
    for (const [place, channelsAt] of signals.entries()) {
      const block = rows[place].copyWithin(0, size).fill(0, size);
      for (let i = 0; i < Math.min(half, count - first); i++) {
        const [row, factor] = [channelsAt((first + i) * step), taperAt(ends, (first + i) * step)];
        block[size + 2 * i] = factor * row[0];
        block[size + 2 * i + 1] = factor * row[1];
      }
      for (let i = 0; i < 2 * size; i++) windowed[i] = window[i >> 1] * block[i];
      fft.transform(spectra[place], windowed);
    }
    const [a, b] = spectra;
    for (let i = 0; i < 2 * size; i++) {
      aa += weights[i >> 1] * a[i] * a[i];
      bb += weights[i >> 1] * b[i] * b[i];
      apart += weights[i >> 1] * (a[i] - b[i]) ** 2;
    }
  }
  return { mismatch: mismatchOf(apart, aa, bb), ratio: Math.sqrt(bb / aa) };
}

/** From ⟨a − b|a − b⟩, ⟨a|a⟩ and ⟨b|b⟩, so that a small one keeps its digits. */
export function mismatchOf(distance: number, aa: number, bb: number): number {
  const [a, b] = [Math.sqrt(aa), Math.sqrt(bb)];
  return a * b > 0 ? Math.max(0, (distance - (a - b) ** 2) / (2 * a * b)) : 1;
}
