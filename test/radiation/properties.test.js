import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit, flux, separatrix } from '../../src/index.ts';
import { harmonic } from '../../src/radiation/harmonics/spherical.ts';
import { summed } from '../../src/radiation/schwarzschild/flux.ts';
import { nodesOf } from '../../src/radiation/schwarzschild/orbit-nodes.ts';
import { overlapsOf } from '../../src/radiation/schwarzschild/regge-wheeler/radial-waves.ts';
import { couplingTo } from '../../src/radiation/schwarzschild/source.ts';
import { orbitFromShape } from '../../src/schwarzschild/orbit/shape.ts';
import { between, expectClose, forAll, logBetween } from '../helpers.js';

const orbits = fc
  .record({
    e: fc.oneof(logBetween(1e-3, 0.1), between(0, 0.6)),
    gap: fc.oneof(logBetween(1e-3, 10), logBetween(1, 1e8)),
    S_parallel: between(-0.1, 0.1),
  })
  .map(({ gap, ...rest }) => ({ p: separatrix(rest.e, rest.S_parallel).hamiltonian.p + gap, ...rest }));

test('the harmonics have their closed forms', () => {
  const theta = 0.7;
  const [cos, sin] = [Math.cos(theta), Math.sin(theta)];
  expectClose(harmonic(-2, 2, 2, theta), Math.sqrt(5 / (64 * Math.PI)) * (1 + cos) ** 2, 1e-15);
  expectClose(harmonic(-2, 2, -1, theta), Math.sqrt(5 / (16 * Math.PI)) * sin * (1 - cos), 1e-14);
  expectClose(harmonic(-2, 3, 0, theta), Math.sqrt(105 / (32 * Math.PI)) * sin * sin * cos, 1e-14);
  expectClose(harmonic(0, 3, 1, theta), -Math.sqrt(21 / (64 * Math.PI)) * sin * (5 * cos * cos - 1), 1e-14);
});

test('W is the same at any radius', () => {
  forAll(
    fc.tuple(fc.integer({ min: 2, max: 30 }), logBetween(1e-6, 3), fc.constantFrom(1, -1), logBetween(2.5, 1e3)),
    ([l, size, sign, r]) => {
      // W is taken next to the first node, and the waves over it are read at r.
      const at = (first, derivative) =>
        overlapsOf(l, sign * size, {
          radii: [first, r],
          weightsAt: (node, out) => out.set([node * (1 - derivative), 0, node * derivative, 0]),
        });
      for (const derivative of [0, 1]) {
        const [here, far] = [r, 2.3].map((first) => at(first, derivative));
        for (const wave of ['ingoing', 'outgoing']) {
          const [a, b] = [here[wave], far[wave]];
          expect(Math.hypot(a.re - b.re, a.im - b.im) / Math.hypot(a.re, a.im)).toBeLessThan(1e-11);
        }
      }
    },
    100,
  );
});

/**
 * Eq. (R6) for the pure gauge h = ∇ξ, as a share of its terms. With v = t + r* and
 * ξ = e^{i(ωv − mφ)} (c₁ dv + c₂ r²dφ), h has the form of eq. (R5): it holds only V⁺ and V².
 */
