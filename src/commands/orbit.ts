import { KEY_NAMES } from '../config/keys.js';
import type { OrbitReport } from '../particle/report.js';
import { describe, otherModelWarning } from '../plan/plan.js';
import type { Command, Report } from './command.js';
import { type Sections, sectionsText } from './text.js';
import { JSON_OPTION, OF_AN_ORBIT, ORBIT_GROUPS, OTHER_KEYS, SHIFTS_OPTION } from './usage.js';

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

export const ORBIT_REPORT: Report<OrbitReport> = {
  kind: 'report',
  name: 'orbit',
  about: 'What orbit this is: its constants, actions and frequencies.',
  documents: ORBIT_GROUPS,
  takes: ['shifts', 'workers'],
  needsOrbit: true,
  run(config, { shifts }, { warn }) {
    const { report, warnings } = describe(config, Boolean(shifts));
    for (const warning of warnings) warn(warning);
    return report;
  },
  remark: otherModelWarning,
  text: (report, { name }, style) =>
    sectionsText(report, SECTIONS, `${headline(report)} (kind: ${report.kind})`, name, style),
};

export const ORBIT: Command = {
  name: 'orbit',
  operand: 'config',
  summary: 'what orbit this is: constants, actions, frequencies',
  keys: KEY_NAMES,
  shown: OF_AN_ORBIT,
  options: [SHIFTS_OPTION, JSON_OPTION],
  notes: OTHER_KEYS,
  examples: ['orbit --p 10 --e 0.5 --spar 0.1 --central-mass 1e6', 'orbit --v-inf 0.3 --b 20 --json'],
  outputs: [ORBIT_REPORT],
};
