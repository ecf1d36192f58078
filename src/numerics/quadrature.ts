// Integrals of several analytic functions at once, to rounding. Both rules converge geometrically,
// so a sum whose half-order part is below 1e-8 has an error of about the square of that.
import { RunError } from '../errors.js';
import { once, tabulated } from '../memo.js';

export const HALF_ORDER_TOLERANCE = 1e-8;
const ORDER = 16;
const MOST_PANELS = 4000;

interface GaussNode {
  x: number;
  weight: number;
  /** The two highest Legendre polynomials that the nodes resolve, times the weight. */
  even: number;
  odd: number;
}

function gaussNode(index: number): GaussNode {
  let x = Math.cos((Math.PI * (index + 0.75)) / (ORDER + 0.5));
  for (let iteration = 0; ; iteration++) {
    const P = [1, x];
    for (let n = 2; n <= ORDER; n++) P.push(((2 * n - 1) * x * P[n - 1] - (n - 1) * P[n - 2]) / n);
    const slope = (ORDER * (P[ORDER - 1] - x * P[ORDER])) / ((1 - x) * (1 + x));
    const weight = 2 / ((1 - x) * (1 + x) * slope * slope);
    if (iteration === 5) return { x, weight, even: weight * P[ORDER - 2], odd: weight * P[ORDER - 1] };
    x -= P[ORDER] / slope;
  }
}

const gaussNodes = once(() => Array.from({ length: ORDER }, (_, index) => gaussNode(index)));

/** Running sums, shared by all calls: no integrand here holds another integral. */
const [sum, magnitude, even, odd] = [0, 1, 2, 3].map(() => new Float64Array(16));

/**
 * ∫ f over [a, b] by Gauss–Legendre panels, halved until each is resolved. `f` returns `size` values.
 * They are added to `total`, beside which a panel's own rounding may be negligible.
 */
export function integrateByPanels(
  f: (x: number) => ArrayLike<number>,
  size: number,
  a: number,
  b: number,
  total: number[] = new Array<number>(size).fill(0),
): number[] {
  const nodes = gaussNodes();
  const pending = [[a, b]];
  for (let panels = 0, panel = pending.pop(); panel; panel = pending.pop()) {
    if (++panels > MOST_PANELS) throw new RunError('an integral over the orbit does not converge');
    const middle = (panel[0] + panel[1]) / 2;
    const halfWidth = (panel[1] - panel[0]) / 2;
    for (let i = 0; i < size; i++) sum[i] = magnitude[i] = even[i] = odd[i] = 0;
    for (let k = 0; k < ORDER; k++) {
      const node = nodes[k];
      const values = f(middle + halfWidth * node.x);
      for (let i = 0; i < size; i++) {
        sum[i] += node.weight * values[i];
        magnitude[i] += node.weight * Math.abs(values[i]);
        even[i] += node.even * values[i];
        odd[i] += node.odd * values[i];
      }
    }
    let resolved = true;
    for (let i = 0; i < size; i++) {
      const tail = ORDER * Math.max(Math.abs(even[i]), Math.abs(odd[i]));
      resolved &&=
        tail <= HALF_ORDER_TOLERANCE * magnitude[i] || Math.abs(tail * halfWidth) <= 1e-17 * Math.abs(total[i]);
    }
    if (resolved) {
      for (let i = 0; i < size; i++) total[i] += halfWidth * sum[i];
    } else {
      pending.push([middle, panel[1]], [panel[0], middle]);
    }
  }
  return total;
}

/** sin²(ψ/2) at ψ = kπ/intervals. Read backwards, it is cos²(ψ/2). */
export const sinSquares = tabulated((intervals) =>
  Float64Array.from({ length: intervals + 1 }, (_, k) => Math.sin((Math.PI * k) / (2 * intervals)) ** 2),
);

export interface PeriodicIntegrand {
  readonly size: number;
  /** The values at an angle ψ, given as sin²(ψ/2) and cos²(ψ/2). */
  valuesAt(sin2: number, cos2: number): Float64Array;
}

/**
 * ∫ f over [0, π] of an even, 2π-periodic f by the trapezoid rule on an even number of intervals,
 * or undefined if that many do not resolve it.
 */
export function integratePeriodic(f: PeriodicIntegrand, intervals: number): number[] | undefined {
  const { size } = f;
  const squares = sinSquares(intervals);
  for (let i = 0; i < size; i++) even[i] = odd[i] = 0;
  for (let k = 0; k <= intervals; k++) {
    const values = f.valuesAt(squares[k], squares[intervals - k]);
    const weight = k === 0 || k === intervals ? 0.5 : 1;
    const half = k & 1 ? odd : even;
    for (let i = 0; i < size; i++) half[i] += weight * values[i];
  }
  const total: number[] = [];
  for (let i = 0; i < size; i++) {
    const whole = even[i] + odd[i];
    if (!(Math.abs(even[i] - odd[i]) <= HALF_ORDER_TOLERANCE * Math.abs(whole))) return undefined;
    total.push((whole * Math.PI) / intervals);
  }
  return total;
}
