// The three commands that put a linear formula beside the exact root: isco, circular and separatrix.
import { readValue } from '../config/values.js';
import { InputError } from '../errors.js';
import type { TurningOrbit } from '../orbit/orbit.js';
import { findSeparatrix, solveShape } from '../orbit/shape.js';
import { circularValues, iscoValues, separatrixValues } from '../orbit/special.js';
import { invalidity, spinTooLarge, validityWarning } from '../orbit/validity.js';
import { linearAndExactText } from '../output/reports.js';
import type { Invocation } from './flags.js';
import { sendReport } from './output.js';
import { warn } from './terminal.js';

const spinOf = ({ flags }: Invocation): number => readValue('S_parallel', flags.get('S_parallel') ?? '0') as number;

function required({ flags }: Invocation, key: 'radius' | 'e', example: number): number {
  const text = flags.get(key);
  if (text === undefined) throw new InputError(`--${key} is needed, like --${key} ${example}`);
  return readValue(key, text) as number;
}

function report(
  invocation: Invocation,
  title: string,
  values: { hamiltonian: object | null },
  orbit?: TurningOrbit,
): Promise<void> {
  const s = spinOf(invocation);
  const reason = orbit ? invalidity(orbit, 0) : (spinTooLarge(Math.abs(s)) ?? 'H has no such orbit');
  if (reason) warn(validityWarning(reason));
  return sendReport(invocation, values, (style) =>
    linearAndExactText(`${title}, S_parallel = ${s} (G = c = M = μ = 1)`, values, style),
  );
}

export function isco(invocation: Invocation): Promise<void> {
  const s = spinOf(invocation);
  return report(invocation, 'Innermost stable circular orbit', iscoValues(s), findSeparatrix(0, s));
}

export function circular(invocation: Invocation): Promise<void> {
  const [radius, s] = [required(invocation, 'radius', 10), spinOf(invocation)];
  return report(invocation, 'Circular orbit', circularValues(radius, s), solveShape(radius, 0, s));
}

export function separatrix(invocation: Invocation): Promise<void> {
  const [e, s] = [required(invocation, 'e', 0.3), spinOf(invocation)];
  return report(invocation, `Separatrix at e = ${e}`, separatrixValues(e, s), findSeparatrix(e, s));
}
