// The three commands that put a linear formula beside the exact root: isco, circular and separatrix.
import { readValue } from '../config/values.js';
import { InputError } from '../errors.js';
import { circularValues, iscoValues, type LinearAndExact, separatrixValues } from '../schwarzschild/orbit/special.js';
import type { Invocation } from './flags.js';
import { sendReport } from './output.js';
import { linearAndExactText } from './report-text.js';

const spinOf = ({ flags }: Invocation): number => readValue('S_parallel', flags.get('S_parallel') ?? '0') as number;

function required({ flags }: Invocation, key: 'radius' | 'e', example: number): number {
  const text = flags.get(key);
  if (text === undefined) throw new InputError(`--${key} is needed, like --${key} ${example}`);
  const mass = flags.get('central_mass');
  const centralMass = mass === undefined ? undefined : (readValue('central_mass', mass) as number);
  return readValue(key, text, { centralMass }) as number;
}

function report(invocation: Invocation, title: string, values: LinearAndExact<object>): Promise<void> {
  const s = spinOf(invocation);
  return sendReport(invocation, values, (style) =>
    linearAndExactText(`${title}, S_parallel = ${s} (G = c = M = μ = 1)`, values, style),
  );
}

export function isco(invocation: Invocation): Promise<void> {
  const s = spinOf(invocation);
  return report(invocation, 'Innermost stable circular orbit', iscoValues(s));
}

export function circular(invocation: Invocation): Promise<void> {
  const [radius, s] = [required(invocation, 'radius', 10), spinOf(invocation)];
  return report(invocation, 'Circular orbit', circularValues(radius, s));
}

export function separatrix(invocation: Invocation): Promise<void> {
  const [e, s] = [required(invocation, 'e', 0.3), spinOf(invocation)];
  return report(invocation, `Separatrix at e = ${e}`, separatrixValues(e, s));
}
