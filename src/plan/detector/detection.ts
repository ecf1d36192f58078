// A source's signal against a noise, with as many modes as that noise needs.
import type { Config } from '../../config/config.js';
import type { Noise } from '../../detector/noise.js';
import { type Harmonic, type NoiseIntegrals, noiseIntegralsOf } from '../../detector/snr.js';
import { brief, InputError, type Warn } from '../../errors.js';
import { listed } from '../../names.js';
import { senseOf } from '../../radiation/inspiral/osculating.js';
import { DEFAULT_STRAIN_TOLERANCE } from '../../radiation/waveform/mode-selection.js';
import type { PathOptions } from '../../radiation/waveform/modes.js';
import type { Signal } from '../../radiation/waveform/signal.js';
import { hertzPerOmega, secondsPerM } from '../../units.js';
import { massRatioOf } from '../body.js';
import type { Source, Span } from '../inspiral/source.js';
import { checkResponse, lackingScalesOf } from '../lisa.js';

/** Of ρ², what the modes left out may amount to at worst. */
const ALLOWED = 0.005;
/** The same for their cross terms with the modes that were summed. */
const CROSS_TERMS = 0.007;
/** ρ needs far fewer modes than a waveform's rows do, so the first try has this tolerance. */
const FIRST_TOLERANCE = 2e-3;
const FINEST_TOLERANCE = 1e-10;
const STILL_RADIANS = 30;

export interface Detection {
  readonly span: Span;
  readonly signal: Signal;
  readonly integrals: NoiseIntegrals;
  /** The mode tolerance before the noise lowered it. */
  readonly firstTolerance: number;
  /** The share of ρ² that the modes left out might add, over their share of the power. */
  readonly noiseGain: number;
}

/** What turns a signal in geometric units into one in seconds and in strain. */
export interface Scales extends Readonly<Record<'seconds' | 'strain', number>> {}

export function scalesOf(config: Config): Scales {
  const { central_mass, distance } = config;
  const q = massRatioOf(config);
  if (central_mass !== undefined && q !== undefined && distance !== undefined)
    return { seconds: secondsPerM(central_mass), strain: q / distance };
  checkResponse(config);
  throw new InputError(
    `the signal to noise needs both masses and the distance, and the config lacks ${listed(lackingScalesOf(config))}`,
  );
}

export const snrOfIntegral = (integral: number, { seconds, strain }: Scales): number =>
  strain * Math.sqrt(2 * seconds * Math.max(0, integral));

/** At a waveform's own tolerance or finer, the modes are the waveform's, so that the two share the cache. */
const optionsFor = (tolerance: number): Partial<PathOptions> => ({
  tolerance,
  crossTerms: tolerance > DEFAULT_STRAIN_TOLERANCE ? CROSS_TERMS : undefined,
  segments: tolerance >= FIRST_TOLERANCE / 2 ? 'wide' : 'narrow',
});

function warnOfBand(
  { power, powerBeyondBand, beyondBand, total }: NoiseIntegrals,
  { name, band }: Noise,
  warn: Warn,
): void {
  const share = powerBeyondBand / power;
  if (share > 1e-3 || beyondBand > ALLOWED * total)
    warn(
      `${name} covers only ${brief(band[0])} to ${brief(band[1])} Hz. Beyond that lies ${brief(share, 2)} of the signal's power, which is not counted`,
    );
}

/** `doubt` is the share of ρ² that the modes left out might add. */
function warnOfWeakModes(doubt: number, tolerance: number, warn: Warn): void {
  if (!(doubt > 0.02 + tolerance)) return;
  const needed = Math.max(1e-15, 10 ** Math.floor(Math.log10((tolerance * ALLOWED) / doubt)));
  const remedy =
    needed < tolerance ? `lower mode_tolerance to ${needed.toExponential(0)}` : 'no mode_tolerance reaches them';
  warn(
    `the noise favours weak modes, so those left out might add ${brief(Math.min(100, doubt / 2), 1)} of the signal to noise; ${remedy}`,
  );
}

/** Where the plane hardly turns during the run, all m of a mode add up in step, so the weak ones count by their amplitudes. */
function firstToleranceOf({ track, asked }: Span): number {
  const { start, body } = track.inspiral;
  const { segment, x } = track.pointUntil(asked);
  const isInStep = body.a !== 0 && start.z2 > 0 && Math.abs(segment.at('PhiNode', x)) < STILL_RADIANS;
  return isInStep ? FIRST_TOLERANCE / 100 : FIRST_TOLERANCE;
}

/**
 * A heavy hole's strong modes lie below the band, so the tolerance is lowered until the rest cannot matter.
 * A `faintness` below 1 asks for modes that are fainter by that factor.
 */
export function detectionOf(source: Source, noise: Noise, faintness = 1): Detection {
  const { config, warn } = source;
  if (config.times)
    throw new InputError('the signal to noise goes by duration, not by times; leave times out', 'times');
  const { span } = source;
  const firstTolerance =
    config.mode_tolerance ?? Math.max(FINEST_TOLERANCE, Math.min(firstToleranceOf(span), faintness * FIRST_TOLERANCE));
  for (let tolerance = firstTolerance; ; ) {
    const signal = source.signalOf(span.track, optionsFor(tolerance));
    const integrals = noiseIntegralsOf(signal, span.asked, noise, hertzPerOmega(config.central_mass ?? 1), source.lisa);
    const noiseGain = config.mode_selection || integrals.worstCase === 0 ? 0 : integrals.worstCase / integrals.total;
    const doubt = tolerance * noiseGain;
    if (!(doubt > ALLOWED) || config.mode_tolerance !== undefined || tolerance <= FINEST_TOLERANCE) {
      warnOfWeakModes(doubt, tolerance, warn);
      warnOfBand(integrals, noise, warn);
      return { span, signal, integrals, firstTolerance, noiseGain };
    }
    // In steps of 100, so that sources of other masses find the same modes in the cache.
    tolerance = Math.max(FINEST_TOLERANCE, tolerance * 100 ** -Math.min(2, Math.ceil(Math.log10(doubt / ALLOWED) / 2)));
  }
}

export interface NamedHarmonic extends Harmonic {
  /** As users count it: by k, and with ω > 0. */
  readonly name: Record<'l' | 'm' | 'k' | 'n', number>;
}

/** The loudest first. */
export function loudestOf({ integrals, signal }: Detection, count: number): NamedHarmonic[] {
  const sense = signal.modes.source.a ? senseOf(signal.track.inspiral.start) : 1;
  return [...integrals.harmonics.values()]
    .sort((first, second) => second.weight - first.weight)
    .slice(0, count)
    .map((harmonic) => {
      const [m, k, n] = [harmonic.m, harmonic.j - sense * harmonic.m, harmonic.n].map(
        (each) => (harmonic.isReversed ? -each : each) + 0,
      );
      return { ...harmonic, name: { l: harmonic.l, m, k, n } };
    });
}
