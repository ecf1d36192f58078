import { readFileSync } from 'node:fs';
import { GifReader } from 'omggif';
import { expect, test } from 'vitest';
import { figureOfConfig, requestOf } from '../../src/plot/compose.ts';
import { gifOf } from '../../src/plot/render/gif.ts';
import { pixelsOf } from '../../src/plot/render/svg.ts';
import { contextWith, expectClose, expectRefusal, run, scratch, succeed } from '../helpers.js';

const { path } = scratch();
const film = (config, view = 'orbit') =>
  figureOfConfig(
    config,
    requestOf({ view }, true),
    contextWith(() => undefined),
  );
const angleOf = ([x, y]) => Math.atan2(y, x);

test('the body goes round at an even pace, and its spin precesses forwards', () => {
  const { frames } = film({ radius: 10, S_perp: 1e-6, periods: 1 });
  for (const [k, { body }] of frames.entries()) {
    const turned = angleOf(body) - angleOf(frames[0].body) - (2 * Math.PI * k) / (frames.length - 1);
    expect([Math.hypot(...body), Math.sin(turned / 2)]).toEqual([expect.closeTo(10, 3), expect.closeTo(0, 5)]);
  }
  const [first, last] = [0, -1].map((k) => frames.at(k)).map(({ body, spinTip }) => spinTip.map((v, i) => v - body[i]));
  // The static frame stretches the spin along the motion.
  const inRestFrame = ([radial, tangential]) => Math.atan2(tangential * Math.sqrt(7 / 8), radial);
  const turn = inRestFrame(last) - inRestFrame(first);
  expectClose(Math.sin(turn), Math.sin(2 * Math.PI * (1 - Math.sqrt(0.7))), 1e-3);
});

test('a long run is cut to its first turns, and says so; a body with no spin has no arrow', () => {
  const { frames, panels } = film({ radius: 10, periods: 500 });
  expect([panels[0].title, frames.some(({ spinTip }) => spinTip)]).toEqual(['The first 6 turns', false]);
  expect(angleOf(frames[1].body) - angleOf(frames[0].body)).toBeCloseTo((12 * Math.PI) / 239, 2);
});

test('each frame shows the body where it is, and it leaves no trace', () => {
  const figure = film({ p: 10, e: 0.5, S_perp: 0.02, periods: 1 });
  const frames = [10, 60, 120, 180, 10].map((k) => figure.frames[k]);
  const steps = [...gifOf(figure, frames, () => undefined)];
  expect(steps.map(({ progress }) => progress)).toEqual([0, 0.2, 0.4, 0.6, 0.8, 1]);
  const gif = new GifReader(steps.at(-1).bytes);
  const screen = Buffer.alloc(4 * gif.width * gif.height);
  const shown = frames.map(({ body }, k) => {
    gif.decodeAndBlitFrameRGBA(k, screen);
    const [x, y] = pixelsOf(figure)(body).map(Math.round);
    const [red, , blue] = screen.subarray(4 * (y * gif.width + x));
    expect([red < 20, blue > 160]).toEqual([true, true]);
    return Buffer.from(screen);
  });
  const isWhite = (picture) => picture.map((value) => Number(value === picture[0]));
  const traces = isWhite(shown[0]).reduce((sum, white, i) => sum + (white && shown[4][i] !== shown[0][i]), 0);
  expect(traces).toBeLessThan(100); // along the trail's own edge
});

test('-o orbit.gif animates a table too, in a loop and in little space', () => {
  succeed(`plot - -o ${path('orbit.gif')}`, succeed('integrate configs/bound.yaml --periods 2').stdout);
  const bytes = readFileSync(path('orbit.gif'));
  const gif = new GifReader(bytes);
  expect([gif.numFrames(), gif.loopCount(), bytes.length < 2e6]).toEqual([240, 0, true]);
});

test.each([
  ['configs/bound.yaml --view radius', '', /a GIF shows the view 3d or orbit/],
  ['-', 'tau,r\n0,3\n1,4', /an animation needs the columns/],
  ['-', 't,X,Y,Z\n0,9,0,0\n1,0,9,0', /too far apart/],
])('an animation of %s is refused', (args, input, message) => {
  expectRefusal(run(`plot ${args} -o ${path('refused.gif')}`, input), message);
});
