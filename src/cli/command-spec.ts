import type { KeyName } from '../config/config.js';
import type { Invocation } from './flags.js';

export interface CommandSpec {
  readonly usage: string;
  readonly summary: string;
  /** The keys that it takes as flags, and those of them that its help lists. */
  readonly keys: readonly KeyName[];
  readonly shown?: readonly KeyName[];
  /** One heading for all of them, where there are few. */
  readonly heading?: string;
  readonly options?: readonly (readonly [flags: string, help: string])[];
  readonly notes?: string;
  readonly examples: readonly string[];
  load(): Promise<(invocation: Invocation) => Promise<void>>;
}
