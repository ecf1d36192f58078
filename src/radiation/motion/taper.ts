// A smooth start and end for the rows of a wave, so that its Fourier transform does not leak.
import type { Moment, Source } from '../../run/run.js';

/** It rises from `first` and falls to `last`, each time over `length`. All are in the coordinate time. */
export interface Taper extends Readonly<Record<'first' | 'last' | 'length', number>> {}

export function taperAt({ first, last, length }: Taper, t: number): number {
  const rise = (span: number): number =>
    span >= length ? 1 : span > 0 ? Math.sin((Math.PI * span) / (2 * length)) ** 2 : 0;
  return rise(t - first) * rise(last - t);
}

/** `taperOf` is called only if one of the columns is asked for. */
export function tapered<At extends Moment>(source: Source<At>, taperOf: () => Taper | undefined): Source<At> {
  return {
    columns: source.columns,
    prepare() {
      const [plain, taper, row] = [source.prepare(), taperOf(), new Float64Array(source.columns.length)];
      if (!taper) return plain;
      return {
        write(moment) {
          const [values, factor] = [plain.write(moment), taperAt(taper, moment.time())];
          for (let i = 0; i < row.length; i++) row[i] = factor * values[i];
          return row;
        },
      };
    },
  };
}