function gaugeCoupling(s, [c1, c2], m, n) {
  const { Omega_r, Omega_ell } = describeOrbit({ p: 10, e: 0.4, S_parallel: s });
  const omega = m * Omega_ell + n * Omega_r;
  // a₀, a₁ and a₂ as [re, im], less the factor e^{i(ωv − mφ)}.
  const field = (r) => {
    const f = 1 - 2 / r;
    return [
      [-c1 / (r * r * f), (c1 * omega) / f],
      [0, (c2 * omega * r - (c1 * m) / r) / Math.sqrt(f)],
      [c1 / r, -c2 * m],
    ];
  };
  let [re, im, gross] = [0, 0, 0];
  const nodes = nodesOf(orbitFromShape(10, 0.4, s), 40);
  for (const [i, { r, t, ell, p, tauRate }] of nodes.entries()) {
    for (const sign of i % 40 ? [1, -1] : [1]) {
      const phase = sign * (omega * t - m * ell) + omega * (r + 2 * Math.log(r / 2 - 1));
      for (let k = 0; k < 3; k++) {
        const [alpha, beta, gamma, delta] = couplingTo(k, r, [p[0], sign * p[1], p[2]], s);
        const [a, slope] = [field(r)[k], [0, 1].map((j) => (field(r + 1e-4)[k][j] - field(r - 1e-4)[k][j]) / 2e-4)];
        const turning = omega * beta - m * gamma + (delta * omega) / (1 - 2 / r);
        const [x, y] = [
          alpha * a[0] - turning * a[1] + delta * slope[0],
          alpha * a[1] + turning * a[0] + delta * slope[1],
        ];
        re += tauRate * (x * Math.cos(phase) - y * Math.sin(phase));
        im += tauRate * (x * Math.sin(phase) + y * Math.cos(phase));
        gross += tauRate * Math.hypot(x, y);
      }
    }
  }
  return Math.hypot(re, im) / gross;
}

test('a change of gauge changes no amplitude, up to terms in S²', () => {
  forAll(
    fc.tuple(between(-1, 1), between(-1, 1), fc.integer({ min: 1, max: 4 }), fc.integer({ min: -2, max: 3 })),
    ([c1, c2, m, n]) => {
      expect(gaugeCoupling(0, [c1, c2], m, n)).toBeLessThan(1e-13);
      expect(gaugeCoupling(1e-4, [c1, c2], m, n)).toBeLessThan(1e-8);
    },
  );
});

test("a wide orbit has Peters and Mathews' fluxes, and Peters' drifts", () => {
  forAll(
    fc.tuple(logBetween(1e6, 1e8), between(0, 0.9)),
    ([p, e]) => {
      const report = flux({ p, e, mode_tolerance: 1e-7 });
      const [flat, e2] = [(1 - e * e) ** 1.5, e * e];
      const expected = {
        F_E: 6.4 * p ** -5 * flat * (1 + (73 / 24) * e2 + (37 / 96) * e2 * e2),
        F_L: 6.4 * p ** -3.5 * flat * (1 + (7 / 8) * e2),
        dp_dt: -12.8 * p ** -3 * flat * (1 + (7 / 8) * e2),
        de_dt: (-304 / 15) * e * p ** -4 * flat * (1 + (121 / 304) * e2),
      };
      for (const [key, value] of Object.entries(expected)) expectClose(report[key], value, 20 / p + 2e-7, key);
    },
    8,
  );
});

test.each([100, 1e3, 1e4, 1.9e4, 2.1e4, 1e8])(
  'at r = %d the slope by the spin is that of Tanaka and others (1996)',
  (radius) => {
    const v = radius ** -0.5;
    const series = -25 / 4 + (2403 / 112) * v ** 2 - ((187 * Math.PI) / 6) * v ** 3;
    expectClose(flux({ radius }, { shifts: true }).dF_E_dS, 6.4 * v ** 13 * series, 30 * v ** 4 + 1e-6);
  },
);

test('the slopes at p = 1e4 continue those of nearer orbits, where a difference is far above rounding', () => {
  const ps = [100, 200, 400, 800, 1600, 3200];
  for (const [key, power] of [
    ['dF_E_dS', 6.5],
    ['dF_L_dS', 5],
  ]) {
    const scaled = (p) => flux({ p, e: 0.5, mode_tolerance: 1e-10 }, { shifts: true })[key] * p ** power;
    const weight = (i) =>
      ps.reduce((w, p, k) => (k === i ? w : (w * (0.01 - p ** -0.5)) / (ps[i] ** -0.5 - p ** -0.5)), 1);
    expectClose(
      scaled(1e4),
      ps.reduce((sum, p, i) => sum + weight(i) * scaled(p), 0),
      2e-6,
      key,
    );
  }
});

