// The waves `in` and `up` of one mode at the radii of an orbit, eqs. (T4) to (T6). Each is carried in the direction in
// which that is stable. `up` itself has none, so it comes from its partner, by the Teukolsky–Starobinsky identity.
import {
  added,
  by,
  complexAt,
  conjugate,
  im,
  minus,
  plus,
  put,
  re,
  realAt,
  scaled,
  size,
  times,
  timesI,
  turnBy,
} from './complex';
import {
  a,
  F,
  height,
  kappaAt,
  lambda,
  logScale,
  m,
  omega,
  rescale,
  setPrecision,
  slope,
  startAtHorizon,
  startFarOut,
  startUnderBarrier,
  stepTowards,
  writeWithin,
} from './equation';

/** The places in a radius's record. X of eq. (T5) is ω `BY_OMEGA` − am `BY_M`. */
const R = 0;
const HEIGHT = 1;
const DELTA = 2;
const BY_OMEGA = 3;
const BY_M = 4;
const RADIUS_BYTES = 40;
/** A wave has the complex R and 𝒟R at each radius, up to a factor. */
export const WAVE_BYTES = 32;
/** Those factors of `in` and `up`, over the Wronskian W. */
export const FACTORS = memory.data(32, 16);

function heightOf(radii: usize, node: i32): f64 {
  return realAt(radii + node * RADIUS_BYTES, HEIGHT);
}

/** From F and F′ to R and 𝒟R, in place. */
function toR(radius: usize, wave: usize): void {
  const r = realAt(radius, R);
  const Delta = realAt(radius, DELTA);
  const factor = scaled(Delta, turnBy(a * m * realAt(radius, BY_M) - omega * realAt(radius, BY_OMEGA)));
  const value = complexAt(wave, 0);
  put(wave, 0, times(factor, scaled(Delta, value)));
  put(wave, 1, times(factor, added(by(4 * (r - 1), -2 * kappaAt(r), value), Delta, complexAt(wave, 1))));
}

/** Writes the present solution at the radii from `first` to `last`. */
function carry(radii: usize, first: i32, last: i32, precision: f64, wave: usize): void {
  const stride = last < first ? -1 : 1;
  for (rescale(); height !== heightOf(radii, first); rescale()) stepTowards(heightOf(radii, first));
  setPrecision(precision);
  let node = first;
  while (height !== heightOf(radii, last)) {
    const h = stepTowards(heightOf(radii, last));
    for (; node !== last && (height - heightOf(radii, node)) * h >= 0; node += stride)
      writeWithin(heightOf(radii, node), h, wave + node * WAVE_BYTES);
  }
  for (; node !== last + stride; node += stride) {
    put(wave, 2 * node, F);
    put(wave, 2 * node + 1, slope);
  }
  for (node = 0; node <= max(first, last); node++) toR(radii + node * RADIUS_BYTES, wave + node * WAVE_BYTES);
}

/** Eq. (T6), in place and without its 1/16ω⁴. R₂, R₃ and R₄ follow from eq. (T4). */
function turnRound(radius: usize, wave: usize): void {
  const r = realAt(radius, R);
  const Delta = realAt(radius, DELTA);
  const kappa = kappaAt(r);
  const wr = omega * r;
  const R0 = complexAt(wave, 0);
  const R1 = complexAt(wave, 1);
  const R2 = scaled(1 / Delta, plus(by(2 * (r - 1), -2 * kappa, R1), by(lambda, 6 * wr, R0)));
  const R3 = scaled(1 / Delta, plus(by(lambda + 2, 2 * wr, R1), timesI(added(scaled(6 * omega, R0), -2 * kappa, R2))));
  const DeltaR4 = added(plus(by(-2 * (r - 1), -2 * kappa, R3), by(lambda + 2, -2 * wr, R2)), 8 * omega, timesI(R1));
  put(wave, 0, scaled(Delta, conjugate(DeltaR4)));
  put(wave, 1, scaled(Delta, added(by(lambda, 6 * wr, conjugate(R3)), -6 * omega, timesI(conjugate(R2)))));
}

/** Without `needsOutgoing`, that wave is found at the first radius alone, for W. */
export function solveWaves(
  radii: usize,
  count: i32,
  smooth: f64,
  radial: f64,
  needsOutgoing: bool,
  ingoing: usize,
  outgoing: usize,
): void {
  setPrecision(smooth);
  // What is left of the other solution cancels less in the source than this one does.
  if (needsOutgoing || !startUnderBarrier(heightOf(radii, 0), sqrt(smooth * radial)))
    startAtHorizon(heightOf(radii, 0));
  carry(radii, 0, count - 1, radial, ingoing);
  const logIngoing = logScale;

  const last = needsOutgoing ? count - 1 : 0;
  // Inside the near zone every step errs in the same direction, and a slow wave takes many.
  setPrecision(smooth * min(1, 0.02 + 4 * abs(omega) * sqrt(realAt(radii, R) / abs(lambda))));
  startFarOut(heightOf(radii, last));
  carry(radii, last, 0, radial, outgoing);
  for (let node = 0; node <= last; node++) turnRound(radii + node * RADIUS_BYTES, outgoing + node * WAVE_BYTES);

  const DeltaW = minus(
    times(complexAt(ingoing, 0), complexAt(outgoing, 1)),
    times(complexAt(outgoing, 0), complexAt(ingoing, 1)),
  );
  const norm = size(DeltaW);
  const unit = scaled(1 / norm, DeltaW);
  const inverse = scaled(realAt(radii, DELTA) / (norm * (re(unit) * re(unit) + im(unit) * im(unit))), conjugate(unit));
  put(FACTORS, 0, scaled(Math.exp(4 * Math.log(2 * abs(omega)) - logScale), inverse));
  put(FACTORS, 1, scaled(needsOutgoing ? Math.exp(-logIngoing) : 0, inverse));
}
