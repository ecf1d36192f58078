// An inspiral in a few numbers.
import { branchNear, TWO_PI } from '../../numerics/angles.js';
import { spinSlopesOf } from '../../radiation/inspiral/dephasing.js';
import { pOf, senseOf } from '../../radiation/inspiral/osculating.js';
import { phaseErrorAt } from '../../radiation/inspiral/phase-error.js';
import { effectOf } from '../../radiation/inspiral/resonance/kick-effects.js';
import { azimuthAt, timeOf } from '../../radiation/inspiral/track.js';
import { JULIAN_YEAR_SECONDS, secondsPerM } from '../../units.js';
import { isPast } from './limits.js';
import type { Source, Span } from './source.js';

/** With `kicks`: the orbit just before the jump, Φ*, the width in M, and what the kick does and could do to the last Φ_φ. */
type KickValues = Record<'p' | 'e' | 'x' | 'phase' | 'width' | 'dephasing' | 'largest_dephasing', number>;

export interface Resonance extends Partial<KickValues> {
  /** Ω_r : Ω_θ, like `2:3`. */
  ratio: string;
  t: number;
  t_seconds?: number;
}

export interface InspiralSummary {
  time_to_plunge: number;
  /** Only where the config gives a length. The keys of the end, the phases and the resonances are then of that part. */
  duration?: number;
  p_end: number;
  e_end: number;
  orbits: number;
  spin_dephasing: number;
  time_to_plunge_seconds?: number;
  time_to_plunge_years?: number;
  p_start: number;
  e_start: number;
  x_start: number;
  x_end: number;
  phase_error: number;
  resonances: Resonance[];
  /** With `kicks`: the sum over the resonances. */
  largest_dephasing?: number;
}

function resonancesOf(source: Source, { track, asked }: Span): Resonance[] {
  const { central_mass } = source.config;
  const last = track.pointUntil(asked);
  const kicks = track.kicksUpTo(last);
  const found = track.resonancesUpTo(last).map(({ resonance: { ratio }, point }, i): Resonance => {
    const t = source.setting.motion.bounds.t + timeOf(point);
    const crossing = { ratio, t, ...(central_mass ? { t_seconds: t * secondsPerM(central_mass) } : {}) };
    if (!kicks[i]) return crossing;
    const { phase, width, after } = kicks[i];
    const orbit = asked < 0 ? after : point.segment.orbitAt(1);
    const { dephasing, largest } = effectOf(kicks[i], track, asked);
    const shape = { p: pOf(orbit, track.inspiral.body), e: orbit.e, x: orbit.x };
    return { ...crossing, ...shape, phase: 0 - branchNear(-phase, 0), width, dephasing, largest_dephasing: largest };
  });
  return found.sort((first, second) => first.t - second.t);
}

export function summaryOf(source: Source): InspiralSummary {
  const { config, forwards, warn } = source;
  const { span } = source;
  const { track, asked, duration } = span;
  const resonances = resonancesOf(source, span);
  const { start, body } = track.inspiral;
  const last = track.pointUntil(asked);
  const { segment, x } = last;
  const [orbit, sense] = [segment.orbitAt(x), senseOf(start)];
  const time = isPast(forwards.inspiral, forwards.inspiral.stopGap ?? 0) ? 0 : Math.max(0, forwards.duration);
  const unit = config.central_mass && secondsPerM(config.central_mass);
  const slopes = body.s === 0 ? undefined : spinSlopesOf(track, warn)(last);
  return {
    time_to_plunge: time,
    ...(Number.isFinite(asked) ? { duration } : {}),
    p_end: segment.at('p', x),
    e_end: orbit.e,
    orbits: Math.max(0, Math.sign(asked) * azimuthAt(track, last)) / TWO_PI,
    spin_dephasing: slopes ? body.s * (slopes.ell + sense * slopes.node) : 0,
    ...(unit ? { time_to_plunge_seconds: time * unit, time_to_plunge_years: (time * unit) / JULIAN_YEAR_SECONDS } : {}),
    p_start: pOf(start, body),
    e_start: start.e,
    x_start: start.x,
    x_end: orbit.x,
    phase_error: phaseErrorAt(track, last),
    resonances,
    ...(config.kicks && {
      largest_dephasing: resonances.reduce((sum, each) => sum + (each.largest_dephasing ?? 0), 0),
    }),
  };
}
