// A film as GIF. The still picture is drawn once, and each frame holds only the pixels that change.
import { Resvg } from '@resvg/resvg-js';
import { applyPalette, GIFEncoder, quantize } from 'gifenc/dist/gifenc.esm.js';
import type { Warn } from '../../errors.js';
import { BLUE, type Figure, type Range, VERMILION } from '../figure.js';
import type { Frame } from '../views/film.js';
import { fontsFor } from './png.js';
import { pixelsOf, svgOf } from './svg.js';

const FRAME_MS = 40;
/** The last place of the palette means "as in the frame before". */
const UNCHANGED = 255;

const wholePixels = (rgba: Uint8Array): Uint32Array => new Uint32Array(rgba.buffer, rgba.byteOffset, rgba.length / 4);

function overlayOf({ body, spinTip, trail }: Frame, pixel: (point: Range) => Range): string {
  const path = trail.map((point, i) => (point ? `${trail[i - 1] ? 'L' : 'M'}${pixel(point)}` : '')).join('');
  const tail = `<path d="${path}" fill="none" stroke="${BLUE}" stroke-width="2.5" stroke-linejoin="round"/>`;
  if (!body) return tail;
  const [[x, y], [tipX, tipY]] = [pixel(body), pixel(spinTip ?? body)];
  const length = Math.hypot(tipX - x, tipY - y);
  const turned = `translate(${x},${y}) rotate(${(Math.atan2(tipY - y, tipX - x) * 180) / Math.PI})`;
  const arrow = `<path transform="${turned}" d="M0,0H${length}m-10,-6l10,6l-10,6" fill="none" stroke="${VERMILION}" stroke-width="3"/>`;
  return `${tail}${length > 10 ? arrow : ''}<circle cx="${x}" cy="${y}" r="6" fill="${BLUE}"/>`;
}

/** Gives its progress after each frame, and the bytes at the end. */
export function* gifOf(
  figure: Figure,
  frames: readonly Frame[],
  warn: Warn,
): Generator<{ bytes: Uint8Array; progress: number }> {
  const svg = svgOf(figure);
  const { pixels: still, width, height } = new Resvg(svg, { font: fontsFor(svg, warn) }).render();
  const pixel = pixelsOf(figure);
  const drawn = (frame: Frame): Uint8Array => {
    const overlay = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${overlayOf(frame, pixel)}</svg>`;
    const { pixels } = new Resvg(overlay, { font: { loadSystemFonts: false } }).render();
    const blended = new Uint8Array(still);
    // The renderer's colours are already multiplied by their opacity.
    for (let i = 0; i < pixels.length; i += 4) {
      if (pixels[i + 3] === 0) continue;
      for (let k = i; k < i + 3; k++) blended[k] = pixels[k] + still[k] * (1 - pixels[i + 3] / 255);
    }
    return blended;
  };
  const palette = quantize(drawn(frames[frames.length >> 1]), UNCHANGED);
  const fullPalette = Array.from({ length: 256 }, (_, i) => palette[i] ?? [255, 255, 255]);
  // The palette is matched roughly, so a pixel that the body has left must get its old entry back, or leave a trace.
  const [stillPixels, stillIndices] = [wholePixels(still), applyPalette(new Uint8Array(still), palette)];
  const encoder = GIFEncoder();
  let before: Uint32Array = new Uint32Array(width * height);
  for (const [k, frame] of frames.entries()) {
    const now = wholePixels(drawn(frame));
    const changed: number[] = [];
    for (let i = 0; i < now.length; i++) if (now[i] !== before[i]) changed.push(i);
    const colours = applyPalette(new Uint8Array(Uint32Array.from(changed, (i) => now[i]).buffer), palette);
    const indices = new Uint8Array(now.length).fill(UNCHANGED);
    for (const [j, i] of changed.entries()) indices[i] = now[i] === stillPixels[i] ? stillIndices[i] : colours[j];
    const options = { delay: FRAME_MS, transparent: k > 0, transparentIndex: UNCHANGED, dispose: 1 };
    encoder.writeFrame(indices, width, height, k === 0 ? { ...options, palette: fullPalette } : options);
    before = now;
    yield { bytes: new Uint8Array(0), progress: k / frames.length };
  }
  encoder.finish();
  yield { bytes: encoder.bytes(), progress: 1 };
}
