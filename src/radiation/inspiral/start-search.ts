// The orbit from which an inspiral takes a given time, and perhaps ends at a given e. Newton's method finds it, in the
// logarithms of its distance from the stop and of its e. The fluxes are solved roughly until it is nearly found.
import { InputError, RunError } from '../../errors.js';
import { solveLinear } from '../../numerics/linear.js';
import type { ExtraFlux } from './extra-flux.js';
import { pathToleranceOf } from './flux-interval.js';
import type { Edge, FluxModel } from './flux-model.js';
import { type OsculatingElements, type Plane, pOf, type Secondary } from './osculating.js';
import { solvedSpinOf } from './solved-fluxes.js';
import { trackOf } from './track.js';

export interface PlungeTarget {
  readonly duration: number;
  readonly q: number;
  readonly stopGap: number;
  readonly extraFlux?: ExtraFlux;
  /** Of the fluxes. */
  readonly tolerance: number;
  /** The first, or with `isAtEnd` the last. */
  readonly e: number;
  readonly isAtEnd: boolean;
  /** A plane that is given by L_z or Y depends on the orbit's size. */
  planeAt(p: number, e: number): Plane;
}

/** What a spacetime supplies for the tracks of all its inspirals. */
export interface Dynamics {
  readonly edge: Edge;
  bodyWith(s: number): Secondary;
  /** It serves inspirals that start nearby too. */
  fluxModelFrom(start: OsculatingElements, body: Secondary, tolerance: number): FluxModel;
}

/** For the derivatives in Newton's method. */
const STEP = 1e-4;

class Search {
  /** The unknowns: the logarithm of the distance from the stop, and that of the first e unless it is given. */
  private place: number[];
  private wasAtEdge = false;
  private lastRun: number | undefined;

  constructor(
    private readonly wanted: PlungeTarget,
    private readonly hole: Dynamics,
    guess?: OsculatingElements,
  ) {
    const { duration, q, e, isAtEnd, stopGap } = wanted;
    // Peters' time for a circular orbit, 5p⁴/256q, counted from p = 4.
    const distance = guess
      ? guess.gap - stopGap
      : 4 * Math.expm1(Math.log1p(0.2 * q * duration * (isAtEnd ? 1 : (1 - e * e) ** 1.5)) / 4);
    const firstE = guess?.e || Math.min(Math.max(e, 0.6), hole.edge.e, e * (1 + distance / 6));
    this.place = [Math.log(Math.max(1e-13 * stopGap, distance)), ...(isAtEnd && e > 0 ? [Math.log(firstE)] : [])];
  }

  get gap(): number {
    return this.wanted.stopGap + Math.exp(this.place[0]);
  }

  startOf(body: Secondary, [logDistance, logE] = this.place): OsculatingElements {
    const { stopGap, planeAt } = this.wanted;
    const [gap, e] = [stopGap + Math.exp(logDistance), logE === undefined ? this.wanted.e : Math.exp(logE)];
    if (gap > this.hole.edge.gap)
      throw new InputError(`time_to_plunge is so long that p would be above ${this.hole.edge.gap}`, 'time_to_plunge');
    // The plane may depend on p, and p on the plane through the separatrix.
    let plane = planeAt(gap + 12, e);
    for (let round = 0; round < 100; round++) {
      const [before, p] = [plane.x, gap + body.separatrixAt({ ...plane, e })];
      plane = planeAt(p, e);
      if (Math.abs(plane.x - before) < 1e-14) break;
    }
    return { gap, e, x: plane.x, z2: plane.z2 };
  }

  /** The logarithms of the time and of the last e, over those that are wanted. */
  private missesAt(at: number[], body: Secondary, fluxes: FluxModel): number[] {
    const { q, stopGap, extraFlux, duration, e } = this.wanted;
    const { segment } = trackOf(fluxes, { start: this.startOf(body, at), q, body, stopGap, extraFlux }).end;
    return [segment.at('t', 1) / duration, segment.orbitAt(1).e / e].slice(0, at.length).map(Math.log);
  }

  /** The start that was found, once it is seen to be the answer. */
  checked(body: Secondary, fluxes: FluxModel): OsculatingElements {
    const { wanted, place } = this;
    const start = this.startOf(body);
    // Next to the stop, the last digit of the gap is a large part of the way.
    const allowed = 1e-7 + (1e-14 * (start.gap + 10)) / Math.exp(place[0]);
    const isAtStop = Math.exp(place[0]) < 1e-11 * wanted.stopGap;
    const hasPlane = Math.abs(wanted.planeAt(pOf(start, body), start.e).x - start.x) < 1e-9;
    if (hasPlane && (isAtStop || this.missesAt(place, body, fluxes).every((miss) => Math.abs(miss) < allowed)))
      return start;
    throw new InputError(
      `no orbit was found whose inspiral has this time_to_plunge${hasPlane ? '' : ' and this plane; give x, not L_z or Y'}`,
      'time_to_plunge',
    );
  }

