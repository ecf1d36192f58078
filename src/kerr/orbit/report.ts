// All that is known of an orbit around a rotating hole without integrating it.

import { brief } from '../../errors.js';
import { TWO_PI } from '../../numerics/angles.js';
import {
  type OrbitReport,
  type OrbitValues,
  physicalValues,
  type ReportOptions,
  type RotatingHertz,
  type RotatingValues,
} from '../../particle/report.js';
import { spinTooLarge } from '../../particle/validity.js';
import { hertzPerOmega } from '../../units.js';
import { encounterAngles, GAP_ROUNDING, meanRatesOf } from '../geodesic/frequencies.js';
import { geodesicOfConstants, horizonOf } from '../geodesic/geodesic.js';
import { polarAction, radialAction } from './actions.js';
import { bodyConstants, type KerrOrbit } from './orbit.js';
import { kerrShifts } from './shifts.js';

/** Eq. (K6) divides by k. Above these shares of it, a spin is warned of, and refused. */
const DOUBTFUL_SPIN = 0.01;
export const HOPELESS_SPIN = 0.1;

export function kerrInvalidity(orbit: KerrOrbit, Sperp: number): string | undefined {
  const { a, E, k } = orbit.geodesic;
  const S = Math.sqrt(orbit.s * orbit.s + Sperp * Sperp);
  if (S > DOUBTFUL_SPIN * k)
    return spinTooLarge(S) ?? `the spin, ${brief(S)}, is above ${DOUBTFUL_SPIN} k, where k² = carter + (L_z − aE)²`;
  const u = orbit.kind === 'plunge' ? 1 / horizonOf(a) : orbit.geodesic.u2;
  const coupling = S * u * Math.max(Math.abs(E) / 4, (Math.abs(E) * k * u) / 2);
  return (
    spinTooLarge(S) ??
    (coupling > 0.05 ? `the orbit is so fast that the spin-orbit term reaches ${brief(coupling, 2)}` : undefined)
  );
}

export function turningPointsOf(orbit: KerrOrbit): { periapsis: number | null; apoapsis: number } {
  if (orbit.kind !== 'plunge') {
    const { p, e, u1 } = orbit.shape;
    return {
      periapsis: p / (1 + e),
      apoapsis: orbit.kind === 'scatter' ? Number.POSITIVE_INFINITY : u1 && e > 0 ? 1 / u1 : p / (1 - e),
    };
  }
  // A plunge has no mean over the polar motion, so δr of eq. (K4) is taken at the mean of z².
  const { geodesic, s, apoapsis: r } = orbit;
  const { a, E, L, k, z2 } = geodesic;
  const shift =
    s === 0 || !Number.isFinite(r) ? 0 : (s * r * (E * (r * r + a * a) - a * L)) / (k * (r * r + (a * a * z2) / 2));
  return { periapsis: null, apoapsis: r - shift };
}

function kerrValues(orbit: KerrOrbit, Sperp: number): OrbitValues & RotatingValues {
  const { E, Lz, carter } = bodyConstants(orbit.geodesic, orbit.s);
  const shape = orbit.kind === 'plunge' ? undefined : orbit.shape;
  const mean = orbit.kind === 'bound' || orbit.kind === 'circular' ? meanRatesOf(orbit.geodesic, orbit.s) : undefined;
  const period = mean?.period;
  const encounter = orbit.kind === 'scatter' ? encounterAngles(orbit.geodesic, orbit.shape.x < 0 ? -1 : 1) : undefined;
  const isMarginal = orbit.kind === 'circular' && Math.abs(orbit.geodesic.gap) <= GAP_ROUNDING;
  const chi = period ? TWO_PI / period : isMarginal ? 0 : null;
  const { periapsis, apoapsis } = turningPointsOf(orbit);
  return {
    kind: orbit.kind,
    E,
    L: null,
    L_z: Lz,
    S_parallel: orbit.s,
    S_perp: Sperp,
    p: shape ? shape.p : null,
    e: shape ? shape.e : null,
    periapsis,
    apoapsis: Number.isFinite(apoapsis) ? apoapsis : null,
    J_r: mean && orbit.kind !== 'plunge' ? radialAction(orbit) : null,
    period_tau: mean && period ? period * mean.tau : null,
    period_t: mean && period ? period * mean.t : null,
    period_mino: period ?? null,
    omega_t: mean ? mean.t / mean.tau : null,
    omega_r: mean && chi !== null ? chi / mean.tau : null,
    omega_ell: mean ? mean.ell / mean.tau : null,
    omega_varpi: mean ? mean.psi / mean.tau : null,
    Omega_r: mean && chi !== null ? chi / mean.t : null,
    Omega_ell: mean ? mean.ell / mean.t : null,
    Omega_varpi: mean ? mean.psi / mean.t : null,
    periapsis_advance: mean ? mean.advance : null,
    scattering_angle: encounter ? encounter.scattering : null,
    varpi_change: encounter ? encounter.psiChange : null,
    spin_precession: null,
    a: orbit.geodesic.a,
    carter,
    Omega_theta: mean ? mean.ell / mean.t : null,
    Omega_phi: mean && shape ? (mean.node + (shape.x < 0 ? -mean.ell : mean.ell)) / mean.t : null,
    Omega_node: mean ? mean.node / mean.t : null,
    J_theta: mean && orbit.kind !== 'plunge' ? polarAction(orbit) : null,
  };
}

function rotatingHertz({ Omega_theta = null, Omega_phi = null }: OrbitReport, centralMass: number): RotatingHertz {
  const hertz = hertzPerOmega(centralMass);
  return { f_theta_Hz: Omega_theta && Omega_theta * hertz, f_phi_Hz: Omega_phi && Omega_phi * hertz };
}

export function kerrReport(orbit: KerrOrbit, Sperp: number, { shifts, centralMass }: ReportOptions): OrbitReport {
  const report: OrbitReport = kerrValues(orbit, Sperp);
  if (shifts) Object.assign(report, kerrShifts(orbit));
  if (centralMass !== undefined)
    Object.assign(report, physicalValues(report, centralMass), rotatingHertz(report, centralMass));
  return report;
}

export const kerrKeys = (options: ReportOptions): string[] =>
  Object.keys(
    kerrReport({ kind: 'plunge', geodesic: geodesicOfConstants(0.5, 1, 0, 0, 0), s: 0, apoapsis: 9 }, 0, options),
  );

/** A report of a = 0 with the keys that a rotating hole adds, for a table that holds both. */
export function asRotating(report: OrbitReport): OrbitReport {
  const { L_z, Omega_ell, f_ell_Hz = null, dL_dS = null, dOmega_ell_dS = null } = report;
  const L = report.L ?? 0;
  const [x, carter] = [L === 0 ? 1 : L_z / L, (L - L_z) * (L + L_z)];
  const times = (value: number | null, factor: number): number | null => (value === null ? null : value * factor + 0);
  const sense = x < 0 ? -1 : 1;
  return {
    ...report,
    a: 0,
    carter,
    Omega_theta: Omega_ell,
    Omega_phi: times(Omega_ell, sense),
    Omega_node: times(Omega_ell, 0),
    J_theta: report.J_r === null ? null : L - Math.abs(L_z),
    dL_z_dS: times(dL_dS, x),
    dcarter_dS: times(dL_dS, (2 * carter) / L),
    dOmega_theta_dS: dOmega_ell_dS,
    dOmega_phi_dS: times(dOmega_ell_dS, sense),
    f_theta_Hz: f_ell_Hz,
    f_phi_Hz: times(f_ell_Hz, sense),
  };
}
