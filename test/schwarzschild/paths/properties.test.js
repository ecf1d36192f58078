import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { describeOrbit } from '../../../src/index.ts';
import {
  between,
  boundOrbits,
  columnOf,
  expectClose,
  expectSameRows,
  forAll,
  largest,
  rowsOf,
  spread,
  withSpinTimes,
} from '../../helpers.js';

const phases = {
  x: between(-0.95, -0.3),
  S_parallel: between(0.01, 0.03),
  S_perp: between(0.01, 0.03),
  varpi0: between(-3, 3),
};
const encounters = fc.record({
  E: between(1, 1.3),
  L: between(7, 12),
  r0: fc.constant(60),
  duration: fc.constant(300),
  ...phases,
});
const plunges = fc.record({
  E: between(0.97, 1.2),
  L: between(1, 3.4),
  r0: fc.constant(25),
  duration: fc.constant(25),
  ...phases,
});
const bound = boundOrbits.map((orbit) => ({ ...orbit, duration: 1500 }));

describe.each([
  ['bound orbits by series', bound.map((orbit) => ({ ...orbit, solver: 'series' }))],
  ['bound orbits by ode', bound.map((orbit) => ({ ...orbit, solver: 'ode' }))],
  ['encounters', encounters],
  ['plunges', plunges],
])('%s', (_, orbits) => {
  test('H is kept', () => {
    forAll(orbits, (config) => {
      expect(largest(columnOf(rowsOf({ ...config, samples: 200, columns: 'H_error' }), 'H_error'))).toBeLessThan(1e-12);
    });
  });

  test('a tenth of the spin leaves a hundredth of the invariants’ variation', () => {
    forAll(
      orbits,
      (config) => {
        const [coarse, fine] = [0.1, 0.01].map((factor) =>
          rowsOf({ ...withSpinTimes(config, factor), samples: 300, columns: 'invariants' }),
        );
        for (const name of Object.keys(coarse[0])) {
          const [before, after] = [coarse, fine].map((rows) => spread(columnOf(rows, name)));
          expect(after, name).toBeLessThan(before / 80 + 1e-13);
        }
        expectClose(spread(columnOf(coarse, 'mu2')) / spread(columnOf(fine, 'mu2')), 100, 0.2);
      },
      10,
    );
  });

  test('forwards then backwards returns', () => {
    forAll(orbits, (config) => {
      const columns = 'spacetime,varpi,ell_c,pi_r_c,E,L,S_parallel';
      const [first, last] = rowsOf({ ...config, samples: 2, columns });
      const turned = { ...config, r0: last.r, direction: last.p_r > 0 ? 'out' : 'in', t0: last.t, varpi0: last.varpi };
      const shift = rowsOf({ ...turned, ell0: 0, samples: 1, columns })[0].ell_c;
      const back = rowsOf({ ...turned, ell0: last.ell_c - shift, duration: -config.duration, samples: 2, columns })[1];
      for (const name of Object.keys(first)) expectClose(back[name], first[name], 1e-8, name, 1);
    });
  });

  test('the sampling does not change the path', () => {
    forAll(
      orbits,
      (config) => {
        const dense = rowsOf({ ...config, samples: 501 }).filter((_, i) => i % 100 === 0);
        expect(rowsOf({ ...config, samples: 6 })).toEqual(dense);
      },
      10,
    );
  });

  test('the three clocks trace one curve', () => {
    forAll(
      orbits,
      (config) => {
        const columns = 'tau,mino,spacetime';
        const rows = rowsOf({ ...config, t0: 7, samples: 2, columns });
        for (const [clock, duration] of [
          ['mino', rows[1].mino],
          ['coordinate', rows[1].t - 7],
        ]) {
          expectSameRows(rowsOf({ ...config, t0: 7, clock, duration, samples: 2, columns }), rows, 1e-9);
        }
      },
      10,
    );
  });
});

test('series and ode agree', () => {
  const runs = fc.tuple(boundOrbits, fc.constantFrom('proper', 'coordinate', 'mino'), between(-4, 4), between(0, 1));
  forAll(
    runs,
    ([orbit, clock, periods, where]) => {
      const config = {
        ...orbit,
        clock,
        periods,
        r0: orbit.p / (1 + orbit.e * (2 * where - 1)),
        samples: 40,
        columns: 'tau,mino,spacetime,canonical',
      };
      expectSameRows(rowsOf({ ...config, solver: 'ode' }), rowsOf({ ...config, solver: 'series' }), 1e-9);
    },
    60,
  );
});

test('one period of ode gains what the orbit’s report says', () => {
  forAll(boundOrbits, (config) => {
    const orbit = describeOrbit(config);
    const [first, last] = rowsOf({
      ...config,
      solver: 'ode',
      duration: orbit.period_tau,
      samples: 2,
      columns: 'mino,canonical',
    });
    expectClose(last.r, orbit.periapsis, 1e-11);
    expectClose(last.t_c - first.t_c, orbit.period_t, 1e-11);
    expectClose(last.mino, orbit.period_mino, 1e-11);
    expectClose(last.ell_c - first.ell_c, 2 * Math.PI + orbit.periapsis_advance, 1e-11);
    expectClose(last.varpi - first.varpi, orbit.omega_varpi * orbit.period_tau, 1e-11);
  });
});

test('the spin has constant components on the Marck frame', () => {
  forAll(boundOrbits, (config) => {
    const S = 1e-6;
    const rows = rowsOf({
      ...config,
      S_parallel: S,
      S_perp: S,
      periods: 2,
      samples: 80,
      columns: 'spacetime,marck,E,L',
    });
    for (const { r, p_r, S_t, S_r, E, L, psi } of rows) {
      // The leg ẽ₁ has only t and r components, and the fixed legs are turned from it by ψ.
      const f = 1 - 2 / r;
      expectClose((r * (p_r * S_t + E * S_r)) / Math.hypot(L, r), S * Math.sin(psi), 1e-5, `at f = ${f}`, S);
    }
    const { E, L } = rows[0];
    const [before, after] = rowsOf({
      ...config,
      S_parallel: S,
      S_perp: S,
      r0: config.p,
      duration: 1e-3,
      samples: 2,
      columns: 'r,psi',
    });
    expectClose((after.psi - before.psi) / 1e-3, (-E * L) / (L * L + config.p ** 2), 1e-4);
  });
});

test('after a million periods the phases are right to 1e-13', () => {
  // 50-digit values for one period of this orbit, from test/reference/bound.json.
  const [T, omega] = [
    373.76866064193865,
    { t_c: 1.1482997438739433, ell_c: 0.026369771549228323, varpi: -0.02247335267157843 },
  ];
  const end = rowsOf({ p: 10, e: 0.5, S_parallel: 0.1, duration: 1e6 * T, samples: 2, columns: 'canonical' })[1];
  for (const [name, rate] of Object.entries(omega)) expectClose(end[name], rate * 1e6 * T, 1e-14, name);
  expectClose(end.r, 20 / 3, 1e-13);
});
