// Reports for people to read. Numbers keep all their digits, so that they can be copied into a config.

import { brief, type Warned } from '../errors.js';
import type { OrbitReport } from '../particle/report.js';
import type { FluxReport } from '../plan/flux.js';
import type { SnrReport } from '../plan/snr.js';
import type { InspiralSummary } from '../plan/summary.js';
import type { ModelComparison } from '../run/verify.js';
import type { Style } from './terminal.js';

function aligned(rows: string[][]): string[] {
  const widthOf = (column: number): number =>
    Math.max(...rows.map((row) => (column < row.length - 1 ? row[column].length : 0)));
  return rows.map((row) => `  ${row.map((cell, i) => cell.padEnd(widthOf(i))).join('  ')}`.trimEnd());
}

function shown(value: unknown): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'number' && value !== 0 && Math.abs(value) < 1e-4 ? value.toExponential() : String(value);
}

type Sections<Report> = [title: string, notes: Partial<Record<keyof Report, string>>][];

/** A value that is null is left out. */
function sectionsText<Report>(
  report: Report,
  sections: Sections<Report>,
  heading: string,
  name: string | undefined,
  style: Style,
): string {
  const lines = [style.bold(`${name ? `${name.replace(/\p{Cc}/gu, ' ')}\n` : ''}${heading}`)];
  for (const [section, notes] of sections) {
    const rows = Object.entries(notes).flatMap(([key, note]) => {
      const value = report[key as keyof Report];
      return value === null || value === undefined ? [] : [[key.padEnd(17), shown(value).padEnd(23), String(note)]];
    });
    if (rows.length > 0) lines.push('', style.bold(section), ...aligned(rows));
  }
  return `${lines.join('\n')}\n`;
}

const SECTIONS: Sections<OrbitReport> = [
  [
    'Constants',
    {
      a: 'M, the hole’s spin',
      E: 'μ',
      L: 'μM, orbit and spin together',
      L_z: 'μM',
      carter: 'μ²M²',
      S_parallel: 'μM',
      S_perp: 'μM',
      J_r: 'μM',
      J_theta: 'μM',
    },
  ],
  ['Shape', { p: 'M', e: '', periapsis: 'M', apoapsis: 'M' }],
  [
    'Radial period',
    {
      period_tau: 'M, proper time',
      period_t: 'M, coordinate time',
      period_mino: '1/M, Mino time',
      periapsis_advance: 'rad',
    },
  ],
  ['Frequencies in proper time', { omega_t: '', omega_r: '1/M', omega_ell: '1/M', omega_varpi: '1/M' }],
  [
    'Frequencies in coordinate time',
    {
      Omega_r: '1/M',
      Omega_ell: '1/M',
      Omega_theta: '1/M',
      Omega_phi: '1/M',
      Omega_node: '1/M, the drift of the plane',
      Omega_varpi: '1/M',
      spin_precession: '1/M, against the distant stars',
    },
  ],
  ['Encounter', { scattering_angle: 'rad', varpi_change: 'rad, the turn of the spin' }],
  [
    'Derivatives by S_parallel, at zero spin and fixed p, e',
    {
      dE_dS: '',
      dL_dS: '',
      dOmega_r_dS: '',
      dOmega_ell_dS: '',
      dL_z_dS: '',
      dcarter_dS: '',
      dOmega_theta_dS: '',
      dOmega_phi_dS: '',
    },
  ],
  [
    'Physical units',
    {
      period_seconds: 's',
      f_r_Hz: 'Hz',
      f_ell_Hz: 'Hz',
      f_varpi_Hz: 'Hz',
      f_theta_Hz: 'Hz',
      f_phi_Hz: 'Hz',
      periapsis_km: 'km',
      apoapsis_km: 'km',
      periapsis_advance_arcsec_per_year: '″/yr',
      spin_precession_arcsec_per_year: '″/yr',
    },
  ],
];

function headline({ kind, omega_r }: OrbitReport): string {
  if (kind !== 'circular') return { bound: 'A bound orbit', scatter: 'A scattering orbit', plunge: 'A plunge' }[kind];
  return `${omega_r === null ? 'An unstable' : omega_r === 0 ? 'A marginally stable' : 'A stable'} circular orbit`;
}

