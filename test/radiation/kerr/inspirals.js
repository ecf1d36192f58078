// What the quick and the slow tests of inspirals in Kerr share.
import { inspiral, inspiralSummary } from '../../../src/index.ts';
import { columnOf, expectClose, expectSameRows, largest, named } from '../../helpers.js';

export const STRAIN = ['h_plus', 'h_cross'];
export const sizeOf = (rows) => largest(STRAIN.flatMap((name) => columnOf(rows, name)));
export const rowsIn = (config, options) => [...inspiral(config, options)];

export function expectReferenceInspiral({ config, columns, rows, end, slopes_by_spin, end_slopes_by_spin }) {
  const names = columns.slice(0, 7);
  const [actual, expected] = [rowsIn({ ...config, columns: names }), named(columns, rows)];
  expectSameRows(actual, expected, 3e-6, ['Phi_r', 'Phi_theta', 'Phi_node']);
  expectSameRows(actual, expected, 2e-4, ['p', 'e', 'x']);
  const [summary, up, down] = [0, 1e-5, -1e-5].map((S_parallel) =>
    inspiralSummary({ ...config, duration: undefined, S_parallel }),
  );
  expectClose(summary.time_to_plunge, end.t, 3e-6);
  expectClose((up.time_to_plunge - down.time_to_plunge) / 2e-5, end_slopes_by_spin.t, 1e-3);
  expectClose(actual.at(-1).Phi_theta, expected.at(-1).Phi_theta, summary.phase_error, 'within its own error', 1);

  const shifts = rowsIn({ ...config, columns: 't' }, { shifts: true });
  const slopes = named(names, slopes_by_spin).map(({ Phi_r, Phi_theta, Phi_node }) => ({
    dPhi_r_dS: Phi_r,
    dPhi_theta_dS: Phi_theta,
    dPhi_phi_dS: Phi_node + Math.sign(config.x) * Phi_theta,
  }));
  expectSameRows(shifts, slopes, 1e-3);
}
