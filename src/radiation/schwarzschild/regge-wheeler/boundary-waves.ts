// The two solutions of the Regge–Wheeler equation, eq. (R4), by their series at the horizon and at infinity.
// Both are X = e^{∓iωr*} Y, where r²(r − 2) Y″ + 2r (1 ∓ iωr²) Y′ = (Λr − 6) Y.
import { type Complex, complex, over, scaled, times, turnBy } from '../../../numerics/complex.js';

/** X and dX/dr at one radius. */
export interface Wave {
  readonly value: Complex;
  readonly slope: Complex;
}

const NEGLIGIBLE = 1e-17;

/** `omega` carries the sign of the exponent, and `x` is r − 2. */
function waveOf(Y: Complex, slope: Complex, omega: number, x: number, factor: Complex): Wave {
  const phase = times(factor, turnBy(omega * (x + 2 + 2 * Math.log(x / 2))));
  const rate = (omega * (x + 2)) / x;
  return { value: times(phase, Y), slope: times(phase, complex(slope.re - rate * Y.im, slope.im + rate * Y.re)) };
}

/** How far out the series at the horizon is quick and loses no digits, as r − 2. */
export const horizonReach = (Lambda: number, omega: number): number =>
  Math.min(0.7, 2 / Math.abs(omega), 2500 / Lambda);

/** The wave that only falls into the horizon, at r = 2 + x. */
export function ingoingWave(Lambda: number, omega: number, x: number): Wave {
  // The last three terms, g_n xⁿ; the sums of the terms and of n times them; and g₁/2 + g₂.
  let [re0, im0, re1, im1, re2, im2] = [1, 0, 0, 0, 0, 0];
  let [sumRe, sumIm, slopeRe, slopeIm, normRe, normIm] = [1, 0, 0, 0, 0, 0];
  for (
    let n = 0;
    n < 3 ||
    Math.abs(re0) + Math.abs(im0) + Math.abs(re1) + Math.abs(im1) > NEGLIGIBLE * (Math.abs(sumRe) + Math.abs(sumIm));
    n++
  ) {
    const a = n * (4 * n - 2) - 2 * Lambda + 6;
    const b = x * ((n - 1) * (n - 2) - Lambda);
    const aIm = -24 * omega * n;
    const bIm = -12 * omega * (n - 1) * x;
    const cIm = -2 * omega * (n - 2) * x * x;
    const re = a * re0 - aIm * im0 + b * re1 - bIm * im1 - cIm * im2;
    const im = a * im0 + aIm * re0 + b * im1 + bIm * re1 + cIm * re2;
    const size = -x / (4 * (n + 1) * ((n + 1) * (n + 1) + 16 * omega * omega));
    re2 = re1;
    im2 = im1;
    re1 = re0;
    im1 = im0;
    re0 = size * (re * (n + 1) - 4 * omega * im);
    im0 = size * (im * (n + 1) + 4 * omega * re);
    sumRe += re0;
    sumIm += im0;
    slopeRe += (n + 1) * re0;
    slopeIm += (n + 1) * im0;
    const share = n === 0 ? 0.5 / x : n === 1 ? 1 / (x * x) : 0;
    normRe += share * re0;
    normIm += share * im0;
  }
  const factor = over(complex(1), complex(normRe, normIm));
  return waveOf(complex(sumRe, sumIm), complex(slopeRe / x, slopeIm / x), -omega, x, factor);
}

/** From this radius out, the asymptotic series reaches rounding before it diverges. */
export const waveZone = (Lambda: number, omega: number): number => Math.max(8, (21 + Lambda / 10) / Math.abs(omega));

/** The wave that only goes out to infinity, at a radius in the wave zone. */
export function outgoingWave(Lambda: number, omega: number, r: number): Wave {
  let [re0, im0, re1, im1, sumRe, sumIm, slopeRe, slopeIm] = [1, 0, 0, 0, 1, 0, 0, 0];
  for (
    let n = 0;
    n < 2 * Math.abs(omega) * r && Math.abs(re0) + Math.abs(im0) + Math.abs(re1) + Math.abs(im1) > NEGLIGIBLE;
    n++
  ) {
    const size = 1 / (2 * omega * r * (n + 1));
    const a = size * (n * (n + 1) - Lambda);
    const b = (size * 2 * (4 - n * n)) / r;
    const re = a * im0 + b * im1;
    const im = -a * re0 - b * re1;
    re1 = re0;
    im1 = im0;
    re0 = re;
    im0 = im;
    sumRe += re;
    sumIm += im;
    slopeRe -= (n + 1) * re;
    slopeIm -= (n + 1) * im;
  }
  const factor = complex(-1 / (4 * omega * omega));
  return waveOf(complex(sumRe, sumIm), scaled(1 / r, complex(slopeRe, slopeIm)), omega, r - 2, factor);
}
