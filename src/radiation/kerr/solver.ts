// The modes of one bound orbit around a rotating hole: their frequencies, eq. (T1), and their amplitudes.

import { NODE, T } from '../../kerr/geodesic/separated.js';
import type { TurningKerrOrbit } from '../../kerr/orbit/orbit.js';
import { type Complex, complex, scaled } from '../../numerics/complex.js';
import { reportProgress } from '../../progress.js';
import type { Effort, Mode, ModeNumbers, ModeSolver, Scan } from '../flux/mode-solver.js';
import { multipoleTask } from '../flux/multipole.js';
import { newtonianFluxes } from '../flux/quadrupole.js';
import { Spheroidal } from '../harmonics/spheroidal.js';
import { modeOf } from './amplitude.js';
import { doubles, kernel, loadKernel } from './kernel.js';
import { Resolution } from './resolution.js';
import { effortOf } from './search/effort.js';
import { MultipoleSearch, type Spectrum } from './search/multipole.js';
import { PolarSource, RadialSource } from './source.js';
import { KerrTorus } from './torus.js';
import { allTo, type Precision } from './waves.js';

/** A slower mode, against Ω_θ, is solved at this ω: it has reached the limit of a steady tide. */
const SLOWEST = 1e-9;

/** What the modes of one l and m share. */
interface Angular {
  readonly spheroidal: Spheroidal;
  source?: PolarSource;
  table: Float64Array;
  low: number;
  high: number;
}

export class TeukolskySolver implements ModeSolver, Spectrum {
  readonly remedy = 'take an orbit that is less eccentric or less deep';
  readonly torus: KerrTorus;
  readonly shape: Spectrum['shape'];
  readonly spread: Spectrum['spread'];
  readonly drag: number;
  /** dℓ/dt and dν/dt at periapsis. */
  readonly peakRates: Readonly<Record<'theta' | 'node', number>>;
  readonly resolution: Resolution;
  readonly cancellation = { atInfinity: Number.NaN, atHorizon: Number.NaN };
  /** The place in the kernel's memory where it leaves the two means of eq. (T8). */
  private readonly means: number;
  private readonly radialSources: RadialSource[] = [];
  private readonly polarSources: PolarSource[] = [];
  /** By m, for one l. They are dropped when l changes, so that no result depends on which l came before. */
  private readonly angular = new Map<number, Angular>();
  private l = 0;

  /** `density` multiplies the number of nodes. */
  constructor(orbit: TurningKerrOrbit, density = 1, sense?: number) {
    this.torus = new KerrTorus(orbit, sense);
    const { radial, polarMeans, Upsilon, Omega, geodesic } = this.torus;
    const rates = radial.ratesByMino(0);
    const tRate = rates[T] + polarMeans[T];
    const peak = { theta: Upsilon.theta / tRate, node: (rates[NODE] + polarMeans[NODE]) / tRate };
    this.peakRates = peak;
    this.shape = geodesic;
    this.drag = Omega.node / Omega.theta;
    this.spread =
      geodesic.e === 0
        ? { j: 0, m: 0 }
        : { j: (peak.theta - Omega.theta) / Omega.r, m: (peak.node - Omega.node) / Omega.r };
    this.resolution = new Resolution(this.torus, density);
    loadKernel();
    this.means = kernel.MEANS.value >> 3;
  }

  get roughFluxes(): ModeSolver['roughFluxes'] {
    const { p, e, x, z2 } = this.torus.geodesic;
    const { L, JByE2 } = newtonianFluxes(p, e);
    const never = Number.POSITIVE_INFINITY;
    return {
      E: L * p ** -1.5,
      L,
      J: e > 0 ? JByE2 * e * e : never,
      theta: z2 > 0 ? (L * z2) / (1 + Math.abs(x)) : never,
    };
  }

  effortFor(tolerance: number): Effort {
    return effortOf(this, tolerance);
  }

