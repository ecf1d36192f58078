// Standard error: warnings, errors and the progress bar.
import { isatty } from 'node:tty';
import type { Style } from '../commands/text.js';
import { ProgressBar } from '../output/progress.js';

const PLAIN: Style = { bold: String, dim: String, red: String, yellow: String };

const wantsColour = (descriptor: number): boolean =>
  isatty(descriptor) && !process.env.NO_COLOR && process.env.TERM !== 'dumb';

export async function styleFor(descriptor: number | undefined): Promise<Style> {
  if (descriptor === undefined || !wantsColour(descriptor)) return PLAIN;
  const { Chalk } = await import('chalk');
  return new Chalk({ level: 1 });
}

export const progressBar: ProgressBar | undefined =
  isatty(2) && process.env.TERM !== 'dumb' ? new ProgressBar((text) => process.stderr.write(text)) : undefined;

export async function say(kind: 'warning' | 'error', message: string): Promise<void> {
  progressBar?.clear();
  const style = await styleFor(2);
  const label = (kind === 'error' ? style.red : style.yellow)(`${kind}:`);
  // It may hold the name of a file or of a column.
  const harmless = message.replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, '?');
  await new Promise((done) => process.stderr.write(`spinorbit: ${label} ${harmless}\n`, done));
}
