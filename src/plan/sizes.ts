// p and e, from the other ways of giving an orbit's size. The spacetime says only which shapes exist, and their periods.
import { inWords } from '../config/amounts.js';
import type { Config } from '../config/config.js';
import { InputError, type Warn } from '../errors.js';
import { TWO_PI } from '../numerics/angles.js';
import { findRoot } from '../numerics/roots.js';
import { nearestOf, rootsOf, surveyOf } from '../numerics/survey.js';

export interface Size {
  readonly p: number;
  readonly e: number;
  /** 1/apoapsis, where 1 − e would lose its digits. */
  readonly u1?: number;
}

/** An orbit's radial period in t, and the advance of its periapsis in that time. */
export interface Timing<Orbit> {
  readonly p: number;
  readonly t: number;
  readonly advance: number;
  /** Where p and e alone would not lead back to it. */
  readonly orbit?: Orbit;
}

/** The orbits of one e, from the separatrix at `edge` outwards. A `place` among them is close to their p. */
export interface Family<Orbit> {
  readonly edge: number;
  /** Where the frequencies are not monotonic in p: places so close together that they are between any two. */
  readonly posts?: readonly number[];
  at(place: number): Timing<Orbit> | undefined;
}

export interface Shapes<Orbit = unknown> {
  exists(size: Size): boolean;
  smallestP(e: number): number;
  familiesOf(e: number): Family<Orbit>[];
}

/** Closer to the separatrix, p's last digit moves the periods too much for a root to mean anything. */
const MARGIN = 1 + 1e-12;
/** An orbit at the end of its family, or at an extreme, may miss its value by this share. */
const SLACK = 3e-12;

function outOfRange(config: Config, key: keyof Config, range: string): InputError {
  return new InputError(`no stable orbit has ${key} = ${config[key]}: ${range}`, key);
}

function byTurningPoints(config: Config, periapsis: number, apoapsis: number, shapes: Shapes): Size {
  if (periapsis > apoapsis)
    throw new InputError(`periapsis = ${periapsis} is above apoapsis = ${apoapsis}; swap them`, 'periapsis');
  const sizeAt = (r: number): Size => ({
    p: (2 * r * apoapsis) / (r + apoapsis),
    e: (apoapsis - r) / (apoapsis + r),
    u1: 1 / apoapsis,
  });
  const size = periapsis === apoapsis ? { p: periapsis, e: 0 } : sizeAt(periapsis);
  if (shapes.exists(size)) return size;
  const length = (r: number): string => inWords(r, 'length', config.central_mass);
  const isco = shapes.smallestP(0);
  if (apoapsis <= isco) throw outOfRange(config, 'apoapsis', `it must be above that of the ISCO, ${length(isco)}`);
  const least = findRoot((r) => sizeAt(r).p - shapes.smallestP(sizeAt(r).e), periapsis, Math.min(apoapsis, 2 * isco));
  throw outOfRange(config, 'periapsis', `for this apoapsis it must be above ${length(least)}`);
}

function bySemiMajorAxis(config: Config, axis: number, e: number, shapes: Shapes): number {
  const flattening = (1 - e) * (1 + e);
  if (shapes.exists({ p: axis * flattening, e })) return axis * flattening;
  const least = inWords(shapes.smallestP(e) / flattening, 'length', config.central_mass);
  throw outOfRange(config, 'semi_major_axis', `for e = ${e} it must be above ${least}`);
}

/** A key that gives an orbit by its timing. */
interface Search {
  readonly key: keyof Config;
  /** The places to look at first, as multiples of `edge`, for a family that has no `posts` of its own. */
  readonly posts: readonly number[];
  /** What the rounding of the key's value may add to `excess`. */
  readonly rounding?: number;
  /** Relative, and positive on the widest orbits. */
  excess(timing: Timing<unknown>): number;
  /** What the key must be, given the orbit that comes nearest. */
  range(timing: Timing<unknown>): string;
}

/** The period is infinite on the separatrix, falls to a minimum, and then grows as Kepler's. */
const byPeriod = (period: number, { central_mass }: Config): Search => ({
  key: 'orbital_period',
  posts: [1, 1 + 1e-9, 1 + 1e-6, 1.001, 1.1, 1.5, 2],
  excess: ({ t }) => Math.log(t / period),
  range: ({ t }) => `${inWords(t, 'time', central_mass)} or more`,
});

