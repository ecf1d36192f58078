// A trajectory as the views need it: Cartesian, with its plane, whichever columns it came in.
import { InputError } from '../errors.js';
import { add, cross, dot, norm, scale, type Triad, type Vec3 } from '../numerics/vectors.js';
import type { Spacetime } from '../plan/plan.js';
import type { Run, Scenery } from '../run/run.js';
import { SPACETIME_COLUMNS } from '../state.js';
import type { Data } from './data.js';
import type { Values } from './figure.js';

const CLOCKS = ['t', 'tau', 't_seconds', 'mino'];
const POSITION = ['X', 'Y', 'Z'];
const SPIN = ['S_X', 'S_Y', 'S_Z'];
export const TRACK_COLUMNS = [...CLOCKS, ...SPACETIME_COLUMNS, ...POSITION, ...SPIN];

export type Vectors = readonly [Values, Values, Values];

export interface Track {
  readonly length: number;
  readonly clock: { readonly name: string; readonly values: Values } | undefined;
  readonly r: Values | undefined;
  readonly position: Vectors | undefined;
  /** In the static frame. */
  readonly spin: Vectors | undefined;
  /** The line of nodes, the direction across it, and the total angular momentum. */
  readonly plane: Triad;
  readonly scenery: Scenery;
  /** Whether the rows are too far apart to be joined by lines. */
  readonly sparse: boolean;
}

export const at = ([x, y, z]: Vectors, i: number): Vec3 => [x[i], y[i], z[i]];

export const along = ([x, y, z]: Vectors, axis: Vec3, factor = 1): Float64Array =>
  Float64Array.from(x, (_, i) => factor * (x[i] * axis[0] + y[i] * axis[1] + z[i] * axis[2]));

function planeNormalTo(direction: Vec3): Triad {
  const normal: Vec3 = norm(direction) > 0 ? scale(1 / norm(direction), direction) : [0, 0, 1];
  const nodes = cross([0, 0, 1], normal);
  const first: Vec3 = norm(nodes) > 1e-3 ? scale(1 / norm(nodes), nodes) : [1, 0, 0];
  const second = cross(normal, first);
  return [cross(second, normal), second, normal];
}

/** What the body sweeps out, and the mean angle from row to row. */
function sweptBy(position: Vectors, length: number): { area: Vec3; meanAngle: number } {
  let area: Vec3 = [0, 0, 0];
  let angles = 0;
  for (let i = 1; i < length; i++) {
    const [a, b] = [at(position, i - 1), at(position, i)];
    const swept = cross(a, b);
    area = add(area, swept);
    angles += Math.atan2(norm(swept), dot(a, b));
  }
  return { area, meanAngle: angles / Math.max(1, length - 1) };
}

/** `run` is known for a config, and gives the plane and the potential exactly. */
export function trackOf(data: Data, world: Spacetime, run?: Run): Track {
  const { horizon } = world.sceneryAt(undefined);
  const length = [...data.values()][0]?.length ?? 0;
  const has = (names: readonly string[]): boolean => names.every((name) => data.has(name));
  const spacetime = SPACETIME_COLUMNS.map((name) => data.get(name));
  const rowAt = (i: number): number[] => spacetime.map((column) => column?.[i] ?? 0);
  const angular = has(['r', 'theta', 'phi']);
  const derived = Array.from({ length: 6 }, () => new Float64Array(angular ? length : 0));
  for (let i = 0; angular && i < length; i++) {
    const row = rowAt(i);
    if (!(row[1] > horizon)) {
      throw new InputError(`r = ${row[1]} in row ${i + 1} is not outside the horizon, r = ${horizon}`);
    }
    for (const [k, value] of world.cartesianOf(row).entries()) derived[k][i] = value;
  }
  const vectors = (names: string[], first: number, derivable: boolean): Vectors | undefined => {
    const [x, y, z] = has(names) ? names.map((name) => data.get(name) ?? []) : derived.slice(first);
    return has(names) || derivable ? [x, y, z] : undefined;
  };
  const position = vectors(POSITION, 0, angular);
  const spin = vectors(SPIN, 3, angular && has(['S_r', 'S_theta', 'S_phi']));
  const swept = position && sweptBy(position, length);

  const ofRows = world.sceneryAt(has(SPACETIME_COLUMNS.slice(1)) ? rowAt(0) : undefined);
  const scenery = run?.motion.scenery() ?? ofRows;
  const normal = scenery.normal ?? ofRows.normal ?? swept?.area ?? [0, 0, 1];
  const clockName = CLOCKS.find((name) => data.has(name));
  return {
    length,
    clock: clockName === undefined ? undefined : { name: clockName, values: data.get(clockName) ?? [] },
    r: data.get('r') ?? (position && Float64Array.from(position[0], (_, i) => norm(at(position, i)))),
    position,
    spin,
    plane: planeNormalTo(normal),
    scenery,
    sparse: !run && ((swept?.meanAngle ?? 0) > 0.5 || length === 1),
  };
}
