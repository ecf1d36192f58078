// What all the rows of a sweep have in common. It is plain data, since it goes to the threads.
import { SWEPT_REPORTS, type SweptReport } from '../commands/index.js';
import type { Amount } from '../config/amounts.js';
import type { Format, Given, KeyName } from '../config/config.js';
import type { Units } from '../config/sources/statement.js';
import type { Unit } from '../input/unit.js';

/** One column of the input: an axis of a grid, or a column of a CSV. */
export interface InputColumn {
  /** Its name in the output. */
  readonly name: string;
  /** Undefined for a column that only passes through. */
  readonly key: KeyName | undefined;
  /** The key that such a column spells, for a row that cannot do without it. */
  readonly spare?: KeyName;
  /** Of a cell that has none of its own. */
  readonly unit?: Unit;
}

export interface Plan {
  /** The keys that every orbit shares. */
  readonly base: Given;
  /** Those of them that have units, where each orbit has its own central mass. */
  readonly rescaled: readonly { readonly key: KeyName; readonly amount: Amount }[];
  /** The keys, outside a table, that were written without a unit. */
  readonly bare: readonly KeyName[];
  /** Those of the others. */
  readonly units: Units;
  readonly inputs: readonly InputColumn[];
  readonly columns: readonly string[];
  /** Those that are text, even where a cell looks like a number. */
  readonly labels: readonly string[];
  readonly format: Format;
  readonly shifts: boolean;
  /** The flags, like `snr`, whose reports are added to each row. */
  readonly reports: readonly string[];
  /** Whether any of the holes may rotate. */
  readonly rotates: boolean;
  /** The keys of an orbit's results, in their order. */
  readonly results: readonly string[];
  /** Whether each row's kind and status are kept beside its bytes. */
  readonly keepsText?: boolean;
}

export const reportsOf = ({ reports }: Pick<Plan, 'reports'>): SweptReport[] =>
  reports.flatMap((name) => SWEPT_REPORTS.get(name) ?? []);

export const followsInspirals = (plan: Pick<Plan, 'reports'>): boolean =>
  reportsOf(plan).some(({ sweep }) => sweep.followsInspiral);

/** Rows of text wait as cells until their batch is done, so their batches are smaller. A row with a report takes long. */
export function batchSizeOf({ format, reports, rotates }: Plan): number {
  if (reports.length === 0) return format === 'npy' ? 4096 : 256;
  // Only an inspiral from the table of fluxes is quick.
  return reports.join() === 'inspiral' && !rotates ? 16 : 1;
}

/** Whether orbits are searched for, so that a batch may hold the main thread for seconds. */
export function searches(plan: Plan): boolean {
  const { rotates, base, inputs, rescaled } = plan;
  const has = (key: KeyName): boolean => key in base || [...inputs, ...rescaled].some((input) => input.key === key);
  const byTiming = has('orbital_period') || has('orbital_frequency') || has('resonance');
  return followsInspirals(plan) || has('time_to_plunge') || byTiming || (rotates && has('L_z'));
}
