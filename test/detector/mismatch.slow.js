// Pairs of sources, against the Fourier transforms of their rows.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fisher, likelihood, mismatch } from '../../src/index.ts';
import { between, expectClose, forAll, logBetween, reference } from '../helpers.js';
import { comparisonOf, expectRowsToAgree, SKY, whitenedOf } from './signals.js';

const SOURCE = {
  m1: 2e6,
  m2: 200,
  a: 0.8,
  p0: 7,
  e0: 0.1,
  x0: 0.7,
  chi: 0.5,
  dist: 1,
  ...SKY,
  T: 0.04,
  flux_tolerance: 1e-5,
};

test('seeded pairs, near and far, agree with the Fourier transforms of their rows', () => {
  const pairs = fc.record({
    size: logBetween(1e-5, 3e-2),
    parts: fc.array(between(-1, 1), { minLength: 5, maxLength: 5 }),
  });
  forAll(
    pairs,
    ({ size, parts: [m1, a, p0, x0, qK] }) => {
      const versus = {
        m1: 2e6 * (1 + size * m1),
        a: 0.8 + size * a,
        p0: 7 + size * p0,
        x0: 0.7 + size * x0,
        qK: 2 + 30 * size * qK,
      };
      expectRowsToAgree({ ...SOURCE, response: true }, versus, 15);
    },
    4,
  );
});

const STILL = { m1: 2e6, m2: 300, p0: 8, e0: 0.2, chi: 0.5, dist: 1, ...SKY, T: 0.03 };

test('so do those around a hole that does not rotate', () => {
  const pairs = fc.record({
    size: logBetween(1e-5, 3e-2),
    parts: fc.array(between(-1, 1), { minLength: 5, maxLength: 5 }),
    response: fc.boolean(),
  });
  forAll(
    pairs,
    ({ size, parts: [m1, m2, p0, e0, qS], response }) => {
      const versus = {
        m1: 2e6 * (1 + size * m1),
        m2: 300 * (1 + size * m2),
        p0: 8 + size * p0,
        e0: 0.2 + (size * e0) / 3,
        qS: 1 + 30 * size * qS,
      };
      expectRowsToAgree({ ...STILL, response }, versus, 20);
    },
    7,
  );
});

test.each([
  ['that ends sooner', { T: 0.08 }, { stop_gap: 0.5 }],
  ['that plunges a little later', { T: 0.08 }, { m2: 299.9 }],
  ['of fewer modes', {}, { highest_l: 2 }],
  ['run backwards', { T: -0.03, response: true }, { p0: 8.0001 }],
  ['that is unrelated', {}, { m1: 1.3e6, p0: 10, e0: 0, qK: 0.3 }],
])('and so does a source %s', (_, keys, versus) => expectRowsToAgree({ ...STILL, ...keys }, versus, 20, false));

/** The taper outlasts an orbit of the heaviest hole, or the ends would leak to where the noise is low. */
function expectFineRowsToAgree(config, versus) {
  const rows = { ...config, dt: 10, taper: '2 h', mode_tolerance: 1e-11 };
  const ours = mismatch({ ...config, versus });
  expect(ours.warnings).toBeUndefined();
  expectClose(ours.mismatch, comparisonOf(whitenedOf(rows), whitenedOf({ ...rows, ...versus })).mismatch, 0.03);
}

test.each([
  [{ e0: 1e-4 }, { Phi_r0: 1 }],
  [{ e0: 3e-3 }, { Phi_r0: 1 }],
  [{ a: 0.7, e0: 0, x0: -0.9999, p0: 11 }, { Phi_theta0: 1 }],
])('a pair that differs only in faint sidebands has their mismatch: %o', (keys, versus) =>
  expectFineRowsToAgree({ ...STILL, ...keys, response: true }, versus),
);

test.each([
  [{ a: 1e-5, m2: 10, p0: 12, e0: 0, flux_tolerance: 1e-4 }, { x0: 0.9998 }],
  [{ m1: 8e6, p0: 8.6, x0: 0.9, response: true }, { a: 1e-5 }],
  [{ e0: 0, p0: 12 }, { highest_l: 7 }],
])('a close pair that are no neighbours takes as many modes as it needs: %o', (keys, versus) =>
  expectFineRowsToAgree({ ...STILL, ...keys }, versus),
);

test('a term that strays meets the one beside it', () => {
  for (const m1 of [2.0005e6, 2.001e6, 2.002e6])
    expectRowsToAgree({ ...SOURCE, m2: 1, a: 0.01, e0: 0, p0: 8, x0: 0.3 }, { m1 }, 30);
});

test('a hole that hardly rotates gives the signal of one that does not', () => {
  const { mismatch: small } = mismatch({ ...SOURCE, a: 0, e0: 0, flux_tolerance: 1e-8, versus: { a: 1e-6 } });
  const { mismatch: large } = mismatch({ ...SOURCE, a: 1e-6, e0: 0, flux_tolerance: 1e-8, versus: { a: 2e-6 } });
  expectClose(small, large, 0.05);
});

test.each([0.5, -0.99])('and tilting its plane from x = %d gives the same mismatch too', (x0) => {
  const [still, slow] = [0, 1e-6].map((a) => mismatch({ ...STILL, e0: 0, a, x0, versus: { x0: x0 + 1e-3 } }));
  expectClose(slow.mismatch, still.mismatch, 0.03);
});

test('a likelihood warns that it cannot see such a tilt', () => {
  const warnings = [];
  const options = { parameters: ['x0'], onWarning: (text) => warnings.push(text) };
  likelihood({ ...STILL, e0: 0, a: 1e-6, x0: 0.5 }, options)([0.501]);
  expect(warnings).toContainEqual(expect.stringMatching(/hardly tell the two planes apart/));
});

test('a template without spin hides the spin as the Fisher matrix says', () => {
  const { config } = reference('fisher')[2];
  const { sigma_chi, snr } = fisher(config);
  expectClose(
    mismatch({ ...config, versus: { chi: 0 }, maximise: 'all' }).mismatch,
    (config.chi / sigma_chi / snr) ** 2 / 2,
    0.02,
  );
});
