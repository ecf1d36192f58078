import type { Config } from '../../config/config.js';
import { KEY_NAMES } from '../../config/keys.js';
import { mismatchReportOf } from '../../plan/measurement/mismatch.js';
import type { MismatchReport } from '../../plan/measurement/report.js';
import type { Command, Report } from '../command.js';
import { aligned, type Sections, type Style, sectionsText, shown } from '../text.js';
import { INSPIRAL_GROUPS, JSON_OPTION, OF_A_SIGNAL, OTHER_KEYS, SYNONYMS, WORKERS_OPTION } from '../usage.js';

const SECTIONS: Sections<MismatchReport> = [
  [
    'The two signals',
    { mismatch: '1 − ⟨a|b⟩/√(⟨a|a⟩⟨b|b⟩)', log_likelihood: '−⟨a − b|a − b⟩/2', snr: '', snr_versus: '' },
  ],
];

function mismatchText(report: MismatchReport, { name }: Config, style: Style): string {
  const text = sectionsText(report, SECTIONS, 'One source against another', name, style);
  if (!report.best) return text;
  const rows = Object.entries(report.best).map(([key, value]) => [key.padEnd(17), shown(value)]);
  return `${text}\n${[style.bold('The second one at its best'), ...aligned(rows)].join('\n')}\n`;
}

export const MISMATCH_REPORT: Report<MismatchReport> = {
  kind: 'report',
  name: 'mismatch',
  about: 'How far the signal of a source is from that of ``versus``, and with ``maximise`` how near it can come.',
  documents: [...INSPIRAL_GROUPS, 'versus', 'maximise'],
  takes: ['workers'],
  clock: 'coordinate',
  needsOrbit: true,
  carriesDoubts: true,
  run: (config, _, context) => mismatchReportOf(config, context),
  text: mismatchText,
  sweep: {
    option: ['--mismatch', 'add the mismatch against versus'],
    columns: () => ['snr', 'snr_versus', 'mismatch', 'log_likelihood'],
    followsInspiral: true,
    readsLatestKeys: true,
    lack: 'inspiral',
  },
};

export const MISMATCH: Command = {
  name: 'mismatch',
  operand: 'config',
  summary: 'how far the signals of two sources are apart',
  keys: KEY_NAMES,
  shown: [...OF_A_SIGNAL, 'versus', 'maximise'],
  options: [JSON_OPTION, WORKERS_OPTION],
  notes: `It needs both masses and the distance.\n${SYNONYMS}\n${OTHER_KEYS}`,
  examples: ["mismatch --M 1e6 --mu 10 --p 10 --e 0.1 --chi 0.9 --dist 1 --versus '{chi: 0}'"],
  outputs: [MISMATCH_REPORT],
};
