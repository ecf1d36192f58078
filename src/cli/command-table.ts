// What each command takes, and its help. The code of a command loads only when it runs.

import type { KeyName } from '../config/config.js';
import { KEY_NAMES, KEYS, type KeyGroup, keysOf } from '../config/keys.js';
import { CHART_NAMES } from '../plan/charts.js';
import type { CommandSpec } from './command-spec.js';

const JSON_OPTION = ['--json', 'print JSON, for scripts'] as const;
const SHIFTS_OPTION = ['--shifts', 'add derivatives by S_parallel at fixed p, e'] as const;
const NAMES_OPTION = ['--names <names>', 'the columns of a table that has no header, with commas'] as const;
const WORKERS_OPTION = ['--workers <n>', 'threads (default: one a core)'] as const;
/** The help names the synonyms in one sentence. */
const ownKeysOf = (...groups: KeyGroup[]): KeyName[] => keysOf(...groups).filter((key) => !KEYS[key].means);
const OF_AN_ORBIT = ownKeysOf('orbit', 'plane', 'spin');
const OF_A_SOURCE: KeyName[] = [
  'p',
  'e',
  'time_to_plunge',
  'e_end',
  'x',
  'Y',
  'a',
  'central_mass',
  'body_mass',
  'mass_ratio',
  'redshift',
  'chi',
  'tilt',
];
const SYNONYMS = 'FastEMRIWaveforms’ names work too: --m1 --m2 --p0 --e0 --x0 --dist --T --dt.';
const OF_A_HOLE: KeyName[] = ['a', 'x', 'inclination'];
const OF_AN_INSPIRAL: KeyName[] = [...OF_AN_ORBIT, 'duration', 'samples', 'step', 'times', 'columns', 'format'];
const PHASE_SHIFTS_OPTION = ['--shifts', 'add the derivatives of the phases by S_parallel'] as const;
const UNITS = "Units: G = c = 1, M is the black hole's mass and μ the body's.";
const OTHER_KEYS = `${UNITS}\nEvery key of a config is a flag here too: see spinorbit integrate --help.`;

