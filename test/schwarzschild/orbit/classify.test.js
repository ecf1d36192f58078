import { describe, expect, test } from 'vitest';
import { circular, describeOrbit, separatrix } from '../../../src/index.ts';
import { expectClose } from '../../helpers.js';

const messageOf = (config) => {
  try {
    return JSON.stringify(describeOrbit(config));
  } catch (error) {
    return error.message;
  }
};

test.each([
  [{ E: 0.966, L: 3.85 }, 'bound'],
  [{ E: 0.966, L: 3.85, r0: 2.5 }, 'plunge'],
  [{ E: 0.9, L: 3.85, r0: 2.5 }, 'plunge'],
  [{ E: 0.99, L: 3.85 }, 'plunge'],
  [{ E: 0.9, L: 3 }, 'plunge'],
  [{ E: 1, L: 0 }, 'plunge'],
  [{ E: 1, L: 4.5 }, 'scatter'],
  [{ p: 12, e: 1 }, 'scatter'],
  [{ E: 1, L: 4, r0: 4 }, 'circular'],
  [{ p: 6, e: 0 }, 'circular'],
  [{ E: Math.sqrt(8 / 9), L: Math.sqrt(12) }, 'circular'],
  [{ v_inf: 0.5, b: 8 }, 'plunge'],
  [{ v_inf: 0.5, b: 9 }, 'scatter'],
])('%o is %s', (config, kind) => {
  expect(describeOrbit(config).kind).toBe(kind);
});

describe.each([6.5, 10, 1000])('E and L of the circular orbit at r = %d', (radius) => {
  test.each([0, 0.1, -0.1])('off by rounding, with spin %d, are that orbit', (S_parallel) => {
    const { E, L } = circular(radius, S_parallel).hamiltonian;
    const rounded = (value) => Number(value.toPrecision(15));
    for (const constants of [
      { E, L },
      { E: E - 2e-16, L },
      { E: E + 2e-16, L },
      { E: E - 1e-13, L },
      { E: rounded(E), L: rounded(L) },
    ]) {
      const orbit = describeOrbit({ ...constants, S_parallel });
      expect(orbit.kind).toBe('circular');
      expectClose(orbit.p, radius, 1e-12);
    }
  });
});

test('an E below the well gives the floor, and the floor works', () => {
  const { E, L } = circular(10, 0.1).hamiltonian;
  const floor = Number(/is at E = ([\d.]+)/.exec(messageOf({ E: E - 0.009, L, S_parallel: 0.1 }))[1]);
  expectClose(floor, E, 1e-15);
  expect(messageOf({ E: E - 1e-10, L, S_parallel: 0.1 })).toMatch(/below the floor/);
});

test.each([0, 0.1])('on or inside the separatrix, the p that is offered works (spin %d)', (S_parallel) => {
  const { p } = separatrix(0.5, S_parallel).hamiltonian;
  expect(messageOf({ p, e: 0.5, S_parallel })).toMatch(/is on the separatrix/);
  const message = messageOf({ p: 5, e: 0.5, S_parallel });
  expect(message).toContain(`inside the separatrix, which for e = 0.5 and S_parallel = ${S_parallel} is at p = ${p}`);
  expect(describeOrbit({ p: Number(/p = ([\d.]+) or more/.exec(message)[1]), e: 0.5, S_parallel }).kind).toBe('bound');
});

test('E and L on the separatrix are told the orbits on each side', () => {
  const [, below, above] = /radius: 4; E = ([\d.]+) turns back, and E = ([\d.]+) plunges/.exec(
    messageOf({ E: 1, L: 4 }),
  );
  expect([below, above].map((E) => describeOrbit({ E: Number(E), L: 4 }).kind)).toEqual(['bound', 'plunge']);
});

test('an r0 in a forbidden region is told the allowed ranges', () => {
  const { E, L } = describeOrbit({ p: 10, e: 0.5 });
  const ranges = /2 < r <= ([\d.]+) and ([\d.]+) <= r <= ([\d.]+)/.exec(messageOf({ E, L, r0: 5 }));
  for (const [i, r] of [10 / 3, 20 / 3, 20].entries()) expectClose(Number(ranges[i + 1]), r, 1e-13);
});

test('a turning point that the spin has removed is no plunge', () => {
  expect(messageOf({ E: 10, L: 100, S_parallel: 0.1 })).toMatch(/no turning point/);
  expect(messageOf({ radius: 2.9 })).toMatch(/light ring/);
});

test.each([
  [{ p: 10, e: 0.5, S_parallel: 0.29 }, undefined],
  [{ p: 10, e: 0.5, S_parallel: 0.25, S_perp: 0.25 }, /the spin, 0.354/],
  [{ E: 5, L: 40, S_parallel: 0.02 }, /\|a\| reaches/],
  [{ E: 5, L: 40, S_parallel: 1e-3 }, undefined],
  [{ E: 0.97, L: 0.3, S_perp: 0.04 }, /almost radial/],
])('the validity of %o', (config, reason) => {
  const warnings = [];
  describeOrbit(config, { onWarning: (message) => warnings.push(message) });
  expect(warnings).toEqual(reason ? [expect.stringMatching(reason)] : []);
});