const frequencyOf = ({ t, advance }: Timing<unknown>): number => (1 + advance / TWO_PI) / t;

const byFrequency = (frequency: number, { central_mass }: Config): Search => ({
  key: 'orbital_frequency',
  posts: [1],
  excess: (timing) => Math.log(frequency / frequencyOf(timing)),
  range: (timing) => `below ${inWords(frequencyOf(timing), 'frequency', central_mass)}`,
});

const byResonance = (ratio: number): Search => ({
  key: 'resonance',
  posts: [1],
  rounding: (4 * Number.EPSILON) / (1 - ratio),
  excess: ({ advance }) => 1 - advance / ((TWO_PI * (1 - ratio)) / ratio),
  range: ({ advance }) =>
    `from ${TWO_PI / (TWO_PI + advance)} to 1; below that a double cannot tell p from the separatrix`,
});

/** The orbits of a family that have the value, and the one that comes nearest to it. */
function searchIn<Orbit>(family: Family<Orbit>, search: Search): { found: Timing<Orbit>[]; nearest: Timing<Orbit>[] } {
  const excess = (place: number): number => {
    const timing = family.at(place);
    return timing ? search.excess(timing) : Number.NaN;
  };
  const posts = [...(family.posts ?? search.posts.map((factor) => factor * family.edge * MARGIN))];
  for (let last = posts[posts.length - 1], factor = 2; !(excess(last) >= 0) && last < 1e100; factor = 4) {
    last *= factor;
    posts.push(last);
  }
  const survey = surveyOf(excess, posts);
  const roots = rootsOf(excess, survey, SLACK + (search.rounding ?? 0));
  const nearest = roots.length === 0 && nearestOf(survey);
  return {
    found: roots.flatMap((place) => family.at(place) ?? []),
    nearest: [(nearest && family.at(nearest.x)) || []].flat(),
  };
}

function searched<Orbit>(
  config: Config,
  search: Search,
  e: number,
  shapes: Shapes<Orbit>,
  warn: Warn,
): Size & { orbit?: Orbit } {
  const results = shapes.familiesOf(e).map((family) => searchIn(family, search));
  const [outer, ...others] = results.flatMap(({ found }) => found).sort((first, second) => second.p - first.p);
  if (!outer) {
    const miss = (timing: Timing<Orbit>): number => Math.abs(search.excess(timing));
    const [nearest] = results.flatMap((each) => each.nearest).sort((first, second) => miss(first) - miss(second));
    if (!nearest) throw outOfRange(config, search.key, `for e = ${e} there is none with this spin`);
    const isBounded = config.a && config.L_z !== undefined;
    throw outOfRange(
      config,
      search.key,
      `for e = ${e}${isBounded ? ' and this L_z' : ''} it must be ${search.range(nearest)}`,
    );
  }
  const inner = others.find(({ p }) => p < outer.p * (1 - 1e-9));
  if (inner)
    warn(`two orbits have this ${search.key}; the outer is taken, p = ${outer.p}, not the one at p = ${inner.p}`);
  return { p: outer.p, e, orbit: outer.orbit };
}

/** Undefined where the config gives the orbit by no shape. */
export function sizeOf<Orbit>(
  config: Config,
  shapes: Shapes<Orbit>,
  warn: Warn,
): (Size & { orbit?: Orbit }) | undefined {
  const { p, e, periapsis, apoapsis, semi_major_axis, orbital_period, orbital_frequency, resonance } = config;
  if (periapsis !== undefined && apoapsis !== undefined) return byTurningPoints(config, periapsis, apoapsis, shapes);
  if (e === undefined) return undefined;
  if (p !== undefined) return { p, e };
  if (e >= 1)
    throw new InputError(`e = ${e} must be below 1 here: an encounter is given by p and e, or v_inf and b`, 'e');
  if (semi_major_axis !== undefined) return { p: bySemiMajorAxis(config, semi_major_axis, e, shapes), e };
  if (orbital_period !== undefined) return searched(config, byPeriod(orbital_period, config), e, shapes, warn);
  if (orbital_frequency !== undefined) return searched(config, byFrequency(orbital_frequency, config), e, shapes, warn);
  return resonance === undefined ? undefined : searched(config, byResonance(resonance), e, shapes, warn);
}
