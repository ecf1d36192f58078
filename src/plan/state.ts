// What the key `state` means in any spacetime.
import { InputError, type Warn } from '../errors.js';
import { SPACETIME_COLUMNS } from '../particle/state.js';

export const NEEDED_COLUMNS = ['r', 'theta', 'phi', 'p_r', 'p_theta', 'p_phi'];
const SPIN = ['S_r', 'S_theta', 'S_phi'];

/** Runs `work`, and blames the key `state` for what it finds wrong. */
export function blamingState<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, 'state') : error;
  }
}

/** The spacetime columns, with 0 for those left out. */
export function givenColumns(row: Readonly<Record<string, number>>, warn: Warn): number[] {
  const absent = SPIN.filter((column) => row[column] === undefined);
  if (absent.length > 0 && (absent.length < SPIN.length || row.S_t))
    warn(`state has no ${absent.join(', ')}, taken as 0`);
  if (absent.length === SPIN.length && ['S_X', 'S_parallel', 'S_perp', 'S_norm'].some((column) => row[column])) {
    throw new InputError(`state gives its spin in other columns; with p it needs ${SPIN.join(', ')}`);
  }
  return SPACETIME_COLUMNS.map((column) => row[column] ?? 0);
}
