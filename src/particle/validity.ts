// The words for where a model linear in the spin stops being right.
import { brief } from '../errors.js';

export const LARGEST_SPIN = 0.3;

export function spinTooLarge(S: number): string | undefined {
  return S > LARGEST_SPIN ? `the spin, ${brief(S)}, is above ${LARGEST_SPIN}` : undefined;
}

export const outsideValidity = (reason: string): string =>
  `outside the range where the linear-in-spin model is valid: ${reason}, so terms in S² are not small`;

/** For an orbit that the full equations could follow instead, as they cannot an inspiral. */
export const validityWarning = (reason: string): string =>
  `${outsideValidity(reason)}. Use model: mpd for the full equations; spinorbit verify measures the difference`;
