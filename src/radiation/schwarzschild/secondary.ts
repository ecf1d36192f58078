// The bound orbits of one body around a hole that does not rotate, by their gap from the separatrix.

import { remembering } from '../../memo.js';
import { TWO_PI } from '../../numerics/angles.js';
import { chebyshevAt, chebyshevFit, chebyshevNodes } from '../../numerics/chebyshev.js';
import { frequenciesOf } from '../../schwarzschild/orbit/frequencies.js';
import type { TurningOrbit } from '../../schwarzschild/orbit/orbit.js';
import { orbitFromShape, smallestP } from '../../schwarzschild/orbit/shape.js';
import { type OrbitValues, type OsculatingElements, type Plane, pOf, type Secondary } from '../inspiral/osculating.js';

export function schwarzschildValuesOf(orbit: TurningOrbit, { x, z2 }: Plane): OrbitValues {
  const [{ p, e }, { E, L }, omega] = [orbit.shape, orbit.constants, frequenciesOf(orbit)];
  const { action = 0, mino = 0, t = 1 } = omega.period ?? {};
  return {
    p,
    E,
    L,
    Lz: L * x,
    carter: L * L * z2,
    JByE2: e * e > 0 ? action / (TWO_PI * e * e) : 0,
    JTheta: (L * z2) / (1 + Math.abs(x)),
    tauRate: 1 / omega.t,
    minoRate: mino / t,
    OmegaR: (omega.r ?? 0) / omega.t,
    OmegaEll: omega.ell / omega.t,
    OmegaNode: 0,
    OmegaVarpi: omega.varpi / omega.t,
  };
}

class SchwarzschildSecondary implements Secondary {
  readonly a = 0;
  private readonly spinPart: Float64Array;

  constructor(readonly s: number) {
    const es = chebyshevNodes(16).map((z) => (z + 1) / 2);
    this.spinPart = chebyshevFit(s === 0 ? [0, 0] : es.map((e) => smallestP(e, s) - 6 - 2 * e));
  }

  separatrixAt({ e }: Pick<OsculatingElements, 'e'>): number {
    return 6 + 2 * e + chebyshevAt(this.spinPart, 2 * e - 1);
  }

  orbitAt(elements: OsculatingElements): TurningOrbit {
    return orbitFromShape(pOf(elements, this), elements.e, this.s);
  }

  valuesAt(orbit: OsculatingElements): OrbitValues {
    return schwarzschildValuesOf(this.orbitAt(orbit), orbit);
  }

  withSpin(s: number): SchwarzschildSecondary {
    return secondaryWith(s);
  }
}

/** An inspiral asks again and again for its own spin, and for the two beside it. */
export const secondaryWith = remembering(5, (s: number) => new SchwarzschildSecondary(s));
