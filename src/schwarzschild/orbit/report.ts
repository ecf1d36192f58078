// All that is known of an orbit without integrating it.

import { TWO_PI } from '../../numerics/angles.js';
import { type OrbitReport, type OrbitValues, physicalValues, type ReportOptions } from '../../particle/report.js';
import type { Integrals } from '../system/phase-space.js';
import { encounterAngles, frequenciesOf } from './frequencies.js';
import { apoapsisOf, type Orbit, periapsisOf } from './orbit.js';
import { spinShifts } from './shifts.js';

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
