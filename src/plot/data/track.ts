// A trajectory as the views need it: Cartesian, with its plane, whichever columns it came in and however long it is.
import { TWO_PI } from '../../numerics/angles.js';
import { add, cross, dot, norm, scale, type Triad, type Vec3 } from '../../numerics/vectors.js';
import { SPACETIME_COLUMNS } from '../../particle/state.js';
import type { Spacetime } from '../../plan/spacetime.js';
import type { Run, Scenery } from '../../run/run.js';
import type { Values } from '../figure.js';
import { Bends } from './bends.js';
import { type Data, lengthOf } from './data.js';
import { Digest, STRETCHES } from './digest.js';
import { type Histories, type History, HistoryOfPlane, HistoryRecorder } from './histories.js';
import { at, CLOCKS, cartesianPage, POSITION, SPIN, type Vectors, vectorsOf } from './page.js';

/** Where the plane comes from the path itself, it is judged by so many of its bends. */
const ROWS_FOR_PLANE = 1 << 15;
const SAMPLE_STATES = 12;

export interface Track {
  readonly length: number;
  readonly clock: { readonly name: string; readonly values: Values } | undefined;
  readonly r: Values | undefined;
  readonly position: Vectors | undefined;
  /** In the static frame. */
  readonly spin: Vectors | undefined;
  readonly histories: Histories & { readonly radius?: History };
  /** The line of nodes, the direction across it, and the total angular momentum. */
  readonly plane: Triad;
  readonly scenery: Scenery;
  /** Whether the rows are too far apart to be joined by lines. */
  readonly sparse: boolean;
  /** Whether the path has only stretches, with NaN between them. The histories are always whole. */
  readonly isPartial: boolean;
  /** Whether nothing tells what hole this is, so that its horizon and its ISCO are not drawn. */
  readonly isHoleUnknown?: boolean;
  /** Whether it ends early, at `mostTurns`. */
  readonly isCut: boolean;
}

function planeNormalTo(direction: Vec3): Triad {
  const normal: Vec3 = norm(direction) > 0 ? scale(1 / norm(direction), direction) : [0, 0, 1];
  const nodes = cross([0, 0, 1], normal);
  const first: Vec3 = norm(nodes) > 1e-3 ? scale(1 / norm(nodes), nodes) : [1, 0, 0];
  const second = cross(normal, first);
  return [cross(second, normal), second, normal];
}

/** Takes the rows a page at a time. */
export class Tracker {
  /** A few rows of the spacetime columns, from the first page and the last. */
  states: number[][] = [];
  private rows = 0;
  private clockName: string | undefined;
  private ofFirstRow: Scenery | undefined;
  /** What the body has swept out. */
  private area: Vec3 = [0, 0, 0];
  private angle = 0;
  private previous: Vec3 | undefined;
  private isCut = false;
  private readonly bends = new Bends(POSITION, 'r');
  private readonly path = new Digest([...POSITION, 'r'], STRETCHES);
  private readonly radius = new HistoryRecorder();
  /** Pages that wait until the plane is known. */
  private readonly waiting: Data[] = [];
  private inPlane: HistoryOfPlane | undefined;

  /** `run` is known for a config, and gives the plane and the potential exactly. */
  constructor(
    private readonly world: Spacetime,
    private readonly mostTurns = Number.POSITIVE_INFINITY,
    private readonly run?: Run,
  ) {}

  add(given: Data): void {
    if (this.isCut || lengthOf(given) === 0) return;
    this.clockName ??= CLOCKS.find((name) => given.has(name));
    const hasStates = SPACETIME_COLUMNS.slice(1).every((name) => given.has(name));
    const rowAt = (i: number): number[] => SPACETIME_COLUMNS.map((name) => given.get(name)?.[i] ?? 0);
    this.ofFirstRow ??= this.world.sceneryAt(hasStates ? rowAt(0) : undefined);
    if (hasStates) {
      const rows = Array.from({ length: SAMPLE_STATES }, (_, k) =>
        rowAt(Math.round((k * (lengthOf(given) - 1)) / (SAMPLE_STATES - 1))),
      );
      this.states = [...this.states.slice(0, SAMPLE_STATES), ...rows].filter((row) => row.every(Number.isFinite));
    }
    const page = this.swept(cartesianPage(given, this.clockName, this.world, this.rows));
    this.rows += lengthOf(page);
    const [time, r] = [page.get('time'), page.get('r')];
    if (time && r) this.radius.add(time, r);
    const bends = this.bends.of(page);
    this.path.add(bends);
    this.waiting.push(bends);
    if (this.inPlane || this.waiting.reduce((sum, each) => sum + lengthOf(each), 0) > ROWS_FOR_PLANE) this.catchUp();
  }

  /** Adds up the area and the angle, and gives the rows within `mostTurns`. */
  private swept(page: Data): Data {
    const position = vectorsOf(page, POSITION);
    for (let i = 0; position && i < position[0].length; i++) {
      this.isCut = this.angle >= TWO_PI * this.mostTurns;
      if (this.isCut) return new Map([...page].map(([name, values]) => [name, values.subarray(0, Math.max(1, i))]));
      const here = at(position, i);
      if (Number.isNaN(here[0] + here[1] + here[2])) continue;
      const before = this.previous ?? here;
      const normal = cross(before, here);
      this.area = add(this.area, normal);
      this.angle += Math.atan2(Math.sqrt(dot(normal, normal)), dot(before, here));
      this.previous = here;
    }
    return page;
  }

  private catchUp(): HistoryOfPlane {
    this.inPlane ??= new HistoryOfPlane(
      planeNormalTo(this.run?.motion.scenery().normal ?? this.ofFirstRow?.normal ?? this.area),
      Boolean(this.ofFirstRow?.planeDrifts),
    );
    for (const page of this.waiting.splice(0)) this.inPlane.add(page);
    return this.inPlane;
  }

  finish(): Track {
    const inPlane = this.catchUp();
    const path = this.path.finish();
    return {
      length: lengthOf(path),
      clock: this.clockName === undefined ? undefined : { name: this.clockName, values: path.get('time') ?? [] },
      r: path.get('r'),
      position: vectorsOf(path, POSITION),
      spin: vectorsOf(path, SPIN),
      histories: { radius: this.radius.finish(), ...inPlane.finish() },
      plane: inPlane.plane,
      scenery: this.run?.motion.scenery() ?? this.ofFirstRow ?? this.world.sceneryAt(undefined),
      sparse: !this.run && (this.angle > 0.5 * (this.rows - 1) || this.rows === 1),
      isPartial: this.path.isPartial,
      isCut: this.isCut,
    };
  }
}
