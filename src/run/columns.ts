// The columns of a run. Each comes from a source, and only the sources in use are evaluated.
import { InputError } from '../errors.js';
import { quoted, suggestion } from '../names.js';
import { AU_KILOMETRES, JULIAN_YEAR_SECONDS, kilometresPerM, secondsPerM } from '../units.js';
import type { Moment, Run, Source } from './run.js';

export const DEFAULT_COLUMNS = ['tau', 'spacetime'];

export const source = <At extends Moment>(
  columns: readonly string[],
  write: (moment: At) => ArrayLike<number>,
): Source<At> => ({ columns, prepare: () => ({ write }) });

export function single<At extends Moment>(column: string, value: (moment: At) => number): Source<At> {
  const cell = new Float64Array(1);
  return source([column], (moment) => {
    cell[0] = value(moment);
    return cell;
  });
}

const CLOCK_GROUP = source(['tau', 'mino', 't'], (moment) => [moment.tau, moment.mino, moment.time()]);

/** The columns of t in other units, each with its number of them in M. */
export const clockUnitsOf = (centralMass: number): Record<string, number> => ({
  t_seconds: secondsPerM(centralMass),
  t_years: secondsPerM(centralMass) / JULIAN_YEAR_SECONDS,
});

function commonSources(centralMass: number | undefined): Source[] {
  const physical = (column: string, value: (moment: Moment) => number, unit: (mass: number) => number): Source => ({
    columns: [column],
    prepare() {
      if (centralMass === undefined) {
        throw new InputError(`the column ${column} needs central_mass, in solar masses`, 'columns');
      }
      const factor = unit(centralMass);
      return single(column, (moment) => factor * value(moment)).prepare();
    },
  });
  return [
    single('tau', (moment) => moment.tau),
    single('mino', (moment) => moment.mino),
    single('t', (moment) => moment.time()),
    single('r', (moment) => moment.radius()),
    ...['t_seconds', 't_years'].map((name) =>
      physical(
        name,
        (moment) => moment.time(),
        (mass) => clockUnitsOf(mass)[name],
      ),
    ),
    physical('r_km', (moment) => moment.radius(), kilometresPerM),
    physical(
      'r_AU',
      (moment) => moment.radius(),
      (mass) => kilometresPerM(mass) / AU_KILOMETRES,
    ),
  ];
}

interface Use {
  write(moment: Moment): ArrayLike<number>;
  /** Pairs of a place in the source and a place in the row. */
  readonly places: number[];
}

export class Columns {
  readonly names: string[];
  /** All that could have been asked for. */
  readonly offered: string[];
  private readonly uses: Use[];

  /** A column that several groups share takes its place where it is first named, and its value from the first group. */
  constructor(requested: readonly string[], run: Run, centralMass?: number) {
    const columnSet = run.motion.columnSetOf(run);
    const groups: Record<string, Source> = { clocks: CLOCK_GROUP, ...columnSet.groups };
    const groupOf = (name: string): Source | undefined => {
      const group = name.toLowerCase().replace(/[_ ]/, '-');
      return Object.hasOwn(groups, group) ? groups[group] : undefined;
    };
    this.names = [...new Set(requested.flatMap((name) => groupOf(name)?.columns ?? [name]))];
    const candidates = [
      ...(columnSet.overrides ?? []),
      ...requested.flatMap((name) => groupOf(name) ?? []),
      // Where an angle is asked for, t and r come with it for nothing.
      ...(this.names.includes('theta') && groups.spacetime ? [groups.spacetime] : []),
      ...commonSources(centralMass),
      ...columnSet.others,
      ...Object.values(groups),
      ...(columnSet.fallbacks ?? []),
    ];
    this.offered = [...new Set(candidates.flatMap(({ columns }) => columns))];
    const uses = new Map<Source, Use>();
    this.names.forEach((name, place) => {
      const found = candidates.find(({ columns }) => columns.includes(name));
      if (!found) {
        const names = Object.keys(groups);
        const hint = suggestion(name, [...this.offered, ...names]);
        throw new InputError(
          `unknown column ${quoted(name)} in columns${hint} ${columnSet.lacking ? `${columnSet.lacking} ` : ''}The groups are ${names.join(', ')}`,
          'columns',
        );
      }
      const use = uses.get(found) ?? { write: found.prepare().write, places: [] };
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
