// The last stage, for a product of a signal with itself: its signal to noise, with no time series.
//
// By stationary phase, a part A of h₊ − ih× that has one frequency ω(t) adds to the Fourier integral only where ω = 2πf. So
//
//   ρ² = 4 ∫ (|h̃₊|² + |h̃×|²)/S_n df = 2 Σ ∫ |A|²/S_n(|ω|/2π) dt.
//
// Two terms whose phases hardly part during the run are one A, so their cross term counts too.
import { Phasor } from '../numerics/phasor.js';
import type { SampledSegment, Signal } from '../radiation/waveform/signal.js';
import { combined, squareOf } from '../radiation/waveform/terms.js';
import { meanInverseOf, type Noise } from './noise.js';
import { NoiseWeights } from './noise-weights.js';
import { recordedUntil } from './recorded.js';
import type { Lisa } from './response.js';

/** One m, j and n with its mirror, summed over l. `l` is the strongest. */
export interface Harmonic extends Readonly<Record<'l' | 'm' | 'j' | 'n', number>> {
  /** Its part of the integral. */
  weight: number;
  /** Whether its ω is negative where it first counts. */
  readonly isReversed: boolean;
}

/** Integrals over the time in M, of the amplitudes as the terms have them: without μ/D. */
export interface NoiseIntegrals {
  /** Σ ∫ |A|²/S_n dt */
  total: number;
  /** What lies beyond the curve's band would add to that, if the noise stayed as it is at its edge. */
  beyondBand: number;
  /** The same two without the noise. */
  power: number;
  powerBeyondBand: number;
  /**
   * A bound for the modes that were left out. If they hold a share ε of the strain's mean square and of its energy, they add
   * at most ε times this to `total`: as much as if they all lay where the detector is most sensitive to them.
   */
  worstCase: number;
  readonly harmonics: Map<string, Harmonic>;
}

/** In each segment. A tabled curve gets more, since the signal is interpolated across its lines and edges. */
const [INTERVALS, INTERVALS_FOR_TABLE] = [16, 64];
/** Two terms whose phases part by more than this over a segment do not interfere. */
const COHERENT_RADIANS = 300;
/** Of a segment's ρ²: a weaker term is left out of the cross terms. */
const FAINT = 1e-6;

const phasor = new Phasor();

/**
 * The largest 1/S_n that a unit of mean square can meet, for a signal whose energy lies around the frequency `typical`.
 * Above that, a limit on the energy allows less mean square, by (typical/f)².
 */
function bestInverseNoise(noise: Noise, typical: number): number {
  let best = 0;
  for (let ratio = 1 / 16; ratio < 300; ratio *= 1.5) {
    const f = ratio * typical;
    best = Math.max(best, Math.min(1, ratio ** -2) * meanInverseOf(noise, f / 1.25, 1.2 * f));
  }
  return best;
}

/** One of the two waves of a term: U e^{−iΦ} has the sign 1, and its mirror V e^{iΦ} the sign −1. */
interface Wave {
  readonly term: number;
  readonly sign: number;
  /** Of its phase, over the segment. */
  readonly advance: number;
}

/** For each interval: the complex amplitude at its middle, times √(dt/S_n) and its phase; and half the phase's advance. */
function whitened(
  { terms: { numbers }, instants }: SampledSegment,
  { term, sign }: Wave,
  noise: Noise,
  hertz: number,
): Float64Array {
  const at = 4 * term + 1 - sign;
  const out = new Float64Array(3 * (instants.length - 1));
  for (let k = 0; k + 1 < instants.length; k++) {
    const [early, late] = [instants[k], instants[k + 1]];
    const [from, to] = [sign * combined(numbers, term, early.phases), sign * combined(numbers, term, late.phases)];
    const [f0, f1] = [
      hertz * Math.abs(combined(numbers, term, early.Omega)),
      hertz * Math.abs(combined(numbers, term, late.Omega)),
    ];
    const size = Math.sqrt(Math.abs(late.t - early.t) * meanInverseOf(noise, f0, f1)) / 2;
    const re = size * (early.amplitudes[at] + late.amplitudes[at]);
    const im = size * (early.amplitudes[at + 1] + late.amplitudes[at + 1]);
    const { cos, sin } = phasor.at((from + to) / 2);
    out.set([re * cos + im * sin, im * cos - re * sin, (to - from) / 2], 3 * k);
  }
  return out;
}

