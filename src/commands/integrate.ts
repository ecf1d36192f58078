import { KEY_NAMES } from '../config/keys.js';
import { runOf } from '../plan/plan.js';
import { Trajectory } from '../run/blocks.js';
import { DEFAULT_COLUMNS } from '../run/columns.js';
import type { Command, Table } from './command.js';
import { ORBIT_GROUPS, ownKeysOf, UNITS } from './usage.js';

/** Around a rotating hole, solving the modes of the next segment holds the thread without warning. */
export const pausesOfWaves: Table['pauses'] = ({ names }, { a }) =>
  names.some((name) => /^(h|TDI)_/.test(name)) ? (a ? 'sudden' : 'growing') : undefined;

export const TRAJECTORY: Table = {
  kind: 'table',
  name: 'integrate',
  about: 'The trajectory. By default its columns are ``tau`` and the position, momentum and spin.',
  documents: [...ORBIT_GROUPS, 'run', 'waves', 'columns'],
  run: (config, _, { warn }) =>
    new Trajectory(runOf(config, warn), config.columns ?? DEFAULT_COLUMNS, config.central_mass),
  pauses: pausesOfWaves,
};

export const INTEGRATE: Command = {
  name: 'integrate',
  operand: 'config',
  summary: 'the trajectory, as a table',
  keys: KEY_NAMES,
  shown: ownKeysOf('orbit', 'plane', 'spin', 'start', 'run', 'output').filter(
    (key) => !/^(Phi_|redshift|f_m)/.test(key),
  ),
  notes:
    `${UNITS}\nWith --central-mass, a number may carry a unit: 120AU, 1yr, 3mHz.\n` +
    'A config is YAML or JSON, or - for standard input; flags override it.\n' +
    'Column groups (default tau,spacetime): clocks, spacetime, velocity, cartesian,\n' +
    'canonical, action-angle, invariants, and those of docs/columns.md.',
  examples: [
    'integrate --E 0.966 --L 3.85 --Lz 2.31 --spar 0.01',
    'integrate --p 10 --e 0.5 --columns t,cartesian -o xyz.npy',
  ],
  outputs: [TRAJECTORY],
};
