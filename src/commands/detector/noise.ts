import { KEY_NAMES } from '../../config/keys.js';
import { noiseTableOf } from '../../plan/detector/noise-rows.js';
import type { Command, Table } from '../command.js';

const BLOCK_ROWS = 4096;
const OWN_KEYS = ['noise', 'response', 'tdi_generation', 'f_min', 'f_max', 'samples', 'columns'] as const;

export const NOISE_ROWS: Table = {
  kind: 'table',
  name: 'noise',
  about: 'The noise curve: ``f``, ``S_n`` and ``h_n``, and with ``response`` the noise ``S_A`` of the channel A.',
  documents: OWN_KEYS,
  needsOrbit: false,
  run(config, { hasOwnColumns }, context) {
    // A file's columns may be meant for another command.
    const isMeant = hasOwnColumns || config.columns?.includes('f');
    const { names, count, rowAt } = noiseTableOf(config, isMeant ? config.columns : undefined, context);
    return {
      names,
      // biome-ignore lint/correctness/useYield: the count is known at once
      *count() {
        return count;
      },
      likelyCount: () => count,
      *blocks() {
        for (let first = 0; first < count; first += BLOCK_ROWS) {
          const rows = Array.from({ length: Math.min(BLOCK_ROWS, count - first) }, (_, i) => rowAt(first + i));
          yield { values: Float64Array.from(rows.flat()), progress: (first + rows.length) / count };
        }
      },
    };
  },
};

export const NOISE: Command = {
  name: 'noise',
  operand: 'config',
  readsNamedOnly: true,
  summary: 'the detector’s noise curve, as a table',
  keys: KEY_NAMES,
  shown: [...OWN_KEYS, 'format'],
  heading: 'The curve:',
  notes: 'It has 1000 rows, even in ln f. What it prints can be given back as --noise.',
  examples: ['noise --noise ldc-2yr --response --f-min 0.1mHz --samples 20'],
  outputs: [NOISE_ROWS],
};
