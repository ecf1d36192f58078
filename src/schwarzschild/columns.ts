// The columns of the paper's system: a group for each chart, and a few more.
import { SingularChartError } from '../errors.js';
import { branchNear } from '../numerics/angles.js';
import { CARTESIAN_COLUMNS, VELOCITY_COLUMNS } from '../particle/state.js';
import { single, source } from '../run/columns.js';
import { polarPhi } from '../run/polar-passes.js';
import type { ColumnSet, Source } from '../run/run.js';
import { actionAngle, actionAngleRow } from './charts/action-angle.js';
import { CHARTS } from './charts/index.js';
import { ActionAngles } from './orbit/action-angles.js';
import { schwarzschildPathOf } from './paths/paths.js';
import type { SchwarzschildMoment, SchwarzschildRun } from './paths/start.js';
import { wobblesOverPoles } from './paths/start.js';
import { cartesianOf } from './system/body.js';
import { andoyerOf } from './system/invariable-plane.js';
import { INVARIANT_COLUMNS, invariantsOf } from './system/invariants.js';
import { marckAngle } from './system/phase-space.js';

type PaperSource = Source<SchwarzschildMoment>;

const angles = ({ start, model }: SchwarzschildRun): PaperSource => ({
  columns: actionAngle.columns,
  prepare() {
    const torus = new ActionAngles(start.orbit);
    const first = torus.anglesOf(start.point, start.anomaly);
    return {
      write(moment) {
        const uniform = torus.advanced(first, moment.tau);
        if (!model) return actionAngleRow(uniform, torus.action, start.point.integrals);
        const row = Array.from(actionAngle.write(moment));
        row[1] = branchNear(row[1], uniform.r);
        return row;
      },
    };
  },
});

/** A run that has no S_parallel meets this chart's singularity at every row, whatever terms in S² say. */
const noncanonical = ({ start }: SchwarzschildRun): PaperSource => ({
  columns: CHARTS.noncanonical.columns,
  prepare() {
    const { constants, Sperp } = start.point.integrals;
    if (constants.s === 0 && Sperp > 0 && !start.given) {
      throw new SingularChartError('noncanonical', 'there is no S_parallel, so Gamma is 0/0');
    }
    return CHARTS.noncanonical;
  },
});

function continuousPhi(run: SchwarzschildRun): PaperSource {
  const { constants, Sperp } = run.start.point.integrals;
  const fastest = 1.2 * (constants.L + constants.E * (Math.abs(constants.s) + Sperp));
  return polarPhi(run, (schedule) => schwarzschildPathOf({ ...run, ...schedule }), fastest, run.start.phi);
}

/** The part of Andoyer's chart that needs no spin. */
const orbitalPlane: PaperSource = source(['node', 'ell', 'E', 'pi_r', 'L_z', 'L'], (moment) => {
  const { plane, ell, E, piR, Lz, L } = andoyerOf(moment.body(), moment.branch);
  return [plane.node, ell, E, piR, Lz, L];
});

export function columnSetOf(run: SchwarzschildRun): ColumnSet<SchwarzschildMoment> {
  const groups: Record<string, PaperSource> = {
    ...Object.fromEntries(
      Object.values(CHARTS).map(({ name, columns, write }) => [name, source<SchwarzschildMoment>(columns, write)]),
    ),
    noncanonical: noncanonical(run),
    'action-angle': angles(run),
    cartesian: source(CARTESIAN_COLUMNS, (moment) => cartesianOf(moment.spacetime())),
    velocity: source(VELOCITY_COLUMNS, (moment) => moment.velocity()),
    marck: source(['psi', 'Theta'], (moment) => {
      const point = moment.canonical();
      const Theta = marckAngle(point);
      return [point.varpi + Theta, Theta];
    }),
    invariants: source(INVARIANT_COLUMNS, (moment) => invariantsOf(moment.spacetime())),
  };
  // First come the constants that the model keeps; the singular charts are the last resort.
  const constants = run.model ? [orbitalPlane, groups.canonical] : [groups.canonical, orbitalPlane];
  return {
    groups,
    others: [single('H_error', (moment) => moment.error()), groups.spacetime, ...constants, groups.invariants],
    overrides: wobblesOverPoles(run.start) ? [continuousPhi(run)] : [],
  };
}
