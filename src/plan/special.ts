// The innermost stable orbit, circular orbits and the separatrix, around whichever hole.
import type { Config } from '../config/config.js';
import { kerrCircular, kerrIsco, kerrSeparatrix } from '../kerr/orbit/special.js';
import type { CircularValues, IscoValues, LinearAndExact, SeparatrixValues } from '../particle/special-orbits.js';
import { circularValues, iscoValues, separatrixValues } from '../schwarzschild/orbit/special.js';
import { inclinationOf } from './body.js';

/** At a = 0 the inclination changes none of them. */
export type Hole = Pick<Config, 'a' | 'x' | 'inclination'>;

export const iscoOf = (s: number, hole: Hole): LinearAndExact<IscoValues> =>
  hole.a ? kerrIsco(hole.a, inclinationOf(hole), s) : iscoValues(s);

export const circularOf = (radius: number, s: number, hole: Hole): LinearAndExact<CircularValues> =>
  hole.a ? kerrCircular(hole.a, radius, inclinationOf(hole), s) : circularValues(radius, s);

export const separatrixOf = (e: number, s: number, hole: Hole): LinearAndExact<SeparatrixValues> =>
  hole.a ? kerrSeparatrix(hole.a, e, inclinationOf(hole), s) : separatrixValues(e, s);
