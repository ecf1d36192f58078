// The orbit around a rotating hole that a config describes.
import type { Config } from '../../config/config.js';
import { brief, InputError, type Warn } from '../../errors.js';
import { classify } from '../../kerr/classify.js';
import { GAP_ROUNDING, meanRatesOf } from '../../kerr/frequencies.js';
import type { Tilt } from '../../kerr/geodesic.js';
import {
  bodyConstants,
  geodesicOfBody,
  type KerrOrbit,
  lastOrbit,
  orbitOfShape,
  type TurningKerrOrbit,
} from '../../kerr/orbit.js';
import { noSphere } from '../../kerr/special.js';
import { justAbove } from '../../schwarzschild/orbit/shape.js';
import { tiltOf } from '../body.js';
import { type Shapes, type Size, sizeOf } from '../sizes.js';

/** Within this many |s| of the separatrix, eq. (K4) folds over on an inclined orbit. */
const FOLD = 0.06;

export function refuseSphericalKeys({ L, v_inf, time_to_plunge }: Config): void {
  if (L !== undefined)
    throw new InputError(
      'L is not conserved around a rotating hole; give E, L_z and carter, which at a = 0 is L² − L_z²',
      'L',
    );
  if (v_inf !== undefined)
    throw new InputError(
      'v_inf and b do not fix an encounter with a rotating hole; give E, L_z and carter, or a state',
      'v_inf',
    );
  if (time_to_plunge !== undefined) throw noRadiation('time_to_plunge');
}

export const noRadiation = (what: string): InputError =>
  new InputError(`${what} needs a = 0: the waves are solved only around a hole that does not rotate`, 'a');

/** The tilt at which `orbitAt` has this L_z. L_z is nearly x h, so that is iterated. */
function withLz(
  Lz: number,
  orbitAt: (tilt: Tilt) => TurningKerrOrbit | undefined,
  sense: number,
): TurningKerrOrbit | undefined {
  let [x, last] = [sense, { x: Number.NaN, miss: Number.NaN }];
  for (let round = 0; round < 100; round++) {
    const orbit = orbitAt(tiltOf({ x }));
    if (!orbit) return undefined;
    const { h } = orbit.geodesic;
    const miss = Lz - bodyConstants(orbit.geodesic, orbit.s).Lz;
    if (Math.abs(miss) <= (round < 50 && Math.abs(x) < 1 ? 1e-15 : 1e-13) * h) return orbit;
    if (Math.abs(x) === 1 && miss * x > 0) {
      throw new InputError(
        `L_z = ${Lz} is beyond that of the equatorial orbit of this shape, ${Lz - miss}; give x instead`,
        'L_z',
      );
    }
    const slope = (last.miss - miss) / (x - last.x);
    last = { x, miss };
    x = Math.max(-1, Math.min(1, x + miss / (slope > 0.1 * h ? slope : h)));
  }
  return undefined;
}

class Family implements Shapes {
  private readonly tilt: Tilt;

  constructor(
    private readonly config: Config,
    private readonly a: number,
    private readonly s: number,
  ) {
    this.tilt = config.L_z === undefined ? tiltOf(config) : { x: config.L_z < 0 ? -1 : 1, z2: 0 };
  }

  /** Stable or not. */
  orbitAt({ p, e, u1 }: Size): TurningKerrOrbit | undefined {
    const { a, s, config } = this;
    const at = ({ x, z2 }: Tilt): TurningKerrOrbit | undefined => orbitOfShape(a, { p, e, u1, x, z2 }, s);
    return config.L_z === undefined ? at(this.tilt) : withLz(config.L_z, at, Math.sign(a));
  }

  exists(size: Size): boolean {
    return (this.orbitAt(size)?.geodesic.gap ?? -1) > (size.e === 0 ? -GAP_ROUNDING : GAP_ROUNDING);
  }

