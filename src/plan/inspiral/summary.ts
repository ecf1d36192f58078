// An inspiral in a few numbers.
import { TWO_PI } from '../../numerics/angles.js';
import { spinSlopesOf } from '../../radiation/inspiral/dephasing.js';
import { pOf, senseOf } from '../../radiation/inspiral/osculating.js';
import { phaseErrorAt } from '../../radiation/inspiral/phase-error.js';
import { resonancesUpTo } from '../../radiation/inspiral/resonances.js';
import { JULIAN_YEAR_SECONDS, secondsPerM } from '../../units.js';
import { isPast } from './limits.js';
import type { Source } from './source.js';

export interface Resonance {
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
}

export function summaryOf(source: Source): InspiralSummary {
  const { config, forwards, warn } = source;
  const { track, asked, duration } = source.span;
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
    orbits: Math.max(0, Math.sign(asked) * (segment.at('PhiEll', x) + sense * segment.at('PhiNode', x))) / TWO_PI,
    spin_dephasing: slopes ? body.s * (slopes.ell + sense * slopes.node) : 0,
    ...(unit ? { time_to_plunge_seconds: time * unit, time_to_plunge_years: (time * unit) / JULIAN_YEAR_SECONDS } : {}),
    p_start: pOf(start, body),
    e_start: start.e,
    x_start: start.x,
    x_end: orbit.x,
    phase_error: phaseErrorAt(track, last),
    resonances: resonancesUpTo(track, last).map(({ ratio, t: elapsed }) => {
      const t = source.setting.motion.bounds.t + elapsed;
      return { ratio, t, ...(unit ? { t_seconds: t * unit } : {}) };
    }),
  };
}
