// What is drawn against time. Angles are unwound as the rows come, since thinned rows would lose whole turns.
import { branchNear } from '../../numerics/angles.js';
import { cross, dot, norm, scale, type Triad, type Vec3 } from '../../numerics/vectors.js';
import { largest } from '../figure.js';
import type { Data } from './data.js';
import { Digest, SERIES } from './digest.js';
import { AXIS, along, at, POSITION, PRECESSING, SPIN, type Vectors, vectorsOf } from './page.js';

export interface History {
  readonly time: Float64Array;
  readonly values: Float64Array;
}

export interface Histories {
  /** The height above the plane. */
  readonly wobble?: History;
  /** The longitude at which the plane of the moment rises through the equator. */
  readonly node?: History;
  /** The angle through which the spin has turned in the plane, against fixed axes, and its largest parts. */
  readonly spin?: History & { readonly inPlane: number; readonly normal: number };
}

export class HistoryRecorder {
  private readonly digest = new Digest(['values'], SERIES);

  add(time: Float64Array, values: Float64Array): void {
    if (time.length > 0) this.digest.add(new Map(Object.entries({ time, values })));
  }

  finish(): History | undefined {
    const [time, values] = this.digest.finish().values();
    return time && { time, values };
  }
}

/** Gives each angle's change from the first, with its whole turns. */
function unwinder(): (angle: number) => number {
  let [first, last] = [Number.NaN, 0];
  return (angle) => {
    if (Number.isNaN(angle)) return angle;
    if (Number.isNaN(first)) first = angle;
    last = branchNear(angle - first, last);
    return last;
  };
}

export class HistoryOfPlane {
  private readonly wobble = new HistoryRecorder();
  private readonly spin = new HistoryRecorder();
  private readonly node = new HistoryRecorder();
  private readonly spinTurn = unwinder();
  private readonly nodeTurn = unwinder();
  private readonly spinParts = { inPlane: 0, normal: 0 };
  private lastForNode: Vec3 | undefined;
  private hasNode = true;

  /** Where the plane drifts: axes that go with it and never turn about its normal, and the last place. */
  private carried: { axes: Triad; position: Vec3 } | undefined;

  constructor(
    readonly plane: Triad,
    private readonly planeDrifts: boolean,
  ) {}

  add(page: Data): void {
    const [time, position, spin] = [page.get('time'), vectorsOf(page, POSITION), vectorsOf(page, SPIN)];
    if (time && position) this.wobble.add(time, along(position, this.plane[2]));
    if (time && position && this.hasNode) this.addNodes(time, position);
    if (!time || !spin) return;
    const [x, y, z] =
      this.planeDrifts && position
        ? this.onCarriedAxes(page, position, spin)
        : this.plane.map((axis) => along(spin, axis));
    this.spinParts.inPlane = largest(x, y, [this.spinParts.inPlane]);
    this.spinParts.normal = largest(z, [this.spinParts.normal]);
    this.spin.add(
      time,
      x.map((_, i) => this.spinTurn(Math.atan2(y[i], x[i]))),
    );
  }

  /** Without the momentum, the plane of the moment goes through two neighbouring rows. */
  private onCarriedAxes(page: Data, position: Vectors, spin: Vectors): Float64Array[] {
    const [axis, precessing = spin] = [vectorsOf(page, AXIS), vectorsOf(page, PRECESSING)];
    const parts = [0, 1, 2].map(() => new Float64Array(spin[0].length).fill(Number.NaN));
    for (let i = 0; i < spin[0].length; i++) {
      const here = at(position, i);
      if (Number.isNaN(norm(here))) continue;
      this.carried ??= { axes: [here, here, [0, 0, 0]], position: here };
      const normal = axis ? at(axis, i) : cross(this.carried.position, here);
      if (norm(normal) > (axis ? 0 : 1e-6 * dot(here, here))) {
        const third = scale(1 / norm(normal), normal);
        const across = cross(third, this.carried.axes[0]);
        const second = scale(1 / norm(across), across);
        this.carried = { axes: [cross(second, third), second, third], position: here };
      }
      const { axes } = this.carried;
      if (norm(axes[2]) > 0) for (let k = 0; k < 3; k++) parts[k][i] = dot(at(k < 2 ? precessing : spin, i), axes[k]);
    }
    return parts;
  }

  /** The plane of the moment goes through two neighbouring rows. */
  private addNodes(time: Float64Array, position: Vectors): void {
    const [times, drifts]: number[][] = [[], []];
    for (let i = 0; i < time.length; i++) {
      const here = at(position, i);
      if (Number.isNaN(here[0] + here[1] + here[2])) continue;
      this.lastForNode ??= here;
      const normal = cross(this.lastForNode, here);
      if (norm(normal) < 1e-2 * norm(this.lastForNode) * norm(here)) continue;
      if (Math.hypot(normal[0], normal[1]) < 0.02 * norm(normal)) this.hasNode = false;
      times.push(time[i]);
      drifts.push(this.nodeTurn(Math.atan2(normal[0], -normal[1])));
      this.lastForNode = here;
    }
    this.node.add(Float64Array.from(times), Float64Array.from(drifts));
  }

  finish(): Histories {
    const spin = this.spin.finish();
    return {
      wobble: this.wobble.finish(),
      node: this.hasNode ? this.node.finish() : undefined,
      spin: spin && { ...spin, ...this.spinParts },
    };
  }
}
