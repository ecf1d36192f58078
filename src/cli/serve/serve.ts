// Runs the commands for another program, one request after another, until standard input ends.
import { createInterface } from 'node:readline';
import { describeSystemError, InputError } from '../../errors.js';
import { listenToProgress } from '../../progress.js';
import type { CommandSpec } from '../command-spec.js';
import { startServedRun } from '../input.js';
import { takeWarnings } from '../terminal.js';
import { Answers, sinkOf } from './answers.js';
import { idTextOf } from './id.js';
import { reportOf, reportsOf } from './reports.js';
import { invocationOf, isMapping, type Request, requestOf } from './request.js';

function parsed(line: string): Record<string, unknown> | undefined {
  try {
    const message = JSON.parse(line.replace(/^\ufeff/, ''));
    return isMapping(message) ? message : undefined;
  } catch {
    return undefined;
  }
}

async function resultOf(request: Request, answers: Answers): Promise<object | null> {
  if (request.arrays.size > 0) return reportsOf(request, answers);
  if (request.isReport) return reportOf(request);
  const sink = sinkOf((bytes) => answers.sendBytes(bytes));
  await (await request.spec.load())(invocationOf(request, request.flags, sink));
  return null;
}

async function answer(line: string, commands: readonly CommandSpec[]): Promise<void> {
  const message = parsed(line);
  const answers = new Answers(message?.id === undefined ? 'null' : idTextOf(line));
  startServedRun();
  takeWarnings();
  listenToProgress(answers.progress);
  try {
    if (!message) throw new InputError('a request is one line of JSON, like {"command": "isco"}');
    const result = await resultOf(requestOf(message, commands), answers);
    answers.say({ result, warnings: takeWarnings() });
  } catch (error) {
    const isInput = error instanceof InputError;
    // An object has no lines to point to.
    const text = describeSystemError(error).replace(/^config: /, '');
    answers.say({
      error: { kind: isInput ? 'InputError' : 'RunError', message: text },
      warnings: isInput ? [] : takeWarnings(),
    });
  } finally {
    listenToProgress(undefined);
  }
}

export async function serve(commands: readonly CommandSpec[]): Promise<void> {
  // Otherwise a full pipe would have to be polled.
  (process.stdout as { _handle?: { setBlocking?(blocks: boolean): void } })._handle?.setBlocking?.(true);
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY }))
    if (line.trim() !== '') await answer(line, commands);
}
