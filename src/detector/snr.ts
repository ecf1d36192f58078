// The signal to noise, from the terms of the strain and with no time series:
//
//   ρ² = 4 ∫ (|h̃₊|² + |h̃×|²)/S_n df = 2 Σ ∫ |A|²/S_n(|ω|/2π) dt,   where A is the part of h₊ − ih× with one frequency.
//
// Terms whose phases hardly part during the run are one A, so their cross terms count too.
import { Phasor } from '../numerics/phasor.js';
import type { SampledSegment } from '../radiation/waveform/signal.js';
import type { Triple } from '../radiation/waveform/terms.js';
import type { Noise } from './noise.js';
import { NoiseWeights } from './noise-weights.js';

/** One m, j and n with its mirror, summed over l. `l` is the strongest. */
export interface Harmonic extends Readonly<Record<'l' | 'm' | 'j' | 'n', number>> {
  /** Its part of the whole. */
  weight: number;
  /** Whether ω is negative where it is first heard. */
  readonly isReversed: boolean;
}

/** Two terms whose phases part by more than this over a segment do not interfere. */
const COHERENT_RADIANS = 300;
/** Of a segment's ρ²: a weaker term is left out of the cross terms. */
const FAINT = 1e-6;

const phasor = new Phasor();

export const combined = (numbers: ArrayLike<number>, i: number, values: Triple): number =>
  numbers[3 * i] * values[0] + numbers[3 * i + 1] * values[1] + numbers[3 * i + 2] * values[2];

export const squareOf = (amplitudes: Float64Array, i: number): number =>
  amplitudes[4 * i] ** 2 + amplitudes[4 * i + 1] ** 2 + amplitudes[4 * i + 2] ** 2 + amplitudes[4 * i + 3] ** 2;

/** Its sums are of |A|²/S_n, over the time in M and for amplitudes as the terms have them. */
export class SignalToNoise {
  total = 0;
  /** What lies beyond the noise's band would add, if the noise stayed as at its edge. */
  unheard = 0;
  /** The same two without the noise. */
  power = 0;
  unheardPower = 0;
  /** The most that modes could add which have all of the power again, and no more energy. */
  reach = 0;
  readonly tracks = new Map<string, Harmonic>();

  /** `hertz` is the frequency of ω = 1. */
  constructor(
    private readonly noise: Noise,
    private readonly hertz: number,
  ) {}

  add(passage: SampledSegment): void {
    const { terms, instants } = passage;
    const { noise, hertz } = this;
    const { numbers, count } = terms;
    const times = instants.map(({ t }) => t);
    const weights = new NoiseWeights(noise, times);
    const parts = new Float64Array(count);
    const [frequencies, ofTerm, powers, energies] = [0, 1, 2, 3].map(() => new Float64Array(times.length));
    for (let i = 0; i < count; i++) {
      for (let k = 0; k < times.length; k++) frequencies[k] = combined(numbers, i, instants[k].Omega) * hertz;
      weights.along(frequencies, ofTerm);
      for (let k = 0; k < times.length; k++) {
        const [f, square] = [Math.abs(frequencies[k]), squareOf(instants[k].amplitudes, i)];
        powers[k] += square;
        energies[k] += square * f * f;
        parts[i] += ofTerm[k] * square;
        if (f >= noise.band[0] && f <= noise.band[1]) continue;
        this.unheard += (weights.ofTime[k] * square) / noise.at(f);
        this.unheardPower += weights.ofTime[k] * square;
      }
    }
    for (const [k, power] of powers.entries()) {
      this.power += weights.ofTime[k] * power;
      if (power > 0) this.reach += weights.ofTime[k] * power * this.bestGainAbout(Math.sqrt(energies[k] / power));
    }
    const sum = parts.reduce((total, part) => total + part, 0);
    this.total +=
      sum +
      this.crossTermsOf(
        passage,
        [...parts.keys()].filter((i) => parts[i] > FAINT * sum),
      );
    for (let i = 0; i < count; i++) {
      if (!(parts[i] > FAINT * sum)) continue;
      const [m, j, n] = numbers.subarray(3 * i, 3 * i + 3);
      const isReversed = combined(numbers, i, instants[0].Omega) < 0;
      const track = this.tracks.get(`${m} ${j} ${n}`) ?? { l: terms.strongestL[i], m, j, n, weight: 0, isReversed };
      track.weight += parts[i];
      this.tracks.set(`${m} ${j} ${n}`, track);
    }
  }

  /** The mean of 1/S_n. */
  private gainBetween(from: number, to: number): number {
    const { noise } = this;
    return noise.meanInverse?.(from, to) ?? (from > 0 && to > 0 ? 1 / noise.at((from + to) / 2) : 0);
  }

  private bestGainAbout(typical: number): number {
    let best = 0;
    for (let ratio = 1 / 16; ratio < 300; ratio *= 1.5) {
      const f = ratio * typical;
      best = Math.max(best, Math.min(1, ratio ** -2) * this.gainBetween(f / 1.25, 1.2 * f));
    }
    return best;
  }

  /** Between two instants, a beat is taken as steady. */
  private crossTermsOf({ terms: { numbers }, instants }: SampledSegment, strong: number[]): number {
    const last = instants.length - 1;
    const waves = strong
      .flatMap((i) => [1, -1].map((sign) => ({ i, sign })))
      .map((wave) => ({
        ...wave,
        advance:
          wave.sign *
          (combined(numbers, wave.i, instants[last].angles) - combined(numbers, wave.i, instants[0].angles)),
      }))
      .sort((first, second) => first.advance - second.advance);
    const histories: Float64Array[] = [];
    /** For each interval: the whitened amplitude at its middle, with its phase, and half the phase's gain. */
    const historyOf = (place: number): Float64Array => {
      if (histories[place]) return histories[place];
      const { i, sign } = waves[place];
      const at = 4 * i + 1 - sign;
      const hertzAt = ({ Omega }: SampledSegment['instants'][0]): number =>
        Math.abs(combined(numbers, i, Omega)) * this.hertz;
      histories[place] = new Float64Array(3 * last);
      for (let k = 0; k < last; k++) {
        const [early, late] = [instants[k], instants[k + 1]];
        const [from, to] = [sign * combined(numbers, i, early.angles), sign * combined(numbers, i, late.angles)];
        const gain = this.gainBetween(hertzAt(early), hertzAt(late));
        const size = Math.sqrt((Math.abs(late.t - early.t) * gain) / 4);
        const re = size * (early.amplitudes[at] + late.amplitudes[at]);
        const im = size * (early.amplitudes[at + 1] + late.amplitudes[at + 1]);
        const { cos, sin } = phasor.at((from + to) / 2);
        histories[place].set([re * cos + im * sin, im * cos - re * sin, (to - from) / 2], 3 * k);
      }
      return histories[place];
    };
    let sum = 0;
    for (let first = 0; first < waves.length; first++) {
      for (
        let second = first + 1;
        second < waves.length && waves[second].advance - waves[first].advance < COHERENT_RADIANS;
        second++
      ) {
        const [one, other] = [historyOf(first), historyOf(second)];
        for (let k = 0; k < 3 * last; k += 3) {
          const beat = one[k + 2] - other[k + 2];
          sum += 2 * (one[k] * other[k] + one[k + 1] * other[k + 1]) * (beat === 0 ? 1 : phasor.at(beat).sin / beat);
        }
      }
    }
    return sum;
  }
}
