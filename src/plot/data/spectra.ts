// The power of a waveform in time and frequency, from rows that come a page at a time. Memory stays flat.
import FFT from 'fft.js';
import { InputError } from '../../errors.js';

/** So many rows are held before the window's length is chosen. */
const HELD_ROWS = 1 << 16;
const FEWEST_ROWS = 64;
/** When there are so many windows, each two become one. */
const MOST_COLUMNS = 512;

export interface Spectra {
  /** The middle of each column, and the length of time that it stands for. */
  readonly times: readonly number[];
  readonly span: number;
  readonly df: number;
  /** For each column: the one-sided power spectral density, summed over the channels. */
  readonly columns: readonly Float64Array[];
}

/** Under Hann's window. `channels` hold at least `size` rows each. */
export function densityOf(fft: FFT, channels: readonly ArrayLike<number>[], from: number, step: number): Float64Array {
  const { size } = fft;
  const [rows, spectrum, density] = [size, 2 * size, size / 2].map((length) => new Float64Array(length));
  for (const channel of channels) {
    for (let i = 0; i < size; i++) rows[i] = channel[from + i] * Math.sin((Math.PI * (i + 0.5)) / size) ** 2;
    fft.realTransform(spectrum, rows);
    for (let k = 0; k < size / 2; k++)
      density[k] += ((16 * step) / (3 * size)) * (spectrum[2 * k] ** 2 + spectrum[2 * k + 1] ** 2);
  }
  return density;
}

/** A power of 2 that leaves a short run some tens of windows. */
export const windowFor = (rows: number, longest: number): number =>
  Math.min(longest, Math.max(FEWEST_ROWS / 2, 2 ** Math.floor(Math.log2(rows / 24))), 2 ** Math.floor(Math.log2(rows)));

export class Spectrometer {
  private readonly held: number[][] = [];
  private columns: { t: number; density: Float64Array }[] = [];
  private pending: { t: number; density: Float64Array }[] = [];
  private windowsInColumn = 1;
  private fft: FFT | undefined;
  private step = Number.NaN;

  /** `longest` is the most rows of a window. */
  constructor(private readonly longest: number) {}

  /** The times, and then each channel. */
  add(page: readonly ArrayLike<number>[]): void {
    for (const [k, column] of page.entries()) this.held[k] = (this.held[k] ?? []).concat(Array.from(column));
    if (this.held[0].length >= HELD_ROWS) this.transform();
  }

  private addWindow(t: number, density: Float64Array): void {
    const meanOf = (parts: typeof this.columns): (typeof parts)[number] => ({
      t: parts.reduce((sum, part) => sum + part.t, 0) / parts.length,
      density: density.map((_, k) => parts.reduce((sum, part) => sum + part.density[k], 0) / parts.length),
    });
    if (this.pending.push({ t, density }) < this.windowsInColumn) return;
    this.columns.push(meanOf(this.pending));
    this.pending = [];
    if (this.columns.length < MOST_COLUMNS) return;
    this.columns = this.columns.flatMap((column, i, all) => (i % 2 ? [meanOf([all[i - 1], column])] : []));
    this.windowsInColumn *= 2;
  }

  private transform(): void {
    const [t = [], ...channels] = this.held;
    if (!this.fft) {
      if (t.length < FEWEST_ROWS) throw new InputError(`a spectrum needs at least ${FEWEST_ROWS} rows`);
      [this.fft, this.step] = [new FFT(windowFor(t.length, this.longest)), t[1] - t[0]];
    }
    const { fft, step } = this;
    let from = 0;
    // A last row between two steps is in no window.
    for (; from + fft.size < t.length + Number(t.length === fft.size); from += fft.size / 2) {
      if (
        t.slice(from, from + fft.size).some((time, i) => !(Math.abs(time - t[from] - i * step) < 0.05 * Math.abs(step)))
      )
        throw new InputError('a spectrum needs rows that are evenly spaced in time; make them with step');
      this.addWindow(t[from + fft.size / 2], densityOf(fft, channels, from, Math.abs(step)));
    }
    for (const column of this.held) column.splice(0, from);
  }

  finish(): Spectra {
    this.transform();
    const [size, step] = [this.fft?.size ?? 0, Math.abs(this.step)];
    return {
      times: this.columns.map(({ t }) => t),
      span: (this.windowsInColumn * size * step) / 2,
      df: 1 / (size * step),
      columns: this.columns.map(({ density }) => density),
    };
  }
}
