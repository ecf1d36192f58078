// Tables with more rows than a plot holds at once.
import { expect, test } from 'vitest';
import { TextSource } from '../../src/input/text-source.ts';
import { figureOfTable, requestOf } from '../../src/plot/compose.ts';
import { Bends } from '../../src/plot/data/bends.ts';
import { Digest, SERIES, STRETCHES } from '../../src/plot/data/digest.ts';
import { extentOf } from '../../src/plot/figure.ts';
import { expectClose, largest } from '../helpers.js';

const ROWS = 300_000;
const numbered = (length, from = 0) => new Float64Array(length).map((_, i) => from + i);

async function panelsOf(header, rowAt, options = {}) {
  async function* bytes() {
    yield Buffer.from(`${header}\n`);
    for (let from = 0; from < ROWS; from += 1000)
      yield Buffer.from(Array.from(numbered(1000, from), (i) => `${rowAt(i)}\n`).join(''));
  }
  return (await figureOfTable(new TextSource('table', bytes()), {}, requestOf(options), expect.unreachable)).panels;
}

test.each([
  ['a series', SERIES],
  ['stretches', STRETCHES],
])('%s of ten million rows keeps few, from all along, and the extremes', (_, keeping) => {
  const digest = new Digest(['y'], keeping);
  for (let from = 0; from < 1e7; from += 1e4) {
    const x = numbered(1e4, from);
    digest.add(new Map(Object.entries({ x, y: x.map((i) => (i === 123_457 ? 9 : i === 7_654_321 ? -5 : i % 2)) })));
  }
  const [x, y] = digest.finish().values();
  expect([x.length < 50_000, extentOf(y), extentOf(x)]).toEqual([true, [-5, 9], [0, 1e7 - 1]]);
  for (let tenth = 0; tenth < 10; tenth++)
    expectClose(x.filter((i) => Math.floor(i / 1e6) === tenth).length, x.length / 10, 0.35);
});

test('the lines between bends pass within 1e-4 of the range by every row', () => {
  const bends = new Bends(['y']);
  const curve = (i) => Math.sin(i / 900) + 0.1 * Math.exp(-(((i % 7000) - 3500) ** 2) / 400);
  const pageAt = (from) => new Map(Object.entries({ x: numbered(5e4, from), y: numbered(5e4, from).map(curve) }));
  expect(bends.of(pageAt(0)).get('x').length).toBe(5e4);
  const [x, y] = bends.of(pageAt(5e4)).values();
  const misses = Array.from(x.slice(1)).flatMap((to, k) =>
    Array.from(numbered(to - x[k], x[k]), (i) => curve(i) - y[k] - ((y[k + 1] - y[k]) * (i - x[k])) / (to - x[k])),
  );
  expect([x.length < 3000, misses.length, largest(misses) < 2.2e-4]).toEqual([true, 5e4 - 1, true]);
});

/** An ellipse-like path that wobbles by 0.01, with a spin that turns backwards at a third of the orbit's rate. */
const body = (step) => (i) => {
  const [angle, r] = [step * i, 10 + 3 * Math.cos(0.7 * step * i)];
  const spin = [Math.cos(angle / 3), -Math.sin(angle / 3), 1];
  return [i, r * Math.cos(angle), r * Math.sin(angle), 0.01 * Math.sin(1.4 * angle), ...spin];
};

test.each([
  [0.0005, false],
  [0.2, true],
])('at %s rad a row, the histories are whole, and no turn of the spin is lost', async (step, isPartial) => {
  const [orbit, , radius, wobble, spin] = await panelsOf('t,X,Y,Z,S_X,S_Y,S_Z', body(step));
  expect(orbit.isPartial).toBe(isPartial);
  expect(extentOf(radius.curves[0].y)).toEqual([expect.closeTo(7, 4), expect.closeTo(13, 4)]);
  expectClose(largest(wobble.curves[0].y), 0.01, 0.05);
  expect(spin.curves[0].x.at(-1)).toBe(ROWS - 1);
  expect(spin.curves[0].y.at(-1)).toBeCloseTo((-step * (ROWS - 1) * 60) / Math.PI, 1);
  const { x, y } = orbit.curves[0];
  const jumps = Array.from(x.slice(1), (_, i) => Math.hypot(x[i + 1] - x[i], y[i + 1] - y[i]) || 0);
  expect(largest(jumps)).toBeLessThan(2.7);
});

test('columns are drawn whole over a growing x, and in unjoined stretches along a winding one', async () => {
  const rowAt = (i) => [i, Math.cos(i / 20), i === 200_001 ? 4 : Math.sin(i / 20)];
  const [series] = await panelsOf('t,u,v', rowAt, { yAxis: 'v' });
  const [winding] = await panelsOf('t,u,v', rowAt, { xAxis: 'u', yAxis: 'v' });
  for (const [{ isPartial, curves }, isBroken] of [
    [series, false],
    [winding, true],
  ])
    expect([isPartial, curves[0].y.some(Number.isNaN), extentOf(curves[0].y)[1]]).toEqual([isBroken, isBroken, 4]);
});

test('a long strain has its envelope, and true cycles at both ends', async () => {
  const h = (t) => (1 + t / ROWS) * Math.sin(t / 10);
  const [envelope, ...ends] = await panelsOf('t,h_plus', (t) => [t, h(t)]);
  const { y } = envelope.curves[0];
  expect([y[0], y[99], y[100]]).toEqual([expect.closeTo(1.01, 2), expect.closeTo(2, 2), expect.closeTo(-2, 2)]);
  for (const [{ curves }, origin] of ends.map((panel, k) => [panel, k * (ROWS - 1)])) {
    expect(largest(Array.from(curves[0].x, (t, i) => h(origin + t) - curves[0].y[i]))).toBeLessThan(1e-14);
    expectClose(largest(curves[0].x), 165 * Math.PI, 0.04);
  }
});

test('a bad cell far down is refused with its line', async () => {
  await expect(panelsOf('t,r', (i) => [i, i === 250_000 ? '7x' : 7])).rejects.toThrow(/line 250002: r = "7x"/);
});