  separatrixAt(e: number): number {
    const { a, s, config } = this;
    const at = (tilt: Tilt): TurningKerrOrbit | undefined => lastOrbit(a, e, tilt, s);
    let orbit = at(this.tilt);
    try {
      if (config.L_z !== undefined) orbit = withLz(config.L_z, at, Math.sign(a)) ?? orbit;
    } catch (error) {
      if (!(error instanceof InputError)) throw error; // so large an L_z has its last orbit on the equator
    }
    if (!orbit)
      throw new InputError(
        `S_parallel = ${s} is too large for the linear model around this hole. Start model: mpd from a state`,
        'S_parallel',
      );
    return orbit.shape.p;
  }

  smallestP(e: number): number {
    const folds = e > 0 && (this.tilt.z2 > 0 || this.config.L_z !== undefined);
    return this.separatrixAt(e) + (folds ? FOLD * Math.abs(this.s * this.a) : 0);
  }

  stable(size: Size): TurningKerrOrbit {
    const orbit = this.orbitAt(size);
    const { p, e } = size;
    if (orbit && orbit.geodesic.gap > (e === 0 ? -GAP_ROUNDING : GAP_ROUNDING)) return orbit;
    const [limit, safe] = [this.separatrixAt(e), this.smallestP(e)];
    const given = `for a = ${this.a}, e = ${e}, this inclination and S_parallel = ${this.s}`;
    if (p > safe * (1 + 1e-12)) {
      throw new InputError(
        `no virtual geodesic has p = ${p} ${given}: the spin is too large for so fast an orbit. Start model: mpd from a state`,
        'p',
      );
    }
    const where =
      p > limit * (1 + 1e-12) ? `within ${brief(safe - limit, 1)} of` : p < limit * (1 - 1e-12) ? 'inside' : 'on';
    const why = where.startsWith('within') ? ', where the linear model does not fix the orbit by its shape' : '';
    throw new InputError(
      `p = ${p} is ${where} the separatrix${why}; ${given} that is at p = ${limit}; p = ${justAbove(safe)} or more works; for a plunge give E, L_z and carter`,
      'p',
    );
  }

  periodOf(p: number, e: number): { t: number; advance: number } {
    const { period, t, advance } = meanRatesOf(this.stable({ p, e }).geodesic, this.s);
    return { t: (period ?? Number.POSITIVE_INFINITY) * t, advance: advance ?? Number.POSITIVE_INFINITY };
  }
}

function orbitOfConstants({ E = 0, L_z = 0, carter, r0 }: Config, a: number, s: number): KerrOrbit {
  const geodesic = geodesicOfBody(a, E, L_z, carter, s);
  if (!geodesic)
    throw new InputError(
      'the spin is too large beside k = √(carter + (L_z − aE)²) for the linear model. Start model: mpd from a state',
      'S_parallel',
    );
  const { b, L, Q } = geodesic;
  // Below 0, Carter's constant needs an orbit fast enough to stay on one side of the equator.
  const least = b < 0 && L * L < -a * a * b ? -((Math.sqrt(-a * a * b) - Math.abs(L)) ** 2) : 0;
  const rounding = 1e-13 * (Math.abs(s) * (1 + geodesic.k) - least);
  if (Q < least - rounding) {
    throw new InputError(
      `carter = ${carter} is too small: with this E, L_z and spin it must be about ${(carter ?? 0) + least - Q} or more; leave it out for the equator`,
      'carter',
    );
  }
  const clean =
    Math.abs(Q) <= rounding && least === 0 ? (geodesicOfBody(a, E, L_z, undefined, s) ?? geodesic) : geodesic;
  return classify(clean, s, typeof r0 === 'number' ? r0 : undefined);
}

export function kerrOrbitOf(config: Config, a: number, s: number, warn: Warn): KerrOrbit {
  if (config.E !== undefined) return orbitOfConstants(config, a, s);
  const family = new Family(config, a, s);
  const size = sizeOf(config, family, warn);
  if (size) return family.stable(size);
  const { radius = 0 } = config;
  const orbit = family.orbitAt({ p: radius, e: 0 });
  if (!orbit) throw noSphere(a, radius, tiltOf(config));
  return orbit;
}
