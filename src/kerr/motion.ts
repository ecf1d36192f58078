// A body around a rotating hole as a motion: its bounds, its path and its columns.
import { InputError } from '../errors.js';
import { TWO_PI } from '../numerics/angles.js';
import { inner } from '../particle/four-vector.js';
import { CARTESIAN_COLUMNS, SPACETIME_COLUMNS, VELOCITY_COLUMNS } from '../particle/state.js';
import { source } from '../run/columns.js';
import type { Pace } from '../run/flow.js';
import { OdePath } from '../run/ode-path.js';
import { polarPhi } from '../run/polar-passes.js';
import type { ColumnSet, Motion, OrbitBounds, Path, Scenery, Schedule, Source } from '../run/run.js';
import { frameStateOf, kerrCartesian, killingInvariants } from './frame.js';
import { meanRatesOf } from './geodesic/frequencies.js';
import { horizonOf, polarRate, separatrixGeodesic } from './geodesic/geodesic.js';
import { bodyConstants, type KerrOrbit } from './orbit/orbit.js';
import { turningPointsOf } from './orbit/report.js';
import { virtualFlow } from './paths/flow.js';
import { type KerrMoment, VirtualMoment } from './paths/moment.js';
import { mpdFlow } from './paths/mpd.js';
import { KerrSeriesPath } from './paths/series-path.js';
import { hasSteadyEll, type KerrStart, virtualBeside } from './paths/start.js';

export type KerrModel = 'canonical' | 'mpd' | 'mpd-linear';

export interface KerrSolving {
  readonly start: KerrStart;
  readonly model: KerrModel;
  readonly solver: 'ode' | 'series';
  readonly tolerance: number;
}

/** A mean period on each clock: the radial one, or a turn of ℓ on a spherical orbit. */
function periodsOf(orbit: KerrOrbit): Record<Schedule['clock'], number> | undefined {
  if (orbit.kind !== 'bound' && orbit.kind !== 'circular') return undefined;
  if (orbit.onSeparatrix) return undefined;
  const { period, ell, tau, t } = meanRatesOf(orbit.geodesic, orbit.s);
  const mino = orbit.kind === 'bound' && period ? period : TWO_PI / ell;
  return { mino, proper: mino * tau, coordinate: mino * t };
}

export function kerrBounds(start: KerrStart, model: KerrModel): OrbitBounds {
  const { orbit, point, t, row } = start;
  const horizon = horizonOf(orbit.geodesic.a);
  const { periapsis, apoapsis } = turningPointsOf(orbit);
  const r = row ? row[1] : new VirtualMoment(start, 1).radius();
  const periodOn: OrbitBounds['periodOn'] = (clock) => periodsOf(orbit)?.[clock];
  const [inner, outer] = [Math.min(r, periapsis ?? horizon), Math.max(r, apoapsis)];
  return {
    kind: orbit.kind,
    r,
    t,
    heading: point.U,
    horizon,
    inner,
    outer,
    isExact: model === 'canonical',
    endless: orbit.onSeparatrix,
    periodOn,
  };
}

export function kerrPath({ start, model, solver, tolerance }: KerrSolving, schedule: Schedule): Path<KerrMoment> {
  const { orbit } = start;
  const { a, b, k } = orbit.geodesic;
  if (solver === 'series' && model === 'canonical' && orbit.kind !== 'plunge') {
    return new KerrSeriesPath(start, orbit, schedule.clock, tolerance);
  }
  const bounds = kerrBounds(start, model);
  const closest = orbit.kind === 'plunge' ? 2 * bounds.horizon : bounds.inner;
  const speed = Math.max(closest ** -0.5, k / closest);
  const time = closest / speed;
  const periods = periodsOf(orbit);
  const pace: Pace = {
    tolerance,
    firstStep: (bounds.r - bounds.horizon) / speed / 100,
    shortestStep: 1e-14 * time,
    longestStep: periods ? periods.proper / 4 : Number.POSITIVE_INFINITY,
    naturalStep: (r) => (r - bounds.horizon) / (Math.sqrt(Math.max(0, -b) + 2 / r) + k / r),
  };
  const direction = schedule.duration < 0 ? -1 : 1;
  if (model === 'canonical') return new OdePath(schedule, bounds, virtualFlow(start, direction, time), pace);
  const first = new VirtualMoment(start, 1);
  const flow = mpdFlow(
    a,
    start.row ?? first.spacetime(),
    model === 'mpd-linear',
    { longitude: first.node() + first.point.branch, sense: start.sense, direction },
    { speed, time },
  );
  return new OdePath(schedule, bounds, flow, pace);
}

