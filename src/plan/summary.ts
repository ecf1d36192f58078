// An inspiral in a few numbers.
import type { Config } from '../config/config.js';
import type { Warn } from '../errors.js';
import { TWO_PI } from '../numerics/angles.js';
import { pOf } from '../radiation/inspiral/flux-model.js';
import { phaseErrorAt, resonancesUpTo } from '../radiation/inspiral/phase-error.js';
import { checkedSlopes } from '../radiation/motion/inspiral-motion.js';
import { followed } from '../run/run.js';
import { JULIAN_YEAR_SECONDS, secondsPerM } from '../units.js';
import { motionOf } from './inspiral.js';
import { warnerFor } from './plan.js';
import { isPast, stopGapOf } from './plunge-time.js';
import { openScheduleOf } from './schedule.js';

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

export function summaryOf(config: Config, onWarning: Warn): InspiralSummary {
  const warn = warnerFor(config, onWarning);
  const motion = motionOf(config, warn, () => undefined);
  const schedule = openScheduleOf({ ...config, clock: 'coordinate', step: undefined }, motion.bounds, warn);
  const { moment, reading } = followed(motion.pathOf(schedule), schedule);
  const { place, orbit, sense } = moment;
  const track = motion.trackOf(schedule.duration);
  const { start, body } = track.inspiral;
  const time = isPast(track.inspiral, stopGapOf(config)) ? 0 : Math.max(0, motion.forwards.end.segment.at('t', 1));
  const unit = config.central_mass && secondsPerM(config.central_mass);
  const slopes = body.s === 0 ? undefined : checkedSlopes(track, warn)(place);
  const hasKicks = config.a && start.e > 0 && start.z2 > 0;
  return {
    time_to_plunge: time,
    ...(Number.isFinite(schedule.duration) ? { duration: reading } : {}),
    p_end: moment.at('p'),
    e_end: orbit.e,
    orbits: Math.max(0, Math.sign(schedule.duration) * (moment.at('PhiEll') + sense * moment.at('PhiNode'))) / TWO_PI,
    spin_dephasing: slopes ? body.s * (slopes.ell + sense * slopes.node) : 0,
    ...(unit ? { time_to_plunge_seconds: time * unit, time_to_plunge_years: (time * unit) / JULIAN_YEAR_SECONDS } : {}),
    p_start: pOf(start, body),
    e_start: start.e,
    x_start: start.x,
    x_end: orbit.x,
    phase_error: phaseErrorAt(track, place),
    resonances: (hasKicks ? resonancesUpTo(track, place) : []).map(({ ratio, t: elapsed }) => {
      const t = motion.bounds.t + elapsed;
      return { ratio, t, ...(unit ? { t_seconds: t * unit } : {}) };
    }),
  };
}

/** Those that are numbers of every inspiral, for a table. */
export const summaryKeys = (hasMass: boolean): string[] => [
  'time_to_plunge',
  ...(hasMass ? ['time_to_plunge_seconds', 'time_to_plunge_years'] : []),
  ...'p_start e_start x_start p_end e_end x_end orbits spin_dephasing phase_error'.split(' '),
];
