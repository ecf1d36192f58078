// The signals that end a run, and how to end as they would have.
import { constants } from 'node:os';

type Process = Pick<NodeJS.Process, 'platform' | 'pid' | 'kill' | 'exit'>;

/** On Windows, SIGBREAK is Ctrl-Break, and SIGHUP the closing of the console, ten seconds before the process is ended. */
export const endingSignals = ({ platform }: Pick<Process, 'platform'> = process): NodeJS.Signals[] =>
  platform === 'win32'
    ? ['SIGINT', 'SIGBREAK', 'SIGHUP']
    : ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGXCPU', 'SIGUSR2'];

/** No listener for it may be left. Windows cannot send these signals, so there the status is the one a shell would show. */
export function endBy(signal: NodeJS.Signals, own: Process = process): void {
  if (own.platform === 'win32') own.exit(128 + (constants.signals[signal] ?? 0));
  else own.kill(own.pid, signal);
}
