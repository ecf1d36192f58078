// How loud a config's source is, and which of its modes are heard.
import { existsSync } from 'node:fs';
import type { Config } from '../config/config.js';
import { readNoiseTable } from '../config/tables/noise-table.js';
import { LISA_CURVES, lisaNoise, type Noise } from '../detector/noise.js';
import { combined, type Harmonic, SignalToNoise, squareOf } from '../detector/snr.js';
import { tabledNoise } from '../detector/tabled-noise.js';
import { brief, InputError, type Warn } from '../errors.js';
import { quoted, suggestion } from '../names.js';
import { senseOf } from '../radiation/inspiral/flux-model.js';
import { DEFAULT_STRAIN_TOLERANCE } from '../radiation/waveform/mode-selection.js';
import type { SampledSegment } from '../radiation/waveform/signal.js';
import { asGiven, hertzPerOmega, secondsPerM } from '../units.js';
import { massRatioOf } from './body.js';
import { motionOf } from './inspiral.js';
import { warnerFor } from './plan.js';
import { openScheduleOf } from './schedule.js';

export interface LoudMode extends Record<'l' | 'm' | 'k' | 'n' | 'snr', number> {
  /** Of the square of the whole. */
  share: number;
}

export interface SnrReport {
  snr: number;
  noise: string;
  duration: number;
  duration_seconds: number;
  /** The loudest, each summed over l and with its mirror. `l` is the strongest. */
  modes: LoudMode[];
}

const INTERVALS = 16;
const LISTED = 8;
/** Of ρ², what the modes left out may amount to at worst. */
const ALLOWED = 0.005;
/** The same for their cross terms with those kept, where the tolerance is looser than the waveform's. */
const INTERFERENCE = 0.007;
/** Where no cache is to be shared with the waveform, fewer modes will mostly do. */
const QUICK_TOLERANCE = 2e-3;

/** A sweep asks for the same file again and again. */
let lastRead: { name: string; noise: Noise; warnings: string[] } | undefined;

function readNoise(name: string, warn: Warn, text?: string): Noise {
  const { f, density } = readNoiseTable(name, warn, text);
  return tabledNoise(name, f, density);
}

export function noiseOf({ noise: name = 'lisa' }: Config, warn: Warn, mayReuse = false): Noise {
  if (typeof name !== 'string') return readNoise('the given noise', warn, name.table);
  const curve = LISA_CURVES.find((each) => each === name.trim().toLowerCase().replaceAll('_', '-'));
  if (curve) return lisaNoise(curve);
  if (!existsSync(name))
    throw new InputError(
      `noise = ${quoted(name)} is no file, nor one of ${LISA_CURVES.join(', ')}${suggestion(name, LISA_CURVES)}`,
      'noise',
    );
  if (!(mayReuse && lastRead?.name === name)) {
    const warnings: string[] = [];
    lastRead = {
      name,
      warnings,
      noise: readNoise(name, (warning) => warnings.push(warning)),
    };
  }
  for (const warning of lastRead.warnings) warn(warning);
  return lastRead.noise;
}

interface Detection {
  readonly signal: SignalToNoise;
  /** In M, and negative for a run backwards. */
  readonly duration: number;
  /** The loudest first. */
  readonly tracks: (Harmonic & Record<'name', Record<'l' | 'm' | 'k' | 'n', number>>)[];
  passages(intervals: number): Iterable<SampledSegment>;
}

function heardWith(config: Config, noise: Noise, warn: Warn): Detection {
  const motion = motionOf(config, warn, () => undefined);
  const asked = openScheduleOf({ ...config, clock: 'coordinate', step: undefined }, motion.bounds, warn);
  if (config.times)
    throw new InputError('the signal to noise goes by duration, not by times; leave times out', 'times');
  const path = motion.pathOf(asked);
  path.advanceTo(asked.duration);
  const interference = (config.mode_tolerance ?? 0) > DEFAULT_STRAIN_TOLERANCE ? INTERFERENCE : undefined;
  const passages = (intervals: number): Iterable<SampledSegment> =>
    motion.strainOf(asked.duration, interference).passagesUntil(asked.duration, intervals);
  const signal = new SignalToNoise(noise, hertzPerOmega(config.central_mass ?? 1));
  // A user's curve may have steps and lines.
  for (const passage of passages(noise.meanInverse ? 4 * INTERVALS : INTERVALS)) signal.add(passage);
  const sense = config.a ? senseOf(motion.setting.inspiral.start) : 1;
  const tracks = [...signal.tracks.values()]
    .sort((first, second) => second.weight - first.weight)
    .slice(0, LISTED)
    .map((track) => {
      const [m, k, n] = [track.m, track.j - sense * track.m, track.n].map(
        (each) => (track.isReversed ? -each : each) + 0,
      );
      return { ...track, name: { l: track.l, m, k, n } };
    });
  return { signal, duration: path.reading, tracks, passages };
}

