// Dirac brackets, worked out by finite differences on the twelve canonical Andoyer variables.
import { describe, expect, test } from 'vitest';
import { convert } from '../../../src/index.ts';
import { spinTensorOf } from '../../../src/schwarzschild/system/spin-angles.ts';
import { boundOrbits, forAll, rowsOf, withSpinTimes } from '../../helpers.js';

const PAIRS = [
  ['t', 'pi_t'],
  ['r', 'pi_r'],
  ['node', 'L_z'],
  ['ell', 'L'],
  ['s', 'pi_s'],
  ['zeta', 'pi_zeta'],
];

/** The constraints and both ten-dimensional charts, with μ a function on the phase space as the brackets need. */
function functionsOf({ t, r, node, ell, s, zeta, pi_t, pi_r, L_z, L, pi_s, pi_zeta, S_norm }) {
  const { S: Sigma, D: Delta } = spinTensorOf({
    sigma: s,
    zeta,
    piSigma: pi_s,
    excess: pi_zeta - S_norm,
    Snorm: S_norm,
  });
  const f = 1 - 2 / r;
  const nu2 = pi_t ** 2 / f - (L / r) ** 2;
  const mu = Math.sqrt(nu2 - f * pi_r ** 2);
  const spar = (-mu * r * Delta[0]) / L;
  const Gamma = (L * Sigma[0] * Sigma[1]) / (pi_t * r * Delta[0] * Sigma[2]);
  const k = (spar * pi_r) / (r * mu * nu2);
  return {
    C0: -Math.sqrt(f) * pi_r * Delta[0] - (L / r) * Delta[2],
    C1: (pi_t / Math.sqrt(f)) * Delta[0] + (L / r) * Sigma[1],
    ...{ t, r, node, ell, pi_t, pi_r, L_z, L, spar, Gamma, mu },
    t_c: t - L * k,
    ell_c: ell + pi_t * k,
    pi_r_c: pi_r + ((1 - 3 / r) * pi_t * L * k) / (r * f),
    varpi: Math.atan((-f / (mu * pi_t)) * (nu2 * Gamma - (pi_r * L) / r)),
  };
}

function diracBrackets(point) {
  const gradient = (name) => {
    const h = name === 'pi_s' || name === 'pi_zeta' ? 1e-3 * (point.pi_zeta - point.S_norm) : 1e-3;
    const at = [2, 1, -1, -2].map((step) => functionsOf({ ...point, [name]: point[name] + step * h }));
    return (F) => (8 * (at[1][F] - at[2][F]) - (at[0][F] - at[3][F])) / (12 * h);
  };
  const gradients = PAIRS.map((pair) => pair.map(gradient));
  const bracket = (F, G) => gradients.reduce((sum, [dq, dp]) => sum + dq(F) * dp(G) - dp(F) * dq(G), 0);
  return (F, G) =>
    bracket(F, G) - (bracket(F, 'C0') * bracket(G, 'C1') - bracket(F, 'C1') * bracket(G, 'C0')) / bracket('C0', 'C1');
}

/** The brackets that Ramond and Isoyama print for the non-canonical chart; the others vanish. */
function printed({ r, pi_t, pi_r, L, spar: s, Gamma: G }) {
  const f = 1 - 2 / r;
  return {
    't pi_t': 1,
    'ell L': 1,
    'node L_z': 1,
    't r': (-L * s) / r,
    't pi_r': ((1 - 1 / r) * pi_r * L * s) / (r * r * f),
    't ell': (pi_r * s) / r,
    'r pi_r': 1 - ((1 - 3 / r) * pi_t * L * s) / (r * r * f),
    'r ell': (-pi_t * s) / r,
    'pi_r ell': (2 * pi_t * pi_r * s) / (r ** 3 * f),
    't Gamma': ((-pi_r * L) / r + (f * pi_r ** 2 - (L / r) ** 2) * G + (pi_r * L * f * G * G) / r) / pi_t,
    'r Gamma': L / r - pi_r * f * G,
    'pi_r Gamma':
      -(
        (2 * pi_r * L) / (r * f) -
        ((pi_t / f) ** 2 + pi_r ** 2 + ((1 - 4 / r) * L * L) / (f * r)) * G +
        (1 - 3 / r) * pi_r * L * G * G
      ) /
      r ** 2,
    'ell Gamma': ((L * G) / r - pi_r * f * G * G) / r,
    // Printed as {π_ϖ, Γ}, with which it has the wrong sign.
    'Gamma spar':
      (-(pi_t ** 2) / f + f * pi_r ** 2 + (2 * f * pi_r * L * G) / r - (pi_t ** 2 - (f * L * L) / r ** 2) * G * G) /
      pi_t,
  };
}

const canonical = () => ({ 't_c pi_t': 1, 'r pi_r_c': 1, 'node L_z': 1, 'ell_c L': 1, 'varpi spar': 1 });

/** Midway between the turning points, and away from where Γ is infinite. */
const stateOf = (config, factor) =>
  rowsOf({
    ...withSpinTimes(config, factor),
    r0: config.p,
    varpi0: config.varpi0 / 3,
    samples: 1,
    columns: 'spacetime',
  })[0];

function pointOf(state) {
  const { E, ...rest } = convert(state, 'spacetime', 'andoyer');
  return { ...rest, pi_t: -E };
}

describe.each([
  ['canonical', ['t_c', 'pi_t', 'r', 'pi_r_c', 'node', 'L_z', 'ell_c', 'L', 'varpi', 'spar'], canonical],
  ['non-canonical', ['t', 'pi_t', 'r', 'pi_r', 'node', 'L_z', 'ell', 'L', 'Gamma', 'spar'], printed],
])('the Dirac brackets of the %s chart', (_, names, expectedAt) => {
  const pairs = names.flatMap((F, i) => names.slice(i + 1).map((G) => [F, G]));

  test('hold up to S², or up to S where the spin’s angle is in the bracket', () => {
    forAll(
      boundOrbits,
      (config) => {
        const [coarse, fine] = [0.1, 0.01].map((factor) => {
          const point = pointOf(stateOf(config, factor));
          const [dirac, expected] = [diracBrackets(point), expectedAt(functionsOf(point))];
          return pairs.map(([F, G]) =>
            Math.abs(dirac(F, G) - (expected[`${F} ${G}`] ?? -(expected[`${G} ${F}`] ?? 0))),
          );
        });
        const failing = pairs.filter(([F, G], i) => {
          const fall = [F, G].some((name) => name === 'Gamma' || name === 'varpi') ? 10 : 100;
          return !(fine[i] <= (1.5 * coarse[i]) / fall + 1e-9);
        });
        expect(failing).toEqual([]);
      },
      15,
    );
  });
});

test('the functions whose brackets are taken are the columns that convert writes', () => {
  forAll(boundOrbits, (config) => {
    const state = stateOf(config, 1e-3);
    const ours = { ...convert(state, 'spacetime', 'noncanonical'), ...convert(state, 'spacetime', 'canonical') };
    const theirs = functionsOf(pointOf(state));
    for (const name of ['t_c', 'ell_c', 'pi_r_c', 'Gamma'])
      expect(Math.abs(ours[name] - theirs[name]), name).toBeLessThan(1e-9);
    expect(Math.abs(ours.S_parallel - theirs.spar)).toBeLessThan(1e-9);
    expect(Math.abs(ours.varpi - theirs.varpi)).toBeLessThan(1e-4);
  });
});
