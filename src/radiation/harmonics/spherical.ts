// Spin-weighted spherical harmonics, in the convention of docs/radiation.md.

/** d^l_mk(θ) at its lowest l, the larger of |m| and |k|. */
function lowestWigner(m: number, k: number, theta: number): number {
  const [sines, cosines] = [Math.abs(m - k), Math.abs(m + k)];
  const power = (base: number, exponent: number): number => (exponent === 0 ? 0 : exponent * Math.log(Math.abs(base)));
  // In logarithms, since the binomial and the powers each leave the range of a double at large l.
  let logarithm = power(Math.sin(theta / 2), sines) + power(Math.cos(theta / 2), cosines);
  for (let i = 1; i <= sines; i++) logarithm += Math.log((cosines + i) / i) / 2;
  return (m > k && sines % 2 ? -1 : 1) * Math.exp(logarithm);
}

/** Wigner's d^l_mk(θ), by its recurrence in l. */
function wigner(l: number, m: number, k: number, theta: number): number {
  const root = (j: number): number => Math.sqrt((j * j - m * m) * (j * j - k * k));
  let [before, d] = [0, lowestWigner(m, k, theta)];
  for (let j = Math.max(Math.abs(m), Math.abs(k)); j < l; j++) {
    const lower = j === 0 ? 0 : ((2 * j + 1) * m * k * d + (j + 1) * root(j) * before) / j;
    [before, d] = [d, ((2 * j + 1) * (j + 1) * Math.cos(theta) * d - lower) / root(j + 1)];
  }
  return d;
}

/** ₛY_lm(θ, 0), for θ from 0 to π. */
export const harmonic = (s: number, l: number, m: number, theta: number): number =>
  (s % 2 ? -1 : 1) * Math.sqrt((2 * l + 1) / (4 * Math.PI)) * wigner(l, m, -s, theta);

export interface PolarAngle extends Readonly<Record<'cos' | 'logHalfSin' | 'logHalfCos', number>> {}

export const polarAngle = (theta: number): PolarAngle => ({
  cos: Math.cos(theta),
  logHalfSin: Math.log(Math.sin(theta / 2)),
  logHalfCos: Math.log(Math.cos(theta / 2)),
});

/** Writes ₛY_gm for g from `first` to `last` at each θ, to `out[stride (count × node + g − first) + offset]`. */
export function tabulateHarmonics(
  s: number,
  m: number,
  thetas: readonly PolarAngle[],
  [first, last]: readonly number[],
  out: Float64Array,
  stride: number,
  offset: number,
): void {
  const [k, lowest, count] = [-s, Math.max(Math.abs(m), Math.abs(s)), last - first + 1];
  const [sines, cosines] = [Math.abs(m - k), Math.abs(m + k)];
  const logNorm = Math.log(Math.abs(lowestWigner(m, k, Math.PI / 2))) + ((sines + cosines) * Math.LN2) / 2;
  const sign = (m > k && sines % 2 ? -1 : 1) * (s % 2 ? -1 : 1);
  const root = (g: number): number => Math.sqrt((g * g - m * m) * (g * g - k * k));
  // For each g: the norm, and the recurrence's factors of d cos θ, of d, and of the d before.
  const factors: number[] = [];
  for (let g = lowest; g <= last; g++) {
    const [odd, next] = [2 * g + 1, root(g + 1)];
    const lower = g === 0 ? 0 : 1 / (g * next);
    factors.push(
      Math.sqrt(odd / (4 * Math.PI)),
      (odd * (g + 1)) / next,
      odd * m * k * lower,
      (g + 1) * root(g) * lower,
    );
  }
  for (let node = 0; node < thetas.length; node++) {
    const { cos, logHalfSin, logHalfCos } = thetas[node];
    let before = 0;
    let d = sign * Math.exp(logNorm + sines * logHalfSin + cosines * logHalfCos);
    for (let g = lowest, i = 0; g <= last; g++, i += 4) {
      if (g >= first) out[stride * (count * node + g - first) + offset] = factors[i] * d;
      const next = (factors[i + 1] * cos - factors[i + 2]) * d - factors[i + 3] * before;
      before = d;
      d = next;
    }
  }
}
