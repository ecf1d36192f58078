// A run is a motion and a schedule. These are all that clocks, stops, sampling and writers know of a spacetime.
import type { InputError, Warn } from '../errors.js';
import type { Vec3 } from '../numerics/vectors.js';
import { reportProgress } from '../progress.js';

export const CLOCKS = ['proper', 'coordinate', 'mino'] as const;
export type Clock = (typeof CLOCKS)[number];

/** The column, and the gain of a radial period, that each clock reads. */
export const CLOCK_COLUMN = { proper: 'tau', coordinate: 't', mino: 'mino' } as const;

export type OrbitKind = 'bound' | 'circular' | 'scatter' | 'plunge';

export interface Winding {
  /**
   * Set where one turning point is an unstable orbit of constant radius, onto which the body winds for ever. It makes
   * the error for whoever needs the orbit to have a period or an end.
   */
  readonly onSeparatrix?: () => InputError;
}

/** An E this little below the floor of a well was most likely meant for the well, not for the plunge inside it. */
export const NEAR_FLOOR = 0.01;

/** Where the body starts, and where it can go. */
export interface OrbitBounds {
  readonly kind: OrbitKind;
  readonly r: number;
  readonly t: number;
  /** Anything with the sign of dr/dτ at the start. */
  readonly heading: number;
  readonly horizon: number;
  /** The turning points: the horizon, or infinity, where there is none. */
  readonly inner: number;
  readonly outer: number;
  /** False where the equations that are solved have an orbit of their own, near this one. */
  readonly isExact: boolean;
  /** On a separatrix: the error for a run that waits for a period or an end. */
  readonly endless?: () => InputError;
  /** A radial period, or a revolution of a circular orbit. */
  periodOn(clock: Clock): number | undefined;
}

/** Where a fall ends unless told otherwise: t and p_r diverge at the horizon. */
export const horizonStop = ({ horizon }: Pick<OrbitBounds, 'horizon'>): number => horizon + 0.001;

/** Where an encounter or a fall from afar starts or ends, given how close it comes. */
export const farRadius = (closest: number): number => Math.max(100, 10 * closest);

/** What the clock shows at the start. */
export const originOf = (clock: Clock, { t }: OrbitBounds): number => (clock === 'coordinate' ? t : 0);

export interface Schedule {
  readonly clock: Clock;
  /** Negative runs backwards; infinite runs until a stop. With `times`, it is the reading farthest from the start. */
  readonly duration: number;
  readonly sampling: { readonly samples: number } | { readonly step: number } | { readonly times: Float64Array };
  /** The run ends on crossing this radius. */
  readonly stopRadius: number | undefined;
  /** Told each kind of doubt once, however often the run is followed. */
  readonly warn: Warn;
}

/** A place on a path. Each motion adds what its columns need. */
export interface Moment {
  readonly tau: number;
  readonly mino: number;
  time(): number;
  radius(): number;
}

/** `working` means not there yet: the caller may do something else, then ask again. */
export type Arrival = 'arrived' | 'stopped' | 'working';

export interface Path<At extends Moment = Moment> {
  /** Goes on to a reading of the run's clock, counted from the start, or to a stop before it. */
  advanceTo(reading: number): Arrival;
  /** The clock where it arrived, stopped or has got to. */
  readonly reading: number;
  readonly moment: At;
}

/** Columns that are worked out together. */
export interface Source<At extends Moment = Moment> {
  readonly columns: readonly string[];
  /** Called only if one of them is asked for. */
  prepare(): { write(moment: At): ArrayLike<number> };
}

/** The columns that a motion offers, beside the clocks and r. */
export interface ColumnSet<At extends Moment = Moment> {
  readonly groups: Readonly<Record<string, Source<At>>>;
  /** Where a column named on its own comes from, by preference. */
  readonly others: readonly Source<At>[];
  /** For a column that nothing else has. */
  readonly fallbacks?: readonly Source<At>[];
  /** These stand in for their columns in any group. */
  readonly overrides?: readonly Source<At>[];
  /** A sentence on the columns that other motions have and this one has not. */
  readonly lacking?: string;
}

/** What a picture shows beside the path. */
export interface Scenery {
  readonly horizon: number;
  readonly isco: number;
  /** Of the orbit's plane, where that is known better than the path shows it. */
  readonly normal?: Vec3;
  /** Whether that plane turns about Z, so that the equator stands in for it. */
  readonly planeDrifts?: boolean;
  /** E − 1 for which a radius is a turning point, and the body's own. */
  readonly potential?: { readonly level: number; at(r: number): number };
}

/** The numbers that name an orbit in a caption. */
export interface Outline extends Record<'E' | 'L' | 'inclination' | 'S_parallel' | 'S_perp', number> {
  /** With it, L is only about how fast ℓ turns in Mino time. */
  readonly a?: number;
  readonly shape?: { readonly p: number; readonly e: number };
}

export interface Motion<At extends Moment = Moment> {
  readonly bounds: OrbitBounds;
  /** Told when the last row has been reached. */
  readonly closingWarning?: string;
  /** Whether its path comes to a stop that is no radius. */
  readonly endsByItself?: boolean;
  pathOf(schedule: Schedule): Path<At>;
  columnSetOf(schedule: Schedule): ColumnSet<At>;
  scenery(): Scenery;
  outline(): Outline;
}

export interface Run extends Schedule {
  readonly motion: Motion;
}

/** Advances without a pause, and tells whether the path got there or stopped first. */
export function reaches(path: Path, reading: number): boolean {
  for (;;) {
    const arrival = path.advanceTo(reading);
    if (arrival !== 'working') return arrival === 'arrived';
    reportProgress();
  }
}

/** The path at the end of its schedule. */
export function followed<At extends Moment>(path: Path<At>, { duration }: Schedule): Path<At> {
  reaches(path, duration);
  return path;
}

export const pathAtEnd = (run: Run): Path => followed(run.motion.pathOf(run), run);
