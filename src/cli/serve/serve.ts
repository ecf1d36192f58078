// Runs the commands for another program, one request after another, until standard input ends.
import { createInterface } from 'node:readline';
import type { Command } from '../../commands/command.js';
import { reportOf } from '../../commands/perform.js';
import { describeSystemError, InputError, RunError, Warnings } from '../../errors.js';
import { listenToProgress } from '../../progress.js';
import { cacheReport } from '../commands/cache.js';
import { withCall } from '../input.js';
import { Engine, Invocation, type Tool } from '../invocation.js';
import { outputPathOf } from '../output.js';
import { runCommand, sourceFor } from '../run-command.js';
import { Answers, sinkOf } from './answers.js';
import { idTextOf } from './id.js';
import { reportsOf } from './reports.js';
import { isMapping, type Request, requestOf } from './request.js';

function parsed(line: string): Record<string, unknown> | undefined {
  try {
    const message = JSON.parse(line.replace(/^\ufeff/, ''));
    return isMapping(message) ? message : undefined;
  } catch {
    return undefined;
  }
}

async function resultOf(request: Request, invocation: Invocation, answers: Answers): Promise<object | null> {
  const { spec, report, arrays } = request;
  const isStored = outputPathOf(invocation) !== undefined;
  if (spec.name === 'cache' && !isStored) return cacheReport(invocation);
  if (!report || isStored) return runCommand(spec, invocation).then(() => (invocation.options.json ? {} : null));
  return withCall(invocation, sourceFor(spec, invocation), (call) => {
    if (arrays.size > 0) return reportsOf(report, request, call, invocation, answers);
    const { values } = reportOf(report, call, invocation.newContext());
    const failure = report.failure?.(values);
    if (failure) throw new RunError(failure);
    return values;
  });
}

async function answer(line: string, commands: readonly (Command | Tool)[], engine: Engine): Promise<void> {
  const message = parsed(line);
  const answers = new Answers(message?.id === undefined ? 'null' : idTextOf(line));
  let warnings = new Warnings();
  listenToProgress(answers.progress);
  try {
    if (!message) throw new InputError('a request is one line of JSON, like {"command": "isco"}');
    const request = requestOf(message, commands, warnings.add);
    const options = { ...request.options, ...((request.report || request.spec.name === 'cache') && { json: true }) };
    const invocation = new Invocation(
      request.file,
      request.flags,
      options,
      engine,
      sinkOf((bytes) => answers.sendBytes(bytes)),
    );
    warnings.list.forEach(invocation.warn);
    ({ warnings } = invocation);
    answers.say({ result: await resultOf(request, invocation, answers), warnings: warnings.list });
  } catch (error) {
    const isInput = error instanceof InputError;
    answers.say({
      error: { kind: isInput ? 'InputError' : 'RunError', message: describeSystemError(error) },
      warnings: isInput ? [] : warnings.list,
    });
  } finally {
    listenToProgress(undefined);
  }
}

export async function serve(commands: readonly (Command | Tool)[]): Promise<void> {
  const engine = new Engine();
  // Otherwise a full pipe would have to be polled.
  (process.stdout as { _handle?: { setBlocking?(blocks: boolean): void } })._handle?.setBlocking?.(true);
  for await (const line of createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY }))
    if (line.trim() !== '') await answer(line, commands, engine);
}
