import { describe, expect, test } from 'vitest';
import { cross } from '../../../src/numerics/vectors.ts';
import { runOf } from '../../../src/plan/plan.ts';
import { solvingOf } from '../../../src/plan/schwarzschild/solving.ts';
import { pathAtEnd } from '../../../src/run/run.ts';
import { MODELS } from '../../../src/schwarzschild/models/index.ts';
import { compareModels } from '../../../src/schwarzschild/verify.ts';
import {
  boundOrbits,
  columnOf,
  expectClose,
  expectSameRows,
  forAll,
  gap,
  largest,
  named,
  reference,
  rowsOf,
  spread,
  withSpinTimes,
} from '../../helpers.js';

const ignore = () => undefined;
function verify(config, models = MODELS) {
  const { solving, schedule } = solvingOf(config, ignore);
  return [...compareModels({ ...schedule, ...solving }, models)];
}

describe('mpd', () => {
  test.each(reference('states'))('follows the reference path', ({ state, columns, rows }) => {
    expectSameRows(
      rowsOf({ state, model: 'mpd', duration: rows.at(-1)[0], samples: rows.length }),
      named(columns, rows),
      1e-8,
    );
  });

  test.each([
    { p: 12, e: 0.4, x: 0.5, S_parallel: 0.6, S_perp: 0.6, periods: 3 },
    { p: 10, e: 0.3, x: 0, S_parallel: 0.1, S_perp: 0.1, periods: 3 },
    { p: 10, e: 0.3, x: 0, periods: 3 },
    { E: 0.97, L: 0.01, S_parallel: 0.1, S_perp: 0.2, stop_radius: 2.2 },
    { E: 1, L: 0, S_parallel: 0.1, stop_radius: 2.2 },
  ])('keeps μ, S, E, L and the spin condition on %o', (orbit) => {
    const config = { ...orbit, model: 'mpd' };
    const rows = rowsOf({ ...config, columns: 'invariants,H_error' });
    for (const name of ['mu2', 'S_norm', 'xi_t', 'xi_x', 'xi_y', 'xi_z', 'H_error'])
      expect(spread(columnOf(rows, name)), name).toBeLessThan(1e-11);
    // On the tensor itself: the spin vector is orthogonal to p whatever the solver does.
    const { p0, p, S, D } = pathAtEnd(runOf(config, ignore)).moment.body();
    expect(largest(cross(S, p).map((value, i) => value - p0 * D[i]))).toBeLessThan(1e-11);
  });

  test('stops with a message where the velocity turns spacelike', () => {
    expect(() => rowsOf({ E: 1, L: 3, S_parallel: 4, r0: 30, model: 'mpd' })).toThrow(/r = .*spacelike/);
  });

  test('keeps φ and ϖ continuous however sparse the rows', () => {
    const config = {
      p: 10,
      e: 0.5,
      x: -0.6,
      node: 4,
      varpi0: 7,
      S_parallel: 1e-5,
      S_perp: 1e-5,
      samples: 3,
      columns: 'phi,canonical,action-angle',
    };
    expect(
      gap(rowsOf({ ...config, model: 'mpd' }), rowsOf(config), ['phi', 'varpi', 'ell_c', 'node', 'angle_r']),
    ).toBeLessThan(1e-2);
  });
});

describe.each(['canonical', ...Object.keys(MODELS).slice(1)])('model %s', (model) => {
  test('is within terms in S² of mpd, and is not mpd under another name', () => {
    forAll(
      boundOrbits,
      (config) => {
        const [coarse, fine] = [0.03, 0.003].map((factor) => {
          const run = {
            ...withSpinTimes(config, factor),
            r0: config.p,
            periods: 1.5,
            samples: 30,
            columns: 'spacetime',
          };
          const rows = rowsOf({ ...run, model });
          return gap(rows, rowsOf({ ...run, model: 'mpd' }), Object.keys(rows[0]));
        });
        expect(coarse).toBeGreaterThan(1e-11);
        expect(fine).toBeLessThan(coarse / 80 + 3e-10);
      },
      6,
    );
  });

  test('keeps its own Hamiltonian, on any clock and up to a stop', () => {
    const config = {
      p: 10,
      e: 0.5,
      x: 0.6,
      S_parallel: 0.05,
      S_perp: 0.05,
      model,
      clock: 'coordinate',
      periods: -2,
      stop_radius: 18,
    };
    const rows = rowsOf({ ...config, columns: 'r,H_error' });
    expectClose(rows.at(-1).r, 18, 1e-14);
    // The linear tensor equations keep μ exactly too.
    expect(largest(columnOf(rows, 'H_error'))).toBeLessThan(1e-12);
  });
});

describe('verify', () => {
  const spin = { S_parallel: 0.02, S_perp: 0.03 };

  test.each([
    { p: 10, e: 0.5, x: 0.6, ...spin, periods: 2 },
    { p: 10, e: 0.5, S_parallel: -0.2, periods: 2 },
    { p: 7.52, e: 0.8, x: 0.8, S_parallel: 0.05, S_perp: 0.01, periods: 2 },
    { radius: 8, x: 0.7, ...spin, periods: 2 },
    { E: 1.2, L: 7, x: 0.6, ...spin },
    { E: 0.97, L: 3, x: 0.6, r0: 20, ...spin },
  ])('measures order 2 for all seven models on %o', (config) => {
    const results = verify(config);
    expect(results.map(({ verdict, skipped }) => verdict ?? skipped)).toEqual(Array(7).fill('second order'));
    for (const { order } of results) expectClose(order, 2, 0.05);
  });

  test.each([0, 1e-9])('reports agreement, with no order, at spin %d', (S_parallel) => {
    const ran = verify({ p: 10, e: 0.5, S_parallel, periods: 2 }).filter((result) => !result.skipped);
    expect(ran.length).toBe(S_parallel ? 7 : 5);
    for (const result of ran) expect(result).toMatchObject({ order: null, verdict: 'agrees to noise' });
  });

  test.each([
    [{ p: 10, e: 0.5, x: 0.6, S_perp: 0.05 }, ['symplectic', 'andoyer'], /no S_parallel/],
    [{ p: 9, e: 0.3, x: 0, ...spin }, ['poisson', 'symplectic'], /poles/],
    [{ E: 1, L: 0, S_parallel: 0.02, r0: 20 }, ['andoyer', 'hill', 'noncanonical'], /radial/],
  ])('on %o skips %o', (config, names, reason) => {
    const results = verify({ ...config, duration: 400 });
    expect(results.filter((result) => result.skipped)).toEqual(
      names.map((model) => ({ model, skipped: expect.stringMatching(reason) })),
    );
    for (const { verdict } of results) expect([undefined, 'second order']).toContain(verdict);
  });

  test.each([
    ['t', 0],
    ['pi_r', 2],
    ['ell', 3],
  ])('catches a wrong linear term in the rate of %s', (_, index) => {
    const wrong = (launch) => {
      const flow = MODELS.hill(launch);
      const rates = (y, out) => {
        flow.rates(y, out);
        out[index] += launch.s / y[1] ** 3;
      };
      return { ...flow, rates };
    };
    const [result] = verify({ p: 10, e: 0.5, x: 0.6, S_parallel: 2e-3, S_perp: 3e-3, periods: 2 }, { wrong });
    expect(result.verdict).toBe('order too low');
    expectClose(result.order, 1, 0.1);
  });
});
