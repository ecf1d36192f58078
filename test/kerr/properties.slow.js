import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit } from '../../src/index.ts';
import {
  boundOrbits,
  columnOf,
  expectClose,
  expectSameRows,
  forAll,
  gap,
  largest,
  rowsOf,
  spread,
  tryRun,
  withSpinTimes,
} from '../helpers.js';
import { edgeKerrConstants, edgeKerrOrbits, kerrOrbits } from './orbits.js';

const PLACE = ['t', 'r', 'theta', 'phi'];
const MOMENTUM = ['p_t', 'p_r', 'p_theta', 'p_phi'];
const SPIN = ['S_t', 'S_r', 'S_theta', 'S_phi'];
const STATE = [...PLACE, ...MOMENTUM, ...SPIN];
const short = { periods: 1, samples: 9, columns: ['tau', 'spacetime'] };
const stateOf = (row) => Object.fromEntries(STATE.map((name) => [name, row[name]]));

test.each(['mpd', 'mpd-linear'])('the gap to %s falls as the square of the spin', (model) => {
  const gapAt = (orbit) => {
    const span = { columns: short.columns, duration: 150, samples: 9 };
    return gap(rowsOf({ ...orbit, ...span }), rowsOf({ ...orbit, ...span, model }), [...PLACE, ...MOMENTUM]);
  };
  forAll(
    kerrOrbits,
    (orbit) => expectClose(Math.log2(gapAt(orbit) / gapAt(withSpinTimes(orbit, 0.5))), 2, 0.05, 'order'),
    6,
  );
});

test("a → 0 gives the paper's orbit, from any start", () => {
  const starts = fc.constantFrom({}, { r0: 'apoapsis' }, { t0: 5 }, { direction: 'out' });
  forAll(fc.tuple(boundOrbits, starts), ([strong, start]) => {
    const r0 = start.direction && strong.p;
    const orbit = { ...withSpinTimes(strong, 1e-5), r0, ...start, ...short };
    const [rotating, still] = [rowsOf({ ...orbit, a: 1e-13 }), rowsOf(orbit)];
    expectSameRows(rotating, still, 1e-9, ['tau', ...PLACE, ...MOMENTUM]);
    expect(gap(rotating, still, SPIN) / largest(columnOf(still, 'S_theta'))).toBeLessThan(1e-4);
  });
});

test('turning the hole and the orbit round mirrors the motion', () => {
  forAll(kerrOrbits, (orbit) => {
    const { a, x, node, varpi0 } = orbit;
    const mirrored = rowsOf({ ...orbit, ...short, a: -a, x: -x, node: -node, varpi0: varpi0 + Math.PI });
    const odd = ['phi', 'p_phi', 'S_t', 'S_r', 'S_theta'];
    const back = mirrored.map((row) => ({ ...row, ...Object.fromEntries(odd.map((name) => [name, -row[name]])) }));
    expectSameRows(back, rowsOf({ ...orbit, ...short }), 1e-11);
  });
});

test('shape → constants → shape returns', () => {
  forAll(kerrOrbits, ({ a, p, e, x, S_parallel }) => {
    const { E, L_z, carter, Omega_node } = describeOrbit({ a, p, e, x, S_parallel });
    const report = describeOrbit({ a, E, L_z, carter, S_parallel });
    for (const [key, value] of Object.entries({ p, e, Omega_node })) expectClose(report[key], value, 1e-9, key);
  });
});

test.each(['proper', 'coordinate', 'mino'])('the tables agree with odex on the clock %s', (clock) => {
  forAll(
    kerrOrbits,
    (orbit) => {
      const config = { ...orbit, ...short, clock, columns: ['tau', 'mino', 'spacetime', 'velocity'] };
      expectSameRows(rowsOf({ ...config, solver: 'ode' }), rowsOf(config), 1e-9);
    },
    8,
  );
});

test('a row given back as a state goes on along the same path', () => {
  forAll(kerrOrbits, (orbit) => {
    const rows = rowsOf({ ...orbit, columns: short.columns, duration: 160, samples: 9 }).slice(3);
    const again = rowsOf({ a: orbit.a, state: stateOf(rows[0]), columns: short.columns, duration: 100, samples: 6 });
    expectSameRows(again, rows, 1e-8, STATE);
  });
});

test.each([0.9, -0.4])("the node of a wide orbit drifts at Lense and Thirring's rate, a = %f", (a) => {
  const [p, e] = [1e7, 0.6];
  const { Omega_phi, Omega_theta } = describeOrbit({ a, p, e, x: 0.4 });
  expectClose(Omega_phi - Omega_theta, (2 * a * (1 - e * e) ** 1.5) / p ** 3, 1e-3);
});

test.each([0.005, -0.005])('a plunge passes the ergosphere and ends at the horizon, S_parallel = %f', (S_parallel) => {
  const config = { a: 0.95, E: 0.97, L_z: -2.5, carter: 3, S_parallel, S_perp: 0.005, r0: 12 };
  const rows = rowsOf({ ...config, columns: ['spacetime', 'velocity'] });
  expectClose(rows.at(-1).r, 1 + Math.sqrt(1 - 0.95 ** 2) + 0.001, 1e-9);
  expect(rows[1].phi).toBeLessThan(rows[0].phi);
  expect(rows.at(-1).phi).toBeGreaterThan(rows.at(-2).phi);
});

test('mpd keeps its invariants over the poles, and counts the same turns', () => {
  const orbit = { a: 0.9, p: 8, e: 0.3, x: 1e-3, S_parallel: 1e-6, S_perp: 1e-6, periods: 3, samples: 31 };
  const rows = rowsOf({ ...orbit, model: 'mpd', columns: ['spacetime', 'invariants'] });
  for (const name of ['mu2', 'xi_t', 'xi_z', 'S_norm']) expect(spread(columnOf(rows, name)), name).toBeLessThan(1e-10);
  expectSameRows(rows, rowsOf(orbit), 1e-7, PLACE);
});

test('a spherical orbit keeps its radius but for the spin', () => {
  const rows = rowsOf({ a: 0.7, radius: 9, x: -0.2, S_parallel: 1e-4, periods: 2 });
  expect(largest(columnOf(rows, 'r').map((r) => r - 9))).toBeLessThan(1e-4);
  expect(spread(columnOf(rows, 'theta'))).toBeGreaterThan(1.3);
});

test('every orbit outside the separatrix has finite rows', () => {
  forAll(
    edgeKerrOrbits,
    (orbit) =>
      expect(
        rowsOf({ ...orbit, ...short })
          .flatMap(Object.values)
          .every(Number.isFinite),
      ).toBe(true),
    300,
  );
});

test('constants give finite rows or a refusal', () => {
  forAll(
    edgeKerrConstants,
    (orbit) =>
      expect((tryRun({ ...orbit, samples: 5 })?.rows ?? []).flatMap(Object.values).every(Number.isFinite)).toBe(true),
    100,
  );
});
