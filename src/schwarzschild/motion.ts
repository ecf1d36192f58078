// The paper's system as a motion: its path, its columns, and what a picture shows of it.
import { assemble, norm, sphericalTriad, type Vec3 } from '../numerics/vectors.js';
import type { Motion, Scenery } from '../run/run.js';
import { columnSetOf } from './columns.js';
import { findSeparatrix } from './orbit/shape.js';
import { courseOf, schwarzschildPathOf } from './paths/paths.js';
import type { SchwarzschildMoment, Solving } from './paths/start.js';
import { angularMomentum, bodyOf } from './system/body.js';
import { type Constants, constantsOf, constantsOnShell } from './system/hamiltonian.js';
import { andoyerOf } from './system/invariable-plane.js';
import { reducedSpin } from './system/reduction.js';

/** E − 1, which keeps its digits on a wide orbit. */
const excess = (constants: Constants | undefined): number => (constants ? constants.w / (constants.E + 1) : Number.NaN);

function sceneryOf(constants: Constants | undefined, normal: Vec3 | undefined): Scenery {
  const potential = constants && {
    level: excess(constants),
    at: (r: number): number => excess(constantsOnShell(1 / r, 0, constants.L, constants.s)),
  };
  return { horizon: 2, isco: findSeparatrix(0, constants?.s ?? 0)?.shape.p ?? 6, normal, potential };
}

/** As far as a row of the spacetime columns, or none, tells it. */
export function sceneryAt(row: ArrayLike<number> | undefined): Scenery {
  if (!row) return sceneryOf(undefined, undefined);
  const body = bodyOf(row);
  const andoyer = andoyerOf(body);
  const hasPlane = andoyer.L > norm(body.S);
  return sceneryOf(
    Number.isFinite(andoyer.E) ? constantsOf(andoyer.E, andoyer.L, reducedSpin(andoyer).s) : undefined,
    hasPlane ? assemble(angularMomentum(body), sphericalTriad(body.theta, body.phi)) : undefined,
  );
}

export function schwarzschildMotion(solving: Solving, closingWarning?: string): Motion<SchwarzschildMoment> {
  const { orbit, point } = solving.start;
  const { plane, Sperp } = point.integrals;
  const { node, cosIota, sinIota } = plane;
  const { E, L, s } = orbit.constants;
  return {
    bounds: courseOf(solving),
    closingWarning,
    pathOf: (schedule) => schwarzschildPathOf({ ...schedule, ...solving }),
    columnSetOf: (schedule) => columnSetOf({ ...schedule, ...solving }),
    scenery: () =>
      sceneryOf(
        orbit.constants,
        solving.model ? undefined : [sinIota * Math.sin(node), -sinIota * Math.cos(node), cosIota],
      ),
    outline: () => ({
      E,
      L,
      shape: orbit.kind === 'plunge' ? undefined : orbit.shape,
      inclination: Math.atan2(sinIota, cosIota),
      S_parallel: s,
      S_perp: Sperp,
    }),
  };
}
