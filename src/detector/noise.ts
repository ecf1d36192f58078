// A detector's noise, as its power spectral density S_n in 1/Hz.
//
// LISA's is that of Robson, Cornish and Liu (arXiv:1803.01944): averaged over the sky and the polarisation, for both
// channels, and with the Galaxy's binaries as far as a mission of some length cannot resolve them.
import { TWO_PI } from '../numerics/angles.js';
import { SPEED_OF_LIGHT } from '../units.js';

export interface Noise {
  readonly name: string;
  /** The frequencies in Hz between which it is known. Beyond them `at` gives its last value. */
  readonly band: readonly [number, number];
  at(f: number): number;
  /** For a curve that may have lines and edges: the mean of 1/S_n between two frequencies, with 0 beyond the band. */
  meanInverse?(from: number, to: number): number;
}

const ARM_METRES = 2.5e9;

/** α, β, κ, γ and f_k of their table 1. */
const CONFUSION: Record<string, readonly number[] | undefined> = {
  lisa: [0.138, -221, 521, 1680, 1.13e-3],
  'lisa-2yr': [0.165, 299, 611, 1340, 1.73e-3],
  'lisa-1yr': [0.171, 292, 1020, 1680, 2.15e-3],
  'lisa-instrument': undefined,
};

export const LISA_CURVES = Object.keys(CONFUSION);

function instrumentAt(f: number): number {
  const y = (TWO_PI * ARM_METRES * f) / SPEED_OF_LIGHT;
  const fourth = (x: number): number => x * x * (x * x);
  const metrology = 1.5e-11 * 1.5e-11 * (1 + fourth(2e-3 / f));
  const acceleration = 3e-15 * 3e-15 * (1 + (4e-4 / f) * (4e-4 / f)) * (1 + fourth(f / 8e-3));
  const sum = metrology + ((3 + Math.cos(2 * y)) * acceleration) / fourth(TWO_PI * f);
  return (10 / (3 * ARM_METRES * ARM_METRES)) * (1 + 0.6 * y * y) * sum;
}

function confusionAt(f: number, [alpha, beta, kappa, gamma, knee]: readonly number[]): number {
  // Beyond the knee the bracket is 0 to rounding, where the exponential might overflow.
  if (gamma * (f - knee) > 19) return 0;
  return (
    9e-45 * f ** (-7 / 3) * Math.exp(beta * f * Math.sin(kappa * f) - f ** alpha) * (1 + Math.tanh(gamma * (knee - f)))
  );
}

export function lisaNoise(name: string): Noise {
  const confusion = CONFUSION[name];
  return {
    name,
    band: [0, Number.POSITIVE_INFINITY],
    at: (f) => instrumentAt(f) + (confusion ? confusionAt(f, confusion) : 0),
  };
}

/** The mean of 1/S_n over a narrow range of frequencies. */
export const meanInverseOf = (noise: Noise, from: number, to: number): number =>
  noise.meanInverse?.(from, to) ?? (from > 0 && to > 0 ? 1 / noise.at((from + to) / 2) : 0);
