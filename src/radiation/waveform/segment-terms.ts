// The terms that one observer sees along one segment of an inspiral, each as a Chebyshev series.
import { lobattoFitter, lobattoPlace } from '../../numerics/chebyshev.js';
import { MOST_INTERVALS } from './amplitudes.js';
import { holds, joined, keyOf, type ModeRange, type ModeRanges } from './mode-selection.js';
import type { SampledMultipole } from './modes.js';
import type { Projection } from './projection.js';
import { omegaOf, TermList, type Triple } from './terms.js';

/** Visits each mode that `seen` holds, with its number of intervals and the place of its samples. */
function forEachMode(
  multipoles: readonly SampledMultipole[],
  seen: ModeRanges,
  visitorOf: (range: ModeRange, numbers: Float64Array) => (n: number, intervals: number, offset: number) => void,
): void {
  for (const { ranges, numbers } of multipoles) {
    let offset = 0;
    for (const range of ranges) {
      const wanted = seen.get(keyOf(range));
      const visit = wanted && visitorOf(range, numbers);
      for (let n = range.low; n <= range.high; n++, offset += 3 + 2 * numbers[offset])
        if (holds(wanted, n)) visit?.(n, numbers[offset], offset + 1);
    }
  }
}

export class SegmentTerms {
  readonly list: TermList;
  /** Where each term's series starts. Each of its entries is four numbers. */
  private readonly starts: Int32Array;
  private readonly series: Float64Array;

  /** `ends` are the modes that are visible at its start and at its end, and `OmegaAt` takes a place from 0 to 1. */
  constructor(
    multipoles: readonly SampledMultipole[],
    ends: readonly ModeRanges[],
    projection: Projection,
    OmegaAt: (x: number) => Triple,
  ) {
    const seen = joined(ends.flatMap((ranges) => [...ranges.values()]));
    this.list = new TermList(seen);
    const starts = new Int32Array(this.list.count + 1);
    forEachMode(multipoles, seen, (range) => {
      const origin = this.list.originOf(range) + 1;
      return (n, intervals) => {
        starts[origin + n] = Math.max(starts[origin + n], 4 * (intervals + 1));
      };
    });
    for (let i = 1; i < starts.length; i++) starts[i] += starts[i - 1];
    [this.starts, this.series] = [starts, new Float64Array(starts[this.list.count])];

    const places = Array.from({ length: MOST_INTERVALS + 1 }, (_, k) => lobattoPlace(k, MOST_INTERVALS));
    const Omegas = places.map(OmegaAt);
    const values = new Float64Array(4 * places.length);
    forEachMode(multipoles, seen, (range, numbers) => {
      const [write, origin] = [projection.writerOf(range), this.list.originOf(range)];
      const [first, last] = ends.map((ranges) => ranges.get(keyOf(range)));
      return (n, intervals, offset) => {
        const [stride, end] = [MOST_INTERVALS / intervals, offset + 2 * intervals];
        // A mode that one end does not have is brought to 0 there, so that the strain never jumps.
        const [fadesIn, fadesOut] = [holds(first, n) ? 0 : 1, holds(last, n) ? 0 : 1];
        for (let k = 0; k <= intervals; k++) {
          const x = places[k * stride];
          const early = fadesIn * (1 - x) * (1 - x);
          const late = fadesOut * x * x;
          const re = numbers[offset + 2 * k] - early * numbers[offset] - late * numbers[end];
          const im = numbers[offset + 2 * k + 1] - early * numbers[offset + 1] - late * numbers[end + 1];
          write(omegaOf(range, n, Omegas[k * stride]), re, im, values, 4 * k);
        }
        this.addSeries(values, intervals, starts[origin + n]);
      };
    });
  }

  private addSeries(values: Float64Array, intervals: number, start: number): void {
    const { series } = this;
    const fitter = lobattoFitter(intervals);
    for (let term = 0, entry = 0, at = start; term <= intervals; term++, at += 4) {
      for (let k = 0; k <= 4 * intervals; k += 4, entry++) {
        const weight = fitter[entry];
        series[at] += weight * values[k];
        series[at + 1] += weight * values[k + 1];
        series[at + 2] += weight * values[k + 2];
        series[at + 3] += weight * values[k + 3];
      }
    }
  }

  amplitudesAt(x: number): Float64Array {
    const { starts, series, list } = this;
    const angle = Math.acos(Math.max(-1, Math.min(1, 2 * x - 1)));
    const polynomials = Float64Array.from({ length: MOST_INTERVALS + 1 }, (_, k) => Math.cos(k * angle));
    const out = new Float64Array(4 * list.count);
    for (let i = 0, to = 0; i < list.count; i++, to += 4) {
      for (let at = starts[i], k = 0; at < starts[i + 1]; at += 4, k++) {
        out[to] += polynomials[k] * series[at];
        out[to + 1] += polynomials[k] * series[at + 1];
        out[to + 2] += polynomials[k] * series[at + 2];
        out[to + 3] += polynomials[k] * series[at + 3];
      }
    }
    return out;
  }
}
