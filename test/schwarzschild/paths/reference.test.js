import { describe, test } from 'vitest';
import { describeOrbit } from '../../../src/index.ts';
import { expectSameRows, named, reference, rowsOf } from '../../helpers.js';

describe.each(reference('trajectories'))('$name', ({ config, columns, rows }) => {
  const periodic = ['bound', 'circular'].includes(describeOrbit(config).kind);
  const solvers = [['auto', 1e-9], ['ode', 1e-9], ...(periodic ? [['series', 1e-10]] : [])];

  test.each(solvers)('by solver %s', (solver, tolerance) => {
    const expected = named(columns, rows);
    const actual = rowsOf({ ...config, solver, columns });
    if (config.x === 0) {
      for (const [i, row] of actual.entries())
        row.phi += 2 * Math.PI * Math.round((expected[i].phi - row.phi) / (2 * Math.PI));
    }
    expectSameRows(actual, expected, tolerance);
  });
});
