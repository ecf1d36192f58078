import { expect, test } from 'vitest';
import { Stall, solve } from '../../src/numerics/ode.ts';
import { Phasor } from '../../src/numerics/phasor.ts';
import { integrateByPanels, integratePeriodic } from '../../src/numerics/quadrature.ts';
import { findRoot } from '../../src/numerics/roots.ts';
import { expectClose } from '../helpers.js';

test('a root is found to rounding, however small, and across a jump', () => {
  expectClose(findRoot(Math.cos, 0, 3), Math.PI / 2, 3e-16);
  expectClose(
    findRoot((x) => x - x * x - 1e-25, 0, 0.4),
    1e-25,
    3e-16,
  );
  expectClose(
    findRoot((x) => (x > 0.3 ? 1 : -1), 0, 1),
    0.3,
    5e-16,
  );
});

test('the quick cosine and sine are the library’s, to rounding, also at their zeros', () => {
  const phasor = new Phasor();
  let worst = 0;
  for (let i = -50_000; i < 50_000; i++) {
    const angle = i * 1.0002 ** Math.abs(i) * 0.0137;
    phasor.at(angle);
    worst = Math.max(worst, Math.abs(phasor.cos - Math.cos(angle)), Math.abs(phasor.sin - Math.sin(angle)));
  }
  expect(worst).toBeLessThanOrEqual(Number.EPSILON);
  expectClose(phasor.at(Math.PI / 2).cos, Math.cos(Math.PI / 2), 1e-14);
  expectClose(phasor.at(-1e-9).sin, -1e-9, 1e-16);
});

test('panels resolve a narrow peak', () => {
  const [peak, line] = integrateByPanels((x) => [1 / Math.sqrt(1e-16 + x * x), -x], 2, 0, 1);
  expectClose(peak, Math.asinh(1e8), 1e-15);
  expectClose(line, -0.5, 1e-15);
});

test('the trapezoid rule says when it has too few nodes', () => {
  const f = { size: 1, valuesAt: (sin2, cos2) => Float64Array.of(1 / (2 + cos2 - sin2)) };
  expect(integratePeriodic(f, 6)).toBeUndefined();
  expectClose(integratePeriodic(f, 20)[0], Math.PI / Math.sqrt(3), 5e-16);
});

test.each([
  ['turns NaN', (y) => (y < 2 ? 1 : Number.NaN), 1],
  ['blows up', (y) => y * y, 1],
])('the solver stalls, and neither hangs nor passes, where the rate %s', (_, rate, end) => {
  const system = { start: [1], scale: [1], rates: (y, out) => out.splice(0, 1, rate(y[0])) };
  let last;
  expect(() => {
    for (last of solve(system, { tolerance: 1e-12, firstStep: 0.01, shortestStep: 1e-14, longestStep: 10 }));
  }).toThrow(Stall);
  expectClose(last.origin + last.x1, end, 1e-6);
});