export function orbitText(report: OrbitReport, name: string | undefined, style: Style): string {
  return sectionsText(report, SECTIONS, `${headline(report)} (kind: ${report.kind})`, name, style);
}

const FLUX_SECTIONS: Sections<FluxReport> = [
  [
    'Fluxes, with the horizon’s part',
    {
      F_E: 'q², energy',
      F_L: 'q² M, angular momentum',
      F_J: 'q² M, radial action',
      F_L_z: 'q² M, along Z',
      F_carter: 'q² M², Carter’s constant',
      F_E_watts: 'W',
    },
  ],
  ['Into the horizon', { F_E_horizon: 'q²', F_L_horizon: 'q² M', F_L_z_horizon: 'q² M' }],
  ['Drift', { dp_dt: 'q', de_dt: 'q/M', dx_dt: 'q/M' }],
  ['Derivatives by S_parallel, at zero spin and fixed p, e', { dF_E_dS: '', dF_L_dS: '', dF_L_z_dS: '' }],
  ['The sum', { l_max: '', modes: 'with omega > 0', error: 'of F_E, relative' }],
];

export const fluxText = (report: FluxReport, name: string | undefined, style: Style): string =>
  sectionsText(report, FLUX_SECTIONS, 'Gravitational waves, for a mass ratio q = μ/M', name, style);

const SUMMARY_SECTIONS: Sections<InspiralSummary> = [
  [
    'Length',
    {
      time_to_plunge: 'M',
      time_to_plunge_seconds: 's',
      time_to_plunge_years: 'yr',
      duration: 'M, the part that the rest is of',
      orbits: 'turns about Z, or in the plane at a = 0',
    },
  ],
  ['Start', { p_start: 'M', e_start: '', x_start: '' }],
  ['End', { p_end: 'M', e_end: '', x_end: '' }],
  [
    'Phase',
    {
      spin_dephasing: 'rad, the spin’s part of those turns',
      phase_error: 'rad, of the whole phase from solving; far less in the spin’s part',
    },
  ],
];

export function summaryText(report: InspiralSummary, name: string | undefined, style: Style): string {
  const text = sectionsText(
    report,
    SUMMARY_SECTIONS,
    'An inspiral, at adiabatic order and linear in the spin',
    name,
    style,
  );
  const rows = report.resonances.map(({ ratio, t, t_seconds }) => [
    ratio.padEnd(17),
    shown(t).padEnd(23),
    t_seconds === undefined ? 'M' : `M (${brief(t_seconds / 86_400, 4)} d)`,
  ]);
  const heading = style.bold('Resonances of Omega_r : Omega_theta, whose kicks are left out');
  return rows.length === 0 ? text : `${text}\n${[heading, ...aligned(rows)].join('\n')}\n`;
}

const SNR_SECTIONS: Sections<SnrReport> = [
  [
    'Signal to noise',
    { snr: 'both polarisations, with no motion of the detector', noise: '', duration: 'M', duration_seconds: 's' },
  ],
];

export function snrText(report: SnrReport, name: string | undefined, style: Style): string {
  const text = sectionsText(
    { ...report, noise: report.noise.replace(/\p{Cc}/gu, '?') },
    SNR_SECTIONS,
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

export function linearAndExactText(
  title: string,
  values: Warned<{ hamiltonian: object | null }>,
  style: Style,
): string {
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

export function verifyText(models: ModelComparison[], style: Style): string {
  const rows = models.map((result) => {
    if ('skipped' in result) return [result.model, `skipped: ${result.skipped}`];
    const errors = [result.max_position_error, result.max_spin_error, result.max_time_error];
    const order = result.order === null ? '-' : brief(result.order);
    return [result.model, ...errors.map((error) => error.toExponential(2)), order, result.verdict];
  });
  const [heading, ...body] = aligned([['model', 'position (M)', 'spin (μM)', 'time (M)', 'order', ''], ...rows]);
  const title = 'Largest differences from the canonical model, at equal proper time';
  const footer = 'The order is in the spin, and 2 when all is well. The mpd row is the error of the linear model.';
  return `${[style.bold(title), '', style.dim(heading), ...body, '', footer].join('\n')}\n`;
}
