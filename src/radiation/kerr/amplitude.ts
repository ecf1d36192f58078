// The amplitudes and the power of one mode, eqs. (T7) to (T9), as they are written. The body's spin enters through its
// virtual geodesic (Skoupý and Witzany, arXiv:2411.16855). `teukolsky/source.ts` has the same mean, arranged for speed.
import {
  type Complex,
  complex,
  conjugate,
  minus,
  over,
  plus,
  product,
  scaled,
  squaredSize,
  times,
  turnBy,
} from '../../numerics/complex.js';
import { reportProgress } from '../../progress.js';
import type { Mode, ModeNumbers } from '../flux/mode-solver.js';
import { harmonic } from '../harmonics/spherical.js';
import { Spheroidal } from '../harmonics/spheroidal.js';
import type { KerrTorus, PolarNode, RadialNode, TorusNode } from './torus.js';
import { allTo, INGOING, OUTGOING, TeukolskyWaves } from './waves.js';

const PRECISION = 1e-16;

/** S₀, S₁ and S₂ of eq. (T3). */
function angularParts({ b, low, high, m }: Spheroidal, c: number, { z, sin }: PolarNode): number[] {
  const theta = Math.atan2(sin, z);
  let [S, T1, T2] = [0, 0, 0];
  for (let g = low; g <= high; g++) {
    S += b[g] * harmonic(-2, g, m, theta);
    T1 -= b[g] * Math.sqrt((g - 1) * (g + 2)) * harmonic(-1, g, m, theta);
    T2 += b[g] * Math.sqrt((g - 1) * g * (g + 1) * (g + 2)) * harmonic(0, g, m, theta);
  }
  return [S, T1 + c * sin * S, T2 + 2 * c * sin * T1 + (c * sin) ** 2 * S];
}

/** I of eq. (T7), where the body moves out or in, and south or north. */
function integrand(
  { geodesic, orbit }: KerrTorus,
  { r, U }: RadialNode,
  { z, sin, thetaRate }: PolarNode,
  [out, south]: number[],
  [R0, R1, R2]: Complex[],
  [S0, S1, S2]: number[],
): Complex {
  const { a, E, L, k } = geodesic;
  const [zeta, beta] = [complex(r, -a * z), complex(0, a * sin)];
  const turn = over(zeta, conjugate(zeta));
  const N = (E * (r * r + a * a) - a * L + out * U) / (r * r - 2 * r + a * a);
  const Theta = complex(south * thetaRate, a * E * sin - L / sin);
  const H0 = times(R0, minus(scaled(S2, zeta), scaled(2 * S1, beta)));
  const H1 = plus(
    scaled(-2 * S1, minus(times(zeta, R1), times(plus(turn, complex(1)), R0))),
    scaled(-2 * S0, product(beta, minus(turn, complex(1)), R1)),
  );
  const H2 = scaled(S0, minus(times(zeta, R2), scaled(2, R1)));
  const mass = over(
    plus(scaled(N * N, H0), scaled(N, times(H1, Theta)), product(H2, Theta, Theta)),
    scaled(2, conjugate(zeta)),
  );
  const spin = plus(
    scaled(N, times(R1, minus(scaled(S1, beta), scaled(S2, zeta)))),
    scaled(S1, times(Theta, minus(times(zeta, R2), R1))),
  );
  const sigma = orbit.s / (2 * k);
  return plus(scaled(1 + sigma * E, mass), scaled(sigma, spin));
}

/** From the two means of eq. (T8), each over W. The power is that of Teukolsky and Press (1974), eq. (T9). */
export function modeOf(
  { geodesic: { a }, Upsilon }: KerrTorus,
  { l, m, k, j, n, omega }: ModeNumbers,
  lambda: number,
  ingoing: Complex,
  outgoing?: Complex,
): Mode {
  const Z = scaled((2 * Math.PI) / Upsilon.t, ingoing);
  const atInfinity = squaredSize(Z) / (4 * Math.PI * omega * omega);
  if (!outgoing) return { l, m, k, j, n, omega, Z, ZHorizon: complex(0), atInfinity, atHorizon: 0 };
  const delta = Math.sqrt((1 - a) * (1 + a));
  const horizon = 1 + delta;
  const ZHorizon = scaled(
    (2 * Math.PI) / Upsilon.t,
    times(outgoing, turnBy(-m * a * (0.5 + Math.log(delta) / horizon))),
  );
  const [c, sigma, epsilon] = [a * omega, omega - (m * a) / (2 * horizon), delta / (4 * horizon)];
  const C =
    ((lambda + 2) ** 2 + 4 * c * (m - c)) * (lambda * lambda + 36 * c * (m - c)) +
    (2 * lambda + 3) * 48 * c * (2 * c - m) +
    144 * (omega * delta) ** 2;
  const alphaByOmega2 =
    (256 *
      (2 * horizon) ** 5 *
      sigma *
      (sigma * sigma + 4 * epsilon ** 2) *
      (sigma * sigma + 16 * epsilon ** 2) *
      omega) /
    C;
  return {
    l,
    m,
    k,
    j,
    n,
    omega,
    Z,
    ZHorizon,
    atInfinity,
    atHorizon: (alphaByOmega2 * squaredSize(ZHorizon)) / (4 * Math.PI),
  };
}

/** With no short cut, on so many nodes of each half period. */
export function plainMode(torus: KerrTorus, numbers: ModeNumbers, radialCount: number, polarCount: number): Mode {
  const { l, m, j, n, omega } = numbers;
  const { a } = torus.geodesic;
  const [radial, polar] = [torus.radialNodes(radialCount), torus.polarNodes(polarCount)];
  const spheroidal = new Spheroidal(l, m).at(a * omega, PRECISION);
  const { lambda } = spheroidal;
  const angular = polar.map((node) => angularParts(spheroidal, a * omega, node));
  const waves = new TeukolskyWaves(
    a,
    radial.map(({ r }) => r),
  ).solve(m, omega, lambda, allTo(PRECISION), true);
  const phaseAt = ({ q, t, phi }: TorusNode, turns: number): number => turns * q + omega * t - m * phi;

  const meanWith = (wave: Complex[][]): Complex => {
    let sum = complex(0);
    radial.forEach((here, i) => {
      reportProgress();
      const [R0, R1] = wave[i];
      const { r } = here;
      const kappa = (r * r + a * a) * omega - a * m;
      const R2 = scaled(
        1 / waves.Delta[i],
        plus(times(complex(2 * (r - 1), -2 * kappa), R1), times(complex(lambda, 6 * omega * r), R0)),
      );
      polar.forEach((there, k) => {
        for (const ways of [
          [1, 1],
          [1, -1],
          [-1, 1],
          [-1, -1],
        ]) {
          const phase = ways[0] * phaseAt(here, n) + ways[1] * phaseAt(there, j);
          const I = integrand(torus, here, there, ways, [R0, R1, R2], angular[k]);
          sum = plus(sum, scaled((here.weight * there.weight) / 4, times(I, turnBy(phase))));
        }
      });
    });
    return sum;
  };
  return modeOf(
    torus,
    numbers,
    lambda,
    meanWith(waves.overWronskian(INGOING)),
    meanWith(waves.overWronskian(OUTGOING)),
  );
}
