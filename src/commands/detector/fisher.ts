import type { Config } from '../../config/config.js';
import { KEY_NAMES, KEYS, keyNamed, meaningOf } from '../../config/keys.js';
import { brief } from '../../errors.js';
import { fisherOf } from '../../plan/measurement/fisher.js';
import { usualKeysOf } from '../../plan/measurement/parameters.js';
import type { FisherReport } from '../../plan/measurement/report.js';
import { type Command, mayBeOn, type Report, type SweepShape } from '../command.js';
import { aligned, type Sections, type Style, sectionsText, shown } from '../text.js';
import { INSPIRAL_GROUPS, JSON_OPTION, OF_A_SIGNAL, OTHER_KEYS, SYNONYMS, WORKERS_OPTION } from '../usage.js';

const SECTIONS: Sections<FisherReport> = [
  [
    'The signal',
    { snr: '', sigma_chi: 'the error of χ, when it is free beside the others', sky_area: 'square degrees' },
  ],
];

const rounded = (value: number | null | undefined): number | null =>
  typeof value === 'number' ? Number(brief(value, 4)) : null;

function fisherText(report: FisherReport, { name }: Config, style: Style): string {
  const { snr, sigma_chi, sky_area, parameters, value, unit, sigma, bias } = report;
  const short = { ...report, snr: rounded(snr) ?? 0, sigma_chi: rounded(sigma_chi), sky_area: rounded(sky_area) };
  const rows = parameters.map((key) => [
    key,
    shown(value[key]),
    sigma[key] === null ? 'not fixed' : shown(rounded(sigma[key])),
    bias[key] === null ? '' : shown(rounded(bias[key])),
    unit[key],
  ]);
  const [heading, ...body] = aligned([['', 'value', 'sigma', 'bias without χ', 'unit'], ...rows]);
  const text = sectionsText(
    short,
    SECTIONS,
    'How well the source would be measured, by the Fisher matrix',
    name,
    style,
  );
  return `${text}\n${[style.bold('The parameters'), style.dim(heading), ...body].join('\n')}\n`;
}

/** Those that any row may have. A key that varies may have any value. */
function columnsOf(shape: SweepShape): string[] {
  const { keys = [], base = {} } = shape;
  const varies = (key: keyof typeof base): boolean => keys.includes(key) && base[key] === undefined;
  const { x, x0, xI0, Y, Y0, inclination, e, e0, e_end } = base;
  const hasPlane = keys.some((key) => KEYS[meaningOf(key)].group === 'plane');
  const isPlanar = !hasPlane || Math.abs(x ?? x0 ?? xI0 ?? Y ?? Y0 ?? Math.cos(inclination ?? 1)) === 1;
  const response = mayBeOn('response', shape);
  const usual = usualKeysOf(
    keys,
    { a: varies('a') ? 1 : base.a, response },
    { isPlanar, isCircular: (e ?? e0 ?? e_end) === 0 || keys.includes('radius') },
  );
  const names = base.parameters?.map((name) => keyNamed(name, keys) ?? name) ?? usual;
  return [...new Set(['snr', ...names.map((name) => `sigma_${name}`), 'sigma_chi', ...(response ? ['sky_area'] : [])])];
}

export const FISHER_REPORT: Report<FisherReport> = {
  kind: 'report',
  name: 'fisher',
  about:
    "How well a source would be measured: each parameter's ``sigma``, that of χ, and the ``bias`` from leaving χ out.",
  documents: [...INSPIRAL_GROUPS, 'parameters', 'prior'],
  takes: ['workers'],
  clock: 'coordinate',
  needsOrbit: true,
  carriesDoubts: true,
  run: (config, _, context) => fisherOf(config, context),
  text: fisherText,
  sweep: {
    option: ['--fisher', 'add the errors of fisher'],
    columns: columnsOf,
    cellsOf: (report: FisherReport) => ({
      ...Object.fromEntries(report.parameters.map((name) => [`sigma_${name}`, report.sigma[name]])),
      ...{ snr: report.snr, sigma_chi: report.sigma_chi, sky_area: report.sky_area },
    }),
    followsInspiral: true,
    readsLatestKeys: true,
    lack: 'inspiral',
  },
};

export const FISHER: Command = {
  name: 'fisher',
  operand: 'config',
  summary: 'how well LISA would measure a source, and its spin',
  keys: KEY_NAMES,
  shown: [...OF_A_SIGNAL, 'parameters', 'prior'],
  options: [JSON_OPTION, WORKERS_OPTION],
  notes: `It needs both masses and the distance.\n${SYNONYMS}\n${OTHER_KEYS}`,
  examples: ['fisher --m1 1e6 --m2 10 --p0 10 --e0 0.3 --chi 0.9 --dist 1 --T 1'],
  outputs: [FISHER_REPORT],
};
