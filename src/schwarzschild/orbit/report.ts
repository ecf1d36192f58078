// All that is known of an orbit without integrating it. The order of the keys is that of a sweep's columns.
import { TWO_PI } from '../../numerics/angles.js';
import { ARCSECONDS_PER_RADIAN, hertzPerOmega, JULIAN_YEAR_SECONDS, kilometresPerM, secondsPerM } from '../../units.js';
import type { Integrals } from '../system/phase-space.js';
import { encounterAngles, frequenciesOf } from './frequencies.js';
import { apoapsisOf, type Orbit, periapsisOf } from './orbit.js';
import { type SpinShifts, spinShifts } from './shifts.js';

/** Null where it does not apply. */
type Value = number | null;

export interface OrbitValues {
  kind: 'bound' | 'circular' | 'scatter' | 'plunge';
  E: number;
  /** Null around a rotating hole. */
  L: Value;
  L_z: number;
  S_parallel: number;
  S_perp: number;
  p: Value;
  e: Value;
  periapsis: Value;
  apoapsis: Value;
  J_r: Value;
  period_tau: Value;
  period_t: Value;
  period_mino: Value;
  omega_t: Value;
  omega_r: Value;
  omega_ell: Value;
  omega_varpi: Value;
  Omega_r: Value;
  Omega_ell: Value;
  Omega_varpi: Value;
  periapsis_advance: Value;
  scattering_angle: Value;
  varpi_change: Value;

  spin_precession: Value;
}

export interface PhysicalValues {
  period_seconds: Value;
  f_r_Hz: Value;
  f_ell_Hz: Value;
  f_varpi_Hz: Value;
  periapsis_km: Value;
  apoapsis_km: Value;
  periapsis_advance_arcsec_per_year: Value;
  spin_precession_arcsec_per_year: Value;
}

/** What a rotating hole adds. */
export interface RotatingValues extends Record<'Omega_theta' | 'Omega_phi' | 'Omega_node', Value> {
  a: number;
  carter: number;
}

type RotatingShifts = Record<'dL_z_dS' | 'dcarter_dS' | 'dOmega_theta_dS' | 'dOmega_phi_dS', Value>;

export type RotatingHertz = Record<'f_theta_Hz' | 'f_phi_Hz', Value>;

export type OrbitReport = OrbitValues &
  Partial<SpinShifts & PhysicalValues & RotatingValues & RotatingShifts & RotatingHertz>;

export interface ReportOptions {
  readonly shifts?: boolean;
  /** In solar masses. */
  readonly centralMass?: number;
}

function orbitValues(orbit: Orbit, { constants, Lz, Sperp }: Integrals): OrbitValues {
  const shape = orbit.kind === 'plunge' ? undefined : orbit.shape;
  const omega = orbit.kind === 'bound' || orbit.kind === 'circular' ? frequenciesOf(orbit) : undefined;
  const encounter = orbit.kind === 'scatter' ? encounterAngles(orbit) : undefined;
  const period = omega?.period;
  const apoapsis = apoapsisOf(orbit);
  return {
    kind: orbit.kind,
    E: constants.E,
    L: constants.L,
    L_z: Lz,
    S_parallel: constants.s,
    S_perp: Sperp,
    p: shape ? shape.p : null,
    e: shape ? shape.e : null,
    periapsis: periapsisOf(orbit),
    apoapsis: Number.isFinite(apoapsis) ? apoapsis : null,
    J_r: period ? period.action / TWO_PI : omega ? 0 : null,
    period_tau: period ? period.tau : null,
    period_t: period ? period.t : null,
    period_mino: period ? period.mino : null,
    omega_t: omega ? omega.t : null,
    omega_r: omega ? omega.r : null,
    omega_ell: omega ? omega.ell : null,
    omega_varpi: omega ? omega.varpi : null,
    Omega_r: omega && omega.r !== null ? omega.r / omega.t : null,
    Omega_ell: omega ? omega.ell / omega.t : null,
    Omega_varpi: omega ? omega.varpi / omega.t : null,
    periapsis_advance: period ? period.advance : null,
    scattering_angle: encounter ? encounter.scattering : null,
    varpi_change: encounter ? encounter.varpiChange : null,
    spin_precession: omega ? omega.spinPrecession / omega.t : null,
  };
}

export function physicalValues(values: OrbitValues, centralMass: number): PhysicalValues {
  const times = (value: Value, factor: number): Value => (value === null ? null : value * factor);
  const seconds = secondsPerM(centralMass);
  const hertz = hertzPerOmega(centralMass);
  const arcsecPerYear = (ARCSECONDS_PER_RADIAN * JULIAN_YEAR_SECONDS) / seconds;
  return {
    period_seconds: times(values.period_t, seconds),
    f_r_Hz: times(values.Omega_r, hertz),
    f_ell_Hz: times(values.Omega_ell, hertz),
    f_varpi_Hz: times(values.Omega_varpi, hertz),
    periapsis_km: times(values.periapsis, kilometresPerM(centralMass)),
    apoapsis_km: times(values.apoapsis, kilometresPerM(centralMass)),
    periapsis_advance_arcsec_per_year: times(values.periapsis_advance, arcsecPerYear / (values.period_t ?? 1)),
    spin_precession_arcsec_per_year: times(values.spin_precession, arcsecPerYear),
  };
}

export function reportOf(orbit: Orbit, integrals: Integrals, { shifts, centralMass }: ReportOptions): OrbitReport {
  const report: OrbitReport = orbitValues(orbit, integrals);
  if (shifts) Object.assign(report, spinShifts(orbit));
  if (centralMass !== undefined) Object.assign(report, physicalValues(report, centralMass));
  return report;
}

/** The keys that `reportOf` gives with these options, whatever the orbit. */
export function reportKeys(options: ReportOptions): string[] {
  const constants = { E: 1, w: 0, L: 0, s: 0 };
  const integrals = { constants, plane: { node: 0, cosIota: 1, sinIota: 0 }, Lz: 0, Sperp: 0 };
  return Object.keys(reportOf({ kind: 'plunge', constants, apoapsis: Number.POSITIVE_INFINITY }, integrals, options));
}