/** With as many modes as this noise needs, unless the config says how many. */
function heardOf(config: Config, noise: Noise, warn: Warn): Detection {
  const isFixed = (config.mode_tolerance ?? config.mode_selection) !== undefined;
  for (let tolerance = config.mode_tolerance ?? (config.a ? DEFAULT_STRAIN_TOLERANCE : QUICK_TOLERANCE); ; ) {
    const heard = heardWith({ ...config, mode_tolerance: tolerance }, noise, warn);
    const { reach, total } = heard.signal;
    const doubt = config.mode_selection || reach === 0 ? 0 : (tolerance * reach) / total;
    if (!(doubt > ALLOWED)) return heard;
    if (isFixed || tolerance <= 1e-10) {
      const needed = Math.max(1e-15, 10 ** Math.floor(Math.log10((tolerance * ALLOWED) / doubt)));
      const remedy =
        needed < tolerance ? `lower mode_tolerance to ${needed.toExponential(0)}` : 'no mode_tolerance reaches them';
      if (doubt > 0.02 + tolerance)
        warn(
          `the noise favours weak modes, so those left out might add ${brief(Math.min(100, doubt / 2), 1)} of the signal to noise; ${remedy}`,
        );
      return heard;
    }
    tolerance = Math.max(1e-10, tolerance * 100 ** -Math.min(2, Math.ceil(Math.log10(doubt / ALLOWED) / 2)));
  }
}

function sizeOf(config: Config): { seconds: number; strain: number } {
  const { central_mass, distance } = config;
  const q = massRatioOf(config);
  if (central_mass !== undefined && q !== undefined && distance !== undefined)
    return { seconds: secondsPerM(central_mass), strain: q / distance };
  const lacks = [
    central_mass === undefined && 'central_mass',
    q === undefined && 'body_mass',
    distance === undefined && 'distance',
  ];
  throw new InputError(
    `the signal to noise needs both masses and the distance, and the config lacks ${lacks.filter(Boolean).join(' and ')}`,
  );
}

function checkBand({ signal }: Detection, { name, band }: Noise, warn: Warn): void {
  const share = signal.unheardPower / signal.power;
  if (share > 1e-3 || signal.unheard > ALLOWED * signal.total)
    warn(
      `${name} covers only ${brief(band[0])} to ${brief(band[1])} Hz. Beyond that lies ${brief(share, 2)} of the signal's power, which is not counted`,
    );
}

/** `isSweep` lets it read a file of noise only once. */
export function snrOf(config: Config, onWarning: Warn, isSweep = false): SnrReport {
  const { seconds, strain } = sizeOf(config);
  const warn = warnerFor(config, onWarning);
  const noise = noiseOf(config, warn, isSweep);
  const heard = heardOf(config, noise, warn);
  checkBand(heard, noise, warn);
  const { signal, duration, tracks } = heard;
  const snrFor = (weight: number): number => strain * Math.sqrt(2 * seconds * Math.max(0, weight));
  const sum = [...signal.tracks.values()].reduce((total, { weight }) => total + weight, 0);
  const modes = tracks.map(({ name, weight }) => ({ ...name, snr: snrFor(weight), share: weight / sum }));
  return {
    snr: snrFor(signal.total),
    noise: noise.name,
    duration,
    duration_seconds: asGiven(duration * seconds),
    modes,
  };
}

/** One of the loudest modes along the run: t in M, |ω|, and the size of its strain. */
export interface ModeHistory extends Readonly<Record<'t' | 'omega' | 'strain', number[]>> {
  readonly name: Record<'l' | 'm' | 'k' | 'n', number>;
}

export interface Histories {
  readonly histories: ModeHistory[];
  /** Where the config has the masses and the distance. */
  readonly heard?: { readonly noise: Noise; readonly snr: number };
}

const WHITE: Noise = { name: '', band: [0, Number.POSITIVE_INFINITY], at: () => 1 };

/** Without a central mass there is no noise to go by, and the strongest modes are taken. */
export function historiesOf(config: Config, needsStrain: boolean, onWarning: Warn): Histories {
  const size = needsStrain ? sizeOf(config) : undefined;
  const warn = warnerFor(config, onWarning);
  const noise = config.central_mass === undefined ? WHITE : noiseOf(config, warn);
  const heard = heardOf(config, noise, warn);
  checkBand(heard, noise, warn);
  const histories = heard.tracks.map(({ name }): ModeHistory => ({ name, t: [], omega: [], strain: [] }));
  for (const { terms, instants } of heard.passages(4 * INTERVALS)) {
    for (const [place, { m, j, n }] of heard.tracks.entries()) {
      const i = terms.strongestL.findIndex((_, k) =>
        [m, j, n].every((each, part) => terms.numbers[3 * k + part] === each),
      );
      const history = histories[place];
      for (const { t, Omega, amplitudes } of instants.slice(history.t.length > 0 ? 1 : 0)) {
        history.t.push((config.t0 ?? 0) + t);
        history.omega.push(Math.abs(combined([m, j, n], 0, Omega)));
        history.strain.push(i < 0 ? Number.NaN : (size?.strain ?? 1) * Math.sqrt(squareOf(amplitudes, i)));
      }
    }
  }
  return { histories, heard: size && { noise, snr: size.strain * Math.sqrt(2 * size.seconds * heard.signal.total) } };
}
