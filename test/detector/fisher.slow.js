// The errors of the sources that take long to solve.
import { test } from 'vitest';
import { fisher } from '../../src/index.ts';
import { expectClose, reference } from '../helpers.js';
import { expectFisher, expectUnitAxes, SKY } from './signals.js';

const KERR = { m1: 1e6, m2: 500, a: 0.7, p0: 7.5, e0: 0.1, chi: 0.5, dist: 1e-3, ...SKY, response: true };

test('those of an inclined orbit are the reference’s', () => expectFisher(reference('fisher')[3]));

test.each(['sigma', 'sigma_sky'])('a published posterior has our widths: %s', (part) => {
  const { cases, tolerance } = reference('lisa_outside')[part];
  const { sigma } = fisher(cases[0].input);
  for (const [key, width] of Object.entries(cases[0].expect)) expectClose(sigma[key], width, tolerance, key);
});

test('one sigma along each principal axis is a distance of 1 between the rows', () =>
  expectUnitAxes(
    {
      ...KERR,
      a: 0,
      p0: 9,
      e0: 0.2,
      m1: 3e6,
      m2: 3000,
      dist: 3e-4,
      T: 0.015,
      response: true,
      parameters: 'm1,m2,p0,e0,chi,qS,qK,Phi_phi0',
    },
    30,
  ));

test('they hold along every principal axis of an inclined source', () =>
  expectUnitAxes({ ...KERR, x0: 0.6, T: 0.022, flux_tolerance: 1e-4 }, 8));

test('and of one that plunges', () => expectUnitAxes({ ...KERR, T: 0.02, dist: 0.1 }, 8));

test.each([{}, { e0: 0, m2: 50 }, { a: -0.9, p0: 11, T: -0.05 }, { e0: 0.003 }, { e0: 0, x0: 0.9999, m2: 50 }])(
  'they stay when the tolerances are tighter: %o',
  (keys) => {
    const [usual, tight] = [{}, { flux_tolerance: 1e-7, mode_tolerance: 1e-9 }].map((more) =>
      fisher({ ...KERR, ...keys, ...more }),
    );
    for (const key of usual.parameters) expectClose(usual.sigma[key], tight.sigma[key], 0.02, key);
    expectClose(usual.sigma_chi, tight.sigma_chi, 0.02);
  },
);
