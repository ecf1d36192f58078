// Symbols and units for the axes.
import { brief } from '../../errors.js';
import { JULIAN_YEAR_SECONDS, kilometresPerM, secondsPerM } from '../../units.js';
import type { Axis } from '../figure.js';

const UNITS: [unit: string, columns: string][] = [
  ['M', 'tau t t_c angle_t r X Y Z p b radius periapsis apoapsis period_tau period_t'],
  ['1/M', 'mino period_mino omega_r omega_ell omega_varpi Omega_r Omega_ell Omega_varpi spin_precession dE_dS'],
  ['rad', 'theta phi node ell ell_c varpi sigma zeta s psi Theta angle_r angle_ell angle_varpi inclination tilt'],
  ['1/M', 'Omega_theta Omega_phi Omega_node'],
  ['rad', 'periapsis_advance scattering_angle varpi_change'],
  ['μ', 'E p_t p_r pi_t pi_r pi_r_c xi_t'],
  ['μM', 'L L_z J_r p_theta p_phi pi_theta pi_phi pi_sigma pi_zeta pi_s xi_x xi_y xi_z S_t S_r S_X S_Y S_Z'],
  ['μM', 'S_parallel S_perp S_norm S1 S2 S3 D1 D2 D3'],
  ['μM²', 'S_theta S_phi K'],
  ['μ²', 'mu2 H_error'],
  ['μ²M²', 'Q'],
  ['s', 't_seconds period_seconds'],
  ['yr', 't_years'],
  ['km', 'r_km periapsis_km apoapsis_km'],
  ['AU', 'r_AU'],
  ['Hz', 'f_r_Hz f_ell_Hz f_varpi_Hz f_theta_Hz f_phi_Hz'],
  ['M☉', 'central_mass body_mass'],
  ['c', 'v_inf'],
];

const GREEK = new Map(
  Object.entries({
    tau: 'τ',
    mino: 'λ',
    theta: 'θ',
    phi: 'φ',
    ell: 'ℓ',
    varpi: 'ϖ',
    omega: 'ω',
    Omega: 'Ω',
    pi: 'π',
    xi: 'Ξ',
    psi: 'ψ',
    Theta: 'Θ',
    sigma: 'σ',
    zeta: 'ζ',
    Gamma: 'Γ',
    parallel: '∥',
    perp: '⊥',
  }),
);

/** A column of ours gets its symbol, where `x_{y}` is a subscript, and its unit. Any other keeps its name. */
export function axisFor(column: string): Axis {
  const unit = UNITS.find(([, columns]) => columns.split(' ').includes(column))?.[0];
  if (unit === undefined) return { symbol: column };
  const [main, subscript, ...rest] = column
    .replace(/_(seconds|years|km|AU|Hz)$/, '')
    .split('_')
    .map((part) => GREEK.get(part) ?? part);
  const isSymbol = main.length === 1 && rest.length === 0;
  return { symbol: isSymbol ? (subscript ? `${main}_{${subscript}}` : main) : column, unit };
}

export interface Unit {
  readonly name: string;
  /** How many of it make one M. */
  readonly factor: number;
}

const GEOMETRIC: Unit = { name: 'M', factor: 1 };

export const lengthUnit = (centralMass: number | undefined): Unit =>
  centralMass === undefined ? GEOMETRIC : { name: 'km', factor: kilometresPerM(centralMass) };

/** The largest unit of which `span` holds a few. */
export function timeUnit(centralMass: number | undefined, span: number): Unit {
  if (centralMass === undefined) return GEOMETRIC;
  const units: [string, number][] = [
    ['years', JULIAN_YEAR_SECONDS],
    ['days', 86_400],
    ['hours', 3600],
  ];
  const [name, seconds] = units.find(([, size]) => span * secondsPerM(centralMass) > 3 * size) ?? ['s', 1];
  return { name, factor: secondsPerM(centralMass) / seconds };
}

export const superscript = (power: number): string =>
  [...String(power)].map((c) => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[Number(c)])).join('');

/** A number as a paper would print it. */
export function typeset(value: number, digits: number): string {
  const [mantissa, power] = value
    .toExponential(digits - 1)
    .split('e')
    .map(Number);
  const text = power > 4 || power < -3 ? `${mantissa}×10${superscript(power)}` : brief(value, digits);
  return text.replace('-', '−');
}
