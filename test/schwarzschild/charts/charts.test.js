import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { convert, describeOrbit, trajectory } from '../../../src/index.ts';
import {
  between,
  boundOrbits,
  expectClose,
  expectSameRows,
  forAll,
  gap,
  reference,
  rowsOf,
  withSpinTimes,
} from '../../helpers.js';

const EXACT = ['poisson', 'symplectic', 'andoyer'];
const LINEAR = ['noncanonical', 'canonical', 'action-angle'];
const stateOn = (config) => rowsOf({ ...config, periods: 0.3, samples: 2, columns: 'spacetime' })[1];

test.each(reference('states'))('the chart values of a state with large spin', ({ state, charts }) => {
  const invariants = rowsOf({ state, model: 'mpd', samples: 1, columns: 'invariants' })[0];
  const all = [invariants, ...[...EXACT, 'noncanonical'].map((chart) => convert(state, 'spacetime', chart))];
  for (const [name, value] of Object.entries(charts)) {
    const found = all.filter((row) => name in row);
    expect(found.length, name).toBeGreaterThan(0);
    for (const row of found) expectClose(row[name], value, 1e-12, name);
  }
});

test.each(EXACT)('%s round-trips to rounding', (chart) => {
  forAll(boundOrbits, (config) => {
    const state = stateOn({ ...config, model: 'mpd' });
    const there = convert(state, 'spacetime', chart);
    expect(gap([convert(there, chart, 'spacetime')], [state], Object.keys(state))).toBeLessThan(2e-13);
  });
});

test.each(LINEAR)('%s round-trips up to terms in S²', (chart) => {
  forAll(boundOrbits, (config) => {
    const [coarse, fine] = [0.1, 0.01].map((factor) => {
      const state = stateOn(withSpinTimes(config, factor));
      return gap([convert(convert(state, 'spacetime', chart), chart, 'spacetime')], [state], Object.keys(state));
    });
    expectClose(coarse / fine, 100, 0.2);
  });
});

describe('the action-angle chart', () => {
  test('gives, from each row alone, angles that grow uniformly', () => {
    forAll(
      boundOrbits,
      (config) => {
        const run = { ...config, r0: config.p, solver: 'ode', periods: 2.3, samples: 9 };
        const uniform = rowsOf({ ...run, columns: 'action-angle' });
        const converted = rowsOf({ ...run, columns: 'canonical' }).map((row, i) => {
          const angles = convert(row, 'canonical', 'action-angle');
          return {
            ...angles,
            angle_r: angles.angle_r + 2 * Math.PI * Math.round((uniform[i].angle_r - angles.angle_r) / (2 * Math.PI)),
          };
        });
        expectSameRows(converted, uniform, 1e-9);
        expectClose(uniform[8].angle_r - uniform[0].angle_r, 2.3 * 2 * Math.PI, 1e-14);
      },
      10,
    );
  });

  test.each([0, 1e-7, 1e-3, 0.5, 0.99])('leads back to the canonical state at e = %d', (e) => {
    const run = { p: 12, e, x: 0.5, S_parallel: 0.05, S_perp: 0.01, periods: 1.7, samples: 12 };
    const back = rowsOf({ ...run, columns: 'action-angle' }).map((row) => convert(row, 'action-angle', 'canonical'));
    expectSameRows(back, rowsOf({ ...run, columns: 'canonical' }), 1e-11);
  });
});

test.each([
  [{ p: 10, e: 0.5 }, 'symplectic', /no spin/],
  [{ p: 10, e: 0.5 }, 'andoyer', /no spin/],
  [{ p: 10, e: 0.5 }, 'noncanonical', /no spin/],
  [{ p: 10, e: 0.5, S_perp: 0.1, varpi0: '90 deg' }, 'symplectic', /along the radius/],
  [{ E: 0.95, L: 0, S_parallel: 0.01, model: 'mpd', r0: 'apoapsis', duration: 1 }, 'action-angle', /plunge/],
  [{ p: 10, e: 0.5, S_perp: 0.1, varpi0: 1 }, 'noncanonical', /no S_parallel/],
  [{ p: 10, e: 0.5, S_parallel: 0.1 }, 'noncanonical', /no S_perp/],
  [{ E: 1.2, L: 7 }, 'action-angle', /bound or circular/],
  [{ radius: 4 }, 'action-angle', /unstable/],
])('%o has no %s columns', (config, columns, reason) => {
  expect(() => rowsOf({ ...config, columns })).toThrow(reason);
});

describe('state', () => {
  const spins = { x: between(-1, 1), S_parallel: between(-0.2, 0.2), S_perp: between(0, 0.2), varpi0: between(-3, 3) };
  const orbits = fc.oneof(
    fc.record({ p: between(9, 30), e: between(0, 1.3), ...spins }),
    fc.record({ E: between(0.95, 1.5), L: between(2, 3.2), ...spins }),
    fc.record({ E: between(2, 4), L: between(25, 60), S_parallel: between(-0.01, 0.01), S_perp: between(0, 0.2) }),
  );

  test.each(['canonical', 'mpd', 'hill'])('takes any row that model %s wrote', (model) => {
    forAll(
      orbits,
      (config) => {
        for (const state of trajectory({
          ...config,
          model,
          samples: 14,
          columns: 'spacetime',
          ...(config.e < 1 && { periods: 1 }),
        })) {
          expect(rowsOf({ state, model: 'mpd', samples: 1, duration: 0 })[0].r).toBe(state.r);
        }
      },
      40,
    );
  });

  test('continues a run, up to terms in S²', () => {
    const config = {
      p: 10,
      e: 0.5,
      x: -0.4,
      node: 2,
      S_parallel: 1e-6,
      S_perp: 2e-6,
      duration: 2000,
      samples: 3,
      columns: 'spacetime',
    };
    const [, state, last] = rowsOf(config);
    expect(gap([rowsOf({ state, duration: 1000, samples: 2 })[1]], [last], Object.keys(last))).toBeLessThan(1e-8);
  });

  test.each([{ radius: 10 }, { radius: 4 }, { p: 10, e: 1e-9 }, { p: 1e9, e: 0.3 }, { E: 1, L: 0 }])(
    'finds the geodesic %o again',
    (config) => {
      const [orbit, found] = [
        describeOrbit(config),
        describeOrbit({ state: rowsOf({ ...config, samples: 8, columns: 'spacetime' })[3] }),
      ];
      expect(found.kind).toBe(orbit.kind);
      expectClose(found.L, orbit.L, 1e-14, 'L', orbit.L + 1);
      expectClose(found.e ?? 0, orbit.e ?? 0, 1e-14, 'e', 1);
    },
  );

  test('is refused off the mass shell or the spin condition, with the size of the violation', () => {
    const [{ state }] = reference('states');
    expect(() => describeOrbit({ state: { ...state, p_t: -1.01 } })).toThrow(
      /off the mass shell: -p.p misses 1 by 0.105/,
    );
    expect(() => describeOrbit({ state: { ...state, S_t: 0.1 } })).toThrow(/spin condition: p.S is 0.209/);
    const small = stateOn({ p: 10, e: 0.5, S_parallel: 1e-6 });
    expect(() => describeOrbit({ state: { ...small, p_t: small.p_t - 1e-7 } })).toThrow(/off the mass shell/);
  });
});
