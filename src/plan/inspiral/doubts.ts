// What may make the phases of a config's run wrong, and shows only once its track is followed.
import { brief } from '../../errors.js';
import { phaseErrorAt } from '../../radiation/inspiral/phase-error.js';
import { resonancesNear } from '../../radiation/inspiral/resonance/kick-effects.js';
import { openLengthOf } from '../schedule.js';
import type { Source } from './source.js';

/** `isNear` is whether the user asked for it to follow from another source. */
export function warnOfDoubts(source: Source, isNear = Boolean(source.reference)): void {
  const { config, setting, warn } = source;
  if (!isNear && !config.kicks) return;
  const duration = openLengthOf(config, setting.motion.bounds);
  const track = source.trackFor(duration);
  const last = track.pointUntil(duration);
  const error = isNear ? phaseErrorAt(track, last) : 0;
  if (error > 1)
    warn(
      `so far from the source of near, the phases may be off by ${brief(error, 2)} rad; take a nearer one, or leave near out`,
    );
  if (!config.kicks) return;
  for (const [verb, point] of [
    ['starts', track.pointUntil(0)],
    ['ends', last],
  ] as const) {
    const ratios = resonancesNear(track, point).join(' and ');
    if (ratios)
      warn(
        `the run ${verb} within a width of the resonance ${ratios}, so only a part of its kick belongs to the run; it gets all or none`,
      );
  }
}
