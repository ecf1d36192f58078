// Any value that a report holds leads back to an orbit with that value.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describeOrbit, separatrix } from '../../src/index.ts';
import { between, expectClose, forAll, logBetween } from '../helpers.js';
import { edgeHoles, eitherSign } from './orbits.js';

const WAYS = {
  p: (orbit) => orbit.p,
  semi_major_axis: (orbit) => (orbit.periapsis + orbit.apoapsis) / 2,
  orbital_period: (orbit) => orbit.period_t,
  orbital_frequency: (orbit) => orbit.Omega_ell / (2 * Math.PI),
  resonance: (orbit) => orbit.Omega_r / orbit.Omega_ell,
};

const shapes = fc.record({
  a: edgeHoles,
  e: fc.oneof(fc.constant(0), between(0, 0.95)),
  x: fc.oneof(fc.constantFrom(1, -1, 0), between(-1, 1)),
  S_parallel: fc.oneof(fc.constant(0), eitherSign(logBetween(1e-6, 0.01))),
});

const orbits = fc.tuple(shapes, logBetween(0.01, 1e4)).map(([shape, clearance]) => ({
  p: separatrix(shape.e, shape.S_parallel, shape).p + clearance,
  ...shape,
}));

test.each(Object.keys(WAYS))('%s leads back, with x or with L_z', (key) => {
  forAll(
    fc.tuple(orbits, fc.constantFrom('x', 'x', 'L_z')),
    ([{ p, x, ...rest }, plane]) => {
      const report = { ...describeOrbit({ p, x, ...rest }), x };
      const found = describeOrbit({ [key]: WAYS[key](report), [plane]: report[plane], ...rest });
      expectClose(WAYS[key](found), WAYS[key](report), 1e-10);
      if (plane === 'L_z') expectClose(found.L_z, report.L_z, 1e-11, 'L_z', 1 + Math.abs(report.L_z));
    },
    24,
  );
});

test.each([
  [{ a: 0.9, x: 0.5, e: 0.7, S_parallel: -0.01, orbital_period: 5000 }, 42.7651907],
  [{ a: 0.9, x: 0.5, e: 0.7, S_parallel: -0.01, resonance: '2:3' }, 7.9429746],
  [{ a: 0.998, e: 0, orbital_frequency: 0.02 }, 2.8680495],
])('%o has p = %d', (config, p) => expectClose(describeOrbit(config).p, p, 2e-8));

test('L_z may exceed that of the equatorial orbit', () => {
  const shape = { a: 0.99, p: 1.62, e: 0 };
  expectClose(describeOrbit({ ...shape, L_z: 1.617 }).carter, describeOrbit({ ...shape, x: 0.95026809 }).carter, 1e-6);
});

test('the few orbits of one L_z between the equator and a fold are found', () => {
  const config = { a: 0.9700814159419388, e: 0, L_z: 1.8039545060130886, orbital_period: 120.64609441645952 };
  expectClose(describeOrbit(config).period_t, config.orbital_period, 1e-11);
});

test('the p that a refusal offers works', () => {
  forAll(shapes, (shape) => {
    let message = '';
    try {
      describeOrbit({ ...shape, p: 1 });
    } catch (error) {
      ({ message } = error);
    }
    const p = Number(/p = ([\d.]+) or more works/.exec(message)[1]);
    for (const more of [0, 1e-6, 1e-3]) expectClose(describeOrbit({ ...shape, p: p + more }).p, p + more, 1e-13);
  });
});

test('an unstable circular orbit is pointed to radius', () =>
  expect(() => describeOrbit({ a: 0.9, p: 2, e: 0 })).toThrow(/give radius: 2/));
