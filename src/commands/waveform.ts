import { KEY_NAMES } from '../config/keys.js';
import { inspiralOf } from '../plan/inspiral/rows.js';
import type { Command, Table } from './command.js';
import { pausesOfWaves } from './integrate.js';
import {
  OF_A_SOURCE,
  ORBIT_GROUPS,
  OTHER_KEYS,
  ownKeysOf,
  PHASE_SHIFTS_OPTION,
  SYNONYMS,
  WORKERS_OPTION,
} from './usage.js';

export const WAVEFORM_ROWS: Table = {
  kind: 'table',
  name: 'waveform',
  about:
    '``h_plus`` and ``h_cross`` of an inspiral, against ``t``, or ``t_seconds`` where the mass is known. With ``response``, the channels of LISA.',
  documents: [...ORBIT_GROUPS, 'run', 'waves', 'near', 'columns'],
  takes: ['shifts', 'workers'],
  clock: 'coordinate',
  run(config, { shifts, hasOwnColumns }, context) {
    // A file's columns that hold no strain were meant for another command.
    const isMeant = hasOwnColumns || config.columns?.some((name) => /^(strain|h_plus|h_cross|tdi(_.)?)$/i.test(name));
    return inspiralOf(
      isMeant ? config : { ...config, columns: undefined },
      { shifts: Boolean(shifts), isWaveform: true },
      context,
    );
  },
  pauses: pausesOfWaves,
};

export const WAVEFORM: Command = {
  name: 'waveform',
  operand: 'config',
  summary: 'h_plus and h_cross of an inspiral, or LISA’s channels, as a table',
  keys: KEY_NAMES,
  shown: [
    ...OF_A_SOURCE,
    'Phi_r0',
    'Phi_theta0',
    'Phi_phi0',
    'duration',
    'samples',
    'step',
    'times',
    'columns',
    'format',
    ...ownKeysOf('waves').filter((key) => key !== 'noise'),
    'near',
  ],
  options: [PHASE_SHIFTS_OPTION, WORKERS_OPTION],
  notes: `The default step resolves every mode that is kept.\n${SYNONYMS}\n${OTHER_KEYS}`,
  examples: ['waveform --p 8 --e 0.2 --mass-ratio 1e-3 --view-theta 1 -o h.npy'],
  outputs: [WAVEFORM_ROWS],
};
