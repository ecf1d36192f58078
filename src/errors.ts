/** Bad input or an impossible orbit: exit status 2. */
export class InputError extends Error {
  override name = 'InputError';
  /** The config key at fault, from which the command line finds the line. */
  readonly key: string | undefined;

  constructor(message: string, key?: string) {
    super(message);
    this.key = key;
  }
}

/** Undefined where the work refuses its input. */
export function unlessRefused<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** A chart has no coordinates for this state. */
export class SingularChartError extends InputError {
  constructor(chart: string, reason: string) {
    super(`the ${chart} chart is singular here: ${reason}`);
  }
}

/** A run that began and cannot go on: exit status 1. */
export class RunError extends Error {
  override name = 'RunError';
}

/** A message about something that has a place, like a line of a file or a flag. A key of an object has none. */
export const placed = (where: string | undefined, message: string): string =>
  where ? `${where}: ${message}` : message;

export type Warn = (message: string) => void;

/** A report carries its warnings, where it has any. */
export type Warned<Report> = Report & { warnings?: string[] };

export const withWarnings = <Report extends object>(report: Report, warnings: readonly string[]): Warned<Report> =>
  warnings.length > 0 ? { ...report, warnings: [...warnings] } : report;

/** Warnings as data: each once, in the order in which they came. */
export class Warnings {
  readonly list: string[] = [];

  readonly add: Warn = (message) => {
    if (!this.list.includes(message)) this.list.push(message);
  };
}

/** Passes on each kind of warning once. Two that differ only in their numbers are of one kind. */
export function onceEach(warn: Warn): Warn {
  const seen = new Set<string>();
  return (message) => {
    const kind = message.replace(/-?\d[\d.]*(e[+-]?\d+)?/g, '');
    if (!seen.has(kind)) warn(message);
    seen.add(kind);
  };
}

/** A number to a few digits, for the parts of a message that nobody copies. */
export function brief(value: number, digits = 3): string {
  return String(Number(value.toPrecision(digits)));
}

const SYSTEM_ERRORS: Record<string, string> = {
  ENOENT: 'no such file or folder; check the path',
  EISDIR: 'it is a folder, not a file',
  ENOTDIR: 'part of the path is not a folder',
  EACCES: 'permission denied',
  ENOSPC: 'no space is left on the device',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is as large as the system allows (see ulimit -f)',
  EROFS: 'the file system is read-only',
  ELOOP: 'its links lead in a circle',
};

export const errorCode = (error: unknown): string => String((error as NodeJS.ErrnoException | undefined)?.code);

export function describeSystemError(error: unknown): string {
  return SYSTEM_ERRORS[errorCode(error)] ?? (error instanceof Error ? error.message : String(error));
}

/** A round number just above a limit, for a message to offer. */
export const justAbove = (limit: number): number => Number((limit * (1 + 2e-9)).toPrecision(10));
