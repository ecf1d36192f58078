import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit, flux } from '../../../src/index.ts';
import { minus, scaled, times } from '../../../src/numerics/complex.ts';
import { Spheroidal } from '../../../src/radiation/harmonics/spheroidal.ts';
import { plainMode } from '../../../src/radiation/kerr/amplitude.ts';
import { TeukolskySolver } from '../../../src/radiation/kerr/solver.ts';
import { allTo, INGOING, OUTGOING, TeukolskyWaves } from '../../../src/radiation/kerr/waves.ts';
import { between, expectClose, forAll, logBetween } from '../../helpers.js';
import { eitherSign, kerrOrbits } from '../../kerr/orbits.js';
import { edgeSums, expectHonestError, orbitOf } from './fluxes.js';

const ORBIT = { a: 0.8, p: 12, e: 0.15, x: 0.4, S_parallel: 0.003, mode_tolerance: 1e-6 };
const whole = (min, max) => fc.noBias(fc.integer({ min, max }));
const distance = (a, b) => Math.hypot(a.re - b.re, a.im - b.im) / Math.hypot(b.re, b.im);

function expectSame(ours, theirs, keys, tolerance) {
  for (const key of keys.split(' ')) expectClose(ours[key], theirs[key], tolerance, key);
}

/** The root of a function that changes its sign between two places. */
function rootOf(f, low, high) {
  expect(f(low) * f(high)).toBeLessThan(0);
  for (let round = 0; round < 60; round++) {
    const middle = (low + high) / 2;
    [low, high] = f(middle) * f(low) > 0 ? [middle, high] : [low, middle];
  }
  return low;
}

test('the Wronskian is the same at every radius', () =>
  forAll(
    fc.tuple(eitherSign(between(0, 0.999)), whole(2, 12), between(-1, 1), eitherSign(logBetween(1e-6, 2))),
    ([a, l, share, omega]) => {
      const m = Math.round(share * l);
      const { lambda } = new Spheroidal(l, m).at(a * omega, 1e-16);
      const waves = new TeukolskyWaves(a, [2.1, 3, 7, 20]).solve(m, omega, lambda, allTo(1e-16), true);
      const [ingoing, outgoing] = [INGOING, OUTGOING].map((wave) => waves.overWronskian(wave));
      const [first, ...rest] = ingoing.map(([R, DR], node) =>
        scaled(1 / waves.Delta[node], minus(times(R, outgoing[node][1]), times(outgoing[node][0], DR))),
      );
      for (const other of rest) expect(distance(other, first)).toBeLessThan(1e-9);
    },
    100,
  ));

test('a spheroid that is almost a sphere has its harmonic', () => {
  const spheroidal = new Spheroidal(3, 0);
  for (let c = 1e-12; c < 1e-6; c *= 1.1) expectClose(spheroidal.at(c, 1e-10).b[3], 1, 1e-10);
});

test('the quick amplitudes are those of the equations as written', () =>
  forAll(fc.tuple(kerrOrbits, whole(2, 5), whole(-1, 1), whole(-1, 1), whole(0, 4)), ([config, l, dm, dj, n]) => {
    const solver = new TeukolskySolver(orbitOf(config));
    const m = Math.round((l - 1) * config.x) + dm;
    const quick = solver.mode(l, m, l + dj - solver.torus.sense * m, n, true);
    const plain = plainMode(solver.torus, quick, 64, 24);
    for (const key of ['Z', 'ZHorizon']) expect(distance(quick[key], plain[key]), key).toBeLessThan(1e-9);
  }));

test.each([1, 0.6, 0, -0.3])('a → 0 gives the fluxes of the other solver, at x = %s', (x) => {
  const [slow, still] = [-6.9e-9, 0].map((a) =>
    flux({ ...ORBIT, a, x, S_parallel: 1e-5, mode_tolerance: 1e-8 }, { shifts: true }),
  );
  expectSame(slow, still, 'F_E F_L F_J dp_dt de_dt', 1e-7);
  expectSame(slow, still, 'dF_E_dS dF_L_dS', 1e-5);
  for (const key of ['F_E_horizon', 'F_L_z', 'F_carter', 'dx_dt'])
    expectClose(slow[key], still[key], 1e-7, key, key === 'F_E_horizon' ? still.F_E : still.F_L);
});

test('the mirror orbit radiates the same', () => {
  const [ours, mirror] = [ORBIT, { ...ORBIT, a: -ORBIT.a, x: -ORBIT.x }].map((config) => flux(config));
  expectSame(mirror, ours, 'F_E F_L F_J F_carter dp_dt de_dt', 2e-6);
  for (const key of ['F_L_z', 'F_L_z_horizon', 'dx_dt']) expectClose(mirror[key], -ours[key], 1e-3, key);
});

