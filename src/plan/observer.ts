// Where the waves are seen, and whether the rows resolve them.

import { inWords } from '../config/amounts.js';
import type { Config } from '../config/config.js';
import { viewFromSky } from '../detector/sky.js';
import { brief, InputError, type Warn } from '../errors.js';
import type { Bandwidth, Observer } from '../radiation/motion/observer.js';
import { type SteadyOrbit, withSteadyWaves } from '../radiation/motion/steady-columns.js';
import { type Taper, tapered } from '../radiation/motion/taper.js';
import { DEFAULT_STRAIN_TOLERANCE, type ModeRange, rangeOf } from '../radiation/waveform/mode-selection.js';
import { viewpointOf } from '../radiation/waveform/viewpoint.js';
import { type ColumnSet, pathAtEnd, type Run, type Schedule } from '../run/run.js';
import { legsOf } from '../run/sampling.js';
import { massRatioOf } from './body.js';

/** Those of `mode_selection`. One that this orbit does not have is 0, and is left out with a warning. */
function chosenModes(
  { mode_selection, a }: Config,
  { e, x, z2 }: SteadyOrbit['shape'],
  warn: Warn,
): ModeRange[] | undefined {
  return mode_selection?.flatMap(([l, m, k, n]) => {
    if (!a && k !== 0)
      throw new InputError(
        `the mode ${[l, m, k, n]} does not exist: with a = 0, m counts turns about the orbit’s own axis, and k is 0`,
        'mode_selection',
      );
    const range = rangeOf({ l, m, j: k + (a && x < 0 ? -m : m), n }, 1 / l);
    if ((e > 0 || n === 0) && (z2 > 0 || k === 0)) return [{ ...range, chosen: [range.low] }];
    warn(`the mode ${[l, m, k, n]} is 0, since the orbit is ${e === 0 && n !== 0 ? 'circular' : 'equatorial'}`);
    return [];
  });
}

/** `spacing` is that of the rows in t, where they are meant to resolve the waves. */
export function observerOf(
  config: Config,
  { axes, shape }: Pick<SteadyOrbit, 'axes' | 'shape'>,
  warn: Warn,
  spacing: number | undefined,
): Observer {
  const { view_theta = 0, view_phi = 0, distance, mode_tolerance = DEFAULT_STRAIN_TOLERANCE } = config;
  const { qS, phiS = 0, qK = 0, phiK = 0 } = config;
  const { theta, phi, turn } =
    qS === undefined ? { theta: view_theta, phi: view_phi, turn: 0 } : viewFromSky({ qS, phiS, qK, phiK });
  const q = massRatioOf(config);
  if (distance !== undefined && q === undefined) {
    throw new InputError('distance needs mass_ratio or body_mass as well, since the strain goes as μ/D', 'distance');
  }
  const checkSampling = ({ highest, shareAbove }: Bandwidth): void => {
    if (spacing === undefined) return;
    const [step, longest] = [Math.abs(spacing), Math.PI / highest()];
    if (!(step > longest)) return;
    const share = shareAbove(Math.PI / step);
    const part = share > 0.01 ? `${brief(100 * share, 2)}%` : share > 0 ? brief(share, 1) : 'next to none';
    warn(
      `the rows are too far apart for the modes kept, so ${part} of the power will alias in a spectrum; ` +
        `for none, give a step below ${inWords(Number(brief(0.99 * longest)), 'time', config.central_mass)}`,
    );
  };
  return {
    viewpoint: viewpointOf(axes, theta, phi, distance && q ? q / distance : 1, turn),
    modes: { tolerance: mode_tolerance, only: chosenModes(config, shape, warn), highestL: config.highest_l },
    checkSampling,
  };
}

/** A run of an orbit that does not shrink, with the columns `elements` and `strain`. */
export function withWaves(config: Config, run: Run, orbitOf: () => SteadyOrbit): Run {
  const { motion, clock, warn } = run;
  const seenOn = (orbit: SteadyOrbit): Observer =>
    observerOf(config, orbit, warn, clock === 'mino' ? undefined : config.step);
  const taperOf = (): Taper | undefined => {
    if (!config.taper) return undefined;
    const times = [motion.bounds.t, ...legsOf(run).map((leg) => pathAtEnd(leg.run).moment.time())];
    return { first: Math.min(...times), last: Math.max(...times), length: config.taper };
  };
  const columnSetOf = (part: Schedule): ColumnSet => {
    const plain = withSteadyWaves(motion.columnSetOf(part), config.a ?? 0, motion.bounds.t, orbitOf, seenOn);
    return { ...plain, groups: { ...plain.groups, strain: tapered(plain.groups.strain, taperOf) } };
  };
  return { ...run, motion: { ...motion, columnSetOf } };
}
