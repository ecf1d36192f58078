// A detector's noise, as its power spectral density S_n in 1/Hz.
//
// LISA's is that of Robson, Cornish and Liu (arXiv:1803.01944): averaged over the sky and the polarisation, for both
// channels, and with the Galaxy's binaries as far as a mission of some length cannot resolve them.
import { TWO_PI } from '../numerics/angles.js';
import { SPEED_OF_LIGHT } from '../units.js';
import { ARM_METRES, ARM_SECONDS } from './constellation.js';

export interface Noise {
  readonly name: string;
  /** The frequencies in Hz between which it is known. Beyond them `at` gives its last value. */
  readonly band: readonly [number, number];
  at(f: number): number;
  /** For a curve that may have lines and edges: the mean of 1/S_n between two frequencies, with 0 beyond the band. */
  meanInverse?(from: number, to: number): number;
}

type Density = (f: number) => number;

const fourth = (x: number): number => x * x * (x * x);

/** The noise of one link's length, in m²/Hz: from measuring it, and from forces on a test mass. */
const metrologyAt: Density = (f) => 1.5e-11 * 1.5e-11 * (1 + fourth(2e-3 / f));
const testMassAt: Density = (f) =>
  (3e-15 * 3e-15 * (1 + (4e-4 / f) * (4e-4 / f)) * (1 + fourth(f / 8e-3))) / fourth(TWO_PI * f);

function instrumentAt(f: number): number {
  const y = TWO_PI * ARM_SECONDS * f;
  const sum = metrologyAt(f) + (3 + Math.cos(2 * y)) * testMassAt(f);
  return (10 / (3 * ARM_METRES * ARM_METRES)) * (1 + 0.6 * y * y) * sum;
}

/**
 * The noise of the channel A, or of E, over y² S_n, where y = 2πfL. It leaves out the factors that time-delay
 * interferometry puts on signal and noise alike. The instrument's own ratio is taken for every curve.
 */
export function channelNoiseRatio(f: number): number {
  const y = TWO_PI * ARM_SECONDS * f;
  const cos = Math.cos(y);
  // As a ratio, which stays finite where f = 0.
  const metrology = metrologyAt(f) / testMassAt(f) || 0;
  const channel = (2 + cos) * metrology + 4 * (1 + cos + cos * cos);
  return (0.6 * channel) / ((1 + 0.6 * y * y) * (metrology + 2 + 2 * cos * cos));
}

/** The Galaxy by Robson, Cornish and Liu, with the numbers of their table 1. */
const robson =
  (alpha: number, beta: number, kappa: number, gamma: number, knee: number): Density =>
  (f) => {
    // Beyond the knee the bracket is 0 to rounding, where the exponential might overflow.
    if (gamma * (f - knee) > 19) return instrumentAt(f);
    const shape = Math.exp(beta * f * Math.sin(kappa * f) - f ** alpha) * (1 + Math.tanh(gamma * (knee - f)));
    return instrumentAt(f) + 9e-45 * f ** (-7 / 3) * shape;
  };

/** The Galaxy by the LISA Data Challenge's fit. */
const challenge =
  (fall: number, steepness: number, knee: number): Density =>
  (f) => {
    const shape = Math.exp(-fall * f ** 1.18300266) * (1 + Math.tanh(steepness * (knee - f)));
    return instrumentAt(f) + (5 / 12) * 3.26651613e-44 * f ** (-7 / 3) * shape;
  };

/** Huang et al. (arXiv:2005.07889). */
function tianQinAt(f: number): number {
  const arm = Math.sqrt(3) * 1e8;
  const y = (TWO_PI * arm * f) / SPEED_OF_LIGHT;
  return (10 / (3 * arm * arm)) * (1 + 0.6 * y * y) * (1e-24 + (4e-30 * (1 + 1e-4 / f)) / fourth(TWO_PI * f));
}

const CURVES: Readonly<Record<string, Density>> = {
  lisa: robson(0.138, -221, 521, 1680, 1.13e-3),
  'lisa-2yr': robson(0.165, 299, 611, 1340, 1.73e-3),
  'lisa-1yr': robson(0.171, 292, 1020, 1680, 2.15e-3),
  'lisa-instrument': instrumentAt,
  'ldc-1yr': challenge(1763.27234, 1686.31844, 2.77606177e-3),
  'ldc-2yr': challenge(2326.78814, 2068.21665, 2.41178384e-3),
  'ldc-4yr': challenge(3014.30978, 2957.74596, 2.09278117e-3),
  tianqin: tianQinAt,
};

export const CURVE_NAMES = Object.keys(CURVES);

export const namedNoise = (name: string): Noise => ({ name, band: [0, Number.POSITIVE_INFINITY], at: CURVES[name] });

/** The mean of 1/S_n over a narrow range of frequencies. */
export const meanInverseOf = (noise: Noise, from: number, to: number): number =>
  noise.meanInverse?.(from, to) ?? (from > 0 && to > 0 ? 1 / noise.at((from + to) / 2) : 0);
