// What a command declares. The command line, the library, `serve`, `sweep` and Python are all made from this.
import type { Given, KeyName } from '../config/config.js';
import type { KeyGroup } from '../config/keys.js';
import type { Context } from '../plan/context.js';
import type { PlacedConfig } from '../plan/inspiral/plunge-time.js';
import type { Block } from '../run/blocks.js';
import type { Clock } from '../run/run.js';
import type { Style } from './text.js';

/** A flag that is no config key, like `['--shifts', 'add the derivatives']` or `['--mode <l,m,k,n>', 'only that one']`. */
export type Option = readonly [flags: string, help: string];

/** Their values, by their names in camel case. */
export type Options = Readonly<Record<string, unknown>> & {
  /** Whether `columns` was given for this very call. A config's own may be meant for another command. */
  readonly hasOwnColumns?: boolean;
};

interface Output {
  /** Of its function in Python, and in camel case in the library. */
  readonly name: string;
  /** A sentence or two for that function, and the keys or groups of keys that its documentation lists. */
  readonly about: string;
  readonly documents: readonly (KeyName | KeyGroup)[];
  /** The command's options that it takes. */
  readonly takes?: readonly string[];
  /** Where a command has several outputs: the options that choose this one. */
  readonly chosenBy?: readonly string[];
  /** That of `duration` and `times`, where the config names none. */
  readonly clock?: Clock;
}

/** What a sweep knows of all its orbits. */
export interface SweepShape extends Readonly<Record<'shifts' | 'hasMass' | 'hasRatio', boolean>> {
  /** The keys that are given in any way, and the values of those that all orbits share. */
  readonly keys?: readonly KeyName[];
  readonly base?: Given;
}

/** Whether a switch is on, or is a column of the table. */
export const mayBeOn = (
  key: 'kicks' | 'response',
  { keys = [], base = {} }: Pick<SweepShape, 'keys' | 'base'>,
): boolean => base[key] ?? keys.includes(key);

/** How a report's numbers become further columns of a sweep. */
export interface Sweeping {
  readonly option: Option;
  columns(shape: SweepShape): string[];
  /** Their values, where those are not simply fields of the report. */
  cellsOf?(values: object): object;
  /** Those of them that a table has only if its holes rotate, or if `columns` names them. */
  readonly rotating?: readonly string[];
  /** Whether it follows an inspiral, so that the keys of a source are read from the table. */
  readonly followsInspiral?: boolean;
  /** Whether its flag is new enough for a stored table's columns to be read as the latest keys. */
  readonly readsLatestKeys?: boolean;
  /** What an orbit that fails may lack, like `flux`. */
  readonly lack: string;
}

/** One object: JSON, or text for people. */
export interface Report<Values extends object = object> extends Output {
  readonly kind: 'report';
  /** Without it, the keys need not give an orbit. */
  readonly needsOrbit: boolean;
  /** Whether doubts about the config's units are among its warnings, since its numbers depend on the length of the run. */
  readonly carriesDoubts?: boolean;
  /** What it tells `context.warn` is listed in the report. */
  run(config: PlacedConfig, options: Options, context: Context): Values;
  text(values: Values, config: PlacedConfig, style: Style): string;
  /** A warning that is said, but is no part of the report. */
  remark?(config: PlacedConfig): string | undefined;
  /** Why the command fails, after it has given the report. */
  failure?(values: Values): string | undefined;
  readonly sweep?: Sweeping;
}

/** Rows of numbers, which are worked out as they are read. */
export interface Rows {
  readonly names: readonly string[];
  /** The exact number, for a format that must state it first. It pauses while it works. */
  count(): Generator<void, number>;
  likelyCount(): number;
  blocks(): Iterable<Block>;
}

export interface Table extends Output {
  readonly kind: 'table';
  /** Where it is false, the keys need not give an orbit. */
  readonly needsOrbit?: boolean;
  run(config: PlacedConfig, options: Options, context: Context): Rows;
  /** Whether the work between two blocks may hold the thread for seconds, and whether shorter pauses foretell that. */
  pauses?(rows: Rows, config: PlacedConfig): 'sudden' | 'growing' | undefined;
}

/** What `--help` shows, and which flags are taken. */
export interface Usage {
  readonly name: string;
  /** What its one argument is, if it takes one. */
  readonly operand?: string;
  /** Whether standard input is read only for `-`, since the command can do without a config. */
  readonly readsNamedOnly?: boolean;
  readonly summary: string;
  /** The keys that it takes as flags, and those of them that its help lists. */
  readonly keys: readonly KeyName[];
  readonly shown?: readonly KeyName[];
  /** One heading for all of them, where there are few. */
  readonly heading?: string;
  readonly options?: readonly Option[];
  readonly notes?: string;
  readonly examples: readonly string[];
}

export interface Command extends Usage {
  /** The first is given unless an option chooses another. */
  readonly outputs: readonly (Report | Table)[];
  /** Throws for options that do not go together. */
  check?(options: Options): void;
}

export function outputOf({ outputs, check }: Command, options: Options): Report | Table {
  check?.(options);
  return outputs.find(({ chosenBy = [] }) => chosenBy.some((name) => (options[name] ?? false) !== false)) ?? outputs[0];
}
