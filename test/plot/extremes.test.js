import { expect, test } from 'vitest';
import { scratch, succeed } from '../helpers.js';

const { path } = scratch();

test.each([
  ['1e-320', '3e-320', '10⁻³²⁰'],
  ['5e-324', '5e-324', '10⁻³²⁴'],
  ['-1.7e308', '1.7e308', '10³⁰⁸'],
])('values from %s to %s are plotted, with their power on the axis', (low, high, power) => {
  const { stdout } = succeed('plot - --x-axis u --y-axis v', `u,v\n${low},${low}\n${high},${high}\n`);
  expect(stdout).toContain(`v  [${power}]`);
  expect(stdout).not.toMatch(/NaN|Infinity/);
});

test('a --y-axis given twice plots both', () => {
  const axes = (flags) => succeed(`plot --radius 8 --periods 1 ${flags}`).stdout;
  expect(axes('--y-axis r --y-axis phi')).toBe(axes('--y-axis r,phi'));
});

test('letters that no font has are named, and those of our own font are not', () => {
  const warning = (name) =>
    succeed(['plot', '--radius', '8', '--view', 'radius', '--name', name, '-o', path('a.png')]).stderr;
  expect(warning('Ωμέγα → ★ Ж')).toBe('');
  expect(warning('a \u{10abcd}')).toMatch(/no font here has "\u{10abcd}"/u);
});
