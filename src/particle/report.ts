// The keys of `orbit`, around either hole, in the order of a sweep's columns.
import { ARCSECONDS_PER_RADIAN, hertzPerOmega, JULIAN_YEAR_SECONDS, kilometresPerM, secondsPerM } from '../units.js';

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

export type SpinShifts = Record<'dE_dS' | 'dL_dS' | 'dOmega_r_dS' | 'dOmega_ell_dS', Value>;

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
export interface RotatingValues extends Record<'Omega_theta' | 'Omega_phi' | 'Omega_node' | 'J_theta', Value> {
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