test('nothing jumps as e → 0', () => {
  const [circular, tiny, small] = [0, 1e-12, 1e-4].map((e) => flux({ ...ORBIT, e }));
  for (const other of [tiny, small]) expectSame(other, circular, 'F_E F_L F_L_z F_carter dp_dt', 2e-6);
  expectClose(tiny.de_dt / 1e-12, small.de_dt / 1e-4, 1e-5);
  expectClose(tiny.F_J / 1e-24, small.F_J / 1e-8, 1e-5);
  expect([circular.F_J, circular.de_dt, Math.sign(tiny.de_dt)]).toEqual([0, 0, -1]);
});

test('nothing jumps as x passes 0', () => {
  const [below, polar, above] = [-1e-9, 0, 1e-9].map((x) => flux({ ...ORBIT, x }));
  for (const other of [below, above]) {
    expectSame(other, polar, 'F_E F_L F_J F_carter dp_dt de_dt', 3e-6);
    expectSame(other, polar, 'F_L_z dx_dt', 1e-3);
  }
});

test.each([1, -1])('nothing jumps as x reaches %s', (sense) => {
  const [flat, nearest, near] = [0, 2 ** -50, 2 ** -24].map((slack) => flux({ ...ORBIT, x: sense * (1 - slack) }));
  for (const other of [nearest, near]) expectSame(other, flat, 'F_E F_L F_L_z F_J dp_dt de_dt', 2e-6);
  expectClose(nearest.dx_dt * 2 ** 50, near.dx_dt * 2 ** 24, 1e-3);
  expect([flat.dx_dt, Math.sign(near.dx_dt)]).toEqual([0, -1]);
});

test('the actions have the frequencies as their slopes: dE = Ω·dJ', () =>
  forAll(fc.tuple(kerrOrbits, fc.constantFrom('p', 'e', 'x')), ([{ a, p, e, x, S_parallel }, key]) => {
    const config = { a, p, e, x, S_parallel: S_parallel / 100 };
    const [at, up, down] = [0, 1e-4, -1e-4].map((step) => describeOrbit({ ...config, [key]: config[key] + step }));
    const change = (name) => up[name] - down[name];
    const terms = [at.Omega_r * change('J_r'), at.Omega_theta * change('J_theta'), at.Omega_phi * change('L_z')];
    expectClose(terms[0] + terms[1] + terms[2], change('E'), 2e-7, key, Math.hypot(...terms));
  }));

test('the rates of p, e and x lose the constants as the fluxes say', () => {
  const config = { ...ORBIT, S_parallel: 1e-5 };
  const rates = flux(config);
  const [later, earlier] = [1e-3, -1e-3].map((t) =>
    describeOrbit({ ...config, p: 12 + t * rates.dp_dt, e: 0.15 + t * rates.de_dt, x: 0.4 + t * rates.dx_dt }),
  );
  for (const key of ['E', 'L_z', 'carter'])
    expectClose((earlier[key] - later[key]) / 2e-3, rates[`F_${key}`], 1e-6, key);
});

test('a wide orbit radiates as Peters and Mathews found, and its plane turns as Ryan did', () => {
  const [a, p, e, x] = [0.9, 1e8, 0.5, 0.3];
  const report = flux({ a, p, e, x });
  const size = 6.4 * (1 - e * e) ** 1.5;
  expectClose(report.F_E, size * p ** -5 * (1 + (73 / 24) * e ** 2 + (37 / 96) * e ** 4), 1e-6);
  expectClose(report.F_L_z, x * size * p ** -3.5 * (1 + (7 / 8) * e * e), 1e-6);
  expectClose(report.dp_dt, -2 * size * p ** -3 * (1 + (7 / 8) * e * e), 1e-6);
  // Phys. Rev. D 53, 3064 (1996), without the term that turns with the periapsis.
  const tilting = size * a * p ** -5.5 * (61 / 24 + (63 / 8) * e ** 2 + (95 / 64) * e ** 4);
  expectClose(report.dx_dt, -(1 - x * x) * tilting, 1e-3);
});

test.each([
  ['0', 0.9, 4, ({ Omega_r, Omega_node }) => Omega_r - 4 * Omega_node],
  [
    "the horizon's",
    0.4,
    5.5,
    ({ Omega_theta, Omega_node }, a) => 2 * Omega_theta + Omega_node - a / (2 + 2 * Math.sqrt(1 - a * a)),
  ],
])('a mode whose ω is %s does no harm', (_, a, nearest, omegaOf) => {
  const config = { a, e: 0.05, x: 0.9, mode_tolerance: 1e-6 };
  const p = rootOf((each) => omegaOf(describeOrbit({ ...config, p: each }), a), nearest, 20);
  const [before, at, after] = [-1e-4, 0, 1e-4].map((step) => flux({ ...config, p: p + step }));
  for (const key of ['F_E', 'F_L', 'F_L_z', 'F_J']) expectClose(at[key], (before[key] + after[key]) / 2, 1e-6, key);
});

test('the error is honest', () => forAll(edgeSums(0.1), expectHonestError, 15));
