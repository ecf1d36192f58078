import { expect, test } from 'vitest';
import { inspiral, inspiralSummary } from '../../src/index.ts';
import { csvRows, expectRefusal, npyRows, run, succeed } from '../helpers.js';

const FLAGS = '--p 9 --e 0.3 --mass-ratio 1e-3 --chi 0.9';
const CONFIG = { p: 9, e: 0.3, mass_ratio: 1e-3, chi: 0.9 };

test('inspiral writes the library’s rows and summary', () => {
  const { stdout, stderr } = succeed(`inspiral ${FLAGS} --shifts`);
  expect(stdout).toMatch(
    /^t,p,e,E,L,J_r,Omega_r,Omega_ell,Omega_varpi,Phi_r,Phi_ell,Phi_varpi,dPhi_r_dS,dPhi_ell_dS\n0,9,0.3,/,
  );
  expect([csvRows(stdout), stderr]).toEqual([[...inspiral(CONFIG, { shifts: true })], '']);
  expect(JSON.parse(succeed(`inspiral ${FLAGS} --summary --json`).stdout)).toEqual(inspiralSummary(CONFIG));
});

test.each(['--step 1000', '--duration 1e6 --step 7000', '--times=-5,0,100,1e9'])(
  'npy counts the rows of a run that ends by itself: %s',
  (flags) => {
    const [text, binary] = ['csv', 'npy'].map((format) =>
      succeed(`inspiral ${FLAGS} ${flags} --columns t --format ${format}`),
    );
    expect(npyRows(binary.bytes)).toEqual(csvRows(text.stdout));
    expect(csvRows(text.stdout).at(-1).t).toBe(inspiralSummary(CONFIG).time_to_plunge);
  },
);

test('waveform passes over a file’s columns for another command', () => {
  expect(succeed('waveform configs/lisa.yaml --duration 100').stdout).toMatch(/^t_seconds,h_plus,h_cross\n/);
});

test.each([
  ['waveform --p 10 --e 0.5', /needs mass_ratio/],
  ['integrate --radius 9 --columns strain --distance 1e9', /distance needs mass_ratio/],
  ['integrate --E 1.1 --L 6 --columns strain', /bound or circular/],
  [`inspiral ${FLAGS} --json`, /for --summary/],
])('%s is refused', (args, message) => expectRefusal(run(args), message));
