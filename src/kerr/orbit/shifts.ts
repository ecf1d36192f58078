// Derivatives by S_parallel at zero spin and the body's fixed p, e and x: the spin's own terms in eqs. (K1) and (K3),
// and the change of the virtual geodesic, which moves against eq. (K4).
import { Dual, ONE } from '../../numerics/dual.js';
import { GAP_ROUNDING } from '../geodesic/frequencies.js';
import { geodesicOfShape, type TurningGeodesic } from '../geodesic/geodesic.js';
import { integrated, type VariedGeodesic, varied } from '../geodesic/variation.js';
import { constantSlopes, type KerrOrbit, shapeShifts } from './orbit.js';

export const SHIFT_KEYS = [
  'dE_dS',
  'dL_dS',
  'dOmega_r_dS',
  'dOmega_ell_dS',
  'dL_z_dS',
  'dcarter_dS',
  'dOmega_theta_dS',
  'dOmega_phi_dS',
] as const;
export type KerrShifts = Record<(typeof SHIFT_KEYS)[number], number | null>;

type FrequencySlopes = Record<'Omega_r' | 'Omega_r_squared' | 'Omega_theta' | 'Omega_node' | 'Omega_varpi', number>;
export type SpinSlopes = Record<'p' | 'E' | 'L_z' | 'carter', number> & Partial<FrequencySlopes>;

/** Mean rates by √p λ. Those of t, and of its lead over τ, are over p² besides. */
type Rates = Record<'t' | 'lead' | 'node' | 'psi', Dual>;

/** `outerExcess` is ⟨P/(r² + a²z²) − E⟩ r² at apoapsis. */
function polarMeans(orbit: VariedGeodesic): Rates & { ell: Dual; outerExcess: number } {
  const { geodesic, v, v2, E, h, K, flattening } = orbit;
  const { a, L, u1 } = geodesic;
  const [mino, ...sums] = integrated((sin2) => {
    const z2 = orbit.z2.times(sin2);
    const W = h
      .squared()
      .plus(flattening.times(ONE.minus(z2)))
      .sqrt();
    const aB = orbit.lead.plus(E.times(a, v, z2)).times(a, v);
    const height = a * a * z2.value;
    const rates = [
      ONE,
      aB.times(v2),
      aB.minus(z2.times(a * a, v2)).times(v2),
      flattening.times(-1, orbit.x).over(W.plus(h)),
      aB.times(-1, K.sqrt()).over(K.minus(z2.times(a * a, v2))),
      new Dual((a * (a * geodesic.E - L) - geodesic.E * height) / (1 + height * u1 * u1)),
    ];
    return rates.map((rate) => rate.over(W));
  }, geodesic.z2 === 0);
  const [t, lead, node, psi, outerExcess] = sums.map((sum) => sum.over(mino));
  return { ell: new Dual(Math.PI).over(mino), t, lead, node, psi, outerExcess: outerExcess.value };
}

/** What half a radial period gains. A spherical orbit, which may have none, gives its rates times π. */
function radialGains(orbit: VariedGeodesic): Rates & { mino: Dual } {
  const { geodesic, periapsis, v, v2, E, e, lead } = orbit;
  const { a } = geodesic;
  const [outer, inner] = orbit.speedsSquared();
  const bend = orbit.Q.times(4 * a * a, e, e, v2, v2);
  const aL = orbit.x.times(orbit.h, a, v);
  const turning = orbit.turningMomentum(periapsis);
  const [mino, t, tLead, node, psi] = integrated((sin2, cos2) => {
    const radius = orbit.radiusAt(sin2, cos2);
    const { w, u } = radius;
    const delta = orbit.delta(radius);
    // Next to the horizon, P and 2rE − aL are smooth only as their changes from periapsis.
    const rise = e.times(2 * sin2);
    const near = turning.plus(lead.times(a, v, v2, rise, w.plus(periapsis.w)));
    const far = orbit.momentumExcess(radius);
    const [P, excess] = orbit.turnsNearHorizon ? [near, near.minus(1)] : [far.plus(1), far];
    const ring = u.times(a * a, u).plus(1);
    const rates = [
      ONE,
      ring.times(P).over(delta.times(w, w)),
      ring.times(excess).plus(u.times(2)).over(delta.times(w, w)),
      E.times(2).minus(aL.times(periapsis.w)).plus(aL.times(rise)).times(a, v, u).over(delta),
      P.times(-1, orbit.K.sqrt()).over(orbit.spread(radius)),
    ];
    if (geodesic.e === 0) return rates;
    const speed = outer
      .times(sin2)
      .plus(inner.times(cos2))
      .minus(bend.times(sin2 * cos2))
      .sqrt();
    return rates.map((rate) => rate.over(speed));
  }, geodesic.e === 0);
  return { mino, t, lead: tLead, node, psi };
}

