// The three commands that put a linear formula beside the exact root: isco, circular and separatrix.

import type { Config, KeyName } from '../config/config.js';
import { InputError, type Warned } from '../errors.js';
import type { CircularValues, IscoValues, LinearAndExact, SeparatrixValues } from '../particle/special-orbits.js';
import { inclinationOf } from '../plan/body.js';
import { circularOf, iscoOf, separatrixOf } from '../plan/special.js';
import type { Command, Report } from './command.js';
import { aligned, type Style, shown } from './text.js';
import { JSON_OPTION, OF_A_HOLE, UNITS } from './usage.js';

function linearAndExactText(title: string, values: Warned<{ hamiltonian: object | null }>, style: Style): string {
  const { hamiltonian, warnings: _, ...linear } = values;
  const exact = new Map(Object.entries(hamiltonian ?? {}));
  const rows = Object.entries(linear)
    .filter(([, value]) => value !== null)
    .map(([key, value]) => [key, shown(value), shown(exact.get(key) ?? 'none')]);
  const [heading, ...body] = aligned([
    ['', 'linear in spin', 'L_z' in linear ? 'virtual geodesic' : 'exact root of H'],
    ...rows,
  ]);
  const why = hamiltonian
    ? 'They differ by terms in S², which the formulas drop; integrate follows the exact root.'
    : 'At this spin H has no such root: the terms in S², which the formulas drop, are not small.';
  return `${[style.bold(title), '', style.dim(heading), ...body, '', why].join('\n')}\n`;
}

function required(config: Config, key: 'radius' | 'e', example: number): number {
  const value = config[key];
  if (value === undefined) throw new InputError(`--${key} is needed, like --${key} ${example}`);
  return value;
}

function specialOrbit<Values extends object>(
  name: string,
  documents: KeyName[],
  titleOf: (config: Config) => string,
  about: string,
  solve: (config: Config, s: number) => LinearAndExact<Values>,
): Report<LinearAndExact<Values>> {
  return {
    kind: 'report',
    name,
    about: `${about}: linear in the spin, and under \`\`hamiltonian\`\` the exact root.`,
    documents: [...documents, 'S_parallel', ...OF_A_HOLE],
    needsOrbit: false,
    run(config, _, { warn }) {
      if (config.x !== undefined && config.inclination !== undefined)
        throw new InputError('--x conflicts with --inclination; keep one');
      const values = solve(config, config.S_parallel ?? 0);
      for (const warning of values.warnings ?? []) warn(warning);
      return values;
    },
    text(values, config, style) {
      const hole = config.a ? `a = ${config.a}, x = ${inclinationOf(config).x}, ` : '';
      return linearAndExactText(
        `${titleOf(config)}, ${hole}S_parallel = ${config.S_parallel ?? 0} (G = c = M = μ = 1)`,
        values,
        style,
      );
    },
  };
}

export const ISCO_REPORT = specialOrbit<IscoValues>(
  'isco',
  [],
  () => 'Innermost stable circular orbit',
  'The innermost stable circular orbit',
  (config, s) => iscoOf(s, config),
);

export const CIRCULAR_REPORT = specialOrbit<CircularValues>(
  'circular',
  ['radius', 'central_mass'],
  () => 'Circular orbit',
  'A circular orbit and its stability',
  (config, s) => circularOf(required(config, 'radius', 10), s, config),
);

export const SEPARATRIX_REPORT = specialOrbit<SeparatrixValues>(
  'separatrix',
  ['e'],
  ({ e }) => `Separatrix at e = ${e}`,
  'The last stable orbit of an e',
  (config, s) => separatrixOf(required(config, 'e', 0.3), s, config),
);

export const ISCO: Command = {
  name: 'isco',
  summary: 'the innermost stable circular orbit',
  keys: ['S_parallel', ...OF_A_HOLE],
  heading: 'Orbit:',
  options: [JSON_OPTION],
  notes: UNITS,
  examples: ['isco --spar 0.1', 'isco --spar -0.1 --json'],
  outputs: [ISCO_REPORT],
};

export const CIRCULAR: Command = {
  name: 'circular',
  summary: 'a circular orbit and its stability',
  keys: ['radius', 'S_parallel', ...OF_A_HOLE, 'central_mass'],
  heading: 'Orbit:',
  options: [JSON_OPTION],
  notes: UNITS,
  examples: ['circular --radius 10 --spar 0.1'],
  outputs: [CIRCULAR_REPORT],
};

export const SEPARATRIX: Command = {
  name: 'separatrix',
  summary: 'the last stable orbit of an eccentricity',
  keys: ['e', 'S_parallel', ...OF_A_HOLE],
  heading: 'Orbit:',
  options: [JSON_OPTION],
  notes: UNITS,
  examples: ['separatrix --e 0.3 --spar 0.1'],
  outputs: [SEPARATRIX_REPORT],
};
