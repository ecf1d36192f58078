// How loud a config's source is, and which of its modes are loudest.
import { asGiven } from '../../units.js';
import type { Context } from '../context.js';
import { sourceOf } from '../inspiral/near.js';
import type { PlacedConfig } from '../inspiral/plunge-time.js';
import { detectionOf, loudestOf, scalesOf, snrOfIntegral } from './detection.js';
import { noiseOf } from './noise.js';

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

const LISTED = 8;

export function snrOf(config: PlacedConfig, context: Context): SnrReport {
  const [scales, noise] = [scalesOf(config), noiseOf(config, context)];
  const detection = detectionOf(sourceOf(config, context), noise);
  const { integrals, span } = detection;
  const sum = [...integrals.harmonics.values()].reduce((total, { weight }) => total + weight, 0);
  return {
    snr: snrOfIntegral(integrals.total, scales),
    noise: noise.name,
    duration: span.duration,
    duration_seconds: asGiven(span.duration * scales.seconds),
    modes: loudestOf(detection, LISTED).map(({ name, weight }) => ({
      ...name,
      snr: snrOfIntegral(weight, scales),
      share: weight / sum,
    })),
  };
}
