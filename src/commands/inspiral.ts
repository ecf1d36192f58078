import type { Config } from '../config/config.js';
import { KEY_NAMES } from '../config/keys.js';
import { brief, InputError } from '../errors.js';
import { sourceOf } from '../plan/inspiral/near.js';
import { inspiralOf } from '../plan/inspiral/rows.js';
import { type InspiralSummary, summaryOf } from '../plan/inspiral/summary.js';
import { type Command, mayBeOn, type Report, type Table } from './command.js';
import { pausesOfWaves } from './integrate.js';
import { aligned, type Sections, type Style, sectionsText, shown } from './text.js';
import {
  INSPIRAL_GROUPS,
  JSON_OPTION,
  OF_AN_INSPIRAL,
  ORBIT_GROUPS,
  OTHER_KEYS,
  PHASE_SHIFTS_OPTION,
  WORKERS_OPTION,
} from './usage.js';

const SECTIONS: Sections<InspiralSummary> = [
  [
    'Length',
    {
      time_to_plunge: 'M',
      time_to_plunge_seconds: 's',
      time_to_plunge_years: 'yr',
      duration: 'M, the part that the rest is of',
      orbits: 'turns about Z, or in the plane at a = 0',
    },
  ],
  ['Start', { p_start: 'M', e_start: '', x_start: '' }],
  ['End', { p_end: 'M', e_end: '', x_end: '' }],
  [
    'Phase',
    {
      spin_dephasing: 'rad, the spin’s part of those turns',
      phase_error: 'rad, of the whole phase from solving; far less in the spin’s part',
    },
  ],
];

function summaryText(report: InspiralSummary, { name, kicks }: Config, style: Style): string {
  const text = sectionsText(report, SECTIONS, 'An inspiral, at adiabatic order and linear in the spin', name, style);
  const rows = report.resonances.map(({ ratio, t, t_seconds, dephasing, largest_dephasing = 0 }) => [
    ratio.padEnd(17),
    shown(t).padEnd(23),
    (t_seconds === undefined ? 'M' : `M (${brief(t_seconds / 86_400, 4)} d)`) +
      (dephasing === undefined
        ? ''
        : `; moves the last phase by ${brief(dephasing)} rad, of at most ${brief(largest_dephasing)}`),
  ]);
  const heading = style.bold(
    `Resonances of Omega_r : Omega_theta, ${kicks ? 'each with its kick' : 'whose kicks are left out without --kicks'}`,
  );
  return rows.length === 0 ? text : `${text}\n${[heading, ...aligned(rows)].join('\n')}\n`;
}

export const INSPIRAL_ROWS: Table = {
  kind: 'table',
  name: 'inspiral',
  about: 'The orbit as it shrinks by radiation. By default its columns are ``t`` and the elements.',
  documents: [...ORBIT_GROUPS, 'run', 'waves', 'near', 'columns'],
  takes: ['shifts', 'workers'],
  clock: 'coordinate',
  run: (config, { shifts }, context) => inspiralOf(config, { shifts: Boolean(shifts) }, context),
  pauses: pausesOfWaves,
};

export const SUMMARY: Report<InspiralSummary> = {
  kind: 'report',
  name: 'inspiral_summary',
  about: "An inspiral's length, its end, the spin's dephasing and the resonances that it crosses.",
  documents: INSPIRAL_GROUPS,
  takes: ['workers'],
  chosenBy: ['summary'],
  clock: 'coordinate',
  needsOrbit: true,
  carriesDoubts: true,
  run: (config, _, context) => summaryOf(sourceOf(config, context)),
  text: summaryText,
  sweep: {
    option: ['--inspiral', 'add the numbers of inspiral --summary'],
    columns: (shape) => [
      'time_to_plunge',
      ...(shape.hasMass ? ['time_to_plunge_seconds', 'time_to_plunge_years'] : []),
      ...'p_start e_start x_start p_end e_end x_end orbits spin_dephasing phase_error'.split(' '),
      ...(mayBeOn('kicks', shape) ? ['largest_dephasing'] : []),
    ],
    followsInspiral: true,
    lack: 'inspiral',
  },
};

export const INSPIRAL: Command = {
  name: 'inspiral',
  operand: 'config',
  summary: 'the orbit as it shrinks by radiation, as a table',
  keys: KEY_NAMES,
  shown: [...OF_AN_INSPIRAL, 'stop_gap', 'flux_tolerance', 'kicks', 'extra_flux', 'extra_flux_power'],
  options: [
    PHASE_SHIFTS_OPTION,
    ['--summary', 'only its length, its end and the spin’s dephasing'],
    JSON_OPTION,
    WORKERS_OPTION,
  ],
  notes: `Column groups (default t,elements): elements, strain, tdi, spacetime, cartesian.\n${OTHER_KEYS}`,
  examples: [
    'inspiral --p 10 --e 0.5 --mass-ratio 1e-5 --chi 0.9 --summary',
    'inspiral --p 12 --e 0.3 --mass-ratio 1e-4 --columns t,p,e,cartesian',
  ],
  outputs: [INSPIRAL_ROWS, SUMMARY],
  check({ json, summary }) {
    if (json && !summary) throw new InputError('--json is for --summary; the rows take --format jsonl');
  },
};
