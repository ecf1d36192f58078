// Inputs at the edges: far out, next to |a| = 1, on the separatrix, and backwards in time.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit, isco, separatrix } from '../../src/index.ts';
import { between, expectClose, expectSameRows, forAll, gap, logBetween, rowsOf, tryRun } from '../helpers.js';
import { eitherSign, kerrOrbits } from './orbits.js';

const PLACE = ['t', 'r', 'theta', 'phi'];

test('a hyperbola keeps its proper time and its periapsis far out', () => {
  const [, last] = rowsOf({ a: 0.5, p: 20, e: 3, x: 0.5, stop_radius: 1e12, samples: 2 });
  expectClose(last.tau, 1.183325079e12, 1e-9);
  const orbit = { a: 0.9, E: 1.2, L_z: 6 };
  expectClose(rowsOf({ ...orbit, r0: 1e10, samples: 3 })[1].r, describeOrbit(orbit).periapsis, 1e-6);
  expectClose(describeOrbit(orbit).periapsis, 5.955, 1e-4);
});

test('mpd counts its turns backwards', () => {
  const rows = rowsOf({ a: 0.9, p: 6, e: 0.4, x: 0.6, duration: -1000, samples: 11, model: 'mpd' });
  expectClose(rows[3].phi, -21.13394, 1e-6);
});

test('mpd follows the canonical model both ways in time, however far apart the rows', () => {
  forAll(
    fc.tuple(kerrOrbits, eitherSign(between(300, 900))),
    ([orbit, duration]) => {
      const config = { ...orbit, S_parallel: 1e-3 * orbit.S_parallel, S_perp: 1e-6, duration, samples: 4 };
      expect(gap(rowsOf({ ...config, model: 'mpd' }), rowsOf(config), PLACE)).toBeLessThan(1e-6);
    },
    12,
  );
});

test.each([
  [{ a: 0.9, p: 1e14, e: 0.5 }, 'dOmega_ell_dS', -1.21785e-42],
  [{ a: 0.9, radius: 1.57 }, 'dE_dS', -26.3362],
  [{ a: 0.998, radius: 1.236970655175198 }, 'dE_dS', -0.377329],
  [{ a: 0.999999999, radius: 1.00159 }, 'Omega_r', 6.0802e-7],
  [{ a: 0.9, p: 10, e: 1.5 }, 'scattering_angle', 3.32856410856],
  [{ a: 0.3, E: 0.75, L_z: 3.6, carter: 2 }, 'apoapsis', 2.0971777478524],
])('%o has %s = %d', (config, key, value) => {
  const digits = value.toExponential().replace(/e.*|\D/g, '').length;
  expectClose(describeOrbit(config, { shifts: true })[key], value, 5 * 10 ** -digits);
});

test('the ISCO of a nearly extremal hole has its digits', () =>
  expectClose(isco(0, { a: 0.999999999999 }).r, 1.0001587609839, 1e-13));

const anyShapes = fc
  .record({
    e: fc.oneof(fc.constant(0), between(0, 0.99), logBetween(1.01, 30)),
    clearance: logBetween(1e-3, 1e14),
    x: fc.oneof(fc.constantFrom(1, -1, 0), between(-1, 1)),
    S_parallel: fc.oneof(fc.constant(0), eitherSign(logBetween(1e-9, 1e-7))),
  })
  .map(({ clearance, ...rest }) => ({ p: Math.max(6 + 2 * rest.e, 4 + rest.e ** 2) + clearance, ...rest }));

test('a = 1e-12 has the report of a = 0, shifts included', () => {
  forAll(
    anyShapes,
    (orbit) => {
      const [rotating, still] = [1e-12, 0].map((a) => describeOrbit({ ...orbit, a }, { shifts: true }));
      const keys = 'E p e periapsis period_t Omega_r Omega_ell scattering_angle dE_dS dOmega_r_dS dOmega_ell_dS';
      for (const key of keys.split(' ')) {
        if (still[key] === null) expect(rotating[key], key).toBe(null);
        else expectClose(rotating[key], still[key], 1e-8, key);
      }
    },
    200,
  );
});

test('a = 1e-12 has the rows of a = 0 on an encounter, however far it is followed', () => {
  const encounters = fc.record({
    e: logBetween(1.01, 28),
    p: logBetween(1e3, 1e4),
    x: eitherSign(between(0.2, 1)),
    stop_radius: logBetween(1e5, 1e14),
  });
  forAll(encounters, (orbit) =>
    expectSameRows(rowsOf({ ...orbit, a: 1e-12, samples: 4 }), rowsOf({ ...orbit, samples: 4 }), 1e-9),
  );
});

test('the least a has rows', () =>
  expectSameRows(rowsOf({ a: 1e-300, p: 1e5, e: 0.3 }), rowsOf({ p: 1e5, e: 0.3 }), 1e-11, PLACE));

const extremal = eitherSign(logBetween(1e-14, 1e-2).map((slack) => 1 - slack));

test('a plunge into a nearly extremal hole ends at its horizon', () => {
  const plunges = fc.record({ a: extremal, E: between(0.7, 0.99), L_z: between(-1.3, 1.3), carter: between(0, 2) });
  forAll(
    plunges,
    (orbit) => {
      const { rows } = tryRun({ ...orbit, S_parallel: 1e-4, samples: 3 });
      expectClose(rows[2].r, 1.001 + Math.sqrt(1 - orbit.a ** 2), 1e-8);
    },
    60,
  );
});

test('the deepest bound orbits of such a hole are tabulated as odex follows them', () => {
  const shapes = fc.record({ a: extremal, e: between(0.01, 0.9), x: between(0.75, 1), above: logBetween(1e-3, 0.1) });
  forAll(shapes, ({ a, e, x, above }) => {
    const hole = { a, x: x * Math.sign(a) };
    const config = { ...hole, e, p: separatrix(e, 0, hole).p + above, periods: 0.7, samples: 3 };
    expectSameRows(rowsOf(config), rowsOf({ ...config, solver: 'ode' }), 1e-8, PLACE);
  });
});

test.each([0, 0.3])('far below the floor of its well, the only orbit is a plunge (a = %d)', (a) => {
  expect(describeOrbit({ a, E: 0.75, L_z: 3.6, carter: 2 }).kind).toBe('plunge');
  const { E, L_z } = describeOrbit({ a, radius: 10 });
  expect(() => describeOrbit({ a, E: E - 0.005, L_z })).toThrow(/below the floor/);
});

test.each([0, 0.004])('an orbit on the separatrix winds onto its periapsis (spin %d)', (S_parallel) => {
  const shape = { a: 0.9, e: 0.5, S_parallel };
  const { p } = separatrix(0.5, S_parallel, { a: 0.9 }).hamiltonian;
  const rows = rowsOf({ ...shape, p, r0: 'apoapsis', duration: 2000, samples: 5 });
  expectClose(rows.at(-1).r, p / 1.5, 1e-6);
  expect(() => describeOrbit({ ...shape, p })).toThrow(/on the separatrix/);
});
