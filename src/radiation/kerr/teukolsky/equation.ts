// Teukolsky's radial equation for spin weight −2 (Astrophys. J. 185, 635, 1973), in the form of eq. (T5):
//
//   Δ F″ + [6 (r − 1) − 2iκ] F′ + (4 − λ − 10iωr) F = 0,   where R = Δ² e^{−iX} F and κ = (r² + a²) ω − am.
//
// Its coefficients are polynomials, so F is a series with a short recurrence: at the horizon, at infinity and between.
import { added, by, Complex, complex, complexAt, plus, put, realAt, scaled, size, timesI } from './complex';

export let a: f64 = 0;
export let m: f64 = 0;
export let omega: f64 = 0;
export let lambda: f64 = 0;
/** √(1 − a²) */
let delta: f64 = 1;
/** The share that each series may leave out, and by how many e-folds its terms may exceed their sum. */
let precision: f64 = 0;
let swing: f64 = 0;

/** The solution at r − r₊ = `height` is e^`logScale` times F and F′, since these span more than a double's range. */
export let height: f64 = 0;
export let F = complex(0, 0);
export let slope = complex(0, 0);
export let logScale: f64 = 0;

const MOST_TERMS = 400;
/** Those of the last Taylor series. */
const TERMS = memory.data(16 * (MOST_TERMS + 3), 16);
let termCount = 0;
const INVERSES = memory.data(8 * MOST_TERMS, 16);
for (let k = 0; k < MOST_TERMS; k++) store<f64>(INVERSES + (k << 3), 1 / f64((k + 1) * (k + 2)));

export function setMode(spin: f64, order: f64, frequency: f64, separation: f64): void {
  a = spin;
  delta = sqrt((1 - a) * (1 + a));
  m = order;
  omega = frequency;
  lambda = separation;
}

export function setPrecision(share: f64): void {
  precision = share;
  swing = share > 1e-11 ? 7 : 3.5;
}

export function kappaAt(r: f64): f64 {
  return (r * r + a * a) * omega - a * m;
}

function set(x: f64, value: Complex, derivative: Complex, logarithm: f64): void {
  height = x;
  F = value;
  slope = derivative;
  logScale = logarithm;
}

/** The solution that is regular at the horizon, with F = 1 there, at a height of at most `highest`. */
export function startAtHorizon(highest: f64): void {
  const horizon = 1 + delta;
  const twist = 2 * kappaAt(horizon);
  for (let x = min(min(highest, delta), min(2 / abs(omega), (400 * delta) / abs(lambda))); ; x /= 2) {
    let term = complex(1, 0);
    let last = complex(0, 0);
    let sum = term;
    let moment = last;
    let gross: f64 = 1;
    for (let k: f64 = 0; k < 2 || k * size(term) > precision * size(sum); k++) {
      const own = by((k + 1) * (k + 4) - lambda, -omega * horizon * (4 * k + 10), term);
      const top = added(own, -2 * omega * (k + 4) * x, timesI(last));
      const real = 2 * delta * (k + 3);
      const factor = -x / ((k + 1) * (real * real + twist * twist));
      last = term;
      term = by(factor * real, factor * twist, top);
      sum = plus(sum, term);
      moment = added(moment, k + 1, term);
      gross += size(term);
    }
    if (gross > Math.exp(swing) * size(sum)) continue;
    set(x, sum, scaled(1 / x, moment), 0);
    return;
  }
}

/**
 * Under the barrier, any solution soon becomes the one from the horizon, but for its size. This starts as little below
 * `highest` as leaves `purity` of the other solution, and tells whether it could.
 */
export function startUnderBarrier(highest: f64, purity: f64): bool {
  let gain = Math.log(purity);
  let before: f64 = 0;
  for (let x = highest, round = 0; round < 6; x *= 0.75, round++) {
    const r = x + 1 + delta;
    const Delta = x * (x + 2 * delta);
    const kappa = kappaAt(r);
    const square = lambda * Delta - kappa * kappa;
    if (!(square > 0)) return false;
    const growth = sqrt(square) / Delta;
    gain += (2 * x * min(growth, before)) / 3;
    before = growth;
    if (gain < 0) continue;
    set(x, complex(1, 0), complex(growth - (2.5 * (r - 1)) / Delta, kappa / Delta), 0);
    return true;
  }
  return false;
}