/** `stretch` is the slope of ln p less 1/k, and `polar` the orbit's means. */
function frequencySlopes(
  orbit: VariedGeodesic,
  polar: ReturnType<typeof polarMeans>,
  stretch: number,
): FrequencySlopes {
  const { p, e, k } = orbit.geodesic;
  const radial = radialGains(orbit);
  const gain = (rate: keyof Rates): Dual => radial[rate].plus(polar[rate].times(radial.mino));
  // The spin's term in dt/dλ and Kepler's law each give 3/2k, and only what they leave is summed.
  const time = gain('t');
  const scale = new Dual(1, -1.5 * (gain('lead').value / time.value / k + stretch)).over(time.times(p ** 1.5));
  const [, speedSquared] = orbit.speedsSquared();
  const turn = scale.times(Math.PI);
  return {
    Omega_r: (e === 0 ? turn.times(speedSquared.sqrt()) : turn).slope,
    Omega_r_squared: (e === 0 ? turn.squared().times(speedSquared) : turn.squared()).slope,
    Omega_theta: scale.times(polar.ell, radial.mino).slope,
    Omega_node: scale.times(gain('node')).slope,
    Omega_varpi: scale.times(gain('psi')).slope,
  };
}

/** With `keepsToSeparatrix`, p moves so that the orbit stays on it. */
export function spinSlopesOf(geodesic: TurningGeodesic, keepsToSeparatrix = false): SpinSlopes {
  const { E, b, k, p, e, u1, gap } = geodesic;
  const [byP, byE, byX] = shapeShifts(geodesic, keepsToSeparatrix);
  const change = { logP: -byP, e: -byE * e * (1 + e), x: -byX };
  const gapSlope = (along: typeof change): number => varied(geodesic, along).speedsSquared()[1].slope;
  const widening = keepsToSeparatrix ? -gapSlope(change) / gapSlope({ logP: 1, e: 0, x: 0 }) : 0;
  const logP = change.logP + widening;
  const orbit = varied(geodesic, { ...change, logP });
  const polar = polarMeans(orbit);
  // ln r at apoapsis has the slope E/k, which cancels the spin's own term in E, and this.
  const outerStretch = (u1 * u1 * polar.outerExcess) / k + widening;
  const own = constantSlopes(geodesic);
  const hasFrequencies = e === 0 || (u1 > 0 && !keepsToSeparatrix && gap > GAP_ROUNDING);
  return {
    p: p * widening,
    E: (b * outerStretch - u1 * orbit.level.times(orbit.periapsis.w).slope) / (2 * E),
    L_z: own.Lz + orbit.x.times(orbit.h, new Dual(1, logP / 2), Math.sqrt(p)).slope,
    carter: own.carter + orbit.Q.times(new Dual(1, logP), p).slope,
    ...(hasFrequencies && frequencySlopes(orbit, polar, outerStretch - b / (1 + E) / k - change.e)),
  };
}

/** Null where the geodesic of the same shape does not exist or has no such frequency. */
export function kerrShifts(orbit: KerrOrbit): KerrShifts {
  const none = Object.fromEntries(SHIFT_KEYS.map((key) => [key, null])) as KerrShifts;
  if (orbit.kind === 'plunge') return none;
  const { p, e, x } = orbit.shape;
  const geodesic = geodesicOfShape(orbit.geodesic.a, p, e, orbit.shape);
  if (!geodesic || (e > 0 && !(geodesic.gap > GAP_ROUNDING))) return none;
  const { E, L_z, carter, Omega_r, Omega_theta = Number.NaN, Omega_node = Number.NaN } = spinSlopesOf(geodesic);
  const known = (value = Number.NaN): number | null => (Number.isFinite(value) ? value + 0 : null);
  return {
    dE_dS: known(E),
    dL_dS: null,
    dOmega_r_dS: geodesic.gap > GAP_ROUNDING ? known(Omega_r) : null,
    dOmega_ell_dS: known(Omega_theta),
    dL_z_dS: known(L_z),
    dcarter_dS: known(carter),
    dOmega_theta_dS: known(Omega_theta),
    dOmega_phi_dS: known(x < 0 ? Omega_node - Omega_theta : Omega_node + Omega_theta),
  };
}
