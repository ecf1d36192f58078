// Where the waves are seen, and whether the rows resolve them.

import { inWords } from '../config/amounts.js';
import type { Config } from '../config/config.js';
import { brief, InputError, type Warn } from '../errors.js';
import type { Triad } from '../numerics/vectors.js';
import { type Observer, viewpointOf } from '../radiation/waveform/observer.js';
import { type SteadyOrbit, withSteadyWaves } from '../radiation/waveform/steady-columns.js';
import { DEFAULT_STRAIN_TOLERANCE } from '../radiation/waveform/strain-modes.js';
import type { Catalogue, Run, Schedule } from '../run/run.js';
import { massRatioOf } from './body.js';

/** `spacing` is that of the rows in t, where they are meant to resolve the waves. */
export function observerOf(config: Config, axes: Triad, warn: Warn, spacing: number | undefined): Observer {
  const { view_theta = 0, view_phi = 0, distance, mode_tolerance = DEFAULT_STRAIN_TOLERANCE } = config;
  const q = massRatioOf(config);
  if (distance !== undefined && q === undefined) {
    throw new InputError('distance needs mass_ratio or body_mass as well, since the strain goes as μ/D', 'distance');
  }
  const checkSampling = (highest: () => number): void => {
    const longest = Math.PI / highest();
    if (!(Math.abs(spacing ?? 0) > longest)) return;
    warn(
      `the rows are too far apart for the modes kept, so the highest will alias in a spectrum; ` +
        `give a step below ${inWords(Number(brief(0.99 * longest)), 'time', config.central_mass)}, or raise mode_tolerance`,
    );
  };
  return {
    view: viewpointOf(axes, view_theta, view_phi, distance && q ? q / distance : 1),
    tolerance: mode_tolerance,
    checkSampling: spacing === undefined ? undefined : checkSampling,
  };
}

/** A run of an orbit that does not shrink, with the columns `elements` and `strain`. */
export function withWaves(config: Config, run: Run, orbitOf: () => SteadyOrbit): Run {
  const { motion, clock, warn } = run;
  const seenOn = (axes: Triad): Observer => observerOf(config, axes, warn, clock === 'mino' ? undefined : config.step);
  const catalogueOf = (part: Schedule): Catalogue =>
    withSteadyWaves(motion.catalogueOf(part), config.a ?? 0, motion.course.t, orbitOf, seenOn);
  return { ...run, motion: { ...motion, catalogueOf } };
}