/** The solution that goes as r⁻⁵, where its asymptotic series converges, and at a height of at least `lowest`. */
export function startFarOut(lowest: f64): void {
  const twist = 2 * a * (a * omega - m);
  const phase = max(3 - 0.55 * Math.log(precision), abs(lambda) / (2.4 * swing));
  for (let r = max(max(lowest + 1 + delta, phase / abs(omega)), 5); ; r *= 1.3) {
    let term = complex(1, 0);
    let last = complex(0, 0);
    let lastButOne = last;
    let sum = term;
    let moment = complex(5, 0);
    let gross: f64 = 1;
    const u = 1 / r;
    const end = min(f64(MOST_TERMS), 2 * abs(omega) * r + 6);
    let k: f64 = 1;
    for (; k < end && size(term) + size(last) > precision * size(sum); k++) {
      const older = added(by(-2 * (k + 1) * u, twist * u, last), a * a * (k + 2) * u * u, lastButOne);
      lastButOne = last;
      last = term;
      term = scaled(u / (2 * omega * k), timesI(added(scaled(k + 3, older), k * (k + 3) - lambda, term)));
      sum = plus(sum, term);
      moment = added(moment, k + 5, term);
      gross += size(term);
    }
    if (k >= end || gross > Math.exp(1.5 * swing) * size(sum)) continue;
    set(r - 1 - delta, sum, scaled(-u, moment), -5 * Math.log(r));
    return;
  }
}

export function rescale(): void {
  const norm = size(F) + height * size(slope);
  if (!(norm < 1e20 && norm > 1e-20))
    set(height, scaled(1 / norm, F), scaled(1 / norm, slope), logScale + Math.log(norm));
}

/** One Taylor step towards a height, as long as the series allows. It gives the step. */
export function stepTowards(target: f64): f64 {
  const r = height + 1 + delta;
  const byDelta = 1 / (height * (height + 2 * delta));
  const kappa = kappaAt(r);
  const rate = max(2 * abs(kappa) * byDelta + abs(omega), sqrt(abs(lambda) * byDelta));
  const longest = min((target > height ? 0.5 : 0.36) * height, swing / rate);
  const isLast = abs(target - height) <= longest;
  const h = isLast ? target - height : target > height ? longest : -longest;
  const unit = -h * byDelta;
  const outwards = 2 * (r - 1) * unit;
  const turning = -2 * kappa * unit;
  const b = h * unit;
  const bLambda = b * lambda;
  const wave = -2 * omega * b;
  const allowed = precision;
  let lastButOne = complex(0, 0);
  let last = F;
  let term = scaled(h, slope);
  let sum = plus(last, term);
  let moment = term;
  put(TERMS, 0, last);
  put(TERMS, 1, term);
  let k = 0;
  let order: f64 = 1;
  do {
    const inverse = realAt(INVERSES, k);
    const share = order * inverse;
    const third = share + 3 * inverse;
    const second = by(b + 2 * b * share - bLambda * inverse, wave * r * (share + third), last);
    const older = added(second, wave * h * third, timesI(lastButOne));
    lastButOne = last;
    last = term;
    term = plus(older, by(outwards + outwards * share, turning * share, term));
    put(TERMS, k + 2, term);
    sum = plus(sum, term);
    moment = added(moment, ++order, term);
  } while (++k < MOST_TERMS && size(plus(f64x2.abs(term), f64x2.abs(last))) > allowed * size(sum));
  termCount = k + 2;
  put(TERMS, termCount, complex(0, 0));
  set(isLast ? target : height + h, sum, scaled(1 / h, moment), logScale);
  return h;
}

/** Writes F and F′ at a height within the last step, which was `h` long. */
export function writeWithin(x: f64, h: f64, out: usize): void {
  const byStep = 1 / h;
  const z = 1 + (x - height) * byStep;
  let value = complex(0, 0);
  let derivative = value;
  // Two terms at a time, so that the processor need not wait. Short of the step's end, the last are negligible.
  for (let k = i32(f64(termCount) * (0.55 + 0.45 * z) - 0.01) & ~1; k >= 0; k -= 2) {
    const odd = complexAt(TERMS, k + 1);
    derivative = added(added(odd, 2 * z, value), z * z, derivative);
    value = added(added(complexAt(TERMS, k), z, odd), z * z, value);
  }
  put(out, 0, value);
  put(out, 1, scaled(byStep, derivative));
}
