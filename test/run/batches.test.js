// Rows that are worked out many at a time are those that are worked out one by one.
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { SeriesPath } from '../../src/schwarzschild/paths/series-path.ts';
import { Positions } from '../../src/schwarzschild/system/to-positions.ts';
import { boundOrbits, forAll, rowsOf } from '../helpers.js';

const samples = 3000;

/** The rows, and how many of them were taken one by one. */
function follow(config, columns) {
  const advanceTo = vi.spyOn(SeriesPath.prototype, 'advanceTo');
  const rows = rowsOf({ samples, ...config, columns });
  const single = advanceTo.mock.calls.length;
  advanceTo.mockRestore();
  return { rows, single };
}

function expectSameBits(config, columns) {
  const batched = follow(config, columns);
  // No batch has this column.
  const oneByOne = follow(config, [...columns, 'ell_c']);
  const bitsOf = ({ rows }) => Buffer.from(Float64Array.from(rows.flatMap((row) => columns.map((n) => row[n]))).buffer);
  expect(batched.single).toBeLessThan(oneByOne.single);
  expect(bitsOf(batched).equals(bitsOf(oneByOne))).toBe(true);
  return batched;
}

const runs = fc.record({
  orbit: boundOrbits,
  clock: fc.constantFrom('proper', 'coordinate', 'mino'),
  periods: fc.constantFrom(0.3, 7, -2.5, 1e6),
  spin: fc.constantFrom({}, { S_perp: 0 }, { S_perp: 0, S_parallel: 0, x: -1 }),
});

test.each([
  [['t', 'r', 'theta', 'phi']],
  [['phi', 'mino', 'tau']],
  [['tau', 't', 'r', 'theta', 'phi', 'p_t', 'p_r', 'p_theta', 'p_phi']],
])('%j are the same to the bit', (columns) => {
  forAll(runs, ({ orbit, spin, ...run }) => {
    const { rows, single } = expectSameBits({ ...orbit, ...spin, ...run }, columns);
    expect(rows.length).toBe(samples);
    expect(single).toBeLessThan(samples / 3);
  });
});

test('a batch with a value that is not finite is taken again one by one', () => {
  const spoil = vi.spyOn(Positions.prototype, 'update').mockImplementationOnce(function () {
    this.theta.fill(Number.NaN);
  });
  const { single } = expectSameBits({ p: 10, e: 0.5, x: 0.6, samples: 40_000 }, ['t', 'theta']);
  spoil.mockRestore();
  expect(single).toBeGreaterThan(1000);
});
