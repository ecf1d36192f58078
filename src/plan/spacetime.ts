// What commands, sweeps and plots need of a spacetime.
import type { Config } from '../config/config.js';
import type { Warn } from '../errors.js';
import type { Triad } from '../numerics/vectors.js';
import type { OrbitReport, ReportOptions } from '../particle/report.js';
import type { Accuracy } from '../radiation/flux/mode-sum.js';
import type { Multipole } from '../radiation/flux/multipole.js';
import type { FluxShifts, FluxValues, ResonantFluxes } from '../radiation/flux/report.js';
import type { Plane } from '../radiation/inspiral/osculating.js';
import type { Resonance } from '../radiation/inspiral/resonance/resonances.js';
import type { InspiralSetting } from '../radiation/motion/inspiral-motion.js';
import type { Run, Scenery } from '../run/run.js';
import type { ModelComparison } from '../run/verify.js';

export interface Description {
  readonly report: OrbitReport;
  /** Why its numbers may be physically wrong. */
  readonly warnings: string[];
}

export interface Spacetime {
  describe(config: Config, shifts: boolean | undefined): Description;
  /** The keys of a report, whatever the orbit. */
  reportKeys(options: ReportOptions): string[];
  runOf(config: Config, warn: Warn): Run;
  /** How far each other model is from the canonical one. */
  compareModels(config: Config, warn: Warn): ModelComparison[];
  /** Of a row of the spacetime columns: the position and the spin on fixed axes, and what surrounds it. */
  cartesianOf(row: ArrayLike<number>): number[];
  /** Where the plane drifts: the orbit's axis, and the part of the spin that turns about it. */
  precessingSpinOf?(row: ArrayLike<number>): number[];
  sceneryAt(row: ArrayLike<number> | undefined): Scenery;
}

/** The waves of one bound orbit. */
export interface OrbitWaves {
  /** The share of a flux that is rounding. */
  readonly rounding: number;
  /** Whether its modes have the index k. */
  readonly hasK: boolean;
  fluxes(accuracy: Accuracy, shifts: boolean): FluxValues & Partial<FluxShifts>;
  /** The orbit must be on that resonance. Without a rotating hole there are none. */
  resonantFluxes?(resonance: Resonance, accuracy: Accuracy): ResonantFluxes;
  /** With the rows of their modes. */
  multipoles(accuracy: Accuracy): Iterable<Multipole>;
  /** The row of one mode. `fail` makes the error for one that does not exist. */
  modeRow(numbers: readonly number[], fail: (fault: string) => Error): number[];
}

/** The orbit on which an inspiral starts. */
export interface FirstOrbit {
  readonly shape: Plane & Record<'p' | 'e', number>;
  readonly s: number;
  readonly setting: InspiralSetting<unknown>;
  /** Those about which its modes are counted, with the first along the first line of nodes. */
  readonly axes: Triad;
}

export interface Radiation {
  wavesOf(config: Config, warn: Warn): OrbitWaves;
  firstOrbitOf(config: Config, warn: Warn): FirstOrbit;
  /** The config's plane, at any size of the orbit. */
  planesOf(config: Config, s: number): (p: number, e: number) => Plane;
}
