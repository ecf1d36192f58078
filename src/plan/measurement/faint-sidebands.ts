// Only the sidebands tell Ω_r and Ω_θ, and their power goes as e² and as sin²ι. On a nearly circular or nearly equatorial
// orbit they are too faint to count in the signal to noise, and yet a measurement depends on them.
import type { Span } from '../inspiral/source.js';

/** From this e², and this sin²ι, the modes of the signal to noise hold enough sidebands. */
const [ENOUGH_E2, ENOUGH_Z2] = [0.01, 0.1];
/** Fainter ones would need a signal to noise of 1e4 to be seen. They are left out, and their phase is then not fixed. */
const FAINTEST = 1e-8;

/** The factor on the tolerance of the modes. It is a power of ten, so that similar sources share the cache. */
export function faintnessOf({ track, duration }: Span): number {
  const { segment, x } = track.pointUntil(duration / 2);
  const { e, z2 } = segment.orbitAt(x);
  // At a = 0 the modes are on the orbit's own axes, where the inclination makes no sidebands.
  const shares = [e ** 2 / ENOUGH_E2, track.inspiral.body.a ? z2 / ENOUGH_Z2 : 0];
  return 10 ** Math.floor(Math.log10(Math.min(1, ...shares.filter((share) => share >= FAINTEST))));
}
