import type { Config } from '../../config/config.js';
import { KEY_NAMES } from '../../config/keys.js';
import { brief } from '../../errors.js';
import { type SnrReport, snrOf } from '../../plan/detector/snr.js';
import type { Command, Report } from '../command.js';
import { aligned, type Sections, type Style, sectionsText } from '../text.js';
import { INSPIRAL_GROUPS, JSON_OPTION, OF_A_SIGNAL, OTHER_KEYS, SYNONYMS, WORKERS_OPTION } from '../usage.js';

const sectionsFor = (response = false): Sections<SnrReport> => [
  [
    'Signal to noise',
    {
      snr: response ? 'the channels A and E of the moving LISA' : 'both polarisations, with no motion of the detector',
      noise: '',
      duration: 'M',
      duration_seconds: 's',
    },
  ],
];

function snrText(report: SnrReport, { name, response }: Config, style: Style): string {
  const text = sectionsText(
    { ...report, noise: report.noise.replace(/\p{Cc}/gu, '?') },
    sectionsFor(response),
    'An inspiral against the noise',
    name,
    style,
  );
  const rows = report.modes.map(({ l, m, k, n, snr, share }) => [
    ...[l, m, k, n].map((each) => String(each).padStart(3)),
    brief(snr),
    `${(100 * share).toFixed(1)}%`,
  ]);
  const [heading, ...body] = aligned([['  l', '  m', '  k', '  n', 'snr', 'of its square'], ...rows]);
  return `${text}\n${[style.bold('The loudest modes, each summed over l'), style.dim(heading), ...body].join('\n')}\n`;
}

export const SNR_REPORT: Report<SnrReport> = {
  kind: 'report',
  name: 'snr',
  about: "An inspiral's signal to noise, and its loudest modes. It needs both masses and the distance.",
  documents: INSPIRAL_GROUPS,
  takes: ['workers'],
  clock: 'coordinate',
  needsOrbit: true,
  carriesDoubts: true,
  run: (config, _, context) => snrOf(config, context),
  text: snrText,
  sweep: {
    option: ['--snr', 'add the signal to noise'],
    columns: () => ['snr'],
    followsInspiral: true,
    lack: 'inspiral',
  },
};

export const SNR: Command = {
  name: 'snr',
  operand: 'config',
  summary: 'the signal to noise of an inspiral, for LISA or your own curve',
  keys: KEY_NAMES,
  shown: OF_A_SIGNAL,
  options: [JSON_OPTION, WORKERS_OPTION],
  notes: `It needs both masses and the distance.\n${SYNONYMS}\n${OTHER_KEYS}`,
  examples: ['snr --m1 1e6 --m2 10 --p0 10 --e0 0.3 --dist 1 --T 1'],
  outputs: [SNR_REPORT],
};
