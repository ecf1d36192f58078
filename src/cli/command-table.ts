// All that the command line offers: the declared commands, and the tools that work on files. A tool's code loads only when it runs.
import type { Command } from '../commands/command.js';
import { COMMANDS, SWEPT_REPORTS } from '../commands/index.js';
import { JSON_OPTION, NAMES_OPTION, OTHER_KEYS, SHIFTS_OPTION, UNITS, WORKERS_OPTION } from '../commands/usage.js';
import { KEY_NAMES } from '../config/keys.js';
import { CHART_NAMES } from '../plan/charts.js';
import type { Tool } from './invocation.js';

const PLOT: Tool = {
  name: 'plot',
  operand: 'file',
  summary: 'a picture of a config, or of another command’s table',
  keys: KEY_NAMES,
  shown: [],
  options: [
    [
      '--view <name>',
      'orbit, 3d, radius, wobble, spin, node, potential; or of the waves: inspiral, strain, spectrum, spectrogram, sensitivity, tracks, corner, dephasing',
    ],
    ['--x-axis <column>', 'plot columns against this one (default: the clock)'],
    ['--y-axis <columns>', 'the columns to plot, with commas'],
    NAMES_OPTION,
  ],
  notes: `The picture is SVG, PNG, PDF or an animated GIF by -o's extension; with no -o\nit is drawn in the terminal, or piped as SVG.\n${OTHER_KEYS}`,
  examples: [
    'plot --p 10 --e 0.5 --x 0.6 --sperp 0.05 -o orbit.png',
    'plot --E 0.966 --L 3.85 --view potential -o potential.svg',
  ],
  load: async () => (await import('./commands/plot.js')).plot,
};

const INIT: Tool = {
  name: 'init',
  operand: 'kind',
  summary: 'a commented config: bound, circular, scatter, plunge, kerr, inspiral or emri',
  keys: [],
  options: [['--schema', 'print the JSON Schema of configs, for an editor']],
  examples: ['init > orbit.yaml', 'init scatter -o flyby.yaml'],
  load: async () => (await import('./commands/init.js')).init,
};

const SWEEP: Tool = {
  name: 'sweep',
  operand: 'file',
  summary: 'one orbit row for each of many orbits',
  keys: KEY_NAMES,
  shown: ['columns', 'format'],
  options: [
    SHIFTS_OPTION,
    ...[...SWEPT_REPORTS.values()].map(({ sweep }) => sweep.option),
    WORKERS_OPTION,
    ['--shard <k/n>', 'only the kth of n consecutive parts'],
    NAMES_OPTION,
  ],
  notes: `The file is a CSV whose columns are config keys, or a config in which any\nnumber may be a list or {from, to, count}.\n${OTHER_KEYS}`,
  examples: [
    "sweep --p '{from: 8, to: 20, count: 7}' --e '[0.1, 0.5]'",
    "sweep --radius '[6, 8, 10]' --shifts -o circular.npy",
  ],
  load: async () => (await import('./commands/sweep.js')).sweep,
};

const CONVERT: Tool = {
  name: 'convert',
  operand: 'csv',
  summary: 'states in another chart',
  keys: ['format', 'a', 'central_mass'],
  shown: ['format'],
  options: [
    ['--from <chart>', "the chart of the input's columns"],
    ['--to <chart>', 'the chart to write; other columns pass through'],
    NAMES_OPTION,
  ],
  notes: `Charts: ${CHART_NAMES.join(', ').replace(' canonical', '\ncanonical')}.\n${UNITS}`,
  examples: ['integrate --p 10 --e 0.5 | spinorbit convert --from spacetime --to canonical'],
  load: async () => (await import('./commands/convert.js')).convert,
};

const CACHE: Tool = {
  name: 'cache',
  summary: 'where the fluxes and amplitudes of inspirals are kept',
  keys: [],
  options: [['--clear', 'empty it'], JSON_OPTION],
  notes: 'SPINORBIT_CACHE names another folder; if it is empty, there is none.',
  examples: ['cache'],
  load: async () => (await import('./commands/cache.js')).cache,
};

const SERVE: Tool = {
  name: 'serve',
  summary: 'answers to requests in JSON, for Python and other programs',
  keys: [],
  notes: 'It reads one request a line from standard input; see docs/protocol.md.',
  examples: [`serve <<< '{"command": "isco", "config": {"a": 0.9}}'`],
  async load() {
    const { serve } = await import('./serve/serve.js');
    return () => serve(OFFERED.filter((each) => each !== SERVE));
  },
};

export const OFFERED: readonly (Command | Tool)[] = [
  ...COMMANDS.slice(0, 2),
  PLOT,
  INIT,
  ...COMMANDS.slice(2),
  SWEEP,
  CONVERT,
  CACHE,
  SERVE,
];
