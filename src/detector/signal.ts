// The signal to noise, from the terms of the strain and with no time series:
//
//   ρ² = 4 ∫ (|h̃₊|² + |h̃×|²)/S_n df = 2 Σ ∫ |A|²/S_n(|ω|/2π) dt,   where A is the part of h₊ − ih× with one frequency.
//
// Terms whose phases hardly part during the run are one A, so their cross terms count too.
import { Phasor } from '../numerics/phasor.js';
import type { Passage } from '../radiation/waveform/inspiral-strain.js';
import type { Triple } from '../radiation/waveform/terms.js';
import type { Noise } from './noise.js';

/** One m, j and n with its mirror, summed over l. `l` is the strongest. */
export interface Track extends Readonly<Record<'l' | 'm' | 'j' | 'n', number>> {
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

/** The trapezoid rule, with Richardson's correction from every second time. */
function weightsOf(times: readonly number[]): number[] {
  const trapezoid = (k: number, stride: number): number =>
    k % stride ? 0 : Math.abs(times[Math.min(times.length - 1, k + stride)] - times[Math.max(0, k - stride)]) / 2;
  return times.map((_, k) => (4 * trapezoid(k, 1) - trapezoid(k, 2)) / 3);
}

/** Its sums are of |A|²/S_n, over the time in M and for amplitudes as the terms have them. */
export class Signal {
  total = 0;
  /** What lies beyond the noise's band would add, if the noise stayed as at its edge. */
  unheard = 0;
  /** The same two without the noise. */
  power = 0;
  unheardPower = 0;
  /** The most that modes could add which have all of the power again, and no more energy. */
  reach = 0;
  readonly tracks = new Map<string, Track>();

  /** `hertz` is the frequency of ω = 1. */
  constructor(
    private readonly noise: Noise,
    private readonly hertz: number,
  ) {}

  add(passage: Passage): void {
    const { terms, instants } = passage;
    const { noise, hertz } = this;
    const { numbers, count } = terms;
    const weights = weightsOf(instants.map(({ t }) => t));
    const parts = new Float64Array(count);
    const gains = instants.map(({ Omega, amplitudes }, k) => {
      const gain = new Float64Array(count);
      let [power, energy] = [0, 0];
      for (let i = 0; i < count; i++) {
        const f = Math.abs(combined(numbers, i, Omega)) * hertz;
        const square = squareOf(amplitudes, i);
        const heard = square > 0 && f > 0 ? 1 / noise.at(f) : 0;
        power += square;
        energy += square * f * f;
        if (f >= noise.band[0] && f <= noise.band[1]) gain[i] = heard;
        else {
          this.unheard += weights[k] * square * heard;
          this.unheardPower += weights[k] * square;
        }
        parts[i] += weights[k] * square * gain[i];
      }
      this.power += weights[k] * power;
      this.reach += power > 0 ? weights[k] * power * this.bestGainAbout(Math.sqrt(energy / power)) : 0;
      return gain;
    });
    const sum = parts.reduce((total, part) => total + part, 0);
    this.total +=
      sum +
      this.crossTermsOf(
        passage,
        gains,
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

  private bestGainAbout(typical: number): number {
    const { noise } = this;
    let best = 0;
    for (let ratio = 1 / 16; ratio < 300; ratio *= 1.5) {
      const f = ratio * typical;
      if (f >= noise.band[0] && f <= noise.band[1]) best = Math.max(best, Math.min(1, ratio ** -2) / noise.at(f));
    }
    return best;
  }

  /** Between two instants, a beat is taken as steady. */
  private crossTermsOf({ terms: { numbers }, instants }: Passage, gains: Float64Array[], strong: number[]): number {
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
    const courses: Float64Array[] = [];
    /** For each interval: the whitened amplitude at its middle, with its phase, and half the phase's gain. */
    const courseOf = (place: number): Float64Array => {
      if (courses[place]) return courses[place];
      const { i, sign } = waves[place];
      const at = 4 * i + 1 - sign;
      courses[place] = new Float64Array(3 * last);
      for (let k = 0; k < last; k++) {
        const [early, late] = [instants[k], instants[k + 1]];
        const [from, to] = [sign * combined(numbers, i, early.angles), sign * combined(numbers, i, late.angles)];
        const size = Math.sqrt((Math.abs(late.t - early.t) * (gains[k][i] + gains[k + 1][i])) / 8);
        const re = size * (early.amplitudes[at] + late.amplitudes[at]);
        const im = size * (early.amplitudes[at + 1] + late.amplitudes[at + 1]);
        const { cos, sin } = phasor.at((from + to) / 2);
        courses[place].set([re * cos + im * sin, im * cos - re * sin, (to - from) / 2], 3 * k);
      }
      return courses[place];
    };
    let sum = 0;
    for (let first = 0; first < waves.length; first++) {
      for (
        let second = first + 1;
        second < waves.length && waves[second].advance - waves[first].advance < COHERENT_RADIANS;
        second++
      ) {
        const [one, other] = [courseOf(first), courseOf(second)];
        for (let k = 0; k < 3 * last; k += 3) {
          const beat = one[k + 2] - other[k + 2];
          sum += 2 * (one[k] * other[k] + one[k + 1] * other[k + 1]) * (beat === 0 ? 1 : phasor.at(beat).sin / beat);
        }
      }
    }
    return sum;
  }
}
