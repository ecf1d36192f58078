// A signal's terms as LISA's channels A and E have them, scaled so that the sky-averaged S_n is their noise.
import { TWO_PI } from '../numerics/angles.js';
import { scaled } from '../numerics/complex.js';
import type { PhasedInstant, SampledSegment, Signal } from '../radiation/waveform/signal.js';
import { combined, type TermList } from '../radiation/waveform/terms.js';
import { ARM_SECONDS, LISA_YEAR } from './constellation.js';
import { channelNoiseRatio } from './noise.js';
import { readPair, writePair } from './polarisations.js';
import { type Generation, gainOf, type Lisa } from './response.js';

/** Simpson's rule needs about this many intervals a year, for the square of LISA's antenna pattern. */
const INTERVALS_A_YEAR = 48;
/** A segment that is longer, in years, takes the mean over so many places on LISA's orbit. */
const [LONGEST_FOLLOWED, PLACES] = [12, 11];

/** The noise of the channel A of a generation, or of E, over S_n. */
export function channelNoiseOverStrain(generation: Generation, f: number): number {
  const { re, im } = gainOf(generation, TWO_PI * ARM_SECONDS * f);
  return (re * re + im * im) * channelNoiseRatio(f);
}

/** What turns the channels of `Antenna` into an equivalent strain. */
export const strainPerChannel = (x: number): number =>
  Math.sign(x) / Math.sqrt(channelNoiseRatio(Math.abs(x) / (TWO_PI * ARM_SECONDS)));

/** `t` says where LISA is. Like the signal's own terms, these lack μ/D. */
function recordedInstant(
  { viewpoint: { factor } }: Signal,
  lisa: Lisa,
  { numbers, count }: TermList,
  instant: PhasedInstant,
  t: number,
  weight: number,
): PhasedInstant {
  const [antenna, turn] = [lisa.antennaAt(t), scaled(weight / Math.hypot(factor.re, factor.im), factor)];
  const [amplitudes, pair, gain] = [new Float64Array(4 * count), new Float64Array(4), { re: 0, im: 0 }];
  for (let i = 0, arm = lisa.arm; i < count; i++) {
    const x = arm * combined(numbers, i, instant.Omega);
    gain.re = strainPerChannel(x);
    writePair(antenna.record(x, readPair(instant.amplitudes, 4 * i, turn, pair)), gain, amplitudes, 4 * i);
  }
  return { ...instant, amplitudes };
}

/** As `Signal.sampledUntil`, with more intervals where LISA's motion needs them. A long segment comes once for each place. */
export function* recordedUntil(
  signal: Signal,
  lisa: Lisa,
  t: number,
  intervals: number,
  averages = true,
): Generator<SampledSegment> {
  const year = LISA_YEAR / lisa.seconds;
  const isLong = (length: number): boolean => averages && length > LONGEST_FOLLOWED * year;
  const intervalsFor = (length: number): number =>
    isLong(length)
      ? intervals
      : Math.max(intervals, 2 * Math.ceil((INTERVALS_A_YEAR * Math.min(LONGEST_FOLLOWED, length / year)) / 2));
  for (const { terms, instants } of signal.sampledUntil(t, intervalsFor)) {
    const places = isLong(Math.abs(instants[instants.length - 1].t - instants[0].t)) ? PLACES : 1;
    for (let place = 0; place < places; place++) {
      const timeOf = (instant: PhasedInstant): number => (places > 1 ? (place * year) / places : instant.t);
      yield {
        terms,
        instants: instants.map((each) => recordedInstant(signal, lisa, terms, each, timeOf(each), places ** -0.5)),
      };
    }
  }
}
