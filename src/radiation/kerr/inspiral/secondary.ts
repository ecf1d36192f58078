// The bound orbits of one body around a rotating hole, by their gap from the separatrix.
import { brief, InputError } from '../../../errors.js';
import { meanRatesOf } from '../../../kerr/geodesic/frequencies.js';
import { separatrixGeodesic } from '../../../kerr/geodesic/geodesic.js';
import { polarAction, radialAction } from '../../../kerr/orbit/actions.js';
import { bodyConstants, type TurningKerrOrbit } from '../../../kerr/orbit/orbit.js';
import { separatrixOrbit, stableOrbitOfShape } from '../../../kerr/orbit/separatrix.js';
import { type OrbitValues, type OsculatingElements, pOf, type Secondary } from '../../inspiral/osculating.js';

export function kerrValuesOf(orbit: TurningKerrOrbit, sense: number): OrbitValues {
  const { geodesic, s, shape } = orbit;
  const mean = meanRatesOf(geodesic, s);
  const { E, Lz, carter } = bodyConstants(geodesic, s);
  const JTheta = polarAction(orbit, sense);
  return {
    p: shape.p,
    E,
    L: JTheta + sense * Lz,
    Lz,
    carter,
    JByE2: shape.e * shape.e > 0 ? radialAction(orbit) / (shape.e * shape.e) : 0,
    JTheta,
    tauRate: mean.tau / mean.t,
    minoRate: 1 / mean.t,
    OmegaR: Math.sqrt(Math.max(0, mean.chiSquared)) / mean.t,
    OmegaEll: mean.ell / mean.t,
    OmegaNode: mean.node / mean.t,
    OmegaVarpi: mean.psi / mean.t,
  };
}

/** Of the separatrix's p, by a. */
const LEAST_SLOPE = 2;

export class KerrSecondary implements Secondary {
  constructor(
    readonly a: number,
    readonly s: number,
  ) {}

  private tooLarge(): InputError {
    return new InputError(
      `the spin, ${brief(this.s)}, is too large for the linear model where this inspiral nears the separatrix; raise stop_gap`,
      'S_parallel',
    );
  }

  separatrixAt({ e, x, z2 }: Omit<OsculatingElements, 'gap'>): number {
    const orbit = separatrixOrbit(this.a, e, { x, z2 }, this.s);
    if (!orbit) throw this.tooLarge();
    return orbit.shape.p;
  }

  orbitAt(elements: OsculatingElements): TurningKerrOrbit {
    const { e, x, z2 } = elements;
    const orbit = stableOrbitOfShape(this.a, { p: pOf(elements, this), e, x, z2 }, this.s);
    if (!orbit) throw this.tooLarge();
    return orbit;
  }

  valuesAt(orbit: OsculatingElements, sense: number): OrbitValues {
    return kerrValuesOf(this.orbitAt(orbit), sense);
  }

  /** At a fixed gap, a acts mostly by moving the separatrix, which is far from linear in it next to |a| = 1. */
  holeOffsetFrom(a: number, shape: Omit<OsculatingElements, 'gap'>): number {
    const edgeAt = (spin: number): number => separatrixGeodesic(spin, shape.e, shape)?.p ?? Number.NaN;
    const [da, step] = [this.a - a, 1e-3 * (1 - Math.abs(a))];
    const [down, own, up] = [a - step, a, a + step].map(edgeAt);
    const slope = (up - down) / (2 * step);
    // What is left of the move beyond its linear part. A series keeps the digits of a small one.
    const bend =
      Math.abs(da) < step ? ((up - 2 * own + down) / 2) * (da / step) ** 2 : edgeAt(this.a) - own - slope * da;
    // Near the polar orbit the separatrix hardly moves, and says little.
    return da + ((bend * slope) / (slope * slope + LEAST_SLOPE ** 2) || 0);
  }

  withSpin(s: number): KerrSecondary {
    return new KerrSecondary(this.a, s);
  }
}
