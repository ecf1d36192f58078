// The three commands that put a linear formula beside the exact root: isco, circular and separatrix.
import { readValue } from '../../config/values.js';
import { InputError } from '../../errors.js';
import type { LinearAndExact } from '../../particle/special-orbits.js';
import { inclinationOf } from '../../plan/body.js';
import { circularOf, type Hole, iscoOf, separatrixOf } from '../../plan/special.js';
import type { Invocation } from '../flags.js';
import { sendReport } from '../output.js';
import { linearAndExactText } from '../report-text.js';

const spinOf = ({ flags }: Invocation): number => readValue('S_parallel', flags.get('S_parallel') ?? '0') as number;

function holeOf({ flags }: Invocation): Hole {
  if (flags.has('x') && flags.has('inclination')) throw new InputError('--x conflicts with --inclination; keep one');
  const given = [...flags].filter(([key]) => key === 'a' || key === 'x' || key === 'inclination');
  return Object.fromEntries(given.map(([key, text]) => [key, readValue(key, text)]));
}

function required({ flags }: Invocation, key: 'radius' | 'e', example: number): number {
  const text = flags.get(key);
  if (text === undefined) throw new InputError(`--${key} is needed, like --${key} ${example}`);
  const mass = flags.get('central_mass');
  const centralMass = mass === undefined ? undefined : (readValue('central_mass', mass) as number);
  return readValue(key, text, { centralMass }) as number;
}

function report(invocation: Invocation, title: string, values: LinearAndExact<object>): Promise<void> {
  const s = spinOf(invocation);
  const hole = holeOf(invocation);
  return sendReport(invocation, values, (style) =>
    linearAndExactText(
      `${title}, ${hole.a ? `a = ${hole.a}, x = ${inclinationOf(hole).x}, ` : ''}S_parallel = ${s} (G = c = M = μ = 1)`,
      values,
      style,
    ),
  );
}

export function isco(invocation: Invocation): Promise<void> {
  const s = spinOf(invocation);
  return report(invocation, 'Innermost stable circular orbit', iscoOf(s, holeOf(invocation)));
}

export function circular(invocation: Invocation): Promise<void> {
  const [radius, s] = [required(invocation, 'radius', 10), spinOf(invocation)];
  return report(invocation, 'Circular orbit', circularOf(radius, s, holeOf(invocation)));
}

export function separatrix(invocation: Invocation): Promise<void> {
  const [e, s] = [required(invocation, 'e', 0.3), spinOf(invocation)];
  return report(invocation, `Separatrix at e = ${e}`, separatrixOf(e, s, holeOf(invocation)));
}