/** 2 Re ∫ A B̄/S_n dt for all pairs of waves that stay nearly in step. Within an interval their beat is steady, which gives a sinc. */
function crossTermsOf(segment: SampledSegment, strong: number[], noise: Noise, hertz: number): number {
  const { terms, instants } = segment;
  const advanceOf = (term: number): number =>
    combined(terms.numbers, term, instants[instants.length - 1].phases) -
    combined(terms.numbers, term, instants[0].phases);
  const waves = strong
    .flatMap((term) => [1, -1].map((sign): Wave => ({ term, sign, advance: sign * advanceOf(term) })))
    .sort((first, second) => first.advance - second.advance);
  const samples: Float64Array[] = [];
  const samplesOf = (place: number): Float64Array => {
    samples[place] ??= whitened(segment, waves[place], noise, hertz);
    return samples[place];
  };
  let sum = 0;
  for (let first = 0; first < waves.length; first++) {
    for (let second = first + 1; waves[second]?.advance - waves[first].advance < COHERENT_RADIANS; second++) {
      const [one, other] = [samplesOf(first), samplesOf(second)];
      for (let k = 0; k < one.length; k += 3) {
        const beat = one[k + 2] - other[k + 2];
        sum += 2 * (one[k] * other[k] + one[k + 1] * other[k + 1]) * (beat === 0 ? 1 : phasor.at(beat).sin / beat);
      }
    }
  }
  return sum;
}

/** Adds each term's own integral, and gives them. */
function addOwnTerms(
  sums: NoiseIntegrals,
  { terms: { numbers, count }, instants }: SampledSegment,
  noise: Noise,
  hertz: number,
): Float64Array {
  const weights = new NoiseWeights(
    noise,
    instants.map(({ t }) => t),
  );
  const parts = new Float64Array(count);
  const [frequencies, ofTerm, powers, energies] = [0, 1, 2, 3].map(() => new Float64Array(instants.length));
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < instants.length; k++) frequencies[k] = combined(numbers, i, instants[k].Omega) * hertz;
    weights.along(frequencies, ofTerm);
    for (let k = 0; k < instants.length; k++) {
      const f = Math.abs(frequencies[k]);
      const square = squareOf(instants[k].amplitudes, i);
      powers[k] += square;
      energies[k] += square * f * f;
      parts[i] += ofTerm[k] * square;
      if (f >= noise.band[0] && f <= noise.band[1]) continue;
      sums.beyondBand += (weights.ofTime[k] * square) / noise.at(f);
      sums.powerBeyondBand += weights.ofTime[k] * square;
    }
    sums.total += parts[i];
  }
  for (const [k, power] of powers.entries()) {
    sums.power += weights.ofTime[k] * power;
    if (power > 0)
      sums.worstCase += weights.ofTime[k] * power * bestInverseNoise(noise, Math.sqrt(energies[k] / power));
  }
  return parts;
}

function integralsOver(segments: Iterable<SampledSegment>, noise: Noise, hertz: number): NoiseIntegrals {
  const sums: NoiseIntegrals = {
    total: 0,
    beyondBand: 0,
    power: 0,
    powerBeyondBand: 0,
    worstCase: 0,
    harmonics: new Map(),
  };
  for (const segment of segments) {
    const { terms, instants } = segment;
    const before = sums.total;
    const parts = addOwnTerms(sums, segment, noise, hertz);
    const strong = [...parts.keys()].filter((i) => parts[i] > FAINT * (sums.total - before));
    sums.total += crossTermsOf(segment, strong, noise, hertz);
    for (const i of strong) {
      const [m, j, n] = terms.numbers.subarray(3 * i, 3 * i + 3);
      const isReversed = combined(terms.numbers, i, instants[0].Omega) < 0;
      const harmonic = sums.harmonics.get(`${m} ${j} ${n}`) ?? {
        l: terms.strongestL[i],
        m,
        j,
        n,
        weight: 0,
        isReversed,
      };
      harmonic.weight += parts[i];
      sums.harmonics.set(`${m} ${j} ${n}`, harmonic);
    }
  }
  return sums;
}

/** Up to a time since the start. `hertz` is the frequency of ω = 1. With `lisa`, they are of its channels A and E. */
export function noiseIntegralsOf(
  signal: Signal,
  until: number,
  noise: Noise,
  hertz: number,
  lisa?: Lisa,
): NoiseIntegrals {
  const intervals = noise.meanInverse ? INTERVALS_FOR_TABLE : INTERVALS;
  if (!lisa) return integralsOver(signal.sampledUntil(until, intervals), noise, hertz);
  // The run is by LISA's clock, and LISA gets each wave up to eight minutes before or after the barycentre does.
  const { segment, x } = signal.track.pointUntil(until);
  const [length, way] = [segment.at('t', x), signal.track.inspiral.stopGap ? 1 : -1];
  const [early, last] = [way * lisa.delayAt(0), length - lisa.delayAt(length)];
  const integralsUntil = (t: number, count: number): NoiseIntegrals =>
    integralsOver(recordedUntil(signal, lisa, t, count), noise, hertz);
  if (Math.abs(length) < 2 * Math.abs(early)) return integralsUntil(until, intervals);
  const sums = integralsUntil(last, intervals);
  // What comes before the start is taken to be as loud as what comes after it.
  if (Math.abs(early) > 1e-4 * Math.abs(length))
    sums.total += Math.sign(early) * integralsUntil(way * Math.abs(early), 2).total;
  return sums;
}
