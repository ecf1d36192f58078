// The bound orbits of one body around a rotating hole, by their gap from the separatrix.
import { brief, InputError } from '../../../errors.js';
import { meanRatesOf } from '../../../kerr/geodesic/frequencies.js';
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

  withSpin(s: number): KerrSecondary {
    return new KerrSecondary(this.a, s);
  }
}
