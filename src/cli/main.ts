import { readFileSync } from 'node:fs';
import { Command, CommanderError, Option } from 'commander';
import type { Usage } from '../commands/command.js';
import type { KeyName } from '../config/config.js';
import { InputError, Warnings } from '../errors.js';
import { ClosedPipe, standardOutputSink } from '../output/sink.js';
import { listenToProgress } from '../progress.js';
import { OFFERED } from './command-table.js';
import { addKeyFlags, entriesOfFlags, HEADINGS, optionOf, withPlainSpellings } from './flags.js';
import { Engine, Invocation } from './invocation.js';
import { needsRestart, restart } from './restart.js';
import { runCommand } from './run-command.js';
import { progressBar, say } from './terminal.js';

const WHERE_TO_START = `
Start here:
  spinorbit init > orbit.yaml              a config to edit
  spinorbit plot orbit.yaml -o orbit.png   look at the orbit
  spinorbit integrate orbit.yaml           the trajectory, as CSV`;

type Action = (file: string | undefined, flags: ReadonlyMap<KeyName, string>, options: object) => Promise<void>;

function addCommand(program: Command, spec: Usage, args: readonly string[], action: Action): void {
  const command = program
    .command(spec.operand ? `${spec.name} [${spec.operand}]` : spec.name)
    .description(spec.summary);
  // The other commands are only listed, and their hundreds of flags would slow the start.
  if (!args.includes(command.name())) return;
  const flags = addKeyFlags(command, spec.keys, spec.shown ?? spec.keys, spec.heading);
  for (const [name, help] of spec.options ?? []) command.addOption(optionOf(name, help).helpGroup('Options:'));
  command.addOption(optionOf('-o, --output <file>', 'write here, not to standard output').helpGroup(HEADINGS.output));
  command.addHelpOption(new Option('-h, --help', 'show this help').helpGroup(HEADINGS.output));
  const examples = spec.examples.map((example) => `  spinorbit ${example}`).join('\n');
  command.addHelpText('after', `${spec.notes ? `\n${spec.notes}\n` : ''}\nExamples:\n${examples}`);
  command.action(() => action(command.args[0], flags, command.opts()));
}

/** Bad input gets its one message. Any other run says its warnings, even if it fails. */
async function invoke(spec: (typeof OFFERED)[number], invocation: Invocation): Promise<void> {
  try {
    await runCommand(spec, invocation);
  } catch (error) {
    if (!(error instanceof InputError || error instanceof ClosedPipe)) await invocation.flushWarnings();
    throw error;
  }
  await invocation.flushWarnings();
}

async function run(args: string[]): Promise<void> {
  let help = '';
  const program = new Command('spinorbit')
    .description('Orbits of a small spinning body around a black hole, and their waves.')
    .exitOverride()
    .configureOutput({
      outputError: () => undefined,
      writeOut(text) {
        help += text;
      },
    })
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .version(JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8')).version)
    .addHelpText('after', WHERE_TO_START);
  const ofSpelling = new Warnings();
  for (const spec of OFFERED) {
    addCommand(program, spec, args, async (file, flags, options) => {
      const invocation = new Invocation(file, await entriesOfFlags(flags), { ...options }, new Engine());
      ofSpelling.list.forEach(invocation.warn);
      await invoke(spec, invocation);
    });
  }
  try {
    if (args.length === 0) program.outputHelp();
    else await program.parseAsync(withPlainSpellings(args, ofSpelling.add), { from: 'user' });
  } catch (error) {
    if (!(error instanceof CommanderError && error.exitCode === 0)) throw error;
  }
  if (help) await standardOutputSink(process.stdout).write(Buffer.from(help));
}

async function statusOf(error: unknown): Promise<number> {
  if (error instanceof ClosedPipe) return 0;
  if (error instanceof CommanderError) {
    if (error.code !== 'commander.help')
      await say('error', `${error.message.replace(/^error: /, '').replace(/\s*\n/, ' ')} See --help.`);
    return 2;
  }
  await say('error', error instanceof Error ? error.message : String(error));
  return error instanceof InputError ? 2 : 1;
}

async function fail(error: unknown): Promise<void> {
  process.exitCode = await statusOf(error);
  // Standard input may still be open, and would keep a finished run waiting.
  if (!(error instanceof CommanderError)) process.exit();
}

// A closed pipe is noticed by the writes that care.
for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
listenToProgress(progressBar?.update.bind(progressBar));
// A run that is left waiting for nothing must not pass for a success.
process.exitCode = 1;
if (needsRestart()) restart();
else {
  run(process.argv.slice(2)).then(() => {
    process.exitCode = 0;
  }, fail);
}
