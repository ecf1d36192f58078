// The body at one place of a run, from its virtual geodesic by eq. (K6).
import { SPACETIME_COLUMNS } from '../../particle/state.js';
import type { PolarMoment } from '../../run/polar-passes.js';
import { BodyMap, horizonLog, VirtualPoint } from '../body.js';
import { coordinateRates, frameStateOf } from '../frame.js';
import type { KerrStart } from './start.js';

export interface KerrMoment extends PolarMoment {
  spacetime(): ArrayLike<number>;
  /** d(t, r, θ, φ)/dτ */
  velocity(): number[];
}

/** The body beside a point of its virtual geodesic. A solver changes `point` and calls `moved`. */
export class VirtualMoment implements KerrMoment {
  tau = 0;
  mino = 0;
  readonly point: VirtualPoint;
  /** The point at the start, with the t and the node that give the body its own. */
  readonly first: VirtualPoint;
  readonly map: BodyMap;
  private readonly row = new Float64Array(SPACETIME_COLUMNS.length);
  private isWritten = false;

  /** `direction` is that of the run in time. */
  constructor(
    private readonly start: KerrStart,
    direction: number,
  ) {
    const { orbit, Sperp, point, bodyNode } = start;
    this.map = new BodyMap(orbit.geodesic, orbit.s, Sperp, orbit.kind === 'plunge' ? -direction : 0);
    this.first = Object.assign(new VirtualPoint(), point);
    const { t, r, node, heading } = this.map.at(point);
    this.first.t -= t;
    if (bodyNode !== undefined) this.first.node += bodyNode - node;
    else if (heading !== 0) this.first.node -= orbit.geodesic.a * heading * horizonLog(orbit.geodesic.a, r);
    this.point = Object.assign(new VirtualPoint(), this.first);
    this.moved();
  }

  moved(): void {
    this.map.at(this.point);
    this.isWritten = false;
  }

  time(): number {
    return this.start.t + this.map.t;
  }

  radius(): number {
    return this.map.r;
  }

  ell(): number {
    return this.point.ell;
  }

  node(): number {
    return this.map.node;
  }

  phi(): number {
    return this.spacetime()[3];
  }

  spacetime(): Float64Array {
    if (!this.isWritten) {
      this.map.write(this.point.branch, this.row);
      this.row[0] += this.start.t;
    }
    this.isWritten = true;
    return this.row;
  }

  /** At linear order it is the momentum. */
  velocity(): number[] {
    const state = frameStateOf(this.map.geodesic.a, this.spacetime());
    return coordinateRates(state, state.p);
  }
}