export const COMMANDS: readonly CommandSpec[] = [
  {
    usage: 'integrate [config]',
    summary: 'the trajectory, as a table',
    keys: KEY_NAMES,
    shown: ownKeysOf('orbit', 'plane', 'spin', 'start', 'run', 'output').filter((key) => !/^(Phi_|redshift)/.test(key)),
    notes:
      `${UNITS}\nWith --central-mass, a number may carry a unit: 120AU, 1yr, 3mHz.\n` +
      'A config is YAML or JSON, or - for standard input; flags override it.\n' +
      'Column groups (default tau,spacetime): clocks, spacetime, velocity, cartesian,\n' +
      'canonical, action-angle, invariants, and those of docs/columns.md.',
    examples: [
      'integrate --E 0.966 --L 3.85 --Lz 2.31 --spar 0.01',
      'integrate --p 10 --e 0.5 --columns t,cartesian -o xyz.npy',
    ],
    load: async () => (await import('./commands/integrate.js')).integrate,
  },
  {
    usage: 'orbit [config]',
    summary: 'what orbit this is: constants, actions, frequencies',
    keys: KEY_NAMES,
    shown: OF_AN_ORBIT,
    options: [SHIFTS_OPTION, JSON_OPTION],
    notes: OTHER_KEYS,
    examples: ['orbit --p 10 --e 0.5 --spar 0.1 --central-mass 1e6', 'orbit --v-inf 0.3 --b 20 --json'],
    load: async () => (await import('./commands/orbit.js')).orbit,
  },
  {
    usage: 'plot [file]',
    summary: 'a picture of a config, or of another command’s table',
    keys: KEY_NAMES,
    shown: [],
    options: [
      [
        '--view <name>',
        'orbit, 3d, radius, wobble, spin, node, potential; or of the waves: inspiral, strain, spectrum, sensitivity, tracks',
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
  },
  {
    usage: 'init [kind]',
    summary: 'a commented config: bound, circular, scatter, plunge, kerr, inspiral or emri',
    keys: [],
    options: [['--schema', 'print the JSON Schema of configs, for an editor']],
    examples: ['init > orbit.yaml', 'init scatter -o flyby.yaml'],
    load: async () => (await import('./commands/init.js')).init,
  },
  {
    usage: 'isco',
    summary: 'the innermost stable circular orbit',
    keys: ['S_parallel', ...OF_A_HOLE],
    heading: 'Orbit:',
    options: [JSON_OPTION],
    notes: UNITS,
    examples: ['isco --spar 0.1', 'isco --spar -0.1 --json'],
    load: async () => (await import('./commands/special.js')).isco,
  },
  {
    usage: 'circular',
    summary: 'a circular orbit and its stability',
    keys: ['radius', 'S_parallel', ...OF_A_HOLE, 'central_mass'],
    heading: 'Orbit:',
    options: [JSON_OPTION],
    notes: UNITS,
    examples: ['circular --radius 10 --spar 0.1'],
    load: async () => (await import('./commands/special.js')).circular,
  },
  {
    usage: 'separatrix',
    summary: 'the last stable orbit of an eccentricity',
    keys: ['e', 'S_parallel', ...OF_A_HOLE],
    heading: 'Orbit:',
    options: [JSON_OPTION],
    notes: UNITS,
    examples: ['separatrix --e 0.3 --spar 0.1'],
    load: async () => (await import('./commands/special.js')).separatrix,
  },
  {
    usage: 'flux [config]',
    summary: 'the gravitational waves of a bound orbit: fluxes and modes',
    keys: KEY_NAMES,
    shown: [...OF_AN_ORBIT, 'mode_tolerance', 'columns', 'format'],
    options: [
      SHIFTS_OPTION,
      JSON_OPTION,
      ['--modes', 'a table of the amplitudes of all modes'],
      ['--mode <l,m,k,n>', 'a table of that one; k may be left out where it is 0'],
      WORKERS_OPTION,
    ],
    notes: OTHER_KEYS,
    examples: ['flux --a 0.9 --p 8 --e 0.2 --x 0.7 --spar 1e-5', 'flux --radius 10 --mode 2,2,0'],
    load: async () => (await import('./commands/flux.js')).flux,
  },
  {
    usage: 'inspiral [config]',
    summary: 'the orbit as it shrinks by radiation, as a table',
    keys: KEY_NAMES,
    shown: [...OF_AN_INSPIRAL, 'stop_gap', 'flux_tolerance'],
    options: [
      PHASE_SHIFTS_OPTION,
      ['--summary', 'only its length, its end and the spin’s dephasing'],
      JSON_OPTION,
      WORKERS_OPTION,
    ],
    notes: `Column groups (default t,elements): elements, strain, spacetime, cartesian.\n${OTHER_KEYS}`,
    examples: [
      'inspiral --p 10 --e 0.5 --mass-ratio 1e-5 --chi 0.9 --summary',
      'inspiral --p 12 --e 0.3 --mass-ratio 1e-4 --columns t,p,e,cartesian',
    ],
    load: async () => (await import('./commands/inspiral.js')).inspiral,
  },
  {
    usage: 'waveform [config]',
    summary: 'h_plus and h_cross of an inspiral, as a table',
    keys: KEY_NAMES,
    shown: [
      ...OF_A_SOURCE,
      'Phi_r0',
      'Phi_theta0',
      'Phi_phi0',
      'duration',
      'samples',
      'step',
      'times',
      'columns',
      'format',
      ...ownKeysOf('waves').filter((key) => key !== 'noise'),
    ],
    options: [PHASE_SHIFTS_OPTION, WORKERS_OPTION],
    notes: `The default step resolves every mode that is kept.\n${SYNONYMS}\n${OTHER_KEYS}`,
    examples: ['waveform --p 8 --e 0.2 --mass-ratio 1e-3 --view-theta 1 -o h.npy'],
    load: async () => (await import('./commands/inspiral.js')).waveform,
  },
  {
    usage: 'snr [config]',
    summary: 'the signal to noise of an inspiral, for LISA or your own curve',
    keys: KEY_NAMES,
    shown: [...OF_A_SOURCE, 'duration', ...ownKeysOf('waves').filter((key) => key !== 'pad')],
    options: [JSON_OPTION, WORKERS_OPTION],
    notes: `It needs both masses and the distance.\n${SYNONYMS}\n${OTHER_KEYS}`,
    examples: ['snr --m1 1e6 --m2 10 --p0 10 --e0 0.3 --dist 1 --T 1'],
    load: async () => (await import('./commands/snr.js')).snr,
  },
  {
    usage: 'sweep [file]',
    summary: 'one orbit row for each of many orbits',
    keys: KEY_NAMES,
    shown: ['columns', 'format'],
    options: [
      SHIFTS_OPTION,
      ['--flux', 'add the keys of flux'],
      ['--inspiral', 'add the numbers of inspiral --summary'],
      ['--snr', 'add the signal to noise'],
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
  },
  {
    usage: 'convert [csv]',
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
  },
  {
    usage: 'cache',
    summary: 'where the fluxes and amplitudes of inspirals are kept',
    keys: [],
    options: [['--clear', 'empty it'], JSON_OPTION],
    notes: 'SPINORBIT_CACHE names another folder; if it is empty, there is none.',
    examples: ['cache'],
    load: async () => (await import('./commands/cache.js')).cache,
  },
  {
    usage: 'serve',
    summary: 'answers to requests in JSON, for Python and other programs',
    keys: [],
    notes: 'It reads one request a line from standard input; see docs/protocol.md.',
    examples: [`serve <<< '{"command": "isco", "config": {"a": 0.9}}'`],
    async load() {
      const { serve } = await import('./serve/serve.js');
      return () => serve(COMMANDS.filter(({ usage }) => usage !== 'serve'));
    },
  },
  {
    usage: 'verify [config]',
    summary: 'how far every other model is from the canonical one',
    keys: KEY_NAMES,
    shown: [...OF_AN_ORBIT, 'duration', 'periods', 'tolerance'],
    options: [JSON_OPTION],
    notes: OTHER_KEYS,
    examples: ['verify --p 10 --e 0.5 --x 0.6 --spar 0.02 --sperp 0.01 --periods 2'],
    load: async () => (await import('./commands/verify.js')).verify,
  },
];
