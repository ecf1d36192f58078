import { expect, test } from 'vitest';
import { describeOrbit } from '../../src/index.ts';
import { boundOrbits, expectClose, expectSameRows, forAll, rowsOf, succeed, tryRun } from '../helpers.js';

const SPIN = { x: 0.6, S_parallel: 0.02, S_perp: 0.03, varpi0: 1 };

function expectHalvesToMakeTheWhole(config, duration) {
  const columns = 'canonical,spacetime';
  const [, middle, end] = rowsOf({ ...config, duration, samples: 3, columns });
  expectSameRows(rowsOf({ state: middle, duration: duration / 2, samples: 2, columns }), [middle, end], 1e-12);
}

test('from a canonical row a run goes on exactly', () => {
  forAll(boundOrbits, (config) => expectHalvesToMakeTheWhole(config, 700));
  expectHalvesToMakeTheWhole({ p: 1e9, e: 0.5, ...SPIN }, 4e14);
  expectHalvesToMakeTheWhole({ radius: 4.5, ...SPIN }, 500);
  expectHalvesToMakeTheWhole({ E: 1.2, L: 7, ...SPIN }, 250);
  expectHalvesToMakeTheWhole({ E: 0.97, L: 3, r0: 20, ...SPIN }, 70);
  expectHalvesToMakeTheWhole({ p: 10, e: 0.3, x: 1e-4, S_perp: 0.01 }, 700);
});

test.each(['spacetime', 'poisson', 'symplectic', 'andoyer', 'noncanonical', 'canonical', 'action-angle'])(
  'a row of %s, beside other columns, is a state',
  (chart) => {
    const config = { p: 10, e: 0.5, x: 0.6, S_parallel: 2e-5, S_perp: 3e-5, varpi0: 1, periods: 0.3, samples: 2 };
    const orbit = describeOrbit({
      state: { ...rowsOf({ ...config, columns: `${chart},clocks,marck` })[1], label: 'a' },
    });
    for (const key of ['p', 'e', 'S_parallel', 'S_perp']) expectClose(orbit[key], config[key], 1e-8, key, 1);
  },
);

test('t, the spin, p_t and S_t may be left out', () => {
  const [, { t, p_t, S_t, ...rest }] = rowsOf({
    p: 10,
    e: 0.5,
    ...SPIN,
    periods: 0.3,
    samples: 2,
    columns: 'spacetime',
  });
  const [first] = rowsOf({ state: rest, model: 'mpd', duration: 0, columns: 'spacetime,mu2,ssc' });
  expect(first).toMatchObject({ t: 0, mu2: expect.closeTo(1, 14), ssc: expect.closeTo(0, 15) });
  expect([first.p_t, first.S_t]).toEqual([expect.closeTo(p_t, 4), expect.closeTo(S_t, 4)]);
  const circular = '{r: 12, theta: pi/2, phi: 0, p_r: 0, p_theta: 0, p_phi: 4}';
  const { stdout, stderr } = succeed(['orbit', '--state', circular, '--json']);
  expect([JSON.parse(stdout).E, stderr]).toEqual([expect.closeTo(10 / Math.sqrt(108), 15), '']);
});

test('a slip in a state is not taken for a column left out', () => {
  const state = { r: 12, theta: 1, phi: 0, p_r: 0, p_theta: 0, p_phi: 4 };
  expect(() => describeOrbit({ state: { ...state, S_thta: 1 } })).toThrow(/did you mean S_theta/);
  expect(() => describeOrbit({ state: { ...state, p_r: undefined } })).toThrow(/p_r/);
  expect(tryRun({ state: { ...state, S_theta: 0.1 } }).warnings).toEqual(['state has no S_r, S_phi, taken as 0']);
});

test.each(['canonical', 'mpd', 'poisson', 'andoyer', 'hill'])(
  'the velocity of model %s is the rate of its position',
  (model) => {
    for (const orbit of [
      { p: 10, e: 0.5 },
      { E: 0.97, L: 3, r0: 4 },
    ]) {
      const h = 1e-3;
      const times = [-2, -1, 0, 1, 2].map((k) => 2 + k * h);
      const rows = rowsOf({ ...orbit, ...SPIN, ell0: 0.7, model, times, columns: 't,r,theta,phi,velocity' });
      for (const name of ['t', 'r', 'theta', 'phi']) {
        const rate = (8 * (rows[3][name] - rows[1][name]) - rows[4][name] + rows[0][name]) / (12 * h);
        expectClose(rows[2][`d${name}_dtau`], rate, 1e-9, name, 1);
      }
    }
  },
);
