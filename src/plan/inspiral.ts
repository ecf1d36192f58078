// The inspiral that a config asks for: as a run, as a waveform, or in summary.
import type { Config } from '../config/config.js';
import { brief, InputError, type Warn } from '../errors.js';
import { TWO_PI } from '../numerics/angles.js';
import { validityWarning } from '../particle/validity.js';
import { checkedSlopes, InspiralMotion, SHIFT_COLUMNS } from '../radiation/inspiral/motion.js';
import type { InspiralPath } from '../radiation/inspiral/path.js';
import { P, PHI_ELL, T } from '../radiation/inspiral/segment.js';
import { radiating } from '../radiation/schwarzschild/flux.js';
import type { Observer } from '../radiation/waveform/steady-strain.js';
import { Trajectory } from '../run/blocks.js';
import { followed, type Run } from '../run/run.js';
import { invalidity } from '../schwarzschild/orbit/validity.js';
import { JULIAN_YEAR_SECONDS, secondsPerM } from '../units.js';
import { noRadiation } from './kerr/orbit.js';
import { observerOf } from './observer.js';
import { warnerFor } from './plan.js';
import { openScheduleOf } from './schedule.js';
import { inspiralTerms } from './schwarzschild/plunge-time.js';
import { startOf } from './schwarzschild/start.js';

const LARGEST_QUIET_SPIN = 0.05;

function refuseIdleKeys({ model = 'canonical', clock = 'coordinate', solver, stop_radius }: Config): void {
  if (model !== 'canonical')
    throw new InputError(`an inspiral follows the canonical model, not ${model}; leave model out`, 'model');
  if (clock !== 'coordinate')
    throw new InputError(`an inspiral runs on the coordinate clock, not the ${clock} one; leave clock out`, 'clock');
  if (solver === 'ode') throw new InputError('an inspiral has its own solver; leave solver out', 'solver');
  if (stop_radius !== undefined)
    throw new InputError('an inspiral ends at stop_gap, not at stop_radius; leave that out', 'stop_radius');
}

/** `spacingOf` is asked, if the strain is, how far apart the rows are. */
function motionOf(config: Config, warn: Warn, spacingOf: () => number | undefined): InspiralMotion {
  if (config.a) throw noRadiation('an inspiral');
  refuseIdleKeys(config);
  const start = startOf(config, warn);
  const orbit = radiating(start.orbit);
  const { p, e } = orbit.shape;
  const { Sperp } = start.point.integrals;
  const { q, stopGap } = inspiralTerms(config, e, orbit.constants.s);
  const observer = (): Observer => observerOf(config, start, warn, spacingOf());
  const motion = new InspiralMotion({ ...start, orbit }, q, stopGap, observer);
  const least = motion.forwards.body.separatrixAt(e) + stopGap;
  if (p < least * (1 - 1e-13)) {
    throw new InputError(
      `p = ${p} is past the end of an inspiral, stop_gap = ${stopGap} outside the separatrix; for this e it needs p = ${least} or more`,
      'p',
    );
  }
  const S = Math.hypot(orbit.constants.s, Sperp);
  const invalid = invalidity(orbit, Sperp);
  if (invalid) warn(validityWarning(invalid).replace(/\. Use model.*/, ''));
  else if (S > LARGEST_QUIET_SPIN) {
    warn(
      `the spin, ${brief(S)}, is large for an inspiral: its fluxes are valid to linear order, so each phase is off by about ${brief(S * S, 1)} of itself`,
    );
  }
  return motion;
}

/** 1, 2 or 5 times a power of ten, in seconds where the mass is known. */
function roundStepBelow(longest: number, centralMass: number | undefined): number {
  const unit = centralMass === undefined ? 1 : secondsPerM(centralMass);
  const power = 10 ** Math.floor(Math.log10(longest * unit));
  return (([5, 2].find((lead) => lead * power < longest * unit) ?? 1) * power) / unit;
}

export interface InspiralRequest {
  readonly shifts?: boolean;
  /** Whether the rows are a waveform, which by default they resolve. */
  readonly isWaveform?: boolean;
}

export function inspiralOf(config: Config, { shifts, isWaveform }: InspiralRequest, onWarning: Warn): Trajectory {
  const warn = warnerFor(config, onWarning);
  const { step, samples, times, central_mass } = config;
  const motion: InspiralMotion = motionOf(config, warn, () => {
    if (!isWaveform || samples === undefined || samples < 2) return step;
    const { segment, x } = motion.forwards.placeAt(Math.abs(schedule.duration)) ?? motion.forwards.end;
    return (schedule.duration < 0 ? schedule.duration : segment.at(T, x)) / (samples - 1);
  });
  const schedule = openScheduleOf({ ...config, clock: 'coordinate' }, motion.course, warn);
  const needsStep = isWaveform && (step ?? samples ?? times) === undefined;
  const sampling = needsStep
    ? { step: roundStepBelow(Math.PI / motion.highestFrequency(schedule.duration), central_mass) }
    : schedule.sampling;
  const run: Run = { ...schedule, sampling, motion };
  const byDefault = isWaveform ? [central_mass === undefined ? 't' : 't_seconds', 'strain'] : ['t', 'elements'];
  return new Trajectory(run, [...(config.columns ?? byDefault), ...(shifts ? SHIFT_COLUMNS : [])], central_mass);
}

export interface InspiralSummary {
  time_to_plunge: number;
  /** Only where the config gives a length. The four keys after it are then of that part. */
  duration?: number;
  p_end: number;
  e_end: number;
  orbits: number;
  spin_dephasing: number;
  time_to_plunge_seconds?: number;
  time_to_plunge_years?: number;
}

export function summaryOf(config: Config, onWarning: Warn): InspiralSummary {
  const warn = warnerFor(config, onWarning);
  const motion = motionOf(config, warn, () => undefined);
  const schedule = openScheduleOf({ ...config, clock: 'coordinate', step: undefined }, motion.course, warn);
  const { moment, reading } = followed(motion.pathOf(schedule), schedule) as InspiralPath;
  const { place } = moment;
  const evolution = motion.evolutionOf(schedule.duration);
  const { s } = evolution.body;
  const time = Math.max(0, motion.forwards.end.segment.at(T, 1));
  const seconds = config.central_mass && time * secondsPerM(config.central_mass);
  return {
    time_to_plunge: time,
    ...(Number.isFinite(schedule.duration) ? { duration: reading } : {}),
    p_end: moment.at(P),
    e_end: place.segment.eAt(place.x),
    orbits: Math.max(0, Math.sign(schedule.duration) * moment.at(PHI_ELL)) / TWO_PI,
    spin_dephasing: s === 0 ? 0 : s * checkedSlopes(evolution, warn).at(place)[1],
    ...(seconds === undefined
      ? {}
      : { time_to_plunge_seconds: seconds, time_to_plunge_years: seconds / JULIAN_YEAR_SECONDS }),
  };
}
