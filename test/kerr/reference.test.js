import { expect, test } from 'vitest';
import { describeOrbit, isco, separatrix } from '../../src/index.ts';
import { columnOf, expectClose, gap, largest, named, reference, rowsOf } from '../helpers.js';

const expectValues = (report, expected, tolerance) => {
  for (const [key, value] of Object.entries(expected))
    expectClose(
      report[key],
      value,
      Math.abs(value) < 1e-40 ? 1e-14 : tolerance,
      key,
      Math.abs(value) < 1e-40 ? 1 : undefined,
    );
};

test.each(reference('kerr_bound'))('the orbit $input', ({ input, expect: expected, shifts, tolerance }) => {
  const report = describeOrbit(input, { shifts: true });
  expectValues(report, expected, tolerance);
  expectValues(report, shifts, input.p === 1e7 ? 1e-7 : 1000 * tolerance);
});

test('the shifts of Piovano and others', () => {
  const { cases, tolerance } = reference('outside').piovano;
  for (const { input, expect: expected } of cases)
    expectValues(describeOrbit(input, { shifts: true }), expected, tolerance);
});

test.each(reference('kerr_separatrix'))('the separatrix $input', ({ input: { e, ...hole }, expect: { p, dp_dS } }) => {
  const at = (s) => (e === 0 ? isco(s, hole).r : separatrix(e, s, hole).p);
  expectClose(at(0), p, 1e-11);
  expectClose((at(0.01) - at(0)) / 0.01, dp_dS, 1e-8);
});

const solvers = ({ config }) => (config.state ? ['auto'] : ['series', 'ode']);

test.each(reference('kerr_trajectories').flatMap((each) => solvers(each).map((solver) => ({ ...each, solver }))))(
  '$name by $solver',
  ({ config, columns, rows, solver }) => {
    const [actual, expected] = [rowsOf({ ...config, columns, solver }), named(columns, rows)];
    const spin = columns.filter((name) => name.startsWith('S_'));
    for (const name of columns.filter((each) => !spin.includes(each)))
      expect(gap(actual, expected, [name]) / Math.max(1, largest(columnOf(expected, name))), name).toBeLessThan(1e-8);
    const size = largest(spin.flatMap((name) => columnOf(expected, name)));
    expect(gap(actual, expected, spin)).toBeLessThanOrEqual((config.model ? 1e-8 : 1e-3) * size);
  },
);
