// What the quick and the slow tests of the fluxes in Kerr share.
import fc from 'fast-check';
import { expect } from 'vitest';
import { flux, separatrix } from '../../../src/index.ts';
import { orbitOfShape } from '../../../src/kerr/orbit/orbit.ts';
import { ModeSum } from '../../../src/radiation/flux/mode-sum.ts';
import { negligibleOn, ROUNDING, sumWithin } from '../../../src/radiation/kerr/flux.ts';
import { KERR_MULTIPOLES, TeukolskySolver } from '../../../src/radiation/kerr/solver.ts';
import { between, expectClose, logBetween } from '../../helpers.js';
import { eitherSign } from '../../kerr/orbits.js';

export const orbitOf = ({ a, p, e, x, S_parallel = 0 }) =>
  orbitOfShape(a, { p, e, x, z2: (1 - x) * (1 + x) }, S_parallel);

export function expectReferenceFlux({ input, expect: expected, shifts }) {
  const report = flux({ ...input, mode_tolerance: 1e-9 });
  for (const [key, value] of Object.entries(expected)) {
    const scale = key.startsWith('F_E') ? expected.F_E : key.startsWith('F_L') ? expected.F_L : value;
    expectClose(report[key], value, key.startsWith('d') ? 1e-6 : 1e-8, key, Math.abs(scale));
  }
  expectClose(report.F_E, expected.F_E, report.error + 1e-10, 'within its own error');
  const slopes = flux({ ...input, mode_tolerance: 1e-6 }, { shifts: true });
  for (const [key, value] of Object.entries(shifts)) expectClose(slopes[key], value, 1e-4, key);
}

/** Against a far longer sum of every n, each with all its digits, its horizon and more nodes. */
export function expectHonestError({ tolerance, ...config }) {
  const orbit = orbitOf(config);
  const sum = sumWithin(orbit, { tolerance });
  const ignores = negligibleOn(orbit);
  const options = { tolerance: tolerance / 100, listsModes: true, density: 1.3, ignores };
  const [[ours], [plain]] = [sum, new ModeSum(KERR_MULTIPOLES, orbit, options).finish()].map(({ totals }) => totals);
  expect(sum.truncation).toBeLessThanOrEqual(tolerance);
  for (const key of ['E', 'L', 'Lz', 'J', 'theta'].filter((each) => !ignores.includes(each)))
    expectClose(ours[key], plain[key], sum.truncation + ROUNDING, key, Math.abs(plain[key === 'Lz' ? 'L' : key]));
}

/** Orbits that crowd at the edges, and whose plain sum takes about so many seconds at most. */
export const edgeSums = (seconds) =>
  fc
    .record({
      a: eitherSign(
        fc.oneof(
          between(0.01, 1),
          logBetween(1e-9, 0.1),
          logBetween(1e-3, 0.1).map((slack) => 1 - slack),
        ),
      ),
      e: fc.oneof(fc.constant(0), logBetween(1e-7, 0.1), between(0, 0.6), between(0, 0.9)),
      x: eitherSign(
        fc.oneof(
          fc.constantFrom(0, 1),
          between(0, 1),
          logBetween(1e-6, 0.1),
          logBetween(1e-6, 0.1).map((slack) => 1 - slack),
        ),
      ),
      S_parallel: fc.constantFrom(0, 1e-4, -1e-4),
      clearance: fc.oneof(logBetween(0.002, 1), logBetween(1, 30), logBetween(30, 1e8)),
      tolerance: logBetween(1e-8, 1e-3),
    })
    .map(({ clearance, ...rest }) => ({ p: separatrix(rest.e, rest.S_parallel, rest).p + clearance, ...rest }))
    .filter((config) => new TeukolskySolver(orbitOf(config)).effortFor(config.tolerance / 100).seconds < seconds);
