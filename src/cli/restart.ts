// V8 reserves 10 GB of addresses for each WebAssembly memory, to catch stray accesses for free. Under a cluster's
// `ulimit -v` that fails, and only a flag at Node's own start turns it off.
import { endBy, endingSignals } from '../output/signals.js';
import { freeAddressSpace } from '../threads/limits.js';

const FLAG = '--disable-wasm-trap-handler';
/** In MB: room for the reservations of as many threads as a run starts by itself, and more. */
const AMPLE = 4e5;

export const needsRestart = (): boolean =>
  freeAddressSpace() < AMPLE && !`${process.execArgv} ${process.env.NODE_OPTIONS}`.includes(FLAG);

/** Runs the same command in a Node that has the flag, and ends as that does. */
export function restart(): void {
  const args = [FLAG, ...process.execArgv, ...process.argv.slice(1)];
  // Later versions of Node can become the new process.
  (process as { execve?(file: string, args: string[]): never }).execve?.(process.execPath, [process.execPath, ...args]);
  const child = process.getBuiltinModule('node:child_process').spawn(process.execPath, args, { stdio: 'inherit' });
  for (const signal of endingSignals()) process.on(signal, () => child.kill(signal));
  child.on('error', (error) => {
    process.stderr.write(`spinorbit: error: cannot start Node with ${FLAG}: ${error.message}\n`);
    process.exit(1);
  });
  child.on('exit', (status, signal) => {
    if (!signal) process.exit(status ?? 1);
    process.removeAllListeners(signal);
    endBy(signal);
  });
}
