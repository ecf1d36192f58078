// The stable orbits around a rotating hole that have a config's inclination, or its L_z.
import type { Config } from '../../config/config.js';
import { brief, InputError, justAbove, type Warn } from '../../errors.js';
import { meanRatesOf } from '../../kerr/geodesic/frequencies.js';
import type { Inclination } from '../../kerr/geodesic/geodesic.js';
import { orbitsWithLz, orbitWithY } from '../../kerr/orbit/inclination.js';
import { bodyConstants, orbitOfShape, type TurningKerrOrbit } from '../../kerr/orbit/orbit.js';
import { LEAST_DISTANCE, orbitAtDistance, separatrixOrbit, stableOrbitOfShape } from '../../kerr/orbit/separatrix.js';
import { noSphere } from '../../kerr/orbit/special.js';
import { rootsOf, surveyOf } from '../../numerics/survey.js';
import { inclinationOf } from '../body.js';
import type { Family, Shapes, Size } from '../sizes.js';

type OrbitAt = (plane: Inclination) => TurningKerrOrbit | undefined;

/** Only around a hole faster than this do the frequencies rise and fall again, or two inclinations share an L_z. */
const FAST_HOLE = 0.9;

export class KerrShapes implements Shapes<TurningKerrOrbit> {
  /** The config's. Where it gives L_z instead, this is the prograde equator, whose orbits go deepest. */
  private readonly plane: Inclination;

  constructor(
    private readonly config: Config,
    private readonly a: number,
    private readonly s: number,
    private readonly warn: Warn,
  ) {
    this.plane = config.L_z === undefined ? inclinationOf(config) : { x: Math.sign(a), z2: 0 };
  }

  private inclined(orbitAt: OrbitAt): ReturnType<typeof orbitsWithLz> {
    const { L_z, Y } = this.config;
    if (L_z !== undefined) return orbitsWithLz(L_z, this.a, orbitAt);
    const orbit = Y === undefined ? orbitAt(this.plane) : orbitWithY(Y, this.a, orbitAt);
    return { orbits: orbit ? [orbit] : [] };
  }

  /** `kind` names the orbits that were looked at. */
  private chosen(orbitAt: OrbitAt, kind: string): TurningKerrOrbit | undefined {
    const { orbits, nearest } = this.inclined(orbitAt);
    const [orbit, other] = orbits;
    if (other)
      this.warn(`two orbits have this L_z; the one at x = ${orbit.shape.x} is taken, not that at x = ${other.shape.x}`);
    const { L_z } = this.config;
    if (orbit || nearest === undefined || L_z === undefined) return orbit;
    const limit = `${nearest} or ${L_z > nearest ? 'less' : 'more'}`;
    throw new InputError(`L_z = ${L_z} is beyond that of any ${kind}, where it is ${limit}; or give x instead`, 'L_z');
  }

  private stableAt({ p, e, u1 }: Size): OrbitAt {
    return ({ x, z2 }) => stableOrbitOfShape(this.a, { p, e, u1, x, z2 }, this.s);
  }

  /** The plane of the config's orbit of this size. Where there is no such orbit, a plane near it. */
  planeAt(size: Size): Inclination {
    const follows = (this.config.L_z ?? this.config.Y) !== undefined;
    const { x, z2 } = (follows && this.inclined(this.stableAt(size)).orbits[0]?.shape) || this.plane;
    return { x, z2 };
  }

  exists(size: Size): boolean {
    return this.inclined(this.stableAt(size)).orbits.length > 0;
  }

  private separatrixAt(e: number, plane: Inclination): number {
    const orbit = separatrixOrbit(this.a, e, plane, this.s);
    if (orbit) return orbit.shape.p;
    throw new InputError(
      `S_parallel = ${this.s} is too large for the linear model around this hole. Start model: mpd from a state`,
      'S_parallel',
    );
  }

  /** On an inclined orbit with spin, p nears its limit only as 1/log of the distance that a double can hold. */
  smallestP(e: number): number {
    const [near] = this.inclined((plane) => orbitAtDistance(this.a, e, plane, this.s, 10 * LEAST_DISTANCE)).orbits;
    return Math.max(this.separatrixAt(e, near?.shape ?? this.plane), near?.shape.p ?? 0);
  }

