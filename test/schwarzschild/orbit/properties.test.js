import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit, InputError, separatrix } from '../../../src/index.ts';
import { RadialMotion } from '../../../src/schwarzschild/orbit/radial-motion.ts';
import { orbitFromShape, solveShape } from '../../../src/schwarzschild/orbit/shape.ts';
import { constantsOnShell } from '../../../src/schwarzschild/system/hamiltonian.ts';
import { between, boundOrbits, expectClose, forAll } from '../../helpers.js';

const TWO_PI = 2 * Math.PI;

test('(p, e) to (E, L) and back returns', () => {
  const shapes = fc.record({ clearance: between(-2, 3), e: between(0.01, 2), S_parallel: between(-0.2, 0.2) });
  forAll(
    shapes,
    ({ clearance, e, S_parallel }) => {
      const p = separatrix(e, S_parallel).hamiltonian.p + 10 ** clearance;
      const { E, L, kind } = describeOrbit({ p, e, S_parallel });
      const back = describeOrbit({ E, L, S_parallel });
      expect(back.kind).toBe(kind);
      expectClose(back.p, p, 1e-11, 'p');
      expectClose(back.e, e, 1e-10, 'e', 1);
    },
    300,
  );
});

test('the derivatives of J_r give the periods', () => {
  forAll(boundOrbits, ({ p, e, S_parallel }) => {
    const orbit = describeOrbit({ p, e: Math.max(e, 0.2), S_parallel });
    const constants = { E: orbit.E, L: orbit.L, S_parallel };
    const slope = (key, h) => {
      const action = (step) => describeOrbit({ ...constants, [key]: constants[key] + step }).J_r;
      return (TWO_PI * (action(h) - action(-h))) / (2 * h);
    };
    expectClose(slope('E', 1e-7), orbit.period_t, 1e-7, 'by E');
    expectClose(slope('L', 1e-6), -orbit.omega_ell * orbit.period_tau, 1e-7, 'by L');
    expectClose(slope('S_parallel', 1e-6), -orbit.omega_varpi * orbit.period_tau, 1e-7, 'by s');
  });
});

test('the two quadratures agree to rounding, so there is no seam between them', () => {
  const shapes = fc.record({ clearance: between(-5, 6), fromOne: between(-5, 0), s: between(-0.3, 0.3) });
  forAll(
    shapes,
    ({ clearance, fromOne, s }) => {
      const e = 1 - 10 ** fromOne;
      const motion = new RadialMotion(orbitFromShape(separatrix(e, s).hamiltonian.p + 10 ** clearance, e, s));
      const [whole, half] = [motion.totals(), motion.gainsTo({ sin: 1, cos: 0 })];
      for (const key of ['tau', 't', 'mino', 'ell', 'varpi', 'action'])
        expectClose(whole[key], 2 * half[key], 5e-15, key);
    },
    300,
  );
});

test('the iterations for E and L settle, whatever rounding does to them', () => {
  const unsettled = [];
  for (let i = 0; i < 50_000; i++) {
    const [r, s] = [2.2 + i / 10_000, 0.03 * Math.sin(i)];
    if (!constantsOnShell(1 / r, 0, 7, s) || !solveShape(r + 1.05, 0, s) || !solveShape(r + 7, 1.5, 5 * s))
      unsettled.push(r);
  }
  expect(unsettled).toEqual([]);
});

test('a circular orbit has the limits of e → 0', () => {
  const options = { shifts: true };
  const circle = describeOrbit({ radius: 9, S_parallel: 0.05 }, options);
  const nearly = describeOrbit({ p: 9, e: 1e-12, S_parallel: 0.05 }, options);
  expect([circle.kind, nearly.kind, circle.J_r]).toEqual(['circular', 'bound', 0]);
  for (const [key, value] of Object.entries(nearly)) {
    if (typeof value === 'number' && key !== 'e' && key !== 'J_r') expectClose(circle[key], value, 2e-12, key);
  }
});

test('a circular orbit that is not stable has no radial period', () => {
  expect(describeOrbit({ radius: 4 })).toMatchObject({ E: 1, L: 4, omega_r: null, period_t: null, Omega_ell: 0.125 });
  expect(describeOrbit({ radius: 6 })).toMatchObject({ omega_r: 0, period_t: null, periapsis_advance: null });
});

test('small effects keep their digits on a wide orbit', () => {
  const orbit = describeOrbit({ p: 1e15, e: 0.3 });
  expectClose(orbit.periapsis_advance, (6 * Math.PI) / 1e15, 2e-14);
  expectClose(orbit.spin_precession * orbit.period_t, (3 * Math.PI) / 1e15, 2e-14);
});

test('any input gives finite values or a refusal', () => {
  const size = between(-6, 9).map((power) => 10 ** power);
  const orbits = fc.oneof(
    fc.record({ E: fc.oneof(size, between(0.9, 1.1)), L: fc.oneof(size, between(3, 5)) }),
    fc.record({ p: fc.oneof(size, between(2, 12)), e: fc.oneof(size, between(0, 4)) }),
    fc.record({ radius: fc.oneof(size, between(2, 7)) }),
    fc.record({ v_inf: between(1e-9, 1 - 1e-9), b: size }),
  );
  const spins = fc.oneof(fc.constant(0), between(-1e-3, 1e-3), between(-0.3, 0.3), between(-3, 3));
  forAll(
    fc.tuple(orbits, spins),
    ([orbit, S_parallel]) => {
      let report;
      try {
        report = describeOrbit({ ...orbit, S_parallel }, { shifts: true });
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        expect(error.message).not.toMatch(/NaN|Infinity|undefined/);
        return;
      }
      expect(Object.values(report).filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
    },
    4000,
  );
});
