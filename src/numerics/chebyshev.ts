// Chebyshev series on [−1, 1], fitted at the zeros of the first polynomial left out.
import { tabulated } from '../memo.js';

/** Rising. */
export const chebyshevNodes = (count: number): number[] =>
  Array.from({ length: count }, (_, k) => -Math.cos((Math.PI * (k + 0.5)) / count));

const fitterFor = tabulated((count) => {
  const fitter = new Float64Array(count * count);
  for (let j = 0; j < count; j++) {
    const size = ((j === 0 ? 1 : 2) * (j % 2 ? -1 : 1)) / count;
    for (let k = 0; k < count; k++) fitter[j * count + k] = size * Math.cos((Math.PI * j * (k + 0.5)) / count);
  }
  return fitter;
});

/** The series through values at `chebyshevNodes`. */
export function chebyshevFit(values: ArrayLike<number>): Float64Array {
  const count = values.length;
  const fitter = fitterFor(count);
  const series = new Float64Array(count);
  for (let j = 0; j < count; j++) for (let k = 0; k < count; k++) series[j] += fitter[j * count + k] * values[k];
  return series;
}

/** Clenshaw's recurrence. */
export function chebyshevAt(series: ArrayLike<number>, z: number): number {
  let next = 0;
  let after = 0;
  for (let j = series.length - 1; j > 0; j--) {
    const term = series[j] - after + 2 * z * next;
    after = next;
    next = term;
  }
  return z * next - after + series[0];
}

/** The series of the integral from −1. */
export function chebyshevIntegral(series: ArrayLike<number>): Float64Array {
  const integral = new Float64Array(series.length + 1);
  for (let j = 1; j <= series.length; j++) {
    integral[j] = ((j === 1 ? 2 : 1) * series[j - 1] - (j + 1 < series.length ? series[j + 1] : 0)) / (2 * j);
    integral[0] += j % 2 ? integral[j] : -integral[j];
  }
  return integral;
}

/** The same polynomial, by its powers of z. */
function chebyshevToPowers(series: Float64Array): Float64Array {
  const powers = new Float64Array(series.length);
  let [before, term] = [[0, 1], [1]];
  for (const coefficient of series) {
    for (const [power, value] of term.entries()) powers[power] += coefficient * value;
    [before, term] = [term, [0, ...term].map((value, power) => 2 * value - (before[power] ?? 0))];
  }
  return powers;
}

/** For each of `chebyshevNodes`, the polynomial that is 1 there and 0 at the others. */
export const lagrangeBasis = tabulated((count): readonly { node: number; powers: Float64Array }[] =>
  chebyshevNodes(count).map((node, k) => ({
    node,
    powers: chebyshevToPowers(chebyshevFit(new Float64Array(count).fill(1, k, k + 1))),
  })),
);

/** From 0 to 1, with both ends. Doubling the intervals keeps every place. */
export const lobattoPlace = (k: number, intervals: number): number =>
  k === 0 || 2 * k === intervals || k === intervals ? k / intervals : Math.sin((Math.PI * k) / (2 * intervals)) ** 2;

/** Row j has the weights that give term j of the series from the values at each `lobattoPlace`. */
export const lobattoFitter = tabulated((intervals) => {
  const halved = (i: number): number => (i === 0 || i === intervals ? 0.5 : 1);
  return Float64Array.from({ length: (intervals + 1) ** 2 }, (_, i) => {
    const [j, k] = [Math.floor(i / (intervals + 1)), i % (intervals + 1)];
    return (2 * halved(j) * halved(k) * Math.cos((Math.PI * j * (intervals - k)) / intervals)) / intervals;
  });
});
