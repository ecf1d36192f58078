// How the phases of a config's source part from those of a second one, for a figure.
import { InputError } from '../../errors.js';
import { senseOf } from '../../radiation/inspiral/osculating.js';
import { timeOf } from '../../radiation/inspiral/track.js';
import { phasesAt } from '../../radiation/waveform/signal.js';
import { spinOf } from '../body.js';
import type { Context } from '../context.js';
import type { PlacedConfig } from '../inspiral/plunge-time.js';
import type { Source } from '../inspiral/source.js';
import { pairOf } from './mismatch.js';

const TIMES = 800;

export interface Dephasing extends Readonly<Record<'t' | 'r' | 'theta' | 'phi', number[]>> {
  /** The times of those that the first source crosses. */
  readonly resonances: number[];
  /** Whether Φ_θ is in the waves apart from Φ_φ. */
  readonly hasPolar: boolean;
}

/** Φ_r, Φ_θ and Φ_φ at a time since the start. The last counts along the motion. */
function phasesOf(source: Source, way: number, t: number): number[] {
  const track = source.trackFor(way);
  const [nodeSinceStart, theta, r] = phasesAt(track, track.pointUntil(t));
  return [r, theta, theta + senseOf(track.inspiral.start) * (track.angles.node + nodeSinceStart)];
}

/** The first less the second, at the same times, for as long as both last. */
export function dephasingOf(config: PlacedConfig, context: Context): Dephasing {
  if (config.versus === undefined && spinOf(config).s === 0)
    throw new InputError('the dephasing view needs versus, or a spin to compare with none');
  const { first, second } = pairOf(config, context);
  const ratio = (second.config.central_mass ?? 1) / (config.central_mass ?? 1);
  const { asked, track, duration } = first.span;
  const length = Math.sign(asked) * Math.min(Math.abs(duration), ratio * Math.abs(second.span.duration));
  // The phases part fastest towards the end.
  const times = Array.from({ length: TIMES + 1 }, (_, k) => length * Math.sin((Math.PI * k) / (2 * TIMES)));
  const rows = times.map((t) => {
    const theirs = phasesOf(second, asked, t / ratio);
    return phasesOf(first, asked, t).map((own, i) => own - theirs[i]);
  });
  const [r, theta, phi] = [0, 1, 2].map((i) => rows.map((row) => row[i]));
  const t0 = first.setting.motion.bounds.t;
  const resonances = track.resonancesUpTo(track.pointUntil(length)).map(({ point }) => t0 + timeOf(point));
  return {
    t: times.map((t) => t0 + t),
    r,
    theta,
    phi,
    resonances,
    hasPolar: Boolean(config.a) && track.inspiral.start.z2 > 0,
  };
}