  /** The distances from the separatrix at which an orbit of this L_z is equatorial. A search must look there, or it may miss a short family. */
  private equatorialDistances(e: number, posts: readonly number[]): number[] {
    const { a, s, plane, config } = this;
    if (config.L_z === undefined) return [];
    const miss = (distance: number): number => {
      const orbit = orbitAtDistance(a, e, plane, s, distance);
      return orbit ? bodyConstants(orbit.geodesic, s).Lz - Number(config.L_z) : Number.NaN;
    };
    return rootsOf(miss, surveyOf(miss, posts), 0).map((distance) => distance * (1 - 1e-9));
  }

  familiesOf(e: number): Family<TurningKerrOrbit>[] {
    const { a, s } = this;
    const edge = this.separatrixAt(e, this.plane);
    const isFast = Math.abs(a) > FAST_HOLE;
    const hasLz = this.config.L_z !== undefined;
    const height = edge / (1 + e) - 1;
    const distances: number[] = [];
    for (let d = LEAST_DISTANCE / 10; d < 12; d *= d < 1e-3 * height ? 30 : 1.5) distances.push(d);
    distances.push(...this.equatorialDistances(e, distances));
    const posts = isFast || hasLz ? distances.map((distance) => edge + distance).sort((x, y) => x - y) : undefined;
    return (isFast && hasLz ? [-1, -2] : [-1]).map((branch) => ({
      edge,
      posts,
      at: (place) => {
        const orbit = this.inclined((plane) => orbitAtDistance(a, e, plane, s, place - edge)).orbits.at(branch);
        const { period, t, advance } = orbit ? meanRatesOf(orbit.geodesic, s) : { period: null, t: 0, advance: null };
        return orbit && period && advance !== null ? { p: orbit.shape.p, orbit, t: period * t, advance } : undefined;
      },
    }));
  }

  /** Stable or not. */
  sphere(radius: number): TurningKerrOrbit {
    const { a, s, plane } = this;
    const orbit = this.chosen(({ x, z2 }) => orbitOfShape(a, { p: radius, e: 0, x, z2 }, s), 'orbit of this radius');
    if (!orbit) throw noSphere(a, radius, plane, s);
    return orbit;
  }

  stable(size: Size): TurningKerrOrbit {
    const orbit = this.chosen(this.stableAt(size), 'orbit of this shape outside the separatrix');
    if (orbit) return orbit;
    const { p, e } = size;
    const last = separatrixOrbit(this.a, e, this.plane, this.s);
    const isOnSeparatrix = last && Math.abs(last.geodesic.gap) < 1e-9 && Math.abs(p / last.shape.p - 1) < 1e-14;
    if (!isOnSeparatrix || this.config.L_z !== undefined) throw this.refusal(size);
    const geodesic = { ...last.geodesic, gap: 0 };
    const shape = { ...size, ...this.plane };
    return { ...last, geodesic, shape, onSeparatrix: e === 0 ? undefined : () => this.refusal(size, true) };
  }

  private refusal({ p, e }: Size, isOnSeparatrix = false): InputError {
    const { a, s, plane } = this;
    const limit = this.separatrixAt(e, plane);
    const isUnstableSphere = e === 0 && orbitOfShape(a, { ...plane, p, e }, s);
    const other = isUnstableSphere ? `for the unstable orbit give radius: ${p}` : 'for a plunge give E, L_z and carter';
    if (this.config.L_z !== undefined) {
      const where = `which for a = ${a}, e = ${e} and S_parallel = ${s} is at p = ${limit} or more`;
      return new InputError(`p = ${p} is inside the separatrix at any inclination, ${where}; ${other}`, 'p');
    }
    const safe = this.smallestP(e);
    const given = `for a = ${a}, e = ${e}, this inclination and S_parallel = ${s}`;
    if (p > safe * (1 + 1e-12)) {
      return new InputError(
        `no virtual geodesic has p = ${p} ${given}: the spin is too large for so fast an orbit. Start model: mpd from a state`,
        'p',
      );
    }
    const isBlurred = !isOnSeparatrix && p > limit;
    const where = isOnSeparatrix ? 'on' : isBlurred ? `within ${brief(safe - limit, 1)} of` : 'inside';
    const why = isBlurred ? ', where the linear model does not fix the orbit by its shape' : '';
    const works = this.exists({ p: justAbove(safe), e }) ? `; p = ${justAbove(safe)} or more works` : '';
    const endless = isOnSeparatrix ? '; integrate follows this endless orbit for a duration' : '';
    return new InputError(
      `p = ${p} is ${where} the separatrix${why}; ${given} that is at p = ${limit}${works}; ${other}${endless}`,
      'p',
    );
  }
}