  lowestN(m: number, j: number): number {
    // Of a mode at rest and its mirror, one is counted.
    const isPositive = (n: number): boolean => (this.torus.numbersOf(0, m, j, n).omega || m || j) > 0;
    if (this.shape.e === 0) return isPositive(0) ? 0 : 1;
    const nearest = Math.round(-this.torus.numbersOf(0, m, j, 0).omega / this.torus.Omega.r);
    return isPositive(nearest) ? nearest : nearest + 1;
  }

  private angularOf(l: number, m: number): Angular {
    if (l !== this.l) this.angular.clear();
    this.l = l;
    const angular = this.angular.get(m) ?? {
      spheroidal: new Spheroidal(l, m),
      table: new Float64Array(0),
      low: l,
      high: l,
    };
    this.angular.set(m, angular);
    return angular;
  }

  private sumPolar(numbers: ModeNumbers, angular: Angular, digits: number): void {
    const { m } = numbers;
    const { spheroidal } = angular;
    const count = Math.max(this.resolution.polarCount(numbers, digits), angular.source?.nodes.length ?? 0);
    this.polarSources[count] ??= new PolarSource(this.torus, count);
    const source = this.polarSources[count];
    if (source !== angular.source || spheroidal.low < angular.low || spheroidal.high > angular.high) {
      angular.source = source;
      angular.low = Math.max(2, Math.abs(m), spheroidal.low - 3);
      angular.high = spheroidal.high + 3;
      angular.table = source.harmonicsOf(m, angular.low, angular.high);
    }
    source.sum(numbers, spheroidal, angular.table, angular.low, this.resolution.orders(digits));
  }

  solve(l: number, m: number, j: number, n: number, precision: Precision, hasHorizon: boolean): Mode {
    reportProgress();
    const { torus, resolution, means } = this;
    let numbers = this.torus.numbersOf(l, m, j, n);
    const slowest = SLOWEST * torus.Omega.theta;
    if (Math.abs(numbers.omega) < slowest) numbers = { ...numbers, omega: numbers.omega < 0 ? -slowest : slowest };
    const angular = this.angularOf(l, m);
    const { lambda } = angular.spheroidal.at(torus.geodesic.a * numbers.omega, precision.polar);
    const count = resolution.radialCount(numbers, -Math.log(precision.radial));
    this.radialSources[count] ??= new RadialSource(torus, count);
    const source = this.radialSources[count];
    source.waves.solve(m, numbers.omega, lambda, precision, hasHorizon);
    this.sumPolar(numbers, angular, -Math.log(precision.polar));
    source.sum(n, hasHorizon);
    this.cancellation.atInfinity = doubles[means + 4];
    this.cancellation.atHorizon = doubles[means + 5];
    const outgoing = hasHorizon ? complex(doubles[means + 2], doubles[means + 3]) : undefined;
    return modeOf(torus, numbers, lambda, complex(doubles[means], doubles[means + 1]), outgoing);
  }

  mode(l: number, m: number, k: number, n: number, hasHorizon = false, precision = 1e-13): Mode | undefined {
    return m || k || n ? this.solve(l, m, k + this.torus.sense * m, n, allTo(precision), hasHorizon) : undefined;
  }

  amplitude(l: number, m: number, j: number, n: number, precision: number): Complex {
    const { Z, omega, k } = this.solve(l, m, j, n, allTo(precision), false);
    const size = (k & 2 ? -2 : 2) / (omega * omega);
    return k & 1 ? complex(-size * Z.im, size * Z.re) : scaled(size, Z);
  }

  scan(l: number, request: Scan): number {
    this.angular.clear();
    return new MultipoleSearch(this, l, request).run();
  }
}

/** The neighbours of a polar orbit count k as it does. */
export type SignedOrbit = TurningKerrOrbit & { readonly sense?: number };

export const KERR_MULTIPOLES = multipoleTask(
  'kerr',
  (orbit: SignedOrbit, density) => new TeukolskySolver(orbit, density, orbit.sense),
);