export const INVARIANT_COLUMNS = ['mu2', 'xi_t', 'xi_z', 'carter', 'S_norm', 'ssc'];

/** Those but `carter`, from a row of the spacetime columns. */
export function killingValuesOf(a: number, row: ArrayLike<number>): number[] {
  const state = frameStateOf(a, row);
  const { p, spin } = state;
  return [-inner(p, p), ...killingInvariants(state), Math.sqrt(Math.max(0, inner(spin, spin))), inner(p, spin)];
}

/** Whether the wobble may take the body past the other side of a pole, where it comes as near as `r`. */
export function wobblesOverPoles({ orbit: { geodesic, s }, Sperp }: KerrStart, r: number): boolean {
  return geodesic.z2 > 0.5 && Math.abs(geodesic.L) < 3 * Math.hypot(s, Sperp) * Math.hypot(1, geodesic.k / r);
}

function columnSetOf(solving: KerrSolving, schedule: Schedule): ColumnSet<KerrMoment> {
  const { start, model } = solving;
  const { geodesic, s } = start.orbit;
  const { a } = geodesic;
  const killing: Source<KerrMoment> = source(INVARIANT_COLUMNS.toSpliced(3, 1), (moment) =>
    killingValuesOf(a, moment.spacetime()),
  );
  const constants: Source<KerrMoment> = source(['E', 'L_z', 'carter', 'S_parallel', 'S_perp'], (moment) => {
    const virtual =
      model === 'canonical' ? { geodesic, s, Sperp: start.Sperp } : virtualBeside(frameStateOf(a, moment.spacetime()));
    if (!virtual)
      throw new InputError(
        'the spin is too large for carter to have a value here; ask for the other columns by name',
        'columns',
      );
    const { E, Lz, carter } = bodyConstants(virtual.geodesic, virtual.s);
    return [E, Lz, carter, virtual.s, virtual.Sperp];
  });
  const invariants: Source<KerrMoment> = source(INVARIANT_COLUMNS, (moment) =>
    Array.from(killing.prepare().write(moment)).toSpliced(3, 0, constants.prepare().write(moment)[2]),
  );
  const unsurePhi: Source<KerrMoment> = {
    columns: ['phi'],
    prepare() {
      schedule.warn('so near the poles, phi of this run may jump by whole turns');
      return { write: (moment) => [moment.phi()] };
    },
  };
  const fastest = 1.2 * Math.max(polarRate(geodesic, 0), geodesic.h);
  const phi =
    model === 'canonical' && hasSteadyEll(geodesic)
      ? polarPhi(schedule, (part) => kerrPath(solving, part), fastest, start.row?.[3])
      : unsurePhi;
  return {
    groups: {
      spacetime: source(SPACETIME_COLUMNS, (moment) => moment.spacetime()),
      cartesian: source(CARTESIAN_COLUMNS, (moment) => kerrCartesian(a, moment.spacetime())),
      velocity: source(VELOCITY_COLUMNS, (moment) => moment.velocity()),
      invariants,
    },
    others: [killing, constants],
    overrides: wobblesOverPoles(start, kerrBounds(start, model).inner) ? [phi] : [],
    lacking: "With a rotating hole, the paper's charts, L, K and Q are not offered: they rest on spherical symmetry.",
  };
}

/** The ISCO is that of the equator, in the sense of x. */
export function kerrScenery(a: number, x = 1): Scenery {
  return {
    horizon: horizonOf(a),
    isco: separatrixGeodesic(a, 0, { x: x < 0 ? -1 : 1, z2: 0 })?.p ?? 6,
    normal: [0, 0, 1],
    planeDrifts: true,
  };
}

export function kerrMotion(solving: KerrSolving, closingWarning?: string): Motion<KerrMoment> {
  const { start, model } = solving;
  const { orbit, Sperp } = start;
  const { geodesic, s } = orbit;
  const shape = orbit.kind === 'plunge' ? undefined : orbit.shape;
  const { x, z2 } = shape ?? geodesic;
  return {
    bounds: kerrBounds(start, model),
    closingWarning,
    pathOf: (schedule) => kerrPath(solving, schedule),
    columnSetOf: (schedule) => columnSetOf(solving, schedule),
    scenery: () => kerrScenery(geodesic.a, x),
    outline: () => ({
      a: geodesic.a,
      E: bodyConstants(geodesic, s).E,
      L: geodesic.h,
      shape,
      inclination: Math.atan2(Math.sqrt(z2), x),
      S_parallel: s,
      S_perp: Sperp,
    }),
  };
}
