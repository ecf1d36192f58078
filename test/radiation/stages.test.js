import { expect, test } from 'vitest';
import { namedNoise } from '../../src/detector/noise.ts';
import { noiseIntegralsOf } from '../../src/detector/snr.ts';
import { snr, waveform } from '../../src/index.ts';
import { blackHole } from '../../src/plan/holes.ts';
import { elementsOf } from '../../src/radiation/inspiral/osculating.ts';
import { trackOf } from '../../src/radiation/inspiral/track.ts';
import { modesAlong } from '../../src/radiation/waveform/modes.ts';
import { strainOf } from '../../src/radiation/waveform/rows.ts';
import { signalOf } from '../../src/radiation/waveform/signal.ts';
import { hertzPerOmega, secondsPerM } from '../../src/units.ts';
import { expectClose } from '../helpers.js';

const TIMES = [0, 500, 4000];
const CONFIG = {
  a: 0.7,
  p: 9,
  e: 0.1,
  x: 0.8,
  S_parallel: 1e-5,
  view_theta: 1,
  view_phi: 2,
  Phi_r0: 0,
  flux_tolerance: 1e-3,
  mode_tolerance: 1e-4,
};

const hole = blackHole(0.7);
const body = hole.bodyWith(1e-5);
const start = elementsOf({ p: 9, e: 0.1, x: 0.8, z2: 1 - 0.8 ** 2 }, body);
const fluxModel = hole.fluxModelFrom(start, body, 1e-3);
const track = trackOf(fluxModel, { start, body, q: 1e-3, stopGap: 0.1 });
const modes = modesAlong(track, hole, { tolerance: 1e-4 });
const viewpoint = { theta: 1, phi: 2, factor: { re: 1, im: 0 } };
const signal = signalOf(modes, viewpoint);

function expectWaveform(rows, mass_ratio) {
  const expected = [...waveform({ ...CONFIG, mass_ratio, times: TIMES })];
  for (const [i, [plus, cross]] of rows.entries()) {
    expectClose(plus, expected[i].h_plus, 1e-6, 'h_plus', 1);
    expectClose(cross, expected[i].h_cross, 1e-6, 'h_cross', 1);
  }
}

test('the stages, called by hand, give the waveform', () => expectWaveform(strainOf(signal, TIMES), 1e-3));

test('one flux model and one set of modes serve another mass ratio', () => {
  const lighter = trackOf(fluxModel, { ...track.inspiral, q: 2e-4 });
  expectWaveform(strainOf(signalOf(modes, viewpoint, lighter), TIMES), 2e-4);
});

test('the same signal gives the signal to noise', () => {
  const { total } = noiseIntegralsOf(signal, 4000, namedNoise('lisa'), hertzPerOmega(1e6));
  const expected = snr({ ...CONFIG, central_mass: 1e6, mass_ratio: 1e-3, distance: '1e13 M', duration: 4000 }).snr;
  expectClose(1e-16 * Math.sqrt(2 * secondsPerM(1e6) * total), expected, 2e-3);
});

test('a track gives the same point for a time, whatever was asked before', () => {
  const hole = blackHole(0);
  const body = hole.bodyWith(0);
  const start = elementsOf({ p: 9, e: 0.3, x: 1, z2: 0 }, body);
  const track = trackOf(hole.fluxModelFrom(start, body, 1e-6), { start, body, q: 1e-3, stopGap: 0.1 });
  const times = Array.from({ length: 200 }, (_, i) => (i / 200) ** 3 * track.duration);
  const points = times.map((t) => track.pointAt(t));
  expect(times.toReversed().map((t) => track.pointAt(t).x)).toEqual(points.map(({ x }) => x).reverse());
  for (const [i, { segment, x }] of points.entries())
    expect(Math.abs(segment.at('t', x) - times[i])).toBeLessThanOrEqual(2e-15 * times[i]);
});