  /** An extra flux may stall the inspirals from beyond some p. A guess that lies there is drawn back. */
  private missesWhereItRuns(body: Secondary, fluxes: FluxModel): number[] {
    for (let round = 0; ; round++) {
      try {
        const misses = this.missesAt(this.place, body, fluxes);
        this.lastRun = this.place[0];
        return misses;
      } catch (error) {
        if (!(error instanceof InputError && error.key === 'extra_flux') || round === 20) throw error;
        this.place[0] = (this.place[0] + (this.lastRun ?? this.place[0] - 1)) / 2;
      }
    }
  }

  /** One step of Newton's method. It gives the step's size. */
  step(body: Secondary, fluxes: FluxModel): number {
    const { wanted, place } = this;
    const missesAt = (at: number[]): number[] => this.missesAt(at, body, fluxes);
    const misses = this.missesWhereItRuns(body, fluxes);
    // So near the stop that a double cannot tell the start from it.
    if (Math.exp(place[0]) < 1e-11 * wanted.stopGap && misses[0] > 0) return 0;
    const columns = place.map((value, k) => missesAt(place.with(k, value - STEP)));
    const steps = solveLinear(
      misses.map((miss, i) => columns.map((column) => (column[i] - miss) / STEP)),
      misses,
    );
    const size = Math.max(...steps.map(Math.abs));
    if (Number.isNaN(size)) throw new RunError('the search for the start of this inspiral failed');
    this.place = place.map((value, k) => value + steps[k] * Math.min(1, 3 / size));
    this.place[0] = Math.max(this.place[0], Math.log(1e-12 * wanted.stopGap));
    const isAtEdge = this.place[1] > Math.log(this.hole.edge.e);
    if (isAtEdge && this.wasAtEdge && Math.abs(misses[0]) < 1) {
      throw new InputError(
        `to end at e = ${wanted.e} after so long, the inspiral would have to start above e = ${this.hole.edge.e}, the limit; lower e_end or time_to_plunge`,
        'e_end',
      );
    }
    if (isAtEdge)
      this.place = [place[0] + (misses[0] * STEP) / (columns[0][0] - misses[0]), Math.log(this.hole.edge.e)];
    this.wasAtEdge = isAtEdge;
    return size;
  }
}

/** The start, and the flux model that found it. Another would give a time that differs by its tolerance. */
export function startBefore(
  wanted: PlungeTarget,
  hole: Dynamics,
  s: number,
): { start: OsculatingElements; fluxModel: FluxModel } {
  const search = new Search(wanted, hole);
  const solvedWithin = (tolerance: number): [Secondary, FluxModel] => {
    const body = hole.bodyWith(solvedSpinOf(s, search.gap));
    return [body, hole.fluxModelFrom(search.startOf(body), body, tolerance)];
  };
  const near = Math.max(wanted.tolerance, pathToleranceOf(wanted.tolerance));
  for (let round = 0, tolerance = 0.01; ; round++) {
    if (round > 40) throw new RunError('the search for the start of this inspiral does not settle');
    const size = search.step(...solvedWithin(tolerance));
    if (tolerance <= near && size < 0.03) break;
    if (size < 0.15) tolerance = near;
  }
  const [body, [, fluxes]] = [hole.bodyWith(s), solvedWithin(wanted.tolerance)];
  for (let round = 0; round < 8 && search.step(body, fluxes) > 1e-9; round++);
  return { start: search.checked(body, fluxes), fluxModel: fluxes };
}

/** The same on fluxes that are solved already, from the start that they were solved for. Undefined where that leads too far. */
export function startNear(
  wanted: PlungeTarget,
  hole: Dynamics,
  body: Secondary,
  solved: OsculatingElements,
  fluxes: FluxModel,
  isReached: (start: OsculatingElements) => boolean,
): OsculatingElements | undefined {
  const search = new Search(wanted, hole, solved);
  // Another a or e moves the separatrix, so the first guess has the solved gap and not its p.
  const isSameKind = isReached({ ...search.startOf(body), p: solved.p });
  for (let round = 0; isSameKind && round < 12; round++) {
    const size = search.step(body, fluxes);
    if (!isReached(search.startOf(body))) return undefined;
    if (size < 1e-9) return search.checked(body, fluxes);
  }
  return undefined;
}
