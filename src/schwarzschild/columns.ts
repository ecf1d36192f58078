// The columns of a trajectory. Each comes from a source, and only the sources in use are evaluated.

import { InputError, SingularChartError } from '../errors.js';
import { quoted, suggestion } from '../names.js';
import { branchNear } from '../numerics/angles.js';
import { kilometresPerM, secondsPerM } from '../units.js';
import { actionAngle, actionAngleRow } from './charts/action-angle.js';
import { CHARTS } from './charts/index.js';
import { ActionAngles } from './orbit/action-angles.js';
import { PolarPasses, wobblesOverPoles } from './paths/polar-passes.js';
import type { Moment, Run } from './paths/start.js';
import { cartesianOf } from './system/body.js';
import { andoyerOf } from './system/invariable-plane.js';
import { INVARIANT_COLUMNS, invariantsOf } from './system/invariants.js';
import { marckAngle } from './system/phase-space.js';

type Writer = (moment: Moment) => ArrayLike<number>;

interface Source {
  readonly columns: readonly string[];
  prepare(run: Run, centralMass: number | undefined): Writer;
}

const source = (columns: readonly string[], write: Writer): Source => ({ columns, prepare: () => write });

function single(column: string, value: (moment: Moment) => number, unit?: (centralMass: number) => number): Source {
  return {
    columns: [column],
    prepare(_, centralMass) {
      if (unit && centralMass === undefined) {
        throw new InputError(`the column ${column} needs central_mass, in solar masses`, 'columns');
      }
      const factor = unit && centralMass ? unit(centralMass) : 1;
      const cell = new Float64Array(1);
      return (moment) => {
        cell[0] = factor * value(moment);
        return cell;
      };
    },
  };
}

const angles: Source = {
  columns: actionAngle.columns,
  prepare({ start, model }) {
    const torus = new ActionAngles(start.orbit);
    const first = torus.anglesOf(start.point, start.anomaly);
    return (moment) => {
      const uniform = torus.advanced(first, moment.tau);
      if (!model) return actionAngleRow(uniform, torus.action, start.point.integrals);
      const row = Array.from(actionAngle.write(moment));
      row[1] = branchNear(row[1], uniform.r);
      return row;
    };
  },
};

/** A run that has no S_parallel meets this chart's singularity at every row, whatever terms in S² say. */
const noncanonical: Source = {
  columns: CHARTS.noncanonical.columns,
  prepare({ start }) {
    const { constants, Sperp } = start.point.integrals;
    if (constants.s === 0 && Sperp > 0 && !start.given) {
      throw new SingularChartError('noncanonical', 'there is no S_parallel, so Gamma is 0/0');
    }
    return CHARTS.noncanonical.write;
  },
};

const polarPhi: Source = {
  columns: ['phi'],
  prepare(run) {
    const passes = new PolarPasses(run);
    return (moment) => [passes.phiAt(moment)];
  },
};

const GROUPS: Record<string, Source> = {
  ...Object.fromEntries(Object.values(CHARTS).map(({ name, columns, write }) => [name, source(columns, write)])),
  noncanonical,
  'action-angle': angles,
  clocks: source(['tau', 'mino', 't'], (moment) => [moment.tau, moment.mino, moment.time()]),
  cartesian: source(['X', 'Y', 'Z', 'S_X', 'S_Y', 'S_Z'], (moment) => cartesianOf(moment.spacetime())),
  marck: source(['psi', 'Theta'], (moment) => {
    const point = moment.canonical();
    const Theta = marckAngle(point);
    return [point.varpi + Theta, Theta];
  }),
  invariants: source(INVARIANT_COLUMNS, (moment) => invariantsOf(moment.spacetime())),
};

const SINGLES = [
  single('tau', (moment) => moment.tau),
  single('mino', (moment) => moment.mino),
  single('t', (moment) => moment.time()),
  single('r', (moment) => moment.radius()),
  single('H_error', (moment) => moment.error()),
  single('t_seconds', (moment) => moment.time(), secondsPerM),
  single('r_km', (moment) => moment.radius(), kilometresPerM),
];

/** The part of Andoyer's chart that needs no spin. */
const orbitalPlane = source(['node', 'ell', 'E', 'pi_r', 'L_z', 'L'], (moment) => {
  const { plane, ell, E, piR, Lz, L } = andoyerOf(moment.body(), moment.guide);
  return [plane.node, ell, E, piR, Lz, L];
});

/** Where a column named on its own comes from: first the constants that the model keeps, last the singular charts. */
function sourcesByPreference(isCanonical: boolean): Source[] {
  const constants = isCanonical ? [GROUPS.canonical, orbitalPlane] : [orbitalPlane, GROUPS.canonical];
  return [...SINGLES, GROUPS.spacetime, ...constants, GROUPS.invariants, ...Object.values(GROUPS)];
}

export const DEFAULT_COLUMNS = ['tau', 'spacetime'];
const GROUP_NAMES = Object.keys(GROUPS);
export const COLUMN_NAMES = [...new Set(sourcesByPreference(true).flatMap(({ columns }) => columns))];

interface Use {
  readonly write: Writer;
  /** Pairs of a place in the source and a place in the row. */
  readonly places: number[];
}

export class Columns {
  readonly names: string[];
  private readonly uses: Use[];

  /** A column that several groups share takes its place where it is first named, and its value from the first group. */
  constructor(requested: readonly string[], run: Run, centralMass?: number) {
    const lookup = sourcesByPreference(!run.model);
    const groupOf = (name: string): Source | undefined => {
      const group = name.toLowerCase().replace(/[_ ]/, '-');
      return Object.hasOwn(GROUPS, group) ? GROUPS[group] : undefined;
    };
    this.names = [...new Set(requested.flatMap((name) => groupOf(name)?.columns ?? [name]))];
    const candidates = [
      ...(wobblesOverPoles(run) ? [polarPhi] : []),
      ...requested.flatMap((name) => groupOf(name) ?? []),
      ...lookup,
    ];
    const uses = new Map<Source, Use>();
    this.names.forEach((name, place) => {
      const found = candidates.find(({ columns }) => columns.includes(name));
      if (!found) {
        const hint = suggestion(name, [...COLUMN_NAMES, ...GROUP_NAMES]);
        throw new InputError(
          `unknown column ${quoted(name)} in columns${hint} The groups are ${GROUP_NAMES.join(', ')}`,
          'columns',
        );
      }
      const use = uses.get(found) ?? { write: found.prepare(run, centralMass), places: [] };
      use.places.push(found.columns.indexOf(name), place);
      uses.set(found, use);
    });
    this.uses = [...uses.values()];
  }

  /** Writes one row, and tells whether all of it is finite. */
  write(moment: Moment, out: Float64Array, offset: number): boolean {
    let zero = 0;
    for (let k = 0; k < this.uses.length; k++) {
      const { write, places } = this.uses[k];
      const values = write(moment);
      for (let i = 0; i < places.length; i += 2) {
        const value = values[places[i]];
        zero += 0 * value;
        out[offset + places[i + 1]] = value + 0; // no −0, which text cannot tell from 0
      }
    }
    return zero === 0;
  }
}
