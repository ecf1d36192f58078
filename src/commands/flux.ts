import { KEY_NAMES } from '../config/keys.js';
import { InputError } from '../errors.js';
import { quoted, suggestion } from '../names.js';
import { type FluxReport, fluxReportOf, MODE_COLUMNS, type ModeTable, modeTableOf, oneModeOf } from '../plan/flux.js';
import type { Block } from '../run/blocks.js';
import { type Command, mayBeOn, type Report, type Rows, type Table } from './command.js';
import { type Sections, sectionsText } from './text.js';
import { JSON_OPTION, OF_AN_ORBIT, ORBIT_GROUPS, OTHER_KEYS, SHIFTS_OPTION, WORKERS_OPTION } from './usage.js';

const SECTIONS: Sections<FluxReport> = [
  [
    'Fluxes, with the horizon’s part',
    {
      F_E: 'q², energy',
      F_L: 'q² M, angular momentum',
      F_J: 'q² M, radial action',
      F_L_z: 'q² M, along Z',
      F_carter: 'q² M², Carter’s constant',
      F_E_watts: 'W',
    },
  ],
  ['Into the horizon', { F_E_horizon: 'q²', F_L_horizon: 'q² M', F_L_z_horizon: 'q² M' }],
  [
    'On the resonance, each flux is F + G cos Φ',
    { G_E: 'q²', G_J: 'q² M', G_L: 'q² M', G_L_z: 'q² M', G_E_horizon: 'q²' },
  ],
  ['Drift', { dp_dt: 'q', de_dt: 'q/M', dx_dt: 'q/M' }],
  ['Derivatives by S_parallel, at zero spin and fixed p, e', { dF_E_dS: '', dF_L_dS: '', dF_L_z_dS: '' }],
  ['The sum', { l_max: '', modes: 'with omega > 0', error: 'of F_E, relative' }],
];

const ROTATING = ['F_L_z', 'F_L_z_horizon', 'F_carter', 'dx_dt', 'dF_L_z_dS'];

export const FLUX_REPORT: Report<FluxReport> = {
  kind: 'report',
  name: 'flux',
  about: 'The fluxes of the gravitational waves of a bound orbit, over q², and its drift.',
  documents: [...ORBIT_GROUPS, 'mode_tolerance', 'kicks'],
  takes: ['shifts', 'workers'],
  needsOrbit: true,
  run: (config, { shifts }, context) => fluxReportOf(config, Boolean(shifts), context),
  text: (report, { name }, style) =>
    sectionsText(report, SECTIONS, 'Gravitational waves, for a mass ratio q = μ/M', name, style),
  sweep: {
    option: ['--flux', 'add the keys of flux'],
    columns: ({ shifts, hasMass, hasRatio, ...rest }) => [
      ...'F_E F_L F_J F_E_horizon F_L_horizon dp_dt de_dt l_max modes error'.split(' '),
      ...(shifts ? ['dF_E_dS', 'dF_L_dS'] : []),
      ...(hasMass && hasRatio ? ['F_E_watts'] : []),
      ...ROTATING.filter((key) => shifts || !key.endsWith('_dS')),
      ...(mayBeOn('kicks', rest) ? ['G_E', 'G_J', 'G_L', 'G_L_z'] : []),
    ],
    rotating: ROTATING,
    lack: 'flux',
  },
};

function modeOf(text: string): number[] {
  const numbers = text
    .replaceAll('−', '-')
    .replace(/^[\s([]+|[\s)\]]+$/g, '')
    .split(/[\s,;]+/);
  if ([3, 4].includes(numbers.length) && numbers.every((each) => /^[+-]?\d+$/.test(each))) return numbers.map(Number);
  throw new InputError(`--mode ${quoted(text)} must be three whole numbers l,m,n, like 2,2,1, or four: l,m,k,n`);
}

/** The modes can be counted only by solving them, so then they are held until they are read. */
class ModeRows implements Rows {
  private multipoles: ModeTable['blocks'];

  constructor(
    { blocks }: ModeTable,
    readonly names: readonly string[],
  ) {
    const unknown = names.find((name) => !MODE_COLUMNS.includes(name));
    if (unknown)
      throw new InputError(
        `unknown column ${quoted(unknown)} in columns${suggestion(unknown, MODE_COLUMNS)}`,
        'columns',
      );
    this.multipoles = blocks;
  }

  *count(): Generator<void, number> {
    const held: ArrayLike<number>[] = [];
    for (const rows of this.multipoles) {
      held.push(rows);
      yield;
    }
    this.multipoles = held;
    return held.reduce((sum, { length }) => sum + length / MODE_COLUMNS.length, 0);
  }

  likelyCount(): number {
    return Number.NaN;
  }

  *blocks(): Generator<Block> {
    const places = this.names.map((name) => MODE_COLUMNS.indexOf(name));
    const [width, whole] = [places.length, MODE_COLUMNS.length];
    for (const rows of this.multipoles)
      yield {
        values: Float64Array.from(
          { length: (rows.length / whole) * width },
          (_, i) => rows[Math.floor(i / width) * whole + places[i % width]],
        ),
      };
  }
}

export const MODES: Table = {
  kind: 'table',
  name: 'modes',
  about: 'The amplitudes and fluxes of all modes of a bound orbit, or of the one ``mode``, (l, m, k, n).',
  documents: [...ORBIT_GROUPS, 'mode_tolerance', 'columns'],
  takes: ['mode', 'workers'],
  chosenBy: ['modes', 'mode'],
  run(config, { mode, hasOwnColumns }, context) {
    const table =
      mode === undefined ? modeTableOf(config, context) : oneModeOf(config, modeOf(String(mode)), context.warn);
    return new ModeRows(table, [...new Set((hasOwnColumns && config.columns) || table.names)]);
  },
  pauses: () => 'sudden',
};

export const FLUX: Command = {
  name: 'flux',
  operand: 'config',
  summary: 'the gravitational waves of a bound orbit: fluxes and modes',
  keys: KEY_NAMES,
  shown: [...OF_AN_ORBIT, 'mode_tolerance', 'kicks', 'columns', 'format'],
  options: [
    SHIFTS_OPTION,
    JSON_OPTION,
    ['--modes', 'a table of the amplitudes of all modes'],
    ['--mode <l,m,k,n>', 'a table of that one; k may be left out where it is 0'],
    WORKERS_OPTION,
  ],
  notes: OTHER_KEYS,
  examples: ['flux --a 0.9 --p 8 --e 0.2 --x 0.7 --spar 1e-5', 'flux --radius 10 --mode 2,2,0'],
  outputs: [FLUX_REPORT, MODES],
  check({ modes, mode, shifts, json }) {
    if (modes && mode !== undefined) throw new InputError('--modes conflicts with --mode; keep one');
    if ((modes || mode !== undefined) && (shifts || json))
      throw new InputError(
        `--${shifts ? 'shifts' : 'json'} is for the report; a table of modes takes --format and --columns`,
      );
  },
};
