// A page of a trajectory's rows as Cartesian vectors, whichever columns it came in.
import { InputError } from '../../errors.js';
import { norm, type Vec3 } from '../../numerics/vectors.js';
import { SPACETIME_COLUMNS } from '../../particle/state.js';
import type { Spacetime } from '../../plan/spacetime.js';
import type { Values } from '../figure.js';
import { type Data, lengthOf } from './data.js';

export const CLOCKS = ['t', 'tau', 't_seconds', 't_years', 'mino'];
export const POSITION = ['X', 'Y', 'Z'];
export const SPIN = ['S_X', 'S_Y', 'S_Z'];
export const AXIS = ['axis_X', 'axis_Y', 'axis_Z'];
export const PRECESSING = ['precessing_X', 'precessing_Y', 'precessing_Z'];
export const TRACK_COLUMNS = [...CLOCKS, ...SPACETIME_COLUMNS, ...POSITION, ...SPIN];

export type Vectors = readonly [Values, Values, Values];

export const at = (vectors: Vectors, i: number): Vec3 => [vectors[0][i], vectors[1][i], vectors[2][i]];

export const along = ([x, y, z]: Vectors, axis: Vec3, factor = 1): Float64Array =>
  new Float64Array(x.length).map((_, i) => factor * (x[i] * axis[0] + y[i] * axis[1] + z[i] * axis[2]));

export function vectorsOf(data: Data, names: readonly string[]): Vectors | undefined {
  const [x, y, z] = names.map((name) => data.get(name));
  return x && y && z && [x, y, z];
}

function fromSpherical(given: Data, world: Spacetime, rowsBefore: number): Float64Array[] {
  const { horizon } = world.sceneryAt(undefined);
  const length = lengthOf(given);
  const columns = SPACETIME_COLUMNS.map((name) => given.get(name) ?? new Float64Array(length));
  const precessing = SPACETIME_COLUMNS.slice(1).every((name) => given.has(name)) ? world.precessingSpinOf : undefined;
  const derived = [...POSITION, ...SPIN, ...(precessing ? [...AXIS, ...PRECESSING] : [])].map(
    () => new Float64Array(length),
  );
  const row = new Float64Array(columns.length);
  for (let i = 0; i < length; i++) {
    for (let k = 0; k < row.length; k++) row[k] = columns[k][i];
    if (!(row[1] > horizon)) {
      const r = Number(row[1].toPrecision(15));
      throw new InputError(
        `r = ${r} in row ${rowsBefore + i + 1} is not outside the horizon, r = ${horizon}${horizon === 2 ? '; if the hole rotates, give --a' : ''}`,
      );
    }
    const values = world.cartesianOf(row);
    if (precessing) values.push(...precessing(row));
    for (let k = 0; k < derived.length; k++) derived[k][i] = values[k];
  }
  return derived;
}

/** Of `time`, `r`, the position and the spin, whatever the given columns allow. */
export function cartesianPage(given: Data, clockName: string | undefined, world: Spacetime, rowsBefore: number): Data {
  const has = (names: readonly string[]): boolean => names.every((name) => given.has(name));
  const derived = has(['r', 'theta', 'phi']) ? fromSpherical(given, world, rowsBefore) : [];
  const page = new Map<string, Float64Array>();
  const set = (name: string, values: Float64Array | undefined): unknown => values && page.set(name, values);
  for (const [k, name] of POSITION.entries()) set(name, has(POSITION) ? given.get(name) : derived[k]);
  const derivedSpin = has(['S_r', 'S_theta', 'S_phi']) ? derived.slice(POSITION.length) : [];
  for (const [k, name] of SPIN.entries()) set(name, has(SPIN) ? given.get(name) : derivedSpin[k]);
  for (const [k, name] of [...AXIS, ...PRECESSING].entries()) set(name, derived[POSITION.length + SPIN.length + k]);
  const position = vectorsOf(page, POSITION);
  set('r', given.get('r') ?? (position && page.get('X')?.map((_, i) => norm(at(position, i)))));
  set('time', given.get(clockName ?? ''));
  return page;
}