test('nothing jumps as e goes to 0', () => {
  const at = (e) => flux({ p: 8, e, S_parallel: 0.01, mode_tolerance: 1e-11 });
  const [circular, small] = [at(0), at(1e-4)];
  for (const e of [3e-4, 1e-5, 1e-6, 1e-9, 1e-17, 1e-100]) {
    const report = at(e);
    for (const key of ['F_E', 'F_L', 'dp_dt']) expectClose(report[key], circular[key], 10 * e * e + 1e-9, key);
    expectClose(report.F_J / e ** 2, small.F_J / 1e-8, 1e-6);
    expectClose(report.de_dt / e, small.de_dt / 1e-4, 1e-6);
  }
});

test('a mode whose ω passes through 0 does no harm', () => {
  const { p } = describeOrbit({ resonance: '2:3', e: 0.3 });
  const [below, on, above] = [-1e-9, 0, 1e-9].map((shift) => flux({ p: p + shift, e: 0.3, mode_tolerance: 1e-11 }));
  for (const key of ['F_E', 'F_L', 'F_J']) expectClose(on[key], (below[key] + above[key]) / 2, 1e-11, key);
});

test('with twice the nodes and many more modes, each flux is within the tolerance and the error', () => {
  forAll(
    fc.tuple(orbits, logBetween(1e-9, 1e-2)),
    ([config, mode_tolerance]) => {
      const report = flux({ ...config, mode_tolerance });
      const orbit = orbitFromShape(config.p, config.e, config.S_parallel);
      const [better] = summed(orbit, { tolerance: mode_tolerance / 1e3, density: 2 }).totals;
      for (const key of ['E', 'L', 'J']) expectClose(report[`F_${key}`], better[key], mode_tolerance, key);
      expectClose(report.F_E, better.E, report.error);
      expect(report.error).toBeLessThanOrEqual(mode_tolerance);
    },
    20,
  );
});

test('the drifts of p and e carry off just the fluxes, with spin', () => {
  for (const config of [{ p: 9, e: 0.4 }, { p: 6.5, e: 0.1 }, { p: 8, e: 0 }, { radius: 4.5 }]) {
    const { F_E, F_L, dp_dt, de_dt } = flux({ ...config, S_parallel: 0.1, mode_tolerance: 1e-4 });
    const dt = 1e-5 / Math.abs(dp_dt);
    const [before, after] = [-dt, dt].map((t) =>
      describeOrbit({
        S_parallel: 0.1,
        ...(config.p ? { p: config.p + t * dp_dt, e: config.e + t * de_dt } : { radius: config.radius + t * dp_dt }),
      }),
    );
    expectClose((before.E - after.E) / (2 * dt), F_E, 1e-7);
    expectClose((before.L - after.L) / (2 * dt), F_L, 1e-7);
  }
  expect(flux({ radius: 6 }).dp_dt).toBeNull();
});

test('next to the ISCO, the least e has the flux of the circle and the drift of its neighbours', () => {
  expectClose(flux({ p: 6.00000001, e: 1e-15 }).de_dt, 0.35905, 3e-5);
  expectClose(flux({ p: 6.0000000001, e: 1e-300 }).F_E, 9.4033935e-4, 1e-8);
  // J_r goes as e² √gap there, and the gap closes far faster than J_r is lost.
  const shapes = fc.record({ gap: logBetween(1e-9, 1e-6), e: logBetween(1e-100, 1e-14), s: between(-0.1, 0.1) });
  forAll(
    shapes,
    ({ gap, e, s }) => {
      const { dp_dt, de_dt } = flux({ p: separatrix(0, s).hamiltonian.p + gap, e, S_parallel: s });
      expectClose(de_dt / e, -dp_dt / (4 * gap), 2e-4);
    },
    10,
  );
});
