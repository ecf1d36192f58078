// The mean of eq. (T8) as a polar sum and then a radial one, for speed. `../amplitude.ts` has it as it is written, and
// `../source.ts` makes the records that are summed here.
//
// r and z mix only in G = r/ζ̄ = 1/(1 + iazu), where u = 1/r. Across the orbit that is a short polynomial in u.
// The two directions of the polar motion add up to five real numbers at each node, here called p₁ to p₅:
//   p₁ = S₂, i p₂ = βS₁, i p₃ = ΘS₁, p₄ = βΘS₀ and p₅ = Θ²S₀, each times the polar phase.
import {
  added,
  by,
  complex,
  complexAt,
  im,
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
import { kappaAt, lambda, m, omega } from './equation';
import { FACTORS, WAVE_BYTES } from './waves';

const MOST_ORDERS = 14;
const ORDER_BYTES = 64;
/** For each power, the means of G p₁ − iuG p₂, iG p₃ + u²G′p₄, uG²p₃ and G p₅. */
const MIXED = memory.data(ORDER_BYTES * MOST_ORDERS, 16);
let orders = 0;
/** The means of p₁ and p₃, of p₂ and p₅, and of az p₁ and az p₃, as pairs. */
let sums13 = complex(0, 0);
let sums25 = complex(0, 0);
let moments = complex(0, 0);
/** The two means over W; then by how much the terms of each exceeded it. */
export const MEANS = memory.data(48, 16);

/**
 * A record has q, t, φ, the weight, az, a sin θ, dθ/dλ and B/sin θ. `harmonics` has `width` triples for each node, of
 * which the first `terms` are taken times `b`.
 */
export function sumPolar(
  records: usize,
  count: i32,
  polynomials: usize,
  powers: i32,
  harmonics: usize,
  width: i32,
  b: usize,
  terms: i32,
  j: f64,
): void {
  orders = powers;
  sums13 = sums25 = moments = complex(0, 0);
  for (let i = 0; i < 4 * powers; i++) put(MIXED, i, complex(0, 0));
  for (let node = 0; node < count; node++, records += 64, harmonics += 24 * width) {
    let first = complex(0, 0);
    let T2: f64 = 0;
    for (let g = 0, row = harmonics; g < terms; g++, row += 24) {
      first = added(first, realAt(b, g), complexAt(row, 0));
      T2 += realAt(b, g) * realAt(row, 2);
    }
    const aSin = realAt(records, 5);
    const thetaRate = realAt(records, 6);
    const around = realAt(records, 7);
    const S0 = re(first);
    const S1 = im(first) + omega * aSin * S0;
    const S2 = T2 + omega * aSin * (im(first) + S1);
    const phase = turnBy(j * realAt(records, 0) + omega * realAt(records, 1) - m * realAt(records, 2));
    const even = realAt(records, 3) * re(phase);
    const odd = realAt(records, 3) * im(phase);
    const once = thetaRate * odd - around * even;
    const p1 = even * S2;
    const p2 = even * aSin * S1;
    const p3 = once * S1;
    const p4 = -once * aSin * S0;
    const p5 = ((thetaRate * thetaRate - around * around) * even + 2 * thetaRate * around * odd) * S0;
    sums13 = plus(sums13, complex(p1, p3));
    sums25 = plus(sums25, complex(p2, p5));
    moments = added(moments, realAt(records, 4), complex(p1, p3));
    for (let sums = MIXED; sums < MIXED + ORDER_BYTES * powers; sums += ORDER_BYTES, polynomials += ORDER_BYTES) {
      const G = complexAt(polynomials, 0);
      put(sums, 0, added(added(complexAt(sums, 0), p1, G), -p2, timesI(complexAt(polynomials, 1))));
      put(sums, 1, added(added(complexAt(sums, 1), p3, timesI(G)), p4, complexAt(polynomials, 2)));
      put(sums, 2, added(complexAt(sums, 2), p3, complexAt(polynomials, 3)));
      put(sums, 3, added(complexAt(sums, 3), p5, G));
    }
  }
}

/**
 * Follows `sumPolar` and `solveWaves`. A record has q, t, φ, r, u and the polynomials' variable; then what the two
 * directions make of 1, 1/Δ, N and N². `sigma` is s/2√K, over 1 + sE/2√K.
 */
export function sumRadial(
  records: usize,
  count: i32,
  n: f64,
  sigma: f64,
  hasHorizon: bool,
  ingoing: usize,
  outgoing: usize,
): void {
  const sum1 = re(sums13);
  const sum3 = im(sums13);
  let atInfinity = complex(0, 0);
  let atHorizon = atInfinity;
  let grossAtInfinity: f64 = 0;
  let grossAtHorizon: f64 = 0;
  for (let node = 0; node < count; node++, records += 96, ingoing += WAVE_BYTES, outgoing += WAVE_BYTES) {
    const r = realAt(records, 3);
    const v = realAt(records, 5);
    let sums = MIXED + ORDER_BYTES * (orders - 1);
    let G1 = complexAt(sums, 0);
    let G2 = complexAt(sums, 1);
    let G3 = complexAt(sums, 2);
    let G4 = complexAt(sums, 3);
    while (sums > MIXED) {
      sums -= ORDER_BYTES;
      G1 = added(complexAt(sums, 0), v, G1);
      G2 = added(complexAt(sums, 1), v, G2);
      G3 = added(complexAt(sums, 2), v, G3);
      G4 = added(complexAt(sums, 3), v, G4);
    }
    // The factors of N²R, N 𝒟R, NR, 𝒟²R and 𝒟R in eq. (T7), over 1 + sE/2√K.
    const NNR = plus(G1, complex(-sum1 / 2, 0));
    const NDR = added(complex(-sigma * r * sum1, sum3 + sigma * (re(sums25) + re(moments))), -2, G2);
    const NR = scaled(2, timesI(G3));
    const DDR = plus(G4, complex(sigma * im(moments) - im(sums25) / 2, sigma * r * sum3));
    const DR = added(complex(0, -sigma * sum3), -realAt(records, 4), G4);

    const phase = turnBy(n * realAt(records, 0) + omega * realAt(records, 1) - m * realAt(records, 2));
    const once = f64x2.mul(phase, complexAt(records, 4));
    const twice = f64x2.mul(phase, complexAt(records, 5));
    // Eq. (T4) gives 𝒟²R.
    const lower = scaled(re(phase) * realAt(records, 7), DDR);
    const ofR = plus(plus(times(twice, NNR), times(once, NR)), by(lambda, 6 * omega * r, lower));
    const ofDR = added(
      plus(times(once, NDR), by(2 * (r - 1), -2 * kappaAt(r), lower)),
      re(phase) * realAt(records, 6),
      DR,
    );

    const first = times(ofR, complexAt(ingoing, 0));
    const second = times(ofDR, complexAt(ingoing, 1));
    atInfinity = plus(atInfinity, plus(first, second));
    grossAtInfinity += size(first) + size(second);
    if (!hasHorizon) continue;
    const third = times(ofR, complexAt(outgoing, 0));
    const fourth = times(ofDR, complexAt(outgoing, 1));
    atHorizon = plus(atHorizon, plus(third, fourth));
    grossAtHorizon += size(third) + size(fourth);
  }
  put(MEANS, 0, times(complexAt(FACTORS, 0), atInfinity));
  put(MEANS, 1, times(complexAt(FACTORS, 1), atHorizon));
  put(MEANS, 2, complex(excess(grossAtInfinity, size(atInfinity)), excess(grossAtHorizon, size(atHorizon))));
}

/** Rounding may leave a sum of exactly 0. */
function excess(gross: f64, net: f64): f64 {
  return gross > 0 ? gross / (net + 1e-18 * gross) : 1;
}
